//! Expressions.

use super::{Parser, is_macro_like};
use crate::syntax::tokens::Syntax;
use crate::syntax::{Kind, Problem};

/// From the loosest to the tightest.
pub const BINARY_OPERATORS: [&[&str]; 10] = [
    &["||", "^^"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];
/// The starts of the names that take a template's arguments in an expression. After any other, `<` compares.
const TEMPLATES: [&str; 9] = ["vec", "mat", "array", "bitcast", "coop", "fcoop", "Load", "Store", "binding_array"];

/// Whether the operator writes to its operand.
pub fn assigns(operator: &str) -> bool {
    ASSIGNMENTS.contains(&operator) || matches!(operator, "++" | "--")
}

impl Parser<'_> {
    /// Expressions with the comma operator between them.
    pub(super) fn sequence(&mut self) {
        self.expression();
        while self.eat(",") {
            self.expression();
        }
    }

    pub(super) fn expression(&mut self) {
        let start = self.checkpoint();
        self.binary(0);
        if self.current() == "?" {
            self.wrap(start, Kind::Conditional, |parser| {
                parser.bump();
                parser.deeper(Self::sequence);
                parser.expect(":");
                parser.deeper(Self::expression);
            });
        } else if ASSIGNMENTS.contains(&self.current()) {
            self.wrap(start, Kind::Assignment, |parser| {
                parser.bump();
                parser.deeper(Self::expression);
            });
        }
    }

    /// How tightly the current token binds, if it is a binary operator.
    fn binding(&self) -> Option<usize> {
        let word = self.current();
        if !word.starts_with(['|', '^', '&', '=', '!', '<', '>', '+', '-', '*', '/', '%']) {
            return None;
        }
        BINARY_OPERATORS.iter().position(|level| level.contains(&word))
    }

    fn binary(&mut self, loosest: usize) {
        let start = self.checkpoint();
        self.unary();
        while let Some(level) = self.binding().filter(|&level| level >= loosest) {
            self.wrap(start, Kind::Binary, |parser| {
                while parser.binding() == Some(level) {
                    parser.bump();
                    parser.binary(level + 1);
                }
            });
        }
    }

    fn unary(&mut self) {
        let is_prefix = match self.current() {
            "-" | "+" | "!" | "~" | "++" | "--" => true,
            "&" | "*" => self.syntax == Syntax::Wgsl,
            "(" => self.is_cast(),
            _ => false,
        };
        if !is_prefix {
            return self.chain();
        }
        self.node(Kind::Unary, |parser| {
            parser.bump_group();
            parser.deeper(Self::unary);
        });
    }

    /// HLSL's `(float3)x`. With `(a) - b` there is no telling, and a difference parses as well.
    fn is_cast(&self) -> bool {
        let operand = self.after(self.at);
        let starts_value = self.is_name(operand)
            || self
                .word(operand)
                .trim_start_matches('.')
                .starts_with(|first: char| first.is_ascii_digit() || "(!~".contains(first));
        let is_in_type = |at: usize| self.is_name(at) || matches!(self.word(at), "[" | "]" | "<" | ">" | "," | "::");
        let names_type = self.is_name(self.at + 1)
            && (self.at + 2..operand - 1).all(|at| is_in_type(at) || self.word(at).parse::<u32>().is_ok());
        // After a missing `;`, the next line is no operand.
        self.syntax != Syntax::Wgsl && starts_value && names_type && !self.starts_line(operand)
    }

    fn chain(&mut self) {
        let start = self.checkpoint();
        let is_macro = is_macro_like(self.current());
        if !self.primary() || !matches!(self.current(), "(" | "[" | "." | "++" | "--") {
            return;
        }
        self.wrap(start, Kind::Chain, |parser| {
            loop {
                match parser.current() {
                    "(" => parser.arguments(is_macro),
                    "[" => parser.index(),
                    "." => parser.node(Kind::Member, Self::member),
                    "++" | "--" => parser.bump(),
                    _ => break,
                }
            }
        });
    }

    fn member(&mut self) {
        self.bump();
        match self.is_name(self.at) {
            true => self.name(),
            false => self.error(Problem::Missing("a name")),
        }
    }

    fn arguments(&mut self, is_macro: bool) {
        let was_lenient = self.is_lenient;
        self.node(Kind::Arguments, |parser| {
            parser.is_lenient |= is_macro && parser.after(parser.at) > parser.at + 1;
            parser.bracketed(|parser| parser.comma_list(Self::expression));
        });
        self.is_lenient = was_lenient;
    }

    pub(super) fn index(&mut self) {
        self.node(Kind::Index, |parser| parser.bracketed(|parser| parser.comma_list(Self::expression)));
    }

    /// Whether there was a value.
    fn primary(&mut self) -> bool {
        match self.current() {
            "(" => self.node(Kind::Parenthesized, |parser| parser.bracketed(Self::sequence)),
            "{" if self.syntax != Syntax::Wgsl => {
                self.node(Kind::List, |parser| parser.bracketed(|parser| parser.comma_list(Self::expression)));
            }
            "sampler_state" if self.next() == "{" => self.node(Kind::Literal, |it| it.bump_to(it.after(it.at + 1))),
            _ if self.is_name(self.at) => self.node(Kind::NameReference, Self::name),
            word if word.trim_start_matches('.').starts_with(|first: char| first.is_ascii_digit() || first == '"') => {
                self.node(Kind::Literal, Self::bump);
            }
            _ => {
                self.error(Problem::MissingValue);
                return false;
            }
        }
        true
    }

    /// With its namespaces and the arguments of its template.
    fn name(&mut self) {
        while self.next() == "::" && self.is_name(self.at + 2) {
            self.bump_to(self.at + 2);
        }
        let may_be_template = self.next() == "<" && TEMPLATES.iter().any(|start| self.current().starts_with(start));
        self.bump();
        if may_be_template && let Some(end) = self.end_of_template(self.at).filter(|&end| self.word(end) == "(") {
            self.bump_to(end);
        }
    }
}
