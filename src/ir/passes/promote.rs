//! Turns local variables that are never indexed at run time into SSA values.

use rustc_hash::FxHashMap;

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let mut promotable: Vec<bool> =
        shader.variables.iter().map(|variable| variable.storage == Storage::Local).collect();
    let mut accessed = Vec::new();
    shader.code.body.for_each_inst(&mut |value| {
        let inst = &shader[value];
        if let Some(address) = inst.op.address().filter(|address| promotable[address.variable.index()]) {
            promotable[address.variable.index()] = !inst.is_indexed() && !matches!(inst.op, Op::Atomic(_));
            accessed.push(address.variable);
        }
    });
    if !accessed.iter().any(|variable| promotable[variable.index()]) {
        return false;
    }
    let mut body = std::mem::take(&mut shader.code.body);
    let mut survey = Survey {
        promotable,
        slot_indices: FxHashMap::with_capacity_and_hasher(accessed.len() / 2, Default::default()),
        ..Survey::default()
    };
    survey.block(&shader.code, &body, &mut Vec::new());
    let current = survey.slots.iter().map(|slot| shader.code.undefined(slot.ty)).collect();
    let carried = FxHashMap::with_capacity_and_hasher(survey.extents.len(), Default::default());
    Promoter { code: &mut shader.code, variables: &shader.variables, survey, current, carried }.block(&mut body, None);
    shader.code.body = body;
    true
}

/// One scalar of a variable.
struct Slot {
    ty: Type,
    /// The position of its last load, in program order.
    last_load: usize,
    last_store: Origin,
}

/// What a construct stores, and its first and last position.
struct Extent {
    /// In order, and each once.
    stored: Vec<usize>,
    start: usize,
    end: usize,
}

#[derive(Default)]
struct Survey {
    promotable: Vec<bool>,
    slot_indices: FxHashMap<Address, usize>,
    slots: Vec<Slot>,
    extents: FxHashMap<Label, Extent>,
    position: usize,
}

impl Survey {
    fn block(&mut self, code: &Code, block: &Block, stored: &mut Vec<usize>) {
        for node in &block.nodes {
            self.position += 1;
            match node {
                Node::Inst(value) => self.access(code, &code[*value], stored),
                Node::Construct(construct) => {
                    let (start, before) = (self.position, stored.len());
                    construct.blocks().iter().for_each(|block| self.block(code, block, stored));
                    let mut inner = stored.split_off(before);
                    inner.sort_unstable();
                    inner.dedup();
                    stored.extend(&inner);
                    self.extents.insert(construct.label, Extent { stored: inner, start, end: self.position });
                }
            }
        }
    }

    fn access(&mut self, code: &Code, inst: &Inst, stored: &mut Vec<usize>) {
        let Some(address) = inst.op.address().filter(|address| self.promotable[address.variable.index()]) else {
            return;
        };
        let index = *self.slot_indices.entry(address).or_insert(self.slots.len());
        if index == self.slots.len() {
            let ty = inst.args.first().map_or(inst.ty, |&value| code[value].ty);
            self.slots.push(Slot { ty, last_load: 0, last_store: inst.origin });
        }
        let slot = &mut self.slots[index];
        if let Op::Load(_) = inst.op {
            (slot.ty, slot.last_load) = (inst.ty, self.position);
        } else {
            slot.last_store = inst.origin;
            stored.push(index);
        }
    }
}

struct Promoter<'a> {
    code: &'a mut Code,
    variables: &'a [Variable],
    survey: Survey,
    /// What each slot holds at this point of the walk.
    current: Vec<Value>,
    /// The slots that each jump must pass along.
    carried: FxHashMap<Target, Vec<usize>>,
}

impl Promoter<'_> {
    /// `loop_start` is the position of the outermost enclosing loop, from where on any load may run again.
    fn block(&mut self, block: &mut Block, loop_start: Option<usize>) {
        block.nodes.retain_mut(|node| match node {
            Node::Inst(value) => self.access(*value),
            Node::Construct(construct) => {
                self.construct(construct, loop_start);
                true
            }
        });
        if let Exit::Jump(target, args) = &mut block.exit {
            args.extend(self.carried[target].iter().map(|&slot| self.current[slot]));
        }
    }

    /// Returns whether the instruction stays.
    fn access(&mut self, value: Value) -> bool {
        let inst = &mut self.code[value];
        let Some(address) = inst.op.address() else { return true };
        let Some(&slot) = self.survey.slot_indices.get(&address) else { return true };
        if let Op::Load(_) = inst.op {
            (inst.op, inst.args) = (Op::Copy, copy_values(&[self.current[slot]]));
            return true;
        }
        self.current[slot] = inst.args[0];
        if !self.variables[address.variable.index()].name.is_empty() {
            self.code.note_assignment(self.current[slot], address.variable);
        }
        false
    }

    fn construct(&mut self, construct: &mut Construct, loop_start: Option<usize>) {
        let label = construct.label;
        let Extent { stored, start, end } = self.survey.extents.remove(&label).expect("the survey saw every construct");
        let loaded_after = |position: usize| -> Vec<usize> {
            stored.iter().copied().filter(|&slot| self.survey.slots[slot].last_load > position).collect()
        };
        let (leaving, repeating) = (loaded_after(loop_start.unwrap_or(end)), loaded_after(loop_start.unwrap_or(start)));
        self.carried.insert(Target::Break(label), leaving.clone());
        if let Form::Loop { params, initial, .. } = &mut construct.form {
            initial.extend(repeating.iter().map(|&slot| self.current[slot]));
            self.receive(&repeating, params);
            self.carried.insert(Target::Continue(label), repeating);
        }
        let loop_start = loop_start.or(construct.is_loop().then_some(start));
        let on_entry: Vec<Value> = stored.iter().map(|&slot| self.current[slot]).collect();
        for block in construct.blocks_mut() {
            self.block(block, loop_start);
            stored.iter().zip(&on_entry).for_each(|(&slot, &value)| self.current[slot] = value);
        }
        // What nothing reads later may still be passed along by an outer jump.
        for &slot in &stored {
            self.current[slot] = self.code.undefined(self.survey.slots[slot].ty);
        }
        self.receive(&leaving, &mut construct.results);
    }

    /// Gives each of `slots` a new parameter. Neighbouring slots of one variable count as one vector.
    fn receive(&mut self, slots: &[usize], params: &mut Vec<Value>) {
        let mut vectors: FxHashMap<u32, u32> = FxHashMap::default();
        for &index in slots {
            let slot = &self.survey.slots[index];
            let vector = *vectors.entry(slot.last_store.vector).or_insert_with(|| self.code.new_vector());
            self.current[index] =
                self.code.add(Inst::new(Op::Param, slot.ty, &[], Origin { vector, ..slot.last_store }));
            params.push(self.current[index]);
        }
    }
}
