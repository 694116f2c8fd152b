//! What the engines that write a dialect of GLSL share.

pub mod lenient;
pub mod preprocessor;
pub mod program;
pub mod refusals;
pub mod statements;

use std::ops::Range;
use std::sync::Arc;

use globset::{Glob, GlobMatcher};

use crate::extract::Candidate;
use crate::front::{Code, Stages, Unit};
use crate::ir::Declared;
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile, Stage};
use crate::syntax::tokens::Syntax;

/// Bytes of a text, each with what replaces them. Of two that start together, the first wins.
pub type Edits = Vec<(Range<usize>, String)>;

pub fn glsl_unit(text: MappedText, stage: Stage) -> Unit {
    Unit::new(Code::Text(text.into_source(Syntax::Glsl)), Language::Glsl, Stages::Stated(stage))
}

/// Whether the candidate is a whole file with one of these extensions.
pub fn has_extension(candidate: &Candidate, extensions: &[&str]) -> bool {
    let own = candidate.request.path.extension().unwrap_or_default();
    extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension))
}

/// The bytes from the first of `tokens` to the last.
pub fn bytes_of(file: &SourceFile, tokens: Range<usize>) -> Range<usize> {
    file.tokens[tokens.start].start..file.tokens[tokens.end - 1].end
}

pub fn replace(file: &SourceFile, tokens: Range<usize>, text: impl Into<String>) -> (Range<usize>, String) {
    (bytes_of(file, tokens), text.into())
}

pub fn remove(file: &SourceFile, tokens: Range<usize>) -> (Range<usize>, String) {
    replace(file, tokens, " ")
}

/// The runs of `tokens` that hold no directive, which must stay so that each `#if` keeps its `#endif`.
pub fn between_directives(file: &SourceFile, tokens: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let is_in_macro = tokens.clone().next().is_some_and(|first| file.tokens[first].in_directive);
    let mut runs: Vec<Range<usize>> = Vec::new();
    for at in tokens.filter(|&at| is_in_macro || !file.tokens[at].in_directive) {
        match runs.last_mut() {
            Some(run) if run.end == at => run.end += 1,
            _ => runs.push(at..at + 1),
        }
    }
    runs.into_iter()
}

/// Adds a `main` with this `body`. A finding about the whole shader then points at the token `entry` of `file`.
pub fn add_main(text: &mut MappedText, file: &Arc<SourceFile>, entry: usize, body: &str) {
    let entry_bytes = file.tokens.get(entry).map_or(0..0, |token| token.range());
    text.supply("\nvoid ");
    text.append_in_place_of(&MappedText::of(file), entry_bytes, "main");
    text.supply(&format!("() {{\n{body}\n}}\n"));
}

/// Our `declarations`, which are one to a line, without those of a name that the shader declares itself.
pub fn without_own(declarations: &str, own_names: &[&str]) -> String {
    let is_own = |line: &str| {
        let declarator = line.strip_prefix("#define ").map_or(line, |rest| rest.split(' ').next().unwrap_or(rest));
        let name = declarator.split([';', '[', '(']).next().and_then(|head| head.split_whitespace().last());
        name.is_some_and(|name| own_names.contains(&name))
    };
    declarations.lines().filter(|line| !is_own(line)).flat_map(|line| [line, "\n"]).collect()
}

/// The value of `tokens`, if they are one number with or without a sign.
pub fn number(file: &SourceFile, tokens: Range<usize>) -> Option<f64> {
    let text: String = tokens.map(|at| file.word(at)).collect();
    text.trim_end_matches('f').parse().ok().filter(|value: &f64| value.is_finite())
}

/// A fact about the variable of exactly this name.
pub fn exactly((name, declared): (String, Declared)) -> Option<(GlobMatcher, Declared)> {
    Some((Glob::new(&globset::escape(&name)).ok()?.compile_matcher(), declared))
}
