//! Finds the expressions of a host file that are whole shaders, and names them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::HostCode;
use super::evaluate::{Evaluator, Imports, Trail};
use super::lexer::Kind;
use super::value::Value;
use super::{Module, bindings, names, placeholders, recognize};
use crate::source::Language;
use crate::source::mapped::MappedText;
use crate::syntax::is_macro_like;
use crate::syntax::tokens::Syntax;

pub const MAX_SHADERS: usize = 256;

pub struct Found {
    /// The first token of the expression.
    pub at: usize,
    /// With its gaps still marked.
    pub text: MappedText,
    pub language: Language,
    pub trail: Trail,
    pub name: String,
    /// The token that the name was taken from.
    pub named_at: usize,
}

pub struct Search {
    pub shaders: Vec<Found>,
    /// The token at which a limit ended the search.
    pub stopped_at: Option<usize>,
}

pub fn search(module: &Module, imports: Imports) -> Search {
    let (code, growing) = (&module.code, module.bindings.growing());
    let mut evaluator = Evaluator::new(module, imports);
    let (mut shaders, mut joined, mut stopped_at) = (Vec::new(), FxHashSet::default(), None);
    for at in 0..code.tokens.len() {
        let value = match growing.get(&at) {
            Some(binding) => evaluator.binding(binding),
            None if may_start_text(code, at) && !joined.contains(&at) && !bindings::appends(code, at) => {
                evaluator.sum(at).0
            }
            None => continue,
        };
        joined.extend(evaluator.joined.drain(..));
        let trail = std::mem::take(&mut evaluator.trail);
        if evaluator.is_exhausted() || shaders.len() == MAX_SHADERS {
            stopped_at = Some(at);
            break;
        }
        if let Value::Text(text) = value {
            shaders.extend(as_shader(&text, at, trail));
        }
    }
    let mut shaders = without_parts(shaders, code);
    name_all(&mut shaders, code);
    Search { shaders, stopped_at }
}

fn may_start_text(code: &HostCode, at: usize) -> bool {
    let before = code.before(at, 1);
    // What goes into another text by a replacement is a patch, and no shader.
    let is_patch = code.parent(at).and_then(|open| code.callee(open)).is_some_and(|name| name.starts_with("replace"));
    let is_start = match (code.kind(at), code.word(at)) {
        (Some(Kind::Quote(_)), _) | (_, "[") => true,
        (Some(Kind::Name), _) => {
            let goes_on =
                matches!(code.word(at + 1), "." | "::" | ":" | "(" | "!" | "+" | "..") || code.is_quote(at + 1);
            let joins_a_name =
                code.host.joins_adjacent_strings() && (is_macro_like(code.word(at + 1)) || code.word(at + 1) == "#");
            (goes_on || joins_a_name) && !matches!(before, "." | "::" | "define")
        }
        (_, "(") => code.callee(at).is_none_or(|name| name == "return"),
        _ => false,
    };
    is_start && !is_patch
}

fn as_shader(text: &MappedText, at: usize, trail: Trail) -> Option<Found> {
    if !recognize::may_hold_shader(text.text()) {
        return None;
    }
    let text = placeholders::marked(text);
    let source = text.clone().into_source(Syntax::Glsl);
    let (language, entry) = recognize::shader_in(&source)?;
    // An imported shader is its own file's.
    source.place(source.tokens[entry].range())?;
    Some(Found { at, text, language, trail, name: String::new(), named_at: at })
}

/// Drops each shader that only passes another on, and each that is a part of a longer one.
fn without_parts(mut shaders: Vec<Found>, code: &HostCode) -> Vec<Found> {
    let index_at: FxHashMap<usize, usize> = shaders.iter().enumerate().map(|(index, it)| (it.at, index)).collect();
    let mut is_dropped = vec![false; shaders.len()];
    for outer in 0..shaders.len() {
        let at = shaders[outer].at;
        // The string after a tag is a part of the expression that the tag starts.
        let parts = shaders[outer].trail.parts.iter().flat_map(|&part| [part, part + usize::from(code.is_name(part))]);
        let inner: FxHashSet<usize> =
            parts.filter(|&it| it != at).filter_map(|it| index_at.get(&it).copied()).collect();
        if inner.iter().any(|&inner| shaders[inner].text.text() == shaders[outer].text.text()) {
            is_dropped[outer] = true;
            continue;
        }
        for &inner in &inner {
            is_dropped[inner] |= !is_used_whole(&shaders[inner], code);
        }
        let named_part = inner.iter().map(|&inner| shaders[inner].named_at).max();
        if let Some(part) = named_part.filter(|_| names::label(code, at).is_none()) {
            shaders[outer].named_at = part;
        }
    }
    let mut seen = FxHashSet::default();
    let kept = shaders.into_iter().zip(is_dropped).filter(|(_, is_dropped)| !is_dropped).map(|(shader, _)| shader);
    kept.filter(|shader| seen.insert((shader.named_at, shader.text.text().to_owned()))).collect()
}

/// Whether its name is by itself the argument of a call, other than one that builds text.
fn is_used_whole(shader: &Found, code: &HostCode) -> bool {
    const BUILDERS: [&str; 9] = ["append", "format", "replace", "concat", "join", "push", "sprintf", "add", "write"];
    let Some(name) = names::label(code, shader.at) else { return false };
    let is_argument = |at: usize| {
        let takes_shader = |callee: &str| !BUILDERS.iter().any(|it| callee.to_ascii_lowercase().contains(it));
        matches!((code.before(at, 1), code.word(at + 1)), ("(" | ",", ")" | ","))
            && code.parent(at).and_then(|open| code.callee(open)).is_some_and(takes_shader)
    };
    (0..code.tokens.len()).any(|at| code.word(at) == name && is_argument(at))
}

/// Gives each the shortest name that is its alone. No name holds a line number, so a baseline outlives an edit.
fn name_all(shaders: &mut [Found], code: &HostCode) {
    let label = |shader: &Found| names::label(code, shader.named_at);
    let labels: Vec<Option<&str>> = shaders.iter().map(label).collect();
    let mut counts = FxHashMap::<String, usize>::default();
    for (shader, own) in shaders.iter_mut().zip(&labels) {
        let is_unique = labels.iter().filter(|other| *other == own).count() == 1;
        let name = match (names::owner(code, shader.named_at), own) {
            (_, Some(own)) if is_unique => (*own).to_owned(),
            (Some(owner), Some(own)) => format!("{owner}.{own}"),
            (owner, own) => own.or(owner).unwrap_or("shader").to_owned(),
        };
        let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        shader.name = if *count == 1 { name } else { format!("{name}#{count}") };
    }
}
