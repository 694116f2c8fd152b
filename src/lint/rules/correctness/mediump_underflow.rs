use super::reasoning::constant_divisor;
use super::{Context, Lint};
use crate::analysis::ranges::{HALF_MIN, figure, is_tiny};
use crate::ir::{Comparison, Op, Value};
use crate::lint::requalify::{narrow_holders, raise, to_widen};

/// Half of the smallest FP16 denormal. Anything below rounds to zero.
const VANISHES: f64 = 1.0 / (1 << 25) as f64;

pub fn check(context: &Context) -> Vec<Lint> {
    context
        .shader
        .code
        .iter()
        .filter_map(|(value, _)| guard(context, value).or_else(|| divisor(context, value)))
        .collect()
}

fn fate(number: f64) -> String {
    let fate =
        if number.abs() < VANISHES { "is zero in FP16" } else { "is below 6.1e-5, which FP16 may flush to zero" };
    format!("{} {fate}", figure(number))
}

fn divisor(context: &Context, value: Value) -> Option<Lint> {
    let number =
        constant_divisor(context, value).filter(|&number| is_tiny(number) && context.shader[value].ty.is_half())?;
    let lint = Lint::at_statement(value, format!("the divisor {}", fate(number)));
    Some(raise(context, lint, &to_widen(context, value)))
}

fn guard(context: &Context, value: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let tiny = |at: usize| shader.code.as_float(inst.args[at]).filter(|&number| is_tiny(number));
    let is_guard = matches!(inst.op, Op::FMax | Op::FAdd | Op::Select | Op::FCompare(_));
    let (at, number) = (0..inst.args.len()).filter(|_| is_guard).find_map(|at| Some((at, tiny(at)?)))?;
    let guarded = inst.args[if inst.op == Op::Select { 3 - at } else { 1 - at }];
    if inst.op != Op::Select && context.analyses.range(guarded).abs().low >= HALF_MIN {
        return None;
    }
    let (consequence, variables) = match (inst.op, at) {
        // `x < 0` misses zero, while `x <= 0` and `0 < x` still tell it apart.
        (Op::FCompare(Comparison::Less), 1) | (Op::FCompare(Comparison::LessEqual), 0)
            if number > 0.0 && shader[guarded].ty.is_half() =>
        {
            let own: Vec<_> = narrow_holders(context, guarded).collect();
            ("the test no longer catches zero", if own.is_empty() { to_widen(context, guarded) } else { own })
        }
        (Op::FCompare(_), _) => return None,
        _ => {
            let (narrow, consequence) = unguarded_use(context, value, None, 4)?;
            (consequence, to_widen(context, narrow))
        }
    };
    let lint =
        raise(context, Lint::at_statement(value, format!("the guard {}, so {consequence}", fate(number))), &variables);
    let help = format!("use a guard of 1e-4 or more, or {}", lint.help.as_deref().unwrap_or_default());
    Some(lint.help(help))
}

/// The first 16-bit value on the way from the guard to an operation that cannot take zero, and what happens there.
fn unguarded_use(context: &Context, value: Value, narrow: Option<Value>, depth: u32) -> Option<(Value, &'static str)> {
    let (shader, analyses) = (context.shader, context.analyses);
    let narrow = narrow.or(shader[value].ty.is_half().then_some(value));
    analyses.graph.users(value).iter().find_map(|&user| {
        let inst = &shader[user];
        let consequence = match inst.op {
            Op::Rcp | Op::Rsqrt => "this can still divide by zero",
            Op::Log2 => "this can still take the logarithm of zero",
            Op::Pow if inst.args[0] == value && analyses.range(inst.args[1]).low <= 0.0 => {
                "`pow` can still get a zero base"
            }
            // A root is far from tiny, so only what came before it counts.
            Op::Sqrt if narrow.is_none() => return None,
            Op::Convert | Op::FNeg | Op::FAbs | Op::FMin | Op::Saturate | Op::FMul | Op::Sqrt | Op::Param => {
                return unguarded_use(context, user, narrow, depth.checked_sub(1)?);
            }
            _ => return None,
        };
        Some((narrow?, consequence))
    })
}
