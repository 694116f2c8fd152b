//! The words with which a finding about ranges shows how it got there.

use spirv::{BuiltIn, GlslStd450Op as Glsl};

use super::paths::{is_computed, slice};
use super::{Context, Level, Lint};
use crate::analysis::ranges::assumptions::Assumption;
use crate::analysis::ranges::facts::SCREEN_PIXELS;
use crate::analysis::ranges::figure;
use crate::analysis::ranges::reach::Reach;
use crate::analysis::{Range, holders};
use crate::ir::{Op, Storage, Value, Variable};
use crate::lint::requalify::{is_users, narrow_holders};
use crate::source::edit::{Fix, Safety};

/// A value within this bound has lost the size of its inputs.
const LARGE: f64 = 300.0;

/// An input whose range a finding rests on.
struct Premise<'a> {
    variable: &'a Variable,
    range: Range,
    assumption: Option<Assumption>,
}

/// The largest input behind `value` whose range is known, or for a `reach` that is assumed, taken to be.
fn largest_input<'a>(context: &Context<'a>, value: Value, reach: Reach) -> Option<Premise<'a>> {
    let shader = context.shader;
    let given = if reach.is_assumed { context.analyses.likely_given() } else { context.analyses.given() };
    let as_premise = |input: Value| {
        let range = given.about(shader, input)?.reached?;
        let asked_texture = || shader.accessed(*shader[*shader[input].args.first()?].args.first()?);
        let variable = holders(shader, input).next().or_else(asked_texture)?;
        Some(Premise { variable, range, assumption: given.assumption(shader, input) })
    };
    let inputs_through = |follows: &dyn Fn(Value) -> bool| {
        let steps =
            slice(context, value, |step| is_computed(context, step) && as_premise(step).is_none() && follows(step));
        steps.into_iter().skip(1).filter_map(as_premise).collect::<Vec<_>>()
    };
    let mut premises = inputs_through(&|_| true);
    if reach.is_assumed {
        // A size that is divided out again, as in `gl_FragCoord.xy / size`, explains nothing.
        premises.retain(|premise| premise.range.magnitude() <= 1.0);
        let is_large = |step: Value| context.analyses.likely_range(step).magnitude() > LARGE;
        if reach.range.magnitude() > LARGE {
            premises.extend(inputs_through(&|step| is_large(step) && !shader.site_of(step).divides));
        }
    }
    premises.into_iter().max_by(|a, b| a.range.magnitude().total_cmp(&b.range.magnitude()))
}

/// Such as "`v_fromEye` reaches 2000, so ", for the largest known input behind `value`. It may be empty.
pub fn premise(context: &Context, value: Value, reach: Reach) -> String {
    let Some(Premise { variable, range, assumption }) = largest_input(context, value, reach) else {
        return String::new();
    };
    let name = if variable.builtin.is_some() { context.dialect().name(&variable.name) } else { &variable.name };
    let high = figure(range.high);
    let needs_both_ends = (range.low < 0.0 && range.low != -range.high) || range.magnitude() <= 1.0;
    match assumption {
        Some(Assumption::ScreenSize) => format!("`{name}` is {high} on a full-HD screen, so "),
        Some(Assumption::TextureSize) => format!("with an image of {high} pixels, "),
        Some(Assumption::BrightTexel | Assumption::PixelCoordinate) => format!("if `{name}` reaches {high}, "),
        Some(Assumption::Texel | Assumption::Coordinate) => String::new(),
        None if variable.builtin == Some(BuiltIn::FragCoord) => {
            format!("`{name}` reaches {SCREEN_PIXELS} on a full-HD screen, so ")
        }
        None if needs_both_ends => format!("`{name}` runs from {} to {high}, so ", figure(range.low)),
        None => format!("`{name}` reaches {high}, so "),
    }
}

/// An error needs evidence, and these leave some doubt about the finding on `value`. Give `lint` its fix first.
pub fn hedge(context: &Context, value: Value, lint: Lint, reach: Reach) -> Lint {
    if reach.is_assumed {
        return guess(lint, &assumed(context, value, reach));
    }
    if reach.is_shifted {
        return guess(lint, "that an offset of unknown range is small");
    }
    if let Some(input) = largest_input(context, value, reach).filter(|it| !is_users(context.sources, it.variable)) {
        let note = format!("this takes `{}` over the whole range that its engine allows", input.variable.name);
        return unproven(lint).note(note);
    }
    let steps = slice(context, value, |step| is_computed(context, step));
    let has_narrow_variable = steps.iter().any(|&step| narrow_holders(context, step).next().is_some());
    if !has_narrow_variable && steps.iter().any(|&step| is_narrow_frag_coord(context, step)) {
        let note = "GLSL ES 1.00 declares `gl_FragCoord` mediump, though a driver may give it more";
        return lint.level(Level::Warning).note(note);
    }
    lint
}

