//! Turns the token that a compiler gave an instruction into the text that a reader should look at.

use std::ops::RangeInclusive;

use super::expression::Sought;
use super::{SourceFile, Sources, Span};

/// What to underline near an instruction's token.
#[derive(Clone, Copy, Debug)]
pub enum Focus<'a> {
    /// The whole statement.
    Statement,
    /// An expression around the token.
    Expression(Sought<'a>),
    /// What the statement assigns to.
    Target,
    /// The nearest name in the statement that starts with one of these. Behind a macro, the macro's name.
    Name(&'a [&'a str]),
}

impl Sources {
    /// The first of `names` in the shader's code, or else in its includes.
    pub fn find_name(&self, names: &[String]) -> Option<Span> {
        self.iter().find_map(|(id, file)| {
            let is_wanted = |token: &&super::Token| {
                !token.in_directive && names.iter().any(|name| *name == file.text[token.range()])
            };
            file.tokens.iter().find(is_wanted).map(|token| Span::new(id, token.range()))
        })
    }

    /// The nearest `name` before `span`. A file with several stages has a `main` for each.
    pub fn name_before(&self, name: &str, span: Span) -> Option<Span> {
        let file = &self[span.file];
        let at = (0..file.token_at(span.end)).rfind(|&at| file.word(at) == name && file.word(at + 1) == "(")?;
        Some(Span::new(span.file, file.tokens[at].range()))
    }

    pub fn narrow(&self, span: Span, focus: Focus) -> Span {
        let file = &self[span.file];
        let anchor = file.token_at(span.start);
        if anchor == file.tokens.len() {
            return span;
        }
        let statement = file.statement(anchor);
        let tokens = match focus {
            Focus::Name(names) => file.nearest_name(anchor, &statement, names).map_or(statement, |at| at..=at),
            Focus::Statement => statement,
            // naga places an instruction at its whole expression.
            Focus::Expression(_) if span.end > file.tokens[anchor].end => return span,
            Focus::Expression(sought) => file.expression(anchor, sought),
            Focus::Target => file.assignment_target(&statement).unwrap_or(statement),
        };
        Span::new(span.file, file.tokens[*tokens.start()].start..file.tokens[*tokens.end()].end)
    }
}

impl SourceFile {
    fn ends_statement(&self, index: usize) -> bool {
        self.tokens[index].in_directive || matches!(self.word(index), ";" | "{" | "}")
    }

    /// The tokens of the statement around `anchor`, without its terminator.
    pub fn statement(&self, anchor: usize) -> RangeInclusive<usize> {
        let first = (0..anchor).rfind(|&at| self.ends_statement(at)).map_or(0, |at| at + 1);
        let end = (anchor..self.tokens.len()).find(|&at| self.ends_statement(at)).unwrap_or(self.tokens.len());
        first..=end.saturating_sub(1).max(first)
    }

    fn nearest_name(&self, anchor: usize, statement: &RangeInclusive<usize>, names: &[&str]) -> Option<usize> {
        let is_wanted =
            |at: &usize| self.tokens[*at].is_name && names.iter().any(|name| self.word(*at).starts_with(name));
        let reaches_anchor = |at: &usize| *at == anchor || self.closing(at + 1).is_some_and(|end| end >= anchor);
        let before = || (*statement.start()..=anchor.min(*statement.end())).rev().filter(is_wanted);
        before()
            .find(reaches_anchor)
            .or_else(|| (anchor..=*statement.end()).find(is_wanted))
            .or_else(|| before().next())
            .or_else(|| self.macro_name(anchor))
    }

    /// Code from a macro is placed at the macro's name or at the bracket that closes its arguments.
    fn macro_name(&self, anchor: usize) -> Option<usize> {
        let name = match self.word(anchor) {
            ")" => self.opening(anchor)?.checked_sub(1)?,
            _ => anchor,
        };
        (self.tokens[name].is_name && self.syntax == super::Syntax::Glsl).then_some(name)
    }
}
