//! Moves work into the branch that needs it, and past early exits that do not.

use std::cmp::Reverse;

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    if !shader.code.body.is_straight() {
        let mut body = std::mem::take(&mut shader.code.body);
        Sinker { shader, needs: ValueMap::new(&shader.code, (0, Need::Run(0))), visit: 0 }.block(&mut body);
        shader.code.body = body;
    }
    false
}

/// The earliest place in a block that needs a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    /// The run of instructions that has this many constructs after it.
    Run(u32),
    /// One side of the `if` that follows that run, and nowhere else.
    Side(u32, u8),
}

impl Need {
    fn run(self) -> u32 {
        let (Self::Run(run) | Self::Side(run, _)) = self;
        run
    }

    /// Orders places as the block does.
    fn position(self) -> (Reverse<u32>, Option<u8>) {
        (Reverse(self.run()), if let Self::Side(_, side) = self { Some(side) } else { None })
    }
}

struct Sinker<'a> {
    shader: &'a Shader,
    /// Each with the visit that noted it, so that one table serves every block.
    needs: ValueMap<(u32, Need)>,
    visit: u32,
}

impl Sinker<'_> {
    fn block(&mut self, block: &mut Block) {
        if block.is_straight() {
            return;
        }
        let mut moves = self.take_moves(block);
        if !moves.is_empty() {
            moves.sort_by_key(|(place, _)| place.position());
            place_moves(block, moves);
        }
        block.constructs_mut().flat_map(Construct::blocks_mut).for_each(|inner| self.block(inner));
    }

    fn note(&mut self, value: Value, need: Need) {
        let (visit, earliest) = &mut self.needs[value];
        if *visit != self.visit {
            (*visit, *earliest) = (self.visit, need);
        } else if *earliest != need {
            *earliest = Need::Run(earliest.run().max(need.run()));
        }
    }

    /// Takes out the instructions that are first needed after their own run, in order.
    fn take_moves(&mut self, block: &mut Block) -> Vec<(Need, Value)> {
        self.visit += 1;
        let (shader, mut moves, mut run) = (self.shader, Vec::with_capacity(block.nodes.len()), 0);
        block.exit.args().iter().for_each(|&arg| self.note(arg, Need::Run(0)));
        for node in block.nodes.iter().rev() {
            match node {
                &Node::Inst(value) => {
                    let (visit, need) = self.needs[value];
                    let place = if visit == self.visit && is_movable(shader, value) { need } else { Need::Run(run) };
                    shader[value].args.iter().for_each(|&arg| self.note(arg, place));
                    if place != Need::Run(run) {
                        moves.push((place, value));
                    }
                }
                Node::Construct(construct) => {
                    run += 1;
                    construct.operands().iter().for_each(|&operand| self.note(operand, Need::Run(run)));
                    for (side, inner) in (0..).zip(construct.blocks()) {
                        let need = if construct.is_loop() { Need::Run(run) } else { Need::Side(run, side) };
                        inner.for_each_use(&shader.code, &mut |value| self.note(value, need));
                    }
                }
            }
        }
        moves.reverse();
        let mut moved = moves.iter().peekable();
        block
            .nodes
            .retain(|node| moved.next_if(|next| matches!(node, Node::Inst(value) if *value == next.1)).is_none());
        moves
    }
}

/// Puts each of the sorted `moves` at the start of its run or side.
fn place_moves(block: &mut Block, moves: Vec<(Need, Value)>) {
    let mut run = block.constructs().count() as u32;
    let mut nodes = Vec::with_capacity(block.nodes.len() + moves.len());
    let mut groups = moves.chunk_by(|a, b| a.0 == b.0).peekable();
    let mut arrivals = |place: Need| {
        let group = groups.next_if(|group| group[0].0 == place).unwrap_or_default();
        group.iter().map(|&(_, value)| Node::Inst(value))
    };
    for mut node in block.nodes.drain(..) {
        let Node::Construct(construct) = &mut node else {
            nodes.push(node);
            continue;
        };
        for (side, inner) in (0..).zip(construct.blocks_mut()) {
            inner.nodes.splice(..0, arrivals(Need::Side(run, side)));
        }
        run -= 1;
        nodes.push(node);
        nodes.extend(arrivals(Need::Run(run)));
    }
    block.nodes = nodes;
}

pub fn is_movable(shader: &Shader, value: Value) -> bool {
    let op = shader[value].op;
    op.is_arithmetic() || (matches!(op, Op::Load(_)) && op.purity(&shader.variables) == Purity::Pure)
}
