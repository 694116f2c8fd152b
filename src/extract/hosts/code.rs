//! The tokens of a host file, and ways to move among them.

use std::ops::Range;
use std::sync::Arc;

use super::html;
use super::languages::{Family, Host};
use super::lexer::{Kind, Lexer, Token};
use crate::source::SourceFile;

#[derive(Debug)]
pub struct HostCode {
    pub host: &'static Host,
    pub file: Arc<SourceFile>,
    pub tokens: Vec<Token>,
    pub comments: Vec<Range<usize>>,
}

impl HostCode {
    pub fn new(host: &'static Host, file: Arc<SourceFile>) -> Self {
        let mut lexer = Lexer::new(host, &file.path);
        match host.family {
            Family::Html => html::read(&file.text, &mut lexer),
            _ => lexer.read(&file.text, 0..file.text.len()),
        }
        let Lexer { tokens, comments, .. } = lexer;
        Self { host, file, tokens, comments }
    }

    pub fn kind(&self, at: usize) -> Option<Kind> {
        self.tokens.get(at).map(|token| token.kind)
    }

    /// The text of a token of code. It is empty for the parts of a string, and past either end.
    pub fn word(&self, at: usize) -> &str {
        match self.kind(at) {
            Some(Kind::Name | Kind::Number | Kind::Symbol | Kind::Opaque) => self.text(at..at + 1),
            _ => "",
        }
    }

    /// The word that stands `count` tokens before `at`.
    pub fn before(&self, at: usize, count: usize) -> &str {
        self.word(at.wrapping_sub(count))
    }

    pub fn reads(&self, at: usize, words: &[&str]) -> bool {
        words.iter().zip(at..).all(|(word, at)| self.word(at) == *word)
    }

    pub fn is_name(&self, at: usize) -> bool {
        matches!(self.kind(at), Some(Kind::Name))
    }

    pub fn is_quote(&self, at: usize) -> bool {
        matches!(self.kind(at), Some(Kind::Quote(_)))
    }

    pub fn mentions(&self, name: &str) -> bool {
        (0..self.tokens.len()).any(|at| self.word(at) == name)
    }

    pub fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        let covered = self.tokens.get(tokens.start..tokens.end.min(self.tokens.len())).unwrap_or_default();
        covered.first().zip(covered.last()).map_or(0..0, |(first, last)| first.bytes.start..last.bytes.end)
    }

    pub fn text(&self, tokens: Range<usize>) -> &str {
        self.file.text.get(self.bytes(tokens)).unwrap_or_default()
    }

    pub fn line(&self, at: usize) -> usize {
        self.file.line(self.tokens.get(at).map_or(self.file.text.len(), |token| token.bytes.start))
    }

    pub fn parent(&self, at: usize) -> Option<usize> {
        self.tokens.get(at)?.parent
    }

    /// The brackets around a token, from the inside out.
    pub fn ancestors(&self, at: usize) -> impl Iterator<Item = usize> {
        const MAX_ANCESTORS: usize = 16;
        std::iter::successors(self.parent(at), |&inner| self.parent(inner)).take(MAX_ANCESTORS)
    }

    /// The token that opens the bracket which `at` closes.
    pub fn opener(&self, at: usize) -> Option<usize> {
        self.tokens.get(at)?.partner.filter(|partner| *partner < at)
    }

    /// The next token, past all that `at` opens.
    pub fn after(&self, at: usize) -> usize {
        self.tokens.get(at).and_then(|token| token.partner).map_or(at, |partner| partner.max(at)) + 1
    }

    /// The tokens that stand directly in a bracket.
    pub fn children(&self, open: usize) -> impl Iterator<Item = usize> {
        let close = self.after(open) - 1;
        std::iter::successors(Some(open + 1), |&at| Some(self.after(at))).take_while(move |&at| at < close)
    }

    /// The first token of each item in a bracket.
    pub fn items(&self, open: usize) -> impl Iterator<Item = usize> {
        self.children(open).filter(move |&at| at == open + 1 || self.word(at - 1) == ",")
    }

    /// A name, or a short string as it is written: what may be the key of an object.
    pub fn key(&self, at: usize) -> Option<&str> {
        match self.kind(at)? {
            Kind::Name => Some(self.word(at)),
            Kind::Quote(_) if self.after(at) == at + 3 => Some(self.text(at + 1..at + 2)),
            _ => None,
        }
    }

    /// Where the value of `key: value` starts, in the bracket `open`.
    pub fn property(&self, open: usize, key: &str) -> Option<usize> {
        let found = self.children(open).find(|&at| self.key(at) == Some(key) && self.word(self.after(at)) == ":")?;
        Some(self.after(found) + 1)
    }

    /// The function or macro whose arguments the bracket `open` holds.
    pub fn callee(&self, open: usize) -> Option<&str> {
        let is_macro = self.before(open, 1) == "!";
        let name = open.checked_sub(1 + usize::from(is_macro))?;
        (self.is_name(name) && (is_macro || self.word(open) == "(")).then(|| self.word(name))
    }
}
