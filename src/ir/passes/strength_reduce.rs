//! Replaces special functions with cheaper equivalents, as drivers do.

use crate::ir::edit::{self, Editor};
use crate::ir::*;

/// Whole powers up to this one become multiplications.
const MAX_EXPANDED_POWER: f64 = 8.0;

pub fn run(shader: &mut Shader) -> bool {
    let mut accesses = Vec::new();
    shader.code.body.for_each_inst(&mut |value| accesses.extend(shader[value].is_indexed().then_some(value)));
    accesses.iter().for_each(|&access| split_index(&mut shader.code, access));
    edit::substitute(shader, |code, value| matches!(code[value].op, Op::Rcp | Op::Pow), reduce) || !accesses.is_empty()
}

fn reduce(editor: &mut Editor, value: Value) -> Option<Value> {
    let inst = editor.code[value].clone();
    let first = *inst.args.first().filter(|_| !inst.exact)?;
    let inner = editor.code[first].clone();
    match inst.op {
        Op::Rcp if inner.op == Op::Sqrt => Some(editor.emit(Op::Rsqrt, &inner.args)),
        Op::Rcp if inner.op == Op::Rcp => Some(inner.args[0]),
        Op::Pow => Some(match editor.code.as_float(inst.args[1]) {
            Some(0.5) => editor.emit(Op::Sqrt, &[first]),
            Some(-0.5) => editor.emit(Op::Rsqrt, &[first]),
            Some(-1.0) => editor.emit(Op::Rcp, &[first]),
            Some(power) if power.fract() == 0.0 && (1.0..=MAX_EXPANDED_POWER).contains(&power) => {
                whole_power(editor, first, power as u32)
            }
            _ => {
                let logarithm = editor.emit(Op::Log2, &[first]);
                let scaled = editor.emit(Op::FMul, &[logarithm, inst.args[1]]);
                editor.emit(Op::Exp2, &[scaled])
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

fn whole_power(editor: &mut Editor, base: Value, power: u32) -> Value {
    if power == 1 {
        return base;
    }
    let root = whole_power(editor, base, power / 2);
    let square = editor.emit(Op::FMul, &[root, root]);
    if power.is_multiple_of(2) { square } else { editor.emit(Op::FMul, &[square, base]) }
}
