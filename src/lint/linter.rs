//! Runs the selected rules and turns what they find into findings.

use rustc_hash::{FxHashMap, FxHashSet};

use super::doubts::Doubts;
use super::draft::{Lint, Place};
use super::placing::{self, Cause, Placed};
use super::savings::{self, Candidate};
use super::{Context, Rule, Selection, all_rules};
use crate::analysis::builds;
use crate::analysis::pairs::{Entry, Link, Pairing};
use crate::cost::budget::Budget;
use crate::cost::{Estimates, Gpu};
use crate::front::Compiled;
use crate::precision::{Advisor, Lowering, Original};
use crate::report::{Finding, Level, Related, Remark};
use crate::source::annotations::Allow;
use crate::source::map::PlaceKey;
use crate::source::{FileId, Focus, Sources, Span};
use crate::support::paths::Shown;

pub const STAGE_MISMATCH: &str = "stage-mismatch";

/// Checks the entry points of one file, reporting each cause once.
pub struct Linter<'a> {
    selection: &'a Selection,
    budgets: &'a [Budget],
    has_chosen_gpus: bool,
    reported: FxHashSet<(&'static str, Cause)>,
    ran: FxHashSet<&'static str>,
    /// The allows that suppressed something, in any unit that shares their text.
    used_allows: FxHashSet<AllowKey>,
    remedy_groups: usize,
    /// The first hint of each rule.
    pub hints: Vec<Finding>,
    /// How many findings dropped to notes that were not asked for.
    pub hidden_notes: usize,
    /// What the rules advised to lower in the entry point that was checked last.
    pub advised: Lowering,
}

type AllowKey = (Option<PlaceKey>, String);

fn allow_key(allow: &Allow, sources: &Sources) -> AllowKey {
    (sources.place(allow.comment).map(|place| place.key()), allow.name.clone())
}

impl<'a> Linter<'a> {
    pub fn new(selection: &'a Selection, budgets: &'a [Budget], has_chosen_gpus: bool) -> Self {
        Self {
            selection,
            budgets,
            has_chosen_gpus,
            reported: FxHashSet::default(),
            ran: FxHashSet::default(),
            used_allows: FxHashSet::default(),
            remedy_groups: 0,
            hints: Vec::new(),
            hidden_notes: 0,
            advised: Lowering::default(),
        }
    }

    pub fn check(&mut self, pairing: &Pairing, estimates: &Estimates) -> Vec<Finding> {
        self.run(all_rules(), pairing, estimates)
    }

    /// What is wrong between the stages of `link`, for a report on its vertex shader.
    pub fn mismatches(&mut self, link: &Link, estimates: &Estimates) -> Vec<Finding> {
        let rules = all_rules().filter(|rule| rule.id == STAGE_MISMATCH);
        // A fix edits the file that is being checked, and this one is for another.
        let without_fix = |finding: Finding| Finding { fix: None, ..finding };
        self.run(rules, &Pairing::of_fragment(link), estimates).into_iter().map(without_fix).collect()
    }

    fn run(
        &mut self,
        rules: impl Iterator<Item = &'static Rule>,
        pairing: &Pairing,
        estimates: &Estimates,
    ) -> Vec<Finding> {
        let (shader, unit) = (&pairing.own, &pairing.own.file);
        let analyses = pairing.analyses();
        let advisor = Advisor::new(Original { pairing, analyses: &analyses });
        let (mut candidates, doubts) = (Vec::new(), Doubts::of(unit));
        let is_of_use = |rule: &Rule| !(unit.is_vendored && rule.is_advice());
        for rule in rules.filter(|rule| self.selection.runs(rule) && is_of_use(rule)) {
            let gpus: Vec<&'static Gpu> = estimates.gpus.iter().copied().filter(|gpu| (rule.holds_for)(gpu)).collect();
            let context = Context {
                shader,
                analyses: &analyses,
                pairing,
                language: unit.language,
                pipeline: unit.annotations.pipeline,
                estimates,
                budgets: self.budgets,
                sources: &unit.sources,
                gpus: &gpus,
                has_chosen_gpus: self.has_chosen_gpus,
                advisor: &advisor,
                shows_notes: self.selection.shows(rule, Level::Note),
                rule,
                configured_threshold: self.selection.threshold(rule),
            };
            self.ran.extend((!gpus.is_empty()).then_some(rule.id));
            candidates.extend(self.candidates(rule, &context, &doubts));
        }
        self.advised = advisor.approved();
        savings::judge(&mut candidates, shader, estimates, &mut self.remedy_groups);
        let mut findings = Vec::new();
        for Candidate { finding, is_asked_for, .. } in candidates {
            match is_asked_for || finding.level != Level::Note {
                true => findings.push(finding),
                false => self.hidden_notes += 1,
            }
        }
        findings
    }

