//! Splits a host file into tokens, and matches its brackets. It takes any text, and never fails.
//!
//! A string is a bracket like the others: `"a${b}"` is a quote, a text, a hole, the name `b` and two closers.

use std::ops::Range;

#[cfg(feature = "javascript")]
use super::javascript::opaque_ranges;
use super::languages::{Family, Holes, Host, Quote};
use crate::syntax::tokens::is_name_byte;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Name,
    Number,
    Symbol,
    /// A regular expression, a character, or the text of JSX.
    Opaque,
    /// Opens a string.
    Quote(&'static Quote),
    /// A run of a string, with its escapes as written.
    Text,
    /// Opens an interpolation.
    Hole,
    /// Ends a string or an interpolation.
    Close,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub bytes: Range<usize>,
    /// The other end of a bracket.
    pub partner: Option<usize>,
    /// The bracket that it stands in.
    pub parent: Option<usize>,
}

/// A bracket that is still open.
struct Open {
    token: usize,
    close: Vec<u8>,
}

const OPERATORS: [&str; 19] = [
    "===", "!==", "...", "==", "!=", "<=", ">=", "=>", "->", "::", "..", "<<", "++", "--", "+=", "-=", "*=", "&&", "||",
];
/// A stray opener, as in the text of JSX, is given up when a closer matches a bracket this near.
const MAX_STRAY_OPENERS: usize = 4;
const MAX_PATTERN_BYTES: usize = 1024;

pub struct Lexer<'a> {
    host: &'static Host,
    /// Up to the end of the part that is being read.
    text: &'a [u8],
    at: usize,
    open: Vec<Open>,
    /// It chooses the grammar of JavaScript.
    path: &'a str,
    /// The patterns and the text of JSX that are still ahead, the nearest last, once a parser has found them.
    opaque: Option<Vec<Range<usize>>>,
    /// It had to guess at one of those.
    has_guessed: bool,
    pub tokens: Vec<Token>,
    pub comments: Vec<Range<usize>>,
}

impl<'a> Lexer<'a> {
    pub fn new(host: &'static Host, path: &'a str) -> Self {
        let (open, tokens, comments) = Default::default();
        Self { host, path, text: &[], at: 0, open, opaque: None, has_guessed: false, tokens, comments }
    }

    /// Adds the tokens of the `part` of `text`. Parsing is slow, so it is left for the scripts that need it.
    pub fn read(&mut self, text: &'a str, part: Range<usize>) {
        let (tokens, comments) = (self.tokens.len(), self.comments.len());
        (self.opaque, self.has_guessed) = (None, false);
        self.scan(text, part.clone());
        if self.has_guessed
            && let Some(mut ranges) = opaque_ranges(self.path, text, part.clone())
        {
            ranges.reverse();
            self.opaque = Some(ranges);
            self.tokens.truncate(tokens);
            self.comments.truncate(comments);
            self.scan(text, part);
        }
    }

    fn scan(&mut self, text: &'a str, part: Range<usize>) {
        (self.text, self.at) = (&text.as_bytes()[..part.end], part.start);
        while self.at < part.end {
            match self.open.last().map(|open| self.tokens[open.token].kind) {
                Some(Kind::Quote(quote)) => self.read_text(quote),
                _ => self.read_code(),
            }
        }
        self.open.clear();
    }

    /// Adds a token that the caller has found.
    pub fn add(&mut self, kind: Kind, bytes: Range<usize>) {
        self.at = bytes.start;
        self.push(kind, bytes.len());
    }

