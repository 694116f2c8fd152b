//! Finds the strings that must keep their length, because they fill an array or a buffer of a fixed size.

use std::ops::Range;

use super::code::HostCode;
use super::find::Found;
use super::languages::Family;
use super::names;

const COPYING_FUNCTIONS: [&str; 10] =
    ["sprintf", "snprintf", "sprintf_s", "strcpy", "strncpy", "strcpy_s", "strlcpy", "strcat", "strncat", "memcpy"];
/// How far back the type of a declaration is followed.
const MAX_TYPE_TOKENS: usize = 16;

/// The tokens of each value that goes into such a place.
pub struct FixedLengths(Vec<Range<usize>>);

impl FixedLengths {
    pub fn of(code: &HostCode) -> Self {
        if !matches!(code.host.family, Family::C | Family::Rust) {
            return Self(Vec::new());
        }
        let value_after = |at: usize| {
            if code.callee(at).is_some_and(|name| COPYING_FUNCTIONS.contains(&name)) {
                return Some(at..code.after(at));
            }
            (matches!(code.word(at), "=" | "{") && declares_sized_bytes(code, at))
                .then(|| at..end_of_statement(code, at))
        };
        Self((0..code.tokens.len()).filter_map(value_after).collect())
    }

    /// Whether the shader, or a part of it, is such a value, by itself or by its name.
    pub fn hold(&self, shader: &Found, code: &HostCode) -> bool {
        let parts = || shader.trail.parts.iter().copied().chain([shader.at]);
        let name = names::label(code, shader.named_at);
        self.0.iter().any(|value| {
            parts().any(|part| value.contains(&part)) || value.clone().any(|at| Some(code.word(at)) == name)
        })
    }
}

/// Whether `char name[N]`, `array<char, N> name` or `name: [u8; N]` ends before the token `end`.
fn declares_sized_bytes(code: &HostCode, end: usize) -> bool {
    let is_in_declaration = |at: &usize| !matches!(code.word(*at), ";" | "{" | "}" | "=" | "(" | ")");
    let size = end.checked_sub(1).filter(|&close| code.word(close) == "]").and_then(|close| code.opener(close));
    if code.host.family == Family::Rust {
        return size.is_some_and(|open| code.reads(open + 1, &["u8", ";"]));
    }
    let before = (0..size.unwrap_or(end)).rev().take(MAX_TYPE_TOKENS).take_while(is_in_declaration);
    let words: Vec<&str> = before.map(|at| code.word(at)).collect();
    let is_sized = size.is_some_and(|open| open + 2 < end) || words.contains(&"array");
    // An array of pointers holds strings of any length.
    let is_byte = |word: &&str| word.ends_with("char") || word.ends_with("byte") || word.ends_with("int8_t");
    is_sized && words.iter().any(is_byte) && !words.contains(&"*")
}

fn end_of_statement(code: &HostCode, start: usize) -> usize {
    let mut at = start;
    while at < code.tokens.len() && !matches!(code.word(at), ";" | "}") {
        at = code.after(at);
    }
    at
}
