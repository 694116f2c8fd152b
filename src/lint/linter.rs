//! Runs the selected rules and turns what they find into findings.

use rustc_hash::FxHashSet;

use super::draft::{Lint, Place};
use super::{Context, Rule, Selection, all_rules, savings};
use crate::compiled::Compiled;
use crate::cost::{Estimates, Gpu};
use crate::front::Language;
use crate::ir::Shader;
use crate::pairs::{Link, Pairing};
use crate::report::{Finding, Related};
use crate::source::annotations::{Allow, Annotations};
use crate::source::{Focus, Sources, Span};
use crate::stage::Stage;

/// Measuring runs the cost model again, so a shader with very many findings gets figures for the first ones only.
const MAX_MEASURED: usize = 32;

/// Checks the entry points of one file, reporting each cause once.
pub struct Linter<'a> {
    path: String,
    language: Language,
    sources: &'a Sources,
    annotations: &'a Annotations,
    selection: &'a Selection,
    reported: FxHashSet<(&'static str, Cause)>,
    ran: FxHashSet<&'static str>,
    /// Indices of the allows that suppressed something.
    used_allows: FxHashSet<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Cause {
    Source(Span),
    Instruction(usize),
    Variable(String),
}

impl<'a> Linter<'a> {
    pub fn new(file: &'a Compiled, selection: &'a Selection) -> Self {
        Self {
            path: file.path.display().to_string(),
            language: file.language,
            sources: &file.sources,
            annotations: &file.annotations,
            selection,
            reported: FxHashSet::default(),
            ran: FxHashSet::default(),
            used_allows: FxHashSet::default(),
        }
    }

    pub fn check(&mut self, pairing: &Pairing, estimates: &Estimates) -> Vec<Finding> {
        let mut findings = self.run(all_rules(), pairing, estimates);
        findings.extend(self.mismatches_in_partners(pairing, estimates));
        findings
    }

    /// A mismatch is placed in the fragment shader, but must also be found when only its vertex shader is checked.
    fn mismatches_in_partners(&self, pairing: &Pairing, estimates: &Estimates) -> Vec<Finding> {
        let rules = || all_rules().filter(|rule| rule.id == "stage-mismatch" && self.selection.runs(rule));
        if pairing.own.entry.stage != Stage::Vertex || rules().next().is_none() {
            return Vec::new();
        }
        let check = |link: &Link| {
            let fragment = &link.fragment;
            let mut linter = Linter::new(&fragment.file, &fragment.options.selection);
            linter.run(rules(), &Pairing::of_fragment(link), estimates)
        };
        // A fix edits the file that is being checked, and this one is for another.
        let without_fix = |finding: Finding| Finding { fix: None, ..finding };
        let is_elsewhere = |link: &&Link| !std::sync::Arc::ptr_eq(&link.fragment.file, &pairing.own.file);
        pairing.links().iter().filter(is_elsewhere).flat_map(check).map(without_fix).collect()
    }

    fn run(
        &mut self,
        rules: impl Iterator<Item = &'static Rule>,
        pairing: &Pairing,
        estimates: &Estimates,
    ) -> Vec<Finding> {
        let (shader, budgets): (&Shader, _) = (&pairing.own, &pairing.own.options.budgets);
        let analyses = pairing.analyses();
        let (mut findings, mut measured) = (Vec::new(), 0);
        for rule in rules.filter(|rule| self.selection.runs(rule)) {
            let gpus: Vec<&'static Gpu> = estimates.gpus.iter().copied().filter(|gpu| (rule.holds_for)(gpu)).collect();
            let context = Context {
                shader,
                analyses: &analyses,
                pairing,
                language: self.language,
                pipeline: self.annotations.pipeline,
                estimates,
                budgets,
                sources: self.sources,
                gpus: &gpus,
                rule,
                configured_threshold: self.selection.threshold(rule),
            };
            self.ran.extend((!gpus.is_empty()).then_some(rule.id));
            for lint in if gpus.is_empty() { Vec::new() } else { (rule.check)(&context) } {
                let Some(mut finding) = self.place(rule, &lint, shader) else { continue };
                if gpus.len() < estimates.gpus.len() {
                    finding.gpus = gpus.iter().map(|gpu| gpu.name.clone()).collect();
                }
                if lint.change.is_some() && measured < MAX_MEASURED && self.selection.shows(rule, finding.level) {
                    measured += 1;
                    savings::attach(&mut finding, &lint, &context);
                }
                findings.extend(self.selection.shows(rule, finding.level).then_some(finding));
            }
        }
        findings
    }

    /// The allows in the shader itself that name a rule which ran and found nothing there. A header's may serve others.
    pub fn idle_allows(&self) -> impl Iterator<Item = &Allow> {
        let unused = self.annotations.allows.iter().enumerate().filter(|(index, _)| !self.used_allows.contains(index));
        unused
            .map(|(_, allow)| allow)
            .filter(|allow| allow.comment.file.0 == 0 && self.ran.contains(allow.name.as_str()))
    }

    /// The finding for `lint`, unless it is allowed or already reported.
    fn place(&mut self, rule: &'static Rule, lint: &Lint, shader: &Shader) -> Option<Finding> {
        let (span, cause, subject, mut spans) = match &lint.place {
            Place::Code(value, names) => {
                let names: Vec<&str> = names.iter().map(String::as_str).collect();
                let focus = if names.is_empty() { Focus::Statement } else { Focus::Name(&names) };
                let site = shader.site_of(*value);
                let callers = shader.call_chain(shader[*value].origin.site).filter_map(|site| site.span).collect();
                let span = site.span.map(|span| self.sources.narrow(span, focus));
                (span, Cause::Instruction(site.offset), format!("function `{}`", site.function), callers)
            }
            Place::Entry(names) => {
                let in_body = shader.sites.iter().filter(|site| *site.function == shader.entry.name);
                let span = self
                    .sources
                    .find_name(names)
                    .or_else(|| self.sources.name_before(&shader.entry.name, in_body.rev().find_map(|site| site.span)?))
                    .or_else(|| self.sources.find_name(std::slice::from_ref(&shader.entry.name)));
                let subject = format!("entry point `{}`", shader.entry.name);
                (span, Cause::Variable(format!("{subject}: {}", lint.message)), subject, Vec::new())
            }
            Place::Declaration(span, name) => {
                (*span, Cause::Variable(name.clone()), format!("variable `{name}`"), Vec::new())
            }
        };
        let call =
            |&span: &Span| Related::new("called from here", self.sources, self.sources.narrow(span, Focus::Statement));
        let related = spans.iter().skip(1).map(call).chain(lint.related.iter().cloned()).collect();
        spans.extend(span);
        let covers = |scope: Span| spans.iter().any(|&span| scope.covers_start_of(span));
        let allows = self
            .annotations
            .allows
            .iter()
            .enumerate()
            .filter(|(_, allow)| rule.is_named(&allow.name) && allow.scope.is_none_or(covers));
        let allowed_by: Vec<usize> = allows.map(|(index, _)| index).collect();
        self.used_allows.extend(&allowed_by);
        if !allowed_by.is_empty()
            || !self
                .reported
                .insert((rule.id, span.filter(|_| !matches!(lint.place, Place::Entry(_))).map_or(cause, Cause::Source)))
        {
            return None;
        }
        let mut finding = Finding::new(
            rule.id,
            self.selection.level_of_finding(rule, lint.level),
            lint.message.clone(),
            &self.path,
            self.sources,
            span,
        );
        (finding.help, finding.notes) = (lint.help.clone(), lint.notes.clone());
        finding.fix = lint.fix.clone().filter(|fix| fix.is_applicable(self.sources));
        finding.related = related;
        finding.subject = span.is_none().then_some(subject);
        Some(finding)
    }
}
