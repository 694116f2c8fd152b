use rustc_hash::FxHashSet;

use super::{Context, Lint, list};
use crate::analysis::{holders, holders_and_copies};
use crate::ir::{Op, Storage, Type, Value, Variable};
use crate::lint::requalify::{is_users, lowering};
use crate::lint::wording::{Fact, Remedy};
use crate::source::{Focus, Language};

/// Below this, the conversions at its edges eat what a computation saves.
const MIN_OPERATIONS: f64 = 6.0;
/// A longer list is work for a tool.
const MAX_NAMED: usize = 6;

pub fn check(context: &Context) -> Vec<Lint> {
    if !context.is_fragment() {
        return Vec::new();
    }
    let groups = context.analyses.graph.connected_groups(|value| could_be_half(context, value));
    if groups.is_empty() {
        return Vec::new();
    }
    let values = (0..context.shader.code.len() as u32).map(Value);
    // A 16-bit texel may be held in a highp variable so that a coordinate is computed from it at 32 bits.
    let is_wide = |&value: &Value| match context.shader[value].ty.is_half() {
        true => !context.analyses.feeds(value).is_only_color(),
        false => context.analyses.needs_full_precision(value),
    };
    let wide = holders_and_copies(context.shader, values.filter(is_wide));
    let wide_names: FxHashSet<&str> = wide.into_iter().map(|holder| &*holder.name).collect();
    let reports = groups.into_iter().filter_map(|group| Some((group.len(), report(context, group, &wide_names)?)));
    let mut reports: Vec<(usize, Lint)> = reports.collect();
    // Without a verdict they all say the same, so the largest speaks for the shader.
    if context.advisor.has_given_up() {
        reports = reports.into_iter().max_by_key(|(size, _)| *size).into_iter().collect();
    }
    reports.into_iter().map(|(_, lint)| lint).collect()
}

fn could_be_half(context: &Context, value: Value) -> bool {
    let (inst, analyses) = (&context.shader[value], context.analyses);
    let fits = |value: &Value| !analyses.needs_full_precision(*value);
    (inst.op.is_arithmetic() || inst.op == Op::Param)
        && inst.ty.is_full_float()
        && !inst.exact
        && analyses.graph.is_per_thread(value)
        && fits(&value)
        && analyses.graph.inputs(value).iter().all(fits)
}

/// `group`, its float operands, and what those that run once per draw are computed from.
fn with_operands(context: &Context, group: &[Value]) -> Vec<Value> {
    let (shader, analyses) = (context.shader, context.analyses);
    let (mut values, mut pending) = (group.to_vec(), group.to_vec());
    let mut seen: FxHashSet<Value> = group.iter().copied().collect();
    while let Some(value) = pending.pop() {
        for &input in analyses.graph.inputs(value) {
            let is_variable = shader[input].ty.is_float() && !shader[input].op.is_literal();
            if is_variable && !analyses.needs_full_precision(input) && seen.insert(input) {
                values.push(input);
                pending.extend((!analyses.graph.is_per_thread(input)).then_some(input));
            }
        }
    }
    values
}

/// A variable in `wide_names` also holds something that needs 32 bits.
fn report(context: &Context, group: Vec<Value>, wide_names: &FxHashSet<&str>) -> Option<Lint> {
    let shader = context.shader;
    let operations: Vec<Value> = group
        .iter()
        .copied()
        .filter(|&value| !shader[value].op.is_modifier() && !matches!(shader[value].op, Op::Param | Op::Select))
        .collect();
    if (operations.len() as f64) < context.threshold(MIN_OPERATIONS) {
        return None;
    }
    let values = with_operands(context, &group);
    if context.analyses.lowering_harms(&values) {
        return None;
    }
    let lowered = values.iter().copied().filter(|&value| shader[value].ty.is_full_float());
    let lowered_names: FxHashSet<&str> = lowered.flat_map(|value| holders(shader, value)).map(|it| &*it.name).collect();
    // A 16-bit operand makes 32-bit maths too, if it is held in a highp variable.
    let mut variables = holders_and_copies(shader, values.iter().copied());
    variables.extend(context.advisor.locals_read_by(&group));
    variables.retain(|variable| {
        let is_highp = match variable.ty {
            Type::HANDLE => lowered_names.contains(&*variable.name),
            ty => ty.is_full_float() && variable.storage != Storage::Table,
        };
        let is_editable = !variable.name.starts_with("gl_") && is_users(context.sources, variable);
        is_highp && is_editable && !wide_names.contains(&*variable.name)
    });
    let has_nothing_to_declare = variables.is_empty() && context.language == Language::Glsl;
    if has_nothing_to_declare {
        return None;
    }
    let is_verified = context.emulator_allows(&variables, &group);
    if !is_verified && !context.advisor.has_given_up() {
        return None;
    }
    let message = format!("{} FP32 operations from here on only feed a colour", operations.len());
    let effect = context.effect_of_lowering(&variables, &group);
    let lint = Lint::at_expression(first_expression(context, &operations)?, message);
    let lint = if is_verified {
        advise(context, lint, variables)
    } else {
        lint.note("the shader is too long to emulate here, so 16 bits may change its picture")
            .help("run `shadelint precision` on this file to see what can be lowered")
    };
    Some(lint.lowers_precision(&shader.entry).change(move |shader| effect.apply(shader)))
}

/// The last of `operations` in the first statement that has one, which takes the results of the others there.
fn first_expression(context: &Context, operations: &[Value]) -> Option<Value> {
    let span = |value: Value| context.shader.site_of(value).span;
    let first = context.first_in_source(operations.iter().copied())?;
    let Some(statement) = span(first).map(|span| context.sources.narrow(span, Focus::Statement)) else {
        return Some(first);
    };
    operations
        .iter()
        .copied()
        .rfind(|&value| span(value).is_some_and(|span| statement.covers_start_of(span)))
        .or(Some(first))
}

fn advise(context: &Context, lint: Lint, mut variables: Vec<&Variable>) -> Lint {
    variables.retain(|it| it.ty != Type::HANDLE || context.dialect().holds(Fact::HasSamplerPrecision));
    let changes_layout = context.dialect().holds(Fact::NarrowTypesChangeLayout);
    let is_hosts = |it: &&Variable| changes_layout && matches!(it.storage, Storage::Uniform | Storage::Buffer);
    let (of_host, own): (Vec<_>, Vec<_>) = variables.into_iter().partition(is_hosts);
    let lint = lint.help(help(context, &own)).fix(lowering(context, &own));
    if of_host.is_empty() {
        return lint;
    }
    let names = list(of_host.iter().map(|variable| variable.name.as_str()));
    lint.note(format!("convert {names} after reading: another type there would change the layout that the host writes"))
}

fn help(context: &Context, variables: &[&Variable]) -> String {
    let names: FxHashSet<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    let subject = match names.len() {
        0 => "this computation".to_owned(),
        many if many > MAX_NAMED && context.dialect().holds(Fact::HasGlslSyntax) => {
            return format!("make the {many} variables that it uses `mediump`; `shadelint precision --fix` does that");
        }
        _ => list(variables.iter().map(|variable| variable.name.as_str())),
    };
    context.dialect().help(Remedy::DeclareNarrow, &subject).unwrap_or_default() + ", and compare the image on a phone"
}
