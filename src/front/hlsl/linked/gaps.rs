//! Rewrites what Microsoft's compilers take and glslang does not.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::interface::Port;
use super::super::outline::{Function, Item, Outline};
use super::super::token::ASSIGNMENTS;
use super::Slice;
use crate::source::Stage;
use crate::source::hlsl_types::NumericType;

/// The text to write in place of each token that its surroundings make a problem of.
pub fn patches(slice: &Slice) -> FxHashMap<usize, String> {
    let outline = slice.outline;
    let mut patches = modern_semantics(slice);
    for function in slice.items.iter().filter_map(|item| item.definition()) {
        let Some(body) = function.body else { continue };
        patches.insert(body, format!("{{ {}", copies_of_assigned_uniforms(slice, function, body)));
        // The selector may be a float.
        for at in outline.tokens.inside(body).filter(|&at| outline.word(at) == "switch" && outline.word(at + 1) == "(")
        {
            patches.insert(at + 1, "(int(".to_owned());
            patches.insert(outline.tokens.after(at + 1) - 1, "))".to_owned());
        }
        for at in outline.tokens.inside(body) {
            patches.extend(matrix_swizzle(outline, at).into_iter().flatten());
            cast_scalar_arguments(outline, at, &mut patches);
        }
    }
    patches
}

/// The text to write for a token wherever it stands.
pub fn plain_word(word: &str) -> Cow<'_, str> {
    if let Some(ty) = NumericType::parse(word) {
        return ty.plain().into();
    }
    // It has no cost.
    if word == "NonUniformResourceIndex" {
        return "".into();
    }
    if !word.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        return word.into();
    }
    let is_swizzle = |letters: &str| !letters.is_empty() && letters.chars().all(|letter| "xr".contains(letter));
    match word.rsplit_once('.') {
        // glslang reads `0.xxx` as a number and a name.
        Some((number, letters)) if is_swizzle(letters) => format!("({}).{letters}", plain_word(number)).into(),
        // It gives `0.5h` a type that mixes with no other.
        _ => word.trim_end_matches(['h', 'H']).into(),
    }
}

/// HLSL cuts a vector down to fit a scalar parameter. If `name` calls a function with no overloads, casts do that.
fn cast_scalar_arguments(outline: &Outline, name: usize, patches: &mut FxHashMap<usize, String>) {
    let tokens = &outline.tokens;
    let mut overloads = outline.declaring(tokens.word(name));
    let Some(callee) = overloads.next().and_then(Item::definition) else { return };
    if overloads.next().is_some() || tokens.word(name + 1) != "(" || matches!(tokens.word(name - 1), "." | "::") {
        return;
    }
    let arguments = tokens.inside(name + 1);
    let commas = tokens.outermost(arguments.clone()).filter(|&at| tokens.word(at) == ",");
    let marks: Vec<usize> = [name + 1].into_iter().chain(commas).chain([arguments.end]).collect();
    for (around, parameter) in marks.windows(2).zip(&callee.parameters).filter(|_| !arguments.is_empty()) {
        let is_plain =
            !parameter.has(tokens, "out") && !parameter.has(tokens, "inout") && tokens.word(parameter.name + 1) != "[";
        if let Some(ty) = outline.numeric_type(parameter.ty.start).filter(|ty| ty.shape.is_empty() && is_plain) {
            let mark = |at: usize| tokens.word(at).to_owned();
            *patches.entry(around[0]).or_insert_with(|| mark(around[0])) += &format!("({})(", ty.plain());
            patches.entry(around[1]).or_insert_with(|| mark(around[1])).insert(0, ')');
        }
    }
}

/// Where `m._m03_m13` is read, gives `float2(m._m03, m._m13)`. glslang can only take elements of one row.
fn matrix_swizzle(outline: &Outline, at: usize) -> Option<[(usize, String); 2]> {
    let is_element = |name: &&str| matches!(name.trim_start_matches('m').as_bytes(), [b'0'..=b'4', b'0'..=b'4']);
    let elements: Vec<&str> = outline.word(at).strip_prefix('_')?.split('_').collect();
    let is_read = outline.word(at - 1) == "." && !ASSIGNMENTS.contains(&outline.word(at + 1));
    if !is_read || !(2..=4).contains(&elements.len()) || !elements.iter().all(is_element) {
        return None;
    }
    let start = outline.tokens.start_of_operand(at - 1);
    let matrix: Vec<Cow<str>> = (start..at).map(|at| plain_word(outline.word(at))).collect();
    let opening = format!("float{}({}", elements.len(), matrix[0]);
    Some([(start, opening), (at, format!("_{})", elements.join(&format!(", {}_", matrix.join(" ")))))])
}

/// Old HLSL lets a function assign to a uniform. It gets a local copy, so other functions do not see the change.
fn copies_of_assigned_uniforms(slice: &Slice, function: &Function, body: usize) -> String {
    let outline = slice.outline;
    let is_assigned = |&at: &usize| {
        let operator = if outline.word(at + 1) == "." { at + 3 } else { at + 1 };
        outline.word(at - 1) != "." && ASSIGNMENTS.contains(&outline.word(operator))
    };
    let own = slice.variables_of(function);
    let mut seen: FxHashSet<&str> = own.iter().map(|field| outline.word(field.name)).collect();
    let copy = |name: &str| {
        let uniform = slice.field("", name)?;
        let is_writable = ["static", "groupshared"].iter().any(|qualifier| uniform.has(&outline.tokens, qualifier));
        let ty = outline.numeric_type(uniform.ty.start).filter(|_| !is_writable)?;
        Some(format!("{} {name} = {name}; ", ty.plain()))
    };
    let assigned = outline.tokens.inside(body).filter(is_assigned).map(|at| outline.word(at));
    assigned.filter(|name| seen.insert(name)).filter_map(copy).collect()
}

/// Direct3D 9's `POSITION`, `COLOR` and the like, as system values.
fn modern_semantics(slice: &Slice) -> FxHashMap<usize, String> {
    let outline = slice.outline;
    let has = |is_output: bool, name: &str| {
        let is_named = |port: &Port| port.semantic(outline).is_some_and(|semantic| semantic.name == name);
        slice.ports.iter().any(|port| port.is_output == is_output && is_named(port))
    };
    // In a fragment shader, `POSITION` may be a plain varying, unless a vertex shader's result has no other position.
    let results: FxHashSet<usize> =
        outline.functions().filter_map(|it| outline.members(&it.result)).flatten().map(|field| field.name).collect();
    let modern = |port: &Port| {
        let semantic = port.semantic(outline)?;
        let is_position = semantic.index == 0 && !has(port.is_output, "SV_POSITION");
        let is_clip_position = is_position && (has(true, "COLOR") || results.contains(&port.field.name));
        let name = match (slice.stage, port.is_output, semantic.name.as_str()) {
            (Stage::Vertex, true, "POSITION") if is_position => "SV_Position".to_owned(),
            (Stage::Fragment, false, "POSITION") if is_clip_position => "SV_Position".to_owned(),
            (Stage::Fragment, false, "VPOS") if is_position => "SV_Position".to_owned(),
            (Stage::Fragment, false, "VFACE" | "FACE") => "SV_IsFrontFace".to_owned(),
            (Stage::Fragment, true, "COLOR") => format!("SV_Target{}", semantic.index),
            (Stage::Fragment, true, "DEPTH") => "SV_Depth".to_owned(),
            _ => return None,
        };
        Some((port.field.semantic?, name))
    };
    slice.ports.iter().filter_map(modern).collect()
}
