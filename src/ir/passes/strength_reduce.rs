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
    split_index(emitter.code, value);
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

/// `a[i + 1]` becomes `a[i]` at an offset, so that it can merge with its neighbours.
fn split_index(code: &mut Code, access: Value) {
    let indices: Vec<(Value, Value)> = code[access].indices().collect();
    for (position, (mut index, stride)) in indices.into_iter().enumerate() {
        let (mut stride, mut distance) = (code.as_bits(stride).unwrap_or(0), 0u64);
        while let (op @ (Op::IAdd | Op::IMul), &[base, operand]) = (code[index].op, &code[index].args[..]) {
            let Some(bits) = code.as_bits(operand) else { break };
            let scaled = (eval::sign_extend((bits, code[operand].ty)) as u64).wrapping_mul(stride);
            (stride, distance) =
                if op == Op::IMul { (scaled, distance) } else { (stride, distance.wrapping_add(scaled)) };
            index = base;
        }
        let stride = code.int(Type::I64, stride);
        let inst = &mut code[access];
        let first = inst.op.data_operands() + 2 * position;
        (inst.args[first], inst.args[first + 1]) = (index, stride);
        if let Op::Load(address) | Op::Store(address) | Op::Atomic(address) = &mut inst.op {
            address.offset = address.offset.wrapping_add(distance);
        }
    }
}

fn whole_power(emitter: &mut Emitter, base: Value, power: u32) -> Value {
    if power == 1 {
        return base;
    }
    let root = whole_power(emitter, base, power / 2);
    let square = emitter.emit(Op::FMul, &[root, root]);
    if power.is_multiple_of(2) { square } else { emitter.emit(Op::FMul, &[square, base]) }
}
