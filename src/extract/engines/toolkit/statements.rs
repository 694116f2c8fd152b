//! Parts of a dialect's statements that must also be found in the body of a macro, which the syntax tree leaves as tokens.

use std::ops::Range;

use crate::source::SourceFile;

/// A `uniform` statement. The fields are token indices.
pub struct Uniform {
    pub keyword: usize,
    pub name: usize,
    /// Its hints and its default value, which may be empty.
    pub tail: Range<usize>,
}

pub fn uniforms(file: &SourceFile) -> Vec<Uniform> {
    let mut uniforms = Vec::new();
    let mut at = 0;
    while let Some(keyword) = (at..file.tokens.len()).find(|&at| file.word(at) == "uniform") {
        at = statement_end(file, keyword);
        let tail = (keyword..at).find(|&at| matches!(file.word(at), ":" | "=")).unwrap_or(at);
        let name = match file.word(tail - 1) {
            "]" => file.opening(tail - 1).and_then(|open| open.checked_sub(1)),
            _ => Some(tail - 1),
        };
        uniforms.extend(name.map(|name| Uniform { keyword, name, tail: tail..at }));
    }
    uniforms
}

/// The `;` that ends the statement of the token `inside`, or else the end of its directive or file.
pub fn statement_end(file: &SourceFile, inside: usize) -> usize {
    let is_in_macro = file.tokens[inside].in_directive;
    let ends = |&at: &usize| file.word(at) == ";" || (is_in_macro && file.tokens[at].starts_line);
    (inside + 1..file.tokens.len()).find(ends).unwrap_or(file.tokens.len())
}

/// The tokens of each item in the bracketed list that opens at `open`.
pub fn list_items(file: &SourceFile, open: usize) -> Vec<Range<usize>> {
    let Some(close) = file.closing(open) else { return Vec::new() };
    let (mut items, mut start, mut at) = (Vec::new(), open + 1, open + 1);
    while at < close {
        if file.word(at) == "," {
            items.push(start..at);
            start = at + 1;
        }
        at = file.closing(at).unwrap_or(at) + 1;
    }
    items.extend((start < close).then_some(start..close));
    items
}
