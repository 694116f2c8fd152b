//! Turns `a && b` and `a || b` back into branches where the source had them, because Arm's compiler keeps those.

use crate::ir::*;

/// Restores the outermost ones, so that `sink` can move their operands in before those become branches too.
pub fn run(shader: &mut Shader) -> bool {
    let is_joint = |inst: &Inst| inst.origin.short_circuits && matches!(inst.op, Op::And | Op::Or);
    if !shader.code.iter().any(|(_, inst)| is_joint(inst)) {
        return false;
    }
    let mut is_inner = ValueMap::new(&shader.code, false);
    shader.code.body.for_each_inst(&mut |value| {
        if is_joint(&shader[value]) {
            shader[value].args.iter().for_each(|&operand| is_inner[operand] = true);
        }
    });
    let mut changed = false;
    let mut body = std::mem::take(&mut shader.code.body);
    let code = &mut shader.code;
    body.for_each_block_mut(&mut |block| {
        for node in &mut block.nodes {
            if let Node::Inst(value) = *node
                && is_joint(&code[value])
                && !is_inner[value]
                && let (op, &[first, second]) = (code[value].op, &code[value].args[..])
            {
                changed = true;
                let label = code.new_label();
                let giving =
                    |result: Value| Block { nodes: Vec::new(), exit: Exit::Jump(Target::Break(label), vec![result]) };
                let decided = code.bool(op == Op::Or);
                let sides = if op == Op::And { [second, decided] } else { [decided, second] }.map(giving);
                (code[value].op, code[value].args) = (Op::Param, Values::new());
                let form = Form::If { condition: first, sides };
                *node = Construct { label, site: code[value].origin.site, results: vec![value], form }.into();
            }
        }
    });
    shader.code.body = body;
    changed
}
