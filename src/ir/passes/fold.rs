//! Constant folding and algebraic identities, one instruction at a time.

use crate::ir::*;

pub enum Folded {
    /// The instruction equals this value.
    To(Value),
    /// The instruction was rewritten in place, and may fold further.
    Rewritten,
    Kept,
}

pub fn fold(code: &mut Code, variables: &[Variable], inst: &mut Inst) -> Folded {
    if let Some(constant) = code.evaluate(inst) {
        return Folded::To(constant);
    }
    if inst.op.is_commutative() {
        let rank = |value: Value| (code[value].op.is_literal(), value);
        if rank(inst.args[0]) > rank(inst.args[1]) {
            inst.args.swap(0, 1);
        }
    }
    let folded = match inst.op {
        Op::Copy => Some(Folded::To(inst.args[0])),
        Op::Load(_) | Op::Store(_) | Op::Atomic(_) => access(code, variables, inst),
        Op::Select => select(code, inst),
        Op::Derivative(_) if code[inst.args[0]].op.is_literal() => Some(Folded::To(code.float(inst.ty, 0.0))),
        op if !op.is_arithmetic() => None,
        _ if inst.args.iter().all(|&arg| code[arg].op == Op::Undefined) => Some(Folded::To(code.undefined(inst.ty))),
        Op::ICompare(..) | Op::FCompare(_) => comparison(code, inst),
        Op::Bitcast if code[inst.args[0]].op == Op::Bitcast => {
            let original = code[inst.args[0]].args[0];
            (code[original].ty.kind == inst.ty.kind).then_some(Folded::To(original))
        }
        _ if inst.ty.is_float() => float(code, inst),
        _ => integer(code, inst),
    };
    folded.unwrap_or(Folded::Kept)
}

fn rewrite(inst: &mut Inst, op: Op, args: &[Value]) -> Option<Folded> {
    (inst.op, inst.args) = (op, copy_values(args));
    Some(Folded::Rewritten)
}

/// The operand of `value`, if `op` computes it.
fn operand_of(code: &Code, value: Value, op: Op) -> Option<Value> {
    (code[value].op == op).then(|| code[value].args[0])
}

fn access(code: &mut Code, variables: &[Variable], inst: &mut Inst) -> Option<Folded> {
    let constant = |(position, (index, stride)): (usize, (Value, Value))| {
        let number = eval::sign_extend((code.as_bits(index)?, code[index].ty));
        Some((position, (number as u64).wrapping_mul(code.as_bits(stride)?)))
    };
    let found = inst.indices().enumerate().find_map(constant);
    if let Some((position, distance)) = found {
        let first = inst.op.data_operands() + 2 * position;
        inst.args.drain(first..first + 2);
        if let Op::Load(address) | Op::Store(address) | Op::Atomic(address) = &mut inst.op {
            address.offset = address.offset.wrapping_add(distance);
        }
        return Some(Folded::Rewritten);
    }
    let address = inst.op.address()?;
    let variable = &variables[address.variable.index()];
    match inst.op {
        Op::Load(_) if variable.storage == Storage::Table && !inst.is_indexed() => {
            let literal = variable.table.get(&address.offset).map_or(Op::Undefined, |&bits| Op::Const(bits));
            Some(Folded::To(code.literal(literal, inst.ty)))
        }
        _ => None,
    }
}

fn select(code: &mut Code, inst: &mut Inst) -> Option<Folded> {
    let [condition, on_true, on_false] = inst.args[..] else { return None };
    if let Some(bits) = code.as_bits(condition) {
        return Some(Folded::To(if bits != 0 { on_true } else { on_false }));
    }
    if on_true == on_false || code[on_false].op == Op::Undefined {
        return Some(Folded::To(on_true));
    }
    if code[on_true].op == Op::Undefined {
        return Some(Folded::To(on_false));
    }
    if let Some(inverse) = operand_of(code, condition, Op::Not) {
        return rewrite(inst, Op::Select, &[inverse, on_false, on_true]);
    }
    for side in [1, 2] {
        let inner = &code[inst.args[side]];
        if inner.op == Op::Select && inner.args[0] == condition {
            inst.args[side] = inner.args[side];
            return Some(Folded::Rewritten);
        }
    }
    if inst.ty != Type::BOOL {
        return None;
    }
    let known = |side: Value, truth: bool| if side == condition { Some(truth.into()) } else { code.as_bits(side) };
    match (known(on_true, true), known(on_false, false)) {
        (Some(0), Some(1)) => rewrite(inst, Op::Not, &[condition]),
        (Some(1), _) => rewrite(inst, Op::Or, &[condition, on_false]),
        (_, Some(0)) => rewrite(inst, Op::And, &[condition, on_true]),
        _ => None,
    }
}

