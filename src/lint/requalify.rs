//! The help and the fix of findings whose remedy is another precision.

use rustc_hash::FxHashSet;

use super::Context;
use super::draft::{Lint, list};
use crate::analysis::qualifiers::requalify;
use crate::analysis::ranges::facts::sampled;
use crate::analysis::retype::retype;
use crate::analysis::{holders, names};
use crate::front::FixedParameter;
use crate::ir::{Op, Storage, Type, Value, Variable};
use crate::lint::wording::{Fact, Remedy};
use crate::source::edit::{Fix, Safety};
use crate::source::{FileId, Focus, Language, Sources};

/// Asks for `variables` at 32 bits.
pub fn raise(context: &Context, lint: Lint, variables: &[&Variable]) -> Lint {
    if let Some(fixed) = variables.iter().find_map(|variable| fixed_parameter(context, variable)) {
        let FixedParameter { function, name, instead } = fixed;
        let note = format!("the engine refuses another precision on a parameter of `{function}`");
        return lint
            .help(format!("use {instead} in place of `{name}`, and keep what follows from it `highp`"))
            .note(note);
    }
    let names = list(variables.iter().map(|variable| variable.name.as_str()));
    let is_explicit = variables.iter().any(|variable| variable.ty.bits == 16);
    let lint = match variables {
        [] => lint.remedy(Remedy::ComputeWide),
        _ if is_explicit => lint.help(format!("give {names} a 32-bit type")),
        _ if variables.iter().all(|it| it.ty == Type::HANDLE) => lint.remedy_for(Remedy::DeclareWideSampler, names),
        _ => lint.remedy_for(Remedy::DeclareWide, names),
    };
    lint.fix(edits(context, variables, "highp", Safety::Safe))
}

fn fixed_parameter<'a>(context: &Context<'a>, variable: &Variable) -> Option<&'a FixedParameter> {
    let parameters = &context.pairing.own.file.engine_precisions.parameters;
    let fixed = parameters.iter().find(|parameter| parameter.name == variable.name)?;
    let span = variable.declaration.or(variable.first_use)?;
    (context.sources[span.file].function_at(span.start) == Some(fixed.function)).then_some(fixed)
}

/// The fix that takes `variables` to 16 bits.
pub fn lowering(context: &Context, variables: &[&Variable]) -> Option<Fix> {
    if context.language == Language::Hlsl {
        return edits(context, variables, "mediump", Safety::Unsafe);
    }
    // A file with no version and no precision may be for desktop GLSL 1.10, which has no such qualifiers.
    let file = context.dialect().holds(Fact::HasGlslSyntax).then(|| &context.sources[FileId(0)])?;
    let has_sign =
        ["version", "precision", "lowp", "mediump", "highp"].iter().any(|word| !file.occurrences(word).is_empty());
    (has_sign || context.pairing.own.file.engine.is_some())
        .then(|| edits(context, variables, "mediump", Safety::Unsafe))?
}

fn edits(context: &Context, variables: &[&Variable], precision: &str, safety: Safety) -> Option<Fix> {
    if context.language == Language::Hlsl {
        let stem = context.dialect().name(precision);
        return Some(Fix::new(safety, retype(&context.pairing.own.file, variables.iter().copied(), stem)));
    }
    let edits = || requalify(context.sources, variables.iter().copied(), precision);
    context.dialect().holds(Fact::HasGlslSyntax).then(|| Fix::new(safety, edits()))
}

/// The 16-bit variables that `value` is read from or assigned to.
pub fn narrow_holders<'a>(context: &Context<'a>, value: Value) -> impl Iterator<Item = &'a Variable> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let is_half_texel = sampled(shader, inst).is_some() && inst.ty.width() == 16;
    let sources = context.sources;
    holders(shader, value).filter(move |variable| {
        let is_narrow = variable.ty.width() == 16 || (is_half_texel && variable.ty == Type::HANDLE);
        is_narrow && !variable.name.starts_with("gl_") && variable.builtin.is_none() && is_users(sources, variable)
    })
}

/// Whether the user declares `variable`, and not an engine.
pub fn is_users(sources: &Sources, variable: &Variable) -> bool {
    variable.declaration.or(variable.first_use).is_none_or(|span| sources.place(span).is_some())
}

/// The fewest variables to raise for `value` to be computed and kept at 32 bits. One highp operand is enough.
pub fn to_widen<'a>(context: &Context<'a>, value: Value) -> Vec<&'a Variable> {
    let mut variables: Vec<&Variable> = narrow_holders(context, value).collect();
    let inst = &context.shader[value];
    if !inst.op.is_arithmetic() || (inst.op == Op::Convert && inst.ty.relaxed) {
        return variables;
    }
    let (mut pending, mut seen) = (by_size(context, value), FxHashSet::default());
    while let Some(operand) = pending.pop() {
        let holders = || narrow_holders(context, operand);
        if let Some(holder) = holders().find(|holder| mentions(context, value, holder)).or_else(|| holders().next()) {
            variables.insert(0, holder);
            break;
        }
        if seen.insert(operand) && context.shader[operand].ty.width() == 16 {
            pending.extend(by_size(context, operand));
        }
    }
    variables
}

/// Whether the statement of `value` names `variable`, which is then the closest place to edit.
fn mentions(context: &Context, value: Value, variable: &Variable) -> bool {
    context.shader.site_of(value).span.is_some_and(|span| {
        let statement = context.sources.text(context.sources.narrow(span, Focus::Statement));
        statement.split(|it: char| !it.is_alphanumeric() && it != '_').any(|word| word == variable.member_name())
    })
}

/// The operands of `value`, with the one that most needs the precision last.
fn by_size(context: &Context, value: Value) -> Vec<Value> {
    let (shader, analyses) = (context.shader, context.analyses);
    let size = |operand: Value| {
        let is_clock = shader.accessed(operand).is_some_and(names::suggests_clock);
        // The other stage may hold a uniform to its precision.
        let is_private = shader.accessed(operand).is_none_or(|variable| variable.storage != Storage::Uniform);
        (analyses.reach(operand).map_or(analyses.range(operand), |reach| reach.range).magnitude(), is_clock, is_private)
    };
    let mut operands: Vec<Value> = analyses.graph.inputs(value).iter().rev().copied().collect();
    operands.retain(|&operand| !shader[operand].op.is_literal() && !matches!(shader[operand].op, Op::Texture(_)));
    operands.sort_by(|&a, &b| size(a).partial_cmp(&size(b)).unwrap_or(std::cmp::Ordering::Equal));
    operands
}
