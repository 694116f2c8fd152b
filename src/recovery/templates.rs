//! What a program replaces in a shader's file: `@name`, `$name$`, `${name}`, `{name}`, `{{ name }}` and `%d`, and
//! directives of its own, such as `#insert common`.
//!
//! One that stands for a value becomes a macro, which is then sought like any other name.

use std::ops::Range;
use std::sync::Arc;

use crate::extract::hosts::placeholders;
use crate::front::{Code, Knowledge, Supplied, Unit};
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile};
use crate::syntax::tokens::Syntax;

/// Before the name of a macro that stands for a token.
pub const PREFIX: &str = "TEMPLATE_";

const DIRECTIVES: [&str; 14] = [
    "define",
    "undef",
    "if",
    "ifdef",
    "ifndef",
    "else",
    "elif",
    "endif",
    "error",
    "pragma",
    "extension",
    "version",
    "line",
    "include",
];

/// A file with its tokens replaced.
pub struct Filled {
    pub text: Arc<SourceFile>,
    /// The lines that stood for code.
    left_out: Vec<Supplied>,
    has_open_version: bool,
}

impl Filled {
    pub fn of(file: &Arc<SourceFile>) -> Option<Self> {
        let (mut edits, mut left_out): (Vec<(Range<usize>, String)>, _) = (Vec::new(), Vec::new());
        let mut has_open_version = false;
        let end_of_line = |from: usize| file.text[from..].find('\n').map_or(file.text.len(), |rest| from + rest);
        for at in 0..file.tokens.len() {
            let start = file.tokens[at].start;
            if edits.last().is_some_and(|(bytes, _)| bytes.end > start) {
                continue;
            }
            let starts_directive = file.word(at) == "#" && file.tokens[at].starts_line && file.syntax == Syntax::Glsl;
            if starts_directive
                && file.word(at + 1) == "version"
                && (at + 2 < file.tokens.len())
                && token(file, at + 2).is_some()
            {
                has_open_version = true;
                edits.push((start..end_of_line(start), String::new()));
                continue;
            }
            let is_own_directive = starts_directive && is_programs_directive(file, at);
            let Some(bytes) = is_own_directive.then(|| start..end_of_line(start)).or_else(|| token(file, at)) else {
                continue;
            };
            let written = file.text[bytes.clone()].trim_end();
            let name: String = written.chars().filter(|it| it.is_ascii_alphanumeric() || *it == '_').collect();
            if !is_own_directive && !stands_for_line(file, at, &bytes) {
                edits.push((bytes, format!(" {PREFIX}{name} ")));
                continue;
            }
            // Code that is missing from a function leaves nothing to go by.
            let call = if file.function_at(start).is_some() { format!("{PREFIX}{name}();") } else { String::new() };
            let description = format!("nothing in place of `{}`", written.replace('`', "'"));
            left_out.push(Supplied::new(written, Knowledge::StandIn, description));
            edits.push((start..end_of_line(bytes.end), call));
        }
        (!edits.is_empty()).then(|| Self {
            text: MappedText::of(file).rewritten(edits).into_source(file.syntax),
            left_out,
            has_open_version,
        })
    }

    /// Records in `unit` what was made up.
    pub fn mark(&self, unit: &mut Unit) {
        unit.has_gaps = true;
        unit.environment.has_open_version |= self.has_open_version;
        unit.lacks_code |= !self.left_out.is_empty();
        unit.environment.supplied.extend(self.left_out.iter().cloned());
    }
}

/// The unit with its tokens replaced, if it has any.
pub fn filled(unit: &Unit) -> Option<Unit> {
    let Code::Text(file) = &unit.code else { return None };
    let filled = (unit.language != Language::Hlsl).then(|| Filled::of(file))??;
    let mut unit = Unit { code: Code::Text(Arc::clone(&filled.text)), ..unit.clone() };
    filled.mark(&mut unit);
    Some(unit)
}

/// Whether the `#` at `at` starts a line that no compiler takes, and that is no slip for one that they do.
fn is_programs_directive(file: &SourceFile, at: usize) -> bool {
    let is_name_on_line = |at: usize| file.tokens.get(at).is_some_and(|token| token.is_name && !token.starts_line);
    let name = file.word(at + 1);
    match name {
        "include" => is_name_on_line(at + 2) && !file.macros().any(|it| file.word(it.start) == file.word(at + 2)),
        "elseif" | "elsif" | "end" => false,
        _ => is_name_on_line(at + 1) && DIRECTIVES.iter().all(|known| strsim::osa_distance(name, known) > 1),
    }
}

/// The bytes of the token that starts at `at`.
fn token(file: &SourceFile, at: usize) -> Option<Range<usize>> {
    let touches = |next: usize| file.tokens.get(next).is_some_and(|it| it.start == file.tokens[next - 1].end);
    let mark = file.word(at);
    let is_marked_name =
        (mark == "$" || (mark == "@" && file.syntax == Syntax::Glsl)) && touches(at + 1) && file.tokens[at + 1].is_name;
    // No statement is one word in braces, though an initializer may be.
    let is_braced_word =
        mark == "{" && file.syntax == Syntax::Glsl && file.word(at + 2) == "}" && touches(at + 1) && touches(at + 2);
    if is_braced_word && !matches!(file.word_before(at), "=" | "," | "{" | ")") && file.word(at + 1) != ";" {
        return Some(file.tokens[at].start..file.tokens[at + 2].end);
    }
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
    file.tokens[at].starts_line
        && !file.tokens[at].in_directive
        && (is_alone || (is_command && (follows_statement || rest.contains('"'))))
}
