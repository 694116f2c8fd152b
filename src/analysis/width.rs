//! Which floats have a reason to stay at 32 bits: their use, their range, or where they come from.

use super::ranges::{HALF_MAX, HALF_MIN};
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
    // An operation is only wide if an operand is, so what overflows keeps its operands wide too.
    let overflows = |&value: &Value| {
        shader[value].ty.is_full_float() && analyses.leaves(value, Range::new(-HALF_MAX, HALF_MAX)).is_some()
    };
    let mut causes: Vec<Value> = pending.iter().copied().filter(overflows).collect();
    pending.iter().for_each(|&value| wide[value] = true);
    let mut seen = ValueMap::new(&shader.code, false);
    while let Some(value) = causes.pop() {
        let is_large = analyses.range(value).magnitude() > SMALL && !shader[value].op.is_literal();
        if is_large && shader[value].ty.is_full_float() && !std::mem::replace(&mut seen[value], true) {
            wide[value] = true;
            causes.extend(analyses.graph.inputs(value));
        }
    }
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
    let inst = &shader[value];
    let (size, feeds) = (analyses.range(value).magnitude(), analyses.feeds(value));
    match inst.op {
        _ if !inst.ty.is_full_float() || inst.op == Op::Undefined => false,
        Op::Const(_) => size > HALF_MAX || (size > 0.0 && size < HALF_MIN),
        _ if !feeds.is_only_color() || (size.is_finite() && size > HALF_MAX) => true,
        _ if size > LARGE && analyses.reach(value).is_some_and(|reach| reach.range.magnitude() > LARGE) => true,
        Op::Load(address) => {
            let variable = &shader[address.variable];
            variable.builtin.is_some_and(|builtin| builtin != spirv::BuiltIn::PointCoord)
                || names::suggests_full_precision(variable)
                || (feeds.contains(Feeds::NORMALIZE) && names::suggests_scene_vector(variable))
        }
        Op::Extract(_) => {
            let source = &shader[inst.args[0]];
            matches!(source.op, Op::Texture(_))
                && shader.accessed(source.args[0]).is_some_and(names::suggests_data_texture)
        }
        Op::ToFloat(_) | Op::Bitcast => true,
        _ => false,
    }
}