pub fn is_narrow_frag_coord(context: &Context, value: Value) -> bool {
    let is_frag_coord = context.shader.accessed(value).is_some_and(|it| it.builtin == Some(BuiltIn::FragCoord));
    is_frag_coord && context.shader[value].ty.is_half()
}

fn assumed(context: &Context, value: Value, reach: Reach) -> String {
    match largest_input(context, value, reach).and_then(|it| Some((it.assumption?, &it.variable.name))) {
        Some((Assumption::Texel, name)) => format!("that the texels of `{name}` run from 0 to 1"),
        Some((Assumption::Coordinate, name)) => format!("that `{name}` runs from 0 to 1"),
        Some((Assumption::ScreenSize | Assumption::TextureSize, name)) => format!("at the size in `{name}`"),
        Some((Assumption::BrightTexel | Assumption::PixelCoordinate, name)) => format!("from the name of `{name}`"),
        None => "that each value covers the range that the code allows it".to_owned(),
    }
}

/// Marks `lint` as a guess that a range would settle. Give it its fix first.
pub fn guess(lint: Lint, what: &str) -> Lint {
    unproven(lint).note(format!("this is a guess {what}; a `range` annotation would settle it"))
}

/// A guess is no error, and its fix may cost time for nothing.
pub fn unproven(mut lint: Lint) -> Lint {
    lint.fix = lint.fix.map(|fix| Fix { safety: Safety::Unsafe, ..fix });
    lint.level(Level::Warning)
}

/// The GLSL name of the built-in function that `value` is a step of.
pub fn function_name(context: &Context, value: Value) -> Option<&'static str> {
    Some(match context.shader.site_of(value).builtin? {
        Glsl::Acos => "acos",
        Glsl::Acosh => "acosh",
        Glsl::Asin => "asin",
        Glsl::Asinh => "asinh",
        Glsl::Ceil => "ceil",
        Glsl::Cos => "cos",
        Glsl::Cosh => "cosh",
        Glsl::Cross => "cross",
        Glsl::Degrees => "degrees",
        Glsl::Determinant => "determinant",
        Glsl::Distance => "distance",
        Glsl::Exp => "exp",
        Glsl::Exp2 => "exp2",
        Glsl::Floor => "floor",
        Glsl::Fma => "fma",
        Glsl::FMix => "mix",
        Glsl::Fract => "fract",
        Glsl::InverseSqrt => "inversesqrt",
        Glsl::Ldexp => "ldexp",
        Glsl::Length => "length",
        Glsl::Log => "log",
        Glsl::Log2 => "log2",
        Glsl::MatrixInverse => "inverse",
        Glsl::Modf | Glsl::ModfStruct => "modf",
        Glsl::Normalize => "normalize",
        Glsl::Pow => "pow",
        Glsl::Reflect => "reflect",
        Glsl::Refract => "refract",
        Glsl::Round => "round",
        Glsl::RoundEven => "roundEven",
        Glsl::Sin => "sin",
        Glsl::Sinh => "sinh",
        Glsl::Sqrt => "sqrt",
        Glsl::Tan => "tan",
        Glsl::Tanh => "tanh",
        Glsl::Trunc => "trunc",
        _ => return None,
    })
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
        (_, Some(name), _) => format!("`{}`", context.dialect().name(name)),
        _ if site.mixes_lanes => "the sum of products".to_owned(),
        _ if site.divides => "the quotient".to_owned(),
        (.., Op::FMul | Op::IMul) => "the product".to_owned(),
        (.., Op::FAdd | Op::IAdd | Op::ISub) => "the sum".to_owned(),
        _ => "the value".to_owned(),
    }
}

/// At the declaration that `value` is read from, the built-in function that it is a step of, or else its expression.
pub fn at_step(context: &Context, value: Value, message: String) -> Lint {
    let declared = context.shader.accessed(value).filter(|variable| variable.declaration.is_some());
    match (declared, function_name(context, value)) {
        (Some(variable), _) => Lint::at_declaration(variable, message),
        (_, Some(name)) => Lint::at_name(value, &[name], message),
        _ => Lint::at_expression(value, message),
    }
}
