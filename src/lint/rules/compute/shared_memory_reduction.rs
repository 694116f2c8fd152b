use super::{Context, Lint, accesses};
use crate::analysis::threads::{has_barrier, is_subgroup_operation};
use crate::ir::{Op, Storage, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    if !has_barrier(shader) || context.per_thread().any(|(_, inst)| is_subgroup_operation(inst.op)) {
        return Vec::new();
    }
    let mut lints = Vec::new();
    for (variable, uses) in accesses(context, Storage::Shared) {
        let steps = uses.into_iter().filter(|&access| operation(context, access).is_some());
        let Some((step, call)) =
            context.first_in_source(steps).and_then(|step| Some((step, operation(context, step)?)))
        else {
            continue;
        };
        let call = context.dialect().name(call);
        let lint =
            Lint::at_expression(step, format!("`{}` is reduced step by step through shared memory", variable.name))
                .help(format!("reduce each subgroup with `{call}` or its scan, and share only those results"));
        lints.push(lint);
    }
    lints
}

/// The subgroup operation that matches a store of the form `a[i] = a[i] + a[j]`.
fn operation(context: &Context, store: Value) -> Option<&'static str> {
    let shader = context.shader;
    let Op::Store(address) = shader[store].op else { return None };
    let result = &shader[shader.code.strip_copies(shader[store].args[0])];
    let &[first, second] = &result.args[..] else { return None };
    let is_element = |value: Value| matches!(shader[value].op, Op::Load(read) if read.variable == address.variable);
    let is_target =
        |value: Value| shader[value].op == Op::Load(address) && shader[value].args[..] == shader[store].args[1..];
    // A sort takes both the least and the greatest of a pair.
    let is_consumed = |value: Value| context.analyses.graph.users(value).len() == 1;
    let folds =
        |own: Value, other: Value| is_target(own) && is_element(other) && !is_target(other) && is_consumed(other);
    match result.op {
        _ if !shader[store].is_indexed() || !(folds(first, second) || folds(second, first)) => None,
        Op::FAdd | Op::IAdd => Some("subgroupAdd"),
        Op::FMul | Op::IMul => Some("subgroupMul"),
        Op::FMin | Op::IMin(_) => Some("subgroupMin"),
        Op::FMax | Op::IMax(_) => Some("subgroupMax"),
        Op::And => Some("subgroupAnd"),
        Op::Or => Some("subgroupOr"),
        Op::Xor => Some("subgroupXor"),
        _ => None,
    }
}
