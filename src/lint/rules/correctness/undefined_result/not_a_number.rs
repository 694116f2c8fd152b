//! Zero divided by zero on an everyday picture, and tests for NaN that a compiler may remove.

use spirv::GlslStd450Op as Glsl;

use super::super::paths::{is_computed, scales_or_shifts, slice};
use super::{Context, Lint, MAX_TRIED, by_instruction};
use crate::analysis::patterns::products::leaves;
use crate::analysis::ranges::facts::sampled;
use crate::analysis::trials::{Picture, spoils_output};
use crate::ir::{Comparison, Op, Type, Value, Variable, eval};
use crate::lint::wording::Remedy;

const ALPHA: u16 = 3;
const SPREADS: &str = "GPUs differ in what they draw for NaN, and it spreads through blending and blur";

pub fn check(context: &Context) -> Vec<Lint> {
    let mut lints = zero_vectors(context);
    lints.extend(division_by_alpha(context));
    lints.extend(tests_by_comparison(context));
    lints
}

fn zero_vectors(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let normalizes =
        |value: Value| shader[value].op == Op::Rsqrt && shader.site_of(value).builtin == Some(Glsl::Normalize);
    let may_be_zero = |value: Value| context.analyses.range(shader[value].args[0]).low <= 0.0;
    let mut calls = by_instruction(context, |value| normalizes(value) && may_be_zero(value));
    calls.retain(|copies| compares_texels(context, copies[0]));
    // A trial takes what is unwritten for zero, and `uninitialized` reports that.
    calls.retain(|_| context.pairing.unwritten_reads().iter().all(|read| read.output.is_some()));
    let is_zero_when_flat = |copies: &&Vec<Value>| spoils_output(shader, Picture::Flat, copies, |square| square == 0.0);
    let report = |copies: &Vec<Value>| {
        Lint::at_name(copies[0], &["normalize"], "where the texels are alike this vector is zero, and has no direction")
            .note(SPREADS)
            .help("test its length first, or add a small constant to one component")
    };
    calls.iter().take(MAX_TRIED).filter(is_zero_when_flat).map(report).collect()
}

/// Whether `value` comes from two reads of one texture, or from the derivative of one.
fn compares_texels(context: &Context, value: Value) -> bool {
    let shader = context.shader;
    let steps =
        slice(context, value, |step| is_computed(context, step) || matches!(shader[step].op, Op::Derivative(_)));
    let read_behind = |&step: &Value| Some((sampled(shader, &shader[step])?.0, shader[step].args[0]));
    let reads: Vec<_> = steps.iter().filter_map(read_behind).collect();
    let Some(&(first_texture, first_read)) = reads.first() else { return false };
    reads.iter().any(|&(texture, read)| std::ptr::eq(texture, first_texture) && read != first_read)
        || steps.iter().any(|&step| matches!(shader[step].op, Op::Derivative(_)))
}

/// Undoing premultiplied alpha. One finding serves, since a shader that does it once mostly does it throughout.
fn division_by_alpha(context: &Context) -> Option<Lint> {
    let shader = context.shader;
    let inverts_alpha = |inverse: Value| {
        let is_division = shader[inverse].op == Op::Rcp && context.is_fragment();
        is_division && (divides_own_texel(context, inverse) || divides_by_output_alpha(context, inverse))
    };
    let divisions = by_instruction(context, inverts_alpha);
    let is_unguarded = |copies: &&Vec<Value>| spoils_output(shader, Picture::Transparent, copies, |alpha| alpha == 0.0);
    let first = divisions.iter().take(MAX_TRIED).find(is_unguarded)?[0];
    let lint = Lint::at_expression(first, "where the colour is transparent, this divides zero by zero");
    Some(lint.note(SPREADS).help("divide by `max(alpha, 1e-4)`"))
}

/// Whether `inverse` is that of one alpha or a sum of several, and scales the colour of the same texture.
fn divides_own_texel(context: &Context, inverse: Value) -> bool {
    let alphas = channels_behind(context, context.shader[inverse].args[0]);
    let Some(&(texture, _)) = alphas.first() else { return false };
    let is_own_red = |&(source, lane): &(&Variable, u16)| std::ptr::eq(source, texture) && lane == 0;
    let scales_red = |&product: &Value| channels_behind(context, product).iter().any(is_own_red);
    alphas.iter().all(|&(_, lane)| lane == ALPHA)
        && context.analyses.likely_range(context.shader[inverse].args[0]).contains(0.0)
        && context.analyses.graph.users(inverse).iter().any(scales_red)
}

