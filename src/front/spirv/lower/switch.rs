//! Switches, with fall-through.

use rustc_hash::{FxHashMap, FxHashSet};
use spirv::Op as Spv;

use super::control::Flow;
use super::{Id, Instruction, Lowerer, Result, invalid};
use crate::ir::*;

/// One switch target with the values that select it.
struct Case {
    block: Id,
    values: Vec<u64>,
    is_default: bool,
}

impl Lowerer<'_> {
    /// A switch is a scope of `if`s. A case that falls through leaves its `if`, and the next one tests for both.
    pub(super) fn switch(&mut self, from: Id, switch: &Instruction, merge: Option<Id>) -> Result<Flow> {
        let Some(merge) = merge else { return invalid("a switch has no merge block") };
        let selector = self.scalar(switch.word(0)?)?;
        let cases = self.ordered_cases(switch, self.b.code[selector].ty, merge)?;
        let (label, site) = (self.b.code.new_label(), self.b.site());
        let all_cases = |lowerer: &mut Self| {
            let mut fallen: Option<Value> = None;
            for (index, (case, falls)) in cases.iter().enumerate() {
                lowerer.b.resume_site(site);
                let is_last = index + 1 == cases.len();
                let selected = match (is_last, case.is_default) {
                    (true, _) => lowerer.b.code.bool(true),
                    (_, false) => lowerer.matches(selector, case.values.iter()),
                    (_, true) => {
                        let others = cases.iter().filter(|other| !other.0.is_default).flat_map(|other| &other.0.values);
                        let other = lowerer.matches(selector, others);
                        lowerer.b.emit(Op::Not, Type::BOOL, &[other])
                    }
                };
                let condition =
                    fallen.map_or(selected, |fallen| lowerer.b.emit(Op::Or, Type::BOOL, &[selected, fallen]));
                let own = lowerer.b.code.new_label();
                let next = cases.get(index + 1).filter(|_| *falls).map(|next| (next.0.block, Target::Break(own)));
                let body = |lowerer: &mut Self| {
                    lowerer.enter_case(from, case.block, fallen)?;
                    lowerer.follow(Flow::To(case.block))
                };
                let taken = lowerer.with_targets(next.as_slice(), |lowerer| lowerer.nested(body))?;
                lowerer.b.construct(
                    own,
                    site,
                    Form::If { condition, sides: [taken, Block { nodes: Vec::new(), exit: Exit::leave(own) }] },
                );
                fallen = falls.then_some(condition);
            }
            Ok(Exit::Unreachable)
        };
        let body = self.with_targets(&[(merge, Target::Break(label))], |lowerer| lowerer.nested(all_cases))?;
        Ok(self.close_construct(label, site, Form::Scope(body), merge))
    }

    /// Sets a case's phis as the switch gives them, unless the case before it has set them by falling through.
    fn enter_case(&mut self, from: Id, block: Id, fallen: Option<Value>) -> Result<()> {
        let Some(condition) = fallen else { return self.edge(from, block).map(drop) };
        let (label, site) = (self.b.code.new_label(), self.b.site());
        let direct = self.nested(|lowerer| lowerer.edge(from, block).map(|_| Exit::leave(label)))?;
        self.b.construct(
            label,
            site,
            Form::If { condition, sides: [Block { nodes: Vec::new(), exit: Exit::leave(label) }, direct] },
        );
        Ok(())
    }

    fn matches<'v>(&mut self, selector: Value, values: impl Iterator<Item = &'v u64>) -> Value {
        let mut tests: Values = values.map(|&value| self.b.equals(selector, value)).collect();
        tests.push(self.b.code.bool(false));
        self.b.reduce(Op::Or, Type::BOOL, &tests)
    }

    /// The cases with whether each falls through, ordered so that it falls into the next and the default comes late.
    fn ordered_cases(&mut self, switch: &Instruction, selector: Type, merge: Id) -> Result<Vec<(Case, bool)>> {
        let mut cases: Vec<Case> = Vec::new();
        let value_words = usize::from(selector.bits).div_ceil(32).max(1);
        let listed = switch.from(2).chunks_exact(value_words + 1).map(|entry| {
            (
                entry[value_words],
                Some(entry[..value_words].iter().rev().fold(0, |bits, &word| bits << 32 | u64::from(word))),
            )
        });
        for (block, value) in listed.chain([(switch.word(1)?, None)]) {
            let position = cases.iter().rposition(|case| case.block == block).unwrap_or(cases.len());
            if position == cases.len() {
                cases.push(Case { block, values: Vec::new(), is_default: false });
            }
            cases[position].values.extend(value);
            cases[position].is_default |= value.is_none();
        }
        let starts: FxHashSet<Id> = cases.iter().map(|case| case.block).filter(|&block| block != merge).collect();
        let mut falls_into = FxHashMap::default();
        for case in &cases {
            falls_into.extend(self.fallthrough(case.block, &starts, merge)?.map(|next| (case.block, next)));
        }
        let followers: FxHashSet<Id> = falls_into.values().copied().collect();
        let heads: Vec<Id> = cases.iter().map(|case| case.block).filter(|block| !followers.contains(block)).collect();
        let mut unplaced: FxHashMap<Id, Case> = cases.into_iter().map(|case| (case.block, case)).collect();
        let mut ordered = Vec::new();
        for head in heads {
            let mut next = Some(head);
            while let Some(case) = next.and_then(|block| unplaced.remove(&block)) {
                next = falls_into.get(&case.block).copied().filter(|block| unplaced.contains_key(block));
                ordered.push((case, next.is_some()));
            }
        }
        Ok(ordered)
    }

    /// The other case that the case at `start` can reach without leaving the switch.
    fn fallthrough(&mut self, start: Id, cases: &FxHashSet<Id>, merge: Id) -> Result<Option<Id>> {
        let (mut pending, mut seen) = (vec![start], FxHashSet::default());
        while let Some(id) = pending.pop() {
            if id == merge || self.target(id).is_some() || !seen.insert(id) {
                continue;
            }
            if id != start && cases.contains(&id) {
                return Ok(Some(id));
            }
            self.spend(1)?;
            let blocks = &self.frame().function.blocks;
            let last = self.block(id)?.last().expect("`block` refuses empty blocks");
            pending.extend(match last.op {
                Some(Spv::Branch) => last.operands.to_vec(),
                Some(Spv::BranchConditional) => vec![last.word(1)?, last.word(2)?],
                Some(Spv::Switch) => {
                    last.from(1).iter().step_by(2).copied().filter(|block| blocks.contains_key(block)).collect()
                }
                _ => Vec::new(),
            });
        }
        Ok(None)
    }
}
