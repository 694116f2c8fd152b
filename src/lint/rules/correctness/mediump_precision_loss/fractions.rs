//! `fract`, `mod`, `floor` and `sin` of a 16-bit value that is too large to keep a fraction.

use rustc_hash::FxHashSet;
use spirv::GlslStd450Op as Glsl;

use super::super::paths::{scales_or_shifts, slice};
use super::super::reasoning::{function_name, guess as mark_as_guess, hedge, premise};
use super::super::remedy::widen;
use super::super::{Context, Level, Lint};
use super::{COARSE, Findings};
use crate::analysis::Range;
use crate::analysis::ranges::reach::Reach;
use crate::analysis::ranges::{figure, half_step};
use crate::ir::{Inst, Op, Value};

/// From here FP16 has two steps in a unit.
const BROKEN: f64 = 512.0;
/// From here it has no fraction, so even a whole part comes out wrong.
const WHOLE: f64 = 1024.0;
/// An assumed range must pass the threshold by this factor.
const MARGIN_FOR_GUESSES: f64 = 2.0;

/// An operation that needs the fraction or the exact whole part of its argument.
struct Periodic {
    value: Value,
    /// The argument, then the steps that scale and shift it.
    steps: Vec<Value>,
}

pub fn is_periodic(op: Op) -> bool {
    matches!(op, Op::Round(_) | Op::Sin | Op::Cos)
}

pub fn name(context: &Context, value: Value) -> &'static str {
    function_name(context, value).unwrap_or("mod")
}

fn all<'a>(context: &'a Context) -> impl Iterator<Item = Periodic> + 'a {
    let shader = context.shader;
    let with_steps = |(value, inst): (Value, &Inst)| Periodic {
        value,
        steps: slice(context, inst.args[0], |step| scales_or_shifts(shader[step].op)),
    };
    let all = shader.code.iter().filter(|(_, inst)| is_periodic(inst.op)).map(with_steps);
    all.filter(|periodic| periodic.steps.iter().any(|&step| shader[step].ty.is_half()))
}

/// What known ranges show.
pub(super) fn shown(findings: &mut Findings) {
    let context = findings.context;
    let mut reported = FxHashSet::default();
    for periodic in all(context) {
        // In `fract(sin(x) * k)`, one remedy serves both.
        if periodic.steps.iter().any(|step| reported.contains(step)) {
            reported.insert(periodic.value);
        } else if let Some(lint) = by_range(context, &periodic, false) {
            reported.insert(periodic.value);
            findings.add(periodic.value, lint);
        }
    }
}

/// What assumed ranges show, and the large factor of a hash.
pub(super) fn guess(findings: &mut Findings) {
    let context = findings.context;
    for periodic in all(context) {
        if findings.is_spoilt[periodic.value] {
            continue;
        }
        match by_range(context, &periodic, true).or_else(|| by_large_factor(context, &periodic)) {
            // The remedy has been given.
            Some(lint) if findings.lints.iter().any(|earlier| earlier.help == lint.help) => {
                findings.spoil(periodic.value)
            }
            Some(lint) => findings.add(periodic.value, lint),
            None => {}
        }
    }
}

fn keeps_fraction(context: &Context, value: Value) -> bool {
    let site = context.shader.site_of(value);
    !matches!(site.builtin, Some(Glsl::Floor | Glsl::Ceil | Glsl::Trunc | Glsl::Round | Glsl::RoundEven))
}

fn by_range(context: &Context, &Periodic { value, ref steps }: &Periodic, may_assume: bool) -> Option<Lint> {
    let (shader, analyses) = (context.shader, context.analyses);
    let margin = if may_assume { MARGIN_FOR_GUESSES } else { 1.0 };
    let limit = if keeps_fraction(context, value) { context.threshold(COARSE) * margin } else { WHOLE };
    let limits = Range::new(-limit, limit);
    let is_wanted = |reach: &Reach| may_assume || !reach.is_assumed;
    let reach = analyses.operand_likely_leaves(value, limits).filter(is_wanted)?;
    // The 16-bit value that is too coarse, and its size.
    let as_carrier = |&step: &Value| {
        // Drivers give a built-in at full precision to a highp operation.
        let is_builtin = shader.accessed(step).is_some_and(|variable| variable.builtin.is_some());
        let is_argument = step == steps[0];
        if !shader[step].ty.is_half() || (is_builtin && !is_argument) {
            return None;
        }
        let own_reach = if is_argument { reach } else { analyses.likely_leaves(step, limits).filter(is_wanted)? };
        Some((step, own_reach.range.magnitude()))
    };
    let (carrier, size) = steps.iter().find_map(as_carrier)?;
    if is_exact(context, carrier, steps) {
        return None;
    }
    let size = size.min(reach.range.magnitude());
    let lint = widen(context, describe(context, value, size, reach), carrier);
    let is_mild = size < BROKEN && !reach.is_assumed && !reach.is_shifted;
    Some(if is_mild { lint.level(Level::Warning) } else { hedge(context, value, lint, reach) })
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

fn describe(context: &Context, value: Value, size: f64, reach: Reach) -> Lint {
    let name = name(context, value);
    let subject = format!(
        "the {} `{}`",
        if name == "mod" { "quotient inside" } else { "argument of" },
        context.dialect().name(name)
    );
    let fraction = match size {
        _ if size >= WHOLE => "no fraction".to_owned(),
        _ => format!("steps of {}", figure(half_step(size))),
    };
    let (premise, extreme) = (premise(context, value, reach), figure(reach.range.extreme()));
    Lint::at_name(value, &[name], format!("{premise}{subject} reaches {extreme}, where FP16 has {fraction}"))
}

fn by_large_factor(context: &Context, &Periodic { value, ref steps }: &Periodic) -> Option<Lint> {
    let (shader, analyses, argument) = (context.shader, context.analyses, steps[0]);
    let is_open = analyses.reach(argument).is_none() && analyses.range(argument).magnitude() > COARSE;
    if !keeps_fraction(context, value) || !shader[argument].ty.is_half() || !is_open {
        return None;
    }
    let mut factors = shader.code.orders(argument, Op::FMul).filter_map(|(_, factor)| shader.code.as_float(factor));
    let factor = factors.find(|factor| factor.abs() >= WHOLE)?;
    let name = name(context, value);
    let (called, factor) = (context.dialect().name(name), figure(factor));
    let message = format!("`{called}` takes a 16-bit value times {factor}, and FP16 has no fraction past 1024");
    Some(mark_as_guess(widen(context, Lint::at_name(value, &[name], message), argument), "that the value comes near 1"))
}
