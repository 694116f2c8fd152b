//! Unrolls loops with a known trip count, within a size budget.

use rustc_hash::FxHashMap;

use crate::ir::trip_count::trip_count;
use crate::ir::*;

const MAX_TRIPS: u32 = 64;
/// The most nodes that one loop may become.
const MAX_UNROLLED_SIZE: usize = 8_000;
/// Nothing is unrolled past this many nodes in the shader.
const MAX_SHADER_SIZE: usize = 60_000;

pub fn run(shader: &mut Shader) -> bool {
    let mut body = std::mem::take(&mut shader.code.body);
    let mut room = MAX_SHADER_SIZE.saturating_sub(size(&body));
    let mut changed = false;
    body.for_each_block_mut(&mut |block| {
        for construct in block.constructs_mut() {
            let Some(trips) = trip_count(&shader.code, construct).filter(|&trips| trips <= MAX_TRIPS) else { continue };
            let growth = size(&construct.blocks()[0]) * trips as usize;
            if growth <= MAX_UNROLLED_SIZE.min(room) {
                room -= growth;
                construct.form = Form::Scope(unrolled(&mut shader.code, construct, trips));
                changed = true;
            }
        }
    });
    shader.code.body = body;
    changed
}

fn size(body: &Block) -> usize {
    let mut size = 0;
    body.for_each_block(&mut |block| size += block.nodes.len() + block.exit.args().len());
    size
}

/// The body once for each trip and once more, in which the counter's test leaves.
fn unrolled(code: &mut Code, construct: &Construct, trips: u32) -> Block {
    let mut nodes = Vec::new();
    let mut carried = construct.operands().to_vec();
    for _ in 0..=trips {
        let values = construct.params().iter().copied().zip(carried).collect();
        let mut copier = Copier { code, values, labels: FxHashMap::default(), vectors: FxHashMap::default() };
        let copy = copier.block(&construct.blocks()[0]);
        nodes.extend(copy.nodes);
        carried = copy.exit.args().to_vec();
    }
    Block { nodes, exit: Exit::Unreachable }
}

struct Copier<'a> {
    code: &'a mut Code,
    values: FxHashMap<Value, Value>,
    labels: FxHashMap<Label, Label>,
    vectors: FxHashMap<u32, u32>,
}

impl Copier<'_> {
    fn rename(&self, values: &mut [Value]) {
        values.iter_mut().for_each(|value| *value = *self.values.get(value).unwrap_or(value));
    }

    fn define(&mut self, value: Value) -> Value {
        let mut inst = self.code[value].clone();
        self.rename(&mut inst.args);
        inst.origin.vector = *self.vectors.entry(inst.origin.vector).or_insert_with(|| self.code.new_vector());
        let copy = self.code.add(inst);
        self.values.insert(value, copy);
        copy
    }

    fn define_all(&mut self, values: &[Value]) -> Vec<Value> {
        values.iter().map(|&value| self.define(value)).collect()
    }

    fn block(&mut self, block: &Block) -> Block {
        let copy = |node: &Node| match node {
            Node::Inst(value) => Node::Inst(self.define(*value)),
            Node::Construct(construct) => self.construct(construct).into(),
        };
        let nodes = block.nodes.iter().map(copy).collect();
        let mut exit = block.exit.clone();
        self.rename(exit.args_mut());
        if let Exit::Jump(Target::Break(label) | Target::Continue(label), _) = &mut exit {
            *label = *self.labels.get(label).unwrap_or(label);
        }
        Block { nodes, exit }
    }

    fn construct(&mut self, construct: &Construct) -> Construct {
        let label = self.code.new_label();
        self.labels.insert(construct.label, label);
        let form = match &construct.form {
            Form::Scope(body) => Form::Scope(self.block(body)),
            Form::If { condition, sides } => {
                Form::If { condition: *condition, sides: sides.each_ref().map(|side| self.block(side)) }
            }
            Form::Loop { params, initial, body, declared_trips } => Form::Loop {
                params: self.define_all(params),
                initial: initial.clone(),
                body: self.block(body),
                declared_trips: *declared_trips,
            },
        };
        let mut copy = Construct { label, site: construct.site, results: self.define_all(&construct.results), form };
        self.rename(copy.operands_mut());
        copy
    }
}
