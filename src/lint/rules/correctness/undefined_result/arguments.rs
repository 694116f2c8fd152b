//! `smoothstep` and `clamp` with their two limits in the wrong order.

use spirv::GlslStd450Op as Glsl;

use super::domains::NOT_NEGATIVE;
use super::{Context, Lint};
use crate::analysis::ranges::{Linear, figure};
use crate::ir::{Op, Storage, Value};
use crate::lint::wording::Fact;

pub fn edges_out_of_order(context: &Context, value: Value) -> Option<Lint> {
    match context.shader.site_of(value).builtin? {
        Glsl::SmoothStep if !context.dialect().holds(Fact::SmoothstepMayFall) => falling_smoothstep(context, value),
        Glsl::FClamp => crossed_clamp(context, value),
        _ => None,
    }
}

/// `smoothstep` divides by the distance between its edges, which is a factor where they are constants.
fn falling_smoothstep(context: &Context, value: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let is_ratio = context.analyses.graph.users(value).iter().any(|&user| shader[user].op == Op::Saturate);
    let is_reversed = match inst.op {
        Op::FNeg => is_ratio,
        Op::FMul if is_ratio && shader[inst.args[0]].op != Op::Rcp => {
            shader.code.as_float(inst.args[1]).is_some_and(|factor| factor < 0.0 || factor.is_infinite())
        }
        Op::Rcp if is_between_settings(context, inst.args[0]) => is_never_positive(context, inst.args[0]),
        Op::Rcp => is_shown_negative(context, value) || is_never_positive(context, inst.args[0]),
        _ => false,
    };
    let message = "the first edge of `smoothstep` is not below the second, where the result is undefined";
    is_reversed.then(|| Lint::at_name(value, &["smoothstep"], message).help("write `1.0 - smoothstep(low, high, x)`"))
}

/// Whoever sets two uniforms keeps them in order, although their ranges overlap.
fn is_between_settings(context: &Context, width: Value) -> bool {
    let terms = Linear::of(context.shader, width).terms;
    let is_setting = |term: Value| context.shader.accessed(term).is_some_and(|it| it.storage == Storage::Uniform);
    [1.0, -1.0].iter().all(|sign| terms.iter().any(|&(term, weight)| is_setting(term) && weight * sign > 0.0))
}

fn is_shown_negative(context: &Context, inverse: Value) -> bool {
    let reach = || context.analyses.operand_reach(inverse);
    !NOT_NEGATIVE.encloses(context.analyses.range(context.shader[inverse].args[0]))
        && reach().is_some_and(|reach| !reach.is_shifted && !NOT_NEGATIVE.encloses(reach.range))
}

/// What both edges share cancels, as `radius` does in `smoothstep(radius, radius - 0.01, d)`.
fn is_never_positive(context: &Context, width: Value) -> bool {
    let Linear { terms, constant } = Linear::of(context.shader, width);
    constant <= 0.0 && terms.iter().all(|&(term, weight)| context.analyses.range(term).scaled(weight).high <= 0.0)
}

fn crossed_clamp(context: &Context, upper: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[upper]);
    let lower = &shader[*inst.args.first().filter(|_| inst.op == Op::FMin)?];
    let is_same_call = lower.op == Op::FMax && lower.origin.site == inst.origin.site;
    let low = shader.code.as_float(*lower.args.get(1).filter(|_| is_same_call)?)?;
    let high = shader.code.as_float(inst.args[1]).filter(|&high| high < low)?;
    let message =
        format!("`clamp` has {} as its lower limit and {} as its upper, which is undefined", figure(low), figure(high));
    Some(Lint::at_name(upper, &["clamp"], message).help("write `clamp(x, low, high)`"))
}
