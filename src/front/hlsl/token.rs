//! Tokens after preprocessing, which may come from any file or from none.

use std::ops::Range;
use std::rc::Rc;

use super::{Problem, Result};
use crate::front::Cause;
use crate::source::{FileId, SourceFile, Span};
use crate::syntax::tokens::is_name_byte;

pub const ASSIGNMENTS: [&str; 5] = ["=", "+=", "-=", "*=", "/="];

#[derive(Clone, Debug)]
pub struct Token {
    pub text: Rc<str>,
    pub span: Option<Span>,
    pub is_name: bool,
    /// False once a name has been met inside the macro of that name.
    pub may_expand: bool,
}

impl Token {
    pub fn new(text: &str, span: Option<Span>) -> Self {
        let is_name = text.bytes().all(is_name_byte) && !text.starts_with(|first: char| first.is_ascii_digit());
        Self { text: text.into(), span, is_name, may_expand: is_name }
    }

    pub fn at(id: FileId, file: &SourceFile, index: usize) -> Self {
        Self::new(file.word(index), Some(Span::new(id, file.tokens[index].range())))
    }

    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }
}

/// The tokens of a whole program, whose brackets are known to match.
pub struct Tokens {
    tokens: Vec<Token>,
    /// For an opening bracket, the one that closes it. Any other token is its own end.
    ends: Vec<usize>,
}

/// Other compilers take `;;` among the members of a `cbuffer`, and glslang does not.
fn drop_empty_declarations(tokens: &mut Vec<Token>) {
    let (mut parentheses, mut follows_semicolon) = (0_usize, false);
    tokens.retain(|token| {
        parentheses = (parentheses + usize::from(token.is("("))).saturating_sub(usize::from(token.is(")")));
        let is_repeated = std::mem::replace(&mut follows_semicolon, token.is(";")) && token.is(";");
        !is_repeated || parentheses > 0
    });
}

impl Tokens {
    pub fn new(mut tokens: Vec<Token>) -> Result<Self> {
        drop_empty_declarations(&mut tokens);
        let mut ends: Vec<usize> = (0..tokens.len()).collect();
        let mut open: Vec<usize> = Vec::new();
        let unclosed = |at: usize| {
            Problem::error(tokens[at].span, format!("this `{}` is not closed", tokens[at].text))
                .caused_by(Cause::Syntax)
        };
        for (at, token) in tokens.iter().enumerate() {
            let opening = match &*token.text {
                "(" | "[" | "{" => {
                    open.push(at);
                    continue;
                }
                ")" => "(",
                "]" => "[",
                "}" => "{",
                _ => continue,
            };
            match open.pop() {
                Some(first) if tokens[first].is(opening) => ends[first] = at,
                Some(first) if opening == "{" => return Err(unclosed(first)),
                _ => {
                    return Err(Problem::error(token.span, format!("this `{}` closes nothing", token.text))
                        .caused_by(Cause::Syntax));
                }
            }
        }
        match open.pop() {
            Some(first) => Err(unclosed(first)),
            None => Ok(Self { tokens, ends }),
        }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// The text of a token, or "" past the end.
    pub fn word(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| &token.text)
    }

    pub fn span(&self, at: usize) -> Option<Span> {
        self.tokens.get(at)?.span
    }

    pub fn is_name(&self, at: usize) -> bool {
        self.tokens.get(at).is_some_and(|token| token.is_name)
    }

    /// The token after the one at `at`, or after the brackets that open there.
    pub fn after(&self, at: usize) -> usize {
        self.ends.get(at).unwrap_or(&at) + 1
    }

    /// The tokens between the bracket at `open` and its partner.
    pub fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.after(open) - 1
    }

    /// The tokens of `range` that are in no brackets, with the opening bracket standing for each pair.
    pub fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(range.start), |&at| Some(self.after(at))).take_while(move |&at| at < range.end)
    }

    /// The first token of the name, call, element or member that ends before `end`, as in `lights[i].matrix`.
    pub fn start_of_operand(&self, end: usize) -> usize {
        let mut start = end;
        while start > 0 {
            let last = start - 1;
            let is_closing = matches!(self.word(last), ")" | "]");
            start = if is_closing { (0..last).rfind(|&open| self.ends[open] == last).unwrap_or(last) } else { last };
            let before = self.word(start.wrapping_sub(1));
            let is_suffix =
                is_closing && (before == "]" || (self.is_name(start.wrapping_sub(1)) && before != "return"));
            match before {
                "." => start -= 1,
                _ if is_suffix => {}
                _ => break,
            }
        }
        start
    }

    /// The first `word` among the outermost tokens of `range`.
    pub fn find(&self, range: Range<usize>, word: &str) -> Option<usize> {
        self.outermost(range).find(|&at| self.word(at) == word)
    }
}
