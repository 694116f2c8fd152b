//! What follows from a vector's length being 1, which the ranges of its components do not show.

use spirv::GlslStd450Op as Glsl;

use super::Context;
use crate::analysis::ranges::Linear;
use crate::ir::{Op, Value};

const MAX_DEPTH: u32 = 6;

/// The least that a sum of powers of all three components can be, as with the weights of a triplanar mapping.
/// The largest component is at least 1 / sqrt(3).
pub fn least_sum_of_powers(context: &Context, sum: Value) -> Option<f64> {
    let Linear { terms, constant } = Linear::of(context.shader, sum);
    let power = |&(term, weight): &(Value, f64)| {
        let is_added = weight >= 1.0 && context.analyses.range(term).low >= 0.0;
        power_of_component(context, term, MAX_DEPTH).filter(|_| is_added)
    };
    let powers: Vec<Power> = terms.iter().map(power).collect::<Option<_>>()?;
    let [x, y, z] = &powers[..] else { return None };
    let is_one_vector = x.inverse_length == y.inverse_length && y.inverse_length == z.inverse_length;
    let has_all = x.component != y.component && y.component != z.component && x.component != z.component;
    let exponent = x.exponent.max(y.exponent).max(z.exponent);
    (is_one_vector && has_all && constant >= 0.0).then(|| 3_f64.powf(-exponent / 2.0))
}

struct Power {
    component: Value,
    inverse_length: Value,
    /// The most that it may be.
    exponent: f64,
}

fn power_of_component(context: &Context, value: Value, depth: u32) -> Option<Power> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let raised = |by: f64| {
        let base = power_of_component(context, inst.args[0], depth.checked_sub(1)?)?;
        Some(Power { exponent: base.exponent * by, ..base })
    };
    let normalizes =
        |it: &&Value| shader[**it].op == Op::Rsqrt && shader.site_of(**it).builtin == Some(Glsl::Normalize);
    match inst.op {
        Op::FAbs | Op::Convert => raised(1.0),
        Op::Pow => raised(context.analyses.range(inst.args[1]).high),
        Op::FMul if inst.args[0] == inst.args[1] => raised(2.0),
        Op::FMul => {
            Some(Power { component: value, inverse_length: *inst.args.iter().find(normalizes)?, exponent: 1.0 })
        }
        _ => None,
    }
}
