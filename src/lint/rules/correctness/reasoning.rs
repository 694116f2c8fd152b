//! The words with which a finding about ranges shows how it got there.

use rustc_hash::FxHashSet;
use spirv::{BuiltIn, GlslStd450Op as Glsl};

use super::{Context, Level, Lint};
use crate::analysis::holders;
use crate::analysis::ranges::facts::SCREEN_PIXELS;
use crate::analysis::ranges::figure;
use crate::analysis::ranges::reach::Reach;
use crate::ir::{Op, Storage, Value};
use crate::lint::requalify::narrow_holders;

/// `value` and what it is computed from, through the values that `follows` accepts.
pub fn slice(context: &Context, value: Value, follows: impl Fn(Value) -> bool) -> Vec<Value> {
    let (mut values, mut seen, mut next) = (vec![value], FxHashSet::from_iter([value]), 0);
    while let Some(&user) = values.get(next) {
        let inputs = context.analyses.graph.inputs(user).iter().filter(|_| follows(user));
        values.extend(inputs.filter(|&&input| !context.shader[input].op.is_literal() && seen.insert(input)));
        next += 1;
    }
    values
}

/// Whether `value` is computed from its inputs, rather than read from somewhere.
pub fn is_computed(context: &Context, value: Value) -> bool {
    context.shader[value].op.is_arithmetic() || context.shader[value].op == Op::Param
}

/// Such as "`v_fromEye` reaches 2000, so ", for the largest known input behind `value`. It may be empty.
pub fn premise(context: &Context, value: Value) -> String {
    let (shader, given) = (context.shader, context.analyses.given());
    let known = |input: Value| Some((holders(shader, input).next()?, given.about(shader, input)?.reached?));
    let inputs = slice(context, value, |value| is_computed(context, value) && known(value).is_none());
    let largest =
        inputs.into_iter().skip(1).filter_map(known).max_by(|a, b| a.1.magnitude().total_cmp(&b.1.magnitude()));
    largest.map_or(String::new(), |(variable, range)| match variable.builtin {
        Some(BuiltIn::FragCoord) => format!("`{}` reaches {SCREEN_PIXELS} on a full-HD screen, so ", variable.name),
        _ if range.low < 0.0 && range.low != -range.high || range.magnitude() <= 1.0 => {
            format!("`{}` runs from {} to {}, so ", variable.name, figure(range.low), figure(range.high))
        }
        _ => format!("`{}` reaches {}, so ", variable.name, figure(range.high)),
    })
}

/// The GLSL name of the built-in function that `value` is a step of.
pub fn function_name(context: &Context, value: Value) -> Option<String> {
    let site = context.shader.site_of(value);
    match site.builtin {
        Some(Glsl::FMix) => Some("mix".to_owned()),
        Some(Glsl::MatrixInverse) => Some("inverse".to_owned()),
        Some(function) => Some(format!("{function:?}").to_ascii_lowercase()),
        None => None,
    }
}

/// Such as "`gapSq`", "the square inside `length`" or "the product".
pub fn subject(context: &Context, value: Value) -> String {
    let (shader, inst) = (context.shader, &context.shader[value]);
    let site = shader.site_of(value);
    // An output is written whole, so its name would not say which part of the statement is meant.
    let is_output = |name: &str| shader.variables.iter().any(|it| it.storage == Storage::Output && it.name == name);
    match (holders(shader, value).find(|holder| !is_output(&holder.name)), function_name(context, value), inst.op) {
        (Some(variable), ..) => format!("`{}`", variable.name),
        (_, Some(name), _) if matches!(site.builtin, Some(Glsl::Length | Glsl::Distance | Glsl::Normalize)) => {
            format!("the square inside `{name}`")
        }
        (_, Some(name), _) => format!("`{name}`"),
        _ if site.mixes_lanes => "the sum of products".to_owned(),
        _ if site.divides => "the quotient".to_owned(),
        (.., Op::FMul | Op::IMul) => "the product".to_owned(),
        (.., Op::FAdd | Op::IAdd | Op::ISub) => "the sum".to_owned(),
        _ => "the value".to_owned(),
    }
}

/// At the built-in function that `value` is a step of, or else at its statement.
pub fn at_step(context: &Context, value: Value, message: String) -> Lint {
    match (
        context.shader.accessed(value).filter(|variable| variable.declaration.is_some()),
        function_name(context, value),
    ) {
        (Some(variable), _) => Lint::at_declaration(variable, message),
        (_, Some(name)) => Lint::at_name(value, &[&name], message),
        _ => Lint::at_statement(value, message),
    }
}

/// An error needs evidence, and these leave some doubt about the finding on `value`.
pub fn hedge(context: &Context, value: Value, lint: Lint, reach: Reach) -> Lint {
    let steps = slice(context, value, |step| is_computed(context, step));
    let is_half_pixel = |&step: &Value| {
        let is_pixel = context.shader.accessed(step).is_some_and(|it| it.builtin == Some(BuiltIn::FragCoord));
        is_pixel && context.shader[step].ty.is_half()
    };
    if reach.is_shifted {
        guess(lint, "that an offset of unknown range is small")
    } else if steps.iter().any(is_half_pixel) && steps.iter().all(|&it| narrow_holders(context, it).next().is_none()) {
        lint.level(Level::Warning)
            .note("GLSL ES 1.00 declares `gl_FragCoord` mediump, though a driver may give it more")
    } else {
        lint
    }
}

pub fn guess(lint: Lint, what: &str) -> Lint {
    lint.level(Level::Warning).note(format!("this is a guess {what}; a `range` annotation would settle it"))
}

/// The constant that `value` divides by.
pub fn constant_divisor(context: &Context, value: Value) -> Option<f64> {
    let (shader, inst) = (context.shader, &context.shader[value]);
    if inst.op != Op::FMul || !shader.site_of(value).divides {
        return None;
    }
    // The other factor is a reciprocal if the constant is the dividend, and a step of the same `mod` if it multiplies back.
    let other = &shader[inst.args[0]];
    let is_dividend = other.op != Op::Rcp && other.origin.site != inst.origin.site;
    shader.code.as_float(inst.args[1]).filter(|_| is_dividend).map(f64::recip)
}
