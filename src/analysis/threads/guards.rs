//! The conditions under which a thread reaches each instruction, early exits included.
//!
//! A discard is no exit here: drivers keep the thread running as a helper.

use crate::analysis::{Analyses, Uniformity};
use crate::ir::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GuardId(pub(super) usize);

/// A set of threads. Apart from a loop's exits, it refers only to earlier guards.
#[derive(Debug)]
pub(super) enum Guard {
    All,
    /// Those of `outer` that take one side of the `if` at `site`.
    Test {
        outer: GuardId,
        condition: Value,
        holds: bool,
        site: SiteId,
    },
    /// Those of `outer` that did not jump away with `left`.
    Stayed {
        outer: GuardId,
        left: GuardId,
    },
    Either(GuardId, GuardId),
    /// Those of `outer` that have not yet taken one of the loop's `exits`.
    Looping {
        outer: GuardId,
        exits: Vec<GuardId>,
    },
}

/// The threads that jump to each target outside a piece of code.
type Jumps = Vec<(Target, GuardId)>;

pub struct Guards {
    pub(super) all: Vec<Guard>,
    of_values: ValueMap<GuardId>,
}

impl Guards {
    pub fn new(shader: &Shader) -> Self {
        let mut guards = Self { all: vec![Guard::All], of_values: ValueMap::new(&shader.code, GuardId(0)) };
        guards.block(&shader.code.body, GuardId(0), &mut Jumps::new());
        guards
    }

    pub fn of(&self, value: Value) -> GuardId {
        self.of_values[value]
    }

    /// The guard that `guard` narrows.
    pub fn outer(&self, guard: GuardId) -> Option<GuardId> {
        match self.all[guard.0] {
            Guard::Test { outer, .. } | Guard::Stayed { outer, .. } | Guard::Looping { outer, .. } => Some(outer),
            Guard::All | Guard::Either(..) => None,
        }
    }

    /// For each instruction, the outermost branch with a `wanted` condition that decides whether, or how often, it runs.
    pub fn deciding_branches(&self, shader: &Shader, wanted: impl Fn(Value) -> bool) -> ValueMap<Option<SiteId>> {
        let mut branches: Vec<Option<SiteId>> = vec![None; self.all.len()];
        // A loop's exits come after it, so this takes one more round for each level of loops.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, guard) in self.all.iter().enumerate() {
                let branch = branches[index].or_else(|| match guard {
                    Guard::All => None,
                    Guard::Test { outer, condition, site, .. } => {
                        branches[outer.0].or(wanted(*condition).then_some(*site))
                    }
                    Guard::Stayed { outer: first, left: second } | Guard::Either(first, second) => {
                        branches[first.0].or(branches[second.0])
                    }
                    Guard::Looping { outer, exits } => {
                        branches[outer.0].or(exits.iter().find_map(|exit| branches[exit.0]))
                    }
                });
                changed |= std::mem::replace(&mut branches[index], branch) != branch;
            }
        }
        let mut of_values = ValueMap::new(&shader.code, None);
        shader.code.iter().for_each(|(value, _)| of_values[value] = branches[self.of(value).0]);
        of_values
    }

    /// For each instruction, the branch that may keep some threads of a quad from running it with the others.
    pub fn divergence(&self, shader: &Shader, analyses: &Analyses) -> ValueMap<Option<SiteId>> {
        self.deciding_branches(shader, |condition| analyses.uniformity(condition) == Uniformity::PerThread)
    }

    fn add(&mut self, guard: Guard) -> GuardId {
        self.all.push(guard);
        GuardId(self.all.len() - 1)
    }

    fn jump(&mut self, jumps: &mut Jumps, target: Target, guard: GuardId) {
        match jumps.iter_mut().find(|jump| jump.0 == target) {
            Some(jump) => jump.1 = self.add(Guard::Either(jump.1, guard)),
            None => jumps.push((target, guard)),
        }
    }

    fn block(&mut self, block: &Block, mut guard: GuardId, jumps: &mut Jumps) {
        for node in &block.nodes {
            match node {
                Node::Inst(value) => self.of_values[*value] = guard,
                Node::Construct(construct) => {
                    for (target, left) in self.construct(construct, guard) {
                        self.jump(jumps, target, left);
                        guard = self.add(Guard::Stayed { outer: guard, left });
                    }
                }
            }
        }
        if let Some(target) = block.exit.target() {
            self.jump(jumps, target, guard);
        }
    }

    fn construct(&mut self, construct: &Construct, outer: GuardId) -> Jumps {
        let mut jumps = Jumps::new();
        match &construct.form {
            Form::Scope(body) => self.block(body, outer, &mut jumps),
            Form::If { condition, sides } => {
                for (side, holds) in sides.iter().zip([true, false]) {
                    let guard = self.add(Guard::Test { outer, condition: *condition, holds, site: construct.site });
                    self.block(side, guard, &mut jumps);
                }
            }
            Form::Loop { body, .. } => {
                let guard = self.add(Guard::All);
                self.block(body, guard, &mut jumps);
                let leaving = jumps.iter().filter(|jump| jump.0 != Target::Continue(construct.label));
                self.all[guard.0] = Guard::Looping { outer, exits: leaving.map(|jump| jump.1).collect() };
            }
        }
        jumps.retain(|jump| jump.0.label() != construct.label);
        jumps
    }
}
