//! What a rule is, and what it may ask about.

mod call;
mod doubts;
mod draft;
mod linter;
mod lowerings;
mod placing;
mod requalify;
mod rule;
mod rules;
mod savings;
mod selection;
mod wording;

pub use linter::{Linter, STAGE_MISMATCH};
pub use rule::Rule;
pub use rules::all_rules;
#[cfg(feature = "cli")]
pub use selection::Purpose;
pub use selection::{Selection, check_name};

use crate::analysis::Analyses;
use crate::analysis::pairs::Pairing;
use crate::cost::budget::Budget;
use crate::cost::{Estimates, Gpu};
use crate::front::EngineFinding;
use crate::ir::{Inst, Shader, Storage, Value, Variable, VariableId};
use crate::precision::Advisor;
use crate::report::{Level, Unit};
use crate::source::annotations::Pipeline;
use crate::source::{Language, Sources, Span, Stage};
use draft::Lint;
use wording::Dialect;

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
    /// The user selected the GPUs, so `gpus` is not just the default.
    pub has_chosen_gpus: bool,
    advisor: &'a Advisor<'a>,
    shows_notes: bool,
    rule: &'a Rule,
    configured_threshold: Option<f64>,
}

impl Context<'_> {
    /// The limit past which the rule fires, which the configuration may set.
    fn threshold(&self, default: f64) -> f64 {
        debug_assert!(self.rule.traits.has_threshold, "`{}` is not declared with `has_threshold`", self.rule.id);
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

    /// Whether `unit` is the busiest on some GPU, by a margin that a saving there would show.
    fn is_paced_by(&self, unit: Unit) -> bool {
        self.gpus.iter().any(|gpu| {
            let cycles = self.estimates.all_variants(gpu);
            let others = Unit::MAIN.into_iter().filter(|&other| other != unit).filter_map(|other| cycles.get(other));
            cycles.get(unit).is_some_and(|own| own * (1.0 - savings::NOTICEABLE_SHARE) > others.fold(0.0, f64::max))
        })
    }

    /// Whether the user can edit the declaration of `variable`, as opposed to an engine's.
    fn is_users_own(&self, variable: &Variable) -> bool {
        variable.declaration.is_none_or(|name| self.sources.place(name).is_some())
    }

    /// Whether a comment allows this rule at the declaration of `variable`.
    fn is_allowed_for(&self, variable: &Variable) -> bool {
        let covers = |scope: Span| variable.declaration.is_some_and(|name| scope.covers_start_of(name));
        let allows = &self.pairing.own.file.annotations.allows;
        allows.iter().any(|allow| self.rule.is_named(&allow.name) && allow.scope.is_none_or(covers))
    }

    /// What the engine's reader found for this rule.
    fn engine_findings(&self) -> Vec<Lint> {
        let own = self.pairing.own.file.engine_findings.iter().filter(|found| found.rule == self.rule.id);
        let lint = |found: &EngineFinding| {
            let lint = Lint::at_span(found.span, &found.message).help(&found.help);
            if found.is_error { lint.level(Level::Error) } else { lint }
        };
        own.map(lint).collect()
    }

    /// One of our texts, with the dialect's word in each slot such as `{mediump}`.
    fn say(&self, template: &str) -> String {
        self.dialect().fill(template)
    }

    fn dialect(&self) -> &'static Dialect {
        self.pairing.own.file.engine.and_then(Dialect::named).unwrap_or_else(|| Dialect::of(self.language))
    }
}
