//! Marks as gaps what a program fills in later: `%d`, `${NAME}`, `{{NAME}}`, `%NAME%` and `__NAME__`.

use std::ops::Range;

use super::text::Specifier;
use super::value::Gap;
use crate::source::SourceFile;
use crate::source::mapped::MappedText;
use crate::syntax::is_macro_like;
use crate::syntax::tokens::Syntax;

pub fn marked(text: &MappedText) -> MappedText {
    let source = SourceFile::new(String::new(), text.text().to_owned(), Syntax::Glsl);
    let found = (0..source.tokens.len()).filter_map(|token| at(&source, token));
    text.rewritten(found.map(|(bytes, gap)| (bytes, gap.mark().to_owned())).collect())
}

/// The placeholder that starts at a token.
pub fn at(text: &SourceFile, at: usize) -> Option<(Range<usize>, Gap)> {
    let start = text.tokens[at].start;
    let is_name = |at: usize| text.tokens.get(at).is_some_and(|token| token.is_name);
    let last = match [0, 1, 2, 3, 4].map(|ahead| text.word(at + ahead)) {
        ["$", "{", _, "}", _] => at + 3,
        ["{", "{", _, "}", "}"] if is_name(at + 2) => at + 4,
        ["%", name, "%", ..] if is_name(at + 1) && text.tokens[at + 2].start == start + 1 + name.len() => at + 2,
        ["%", ..] if !follows_operand(text, at) => {
            let specifier = Specifier::of_percent(&text.text[start..])?;
            return Some((start..start + specifier.length, specifier.gap));
        }
        [name, ..] if is_reserved_name(name) && !text.tokens[at].in_directive && !is_defined(text, name) => at,
        _ => return None,
    };
    Some((start..text.tokens[last].end, Gap::Anything))
}

/// Then `%` takes a remainder.
fn follows_operand(text: &SourceFile, at: usize) -> bool {
    let before = |count: usize| text.word(at.wrapping_sub(count));
    let is_operand = before(1).ends_with(|last: char| last.is_alphanumeric() || "_)]".contains(last));
    let awaits_value = matches!(before(1), "return" | "precision" | "version" | "if") || before(2) == "define";
    is_operand && !awaits_value && !text.tokens[at].starts_line
}

fn is_reserved_name(name: &str) -> bool {
    let inner = name.strip_prefix("__").and_then(|rest| rest.strip_suffix("__"));
    inner.is_some_and(|inner| is_macro_like(inner) && !matches!(inner, "VERSION" | "LINE" | "FILE"))
}

fn is_defined(text: &SourceFile, name: &str) -> bool {
    const MAX_DIRECTIVES: usize = 256;
    text.directives().take(MAX_DIRECTIVES).any(|line| text.word(line.start + 2) == name)
}
