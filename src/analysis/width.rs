//! Which floats have a reason to stay at 32 bits: their use, their range, or where they come from.

use rustc_hash::FxHashSet;

use super::ranges::facts::sampled;
use super::ranges::{HALF_MAX, half_step, is_tiny};
use super::{Analyses, Feeds, Range, names};
use crate::ir::*;

/// From here on FP16 has no fraction left.
const LARGE: f64 = 1024.0;
/// A result within this bound is a colour, a weight or a direction, whatever it was computed from.
const SMALL: f64 = 4.0;

pub fn analyze(shader: &Shader, analyses: &Analyses) -> ValueMap<bool> {
    let mut wide = ValueMap::new(&shader.code, false);
    let mut pending: Vec<Value> =
        shader.code.iter().map(|(value, _)| value).filter(|&value| is_wide_itself(shader, analyses, value)).collect();
    pending.iter().for_each(|&value| wide[value] = true);
    while let Some(value) = pending.pop() {
        for &user in analyses.graph.users(value) {
            let inst = &shader[user];
            let inherits = (inst.op.is_arithmetic() || inst.op == Op::Param)
                && inst.ty.is_full_float()
                && (analyses.range(user).magnitude() > SMALL || inst.op == Op::Rcp);
            if inherits && !std::mem::replace(&mut wide[user], true) {
                pending.push(user);
            }
        }
    }
    wide
}

fn is_wide_itself(shader: &Shader, analyses: &Analyses, value: Value) -> bool {
    let (inst, feeds) = (&shader[value], analyses.feeds(value));
    // A declared range outweighs a guess from a name.
    let is_open = analyses.range(value).magnitude() > SMALL;
    match inst.op {
        _ if !inst.ty.is_full_float() || inst.op == Op::Undefined => false,
        Op::Const(_) => is_beyond_half(shader, analyses, value),
        _ if !feeds.is_only_color() || is_beyond_half(shader, analyses, value) => true,
        Op::Load(address) => {
            let variable = &shader[address.variable];
            variable.builtin.is_some_and(|builtin| builtin != spirv::BuiltIn::PointCoord)
                || (is_open && names::suggests_full_precision(variable))
                || (is_open && feeds.contains(Feeds::NORMALIZE) && names::suggests_scene_vector(variable))
        }
        Op::Extract(_) => sampled(shader, inst).is_some_and(|(texture, _)| match texture.declared.texture.format {
            Some(format) => format.channel_bits > if format.encoding == Encoding::Float { 16 } else { 11 },
            None => names::suggests_data_texture(texture),
        }),
        Op::ToFloat(_) | Op::Bitcast => true,
        _ => false,
    }
}

/// Whether ranges show that `value` is too large, too small, or too narrow a band far from zero.
fn is_beyond_half(shader: &Shader, analyses: &Analyses, value: Value) -> bool {
    let range = analyses.range(value);
    let size = range.magnitude();
    let is_band = size > SMALL && range.low < range.high && range.high - range.low < 255.0 * half_step(size);
    let is_large = || analyses.leaves(value, Range::new(-LARGE, LARGE)).is_some();
    is_tiny(size) || (size.is_finite() && size > HALF_MAX) || is_band || (!shader[value].op.is_literal() && is_large())
}

/// An operation has the highest precision of its operands, and a constant has none.
pub fn lowering_harms(shader: &Shader, analyses: &Analyses, values: &[Value]) -> bool {
    let mut lowered: FxHashSet<Value> = values.iter().copied().collect();
    let mut pending = values.to_vec();
    while let Some(value) = pending.pop() {
        let constants = shader[value].args.iter().filter(|&&arg| shader.code.as_float(arg).is_some());
        if constants.chain([&value]).any(|&part| is_beyond_half(shader, analyses, part)) {
            return true;
        }
        for &user in analyses.graph.users(value) {
            let is_narrow =
                |arg: &Value| !shader[*arg].ty.is_full_float() || shader[*arg].op.is_literal() || lowered.contains(arg);
            let follows = shader[user].op.is_arithmetic() && shader[user].ty.is_full_float();
            if follows && shader[user].args.iter().all(is_narrow) && lowered.insert(user) {
                pending.push(user);
            }
        }
    }
    false
}
