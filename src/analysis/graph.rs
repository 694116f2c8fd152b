//! Who uses each value, and which block it sits in.

use rustc_hash::FxHashMap;

use crate::ir::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BlockId(usize);

struct BlockInfo<'a> {
    parent: Option<(BlockId, &'a Construct)>,
    /// The last block nested in this one. Blocks are numbered outermost first.
    last_nested: usize,
}

pub struct Graph<'a> {
    shader: &'a Shader,
    users: Vec<Values>,
    incoming: FxHashMap<Value, Values>,
    /// The construct that each parameter belongs to.
    owners: FxHashMap<Value, &'a Construct>,
    branches: ValueMap<u32>,
    /// `None` for constants and per-draw values.
    homes: ValueMap<Option<BlockId>>,
    blocks: Vec<BlockInfo<'a>>,
}

impl<'a> Graph<'a> {
    pub fn new(shader: &'a Shader) -> Self {
        let code = &shader.code;
        let mut graph = Self {
            shader,
            users: std::iter::repeat_with(Values::new).take(code.len()).collect(),
            incoming: FxHashMap::default(),
            owners: FxHashMap::default(),
            branches: ValueMap::new(code, 0),
            homes: ValueMap::new(code, None),
            blocks: Vec::new(),
        };
        code.iter().for_each(|(value, inst)| inst.args.iter().for_each(|&arg| graph.users[arg.index()].push(value)));
        graph.add_block(&code.body, None);
        graph
    }

    fn add_block(&mut self, block: &'a Block, parent: Option<(BlockId, &'a Construct)>) {
        let id = BlockId(self.blocks.len());
        self.blocks.push(BlockInfo { parent, last_nested: id.0 });
        block.insts().for_each(|value| self.homes[value] = Some(id));
        for construct in block.constructs() {
            if let Form::If { condition, .. } = construct.form {
                self.branches[condition] += 1;
            }
            construct.results.iter().for_each(|&result| self.homes[result] = Some(id));
            construct.params().iter().for_each(|&param| self.homes[param] = Some(BlockId(self.blocks.len())));
            self.owners.extend(construct.results.iter().chain(construct.params()).map(|&value| (value, construct)));
            self.pass(construct.operands(), construct.params());
            construct.blocks().iter().for_each(|inner| self.add_block(inner, Some((id, construct))));
        }
        self.blocks[id.0].last_nested = self.blocks.len() - 1;
        let Some(target) = block.exit.target() else { return };
        let destination = self.constructs_around(id).find(|construct| construct.label == target.label());
        if let Some(construct) = destination {
            self.pass(block.exit.args(), construct.receivers(target));
        }
    }

    fn pass(&mut self, args: &[Value], receivers: &[Value]) {
        for (&arg, &receiver) in args.iter().zip(receivers) {
            self.users[arg.index()].push(receiver);
            self.incoming.entry(receiver).or_default().push(arg);
        }
    }

    /// The instructions and parameters that take `value`, once for each time they do.
    pub fn users(&self, value: Value) -> &[Value] {
        &self.users[value.index()]
    }

    /// An instruction's operands, or the values that arrive at a parameter.
    pub fn inputs(&self, value: Value) -> &[Value] {
        match self.shader[value].op {
            Op::Param => self.incoming.get(&value).map_or(&[], Values::as_slice),
            _ => &self.shader[value].args,
        }
    }

    /// How many `if`s test `value`.
    pub fn branches_on(&self, value: Value) -> u32 {
        self.branches[value]
    }

    pub fn owner(&self, param: Value) -> Option<&'a Construct> {
        self.owners.get(&param).copied()
    }

    pub fn is_per_thread(&self, value: Value) -> bool {
        self.homes[value].is_some()
    }

    pub fn block_of(&self, value: Value) -> BlockId {
        self.homes[value].unwrap_or_default()
    }

    pub fn encloses(&self, outer: BlockId, inner: BlockId) -> bool {
        (outer.0..=self.blocks[outer.0].last_nested).contains(&inner.0)
    }

    /// Each construct around `block` with the block that holds it, innermost first.
    pub fn ancestors(&self, block: BlockId) -> impl Iterator<Item = (BlockId, &'a Construct)> + '_ {
        std::iter::successors(self.blocks[block.0].parent, |(outer, _)| self.blocks[outer.0].parent)
    }

    pub fn constructs_around(&self, block: BlockId) -> impl Iterator<Item = &'a Construct> + '_ {
        self.ancestors(block).map(|(_, construct)| construct)
    }

    /// Groups the members that are connected by data flow or are lanes of one vector, each in program order.
    pub fn connected_groups(&self, is_member: impl Fn(Value) -> bool) -> Vec<Vec<Value>> {
        let mut seen = vec![false; self.shader.code.len()];
        let mut joins = |value: &Value| !std::mem::replace(&mut seen[value.index()], true) && is_member(*value);
        let mut groups = Vec::new();
        for (start, _) in self.shader.code.iter() {
            let (mut group, mut next) = (Vec::from_iter(Some(start).filter(&mut joins)), 0);
            while let Some(&value) = group.get(next) {
                next += 1;
                let neighbours = self.inputs(value).iter().chain(self.users(value)).copied();
                neighbours.chain(self.sibling_lanes(value)).filter(&mut joins).for_each(|member| group.push(member));
            }
            group.sort_unstable();
            groups.extend((!group.is_empty()).then_some(group));
        }
        groups
    }

    /// The other lanes of a vector operation, which lie next to it.
    fn sibling_lanes(&self, value: Value) -> impl Iterator<Item = Value> + '_ {
        let near = value.0.saturating_sub(8)..(value.0 + 9).min(self.shader.code.len() as u32);
        let vector = self.shader[value].origin.vector;
        near.map(Value).filter(move |&other| self.shader[other].origin.vector == vector)
    }
}
