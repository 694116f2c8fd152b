//! Where both sides of an `if` end in the same operation, does it once after them.

use rustc_hash::FxHashSet;

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    if shader.code.body.is_straight() {
        return false;
    }
    let uses = shader.code.use_counts();
    let mut body = std::mem::take(&mut shader.code.body);
    let mut changed = false;
    body.for_each_block_mut(&mut |block| {
        let mut position = 0;
        while let Some(node) = block.nodes.get_mut(position) {
            position += 1;
            if let Node::Construct(construct) = node {
                let merged = merge(&mut shader.code, &uses, construct);
                changed |= !merged.is_empty();
                block.nodes.splice(position..position, merged.into_iter().map(Node::Inst));
            }
        }
    });
    shader.code.body = body;
    changed
}

/// Returns the instructions to place after `construct`. The ones that they replace are left dead.
fn merge(code: &mut Code, uses: &ValueMap<u32>, construct: &mut Construct) -> Vec<Value> {
    let leave = Some(Target::Break(construct.label));
    let Form::If { sides, .. } = &mut construct.form else { return Vec::new() };
    if !sides.iter().all(|side| side.exit.target() == leave && side.is_straight()) {
        return Vec::new();
    }
    let mut inside: Option<FxHashSet<Value>> = None;
    let mut merged = Vec::new();
    for (index, result) in construct.results.iter_mut().enumerate() {
        let tails = sides.each_ref().map(|side| side.exit.args()[index]);
        let [first, second] = tails.map(|tail| code[tail].clone());
        let is_alike =
            first.op.is_arithmetic() && (first.op, first.ty, first.exact) == (second.op, second.ty, second.exact);
        let mut is_inside =
            |tail: &Value| inside.get_or_insert_with(|| sides.iter().flat_map(Block::insts).collect()).contains(tail);
        if !is_alike || !tails.iter().all(|tail| uses[*tail] == 1 && is_inside(tail)) {
            continue;
        }
        let differs =
            |position: &usize| first.args[*position] != second.args.get(*position).copied().unwrap_or(*result);
        let [position] = (0..first.args.len()).filter(differs).collect::<Vec<usize>>()[..] else { continue };
        let Some(&other) =
            second.args.get(position).filter(|&&other| code[other].ty.kind == code[first.args[position]].ty.kind)
        else {
            continue;
        };
        let ty = if code[first.args[position]].ty.width() >= code[other].ty.width() {
            code[first.args[position]].ty
        } else {
            code[other].ty
        };
        let param = code.add(Inst::new(Op::Param, ty, &[], code[*result].origin));
        (sides[0].exit.args_mut()[index], sides[1].exit.args_mut()[index]) = (first.args[position], other);
        code[*result] = first;
        code[*result].args[position] = param;
        merged.push(std::mem::replace(result, param));
    }
    merged
}
