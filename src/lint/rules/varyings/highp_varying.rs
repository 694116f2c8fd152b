use super::{Context, Lint, relax};
use crate::analysis::Feeds;
use crate::ir::Value;

pub fn check(context: &Context) -> Vec<Lint> {
    let analyses = context.analyses;
    let is_narrowed = |load: &Value| {
        let is_half = |user: &Value| context.shader[*user].ty.is_half();
        analyses.graph.users(*load).iter().all(is_half)
            && !analyses.feeds(*load).intersects(Feeds::COORDINATE | Feeds::DEPTH)
    };
    let mut lints = Vec::new();
    for (varying, loads) in context.varyings().into_iter().filter(|(varying, _)| varying.ty.is_full_float()) {
        let usage = if loads.iter().all(is_narrowed) {
            "only enters 16-bit maths"
        } else if loads.iter().any(|&load| analyses.needs_full_precision(load)) {
            continue;
        } else if loads.iter().any(|&load| analyses.feeds(load).contains(Feeds::NORMALIZE)) {
            "is only used as a direction"
        } else {
            "only feeds a colour"
        };
        let message = format!("`{}` is {}, but {usage}", varying.name, context.wording("highp", "32-bit"));
        let help = context
            .wording("declare it `mediump`, here and in the vertex shader", "add `enable f16;` and pass it as `f16`");
        lints.push(Lint::at_declaration(varying, message).help(help).change(move |shader| relax(shader, &loads, true)));
    }
    lints
}
