//! Functions that are only defined for some arguments.

use spirv::GlslStd450Op as Glsl;

use super::super::paths::{is_computed, slice};
use super::super::reasoning::{function_name, hedge, premise, unproven};
use super::signed_forms::SignedForm;
use super::{Context, Lint, MAX_TRIED, by_instruction};
use crate::analysis::Range;

use crate::analysis::ranges::{figure, is_cosine};

use crate::ir::{Op, Sign, Storage, Value};
use crate::source::Language;

/// Rounding alone can take a value this far past the end of a domain.
pub const SLACK: f64 = 1e-4;
pub const NOT_NEGATIVE: Range = Range::new(-SLACK, f64::INFINITY);
const ROUNDS_TO_NOT_NEGATIVE: Range = Range::new(-0.999, f64::INFINITY);
/// Past this `exp` overflows, and a `tanh` that is built from it divides infinity by infinity.
const TANH_LIMIT: f64 = 88.0;
pub const NAN_NOTE: &str = "some GPUs give NaN here, and others a number";

struct Domain {
    range: Range,
    role: &'static str,
    help: &'static str,
}

fn domain(context: &Context, value: Value) -> Option<Domain> {
    use Glsl::{Acos, Asin, InverseSqrt, Log, Log2, Pow, Sqrt};
    Some(match (context.shader[value].op, context.shader.site_of(value).builtin?) {
        (Op::Pow, Pow) => {
            let help = "multiply for a small whole power, or take `abs` or `max(x, 0.0)` first";
            Domain { range: NOT_NEGATIVE, role: "base", help }
        }
        (Op::Sqrt | Op::Rsqrt | Op::Log2, Sqrt | InverseSqrt | Log | Log2) => {
            Domain { range: NOT_NEGATIVE, role: "argument", help: "keep it above zero with `max`" }
        }
        (Op::Asin | Op::Acos, Asin | Acos) => {
            Domain { range: Range::new(-1.0 - SLACK, 1.0 + SLACK), role: "argument", help: "`clamp` it to [-1, 1]" }
        }
        _ => return None,
    })
}

pub fn check(context: &Context) -> Vec<Lint> {
    let mut trials_left = MAX_TRIED;
    let mut by_form = |copies: &[Value]| {
        let form = SignedForm::of(context, copies[0]).filter(|_| trials_left > 0)?;
        trials_left -= 1;
        form.report(context, copies)
    };
    let mut report = |copies: &[Value]| {
        let domain = domain(context, copies[0])?;
        let by_range = copies.iter().find_map(|&value| outside(context, value, &domain));
        let by_rounding = || copies.iter().find_map(|&value| past_one(context, value));
        Some(by_range.or_else(by_rounding).or_else(|| by_form(copies))?.help(domain.help))
    };
    let calls = by_instruction(context, |value| domain(context, value).is_some());
    let mut lints: Vec<Lint> = calls.iter().filter_map(|copies| report(copies)).collect();
    let others = |(value, _)| large_tanh(context, value).or_else(|| negative_integer(context, value));
    lints.extend(context.shader.code.iter().filter_map(others));
    lints
}

fn outside(context: &Context, call: Value, domain: &Domain) -> Option<Lint> {
    let reach = context.analyses.operand_likely_leaves(call, domain.range).filter(|reach| !reach.is_shifted)?;
    let argument = context.shader[call].args[0];
    let (name, premise) = (function_name(context, call)?, premise(context, argument, reach));
    let worst = figure(if reach.range.low < domain.range.low { reach.range.low } else { reach.range.high });
    let called = context.dialect().name(name);
    let message = format!("{premise}the {} of `{called}` reaches {worst}, where the result is undefined", domain.role);
    let lint = Lint::at_name(call, &[name], message).note(NAN_NOTE);
    Some(if reach.is_assumed { hedge(context, call, lint, reach) } else { lint })
}

/// The dot product of two unit vectors is rounded, so it can pass 1 where they are parallel.
fn past_one(context: &Context, call: Value) -> Option<Lint> {
    let (shader, argument) = (context.shader, context.shader[call].args[0]);
    let cosine = match shader[call].op {
        Op::Acos | Op::Asin => argument,
        _ => {
            let is_one_minus = |&(one, negated): &(Value, Value)| {
                shader.code.as_float(one) == Some(1.0) && shader[negated].op == Op::FNeg
            };
            shader.code.orders(argument, Op::FAdd).find(is_one_minus)?.1
        }
    };
    let is_unguarded = || context.analyses.operand_likely_reach(call).is_some();
    if !is_unclamped_cosine(context, cosine) || !is_unguarded() {
        return None;
    }
    let name = function_name(context, call)?;
    let message =
        format!("rounding can take the dot product of two unit vectors past 1, where this `{name}` is undefined");
    Some(Lint::at_name(call, &[name], message).note(NAN_NOTE))
}

