//! Expressions that use one value twice, and so have tighter bounds than their steps suggest.

use spirv::GlslStd450Op as Glsl;

use super::Range;
use crate::ir::*;

pub fn bound(shader: &Shader, value: Value, range: &dyn Fn(Value) -> Range) -> Option<Range> {
    let code = &shader.code;
    match code[value].op {
        Op::FAdd => code
            .orders(value, Op::FAdd)
            .find_map(|(a, b)| remainder(code, a, b, range).or_else(|| blend(code, a, b, range)))
            .or_else(|| is_cosine(code, value).then_some(Range::SIGNED_UNIT)),
        Op::FMul if unit_factor(code, value).is_some() => Some(Range::SIGNED_UNIT),
        Op::FMul if shader.site_of(value).builtin == Some(Glsl::SmoothStep) => {
            let is_ease = |factor| code.orders(factor, Op::FAdd).any(|(_, last)| code.as_float(last) == Some(3.0));
            let is_square = |factor| code.orders(factor, Op::FMul).any(|(a, b)| a == b && code[a].op == Op::Saturate);
            code.orders(value, Op::FMul).any(|(a, b)| is_square(a) && is_ease(b)).then_some(Range::UNIT)
        }
        _ => None,
    }
}

fn operand(code: &Code, value: Value, op: Op) -> Option<Value> {
    (code[value].op == op).then(|| code[value].args[0])
}

/// `x - floor(x)` and `x - floor(x / y) * y`.
fn remainder(code: &Code, x: Value, negated: Value, range: &dyn Fn(Value) -> Range) -> Option<Range> {
    let (taken, floor) = (operand(code, negated, Op::FNeg)?, Op::Round(Rounding::Down));
    if operand(code, taken, floor) == Some(x) {
        return Some(Range::UNIT);
    }
    code.orders(taken, Op::FMul).find_map(|(whole, y)| {
        let inverts = |factor: Value| match (code.as_float(factor), code.as_float(y)) {
            (Some(factor), Some(y)) => (factor * y - 1.0).abs() < 1e-6,
            _ => operand(code, factor, Op::Rcp) == Some(y),
        };
        let divides = code.orders(operand(code, whole, floor)?, Op::FMul).any(|(a, b)| a == x && inverts(b));
        divides.then(|| range(y).union(Range::around(&[0.0])))
    })
}

/// `a + (b - a) * t`, with `t` from 0 to 1.
fn blend(code: &Code, a: Value, step: Value, range: &dyn Fn(Value) -> Range) -> Option<Range> {
    let negates = |other: Value| {
        operand(code, other, Op::FNeg) == Some(a) || code.as_float(a).is_some_and(|a| code.as_float(other) == Some(-a))
    };
    code.orders(step, Op::FMul).filter(|&(_, t)| Range::UNIT.encloses(range(t))).find_map(|(difference, _)| {
        code.orders(difference, Op::FAdd).find(|&(_, other)| negates(other)).map(|(b, _)| range(a).union(range(b)))
    })
}

/// The terms of a sum of up to four.
fn terms(code: &Code, sum: Value) -> Values {
    let mut terms: Values = smallvec::smallvec![sum];
    while let Some(at) = terms.iter().position(|&term| code[term].op == Op::FAdd).filter(|_| terms.len() < 4) {
        let inner = terms.swap_remove(at);
        terms.extend(code[inner].args.iter().copied());
    }
    terms
}

/// For a component of a normalised vector, the factor that all its components share.
fn unit_factor(code: &Code, value: Value) -> Option<Value> {
    let squared = |term: Value| code.orders(term, Op::FMul).find(|(a, b)| a == b).map(|(a, _)| a);
    code.orders(value, Op::FMul).find_map(|(component, factor)| {
        let terms = terms(code, operand(code, factor, Op::Rsqrt)?);
        let is_square = |&term: &Value| squared(term).is_some() || code.as_float(term).is_some_and(|term| term >= 0.0);
        (terms.iter().all(is_square) && terms.iter().any(|&term| squared(term) == Some(component))).then_some(factor)
    })
}

/// The dot product of two normalised vectors.
fn is_cosine(code: &Code, sum: Value) -> bool {
    let sides = |&term: &Value| {
        let (a, b) = code.orders(term, Op::FMul).next()?;
        let [a, b] = [a, b].map(|side| operand(code, side, Op::FNeg).unwrap_or(side));
        let (a, b) = ((unit_factor(code, a)?, a), (unit_factor(code, b)?, b));
        Some([a.min(b), a.max(b)])
    };
    let Some(products) = terms(code, sum).iter().map(sides).collect::<Option<Vec<_>>>() else { return false };
    let is_new = |at: usize, side: usize| {
        products[..at]
            .iter()
            .all(|other| other[side].0 == products[at][side].0 && other[side].1 != products[at][side].1)
    };
    (0..products.len()).all(|at| is_new(at, 0) && is_new(at, 1))
}
