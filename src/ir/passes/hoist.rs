//! Moves work that depends on uniforms alone out of the thread, to be done once per draw.

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let mut hoisted = shader.code.per_draw_set();
    let mut moved = Vec::new();
    shader.code.body.for_each_inst(&mut |value| {
        let inst = &shader[value];
        if can_run_per_draw(shader, inst) && inst.args.iter().all(|&arg| hoisted[arg] || shader[arg].op.is_literal()) {
            hoisted[value] = true;
            moved.push(value);
        }
    });
    if moved.is_empty() {
        return false;
    }
    shader.code.per_draw.append(&mut moved);
    let stays = |node: &Node| !matches!(node, Node::Inst(value) if hoisted[*value]);
    shader.code.body.for_each_block_mut(&mut |block| block.nodes.retain(stays));
    true
}

fn can_run_per_draw(shader: &Shader, inst: &Inst) -> bool {
    match inst.op {
        // An indexed uniform stays in memory, whatever the index.
        Op::Load(address) => match shader[address.variable].storage {
            Storage::Uniform => !inst.is_indexed(),
            Storage::Resource => true,
            _ => false,
        },
        Op::Texture(texture) => texture.access == TextureAccess::Size,
        Op::Extract(_) | Op::Intrinsic(Intrinsic::ArrayLength) => true,
        op => op.is_arithmetic(),
    }
}
