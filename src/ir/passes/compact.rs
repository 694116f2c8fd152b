//! Rebuilds the arena so that it holds only the values in use, in program order.

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let new = shader.code.successor();
    let mut body = std::mem::take(&mut shader.code.body);
    let old = &shader.code;
    let mut compactor = Compactor { old, new, renamed: ValueMap::new(old, None) };
    let mut per_draw = old.per_draw.clone();
    compactor.rename(&mut per_draw);
    compactor.block(&mut body);
    shader.code = compactor.new;
    (shader.code.per_draw, shader.code.body) = (per_draw, body);
    false
}

struct Compactor<'a> {
    old: &'a Code,
    new: Code,
    renamed: ValueMap<Option<Value>>,
}

impl Compactor<'_> {
    /// A value is copied where it first appears, which is its definition unless it is a literal.
    fn rename(&mut self, values: &mut [Value]) {
        for value in values {
            let renamed = self.renamed[*value].unwrap_or_else(|| {
                let mut inst = self.old[*value].clone();
                self.rename(&mut inst.args);
                if inst.op.is_literal() { self.new.literal(inst.op, inst.ty) } else { self.new.add(inst) }
            });
            self.renamed[*value] = Some(renamed);
            *value = renamed;
        }
    }

    fn block(&mut self, block: &mut Block) {
        for node in &mut block.nodes {
            match node {
                Node::Inst(value) => self.rename(std::slice::from_mut(value)),
                Node::Construct(construct) => {
                    self.rename(construct.operands_mut());
                    if let Form::Loop { params, .. } = &mut construct.form {
                        self.rename(params);
                    }
                    construct.blocks_mut().iter_mut().for_each(|inner| self.block(inner));
                    self.rename(&mut construct.results);
                }
            }
        }
        self.rename(block.exit.args_mut());
    }
}
