//! The tokens that a program replaces in a shader's file: `@name`, `$name$`, `${name}`, `{{ name }}` and `%d`.
//!
//! One that stands for a value becomes a macro, which is then sought like any other name.

use std::ops::Range;

use crate::extract::hosts::placeholders;
use crate::front::{Code, Knowledge, Supplied, Unit};
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile};
use crate::syntax::tokens::Syntax;

/// Before the name of a macro that stands for a token.
pub const PREFIX: &str = "TEMPLATE_";

/// The unit with its tokens replaced, if it has any.
pub fn filled(unit: &Unit) -> Option<Unit> {
    let Code::Text(file) = &unit.code else { return None };
    if unit.language == Language::Hlsl {
        return None;
    }
    let mut unit = unit.clone();
    let mut edits: Vec<(Range<usize>, String)> = Vec::new();
    for at in 0..file.tokens.len() {
        let is_covered = edits.last().is_some_and(|(bytes, _)| bytes.end > file.tokens[at].start);
        let Some(bytes) = token(file, at).filter(|_| !is_covered) else { continue };
        let written = &file.text[bytes.clone()];
        let name: String = written.chars().filter(|it| it.is_ascii_alphanumeric() || *it == '_').collect();
        if !stands_for_line(file, at, &bytes) {
            edits.push((bytes, format!(" {PREFIX}{name} ")));
            continue;
        }
        // Code that is missing from a function leaves nothing to go by.
        unit.lacks_code = true;
        let name = if file.function_at(bytes.start).is_some() { format!("{PREFIX}{name}();") } else { String::new() };
        let description = format!("nothing in place of `{}`", written.replace('`', "'"));
        unit.environment.supplied.push(Supplied::new(written, Knowledge::StandIn, description));
        let end = file.text[bytes.end..].find('\n').map_or(file.text.len(), |rest| bytes.end + rest);
        edits.push((bytes.start..end, name));
    }
    if edits.is_empty() {
        return None;
    }
    unit.has_gaps = true;
    unit.code = Code::Text(MappedText::of(file).rewritten(edits).into_source(file.syntax));
    Some(unit)
}

/// The bytes of the token that starts at `at`.
fn token(file: &SourceFile, at: usize) -> Option<Range<usize>> {
    let touches = |next: usize| file.tokens.get(next).is_some_and(|it| it.start == file.tokens[next - 1].end);
    let mark = file.word(at);
    let is_marked_name =
        (mark == "$" || (mark == "@" && file.syntax == Syntax::Glsl)) && touches(at + 1) && file.tokens[at + 1].is_name;
    if !is_marked_name {
        // A stray `%` is likelier a slip than a format, unless a format's letter follows.
        return placeholders::at(file, at).map(|(bytes, _)| bytes);
    }
    let last = at + 1 + usize::from(file.word(at + 2) == mark && touches(at + 2));
    Some(file.tokens[at].start..file.tokens[last].end)
}

/// Whether it starts a line between statements, and that line is no declaration which it is the type of.
fn stands_for_line(file: &SourceFile, at: usize, bytes: &Range<usize>) -> bool {
    let follows_statement = at == 0 || file.tokens[at - 1].in_directive || matches!(file.word(at - 1), ";" | "{" | "}");
    let next = file.token_at(bytes.end);
    let is_alone = file.tokens.get(next).is_none_or(|token| token.starts_line);
    let rest = file.text[bytes.end..].lines().next().unwrap_or_default();
    let is_command = !rest.contains(['=', '(', '{']) && (rest.contains('"') || !rest.contains(';'));
    file.tokens[at].starts_line && !file.tokens[at].in_directive && (is_alone || (follows_statement && is_command))
}
