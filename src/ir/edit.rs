//! Replaces instructions with sequences, keeping the lanes of a vector in step. Passes and remedies both use it.

use rustc_hash::FxHashMap;

use super::*;

pub struct Editor<'a> {
    pub code: &'a mut Code,
    /// New instructions with the same step and the same replaced vector form a vector. Each one takes the next step.
    pub step: u32,
    target: Value,
    vectors: FxHashMap<(u32, u32), u32>,
    inserted: FxHashMap<Value, Values>,
}

/// Runs `edit` for each target, placing what it emits before that instruction.
pub fn rewrite<T>(shader: &mut Shader, targets: &[(Value, T)], mut edit: impl FnMut(&mut Editor, &T)) {
    let (vectors, inserted) = Default::default();
    let mut editor = Editor { code: &mut shader.code, step: 0, target: Value(0), vectors, inserted };
    for (target, details) in targets {
        (editor.target, editor.step) = (*target, 0);
        edit(&mut editor, details);
    }
    let mut inserted = editor.inserted;
    shader.code.body.for_each_block_mut(&mut |block| {
        if inserted.is_empty() {
            return;
        }
        let emptied = Vec::with_capacity(block.nodes.len());
        for node in std::mem::replace(&mut block.nodes, emptied) {
            if let Node::Inst(value) = &node
                && let Some(steps) = inserted.remove(value)
            {
                block.nodes.extend(steps.into_iter().map(Node::Inst));
            }
            block.nodes.push(node);
        }
    });
}

/// Offers each instruction that `is_candidate` to `find`, which may emit an equal value. Returns whether one did.
pub fn substitute(
    shader: &mut Shader,
    is_candidate: impl Fn(&Code, Value) -> bool,
    find: impl Fn(&mut Editor, Value) -> Option<Value>,
) -> bool {
    let (mut body, mut targets) = (std::mem::take(&mut shader.code.body), Vec::new());
    body.for_each_block_mut(&mut |block| {
        targets.extend(block.insts().filter(|&value| is_candidate(&shader.code, value)).map(|value| (value, value)));
    });
    shader.code.body = body;
    let mut changed = false;
    rewrite(shader, &targets, |editor, &value| {
        if let Some(equal) = find(editor, value) {
            editor.replace(Op::Copy, &[equal]);
            changed = true;
        }
    });
    changed
}

impl Editor<'_> {
    pub fn target(&mut self) -> &mut Inst {
        &mut self.code[self.target]
    }

    pub fn emit_as(&mut self, op: Op, ty: Type, args: &[Value]) -> Value {
        let origin = self.target().origin;
        let vector = *self.vectors.entry((origin.vector, self.step)).or_insert_with(|| self.code.new_vector());
        self.step += 1;
        let value = self.code.add(Inst::new(op, ty, args, Origin { vector, ..origin }));
        self.inserted.entry(self.target).or_default().push(value);
        value
    }

    /// Emits an instruction of the target's type.
    pub fn emit(&mut self, op: Op, args: &[Value]) -> Value {
        let ty = self.target().ty;
        self.emit_as(op, ty, args)
    }

    pub fn number(&mut self, number: f64) -> Value {
        let ty = self.target().ty;
        self.code.float(ty, number)
    }

    /// The product of `factors`, from left to right.
    pub fn product(&mut self, factors: &[Value]) -> Value {
        let product = factors.iter().copied().reduce(|product, factor| self.emit(Op::FMul, &[product, factor]));
        product.unwrap_or_else(|| self.number(1.0))
    }

    /// Makes the target compute `op` instead.
    pub fn replace(&mut self, op: Op, args: &[Value]) {
        let target = self.target();
        (target.op, target.args) = (op, Values::from_slice(args));
    }
}
