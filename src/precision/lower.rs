//! Lowers variables of an unoptimised shader to mediump, with the effects that this has in GLSL ES.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::analysis::ranges::facts::sampled;
use crate::ir::*;

/// The variable or texture that `inst` reads.
pub fn read_variable(shader: &Shader, inst: &Inst) -> Option<VariableId> {
    let read = if sampled(shader, inst).is_some() { &shader[shader[inst.args[0]].args[0]] } else { inst };
    if let Op::Load(address) = read.op { Some(address.variable) } else { None }
}

pub fn lowered(raw: &Shader, variables: impl IntoIterator<Item = VariableId>) -> Shader {
    let (mut shader, mut variables) = (raw.clone(), variables.into_iter().collect::<FxHashSet<_>>());
    loop {
        relax_operations(raw, &mut shader, &variables);
        let followers = relaxed_temporaries(raw, &shader);
        if followers.is_subset(&variables) {
            break;
        }
        variables.extend(followers);
    }
    for id in &variables {
        let variable = &mut Arc::make_mut(&mut shader.variables)[id.index()];
        variable.ty = variable.ty.with_relaxed(true);
    }
    convert_stores(&mut shader, &variables);
    shader
}

/// Whether `operands` are all 16-bit or constant, and were not so in `raw`.
fn have_narrowed(raw: &Shader, shader: &Shader, operands: &[Value]) -> bool {
    let is_wide = |of: &Shader, operand: Value| of[operand].ty.is_full_float() && !of[operand].op.is_literal();
    operands.iter().any(|&operand| is_wide(raw, operand)) && !operands.iter().any(|&operand| is_wide(shader, operand))
}

/// An operation has the highest precision of its operands. Before optimising, those come earlier in the arena.
fn relax_operations(raw: &Shader, shader: &mut Shader, variables: &FxHashSet<VariableId>) {
    // A built-in function is one operation, so all of its steps go together.
    let values: Vec<Value> = raw.code.iter().filter(|(_, inst)| !inst.op.is_literal()).map(|it| it.0).collect();
    for steps in values.chunk_by(|&a, &b| raw[a].origin.site == raw[b].origin.site) {
        let is_inside = |operand: &Value| (steps[0]..=steps[steps.len() - 1]).contains(operand);
        let is_maths = |step: &&Value| raw[**step].op.is_arithmetic() || matches!(raw[**step].op, Op::Derivative(_));
        for &step in steps.iter().filter(|&&step| raw[step].ty.is_full_float()) {
            if read_variable(raw, &raw[step]).is_some_and(|variable| variables.contains(&variable)) {
                shader.code[step].ty = raw[step].ty.with_relaxed(true);
            }
        }
        let operands = steps.iter().filter(is_maths).flat_map(|&step| &raw[step].args);
        let operands: Vec<Value> =
            operands.filter(|operand| !is_inside(operand) || !is_maths(operand)).copied().collect();
        if have_narrowed(raw, shader, &operands) {
            for &step in steps.iter().filter(is_maths).filter(|&&step| raw[step].ty.is_full_float()) {
                shader.code[step].ty = raw[step].ty.with_relaxed(true);
            }
        }
    }
}

/// A compiler's own variables, such as the result of `?:`, have the precision of what is stored in them.
fn relaxed_temporaries(raw: &Shader, shader: &Shader) -> FxHashSet<VariableId> {
    let mut stored = rustc_hash::FxHashMap::<VariableId, Vec<Value>>::default();
    for (_, inst) in raw.code.iter() {
        if let Op::Store(address) = inst.op
            && raw[address.variable].name.is_empty()
        {
            stored.entry(address.variable).or_default().push(inst.args[0]);
        }
    }
    stored.into_iter().filter(|(_, values)| have_narrowed(raw, shader, values)).map(|(id, _)| id).collect()
}

fn convert_stores(shader: &mut Shader, variables: &FxHashSet<VariableId>) {
    let mut body = std::mem::take(&mut shader.code.body);
    let code = &mut shader.code;
    body.for_each_block_mut(&mut |block| {
        for node in std::mem::take(&mut block.nodes) {
            if let Node::Inst(store) = node
                && matches!(code[store].op, Op::Store(address) if variables.contains(&address.variable))
                && code[code[store].args[0]].ty.is_full_float()
            {
                let convert =
                    Inst::new(Op::Convert, Type::F32.with_relaxed(true), &code[store].args[..1], code[store].origin);
                code[store].args[0] = code.add(convert);
                block.nodes.push(Node::Inst(code[store].args[0]));
            }
            block.nodes.push(node);
        }
    });
    shader.code.body = body;
}
