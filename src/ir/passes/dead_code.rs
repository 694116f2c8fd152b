//! Removes instructions, components and constructs that no effect depends on.

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let mut graph = Dependencies::new(shader);
    graph.block(&shader.code.body, None, &mut Vec::new());
    let (items, is_live) = (graph.items, graph.mark());
    let mut sweeper = Sweeper { items, is_live: &is_live, enclosing: Vec::new(), removed_construct: false };
    sweeper.block(&mut shader.code.body);
    shader.code.per_draw.retain(|&value| is_live[value.index()]);
    sweeper.removed_construct
}

/// A value, a construct or a local variable.
type Item = u32;

/// Numbers the items: values first, then constructs, then variables.
#[derive(Clone, Copy)]
struct Items {
    first_construct: Item,
    first_variable: Item,
}

impl Items {
    fn construct(self, label: Label) -> Item {
        self.first_construct + label.0
    }

    fn variable(self, variable: VariableId) -> Item {
        self.first_variable + variable.0
    }
}

struct Dependencies<'a> {
    shader: &'a Shader,
    items: Items,
    /// What each item needs besides its operands, as the index of its last edge.
    last_edges: Vec<u32>,
    /// The item needed, and the edge before. Edge 0 ends every list.
    edges: Vec<(Item, u32)>,
    pending: Vec<Item>,
}

impl<'a> Dependencies<'a> {
    fn new(shader: &'a Shader) -> Self {
        let first_construct = shader.code.len() as Item;
        let items = Items { first_construct, first_variable: first_construct + shader.code.label_count() as Item };
        let last_edges = vec![0; items.first_variable as usize + shader.variables.len()];
        let mut edges = Vec::with_capacity(shader.code.len());
        edges.push((0, 0));
        Self { shader, items, last_edges, edges, pending: Vec::with_capacity(64) }
    }

    fn need(&mut self, item: Item, needed: impl Into<Option<Item>>) {
        if let Some(needed) = needed.into() {
            let before = std::mem::replace(&mut self.last_edges[item as usize], self.edges.len() as u32);
            self.edges.push((needed, before));
        }
    }

    fn block(&mut self, block: &'a Block, owner: Option<Item>, enclosing: &mut Vec<&'a Construct>) {
        for node in &block.nodes {
            match node {
                Node::Inst(value) => self.inst(*value, owner),
                Node::Construct(construct) => self.construct(construct, owner, enclosing),
            }
        }
        match &block.exit {
            Exit::Jump(target, args) => {
                self.need(self.items.construct(target.label()), owner);
                if let Some(construct) = enclosing.iter().rfind(|construct| construct.label == target.label()) {
                    self.pass(args, construct.receivers(*target));
                }
            }
            Exit::Stop => self.pending.extend(owner),
            Exit::Unreachable => {}
        }
    }

    fn inst(&mut self, value: Value, owner: Option<Item>) {
        self.need(value.0, owner);
        let inst = &self.shader[value];
        let is_local = |address: Address| self.shader[address.variable].storage == Storage::Local;
        match inst.op {
            Op::Store(_) if matches!(self.shader[inst.args[0]].op, Op::Undefined) => {}
            // Stores to the stack matter only once something loads the variable.
            Op::Store(address) if is_local(address) => self.need(self.items.variable(address.variable), value.0),
            Op::Load(address) if is_local(address) => self.need(value.0, self.items.variable(address.variable)),
            op if op.purity(&self.shader.variables) == Purity::Writes => self.pending.push(value.0),
            _ => {}
        }
    }

    fn construct(&mut self, construct: &'a Construct, owner: Option<Item>, enclosing: &mut Vec<&'a Construct>) {
        let item = self.items.construct(construct.label);
        self.need(item, owner);
        if let Form::If { condition, .. } = construct.form {
            self.need(item, condition.0);
        }
        self.pass(construct.operands(), construct.params());
        construct.params().iter().chain(&construct.results).for_each(|value| self.need(value.0, item));
        enclosing.push(construct);
        construct.blocks().iter().for_each(|inner| self.block(inner, Some(item), enclosing));
        enclosing.pop();
    }

    fn pass(&mut self, args: &[Value], receivers: &[Value]) {
        receivers.iter().zip(args).for_each(|(receiver, arg)| self.need(receiver.0, arg.0));
    }

    /// Whether each item is live.
    fn mark(mut self) -> Vec<bool> {
        let mut is_live = vec![false; self.last_edges.len()];
        self.pending.retain(|&item| !std::mem::replace(&mut is_live[item as usize], true));
        while let Some(item) = self.pending.pop() {
            let mut reach = |needed: Item| {
                if !std::mem::replace(&mut is_live[needed as usize], true) {
                    self.pending.push(needed);
                }
            };
            if item < self.items.first_construct {
                self.shader[Value(item)].args.iter().for_each(|arg| reach(arg.0));
            }
            let mut edge = self.last_edges[item as usize];
            while edge != 0 {
                let (needed, before) = self.edges[edge as usize];
                reach(needed);
                edge = before;
            }
        }
        is_live
    }
}

struct Sweeper<'a> {
    items: Items,
    is_live: &'a [bool],
    /// The receivers of each jump that can be made from here, before the dead ones are dropped.
    enclosing: Vec<(Target, Vec<Value>)>,
    removed_construct: bool,
}

impl Sweeper<'_> {
    fn block(&mut self, block: &mut Block) {
        block.nodes.retain_mut(|node| match node {
            Node::Inst(value) => self.is_live[value.index()],
            Node::Construct(construct) => self.construct(construct),
        });
        if let Exit::Jump(target, args) = &mut block.exit
            && let Some((_, receivers)) = self.enclosing.iter().rfind(|(open, _)| open == target)
        {
            self.prune_args(args, receivers);
        }
    }

    fn construct(&mut self, construct: &mut Construct) -> bool {
        if !self.is_live[self.items.construct(construct.label) as usize] {
            self.removed_construct = true;
            return false;
        }
        self.enclosing.push((Target::Break(construct.label), std::mem::take(&mut construct.results)));
        if let Form::Loop { params, initial, body, .. } = &mut construct.form {
            self.prune_args(initial, params);
            self.enclosing.push((Target::Continue(construct.label), std::mem::take(params)));
            self.block(body);
            *params = self.close();
        } else {
            construct.blocks_mut().iter_mut().for_each(|block| self.block(block));
        }
        construct.results = self.close();
        true
    }

    /// The live receivers of the innermost target.
    fn close(&mut self) -> Vec<Value> {
        let (_, mut receivers) = self.enclosing.pop().expect("the target was opened");
        receivers.retain(|receiver| self.is_live[receiver.index()]);
        receivers
    }

    fn prune_args(&self, args: &mut Vec<Value>, receivers: &[Value]) {
        let mut receivers = receivers.iter();
        args.retain(|_| receivers.next().is_some_and(|receiver| self.is_live[receiver.index()]));
    }
}
