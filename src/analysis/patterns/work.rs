//! A rough size for a piece of code, to tell trivial work from costly work on any GPU. It is never shown as cycles.

use crate::ir::*;

/// In plain scalar instructions.
pub fn of(shader: &Shader, value: Value) -> f64 {
    match shader[value].op {
        Op::Asin | Op::Acos | Op::Atan | Op::Atan2 => 16.0,
        Op::Pow | Op::Texture(_) | Op::Atomic(_) => 8.0,
        Op::IDiv(_) | Op::IRem(_) | Op::Derivative(_) | Op::Intrinsic(_) => 4.0,
        Op::Load(address) if matches!(shader[address.variable].storage, Storage::Input | Storage::Resource) => 0.0,
        Op::Const(_) | Op::Undefined | Op::Param | Op::Extract(_) | Op::Not => 0.0,
        op if op.is_transcendental() => 4.0,
        op if op.is_modifier() => 0.0,
        _ => 1.0,
    }
}
