//! Replaces special functions with cheaper equivalents, as drivers do.

use super::emitter::Emitter;
use crate::ir::*;

/// Whole powers up to this one become multiplications.
const MAX_EXPANDED_POWER: f64 = 8.0;

pub fn run(shader: &mut Shader) -> bool {
    let mut body = std::mem::take(&mut shader.code.body);
    let mut emitter = Emitter::new(&mut shader.code);
    body.for_each_block_mut(&mut |block| emitter.rewrite(block, reduce));
    shader.code.body = body;
    true
}

fn reduce(emitter: &mut Emitter, value: Value) -> Option<Value> {
    let inst = emitter.code[value].clone();
    let first = *inst.args.first().filter(|_| !inst.exact)?;
    let inner = emitter.code[first].clone();
    match inst.op {
        Op::Rcp if inner.op == Op::Sqrt => Some(emitter.emit(Op::Rsqrt, &inner.args)),
        Op::Rcp if inner.op == Op::Rcp => Some(inner.args[0]),
        Op::Pow => Some(match emitter.code.as_float(inst.args[1]) {
            Some(0.5) => emitter.emit(Op::Sqrt, &[first]),
            Some(-0.5) => emitter.emit(Op::Rsqrt, &[first]),
            Some(-1.0) => emitter.emit(Op::Rcp, &[first]),
            Some(power) if power.fract() == 0.0 && (1.0..=MAX_EXPANDED_POWER).contains(&power) => {
                whole_power(emitter, first, power as u32)
            }
            _ => {
                let logarithm = emitter.emit(Op::Log2, &[first]);
                let scaled = emitter.emit(Op::FMul, &[logarithm, inst.args[1]]);
                emitter.emit(Op::Exp2, &[scaled])
            }
        }),
        _ => None,
    }
}

fn whole_power(emitter: &mut Emitter, base: Value, power: u32) -> Value {
    if power == 1 {
        return base;
    }
    let root = whole_power(emitter, base, power / 2);
    let square = emitter.emit(Op::FMul, &[root, root]);
    if power % 2 == 0 { square } else { emitter.emit(Op::FMul, &[square, base]) }
}
