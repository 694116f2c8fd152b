//! Finds how often a loop can repeat, by running the part of it that depends on constants alone.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Block, Code, Construct, Form, Op, Target, Type, Value, eval};

/// Longer loops count as unbounded.
const MAX_TRIPS: u32 = 1 << 12;
/// Bounds the size of a condition or a counter's update.
const MAX_EXPRESSION: u32 = 32;

/// How many times the loop goes back to its start before a counter ends it. Other exits may end it sooner.
pub fn trip_count(code: &Code, construct: &Construct) -> Option<u32> {
    let Form::Loop { params, initial, body, .. } = &construct.form else { return None };
    let repeat = Some(Target::Continue(construct.label));
    let mut repeats = 0;
    body.for_each_block(&mut |block| repeats += u32::from(block.exit.target() == repeat));
    if repeats != 1 || body.exit.target() != repeat {
        return None;
    }
    let mut counters = Counters::default();
    for ((&param, &start), &next) in params.iter().zip(initial).zip(body.exit.args()) {
        if let Some(bits) = code.as_bits(start) {
            counters.insert(param, (bits, next));
        }
    }
    exit_tests(body).filter_map(|(condition, leaves_on)| run(code, &counters, condition, leaves_on)).min()
}

/// Each loop parameter that starts as a constant: its bits now, and the value that it takes next.
type Counters = FxHashMap<Value, (u64, Value)>;
type Counter = (Value, (u64, Value));

/// The conditions that every iteration tests, each with the outcome that leaves the loop.
fn exit_tests(body: &Block) -> impl Iterator<Item = (Value, bool)> + '_ {
    body.constructs().filter_map(Construct::as_guard).map(|(condition, side)| (condition, side == 0))
}

fn run(code: &Code, all: &Counters, condition: Value, leaves_on: bool) -> Option<u32> {
    let mut needed = Counters::default();
    collect_counters(code, all, condition, &mut needed, &mut 256);
    let mut counters: Vec<Counter> = needed.into_iter().collect();
    if !is_decidable(code, &counters, condition, MAX_EXPRESSION) {
        return None;
    }
    let mut stepped = Vec::new();
    for trips in 0..=MAX_TRIPS {
        if value_of(code, &counters, condition, MAX_EXPRESSION) == Some(leaves_on.into()) {
            return Some(trips);
        }
        let step =
            |&(param, (_, next)): &Counter| Some((param, (value_of(code, &counters, next, MAX_EXPRESSION)?, next)));
        stepped.clear();
        stepped.extend(counters.iter().filter_map(step));
        if stepped == counters {
            return None;
        }
        std::mem::swap(&mut counters, &mut stepped);
    }
    None
}

fn collect_counters(code: &Code, all: &Counters, value: Value, needed: &mut Counters, budget: &mut u32) {
    if *budget == 0 || needed.contains_key(&value) {
        return;
    }
    *budget -= 1;
    if let Some(&counter) = all.get(&value) {
        needed.insert(value, counter);
        collect_counters(code, all, counter.1, needed, budget);
    }
    code[value].args.iter().for_each(|&arg| collect_counters(code, all, arg, needed, budget));
}

/// Whether [`value_of`] can ever know `value`, which it cannot where a counter meets a uniform.
fn is_decidable(code: &Code, counters: &[Counter], value: Value, budget: u32) -> bool {
    let inst = &code[value];
    let is_known =
        |&arg: &Value| operand_budget(code, value, budget).is_some_and(|it| is_decidable(code, counters, arg, it));
    match inst.op {
        Op::Const(_) => true,
        Op::Param => counters.iter().any(|counter| counter.0 == value),
        Op::And | Op::Or if inst.ty == Type::BOOL => inst.args.iter().any(is_known),
        op => op.is_arithmetic() && inst.args.iter().all(is_known),
    }
}

/// A budget is split between the operands, which bounds the work on expressions that share values.
fn operand_budget(code: &Code, value: Value, budget: u32) -> Option<u32> {
    let computed = code[value].args.iter().filter(|&&arg| !code[arg].op.is_literal()).count().max(1);
    Some(budget.checked_sub(1)? / computed as u32)
}

fn value_of(code: &Code, counters: &[Counter], value: Value, budget: u32) -> Option<u64> {
    let inst = &code[value];
    match inst.op {
        Op::Const(bits) => return Some(bits),
        Op::Param => return counters.iter().find(|counter| counter.0 == value).map(|(_, (bits, _))| *bits),
        _ => {}
    }
    let budget = operand_budget(code, value, budget)?;
    let operand = |arg: Value| Some((value_of(code, counters, arg, budget)?, code[arg].ty));
    match inst.op {
        // `i < 8 && other` is false once the counter says so, whatever `other` is.
        Op::And | Op::Or if inst.ty == Type::BOOL => {
            let deciding = u64::from(inst.op == Op::Or);
            let decided = inst.args.iter().any(|&arg| operand(arg).is_some_and(|known| known.0 == deciding));
            let mut known = inst.args.iter().map(|&arg| operand(arg));
            (decided || known.all(|bits| bits.is_some())).then_some(if decided { deciding } else { 1 - deciding })
        }
        op if op.is_arithmetic() => {
            let mut operands = SmallVec::<[_; 3]>::new();
            for &arg in &inst.args {
                operands.push(operand(arg)?);
            }
            eval::evaluate(op, inst.ty, &operands)
        }
        _ => None,
    }
}
