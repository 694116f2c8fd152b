//! How much each value changes from one thread of a workgroup to the next.

use spirv::BuiltIn;

use super::builtin_read;
use crate::analysis::{Analyses, Uniformity};
use crate::ir::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    By(i64),
    /// Even, by an amount that is only known at run time.
    Scaled,
    Irregular,
}

impl Step {
    pub const NONE: Self = Self::By(0);

    pub fn is_even_progress(self) -> bool {
        !matches!(self, Self::NONE | Self::Irregular)
    }

    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::By(first), Self::By(second)) => first.checked_add(second).map_or(Self::Irregular, Self::By),
            (Self::Irregular, _) | (_, Self::Irregular) => Self::Irregular,
            _ => Self::Scaled,
        }
    }

    /// `factor` is the same for all threads, and `None` if it is no constant.
    fn times(self, factor: Option<i64>) -> Self {
        match (self, factor) {
            (Self::NONE, _) => Self::NONE,
            (Self::By(step), Some(factor)) => step.checked_mul(factor).map_or(Self::Irregular, Self::By),
            (Self::By(_), None) => Self::Scaled,
            _ => self,
        }
    }
}

pub struct Steps {
    /// Threads are packed along the first axis that has several.
    pub axis: usize,
    of_values: ValueMap<Step>,
}

impl Steps {
    /// `None` without a workgroup of several threads.
    pub fn new(shader: &Shader, analyses: &Analyses) -> Option<Self> {
        let axis = shader.entry.workgroup_size?.iter().position(|&side| side > 1)?;
        let mut steps = Self { axis, of_values: ValueMap::new(&shader.code, Step::Irregular) };
        for (value, _) in shader.code.iter() {
            let is_shared = analyses.uniformity(value) < Uniformity::PerThread;
            steps.of_values[value] = if is_shared { Step::NONE } else { steps.compute(shader, analyses, value) };
        }
        Some(steps)
    }

    pub fn of(&self, value: Value) -> Step {
        self.of_values[value]
    }

    /// In bytes.
    pub fn of_address(&self, shader: &Shader, access: Value) -> Step {
        let scaled = |(index, stride): (Value, Value)| self.of(index).times(integer(shader, stride));
        shader[access].indices().map(scaled).fold(Step::NONE, Step::plus)
    }

    fn compute(&self, shader: &Shader, analyses: &Analyses, value: Value) -> Step {
        if let Some((builtin, axis)) = builtin_read(shader, value) {
            return match builtin {
                BuiltIn::LocalInvocationId | BuiltIn::GlobalInvocationId => Step::By((axis == self.axis).into()),
                BuiltIn::LocalInvocationIndex | BuiltIn::SubgroupLocalInvocationId => Step::By(1),
                _ => Step::Irregular,
            };
        }
        let inst = &shader[value];
        let step = |position: usize| self.of(inst.args[position]);
        let constant = |position: usize| integer(shader, inst.args[position]);
        match inst.op {
            Op::Param => self.of_counter(shader, analyses, value),
            Op::Copy | Op::Convert | Op::Resize(_) | Op::ToFloat(_) | Op::ToInt(_) => step(0),
            Op::IAdd | Op::FAdd => step(0).plus(step(1)),
            Op::ISub => step(0).plus(step(1).times(Some(-1))),
            Op::FNeg => step(0).times(Some(-1)),
            Op::IMul | Op::FMul if step(1) == Step::NONE => step(0).times(constant(1)),
            Op::IMul | Op::FMul if step(0) == Step::NONE => step(1).times(constant(0)),
            Op::ShiftLeft if step(1) == Step::NONE => {
                step(0).times(constant(1).filter(|bits| (0..32).contains(bits)).map(|bits| 1 << bits))
            }
            // A clamp only changes the threads at an edge.
            Op::IMin(_) | Op::IMax(_) if step(0) == Step::NONE || step(1) == Step::NONE => step(0).plus(step(1)),
            op if op.is_arithmetic() && inst.args.iter().all(|&arg| self.of(arg) == Step::NONE) => Step::NONE,
            _ => Step::Irregular,
        }
    }

    /// A counter that all threads advance alike keeps the step that it starts with.
    fn of_counter(&self, shader: &Shader, analyses: &Analyses, param: Value) -> Step {
        let &[initial, next] = analyses.graph.inputs(param) else { return Step::Irregular };
        let is_shared = |arg: Value| analyses.uniformity(arg) < Uniformity::PerThread;
        match (shader[next].op, &shader[next].args[..]) {
            (Op::IAdd, &[counter, by] | &[by, counter]) if counter == param && is_shared(by) => self.of(initial),
            _ => Step::Irregular,
        }
    }
}

fn integer(shader: &Shader, value: Value) -> Option<i64> {
    let ty = shader[value].ty;
    shader.code.as_bits(value).filter(|_| ty.kind == Kind::Int).map(|bits| eval::sign_extend((bits, ty)))
}
