//! Removes instructions, components and constructs that no effect depends on.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let mut graph = Dependencies::new(shader);
    graph.block(&shader.code.body, None, &mut Vec::new());
    let (values, constructs) = graph.mark();
    let mut body = std::mem::take(&mut shader.code.body);
    let mut sweeper =
        Sweeper { values: &values, constructs, kept_args: FxHashMap::default(), removed_construct: false };
    sweeper.block(&mut body);
    shader.code.per_draw.retain(|&value| values[value]);
    shader.code.body = body;
    sweeper.removed_construct
}

#[derive(Clone, Copy)]
enum Item {
    Value(Value),
    Construct(Label),
}

struct Dependencies<'a> {
    shader: &'a Shader,
    /// The construct that each value is computed in or produced by.
    owners: ValueMap<Option<Label>>,
    incoming: FxHashMap<Value, Vec<Value>>,
    /// What a construct needs: its condition, its parent and whatever jumps to it.
    needs: FxHashMap<Label, Vec<Item>>,
    /// Stores to the stack matter only once something loads the variable.
    local_stores: FxHashMap<VariableId, Vec<Item>>,
    pending: Vec<Item>,
}

impl<'a> Dependencies<'a> {
    fn new(shader: &'a Shader) -> Self {
        let owners = ValueMap::new(&shader.code, None);
        Self {
            shader,
            owners,
            incoming: FxHashMap::default(),
            needs: FxHashMap::default(),
            local_stores: FxHashMap::default(),
            pending: Vec::new(),
        }
    }

    fn block(&mut self, block: &'a Block, owner: Option<Label>, enclosing: &mut Vec<&'a Construct>) {
        for value in block.insts() {
            self.owners[value] = owner;
            let inst = &self.shader[value];
            match inst.op {
                Op::Store(_) if self.shader[inst.args[0]].op == Op::Undefined => {}
                Op::Store(address) if self.shader[address.variable].storage == Storage::Local => {
                    self.local_stores.entry(address.variable).or_default().push(Item::Value(value));
                }
                op if op.purity(&self.shader.variables) == Purity::Writes => self.pending.push(Item::Value(value)),
                _ => {}
            }
        }
        for construct in block.constructs() {
            let needs = self.needs.entry(construct.label).or_default();
            needs.extend(owner.map(Item::Construct));
            if let Form::If { condition, .. } = construct.form {
                needs.push(Item::Value(condition));
            }
            self.pass(construct.operands(), construct.params());
            construct
                .params()
                .iter()
                .chain(&construct.results)
                .for_each(|&value| self.owners[value] = Some(construct.label));
            enclosing.push(construct);
            construct.blocks().iter().for_each(|inner| self.block(inner, Some(construct.label), enclosing));
            enclosing.pop();
        }
        match &block.exit {
            Exit::Jump(target, args) => {
                self.needs.entry(target.label()).or_default().extend(owner.map(Item::Construct));
                if let Some(construct) = enclosing.iter().rfind(|construct| construct.label == target.label()) {
                    self.pass(
                        args,
                        if let Target::Break(_) = target { &construct.results } else { construct.params() },
                    );
                }
            }
            Exit::Stop => self.pending.extend(owner.map(Item::Construct)),
            Exit::Unreachable => {}
        }
    }

    fn pass(&mut self, args: &[Value], receivers: &[Value]) {
        receivers.iter().zip(args).for_each(|(&receiver, &arg)| self.incoming.entry(receiver).or_default().push(arg));
    }

    fn mark(mut self) -> (ValueMap<bool>, FxHashSet<Label>) {
        let (mut values, mut constructs) = (ValueMap::new(&self.shader.code, false), FxHashSet::default());
        while let Some(item) = self.pending.pop() {
            match item {
                Item::Value(value) if !std::mem::replace(&mut values[value], true) => {
                    let inst = &self.shader[value];
                    self.pending.extend(inst.args.iter().copied().map(Item::Value));
                    self.pending.extend(self.owners[value].map(Item::Construct));
                    match inst.op {
                        Op::Param => {
                            self.pending.extend(self.incoming.remove(&value).into_iter().flatten().map(Item::Value))
                        }
                        Op::Load(address) => {
                            self.pending.extend(self.local_stores.remove(&address.variable).into_iter().flatten())
                        }
                        _ => {}
                    }
                }
                Item::Construct(label) if constructs.insert(label) => {
                    self.pending.extend(self.needs.remove(&label).into_iter().flatten())
                }
                _ => {}
            }
        }
        (values, constructs)
    }
}

struct Sweeper<'a> {
    values: &'a ValueMap<bool>,
    constructs: FxHashSet<Label>,
    kept_args: FxHashMap<Target, Vec<bool>>,
    removed_construct: bool,
}

impl Sweeper<'_> {
    fn block(&mut self, block: &mut Block) {
        block.nodes.retain_mut(|node| match node {
            Node::Inst(value) => self.values[*value],
            Node::Construct(construct) => self.construct(construct),
        });
        if let Exit::Jump(target, args) = &mut block.exit {
            retain_marked(args, &self.kept_args[target]);
        }
    }

    fn construct(&mut self, construct: &mut Construct) -> bool {
        if !self.constructs.contains(&construct.label) {
            self.removed_construct = true;
            return false;
        }
        self.prune(Target::Break(construct.label), &mut construct.results);
        if let Form::Loop { params, initial, .. } = &mut construct.form {
            let target = Target::Continue(construct.label);
            self.prune(target, params);
            retain_marked(initial, &self.kept_args[&target]);
        }
        construct.blocks_mut().iter_mut().for_each(|block| self.block(block));
        true
    }

    fn prune(&mut self, target: Target, receivers: &mut Vec<Value>) {
        self.kept_args.insert(target, receivers.iter().map(|&value| self.values[value]).collect());
        receivers.retain(|&value| self.values[value]);
    }
}

fn retain_marked(values: &mut Vec<Value>, marks: &[bool]) {
    let mut marks = marks.iter();
    values.retain(|_| marks.next() == Some(&true));
}
