//! Two 16-bit lanes of one instruction must come from one register. Joining them from two costs a move.

use super::{Class, Issue, Selector};
use crate::ir::*;

impl Selector<'_> {
    pub(super) fn join_halves(&mut self) {
        if self.features.half_lanes != 2 {
            return;
        }
        let is_pair = |issue: &&Issue| issue.is_half && issue.values.len() == 2;
        let pairs: Vec<(Value, Value, Class, SiteId)> = self
            .run
            .issues
            .iter()
            .filter(is_pair)
            .map(|issue| (issue.values[0], issue.values[1], issue.class, issue.site))
            .collect();
        self.joined.extend(pairs.iter().map(|&(low, high, ..)| (low.min(high), low.max(high))));
        for &(low, high, _, site) in pairs.iter().filter(|pair| pair.2 != Class::Convert) {
            let moves =
                self.operands(low).into_iter().zip(self.operands(high)).filter(|&(a, b)| self.must_join(a, b)).count();
            self.add(site, Class::Move, moves as f64);
        }
        let stores: Vec<Value> = std::mem::take(&mut self.run.half_stores);
        for pair in stores.chunks_exact(2) {
            let moves =
                self.must_join(self.source(self.shader[pair[0]].args[0]), self.source(self.shader[pair[1]].args[0]));
            self.add(self.shader[pair[0]].origin.site, Class::Move, f64::from(moves));
        }
    }

    /// The instruction whose register holds `value`.
    fn source(&self, mut value: Value) -> Value {
        while self.absorbed[value] && matches!(self.shader[value].op, Op::FNeg | Op::FAbs | Op::Saturate) {
            value = self.shader[value].args[0];
        }
        value
    }

    /// The registers that an instruction reads, with those of a product fused into it, per-thread ones first.
    fn operands(&self, value: Value) -> Values {
        let direct = self.shader[value].args.iter().map(|&arg| self.source(arg));
        let factors = |arg: Value| match self.shader[arg].op {
            Op::FMul if self.absorbed[arg] => self.shader[arg].args.iter().map(|&factor| self.source(factor)).collect(),
            _ => Values::from_slice(&[arg]),
        };
        let mut operands: Values = direct
            .flat_map(factors)
            .filter(|&operand| self.shader[operand].ty.is_half() && self.graph.is_per_thread(operand))
            .collect();
        operands.sort_by_key(|&operand| self.shader[operand].origin.vector);
        operands
    }

    fn must_join(&mut self, a: Value, b: Value) -> bool {
        let (first, second) = (&self.shader[a], &self.shader[b]);
        // Loads, samples and values from other blocks arrive packed in lane order.
        let arrives_packed =
            first.origin.vector == second.origin.vector && first.origin.lane / 2 == second.origin.lane / 2;
        let both_computed = [a, b].iter().all(|&value| {
            self.graph.is_per_thread(value) && self.shader[value].ty.is_half() && self.shader[value].op != Op::Convert
        });
        a != b && both_computed && !arrives_packed && self.joined.insert((a.min(b), a.max(b)))
    }
}
