use spirv::GlslStd450Op as Glsl;

use super::reasoning::unproven;
use super::remedy::{has_known_defaults, has_narrow_floats, widen, widen_all};
use super::{Context, Lint};
use crate::analysis::holders;
use crate::ir::{Kind, Op, Storage, Value};
use crate::source::Stage;

const CASTS: &[&str] = &["floatBitsTo", "intBitsTo", "uintBitsTo", "bitcast", "asint", "asuint", "asfloat"];
/// The bits of a 32-bit float's fraction that FP16 lacks.
const LOST_BITS: u64 = (1 << 13) - 1;

pub fn check(context: &Context) -> Vec<Lint> {
    let (checks_floats, checks_integers) = (has_narrow_floats(context), has_known_defaults(context));
    let report = |value: Value| {
        let of_floats = || narrow_float_operand(context, value).or_else(|| narrow_float_result(context, value));
        let of_integers = || narrow_integer_operand(context, value).or_else(|| narrow_integer_result(context, value));
        checks_floats.then(of_floats).flatten().or_else(|| checks_integers.then(of_integers)?)
    };
    context.shader.code.iter().filter_map(|(value, _)| report(value)).collect()
}

/// The GLSL name of a function that packs values into 32 bits, or unpacks them.
pub fn packing_name(function: Glsl) -> Option<&'static str> {
    Some(match function {
        Glsl::PackHalf2x16 => "packHalf2x16",
        Glsl::PackSnorm2x16 => "packSnorm2x16",
        Glsl::PackSnorm4x8 => "packSnorm4x8",
        Glsl::PackUnorm2x16 => "packUnorm2x16",
        Glsl::PackUnorm4x8 => "packUnorm4x8",
        Glsl::UnpackHalf2x16 => "unpackHalf2x16",
        Glsl::UnpackSnorm2x16 => "unpackSnorm2x16",
        Glsl::UnpackSnorm4x8 => "unpackSnorm4x8",
        Glsl::UnpackUnorm2x16 => "unpackUnorm2x16",
        Glsl::UnpackUnorm4x8 => "unpackUnorm4x8",
        _ => return None,
    })
}

/// Whether `value` reads the 32 bits of its operand as a number of `kind`.
fn is_cast_to(context: &Context, value: Value, kind: Kind) -> bool {
    let inst = &context.shader[value];
    inst.op == Op::Bitcast && inst.ty.kind == kind && inst.ty.bits == 32
}

fn constant_operand(context: &Context, value: Value) -> Option<u64> {
    context.shader[value].args.iter().find_map(|&operand| context.shader.code.as_bits(operand))
}

fn quoted_holder(context: &Context, value: Value, otherwise: &str) -> String {
    let holder = holders(context.shader, value).find(|it| it.ty.relaxed || it.ty.kind == Kind::Handle);
    holder.map_or(otherwise.to_owned(), |variable| format!("`{}`", variable.name))
}

fn narrow_float_operand(context: &Context, cast: Value) -> Option<Lint> {
    let shader = context.shader;
    let operand = *shader[cast].args.first().filter(|_| is_cast_to(context, cast, Kind::Int))?;
    if !shader[operand].ty.relaxed || !needs_low_bits(context, cast) {
        return None;
    }
    let source = if shader[operand].op == Op::Convert { shader[operand].args[0] } else { operand };
    let subject = quoted_holder(context, operand, "the operand");
    let message = format!("{subject} has only 16 bits, so these are not the 32 bits that were stored");
    let lint = widen(context, Lint::at_name(cast, CASTS, message), operand);
    // A number that was computed or interpolated has no bits of its own to lose, only digits.
    let carries_bits = match shader[source].op {
        Op::Load(address) => {
            let variable = &shader[address.variable];
            variable.storage != Storage::Input || shader.entry.stage != Stage::Fragment || variable.interpolation.flat
        }
        op => matches!(op, Op::Extract(_) | Op::Bitcast),
    };
    Some(if carries_bits { lint } else { unproven(lint).note("this is a guess that its low bits matter") })
}

