//! A mediump integer has 16 bits, and in a fragment shader that is the default.

use super::super::paths::slice;
use super::super::reasoning::guess;
use super::super::remedy::widen;
use super::{Context, Lint};
use crate::analysis::Range;
use crate::ir::{Kind, Op, Sign, Storage, Value, Variable};

pub const SIGNED: Range = Range::new(-32768.0, 32767.0);
pub const EITHER_SIGN: Range = Range::new(-32768.0, 65535.0);
/// An index that is split into rows of this width soon passes 32767.
const WIDE_ROW: u64 = 512;
const DEFAULT_NOTE: &str = "`precision highp float` does not cover integers";

/// Only operations have a sign, so it is taken from those next to `value`.
pub fn limits(context: &Context, value: Value) -> Range {
    use Op::{ICompare, IDiv, IMax, IMin, IRem, ShiftRight, ToFloat, ToInt};
    let (shader, graph) = (context.shader, &context.analyses.graph);
    let users = graph.users(value).iter().flat_map(|user| std::iter::once(user).chain(graph.users(*user)));
    let sources = slice(context, value, |step| shader[step].ty.kind == Kind::Int && shader[step].op.is_arithmetic());
    let is_signed = users.chain(&sources).any(|&near| {
        matches!(shader[near].op, ToInt(sign) | ToFloat(sign) | IDiv(sign) | IRem(sign) | IMin(sign) | IMax(sign)
            | ShiftRight(sign) | ICompare(_, sign) if sign == Sign::Signed)
    });
    if is_signed { SIGNED } else { EITHER_SIGN }
}

/// An operation on a mediump integer that only makes sense with more than 16 bits.
pub fn needs_more_bits(context: &Context, value: Value) -> Option<Lint> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let is_authored = shader.site_of(value).builtin.is_none();
    let constant = shader.code.as_bits(*inst.args.get(1).filter(|_| inst.ty.relaxed && is_authored)?)?;
    let lint = |message: String| {
        widen(context, Lint::at_expression(value, message).note_on_defaults(context, DEFAULT_NOTE), value)
    };
    match inst.op {
        Op::ShiftLeft | Op::ShiftRight(_) if is_shift_past_end(context, value, constant) => {
            Some(lint(format!("a mediump integer has 16 bits, and this shifts it by {constant}")))
        }
        Op::And | Op::Or if constant >> 16 != 0 && constant & 0xffff == 0 => {
            Some(lint(format!("the mask {constant:#x} lies above the 16 bits of a mediump integer")))
        }
        Op::IDiv(_) if constant >= WIDE_ROW && splits_large_index(context, value) => {
            let rows = 32768 / constant;
            let message = format!("a mediump index ends at 32767, after {rows} rows of {constant}");
            Some(guess(lint(message), "that the table has more rows"))
        }
        _ => None,
    }
}

/// An id or an index that a fragment shader hands on to an integer target.
pub fn cuts_identifier(context: &Context, load: Value) -> Option<Lint> {
    let shader = context.shader;
    let is_given = |it: &&Variable| it.is_user_input() || it.storage == Storage::Uniform;
    let source = shader.accessed(load).filter(is_given).filter(|it| it.ty.kind == Kind::Int && it.ty.relaxed)?;
    let writes_it = |&user: &Value| matches!(shader[user].op, Op::Store(_)) && shader[user].args[0] == load;
    let is_written = context.analyses.graph.users(load).iter().any(writes_it);
    if !context.is_fragment() || !is_written || context.analyses.reach(load).is_some() {
        return None;
    }
    let message = format!("`{}` is written out as it is, and a mediump integer keeps 16 bits of it", source.name);
    Some(guess(
        widen(context, Lint::at_declaration(source, message).note_on_defaults(context, DEFAULT_NOTE), load),
        "that it is an id",
    ))
}

fn is_shift_past_end(context: &Context, shift: Value, distance: u64) -> bool {
    let shader = context.shader;
    // `x >> 31` spreads the sign at any width, and `bitfieldExtract` shifts up and down again.
    let spreads_sign = shader[shift].op == Op::ShiftRight(Sign::Signed) && distance == 31;
    let same_site = |other: &Value| shader[*other].origin.site == shader[shift].origin.site;
    let is_inner_step = context.analyses.graph.users(shift).iter().chain(&shader[shift].args[..1]).any(same_site);
    let is_signed_field = shader[shift].op != Op::ShiftRight(Sign::Unsigned) && is_inner_step;
    distance >= 16 && !spreads_sign && !is_signed_field
}

/// As in `ivec2(index % 1024, index / 1024)`.
fn splits_large_index(context: &Context, quotient: Value) -> bool {
    let (shader, operands) = (context.shader, &context.shader[quotient].args);
    let is_remainder = |&user: &Value| matches!(shader[user].op, Op::IRem(_)) && shader[user].args == *operands;
    let has_remainder = context.analyses.graph.users(operands[0]).iter().any(is_remainder);
    has_remainder && !SIGNED.encloses(context.analyses.likely_range(operands[0]))
}
