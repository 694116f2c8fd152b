//! Interval analysis. It follows the control flow, narrowing values by the conditions that lead to each block.

use super::facts::{self, Given};
use super::{Range, idioms, transfer};
use crate::ir::trip_count::trip_count;
use crate::ir::*;

/// A loop of at most this many iterations is followed to its end. Others are widened.
const MAX_FOLLOWED_TRIPS: u32 = 256;
const ROUNDS_BEFORE_WIDENING: u32 = 2;
/// After this many steps, what a loop carries is unknown. It keeps nested loops from taking exponential time.
const MAX_STEPS: usize = 200_000;
/// How far a condition or the arm of a select is looked into.
const MAX_DEPTH: u32 = 3;

/// The bounds of a discard are those of its condition.
pub fn analyze(shader: &Shader, given: &Given) -> ValueMap<Range> {
    let mut ranges = ValueMap::new(&shader.code, Range::UNKNOWN);
    for (value, inst) in shader.code.iter() {
        ranges[value] = match inst.op {
            Op::Const(_) => transfer::apply(inst, &|_| Range::UNKNOWN),
            Op::Discard => Range::FALSE,
            _ => transfer::unknown(inst.ty),
        };
    }
    let mut walk = Walk { shader, given, ranges, trail: Vec::new(), arrivals: Vec::new(), steps: 0 };
    shader.code.per_draw.iter().for_each(|&value| walk.inst(value));
    walk.block(&shader.code.body, None);
    walk.ranges
}

struct Walk<'a> {
    shader: &'a Shader,
    given: &'a Given,
    ranges: ValueMap<Range>,
    /// The bounds that conditions have replaced, to be put back when their block ends.
    trail: Vec<(Value, Range)>,
    /// The jumps whose construct has not ended yet.
    arrivals: Vec<(Target, Vec<Range>)>,
    steps: usize,
}

