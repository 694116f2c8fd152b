//! Statements. Declarations and functions count among them, since a header or a string may hold any mix.

use super::{Parser, is_macro_like};
use crate::syntax::tokens::Syntax;
use crate::syntax::{Kind, Problem};

/// Each starts a statement that runs to its `;` and holds no code.
const SETTINGS: [&str; 12] = [
    "precision",
    "shader_type",
    "render_mode",
    "stencil_mode",
    "group_uniforms",
    "import",
    "module",
    "using",
    "enable",
    "requires",
    "diagnostic",
    "alias",
];

impl Parser<'_> {
    pub(super) fn statements(&mut self) {
        while !self.is_done() {
            let start = self.at;
            self.statement();
            if self.at == start {
                self.error(Problem::Unexpected);
                self.node(Kind::Error, Self::bump);
            }
        }
    }

    pub(super) fn block(&mut self) {
        match self.current() {
            "{" => self.node(Kind::Block, |parser| parser.bracketed(Self::statements)),
            _ => self.error(Problem::Missing("{")),
        }
    }

    fn statement(&mut self) {
        let start = self.checkpoint();
        self.attributes();
        match self.current() {
            "" | ")" | "]" | "}" => {}
            ";" => self.bump(),
            "{" => self.block(),
            "if" => self.node(Kind::If, Self::branches),
            "for" => self.node(Kind::Loop, Self::for_loop),
            "while" => self.node(Kind::Loop, Self::condition_and_body),
            "switch" => self.node(Kind::Switch, Self::condition_and_body),
            "do" => self.node(Kind::Loop, Self::do_loop),
            "loop" | "continuing" if self.next() == "{" => self.node(Kind::Loop, Self::keyword_and_body),
            "case" | "default" => self.node(Kind::Label, Self::label),
            "return" | "break" | "continue" | "discard" => self.node(Kind::Jump, Self::jump),
            word if SETTINGS.contains(&word) && self.is_setting() => self.node(Kind::Setting, Self::rest_of_statement),
            _ if self.syntax == Syntax::Wgsl => self.wgsl_statement(start),
            _ => match self.end_of_macro_statement() {
                Some(end) => self.node(Kind::MacroStatement, |parser| parser.bump_to(end)),
                None => self.declaration_or_expression(start),
            },
        }
    }

    fn is_setting(&self) -> bool {
        self.is_name(self.at + 1) || matches!(self.current(), "group_uniforms" | "diagnostic")
    }

    pub(super) fn rest_of_statement(&mut self) {
        while !self.is_done() && self.current() != ";" {
            self.bump_group();
        }
        self.expect(";");
    }

    pub(super) fn attributes(&mut self) {
        loop {
            let end = match (self.current(), self.word(self.at + 2)) {
                ("[", _) => self.after(self.at),
                ("@", "(") if self.syntax == Syntax::Wgsl => self.after(self.at + 2),
                ("@", _) if self.syntax == Syntax::Wgsl => self.at + 2,
                _ => return,
            };
            self.node(Kind::Attribute, |parser| parser.bump_to(end));
        }
    }

    /// A name like a macro's, with its arguments, that no `;` or operator follows on its line.
    fn end_of_macro_statement(&self) -> Option<usize> {
        if !is_macro_like(self.current()) {
            return None;
        }
        let end = if self.next() == "(" { self.after(self.at + 1) } else { self.at + 1 };
        let starts_another = self.is_name(end) || matches!(self.word(end), "" | "[");
        let has_body = self.word(end) == "{";
        let is_keyword = matches!(self.word(end), "if" | "for" | "while" | "switch" | "do");
        ((self.starts_line(end) && starts_another) || has_body || is_keyword).then_some(end)
    }

    pub(super) fn expression_statement(&mut self) {
        self.node(Kind::ExpressionStatement, |parser| {
            parser.sequence();
            parser.end_statement();
        });
    }

    /// A statement in the head of a WGSL loop, or among a macro's arguments, may end with its brackets.
    pub(super) fn end_statement(&mut self) {
        let closes_list =
            self.is_done() && self.code.get(self.end).is_some_and(|&at| self.text[self.tokens[at].range()] == *")");
        if !closes_list {
            self.expect(";");
        }
    }

    fn body(&mut self) {
        if self.is_done() {
            self.error(Problem::Missing(";"));
        }
        self.deeper(Self::statement);
    }

    fn keyword_and_body(&mut self) {
        self.bump();
        self.body();
    }

    fn condition(&mut self) {
        match (self.syntax, self.current()) {
            (Syntax::Wgsl, _) => self.expression(),
            (_, "(") => self.bracketed(Self::sequence),
            _ => self.error(Problem::Missing("(")),
        }
    }

    fn condition_and_body(&mut self) {
        self.bump();
        self.condition();
        self.body();
    }

    fn branches(&mut self) {
        self.condition_and_body();
        while self.eat("else") {
            if self.current() != "if" {
                return self.body();
            }
            self.condition_and_body();
        }
    }

    fn for_loop(&mut self) {
        self.bump();
        match self.current() {
            "(" => self.bracketed(Self::statements),
            _ => self.error(Problem::Missing("(")),
        }
        self.body();
    }

    fn do_loop(&mut self) {
        self.keyword_and_body();
        self.expect("while");
        self.condition();
        self.expect(";");
    }

    fn label(&mut self) {
        self.bump();
        if !matches!(self.current(), ":" | "{") {
            self.sequence();
        }
        if !self.eat(":") && self.syntax != Syntax::Wgsl {
            self.error(Problem::Missing(":"));
        }
    }

    fn jump(&mut self) {
        self.bump();
        // WGSL's `break if`.
        self.eat("if");
        if !self.is_done() && self.current() != ";" {
            self.sequence();
        }
        self.expect(";");
    }
}