/// The texture and lane of each channel that `value` is a sum or product of.
fn channels_behind<'a>(context: &Context<'a>, value: Value) -> Vec<(&'a Variable, u16)> {
    let shader = context.shader;
    let as_channel = |step: Value| match shader[step].op {
        Op::Extract(lane) => Some((sampled(shader, &shader[step])?.0, lane)),
        _ => None,
    };
    let follows = |step: Value| scales_or_shifts(shader[step].op) || shader[step].op == Op::Param;
    slice(context, value, follows).into_iter().filter_map(as_channel).collect()
}

/// The alpha of layers that the shader has put together.
fn divides_by_output_alpha(context: &Context, inverse: Value) -> bool {
    let (shader, graph, alpha) = (context.shader, &context.analyses.graph, context.shader[inverse].args[0]);
    let narrowed = graph.users(alpha).iter().filter(|&&user| shader[user].op == Op::Convert);
    let stores_alpha = |&store: &Value| match shader[store].op {
        Op::Store(to) => {
            shader[to.variable].is_user_output() && shader[to.variable].lane_at(to.offset) == u64::from(ALPHA)
        }
        _ => false,
    };
    shader[alpha].op.is_arithmetic() && narrowed.chain([&alpha]).flat_map(|&it| graph.users(it)).any(stores_alpha)
}

/// Mobile compilers assume that there is no NaN, and so take a test that only NaN fails for always true.
fn tests_by_comparison(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let is_test = |value: Value| matches!(shader[value].op, Op::FCompare(_) | Op::Or) && shader[value].ty == Type::BOOL;
    let finds_nan = |&test: &Value| compares_with_itself(context, test) || covers_every_number(context, test);
    let report = |copies: &Vec<Value>| {
        Lint::at_expression(copies[0], "this tests for NaN with comparisons, which a mobile compiler may fold away")
            .remedy(Remedy::TestBitsForNan)
    };
    // A helper that compares two values is sometimes given the same one twice.
    by_instruction(context, is_test).iter().filter(|copies| copies.iter().all(finds_nan)).map(report).collect()
}

/// `x != x`. The same comparison from `isnan` is marked exact.
fn compares_with_itself(context: &Context, test: Value) -> bool {
    let inst = &context.shader[test];
    let is_equality = matches!(inst.op, Op::FCompare(Comparison::Equal | Comparison::NotEqual));
    is_equality && inst.args[0] == inst.args[1] && !inst.exact
}

/// `x < 0.0 || x >= 0.0`, and the like.
fn covers_every_number(context: &Context, either: Value) -> bool {
    let shader = context.shader;
    if shader[either].op != Op::Or {
        return false;
    }
    let tests = leaves(shader, either, Op::Or, |_| true);
    let operands = || tests.iter().flat_map(|&test| shader[test].args.iter().copied());
    let mut variables = operands().filter(|&operand| !shader[operand].op.is_literal());
    let Some(tested) = variables.next() else { return false };
    let are_comparisons = tests.iter().all(|&test| matches!(shader[test].op, Op::FCompare(_)));
    if !are_comparisons || variables.any(|other| other != tested) {
        return false;
    }
    let holds = |test: Value, number: f64| {
        let operand = |&arg: &Value| (shader.code.as_bits(arg).unwrap_or(number.to_bits()), shader[arg].ty);
        let operands: Vec<_> = shader[test].args.iter().map(operand).collect();
        eval::evaluate(shader[test].op, Type::BOOL, &operands) == Some(1)
    };
    let passes = |number: f64| tests.iter().any(|&test| holds(test, number));
    let constants: Vec<f64> = operands().filter_map(|operand| shader.code.as_float(operand)).collect();
    // Where tuned limits happen to overlap, as in `x < 0.6 || x > 0.4`, the author meant something else.
    let is_idiom = constants.iter().all(|&constant| constant == 0.0 || constant == 1.0) && constants.contains(&0.0);
    is_idiom && [-1.0, 0.0, 0.5, 1.0, 2.0].into_iter().all(passes) && !passes(f64::NAN)
}