impl Walk<'_> {
    fn block(&mut self, block: &Block, condition: Option<(Value, bool)>) {
        let mark = self.trail.len();
        let goes_on = condition.is_none_or(|(condition, truth)| self.assume(condition, truth, MAX_DEPTH))
            && block.nodes.iter().all(|node| match node {
                Node::Inst(value) => {
                    self.inst(*value);
                    true
                }
                Node::Construct(construct) => self.construct(construct),
            });
        if let Some(target) = block.exit.target().filter(|_| goes_on) {
            self.arrivals.push((target, block.exit.args().iter().map(|&arg| self.ranges[arg]).collect()));
        }
        self.restore(mark);
    }

    fn restore(&mut self, mark: usize) {
        self.trail.drain(mark..).rev().for_each(|(value, range)| self.ranges[value] = range);
    }

    /// Returns whether control can go on after the construct.
    fn construct(&mut self, construct: &Construct) -> bool {
        let mark = self.arrivals.len();
        match &construct.form {
            Form::Scope(body) => self.block(body, None),
            Form::If { condition, sides } => {
                self.block(&sides[0], Some((*condition, true)));
                self.block(&sides[1], Some((*condition, false)));
            }
            Form::Loop { body, .. } => self.repeat(construct, body),
        }
        let Some(results) = self.take_arrivals(mark, Target::Break(construct.label)) else { return false };
        self.assign(&construct.results, &results);
        construct.as_guard().is_none_or(|(condition, leaving)| self.assume(condition, leaving != 0, MAX_DEPTH))
    }

    fn assign(&mut self, receivers: &[Value], ranges: &[Range]) {
        for (&receiver, &range) in receivers.iter().zip(ranges) {
            self.ranges[receiver] = facts::of_assignment(self.shader, receiver).unwrap_or(range);
        }
    }

    fn take_arrivals(&mut self, mark: usize, target: Target) -> Option<Vec<Range>> {
        let taken = self.arrivals.extract_if(mark.., |arrival| arrival.0 == target);
        taken.map(|arrival| arrival.1).reduce(|a, b| combine(&a, &b, Range::union))
    }

    /// The last pass over the body starts from bounds that cover every iteration, and its results stand.
    fn repeat(&mut self, construct: &Construct, body: &Block) {
        let mark = self.arrivals.len();
        let initial: Vec<Range> = construct.operands().iter().map(|&value| self.ranges[value]).collect();
        let pass = |walk: &mut Self, carried: &[Range]| {
            walk.arrivals.truncate(mark);
            walk.assign(construct.params(), carried);
            walk.block(body, None);
            let repeated = walk.take_arrivals(mark, Target::Continue(construct.label));
            combine(&initial, repeated.as_deref().unwrap_or(&initial), Range::union)
        };
        let trips = (self.steps < MAX_STEPS / 2).then(|| trip_count(&self.shader.code, construct)).flatten();
        let trips = trips.filter(|&trips| trips <= MAX_FOLLOWED_TRIPS);
        let mut carried = initial.clone();
        for round in 0.. {
            if self.steps > MAX_STEPS {
                let unknown = construct.params().iter().map(|&param| transfer::unknown(self.shader[param].ty));
                pass(self, &unknown.collect::<Vec<_>>());
                return;
            }
            let next = pass(self, &carried);
            if trips == Some(round) || next == carried {
                return;
            }
            if carried.iter().zip(&next).all(|(old, new)| old.encloses(*new)) {
                // Widening overshot, and the loop's own conditions give an end back.
                pass(self, &next);
                return;
            }
            let is_followed = round < ROUNDS_BEFORE_WIDENING || (trips.is_some() && self.steps < MAX_STEPS / 2);
            carried = combine(&carried, &next, if is_followed { Range::union } else { Range::widen });
        }
    }

    fn inst(&mut self, value: Value) {
        self.steps += 1;
        let inst = &self.shader[value];
        self.ranges[value] = match (self.given.about(self.shader, value), inst.op) {
            (Some(known), _) => known.bounds,
            (_, Op::Discard) => self.ranges[inst.args[0]],
            (_, Op::Load(address)) if inst.ty.is_float() => of_table(&self.shader[address.variable]),
            (_, Op::Select) => {
                let arms = [true, false].map(|truth| self.arm(inst.args[0], truth, inst.args[2 - usize::from(truth)]));
                arms.into_iter().flatten().reduce(Range::union).unwrap_or(transfer::unknown(inst.ty))
            }
            (_, op) if op.is_arithmetic() => self.compute(value, 0),
            _ => transfer::unknown(inst.ty),
        };
    }

    /// The bounds of `value` where a select takes it, or `None` if it never does.
    fn arm(&mut self, condition: Value, truth: bool, value: Value) -> Option<Range> {
        let mark = self.trail.len();
        let range = self.assume(condition, truth, MAX_DEPTH).then(|| self.recompute(value, MAX_DEPTH));
        self.restore(mark);
        range
    }

    fn compute(&self, value: Value, depth: u32) -> Range {
        let inst = &self.shader[value];
        let operands: smallvec::SmallVec<[Range; 3]> =
            inst.args.iter().map(|&arg| self.recompute(arg, depth)).collect();
        let range = transfer::apply(inst, &|index| operands.get(index).copied().unwrap_or(Range::UNKNOWN));
        let tighter = idioms::bound(self.shader, value, &|value| self.ranges[value]);
        tighter.and_then(|tighter| tighter.intersect(range)).unwrap_or(range)
    }

    /// The bounds of a value that was computed before the conditions now in force.
    fn recompute(&self, value: Value, depth: u32) -> Range {
        let known = self.ranges[value];
        match depth > 0 && self.shader[value].op.is_arithmetic() {
            true => self.compute(value, depth - 1).intersect(known).unwrap_or(known),
            false => known,
        }
    }

    /// Returns whether `value` can lie in `range`.
    fn narrow(&mut self, value: Value, range: Range) -> bool {
        let Some(both) = self.ranges[value].intersect(range) else { return false };
        self.trail.push((value, std::mem::replace(&mut self.ranges[value], both)));
        let inst = &self.shader[value];
        inst.op != Op::FAbs || self.narrow(inst.args[0], Range::new(-both.high, both.high))
    }

    /// Narrows the values that `condition` tests. Returns whether it can have this `truth`.
    fn assume(&mut self, condition: Value, truth: bool, depth: u32) -> bool {
        let inst = &self.shader[condition];
        self.narrow(condition, if truth { Range::TRUE } else { Range::FALSE })
            && match (inst.op, truth) {
                _ if depth == 0 => true,
                (Op::Not, _) => self.assume(inst.args[0], !truth, depth - 1),
                (Op::And, true) | (Op::Or, false) => inst.args.iter().all(|&arg| self.assume(arg, truth, depth - 1)),
                (Op::FCompare(comparison) | Op::ICompare(comparison, _), _) => self.compare(inst, comparison, truth),
                _ => true,
            }
    }

    fn compare(&mut self, test: &Inst, comparison: Comparison, truth: bool) -> bool {
        let (lesser, greater) = (test.args[usize::from(!truth)], test.args[usize::from(truth)]);
        let (low, high) = (self.ranges[lesser], self.ranges[greater]);
        match (comparison, truth) {
            _ if !transfer::is_ordered(test.op, low, high) => true,
            (Comparison::Equal, true) | (Comparison::NotEqual, false) => {
                self.narrow(lesser, high) && self.narrow(greater, low)
            }
            (Comparison::Equal | Comparison::NotEqual, _) => true,
            _ => {
                let gap = f64::from(matches!(test.op, Op::ICompare(..)) && (comparison == Comparison::Less) == truth);
                self.narrow(lesser, Range::new(f64::NEG_INFINITY, high.high - gap))
                    && self.narrow(greater, Range::new(low.low + gap, f64::INFINITY))
            }
        }
    }
}

/// An index past the end may give zero. A large table is not worth a scan at each load.
fn of_table(variable: &Variable) -> Range {
    match variable.storage == Storage::Table && variable.table.len() <= 256 {
        true => {
            Range::around(&variable.table.values().map(|&bits| f64::from_bits(bits)).chain([0.0]).collect::<Vec<_>>())
        }
        false => Range::UNKNOWN,
    }
}

fn combine(a: &[Range], b: &[Range], join: fn(Range, Range) -> Range) -> Vec<Range> {
    a.iter().zip(b).map(|(&a, &b)| join(a, b)).collect()
}
