//! A small scanner for GLSL and WGSL. It finds token boundaries and leaves meaning to the front ends.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Glsl,
    Wgsl,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub start: usize,
    pub end: usize,
    pub is_name: bool,
    /// First on its line, where a continued line counts as one.
    pub starts_line: bool,
    pub in_directive: bool,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

const OPERATORS: [&str; 23] = [
    "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "+=", "-=", "*=", "/=", "%=", "&=",
    "|=", "^=", "##", "::",
];

/// Returns the tokens of `text` and the ranges of its comments.
pub fn scan(text: &str, syntax: Syntax) -> (Vec<Token>, Vec<Range<usize>>) {
    let (mut tokens, mut comments) = (Vec::with_capacity(text.len().min(1 << 16) / 3), Vec::new());
    let (mut at, mut starts_line, mut in_directive) = (0, true, false);
    while at < text.len() {
        let rest = &text.as_bytes()[at..];
        at += match rest {
            [b'\n', ..] => {
                (starts_line, in_directive) = (true, false);
                1
            }
            [b'\\', b'\n', ..] => 2,
            [b' ' | b'\t' | b'\r' | 0x0b | 0x0c, ..] => 1,
            [b'/', b'/' | b'*', ..] => {
                let length = comment_length(rest, syntax);
                comments.push(at..at + length);
                length
            }
            _ => {
                let (length, is_name) = token_length(&text[at..]);
                in_directive |= starts_line && rest[0] == b'#';
                tokens.push(Token { start: at, end: at + length, is_name, starts_line, in_directive });
                starts_line = false;
                length
            }
        };
    }
    (tokens, comments)
}

/// The lines of every directive, as ranges of token indices.
pub fn directives(tokens: &[Token]) -> Vec<Range<usize>> {
    let starts = (0..tokens.len()).filter(|&at| tokens[at].in_directive && tokens[at].starts_line);
    let line = |start: usize| start..start + 1 + tokens[start + 1..].iter().take_while(|it| !it.starts_line).count();
    starts.map(line).collect()
}

pub fn is_name_byte(byte: u8) -> bool {
    const IS_NAME_BYTE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    IS_NAME_BYTE[usize::from(byte)]
}

fn comment_length(bytes: &[u8], syntax: Syntax) -> usize {
    if bytes[1] == b'/' {
        let ends_line = |at: &usize| bytes[*at] == b'\n' && (syntax == Syntax::Wgsl || bytes[at - 1] != b'\\');
        return (2..bytes.len()).find(ends_line).unwrap_or(bytes.len());
    }
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < bytes.len() {
        let (step, change) = match &bytes[at..] {
            [b'*', b'/', ..] => (2, -1),
            [b'/', b'*', ..] if syntax == Syntax::Wgsl => (2, 1),
            _ => (1, 0),
        };
        at += step;
        depth += change;
    }
    at
}

fn token_length(text: &str) -> (usize, bool) {
    let bytes = text.as_bytes();
    let ascii = bytes.iter().position(|&byte| !is_name_byte(byte)).unwrap_or(bytes.len());
    let name_length = match bytes.get(ascii) {
        Some(0x80..) => text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()),
        _ => ascii,
    };
    match bytes {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (number_length(bytes), false),
        _ if name_length > 0 => (name_length, true),
        // Or else each of many escaped quotes would search its line for an end.
        [b'\\', b'"', ..] => (2, false),
        [b'"', ..] => (string_length(bytes), false),
        [..0x80, b'<' | b'>' | b'=' | b'+' | b'-' | b'&' | b'|' | b'^' | b'#' | b':', ..] => {
            (OPERATORS.iter().find(|operator| text.starts_with(**operator)).map_or(1, |operator| operator.len()), false)
        }
        _ => (text.chars().next().map_or(1, char::len_utf8), false),
    }
}

fn number_length(bytes: &[u8]) -> usize {
    let exponent = if matches!(bytes, [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    let continues = |at: usize| match bytes[at] {
        b'+' | b'-' => bytes[at - 1].to_ascii_lowercase() == exponent,
        byte => byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'_',
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}

/// An unclosed quote is a token of its own.
fn string_length(bytes: &[u8]) -> usize {
    let mut line = (1..bytes.len()).take_while(|&at| bytes[at] != b'\n');
    line.find(|&at| bytes[at] == b'"' && bytes[at - 1] != b'\\').map_or(1, |at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str, syntax: Syntax) -> Vec<&str> {
        scan(text, syntax).0.iter().map(|token| &text[token.range()]).collect()
    }

    #[test]
    fn numbers_and_operators_stay_whole() {
        assert_eq!(words("a<<=1.e-3+0xe-.5f;", Syntax::Glsl), ["a", "<<=", "1.e-3", "+", "0xe", "-", ".5f", ";"]);
    }

    #[test]
    fn only_wgsl_comments_nest() {
        assert_eq!(words("/* /* */ a */ b", Syntax::Wgsl), ["b"]);
        assert_eq!(words("/* /* */ a", Syntax::Glsl), ["a"]);
    }

    #[test]
    fn a_continued_directive_is_one_line() {
        let (tokens, _) = scan("#define A \\\n 1\nA", Syntax::Glsl);
        let flags: Vec<bool> = tokens.iter().map(|token| token.in_directive).collect();
        assert_eq!(flags, [true, true, true, true, false]);
    }
}
