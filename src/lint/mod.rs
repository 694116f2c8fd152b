//! Runs the selected rules and turns what they find into findings.

mod call;
mod draft;
mod requalify;
mod rules;
mod savings;
mod selection;

use rustc_hash::FxHashSet;

pub use rules::all_rules;
pub use selection::{Selection, check_name};

use crate::analysis::Analyses;
use crate::budget::Budget;
use crate::compiled::Compiled;
use crate::cost::{Estimates, Gpu};
use crate::front::Language;
use crate::ir::{Inst, Shader, Storage, Value, Variable, VariableId};
use crate::pairs::{Link, Pairing};
use crate::report::{Finding, Level, Related};
use crate::source::annotations::{Allow, Annotations, Pipeline};
use crate::source::{Focus, Sources, Span};
use crate::stage::Stage;
use draft::{Lint, Place};

/// Measuring runs the cost model again, so a shader with very many findings gets figures for the first ones only.
const MAX_MEASURED: usize = 32;

#[derive(Debug)]
pub struct Rule {
    pub id: &'static str,
    pub group: &'static str,
    pub level: Level,
    pub page: &'static str,
    holds_for: fn(&Gpu) -> bool,
    check: fn(&Context) -> Vec<Lint>,
}

impl Rule {
    /// The first paragraph of the rule's page.
    pub fn summary(&self) -> String {
        self.page.replace('\r', "").split("\n\n").nth(1).unwrap_or_default().replace('\n', " ")
    }

    /// The families with a GPU that the rule holds for.
    pub fn families(&self) -> std::collections::BTreeSet<crate::cost::Family> {
        Gpu::all().iter().filter(|gpu| (self.holds_for)(gpu)).map(Gpu::family).collect()
    }

    fn is_named(&self, name: &str) -> bool {
        [self.id, self.group, "all"].contains(&name)
    }
}

/// What a rule may ask about.
pub struct Context<'a> {
    pub shader: &'a Shader,
    pub analyses: &'a Analyses<'a>,
    pub pairing: &'a Pairing,
    pub language: Language,
    pub pipeline: Pipeline,
    pub estimates: &'a Estimates,
    pub budgets: &'a [Budget],
    pub sources: &'a Sources,
    /// The selected GPUs that the rule holds for.
    pub gpus: &'a [&'static Gpu],
    configured_threshold: Option<f64>,
}

impl Context<'_> {
    /// The limit past which the rule fires, which the configuration may set.
    fn threshold(&self, default: f64) -> f64 {
        self.configured_threshold.unwrap_or(default)
    }

    fn is_fragment(&self) -> bool {
        self.shader.entry.stage == Stage::Fragment
    }

    /// Every live instruction that each thread runs, in program order.
    fn per_thread(&self) -> impl Iterator<Item = (Value, &Inst)> {
        self.shader.code.iter().filter(|(value, _)| self.analyses.graph.is_per_thread(*value))
    }

    /// Each variable that `key` gives for some instruction, with those instructions.
    fn by_variable(&self, key: impl Fn(&Inst) -> Option<VariableId>) -> Vec<(&Variable, Vec<Value>)> {
        let mut groups = std::collections::BTreeMap::<VariableId, Vec<Value>>::new();
        for (value, inst) in self.per_thread() {
            if let Some(id) = key(inst) {
                groups.entry(id).or_default().push(value);
            }
        }
        groups.into_iter().map(|(id, values)| (&self.shader[id], values)).collect()
    }

    /// A fragment shader's varyings with their live loads.
    fn varyings(&self) -> Vec<(&Variable, Vec<Value>)> {
        let is_varying = |id: &VariableId| self.is_fragment() && self.shader[*id].is_user_input();
        self.by_variable(|inst| inst.op.address().map(|address| address.variable).filter(is_varying))
    }

    /// Each texture or image with the instructions that use it.
    fn textures(&self) -> Vec<(&Variable, Vec<Value>)> {
        self.by_variable(|inst| {
            let crate::ir::Op::Texture(_) = inst.op else { return None };
            self.shader[inst.args[0]]
                .op
                .address()
                .map(|address| address.variable)
                .filter(|&id| self.shader[id].storage == Storage::Resource)
        })
    }

    /// The one of `values` that comes first in the source.
    fn first_in_source(&self, values: impl IntoIterator<Item = Value>) -> Option<Value> {
        values
            .into_iter()
            .min_by_key(|&value| (self.shader.site_of(value).span.is_none(), self.shader.site_of(value).span, value))
    }

    /// Picks the wording for the shader's language. SPIR-V mostly comes from GLSL or HLSL.
    fn wording<T>(&self, glsl: T, wgsl: T) -> T {
        if self.language == Language::Wgsl { wgsl } else { glsl }
    }
}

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
        let is_elsewhere = |link: &&Link| !std::sync::Arc::ptr_eq(&link.fragment.file, &pairing.own.file);
        pairing.links().iter().filter(is_elsewhere).flat_map(check).collect()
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
                configured_threshold: self.selection.threshold(rule),
            };
            self.ran.extend((!gpus.is_empty()).then_some(rule.id));
            for lint in if gpus.is_empty() { Vec::new() } else { (rule.check)(&context) } {
                let Some(mut finding) = self.place(rule, &lint, shader) else { continue };
                if gpus.len() < estimates.gpus.len() {
                    finding.gpus = gpus.iter().map(|gpu| gpu.name.clone()).collect();
                }
                if let Some(change) = lint.change.filter(|_| measured < MAX_MEASURED) {
                    measured += 1;
                    finding.savings = match &lint.changed {
                        Some(partner) => savings::measure(partner, &*change, &Estimates::new(partner, &gpus), &gpus),
                        None => savings::measure(shader, &*change, estimates, &gpus),
                    };
                    let partner = lint.changed.filter(|_| !finding.savings.is_empty());
                    finding.notes.extend(partner.map(|it| format!("the saving is in {}", it.name_for(&pairing.own))));
                    if finding.savings.is_empty() && !lint.costs_beyond_model && finding.level == Level::Warning {
                        finding.level = Level::Note;
                        finding.notes.push("the estimate shows no saving on the selected GPUs".to_owned());
                    }
                }
                findings.extend(self.selection.shows(finding.level).then_some(finding));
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
                let span = self
                    .sources
                    .find_name(names)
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
            lint.level.unwrap_or(self.selection.level(rule)),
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
