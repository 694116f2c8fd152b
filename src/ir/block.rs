//! The tree of blocks and constructs that orders a shader's values.

use super::{Code, SiteId, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub nodes: Vec<Node>,
    pub exit: Exit,
}

#[derive(Clone, Debug)]
pub enum Node {
    Inst(Value),
    Construct(Box<Construct>),
}

#[derive(Clone, Debug)]
pub struct Construct {
    pub label: Label,
    pub site: SiteId,
    pub results: Vec<Value>,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// Runs once. It exists to be left early, as an inlined function or a switch is.
    Scope(Block),
    /// The side for true, then the side for false.
    If { condition: Value, sides: [Block; 2] },
    Loop {
        params: Vec<Value>,
        initial: Vec<Value>,
        body: Block,
        /// The most iterations, where the user has stated them.
        declared_trips: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// Go on after the construct.
    Break(Label),
    /// Start the loop's next iteration.
    Continue(Label),
}

impl Target {
    pub fn label(self) -> Label {
        let (Self::Break(label) | Self::Continue(label)) = self;
        label
    }
}

#[derive(Clone, Debug, Default)]
pub enum Exit {
    Jump(Target, Vec<Value>),
    /// The thread ends.
    Stop,
    #[default]
    Unreachable,
}

impl Exit {
    pub fn leave(label: Label) -> Self {
        Self::Jump(Target::Break(label), Vec::new())
    }

    pub fn target(&self) -> Option<Target> {
        match self {
            Self::Jump(target, _) => Some(*target),
            _ => None,
        }
    }

    pub fn args(&self) -> &[Value] {
        match self {
            Self::Jump(_, args) => args,
            _ => &[],
        }
    }

    pub fn args_mut(&mut self) -> &mut [Value] {
        match self {
            Self::Jump(_, args) => args,
            _ => &mut [],
        }
    }
}

impl Construct {
    pub fn blocks(&self) -> &[Block] {
        match &self.form {
            Form::Scope(body) | Form::Loop { body, .. } => std::slice::from_ref(body),
            Form::If { sides, .. } => sides,
        }
    }

    pub fn blocks_mut(&mut self) -> &mut [Block] {
        match &mut self.form {
            Form::Scope(body) | Form::Loop { body, .. } => std::slice::from_mut(body),
            Form::If { sides, .. } => sides,
        }
    }

    /// The condition of an `if`, or the initial values of a loop.
    pub fn operands(&self) -> &[Value] {
        match &self.form {
            Form::Scope(_) => &[],
            Form::If { condition, .. } => std::slice::from_ref(condition),
            Form::Loop { initial, .. } => initial,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Value] {
        match &mut self.form {
            Form::Scope(_) => &mut [],
            Form::If { condition, .. } => std::slice::from_mut(condition),
            Form::Loop { initial, .. } => initial,
        }
    }

    pub fn params(&self) -> &[Value] {
        match &self.form {
            Form::Loop { params, .. } => params,
            _ => &[],
        }
    }

    /// The values that a jump to `target`, which names this construct, sets.
    pub fn receivers(&self, target: Target) -> &[Value] {
        match target {
            Target::Break(_) => &self.results,
            Target::Continue(_) => self.params(),
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.form, Form::Loop { .. })
    }

    /// For `if (c) { ...; leave }` with nothing on its other side: the condition and the index of the side that leaves.
    pub fn as_guard(&self) -> Option<(Value, usize)> {
        let Form::If { condition, sides } = &self.form else { return None };
        let falls = |side: &Block| side.exit.target() == Some(Target::Break(self.label));
        let leaving =
            (0..2).find(|&side| !falls(&sides[side]) && falls(&sides[1 - side]) && sides[1 - side].nodes.is_empty())?;
        let mut rejoins = false;
        sides[leaving].for_each_block(&mut |block| rejoins |= falls(block));
        (!rejoins).then_some((*condition, leaving))
    }
}

impl From<Construct> for Node {
    fn from(construct: Construct) -> Self {
        Self::Construct(Box::new(construct))
    }
}

impl Block {
    /// The instructions of this block, without those of nested blocks.
    pub fn insts(&self) -> impl DoubleEndedIterator<Item = Value> + '_ {
        self.nodes.iter().filter_map(|node| match node {
            Node::Inst(value) => Some(*value),
            Node::Construct(_) => None,
        })
    }

    pub fn constructs(&self) -> impl Iterator<Item = &Construct> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Inst(_) => None,
            Node::Construct(construct) => Some(&**construct),
        })
    }

    pub fn is_straight(&self) -> bool {
        self.constructs().next().is_none()
    }

    pub fn constructs_mut(&mut self) -> impl Iterator<Item = &mut Construct> {
        self.nodes.iter_mut().filter_map(|node| match node {
            Node::Inst(_) => None,
            Node::Construct(construct) => Some(&mut **construct),
        })
    }

    /// Visits this block and every nested one, outermost first.
    pub fn for_each_block<'a>(&'a self, visit: &mut impl FnMut(&'a Block)) {
        visit(self);
        for construct in self.constructs() {
            construct.blocks().iter().for_each(|block| block.for_each_block(visit));
        }
    }

    /// Visits this block and every nested one, innermost first.
    pub fn for_each_block_mut(&mut self, visit: &mut impl FnMut(&mut Block)) {
        for construct in self.constructs_mut() {
            construct.blocks_mut().iter_mut().for_each(|block| block.for_each_block_mut(visit));
        }
        visit(self);
    }

    /// Visits every operand of the instructions, constructs and exits in this block and those nested in it.
    pub fn for_each_use(&self, code: &Code, visit: &mut impl FnMut(Value)) {
        self.for_each_block(&mut |block| {
            for node in &block.nodes {
                let operands = match node {
                    Node::Inst(value) => &code[*value].args,
                    Node::Construct(construct) => construct.operands(),
                };
                operands.iter().for_each(|&value| visit(value));
            }
            block.exit.args().iter().for_each(|&value| visit(value));
        });
    }

    /// Visits every instruction in program order.
    pub fn for_each_inst(&self, visit: &mut impl FnMut(Value)) {
        for node in &self.nodes {
            match node {
                Node::Inst(value) => visit(*value),
                Node::Construct(construct) => construct.blocks().iter().for_each(|block| block.for_each_inst(visit)),
            }
        }
    }
}
