use super::{Context, Lint, list, relax};
use crate::ir::{Op, Storage, Value};

/// Below this, the conversions at its edges eat what a computation saves.
const MIN_OPERATIONS: f64 = 6.0;

pub fn check(context: &Context) -> Vec<Lint> {
    if !context.is_fragment() {
        return Vec::new();
    }
    let groups = context.analyses.graph.connected_groups(|value| could_be_half(context, value));
    groups.into_iter().filter_map(|group| report(context, group)).collect()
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

fn report(context: &Context, group: Vec<Value>) -> Option<Lint> {
    let shader = context.shader;
    let operations: Vec<Value> = group
        .iter()
        .copied()
        .filter(|&value| !shader[value].op.is_modifier() && !matches!(shader[value].op, Op::Param | Op::Select))
        .collect();
    if (operations.len() as f64) < context.threshold(MIN_OPERATIONS) {
        return None;
    }
    let inputs = group.iter().flat_map(|&value| context.analyses.graph.inputs(value));
    let locals = group.iter().filter_map(|&value| shader[value].origin.assigned_to).map(|id| &shader[id]);
    let read = inputs.filter_map(|&input| shader.accessed(input)).filter(|variable| variable.storage != Storage::Table);
    let names = list(
        locals
            .chain(read)
            .filter(|variable| variable.ty.is_full_float() && !variable.name.is_empty())
            .map(|variable| variable.name.as_str()),
    );
    let subject = if names.is_empty() { "its operands" } else { &names };
    let help = context
        .wording(format!("declare {subject} `mediump`"), format!("add `enable f16;` and use `f16` for {subject}"));
    let message = format!("{} FP32 operations from here on only feed a colour", operations.len());
    let lint = Lint::at_statement(context.first_in_source(operations)?, message);
    Some(lint.help(help + ", and compare the image on a phone").change(move |shader| relax(shader, &group, true)))
}