/// A test of the sign or the exponent, or an atomic maximum, works on a number of any precision.
fn needs_low_bits(context: &Context, bits: Value) -> bool {
    let shader = context.shader;
    context.analyses.graph.users(bits).iter().any(|&user| match (shader[user].op, constant_operand(context, user)) {
        (Op::And, Some(0x7fff_ffff)) => needs_low_bits(context, user),
        (Op::And | Op::ICompare(..), Some(constant)) => constant & LOST_BITS != 0 && constant < 0x7f80_0000,
        (Op::ShiftRight(_), Some(distance)) => distance < 13,
        (op, _) => !matches!(op, Op::Atomic(_)),
    })
}

/// Bits that are passed on in a float, as through a render target.
fn narrow_float_result(context: &Context, narrowed: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[narrowed]);
    let cast = *inst.args.first().filter(|_| inst.op == Op::Convert && inst.ty.relaxed)?;
    let is_stored = |&user: &Value| matches!(shader[user].op, Op::Store(_));
    if !is_cast_to(context, cast, Kind::Float) || !context.analyses.graph.users(narrowed).iter().any(is_stored) {
        return None;
    }
    let message = format!("these 32 bits are kept in {}, which has 16", quoted_holder(context, narrowed, "a value"));
    let lint = widen_all(context, Lint::at_name(cast, CASTS, message), &[narrowed]);
    // What is merely read may have been a float all along.
    let was_packed = shader[shader[cast].args[0]].op.is_arithmetic();
    Some(if was_packed { lint } else { unproven(lint).note("this is a guess that they are no plain number") })
}

/// The sign and the exponent of a float, and the later values of a packed word, lie in the upper 16 bits.
fn narrow_integer_operand(context: &Context, value: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let unpacking = shader.site_of(value).builtin.and_then(packing_name);
    let is_upper_part = matches!(inst.op, Op::Slice(index) if u32::from(index) * u32::from(inst.ty.bits) >= 16);
    let reads_upper_bits = is_cast_to(context, value, Kind::Float) || (unpacking.is_some() && is_upper_part);
    let operand = *inst.args.first().filter(|_| reads_upper_bits)?;
    // `mediump-overflow` reports a computation that needs more bits.
    if !shader[operand].ty.relaxed || shader[operand].op.is_arithmetic() {
        return None;
    }
    let message = format!("{} has only 16 bits, and this reads 32", quoted_holder(context, operand, "the operand"));
    let names = unpacking.as_ref().map_or(CASTS, std::slice::from_ref);
    Some(widen(context, Lint::at_name(value, names, message), operand))
}

fn narrow_integer_result(context: &Context, value: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let packing = shader.site_of(value).builtin.and_then(packing_name).filter(|_| inst.op == Op::Concat);
    let keeper = &shader[inst.origin.assigned_to?];
    let has_upper_bits = match packing {
        Some(_) => inst.args[inst.args.len() / 2..].iter().any(|&part| shader.code.as_bits(part) != Some(0)),
        None => is_cast_to(context, value, Kind::Int) && !is_small_integer(context, value),
    };
    if !keeper.ty.relaxed || keeper.ty.kind != Kind::Int || !has_upper_bits {
        return None;
    }
    let message = format!("these 32 bits are kept in `{}`, which has 16", keeper.name);
    let lint = Lint::at_name(value, packing.as_ref().map_or(CASTS, std::slice::from_ref), message);
    Some(widen_all(
        context,
        lint.note_on_defaults(context, "`precision highp float` does not cover integers"),
        &[value],
    ))
}

/// Bits that are read from memory may be an index or a set of flags, unless a use shows that the upper ones count.
fn is_small_integer(context: &Context, cast: Value) -> bool {
    let shader = context.shader;
    let uses_upper_bits = |&user: &Value| match (shader[user].op, constant_operand(context, user)) {
        (Op::ShiftRight(_), Some(distance)) => distance >= 16,
        (_, Some(constant)) => (0x1_0000..0xffff_0000).contains(&constant),
        (op, None) => matches!(op, Op::Bitcast | Op::Slice(_)),
    };
    let operand = shader[cast].args[0];
    let is_interpolated =
        shader.accessed(operand).is_some_and(|it| it.storage == Storage::Input && !it.interpolation.flat);
    let is_read = matches!(shader[operand].op, Op::Load(_) | Op::Extract(_) | Op::Convert) && !is_interpolated;
    is_read && !context.analyses.graph.users(cast).iter().any(uses_upper_bits)
}
