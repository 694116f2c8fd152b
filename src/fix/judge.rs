//! Decides whether an edited file stands.

use std::sync::OnceLock;

use super::Draft;
use super::linkage::{Shaders, parts_a_uniform};
use super::searches::Searches;
use crate::lint::{STAGE_MISMATCH, Selection};
use crate::project::{Project, Target};
use crate::report::{FileReport, Finding, Status, Unit};
use crate::source::edit::Safety;

const ROUNDING: f64 = 1e-6;

/// The judge of one run.
#[derive(Default)]
pub struct Judge {
    shaders: Shaders,
    searches: Searches,
}

/// One state of a file, analysed.
pub struct Version<'a> {
    project: Project,
    target: &'a Target,
    pub report: FileReport,
    /// What the correctness rules find, whether or not the user selected them.
    faults: OnceLock<Vec<Finding>>,
}

impl Judge {
    /// Whether the fix of `finding` may be made by itself. `report` is the one that holds it.
    pub fn allows(&self, project: &Project, target: &Target, report: &FileReport, finding: &Finding) -> bool {
        let draft = Draft::new(project);
        let edited = finding.fix.as_ref().and_then(|fix| draft.edit(&target.path, &fix.replacements, 1).ok());
        let Some(draft) = edited.map(|edited| draft.with([edited])) else { return false };
        let old = Version { project: project.clone(), target, report: report.clone(), faults: OnceLock::new() };
        Version::new(draft.project(), target).improves_on(&old, &[finding])
            && self.keeps_searches(target, project, draft.project())
            && self.keeps_links(target, project, draft.project())
    }

    /// Whether the program still finds in the file all that it looks for.
    pub fn keeps_searches(&self, target: &Target, old: &Project, new: &Project) -> bool {
        !self.searches.are_defeated(target, old, new)
    }

    /// Whether the file links in `new` with every shader that it may have linked with in `old`.
    pub fn keeps_links(&self, target: &Target, old: &Project, new: &Project) -> bool {
        let mismatches = |project: &Project| findings_of(STAGE_MISMATCH, project, target).len();
        let left = mismatches(new);
        (left == 0 || left <= mismatches(old)) && !parts_a_uniform(target, old, new, &self.shaders)
    }
}

fn findings_of(rules: &str, project: &Project, target: &Target) -> Vec<Finding> {
    let mut strict = target.without_allows();
    strict.options.lines = false;
    strict.options.selection = Selection::default();
    strict.options.selection.select(rules).expect("it is a rule or a group");
    project.analyze(&strict).findings
}

impl<'a> Version<'a> {
    pub fn new(project: &Project, target: &'a Target) -> Self {
        Self { project: project.clone(), target, report: project.analyze(target), faults: OnceLock::new() }
    }

    /// Whether every shader of the file that compiled in `old` still does, and in the same way. Without a `#version`,
    /// an edit could get by only because another dialect takes it.
    pub fn compiles_as(&self, old: &Self) -> bool {
        self.report.status == Status::Analyzed
            && self.report.inferred == old.report.inferred
            && self.report.costs.len() == old.report.costs.len()
    }

    /// Whether the fixes of these findings, which made this version of `old`, stand. Links are judged apart, since
    /// they depend on the edits of other files.
    pub fn improves_on(&self, old: &Self, fixed: &[&Finding]) -> bool {
        // Raising one declaration can bring the next one in the chain to light, so a safe fix may add findings.
        let is_safe = fixed.iter().all(|finding| finding.safety() == Some(Safety::Safe));
        let is_fault = |finding: &&&Finding| old.faults().iter().any(|fault| fault.rule == finding.rule);
        let advice = || fixed.iter().filter(|finding| !is_fault(finding)).copied().collect::<Vec<_>>();
        self.compiles_as(old) && (is_safe || self.is_worth_the_risk(old, &advice()))
    }

    /// Advice must be met, pay, and bring no fault. A fix of a fault need not save anything.
    fn is_worth_the_risk(&self, old: &Self, advice: &[&Finding]) -> bool {
        let is_cleared = |finding: &&Finding| self.copies_of(finding) < old.copies_of(finding);
        advice.is_empty()
            || (advice.iter().all(|finding| is_cleared(finding) && self.keeps_promise(old, finding))
                && self.is_no_slower_than(old)
                && self.adds_no_fault_to(old))
    }

    pub fn adds_no_fault_to(&self, old: &Self) -> bool {
        let count = |version: &Self, rule: &str| version.faults().iter().filter(|fault| fault.rule == rule).count();
        let mut rules = self.faults().iter().map(|fault| fault.rule).filter(|&rule| rule != STAGE_MISMATCH);
        rules.all(|rule| count(self, rule) <= count(old, rule))
    }

    /// A lowering that stops half way adds conversions, and can cost more than it saves.
    pub fn is_no_slower_than(&self, old: &Self) -> bool {
        old.report
            .costs
            .iter()
            .zip(&self.report.costs)
            .all(|(old, new)| new.total.bound() < old.total.bound() + ROUNDING)
    }

    fn keeps_promise(&self, old: &Self, fixed: &Finding) -> bool {
        let falls = |unit: Unit| {
            let mut costs = old.report.costs.iter().zip(&self.report.costs);
            costs.any(|(old, new)| new.total.get(unit) < old.total.get(unit).map(|cycles| cycles - ROUNDING))
        };
        fixed.savings.is_empty() || fixed.savings.iter().any(|saving| falls(saving.unit))
    }

    fn faults(&self) -> &[Finding] {
        self.faults.get_or_init(|| findings_of("correctness", &self.project, self.target))
    }

    fn copies_of(&self, finding: &Finding) -> usize {
        let is_same = |other: &&Finding| other.rule == finding.rule && other.message == finding.message;
        self.report.findings.iter().filter(is_same).count()
    }
}