    /// What `rule` finds that is neither allowed nor already reported, once for each cause.
    fn candidates(&mut self, rule: &'static Rule, context: &Context, doubts: &Doubts) -> Vec<Candidate> {
        let shader = &context.pairing.own;
        let (mut candidates, mut positions) = (Vec::<Candidate>::new(), FxHashMap::<Cause, usize>::default());
        for lint in rule.run(context) {
            let level = self.selection.level_of_finding(rule, lint.level);
            let Some(placed) = placing::place(&lint, level == Level::Error, shader, context.dialect()) else {
                continue;
            };
            if self.is_allowed(rule, &placed, &shader.file) || doubts.withholds(&lint, &placed) {
                continue;
            }
            if lint.is_hint {
                if self.hints.iter().all(|hint| hint.rule != rule.id) {
                    self.hints.push(finding(rule, Level::Note, &lint, &placed, shader));
                }
            } else if let Some(&position) = positions.get(&placed.cause) {
                candidates[position].lints.push(lint);
            } else if self.reported.insert((rule.id, placed.cause.clone())) {
                // The user may ask for any rule to fail a run.
                let shown_level = if rule.level == Level::Error || lint.level == Some(Level::Error) {
                    doubts.level(level)
                } else {
                    level
                };
                let mut finding = finding(rule, shown_level, &lint, &placed, shader);
                finding.notes.extend(doubts.note(&lint, &placed, level));
                if context.gpus.len() < context.estimates.gpus.len() {
                    finding.gpus = context.gpus.iter().map(|gpu| gpu.name.clone()).collect();
                }
                positions.insert(placed.cause, candidates.len());
                let is_asked_for = self.selection.shows(rule, Level::Note);
                candidates.push(Candidate {
                    rule,
                    finding,
                    lints: vec![lint],
                    gpus: context.gpus.to_vec(),
                    is_asked_for,
                });
            }
        }
        candidates
    }

    /// The allows in the shader itself that name a rule which ran and found nothing there. A header's may serve others.
    pub fn idle_allows(&self, Compiled { annotations, sources, .. }: &Compiled) -> Vec<Remark> {
        let is_idle = |allow: &&Allow| {
            allow.comment.file == FileId(0)
                && self.ran.contains(allow.name.as_str())
                && !self.used_allows.contains(&allow_key(allow, sources))
        };
        let remark = |allow: &Allow| {
            Some(Remark::at(&sources.place(allow.comment)?, format!("`allow({})` suppresses nothing here", allow.name)))
        };
        annotations.allows.iter().filter(is_idle).filter_map(remark).collect()
    }

    /// An allow covers the place itself, and any call that leads to it.
    fn is_allowed(&mut self, rule: &Rule, placed: &Placed, Compiled { annotations, sources, .. }: &Compiled) -> bool {
        let covers =
            |scope: Span| placed.call_chain.iter().chain(&placed.span).any(|&span| scope.covers_start_of(span));
        let applies = |allow: &&Allow| rule.is_named(&allow.name) && allow.scope.is_none_or(covers);
        let allows: Vec<&Allow> = annotations.allows.iter().filter(applies).collect();
        self.used_allows.extend(allows.iter().map(|allow| allow_key(allow, sources)));
        !allows.is_empty()
    }
}

fn finding(rule: &'static Rule, level: Level, lint: &Lint, placed: &Placed, shader: &Entry) -> Finding {
    let Compiled { path, sources, .. } = &*shader.file;
    let path = path.shown();
    let mut finding = Finding::new(rule.id, level, lint.message.clone(), &path, sources, placed.span);
    (finding.help, finding.notes) = (lint.help.clone(), lint.notes.clone());
    finding.notes.extend(
        shader.file.generated_from.map(|source| format!("this code is generated, so make the change in {source}")),
    );
    finding.fix = lint.fix.as_ref().and_then(|fix| builds::patch(fix, &shader.file));
    finding.subject = finding.line.is_none().then(|| placed.subject.clone());

    let call = |&span: &Span| Related::new("called from here", sources, sources.narrow(span, Focus::Statement));
    finding.related = placed.call_chain.iter().skip(1).filter_map(call).chain(lint.related.iter().cloned()).collect();

    // Other advice about a header's code, such as a cheaper order of operations, holds whoever calls it.
    let changes_declarations =
        matches!(&lint.place, Place::Declaration(_, name) if !name.is_empty()) || rule.group == "precision";
    if rule.is_advice() && changes_declarations && finding.path != path {
        finding.binds_all_includers = true;
        finding.notes.push("check the other shaders that include this file, if they are not in this run".to_owned());
    }
    finding
}
