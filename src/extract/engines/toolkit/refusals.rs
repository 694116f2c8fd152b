//! What an engine refuses, although GLSL takes it.

use std::sync::Arc;

use crate::front::{Cause, Code, CompileError, EngineFinding, Unit};
use crate::source::{FileId, SourceFile, Span};

pub struct Refused {
    /// A token.
    pub at: usize,
    pub message: String,
    pub help: String,
    /// Another release or renderer takes it, so the shader is still worth analysing.
    is_valid_elsewhere: bool,
}

impl Refused {
    pub fn new(at: usize, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { at, message: message.into(), help: help.into(), is_valid_elsewhere: false }
    }

    pub fn only_here(self) -> Self {
        Self { is_valid_elsewhere: true, ..self }
    }
}

/// Tells the `units` that were made of `file` what is refused in every build of it.
pub fn refuse(units: &mut [Unit], file: &Arc<SourceFile>, refused: impl IntoIterator<Item = Refused>) {
    let is_always_compiled = |it: &Refused| it.at < file.tokens.len() && file.branches_around(it.at).is_empty();
    let mut refused: Vec<Refused> = refused.into_iter().filter(is_always_compiled).collect();
    refused.sort_by_key(|it| it.at);
    let mut told = Vec::new();
    for Refused { at, message, help, is_valid_elsewhere } in refused {
        if !is_valid_elsewhere {
            let span = Some(Span::new(FileId(0), file.tokens[at].range()));
            let error = CompileError { message, span, help: Some(help), cause: Cause::Other };
            units.iter_mut().for_each(|unit| _ = unit.refusal.get_or_insert((Arc::clone(file), error.clone())));
        } else if !told.contains(&message) {
            told.push(message.clone());
            let spans = units.iter_mut().filter_map(|unit| Some((span_in(unit, file, at)?, unit)));
            // A stage that leaves the token out has one blank for it.
            if let Some((span, unit)) = spans.max_by_key(|(span, _)| span.range().len()) {
                unit.findings.push(EngineFinding { rule: "es-compatibility", span, message, help, is_error: true });
            }
        }
    }
}

/// Warns of a fault at the token `at` of `file`, which the unit was made of.
pub fn warn(unit: &mut Unit, file: &SourceFile, at: usize, rule: &'static str, [message, help]: [&str; 2]) {
    let finding =
        |span| EngineFinding { rule, span, message: message.to_owned(), help: help.to_owned(), is_error: false };
    let finding = span_in(unit, file, at).map(finding);
    unit.findings.extend(finding);
}

/// Where the token `at` of `file` went in the unit's text.
fn span_in(unit: &Unit, file: &SourceFile, at: usize) -> Option<Span> {
    let Code::Text(text) = &unit.code else { return None };
    let start = text.offset_of(file.place(file.tokens[at].range())?.bytes.start)?;
    let is_copy = text.text.get(start..)?.starts_with(file.word(at));
    let length = if is_copy { file.word(at).len() } else { text.text[start..].chars().next()?.len_utf8() };
    Some(Span::new(FileId(0), start..start + length))
}

/// The tokens of code at which one of the `words` stands, unless it is a member or among the shader's `own_names`.
pub fn uses<'a>(file: &'a SourceFile, words: &'a str, own_names: &'a [&str]) -> impl Iterator<Item = usize> + 'a {
    let is_declared =
        |word: &&str| file.occurrences(word).iter().any(|&at| file.declaration(at).is_some_and(|it| it.ty != at));
    let foreign = words.split_whitespace().filter(move |word| !own_names.contains(word) && !is_declared(word));
    let tokens = foreign.flat_map(|word| file.occurrences(word).iter().copied());
    tokens.filter(|&at| !file.tokens[at].in_directive && file.word_before(at) != ".")
}