fn is_unclamped_cosine(context: &Context, value: Value) -> bool {
    let inst = &context.shader[value];
    match inst.op {
        Op::FAbs | Op::FNeg | Op::Convert => is_unclamped_cosine(context, inst.args[0]),
        Op::FMax if context.shader[inst.args[1]].op.is_literal() => is_unclamped_cosine(context, inst.args[0]),
        Op::FMul if inst.args[0] == inst.args[1] => is_unclamped_cosine(context, inst.args[0]),
        Op::FAdd => is_cosine(&context.shader.code, value),
        _ => false,
    }
}

/// `%` of a negative integer, and a negative float as a `uint`.
fn negative_integer(context: &Context, value: Value) -> Option<Lint> {
    let (what, help) = match context.shader[value].op {
        // WGSL defines both.
        _ if context.language == Language::Wgsl || context.shader.site_of(value).builtin.is_some() => return None,
        Op::IRem(Sign::Signed) => ("the left side of `%`", "add a multiple of the divisor first"),
        Op::ToInt(Sign::Unsigned) => {
            ("the float that becomes a `uint`", "convert it to `int` first, or keep it above zero")
        }
        _ => return None,
    };
    let reach = context.analyses.operand_likely_leaves(value, ROUNDS_TO_NOT_NEGATIVE).filter(|it| !it.is_shifted)?;
    let premise = premise(context, context.shader[value].args[0], reach);
    let message = format!("{premise}{what} reaches {}, where the result is undefined", figure(reach.range.low));
    let lint = Lint::at_expression(value, message).help(help);
    Some(if reach.is_assumed { hedge(context, value, lint, reach) } else { lint })
}

/// At the first step of `tanh`, whose first operand is its argument.
fn large_tanh(context: &Context, step: Value) -> Option<Lint> {
    let (shader, analyses, inst) = (context.shader, context.analyses, &context.shader[step]);
    let argument = *inst.args.first().filter(|_| shader.site_of(step).builtin == Some(Glsl::Tanh))?;
    let limits = Range::new(-TANH_LIMIT, TANH_LIMIT);
    if shader[argument].origin.site == inst.origin.site || limits.encloses(analyses.likely_range(argument)) {
        return None;
    }
    let lint = |message: String| {
        Lint::at_name(step, &["tanh"], message).help("`clamp` it to [-10, 10], past which the result is 1 or -1 anyway")
    };
    if let Some(reach) = analyses.operand_likely_leaves(step, limits) {
        let (premise, extreme) = (premise(context, argument, reach), figure(reach.range.extreme()));
        let message =
            format!("{premise}the argument of `tanh` reaches {extreme}, and past {TANH_LIMIT} some GPUs give NaN");
        return Some(hedge(context, step, lint(message), reach));
    }
    let message = format!("nothing limits the argument of `tanh`, and past {TANH_LIMIT} some GPUs give NaN");
    let may_be_large = analyses.likely_reach(argument).is_none() && can_grow_large(context, argument);
    may_be_large.then(|| unproven(lint(message)).note("this is a guess that it gets that large"))
}

/// Data from a buffer, a power or a quotient.
fn can_grow_large(context: &Context, value: Value) -> bool {
    let shader = context.shader;
    let is_unlimited = |step: Value| context.analyses.likely_range(step).magnitude() > TANH_LIMIT;
    let steps = slice(context, value, |step| is_computed(context, step) && is_unlimited(step));
    steps.into_iter().filter(|&step| is_unlimited(step)).any(|step| match shader[step].op {
        Op::Load(address) => shader[address.variable].storage == Storage::Buffer,
        Op::Extract(_) => !context.is_fragment(),
        Op::FMul => shader[step].args[0] == shader[step].args[1],
        Op::Rcp => context.analyses.graph.is_per_thread(step),
        op => matches!(op, Op::Exp2 | Op::Pow),
    })
}
