use super::paths::{constant_divisor, scales_or_shifts, slice};
use super::reasoning::{at_step, guess, unproven};
use super::remedy::{has_narrow_floats, widen, widen_all};
use super::unit_vectors::least_sum_of_powers;
use super::{Context, Lint};
use crate::analysis::patterns::products::leaves;
use crate::analysis::ranges::{HALF_MIN, figure, is_tiny};
use crate::ir::{Comparison, Op, Value};

/// Half of the smallest FP16 denormal. Anything below rounds to zero.
const VANISHES: f64 = 1.0 / (1 << 25) as f64;
/// The least change that shows in an 8-bit colour.
const COLOR_STEP: f64 = 1.0 / 255.0;
/// How many steps may lie between a guard and what it protects.
const MAX_DEPTH: u32 = 6;
/// How many may lie between a derivative and the length that it goes into.
const MAX_SLOPE_DEPTH: u32 = 12;

pub fn check(context: &Context) -> Vec<Lint> {
    if !has_narrow_floats(context) {
        return Vec::new();
    }
    let values = || context.shader.code.iter().map(|(value, _)| value);
    let by_constant =
        |value| guard(context, value).or_else(|| divisor(context, value)).or_else(|| factor(context, value));
    let by_form = |value| {
        let operand = vanishing_operand(context, value)?;
        shrunk_guard(context, value, operand)
            .or_else(|| shrunk_floors(context, value, operand))
            .or_else(|| specular_peak(context, operand))
            .or_else(|| squared_slopes(context, value, operand))
    };
    values().filter_map(by_constant).chain(values().find_map(by_form)).collect()
}

fn fate(number: f64) -> String {
    let fate =
        if number.abs() < VANISHES { "is zero in FP16" } else { "is below 6.1e-5, which FP16 may flush to zero" };
    format!("{} {fate}", figure(number))
}

fn divisor(context: &Context, value: Value) -> Option<Lint> {
    let number =
        constant_divisor(context, value).filter(|&number| is_tiny(number) && context.shader[value].ty.is_half())?;
    Some(widen(context, Lint::at_expression(value, format!("the divisor {}", fate(number))), value))
}

/// A tiny factor is meant for a large value, and so matters. As the weight of a colour it does not.
fn factor(context: &Context, product: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[product]);
    let site = shader.site_of(product);
    let is_authored = site.builtin.is_none() && !site.divides && !site.mixes_lanes;
    let number = shader.code.as_float(*inst.args.get(1).filter(|_| inst.op == Op::FMul && inst.ty.is_half())?)?;
    // Rounding leaves such crumbs where a constant was meant to be zero, as in `cos(PI / 2.0)`.
    let is_meant = number.abs() > 1e-6;
    let may_show = || context.analyses.likely_range(product).magnitude() >= COLOR_STEP;
    if !is_authored || !is_tiny(number) || !is_meant || !may_show() {
        return None;
    }
    let lint = widen(context, Lint::at_expression(product, format!("the factor {}", fate(number))), product);
    Some(guess(lint, "that the other factor is large enough for the product to matter"))
}

fn guard(context: &Context, value: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let tiny = |at: usize| shader.code.as_float(inst.args[at]).filter(|&number| is_tiny(number));
    let is_guard = matches!(inst.op, Op::FMax | Op::FAdd | Op::Select | Op::FCompare(_));
    let (at, number) = (0..inst.args.len()).filter(|_| is_guard).find_map(|at| Some((at, tiny(at)?)))?;
    let guarded = inst.args[if inst.op == Op::Select { 3 - at } else { 1 - at }];
    if inst.op != Op::Select && !can_vanish(context, guarded) {
        return None;
    }
    let lint = |consequence: &str| Lint::at_expression(value, format!("the guard {}, so {consequence}", fate(number)));
    let lint = match (inst.op, at) {
        // `x < 0` misses zero, while `x <= 0` and `0 < x` still tell it apart.
        (Op::FCompare(Comparison::Less), 1) | (Op::FCompare(Comparison::LessEqual), 0)
            if number > 0.0 && shader[guarded].ty.is_half() =>
        {
            widen_all(context, lint("the test no longer catches zero"), &[guarded])
        }
        (Op::FCompare(_), _) => return None,
        _ => {
            let (narrow, consequence) = unguarded_use(context, value, None, MAX_DEPTH)?;
            widen(context, lint(consequence), narrow)
        }
    };
    let worded = lint.remedy.as_ref().and_then(|(remedy, subject)| context.dialect().help(*remedy, subject));
    let widening = worded.or_else(|| lint.help.clone()).map(|help| format!(", or {help}")).unwrap_or_default();
    let help = format!("use a guard of 1e-4 or more{widening}");
    Some(lint.help(help))
}

