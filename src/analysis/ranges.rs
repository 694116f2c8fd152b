//! Bounds on float values that follow from constants and bounded functions alone.

use spirv::GlslStd450Op as Glsl;

use super::Graph;
use crate::ir::*;

/// An infinite end means that nothing is known on that side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    const UNKNOWN: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    fn around(ends: &[f64]) -> Self {
        if ends.iter().any(|end| end.is_nan()) {
            return Self::UNKNOWN;
        }
        Self {
            low: ends.iter().copied().fold(f64::INFINITY, f64::min),
            high: ends.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        }
    }

    fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The largest size that the value can have.
    pub fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }
}

/// One pass in program order, so a value that a loop carries is unknown.
pub fn analyze(shader: &Shader, graph: &Graph) -> ValueMap<Range> {
    let mut ranges = ValueMap::new(&shader.code, Range::UNKNOWN);
    for (value, inst) in shader.code.iter().filter(|(_, inst)| inst.ty.is_float()) {
        let inputs = graph.inputs(value);
        let input = |index: usize| inputs.get(index).map_or(Range::UNKNOWN, |&input| ranges[input]);
        let (a, b) = (input(0), input(1));
        ranges[value] = match (inst.op, shader.site_of(value).builtin) {
            (Op::Const(bits), _) => Range::around(&[f64::from_bits(bits)]),
            (Op::FAdd, Some(Glsl::Fract)) | (Op::Saturate, _) => Range::around(&[0.0, 1.0]),
            (Op::FMul, Some(Glsl::Normalize)) if inputs.iter().any(|&factor| shader[factor].op == Op::Rsqrt) => {
                Range::around(&[-1.0, 1.0])
            }
            (Op::Sin | Op::Cos | Op::FSign, _) => Range::around(&[-1.0, 1.0]),
            (Op::Asin | Op::Acos | Op::Atan | Op::Atan2, _) => {
                Range::around(&[-std::f64::consts::PI, std::f64::consts::PI])
            }
            (Op::Convert | Op::Copy, _) => a,
            (Op::FNeg, _) => Range::around(&[-a.low, -a.high]),
            (Op::FAbs, _) => Range::around(&[0.0, a.magnitude()]),
            (Op::FAdd, _) => Range::around(&[a.low + b.low, a.high + b.high]),
            (Op::FMul, _) => Range::around(&[a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high]),
            (Op::FMin, _) => Range::around(&[a.low.min(b.low), a.high.min(b.high)]),
            (Op::FMax, _) => Range::around(&[a.low.max(b.low), a.high.max(b.high)]),
            (Op::Round(_), _) => Range::around(&[a.low.floor(), a.high.ceil()]),
            (Op::Rcp, _) if a.low > 0.0 || a.high < 0.0 => Range::around(&[a.low.recip(), a.high.recip()]),
            (Op::Sqrt, _) => Range::around(&[0.0, a.high.sqrt()]),
            (Op::Exp2, _) => Range::around(&[a.low.exp2(), a.high.exp2()]),
            (Op::Select, _) => b.union(input(2)),
            (Op::Param, _) => inputs.iter().map(|&input| ranges[input]).reduce(Range::union).unwrap_or(Range::UNKNOWN),
            _ => Range::UNKNOWN,
        };
    }
    ranges
}
