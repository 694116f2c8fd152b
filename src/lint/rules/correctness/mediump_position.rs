use spirv::{BuiltIn, GlslStd450Op};

use super::paths::{is_computed, slice};
use super::reasoning::is_narrow_frag_coord;
use super::remedy::{has_narrow_floats, widen_all};
use super::{Context, Lint};
use crate::analysis::names;
use crate::analysis::ranges::Linear;
use crate::ir::{Op, Storage, Value, Variable};

pub fn check(context: &Context) -> Vec<Lint> {
    if !has_narrow_floats(context) {
        return Vec::new();
    }
    [(BuiltIn::Position, "the position"), (BuiltIn::FragDepth, "the written depth")]
        .into_iter()
        .filter_map(|(builtin, output)| report(context, builtin, output))
        .collect()
}

fn report(context: &Context, builtin: BuiltIn, output: &str) -> Option<Lint> {
    let shader = context.shader;
    let stored = context.per_thread().filter(|&(value, inst)| {
        let is_output = |variable: &Variable| variable.storage == Storage::Output && variable.builtin == Some(builtin);
        matches!(inst.op, Op::Store(_)) && shader.accessed(value).is_some_and(is_output)
    });
    let is_float_step = |value: Value| is_computed(context, value) && shader[value].ty.is_float();
    let mut narrow = Vec::new();
    for (_, store) in stored {
        let written = shader.code.strip_modifiers(store.args[0]);
        let steps = slice(context, store.args[0], |step| is_float_step(step) && !shader[step].ty.is_half());
        let counts = |step: Value| match shader.code.strip_modifiers(step) == written {
            // The depth that the fragment has anyway, of which no declaration can give more.
            true if is_narrow_frag_coord(context, written) => false,
            true => builtin == BuiltIn::FragDepth || !is_corner_of_quad(context, written),
            false => matters(context, step),
        };
        narrow.extend(steps.into_iter().filter(|&step| shader[step].ty.is_half() && counts(step)));
    }
    let steps =
        narrow.iter().flat_map(|&last| slice(context, last, |step| is_float_step(step) && shader[step].ty.is_half()));
    let steps: Vec<Value> = steps.collect();
    let message = format!("{output} passes through 16 bits, which place it only to one part in 2048");
    let consequence = match builtin {
        BuiltIn::Position => "vertices jitter as the camera moves, and cracks open between meshes",
        _ => "a 24-bit depth buffer gets 11 bits, so surfaces flicker through each other",
    };
    let first = context.first_in_source(narrow)?;
    Some(widen_all(context, Lint::at_expression(first, message).note(consequence), &steps))
}

/// An attribute that is written unchanged, or moved by whole numbers as in `2.0 * corner - 1.0`.
fn is_corner_of_quad(context: &Context, written: Value) -> bool {
    let shader = context.shader;
    let Linear { terms, constant } = Linear::of(shader, written);
    let is_moved_attribute = |&(term, weight): &(Value, f64)| {
        shader.accessed(term).is_some_and(Variable::is_user_input) && weight.fract() == 0.0 && constant.fract() == 0.0
    };
    matches!(shader[written].op, Op::Load(_)) || matches!(&terms[..], [only] if is_moved_attribute(only))
}

/// Weights, directions, small offsets and texels lose nothing that shows once they enter 32-bit maths.
fn matters(context: &Context, value: Value) -> bool {
    let shader = context.shader;
    let is_place = |step: Value| {
        let is_matrix = |variable: &Variable| variable.scalars >= 16 && variable.components == 4 && !variable.is_array;
        shader.accessed(step).is_some_and(|variable| names::suggests_position(variable) || is_matrix(variable))
    };
    let limits = |step: Value| matches!(shader[step].op, Op::FMin | Op::FMax | Op::Convert);
    // Such data has no more bits to lose.
    if shader.site_of(value).builtin == Some(GlslStd450Op::UnpackHalf2x16) {
        return false;
    }
    if !is_computed(context, value) {
        return is_place(value);
    }
    let steps = slice(context, value, |step| is_computed(context, step) && (shader[step].ty.is_half() || limits(step)));
    let is_small_setting = |&factor: &Value| {
        let is_uniform = shader.accessed(factor).is_some_and(|it| it.storage == Storage::Uniform);
        is_uniform && context.analyses.range(factor).magnitude() <= 1.0
    };
    let is_scaled_down = shader[value].op == Op::FMul && shader[value].args.iter().any(is_small_setting);
    let is_displacement = (is_scaled_down || steps.iter().any(|&step| matches!(shader[step].op, Op::Extract(_))))
        && !steps.iter().any(|&step| is_place(step));
    let is_sign = matches!(shader[value].op, Op::FNeg | Op::FAbs);
    context.analyses.range(value).magnitude() > 1.0 && !is_displacement && !is_sign
}