fn can_vanish(context: &Context, value: Value) -> bool {
    context.analyses.range(value).abs().low.max(least_sum_of_powers(context, value).unwrap_or(0.0)) < HALF_MIN
}

/// The first 16-bit value on the way from the guard to an operation that cannot take zero, and what happens there.
fn unguarded_use(context: &Context, value: Value, narrow: Option<Value>, depth: u32) -> Option<(Value, &'static str)> {
    let (shader, analyses) = (context.shader, context.analyses);
    let narrow = narrow.or(shader[value].ty.is_half().then_some(value));
    analyses.graph.users(value).iter().find_map(|&user| {
        let inst = &shader[user];
        let goes_on = || unguarded_use(context, user, narrow, depth.checked_sub(1)?);
        let consequence = match inst.op {
            Op::Rcp | Op::Rsqrt => "this can still divide by zero",
            Op::Log2 => "this can still take the logarithm of zero",
            Op::Pow if inst.args[0] == value && analyses.range(inst.args[1]).low <= 0.0 => {
                "`pow` can still get a zero base"
            }
            // A root is far from tiny, so only what came before it counts.
            Op::Sqrt if narrow.is_none() => return None,
            // A guard may stand anywhere in a sum whose other terms can be zero.
            Op::FAdd if inst.args.iter().all(|&term| can_vanish(context, term)) => return goes_on(),
            Op::Convert | Op::FNeg | Op::FAbs | Op::FMin | Op::Saturate | Op::FMul | Op::Sqrt | Op::Param => {
                return goes_on();
            }
            _ => return None,
        };
        Some((narrow?, consequence))
    })
}

/// The 16-bit operand of a reciprocal or an inverse root.
fn vanishing_operand(context: &Context, inverse: Value) -> Option<Value> {
    let inst = &context.shader[inverse];
    let operand = *inst.args.first().filter(|_| matches!(inst.op, Op::Rcp | Op::Rsqrt))?;
    context.shader[operand].ty.is_half().then_some(operand)
}

fn steps_behind(context: &Context, operand: Value) -> Vec<Value> {
    slice(context, operand, |step| scales_or_shifts(context.shader[step].op) || context.shader[step].op == Op::FMax)
}

/// Guards that each fit, and whose product does not.
fn shrunk_guard(context: &Context, inverse: Value, operand: Value) -> Option<Lint> {
    let shader = context.shader;
    let least = context.analyses.range(operand).low;
    let steps = (least > 0.0 && is_tiny(least)).then(|| steps_behind(context, operand))?;
    let constants = |step: Value| shader[step].args.iter().filter_map(|&arg| shader.code.as_float(arg));
    let is_guard = |&step: &Value| {
        matches!(shader[step].op, Op::FAdd | Op::FMax) && constants(step).any(|it| it > 0.0 && it < 0.01)
    };
    let is_reported = steps.iter().any(|&step| constants(step).any(is_tiny));
    let last_guard = steps.iter().position(is_guard).filter(|_| !is_reported)?;
    let message = format!("the guards in this divisor multiply to a least value that is too small: {}", fate(least));
    let lint = widen_all(context, at_step(context, inverse, message), &steps[..=last_guard]);
    Some(guess(lint, "that the guarded values are zero together"))
}