/// Sees through a bool that was turned into a number and is tested again.
fn comparison(code: &mut Code, inst: &mut Inst) -> Option<Folded> {
    let side = (0..2).find(|&side| code[inst.args[side]].op == Op::Select)?;
    let select = code[inst.args[side]].args.clone();
    let mut outcome = |choice: Value| {
        let mut test = inst.clone();
        test.args[side] = choice;
        code.evaluate(&test)
    };
    let outcomes = [select[0], outcome(select[1])?, outcome(select[2])?];
    rewrite(inst, Op::Select, &outcomes)
}

fn float(code: &mut Code, inst: &mut Inst) -> Option<Folded> {
    let first = inst.args[0];
    let constant = inst.args.get(1).and_then(|&second| code.as_float(second));
    let inner = &code[first];
    // An identity at a lower precision still rounds, which `Convert` keeps.
    match (inst.op, constant) {
        (Op::Convert, _)
            if inner.ty.width() <= inst.ty.width() && (inner.ty.bits == inst.ty.bits || inst.ty.relaxed) =>
        {
            Some(Folded::To(first))
        }
        (Op::Convert, _) if inner.op == Op::Convert && inner.ty.width() >= code[inner.args[0]].ty.width() => {
            rewrite(inst, Op::Convert, &[inner.args[0]])
        }
        (Op::FNeg, _) => rewrite(inst, Op::Convert, &[operand_of(code, first, Op::FNeg)?]),
        (Op::FAbs, _) if matches!(inner.op, Op::FNeg | Op::FAbs) => rewrite(inst, Op::FAbs, &[inner.args[0]]),
        (Op::FAbs | Op::Saturate, _) if inner.op == Op::Saturate => rewrite(inst, Op::Convert, &[first]),
        (Op::FMin | Op::FMax, _) if first == inst.args[1] => rewrite(inst, Op::Convert, &[first]),
        (Op::FMin, Some(1.0)) if inner.op == Op::FMax && code.as_float(inner.args[1]) == Some(0.0) => {
            rewrite(inst, Op::Saturate, &[inner.args[0]])
        }
        (Op::FMax, Some(0.0)) if inner.op == Op::FMin && code.as_float(inner.args[1]) == Some(1.0) => {
            rewrite(inst, Op::Saturate, &[inner.args[0]])
        }
        _ if inst.exact => None,
        (Op::FAdd, Some(0.0)) | (Op::FMul | Op::Pow, Some(1.0)) => rewrite(inst, Op::Convert, &[first]),
        (Op::FMul, Some(-1.0)) => rewrite(inst, Op::FNeg, &[first]),
        (Op::FMul, Some(0.0)) => Some(Folded::To(code.float(inst.ty, 0.0))),
        (Op::FAdd, _) if operand_of(code, inst.args[1], Op::FNeg) == Some(first) => {
            Some(Folded::To(code.float(inst.ty, 0.0)))
        }
        _ => None,
    }
}

fn integer(code: &mut Code, inst: &mut Inst) -> Option<Folded> {
    let first = inst.args[0];
    let second = inst.args.get(1).copied();
    let constant = second.and_then(|second| code.as_bits(second));
    let (same, all_ones) = (second == Some(first), constant == Some(inst.ty.mask()));
    let inner = &code[first];
    match (inst.op, constant) {
        (Op::IAdd | Op::ISub | Op::Or | Op::Xor | Op::ShiftLeft | Op::ShiftRight(_), Some(0))
        | (Op::IMul | Op::IDiv(_), Some(1)) => Some(Folded::To(first)),
        (Op::IMul | Op::And, Some(0)) => Some(Folded::To(code.int(inst.ty, 0))),
        (Op::And, _) if all_ones || same => Some(Folded::To(first)),
        (Op::Or, _) if all_ones || same => second.map(Folded::To),
        (Op::ISub | Op::Xor, _) if same => Some(Folded::To(code.int(inst.ty, 0))),
        (Op::ISub, Some(number)) => {
            let negated = code.int(inst.ty, number.wrapping_neg());
            rewrite(inst, Op::IAdd, &[first, negated])
        }
        (Op::IAdd | Op::IMul | Op::And | Op::Or, Some(_)) if inner.op == inst.op && inner.ty == inst.ty => {
            let (variable, constants) = (inner.args[0], [inner.args[1], second?]);
            let merged = code.evaluate(&Inst::new(inst.op, inst.ty, &constants, inst.origin))?;
            rewrite(inst, inst.op, &[variable, merged])
        }
        (Op::Not, _) => operand_of(code, first, Op::Not).map(Folded::To),
        (Op::Resize(_), _) if inner.ty.bits == inst.ty.bits => Some(Folded::To(first)),
        (Op::Slice(index), _) if inner.op == Op::Concat => inner
            .args
            .get(usize::from(index))
            .copied()
            .filter(|&part| code[part].ty.bits == inst.ty.bits)
            .map(Folded::To),
        _ => None,
    }
}
