//! The declarations of WGSL, which start with a keyword and have their type after the name.

use rowan::Checkpoint;

use super::Parser;
use crate::syntax::{Kind, Problem};

impl Parser<'_> {
    pub(super) fn wgsl_statement(&mut self, start: Checkpoint) {
        match self.current() {
            "fn" => self.wrap(start, Kind::Function, Self::wgsl_function),
            "struct" => self.wrap(start, Kind::Declaration, |parser| parser.node(Kind::Type, Self::wgsl_struct)),
            "override" if self.next() == "fn" => self.bump(),
            "let" | "var" | "const" | "override" => self.wrap(start, Kind::Declaration, |parser| {
                let end = parser.end_of_template(parser.at + 1).unwrap_or(parser.at + 1);
                parser.node(Kind::Qualifier, |parser| parser.bump_to(end));
                parser.node(Kind::Declarator, Self::wgsl_declarator);
                parser.end_statement();
            }),
            "const_assert" => self.node(Kind::Setting, Self::rest_of_statement),
            _ => self.expression_statement(),
        }
    }

    fn wgsl_name(&mut self) {
        match self.is_name(self.at) {
            true => self.node(Kind::Name, Self::bump),
            false => self.error(Problem::Missing("a name")),
        }
    }

    fn wgsl_type(&mut self) {
        self.bump();
        while self.eat("::") {
            self.bump();
        }
        self.bump_to(self.end_of_template(self.at).unwrap_or(self.at));
    }

    fn wgsl_declarator(&mut self) {
        self.wgsl_name();
        if self.current() == ":" {
            self.node(Kind::Hints, |parser| {
                parser.bump();
                parser.wgsl_type();
            });
        }
        if self.eat("=") {
            self.expression();
        }
    }

    /// Parameters, or the members of a struct.
    fn wgsl_fields(&mut self) {
        self.bracketed(|parser| {
            parser.comma_list(|parser| {
                parser.node(Kind::Declaration, |parser| {
                    parser.attributes();
                    parser.node(Kind::Declarator, Self::wgsl_declarator);
                });
            });
        });
    }

    fn wgsl_struct(&mut self) {
        self.bump();
        self.wgsl_name();
        match self.current() {
            "{" => self.node(Kind::Members, Self::wgsl_fields),
            _ => self.error(Problem::Missing("{")),
        }
    }

    fn wgsl_function(&mut self) {
        self.bump();
        self.wgsl_name();
        match self.current() {
            "(" => self.node(Kind::Parameters, Self::wgsl_fields),
            _ => self.error(Problem::Missing("(")),
        }
        if self.eat("-") {
            self.expect(">");
            self.attributes();
            self.node(Kind::Hints, Self::wgsl_type);
        }
        self.block();
    }
}
