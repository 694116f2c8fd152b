//! A clock grows for as long as the program runs, so at 16 bits an animation stutters and then stops.

use std::collections::BTreeMap;

use super::super::Lint;
use super::super::paths::{NarrowedUse, narrowed_uses, scales_or_shifts};
use super::super::reasoning::guess as mark_as_guess;
use super::super::remedy::widen_all;
use super::fractions::{is_periodic, name};
use super::{COARSE, Context, Findings};
use crate::analysis::names;
use crate::analysis::patterns::slices;
use crate::analysis::threads::derived_through;
use crate::ir::{Kind, Op, Storage, Value, Variable, VariableId};

pub(super) fn guess(findings: &mut Findings) {
    let (context, shader) = (findings.context, findings.context.shader);
    let mut by_clock = BTreeMap::<VariableId, Vec<NarrowedUse>>::new();
    for (load, inst) in shader.code.iter() {
        let Op::Load(address) = inst.op else { continue };
        if is_open_clock(context, load) {
            let uses = narrowed_uses(context, load, |step| carries_time(context, step));
            let needs_fraction = |it: &NarrowedUse| !findings.is_spoilt[it.user] && animates(context, it);
            by_clock.entry(address.variable).or_default().extend(uses.into_iter().filter(needs_fraction));
        }
    }
    for (clock, uses) in by_clock {
        let Some(first) = context.first_in_source(uses.iter().map(|it| it.user)) else { continue };
        findings.lints.push(report(context, &shader[clock], first, &uses));
        uses.iter().for_each(|it| findings.spoil(it.user));
    }
}

fn is_open_clock(context: &Context, load: Value) -> bool {
    let is_clock = |it: &Variable| matches!(it.storage, Storage::Uniform | Storage::Input) && names::suggests_clock(it);
    context.shader.accessed(load).is_some_and(is_clock)
        && context.analyses.reach(load).is_none()
        && context.analyses.range(load).magnitude() > COARSE
}

/// A value that is wrapped or clamped has left the growing part behind.
fn carries_time(context: &Context, step: Value) -> bool {
    let op = context.shader[step].op;
    let passes_on = scales_or_shifts(op) || matches!(op, Op::ToFloat(_) | Op::Select | Op::Param);
    passes_on && context.analyses.range(step).magnitude() > COARSE
}

/// A wave, a cycle or a scrolling texture.
fn animates(context: &Context, found: &NarrowedUse) -> bool {
    let user = &context.shader[found.user];
    match user.op {
        Op::Texture(texture) => user.args[texture.coordinate_operands()].contains(&found.operand),
        op => is_periodic(op),
    }
}

fn report(context: &Context, clock: &Variable, first: Value, uses: &[NarrowedUse]) -> Lint {
    let shader = context.shader;
    let limit = match clock.ty.kind == Kind::Int || names::suggests_frame_count(clock) {
        true => "skips frames after half a minute",
        false => "counts in half seconds after nine minutes",
    };
    let message = format!("`{}` looks like a clock, and FP16 {limit}", clock.name);
    let call = if is_periodic(shader[first].op) { name(context, first) } else { "texture" };
    let steps = steps_from_clock(context, clock, uses);
    mark_as_guess(widen_all(context, Lint::at_name(first, &[call], message), &steps), "from its name")
}

/// The values on the way from `clock` to `uses`, led by the first that is 16-bit.
fn steps_from_clock(context: &Context, clock: &Variable, uses: &[NarrowedUse]) -> Vec<Value> {
    let (shader, analyses) = (context.shader, context.analyses);
    let is_clock = |step: Value| shader.accessed(step).is_some_and(|it| std::ptr::eq(it, clock));
    let is_timed = derived_through(shader, analyses, is_clock, |step| carries_time(context, step));
    let is_needed = slices::backward(shader, analyses, uses.iter().map(|found| found.operand));
    let on_the_way = shader.code.iter().map(|(step, _)| step).filter(|&step| is_timed[step] && is_needed[step]);
    std::iter::once(uses[0].narrowed_at).chain(on_the_way).collect()
}