    /// Adds a string with no delimiters of its own.
    pub fn add_string(&mut self, quote: &'static Quote, bytes: Range<usize>) {
        self.at = bytes.start;
        self.push_opener(Kind::Quote(quote), 0, b"");
        self.push(Kind::Text, bytes.len());
        self.push_closer(Kind::Close, 0);
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    fn push(&mut self, kind: Kind, length: usize) {
        let parent = self.open.last().map(|open| open.token);
        self.tokens.push(Token { kind, bytes: self.at..self.at + length, partner: None, parent });
        self.at += length;
    }

    fn push_opener(&mut self, kind: Kind, length: usize, close: &[u8]) {
        self.push(kind, length);
        self.open.push(Open { token: self.tokens.len() - 1, close: close.to_vec() });
    }

    fn push_closer(&mut self, kind: Kind, length: usize) {
        let (opener, closer) = (self.open.pop().map(|open| open.token), self.tokens.len());
        self.push(kind, length);
        if let Some(opener) = opener {
            (self.tokens[opener].partner, self.tokens[closer].partner) = (Some(closer), Some(opener));
        }
    }

    fn read_code(&mut self) {
        let rest = self.rest();
        if rest[0].is_ascii_whitespace() || rest.starts_with(b"\\\n") {
            self.at += 1;
        } else if let Some(length) = self.parsed_opaque_length() {
            self.push(Kind::Opaque, length);
        } else if let Some(length) = self.comment_length() {
            self.comments.push(self.at..self.at + length);
            self.at += length;
        } else if let Some((quote, (length, close))) =
            self.host.quotes.iter().find_map(|quote| Some((quote, quote.opening(rest)?)))
        {
            self.push_opener(Kind::Quote(quote), length, &close);
        } else if let Some(length) = self.opaque_length() {
            self.push(Kind::Opaque, length);
        } else {
            self.has_guessed |= self.host.runs_javascript() && self.is_ambiguous();
            self.read_word_or_symbol();
        }
    }

    fn read_word_or_symbol(&mut self) {
        let rest = self.rest();
        let is_in_name = |byte: u8| is_name_byte(byte) || byte == b'$' || !byte.is_ascii();
        match rest[0] {
            b'0'..=b'9' => self.push(Kind::Number, number_length(rest)),
            first if is_in_name(first) => self.push(Kind::Name, rest.iter().take_while(|it| is_in_name(**it)).count()),
            b'(' => self.push_opener(Kind::Symbol, 1, b")"),
            b'[' => self.push_opener(Kind::Symbol, 1, b"]"),
            b'{' => self.push_opener(Kind::Symbol, 1, b"}"),
            closer @ (b')' | b']' | b'}') => self.close_bracket(closer),
            _ => {
                let operator = OPERATORS.iter().find(|operator| rest.starts_with(operator.as_bytes()));
                self.push(Kind::Symbol, operator.map_or(1, |operator| operator.len()));
            }
        }
    }

    fn close_bracket(&mut self, closer: u8) {
        let is_code = |open: &&Open| !matches!(self.tokens[open.token].kind, Kind::Quote(_));
        let mut nearest = self.open.iter().rev().take(MAX_STRAY_OPENERS).take_while(is_code);
        let Some(strays) = nearest.position(|open| open.close == [closer]) else { return self.push(Kind::Symbol, 1) };
        self.open.truncate(self.open.len() - strays);
        let ends_hole = self.open.last().is_some_and(|open| matches!(self.tokens[open.token].kind, Kind::Hole));
        self.push_closer(if ends_hole { Kind::Close } else { Kind::Symbol }, 1);
    }

    /// Reads up to the end of the open string, or to its next interpolation.
    fn read_text(&mut self, quote: &Quote) {
        let rest = self.rest();
        let close = self.open.last().map(|open| open.close.clone()).unwrap_or_default();
        let mut length = 0;
        while length < rest.len() {
            let here = &rest[length..];
            let is_closed = close.first() == here.first() && here.starts_with(&close);
            if is_closed || (here[0] == b'\n' && !quote.spans_lines) || opens_hole(quote.holes, here) {
                break;
            }
            let is_pair = (quote.has_escapes && here[0] == b'\\') || (quote.holes == Holes::Braces && here[0] == b'{');
            length += if is_pair { here.len().min(2) } else { 1 };
        }
        self.push(Kind::Text, length);
        match self.rest() {
            rest if rest.starts_with(&close) => self.push_closer(Kind::Close, close.len()),
            [] | [b'\n', ..] => self.push_closer(Kind::Close, 0),
            [b'$', b'{', ..] => self.push_opener(Kind::Hole, 2, b"}"),
            [b'\\', ..] => self.push_opener(Kind::Hole, 2, b")"),
            [b'{', ..] => self.push_opener(Kind::Hole, 1, b"}"),
            [_, name @ ..] => {
                self.push_opener(Kind::Hole, 1, b"");
                self.push(Kind::Name, name.iter().take_while(|byte| is_name_byte(**byte)).count());
                self.push_closer(Kind::Close, 0);
            }
        }
    }

    fn comment_length(&self) -> Option<usize> {
        let rest = self.rest();
        if let Some(after) = rest.strip_prefix(self.host.line_comment.as_bytes()) {
            // In Lua, a comment that starts like a long string ends like one.
            let long_string = (self.host.family == Family::Lua).then(|| self.host.quotes[0].opening(after)).flatten();
            let end = match long_string {
                Some((_, close)) => rest.windows(close.len()).position(|it| it == close).map(|at| at + close.len()),
                None => rest.iter().position(|byte| *byte == b'\n'),
            };
            return Some(end.unwrap_or(rest.len()));
        }
        if self.host.family == Family::Lua || !rest.starts_with(b"/*") {
            return None;
        }
        let (mut length, mut depth) = (2, 1);
        while depth > 0 && length < rest.len() {
            match &rest[length..] {
                [b'*', b'/', ..] => (length, depth) = (length + 2, depth - 1),
                [b'/', b'*', ..] if self.host.has_nested_comments => (length, depth) = (length + 2, depth + 1),
                _ => length += 1,
            }
        }
        Some(length)
    }

    fn parsed_opaque_length(&mut self) -> Option<usize> {
        let ahead = self.opaque.as_mut()?;
        while ahead.pop_if(|range| range.end <= self.at).is_some() {}
        ahead.last().filter(|range| range.start <= self.at).map(|range| range.end - self.at)
    }

    /// Whether an element of JSX may start here, or a pattern that we take for a division.
    fn is_ambiguous(&self) -> bool {
        match self.rest() {
            [b'<', next, ..] => (next.is_ascii_alphabetic() || *next == b'>') && self.expects_operand(),
            rest @ [b'/', next, ..] if *next != b' ' => {
                let holds_opener = |length: usize| rest[1..length].iter().any(|byte| b"'\"`([{\\".contains(byte));
                pattern_length(rest).is_some_and(holds_opener)
            }
            _ => false,
        }
    }

    /// Characters and regular expressions may hold quotes and brackets that open nothing.
    fn opaque_length(&self) -> Option<usize> {
        match self.rest() {
            [b'\'', b'\\', _, b'\'', ..] => Some(4),
            [b'\'', _, b'\'', ..] => Some(3),
            rest @ [b'/', ..] if self.host.runs_javascript() && self.opaque.is_none() && self.expects_operand() => {
                pattern_length(rest)
            }
            _ => None,
        }
    }

    fn expects_operand(&self) -> bool {
        let Some(last) = self.tokens.last() else { return true };
        match (last.kind, &self.text[last.bytes.clone()]) {
            (Kind::Name, word) => matches!(word, b"return" | b"default" | b"yield" | b"case"),
            // `</` ends an element of JSX.
            (Kind::Symbol, word) => !matches!(word, b")" | b"]" | b"}" | b"<" | b"++" | b"--"),
            (kind, _) => matches!(kind, Kind::Hole),
        }
    }
}

#[cfg(not(feature = "javascript"))]
fn opaque_ranges(_path: &str, _text: &str, _part: Range<usize>) -> Option<Vec<Range<usize>>> {
    None
}

fn opens_hole(holes: Holes, text: &[u8]) -> bool {
    match (holes, text) {
        (Holes::Dollar | Holes::DollarBraces, [b'$', b'{', ..]) => true,
        (Holes::Dollar, [b'$', next, ..]) => next.is_ascii_alphabetic() || *next == b'_',
        (Holes::BackslashParentheses, [b'\\', b'(', ..]) => true,
        (Holes::Braces, [b'{', next, ..]) => *next != b'{',
        _ => false,
    }
}

fn number_length(text: &[u8]) -> usize {
    let continues = |at: usize| match text[at..] {
        [b'.', next, ..] => next.is_ascii_digit(),
        [b'-', ..] => matches!(text[at - 1], b'e' | b'E'),
        _ => is_name_byte(text[at]),
    };
    (1..text.len()).find(|&at| !continues(at)).unwrap_or(text.len())
}

/// The length of a regular expression with its flags, if it ends on its line.
fn pattern_length(text: &[u8]) -> Option<usize> {
    let (mut at, mut is_in_class) = (1, false);
    while at < MAX_PATTERN_BYTES {
        match text.get(at)? {
            b'\n' => return None,
            b'\\' => at += 1,
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            b'/' if !is_in_class => {
                return Some(at + 1 + text[at + 1..].iter().take_while(|it| it.is_ascii_lowercase()).count());
            }
            _ => {}
        }
        at += 1;
    }
    None
}