/// Two values that are each kept above a floor, and whose product goes into a divisor.
fn shrunk_floors(context: &Context, inverse: Value, operand: Value) -> Option<Lint> {
    let shader = context.shader;
    let least = |step: Value| context.analyses.range(step).low;
    let has_floor = |&factor: &Value| shader[factor].op == Op::FMax && least(factor) >= HALF_MIN;
    let is_shrunk = |&step: &Value| {
        let inst = &shader[step];
        inst.op == Op::FMul && inst.ty.is_half() && inst.args.iter().all(has_floor) && is_tiny(least(step))
    };
    let steps = can_vanish(context, operand).then(|| steps_behind(context, operand))?;
    let product = steps.iter().position(is_shrunk)?;
    let message = format!("the floors in this divisor multiply to too little: {}", fate(least(steps[product])));
    let lint = widen_all(context, at_step(context, inverse, message), &steps[..=product]);
    Some(guess(lint, "that both values are at their floors together"))
}

/// The GGX distribution divides by the square of `c * c * (a2 - 1) + 1`, which is `a2` where the highlight peaks.
fn specular_peak(context: &Context, divisor: Value) -> Option<Lint> {
    let (shader, code) = (context.shader, &context.shader.code);
    let is_one_less = |value: Value| code.orders(value, Op::FAdd).any(|(_, term)| code.as_float(term) == Some(-1.0));
    let factors_of = |product: Value| leaves(shader, product, Op::FMul, |_| true);
    let is_peak_term = |term: Value| {
        code.orders(term, Op::FAdd).any(|(product, one)| {
            let factors = factors_of(product);
            let has_square = (1..factors.len()).any(|at| factors[..at].contains(&factors[at]));
            code.as_float(one) == Some(1.0) && has_square && factors.iter().any(|&factor| is_one_less(factor))
        })
    };
    let factors = factors_of(divisor);
    let is_squared = |term: &&Value| factors.iter().filter(|other| other == term).count() == 2;
    let term = *factors.iter().filter(is_squared).find(|&&term| is_peak_term(term))?;
    if !can_vanish(context, divisor) || context.analyses.reach(divisor).is_some_and(|it| it.range.low >= HALF_MIN) {
        return None;
    }
    let message = "the divisor of this GGX term is below 6.1e-5 at the highlight once the roughness is under 0.3";
    let mut steps = slice(context, term, |step| scales_or_shifts(shader[step].op) && !shader.site_of(step).mixes_lanes);
    steps.insert(0, divisor);
    let lint = widen_all(context, Lint::at_expression(divisor, message), &steps);
    Some(guess(lint.note("FP16 may flush it to zero, which gives black or white specks"), "from the form of the term"))
}

/// A derivative is the change over one pixel, so a product of four is far below what FP16 holds.
fn squared_slopes(context: &Context, inverse: Value, operand: Value) -> Option<Lint> {
    if slope_degree(context, operand, MAX_SLOPE_DEPTH) < 4 {
        return None;
    }
    let message = "this 16-bit length is a product of four derivatives, which falls below 6.1e-5 close to a surface";
    let lint = widen_all(context, at_step(context, inverse, message.to_owned()), &steps_and_slopes(context, operand));
    Some(unproven(lint).note("this is a guess that the values change by under 0.1 from one pixel to the next"))
}

fn steps_and_slopes(context: &Context, operand: Value) -> Vec<Value> {
    let shader = context.shader;
    let has_slope = |step: Value| slope_degree(context, step, MAX_SLOPE_DEPTH) > 0;
    let steps = slice(context, operand, has_slope);
    let is_differentiated = |step: Value| {
        context.analyses.graph.users(step).iter().any(|&user| matches!(shader[user].op, Op::Derivative(_)))
    };
    steps.into_iter().filter(|&step| has_slope(step) || is_differentiated(step)).collect()
}

/// How many derivatives are multiplied in `value`. The terms of a sum are alike, so the first stands for all.
fn slope_degree(context: &Context, value: Value, depth: u32) -> u32 {
    let inst = &context.shader[value];
    let of = |operand: usize| slope_degree(context, inst.args[operand], depth - 1);
    match inst.op {
        Op::Derivative(_) => 1,
        _ if depth == 0 => 0,
        Op::FMul if inst.args[0] == inst.args[1] => 2 * of(0),
        Op::FMul => of(0) + of(1),
        Op::FAdd | Op::FMax if context.shader[inst.args[1]].op.is_literal() => 0,
        Op::FAdd | Op::FMax | Op::FNeg | Op::FAbs | Op::Convert => of(0),
        _ => 0,
    }
}
