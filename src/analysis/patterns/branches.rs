//! The branches that a compiler keeps, with the work on each side.

use super::work;
use crate::ir::*;

pub struct Branch<'a> {
    pub construct: &'a Construct,
    pub condition: Value,
    /// For true, then for false. The side that goes on after an early exit has the work that the exit skips.
    pub work: [f64; 2],
    /// The loop that one side leaves.
    pub ends_loop: Option<&'a Construct>,
}

pub fn all(shader: &Shader) -> Vec<Branch<'_>> {
    let mut branches = Vec::new();
    visit(shader, &shader.code.body, None, &mut branches);
    branches.reverse();
    branches
}

/// Walks `block` backwards and returns its work.
fn visit<'a>(shader: &Shader, block: &'a Block, in_loop: Option<&'a Construct>, found: &mut Vec<Branch<'a>>) -> f64 {
    let mut after = 0.0;
    for node in block.nodes.iter().rev() {
        let construct = match node {
            Node::Inst(value) => {
                after += work::of(shader, *value);
                continue;
            }
            Node::Construct(construct) => &**construct,
        };
        let inner_loop = construct.is_loop().then_some(construct).or(in_loop);
        let mut sides = [0.0; 2];
        for (side, inner) in sides.iter_mut().zip(construct.blocks()).rev() {
            *side = visit(shader, inner, inner_loop, found);
        }
        if let Form::If { condition, sides: blocks } = &construct.form {
            let (mut work, mut ends_loop) = (sides, None);
            if let Some((_, leaving)) = construct.as_guard() {
                work[1 - leaving] = after;
                ends_loop = in_loop.filter(|outer| blocks[leaving].exit.target() == Some(Target::Break(outer.label)));
            }
            found.push(Branch { construct, condition: *condition, work, ends_loop });
        }
        after += sides[0] + sides[1];
    }
    after
}
