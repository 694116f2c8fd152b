use super::{Context, Lint, relax};
use crate::analysis::Feeds;
use crate::analysis::qualifiers::declaration;
use crate::ir::{Value, Variable};
use crate::lint::requalify::lowering;
use crate::lint::wording::Remedy;

pub fn check(context: &Context) -> Vec<Lint> {
    let highp = context.varyings().into_iter().filter(|(varying, _)| varying.ty.is_full_float());
    let mut found: Vec<_> =
        highp.filter_map(|(varying, loads)| Some((varying, usage(context, &loads)?, loads))).collect();
    found.retain(|(varying, _, loads)| context.emulator_allows(&[varying], loads));
    let statement = |varying: &Variable| declaration(context.sources, varying).map(|(file, found)| (file, found.ty));
    let report = |(varying, usage, loads): &(&Variable, &str, Vec<Value>)| {
        let message = format!("`{}` is {}, but {usage}", varying.name, declared_width(context, varying));
        // Lowering the names of one declaration together keeps it whole.
        let together: Vec<_> = found.iter().map(|it| it.0).filter(|it| statement(it) == statement(varying)).collect();
        let (lint, loads) =
            (Lint::at_declaration(varying, message).remedy(Remedy::DeclareNarrowVarying), loads.clone());
        lint.fix(lowering(context, &together))
            .lowers_precision(&context.shader.entry)
            .change(move |shader| relax(shader, &loads, true))
    };
    found.iter().map(report).chain(super::highp_output::check(context)).collect()
}

/// In plain HLSL, `half` has 32 bits too.
fn declared_width(context: &Context, varying: &Variable) -> String {
    match varying.qualifiers.type_name.map(|name| context.sources.text(name)) {
        Some(ty) if ty.starts_with("half") => format!("`{ty}`, which has 32 bits here"),
        _ => context.say("{highp}"),
    }
}

/// Why 16 bits are enough for a varying with these `loads`, if they are.
fn usage(context: &Context, loads: &[Value]) -> Option<&'static str> {
    let analyses = context.analyses;
    let is_narrowed = |load: &Value| {
        let is_half = |user: &Value| context.shader[*user].ty.is_half();
        analyses.graph.users(*load).iter().all(is_half)
            && !analyses.feeds(*load).intersects(Feeds::COORDINATE | Feeds::DEPTH)
    };
    let usage = if loads.iter().all(is_narrowed) {
        "only enters 16-bit maths"
    } else if loads.iter().any(|&load| analyses.needs_full_precision(load)) {
        return None;
    } else if loads.iter().any(|&load| analyses.feeds(load).contains(Feeds::NORMALIZE)) {
        "is only used as a direction"
    } else {
        "only feeds a colour"
    };
    (!analyses.lowering_harms(loads)).then_some(usage)
}
