//! What values are shown to come to, by running the shader at the ends and inner points of its known ranges.
//!
//! A run also needs the unknown inputs, so only values that do not depend on those count.

use std::cell::OnceCell;

use super::Range;
use super::facts::{self, Given};
use crate::analysis::Graph;
use crate::ir::interpret::{self, World};
use crate::ir::trip_count::trip_count;
use crate::ir::*;

const RUNS: u64 = 48;
const MAX_STEPS: usize = 50_000;
/// Past this many results in all, a shader with long loops gets only the runs at the two ends of its ranges.
const MAX_RESULTS: usize = 40_000;

#[derive(Clone, Copy, Debug)]
pub struct Reach {
    pub range: Range,
    /// An unknown amount is added on the way, and was taken to be small.
    pub is_shifted: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Footing {
    /// It follows from constants and known ranges.
    #[default]
    Known,
    Shifted,
    Unknown,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Basis {
    footing: Footing,
    /// One bit for each known input and loop counter that it depends on. A shared bit only loses evidence.
    sources: u64,
}

/// Which values have a reach, and the runs that show it.
pub struct Evidence {
    bases: ValueMap<Basis>,
    /// The sources that may be held back, by a test that the runs do not follow, before each value counts.
    doubts: ValueMap<u64>,
    observed: OnceCell<Observed>,
}

impl Evidence {
    pub fn new(shader: &Shader, graph: &Graph, given: &Given, bounds: &ValueMap<Range>) -> Self {
        let bases = bases(shader, graph, given, bounds);
        let (guards, mut doubts) = (guards(shader, graph, &bases), ValueMap::new(&shader.code, 0));
        // After a test of a known value against an unknown one, it is open which of its values go on.
        let mut doubted = 0;
        for (value, _) in shader.code.iter() {
            doubts[value] = guards[value].sources | doubted;
            let discards = graph.users(value).iter().any(|&user| shader[user].op == Op::Discard);
            if bases[value].footing != Footing::Known && (discards || graph.branches_on(value) > 0) {
                doubted |= bases[value].sources;
            }
        }
        Self { bases, doubts, observed: OnceCell::new() }
    }

    /// The reach of `value` where `at` runs, which is `value` itself or an operation whose first operand it is.
    pub fn reach(&self, shader: &Shader, given: &Given, value: Value, at: Value) -> Option<Reach> {
        let Basis { footing, sources } = self.bases[value];
        if footing == Footing::Unknown || sources & self.doubts[at] != 0 {
            return None;
        }
        let observed = self.observed.get_or_init(|| observe(shader, given));
        let range = if at == value { observed.results[at] } else { observed.first_operands[at] }?;
        Some(Reach { range, is_shifted: footing == Footing::Shifted })
    }
}

/// Values that wait to be looked at, the earliest first.
struct Pending {
    is_pending: Vec<bool>,
    /// None before this one waits.
    first: usize,
}

impl Pending {
    fn add(&mut self, value: Value) {
        (self.is_pending[value.index()], self.first) = (true, self.first.min(value.index()));
    }

    fn pop_first(&mut self) -> Option<Value> {
        self.first += self.is_pending[self.first..].iter().position(|&waits| waits)?;
        self.is_pending[self.first] = false;
        Some(Value(self.first as u32))
    }
}

fn bases(shader: &Shader, graph: &Graph, given: &Given, bounds: &ValueMap<Range>) -> ValueMap<Basis> {
    let mut bases = ValueMap::new(&shader.code, Basis::default());
    let mut is_counted = rustc_hash::FxHashMap::default();
    let mut pending = Pending { is_pending: vec![true; shader.code.len()], first: 0 };
    while let Some(value) = pending.pop_first() {
        let (inst, inputs, own_bit) = (&shader[value], graph.inputs(value), 1 << (value.0 % 64));
        let mut footing = inputs.iter().map(|&input| bases[input].footing).max().unwrap_or_default();
        let mut sources = inputs.iter().fold(0, |all, &input| all | bases[input].sources);
        let is_independent = |input: Value| bases[input] == Basis { footing: Footing::Unknown, sources: 0 };
        // No offset can cancel a value that sweeps from about zero.
        let sweeps = |input: Value| {
            let is_near_zero = bounds[input].abs().low <= bounds[input].magnitude() / 8.0;
            bases[input].footing != Footing::Unknown && bases[input].sources != 0 && is_near_zero
        };
        match inst.op {
            _ if given.about(shader, value).is_some_and(|known| known.reached.is_some()) => {
                (footing, sources) = (Footing::Known, own_bit);
            }
            Op::Const(_) => {}
            Op::FAdd if (0..2).any(|side| sweeps(inputs[side]) && is_independent(inputs[1 - side])) => {
                footing = Footing::Shifted;
            }
            Op::FAdd | Op::FMul | Op::FNeg | Op::FAbs | Op::Convert | Op::Sqrt => {}
            Op::Select if is_independent(inputs[0]) => footing = bases[inputs[1]].footing.max(bases[inputs[2]].footing),
            Op::Param => {
                if let Some(owner) = graph.owner(value).filter(|owner| owner.is_loop()) {
                    sources |= own_bit;
                    if !*is_counted.entry(owner.label).or_insert_with(|| trip_count(&shader.code, owner).is_some()) {
                        footing = Footing::Unknown;
                    }
                }
            }
            Op::Load(address) if shader[address.variable].storage == Storage::Local => {
                (footing, sources) = (Footing::Unknown, u64::MAX);
            }
            Op::Load(address) if shader[address.variable].storage == Storage::Table && footing == Footing::Known => {}
            op if op.is_arithmetic() && footing == Footing::Known => {}
            _ => footing = Footing::Unknown,
        }
        // A basis only rises, so this settles.
        let old = bases[value];
        bases[value] = Basis { footing: footing.max(old.footing), sources: sources | old.sources };
        if bases[value] != old {
            graph.users(value).iter().for_each(|&user| pending.add(user));
        }
    }
    bases
}

/// The selects that a value is used through. A side is one bit for a condition's truth, and the next for its falsity.
#[derive(Clone, Copy, Default)]
struct Guard {
    /// What is tested on every way.
    sources: u64,
    sides_on_all_ways: u64,
    sides_on_any_way: u64,
}

impl Guard {
    fn behind(self, condition: Value, truth: bool, sources: u64) -> Self {
        let side = 1 << (condition.0 % 32 * 2 + u32::from(!truth));
        Self {
            sources: self.sources | sources,
            sides_on_all_ways: self.sides_on_all_ways | side,
            sides_on_any_way: self.sides_on_any_way | side,
        }
    }

    fn either(self, other: Self) -> Self {
        let (all, any) =
            (self.sides_on_all_ways & other.sides_on_all_ways, self.sides_on_any_way | other.sides_on_any_way);
        let is_on_both_sides = all == 0 && any & (any >> 1) & 0x5555_5555_5555_5555 != 0;
        let sources = if is_on_both_sides { 0 } else { self.sources & other.sources };
        Self { sources, sides_on_all_ways: all, sides_on_any_way: any }
    }
}

/// For a value that is only used as the arm of selects: what their conditions test. It is computed whatever they say.
fn guards(shader: &Shader, graph: &Graph, bases: &ValueMap<Basis>) -> ValueMap<Guard> {
    let mut guards = ValueMap::new(&shader.code, Guard::default());
    for (value, _) in shader.code.iter().rev().filter(|(value, _)| graph.branches_on(*value) == 0) {
        let through = |&user: &Value| {
            let behind = |condition: Value, truth| guards[user].behind(condition, truth, bases[condition].sources);
            match (shader[user].op, &shader[user].args[..]) {
                (Op::Select, &[condition, on_true, _]) if condition != value => behind(condition, on_true == value),
                (op @ (Op::And | Op::Or), &[a, b]) if shader[user].ty == Type::BOOL && value == a.max(b) => {
                    behind(a.min(b), op == Op::And)
                }
                _ => guards[user],
            }
        };
        guards[value] = graph.users(value).iter().map(through).reduce(Guard::either).unwrap_or_default();
    }
    guards
}

/// The finite numbers that occurred, at 32 bits.
struct Observed {
    results: ValueMap<Option<Range>>,
    first_operands: ValueMap<Option<Range>>,
}

fn observe(shader: &Shader, given: &Given) -> Observed {
    let nothing = || ValueMap::new(&shader.code, None);
    let seen = Observed { results: nothing(), first_operands: nothing() };
    let mut probe = Probe { shader, given, run: 0, results: 0, latest: ValueMap::new(&shader.code, f64::NAN), seen };
    for run in 0..RUNS {
        probe.run = run;
        interpret::run(shader, &mut probe, MAX_STEPS);
        if run >= 1 && probe.results > MAX_RESULTS {
            break;
        }
    }
    probe.seen
}

fn include(seen: &mut Option<Range>, number: f64) {
    if number.is_finite() {
        let point = Range::new(number, number);
        *seen = Some(seen.map_or(point, |seen| seen.union(point)));
    }
}

struct Probe<'a> {
    shader: &'a Shader,
    given: &'a Given,
    run: u64,
    results: usize,
    latest: ValueMap<f64>,
    seen: Observed,
}

impl Probe<'_> {
    fn draw(&self, value: Value, key: impl std::hash::Hash) -> u64 {
        let reached = self.given.about(self.shader, value).and_then(|known| known.reached);
        let Range { low, high } = reached.unwrap_or(Range::UNIT);
        let random = interpret::random(self.run, key);
        let along = match self.run {
            0 => 1.0,
            1 => 0.0,
            run if run % 3 == 0 => random,
            run if run % 3 == 1 => (random * 3.0).floor() / 2.0,
            _ => random.round(),
        };
        interpret::bits(self.shader[value].ty, low + (high - low) * along)
    }
}

impl World for Probe<'_> {
    fn input(&mut self, load: Value, address: Address) -> u64 {
        self.draw(load, address)
    }

    fn texel(&mut self, extract: Value, _: f64) -> u64 {
        self.draw(extract, extract)
    }

    fn computed_as(&self, _: Value, ty: Type) -> Type {
        if ty == Type::F16 { Type::F32 } else { ty }
    }

    fn result(&mut self, value: Value, bits: u64) -> u64 {
        let bits = if facts::of_assignment(self.shader, value).is_some() { self.draw(value, value) } else { bits };
        self.results += 1;
        self.latest[value] = interpret::number(self.shader[value].ty, bits);
        include(&mut self.seen.results[value], self.latest[value]);
        if let Some(&operand) = self.shader[value].args.first() {
            include(&mut self.seen.first_operands[value], self.latest[operand]);
        }
        bits
    }
}
