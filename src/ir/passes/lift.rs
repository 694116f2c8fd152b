//! Moves work out of constructs as far as its operands allow, so that loops do not repeat it and branches share it.
//! `sink` then moves back whatever only one branch needs.

use super::sink::is_movable;
use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let mut body = std::mem::take(&mut shader.code.body);
    let mut lifter = Lifter { shader, depths: ValueMap::new(&shader.code, 0), open: Vec::new() };
    lifter.block(&mut body);
    shader.code.body = body;
    true
}

struct Lifter<'a> {
    shader: &'a Shader,
    /// The index in `open` of the block that holds each value.
    depths: ValueMap<usize>,
    /// The nodes so far of each enclosing block, outermost first.
    open: Vec<Vec<Node>>,
}

impl Lifter<'_> {
    fn block(&mut self, block: &mut Block) {
        let depth = self.open.len();
        self.open.push(Vec::with_capacity(block.nodes.len()));
        for mut node in std::mem::take(&mut block.nodes) {
            let mut home = depth;
            match &mut node {
                Node::Inst(value) => {
                    if is_movable(self.shader, *value) {
                        home = self.shader[*value].args.iter().map(|&arg| self.depths[arg]).max().unwrap_or(0);
                    }
                    self.depths[*value] = home;
                }
                Node::Construct(construct) => {
                    construct.params().iter().for_each(|&param| self.depths[param] = depth + 1);
                    construct.results.iter().for_each(|&result| self.depths[result] = depth);
                    construct.blocks_mut().iter_mut().for_each(|inner| self.block(inner));
                }
            }
            self.open[home].push(node);
        }
        block.nodes = self.open.pop().unwrap_or_default();
    }
}
