//! Replaces one instruction with a sequence, keeping the lanes of a vector in step.

use rustc_hash::FxHashMap;

use crate::ir::*;

pub struct Emitter<'a> {
    pub code: &'a mut Code,
    nodes: Vec<Node>,
    replaced: Value,
    step: u32,
    /// The same step of each lane of a replaced vector forms a vector again.
    vectors: FxHashMap<(u32, u32), u32>,
}

impl<'a> Emitter<'a> {
    pub fn new(code: &'a mut Code) -> Self {
        Self { code, nodes: Vec::new(), replaced: Value(0), step: 0, vectors: FxHashMap::default() }
    }

    /// Offers each instruction of `block` to `replace`, which may emit an equal value.
    pub fn rewrite(&mut self, block: &mut Block, mut replace: impl FnMut(&mut Self, Value) -> Option<Value>) {
        for node in std::mem::take(&mut block.nodes) {
            if let Node::Inst(value) = node {
                (self.replaced, self.step) = (value, 0);
                if let Some(equal) = replace(self, value) {
                    (self.code[value].op, self.code[value].args) = (Op::Copy, smallvec::smallvec![equal]);
                }
            }
            self.nodes.push(node);
        }
        block.nodes = std::mem::take(&mut self.nodes);
    }

    /// Emits an instruction with the type and origin of the one being replaced.
    pub fn emit(&mut self, op: Op, args: &[Value]) -> Value {
        let Inst { ty, origin, .. } = self.code[self.replaced];
        self.step += 1;
        let vector = *self.vectors.entry((origin.vector, self.step)).or_insert_with(|| self.code.new_vector());
        let value = self.code.add(Inst::new(op, ty, args, Origin { vector, ..origin }));
        self.nodes.push(Node::Inst(value));
        value
    }
}
