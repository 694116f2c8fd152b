//! Moves work into the branch that needs it, and past early exits that do not.

use rustc_hash::FxHashMap;

use crate::ir::*;

pub fn run(shader: &mut Shader) -> bool {
    let mut body = std::mem::take(&mut shader.code.body);
    sink(shader, &mut body);
    shader.code.body = body;
    false
}

/// The earliest place in a block that needs a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    /// The run of instructions that has this many constructs after it.
    Run(usize),
    /// One side of the `if` that follows that run, and nowhere else.
    Side(usize, usize),
}

impl Need {
    fn run(self) -> usize {
        let (Self::Run(run) | Self::Side(run, _)) = self;
        run
    }
}

fn note(needs: &mut FxHashMap<Value, Need>, values: &[Value], need: Need) {
    for &value in values {
        let earliest = needs.entry(value).or_insert(need);
        if *earliest != need {
            *earliest = Need::Run(earliest.run().max(need.run()));
        }
    }
}

fn sink(shader: &Shader, block: &mut Block) {
    if block.constructs().next().is_none() {
        return;
    }
    // The block is walked backwards, so runs, constructs and the nodes in each are all collected in reverse.
    let mut needs = FxHashMap::with_capacity_and_hasher(block.nodes.len(), Default::default());
    let mut runs: Vec<Vec<Node>> = vec![Vec::new()];
    let mut constructs: Vec<(Box<Construct>, [Vec<Node>; 2])> = Vec::new();
    note(&mut needs, block.exit.args(), Need::Run(0));
    for node in std::mem::take(&mut block.nodes).into_iter().rev() {
        let run = constructs.len();
        match node {
            Node::Inst(value) => {
                let place = needs.get(&value).copied().filter(|_| is_movable(shader, value)).unwrap_or(Need::Run(run));
                note(&mut needs, &shader[value].args, place);
                match place {
                    Need::Run(run) => runs[run].push(node),
                    Need::Side(run, side) => constructs[run - 1].1[side].push(node),
                }
            }
            Node::Construct(construct) => {
                note(&mut needs, construct.operands(), Need::Run(run + 1));
                for (side, inner) in construct.blocks().iter().enumerate() {
                    let need = if construct.is_loop() { Need::Run(run + 1) } else { Need::Side(run + 1, side) };
                    inner.for_each_use(&shader.code, &mut |value| note(&mut needs, &[value], need));
                }
                constructs.push((construct, Default::default()));
                runs.push(Vec::new());
            }
        }
    }
    while let Some(run) = runs.pop() {
        block.nodes.extend(run.into_iter().rev());
        if let Some((mut construct, sunk)) = constructs.pop() {
            for (inner, sunk) in construct.blocks_mut().iter_mut().zip(sunk) {
                inner.nodes.splice(..0, sunk.into_iter().rev());
                sink(shader, inner);
            }
            block.nodes.push(Node::Construct(construct));
        }
    }
}

pub fn is_movable(shader: &Shader, value: Value) -> bool {
    let op = shader[value].op;
    op.is_arithmetic() || (matches!(op, Op::Load(_)) && op.purity(&shader.variables) == Purity::Pure)
}
