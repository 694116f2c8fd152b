//! Puts scalars back together as the vectors that the author wrote.

use std::collections::BTreeMap;

use crate::analysis::Analyses;
use crate::ir::*;

/// The live lanes of each vector operation that threads run, in program order.
pub fn vectors(shader: &Shader, analyses: &Analyses) -> Vec<Values> {
    let mut vectors: BTreeMap<u32, Values> = BTreeMap::new();
    for (value, inst) in shader.code.iter().filter(|(value, _)| analyses.graph.is_per_thread(*value)) {
        vectors.entry(inst.origin.vector).or_default().push(value);
    }
    let mut vectors: Vec<Values> = vectors.into_values().collect();
    vectors.sort();
    vectors
}

/// The vector that a scalar is a component of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Holder {
    /// One vector of a variable, however its components were loaded.
    Memory(VariableId, u64),
    Result(Value),
    Operation(u32),
}

/// Where `value` lives, and which component it is there.
pub fn holder(shader: &Shader, value: Value) -> (Holder, u64) {
    let inst = &shader[value];
    match (inst.op, inst.op.address()) {
        (Op::Extract(component), _) => (Holder::Result(inst.args[0]), component.into()),
        (_, Some(address)) => {
            let variable = &shader[address.variable];
            let (slot, width) = (address.offset.wrapping_sub(variable.offset) / SLOT, variable.components.max(1));
            let is_padded = variable.storage == Storage::Uniform && width == 3;
            let width = u64::from(width + u32::from(is_padded));
            (Holder::Memory(address.variable, slot / width), slot % width)
        }
        _ => (Holder::Operation(inst.origin.vector), inst.origin.lane.into()),
    }
}
