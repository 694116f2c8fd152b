use rustc_hash::FxHashSet;
use spirv::GlslStd450Op as Glsl;

use super::reasoning::{function_name, guess, hedge, premise, slice};
use super::{Context, Level, Lint};
use crate::analysis::ranges::reach::Reach;
use crate::analysis::ranges::{figure, half_step};
use crate::analysis::{Range, names};
use crate::ir::{Op, Value};
use crate::lint::requalify::{raise, to_widen};

/// From here FP16 has eight steps in a unit, which show as bands.
const COARSE: f64 = 128.0;
/// From here it has two.
const BROKEN: f64 = 512.0;
/// From here it has no fraction, so even a whole part comes out wrong.
const WHOLE: f64 = 1024.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let mut spoiled = FxHashSet::default();
    let mut lints = Vec::new();
    for (value, inst) in shader.code.iter().filter(|(_, inst)| matches!(inst.op, Op::Round(_) | Op::Sin | Op::Cos)) {
        let steps = slice(context, inst.args[0], |step| is_linear(shader[step].op));
        // In `fract(sin(x) * k)`, one remedy serves both.
        if steps.iter().any(|step| spoiled.contains(step)) {
            spoiled.insert(value);
            continue;
        }
        if let Some((lint, carrier)) = shown(context, value, &steps).or_else(|| guessed(context, value, &steps)) {
            spoiled.insert(value);
            lints.push(raise(context, lint, &to_widen(context, carrier)));
        }
    }
    lints
}

fn is_linear(op: Op) -> bool {
    matches!(op, Op::FAdd | Op::FMul | Op::FNeg | Op::FAbs | Op::Convert)
}

fn name(context: &Context, value: Value) -> String {
    function_name(context, value).unwrap_or_else(|| "mod".to_owned())
}

fn keeps_fraction(context: &Context, value: Value) -> bool {
    let site = context.shader.site_of(value);
    !matches!(site.builtin, Some(Glsl::Floor | Glsl::Ceil | Glsl::Trunc | Glsl::Round | Glsl::RoundEven))
}

/// The finding that ranges support, and the 16-bit value that is too coarse.
fn shown(context: &Context, value: Value, steps: &[Value]) -> Option<(Lint, Value)> {
    let (shader, analyses) = (context.shader, context.analyses);
    let limit = if keeps_fraction(context, value) { context.threshold(COARSE) } else { WHOLE };
    let argument = steps[0];
    if !steps.iter().any(|&step| shader[step].ty.is_half()) || analyses.range(argument).magnitude() <= limit {
        return None;
    }
    let reach = analyses.operand_reach(value).filter(|reach| reach.range.magnitude() > limit)?;
    let is_carrier = |step: &Value| {
        let is_builtin = shader.accessed(*step).is_some_and(|variable| variable.builtin.is_some());
        // Drivers give a built-in at full precision to a highp operation.
        let is_large = || analyses.leaves(*step, Range::new(-limit, limit)).is_some();
        shader[*step].ty.is_half() && (*step == argument || (!is_builtin && is_large()))
    };
    let carrier = steps.iter().copied().find(is_carrier)?;
    let size = reach.range.magnitude().min(analyses.reach(carrier).unwrap_or(reach).range.magnitude());
    (!is_exact(context, carrier, steps)).then(|| (report(context, value, size, reach), carrier))
}

/// Whole numbers up to 2048 are exact, and stay so under a power of two, as in `mod(floor(x), 2.0)`.
fn is_exact(context: &Context, carrier: Value, steps: &[Value]) -> bool {
    let shader = context.shader;
    let is_power_of_two = |factor: f64| factor.abs().log2().fract() == 0.0;
    let keeps_whole = |&step: &Value| match (shader[step].op, shader[step].args.get(1)) {
        (Op::FMul, Some(&factor)) => shader.code.as_float(factor).is_some_and(is_power_of_two),
        (Op::Round(_) | Op::ToFloat(_), _) => context.analyses.leaves(step, Range::new(-2048.0, 2048.0)).is_none(),
        (op, _) => matches!(op, Op::Convert | Op::FNeg | Op::FAbs),
    };
    steps.iter().skip_while(|&&step| step != carrier).all(keeps_whole)
}

fn report(context: &Context, value: Value, size: f64, reach: Reach) -> Lint {
    let name = name(context, value);
    let subject =
        if name == "mod" { "the quotient inside `mod`".to_owned() } else { format!("the argument of `{name}`") };
    let fraction = match size {
        _ if size >= WHOLE => "no fraction".to_owned(),
        _ => format!("steps of {}", figure(half_step(size))),
    };
    let (premise, extreme) = (premise(context, value), figure(reach.range.extreme()));
    let lint =
        Lint::at_name(value, &[&name], format!("{premise}{subject} reaches {extreme}, where FP16 has {fraction}"));
    if size < BROKEN { lint.level(Level::Warning) } else { hedge(context, value, lint, reach) }
}

/// With no range to go by: a clock, by its name, or the large factor of a hash.
fn guessed(context: &Context, value: Value, steps: &[Value]) -> Option<(Lint, Value)> {
    let (shader, analyses) = (context.shader, context.analyses);
    let argument = &shader[steps[0]];
    let is_open = |step: &&Value| shader[**step].ty.is_half() && analyses.reach(**step).is_none();
    if !keeps_fraction(context, value) || analyses.range(steps[0]).magnitude() <= COARSE {
        return None;
    }
    let name = name(context, value);
    let is_clock = |step: &Value| analyses.range(*step).magnitude() > COARSE;
    let clock = steps
        .iter()
        .filter(is_open)
        .filter(|step| is_clock(step))
        .find_map(|&step| Some((shader.accessed(step).filter(|variable| names::suggests_clock(variable))?, step)));
    if let Some((clock, load)) = clock {
        let message =
            format!("`{}` looks like a clock, and FP16 counts in half seconds after nine minutes", clock.name);
        return Some((guess(Lint::at_name(value, &[&name], message), "from its name"), load));
    }
    let factor = argument.args.get(1).filter(|_| argument.op == Op::FMul && is_open(&&steps[0]));
    let factor = shader.code.as_float(*factor?).filter(|factor| factor.abs() >= WHOLE)?;
    let message = format!("`{name}` takes a 16-bit value times {}, and FP16 has no fraction past 1024", figure(factor));
    Some((guess(Lint::at_name(value, &[&name], message), "that the value comes near 1"), steps[0]))
}
