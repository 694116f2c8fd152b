//! Variables, types and functions, in the languages that follow C.
//!
//! Only a declaration starts with two names in a row. The last of the run is declared, the one before it is the type,
//! and the others are qualifiers, so no list of types is needed and a macro may stand for any of them.

use rowan::Checkpoint;
use smallvec::SmallVec;

use super::{Parser, is_macro_like};
use crate::syntax::{Kind, Problem};

/// Those of GLSL, but for the precisions.
pub const QUALIFIERS: [&str; 22] = [
    "attribute",
    "buffer",
    "centroid",
    "coherent",
    "const",
    "flat",
    "in",
    "inout",
    "invariant",
    "layout",
    "noperspective",
    "out",
    "patch",
    "precise",
    "readonly",
    "restrict",
    "sample",
    "shared",
    "smooth",
    "uniform",
    "varying",
    "writeonly",
];
const KEYWORDS: [&str; 11] =
    ["if", "else", "for", "while", "do", "switch", "case", "return", "break", "continue", "discard"];
/// Their braces need no `;`, and declare no variable.
const SCOPES: [&str; 3] = ["cbuffer", "tbuffer", "namespace"];

/// The position after each name of a run, with the brackets that belong to it.
type Head = SmallVec<[usize; 6]>;

impl Parser<'_> {
    fn head(&self) -> Head {
        let (mut head, mut at) = (Head::new(), self.at);
        while self.is_name(at) && !KEYWORDS.contains(&self.word(at)) {
            at = self.end_of_head_word(at);
            head.push(at);
        }
        head
    }

    fn end_of_head_word(&self, start: usize) -> usize {
        let (word, mut end) = (self.word(start), start + 1);
        while self.word(end) == "::" && self.is_name(end + 1) {
            end += 2;
        }
        if self.word(end) == "(" {
            let goes_on = self.is_name(self.after(end)) && !self.starts_line(self.after(end));
            let takes_arguments = is_macro_like(word) || word.starts_with("spirv_") || word.starts_with("__");
            return if word == "layout" || (takes_arguments && goes_on) { self.after(end) } else { end };
        }
        let mut longer = self.end_of_template(end).unwrap_or(end);
        while self.word(longer) == "[" {
            longer = self.after(longer);
        }
        if self.is_name(longer) { longer } else { end }
    }

    /// Where the word `index` of `head` starts.
    fn start_of(&self, head: &Head, index: usize) -> usize {
        index.checked_sub(1).map_or(self.at, |before| head[before])
    }

    fn qualifiers(&mut self, ends: &[usize]) {
        for &end in ends {
            self.node(Kind::Qualifier, |parser| parser.bump_to(end));
        }
    }

    /// The last of `ends` is the type.
    fn qualified_type(&mut self, ends: &[usize]) {
        if let Some((&end, qualifiers)) = ends.split_last() {
            self.qualifiers(qualifiers);
            self.node(Kind::Type, |parser| parser.bump_to(end));
        }
    }

    pub(super) fn declaration_or_expression(&mut self, start: Checkpoint) {
        let head = self.head();
        let Some((&end, before_name)) = head.split_last() else { return self.expression_statement() };
        let words: SmallVec<[&str; 6]> = (0..head.len()).map(|index| self.word(self.start_of(&head, index))).collect();
        let has_base = self.word(end) == ":" && (SCOPES.contains(&words[0]) || matches!(words[0], "struct" | "class"));
        let has_no_type = words.iter().rev().take(2).any(|word| QUALIFIERS.contains(word)) && self.word(end) == ";";
        match self.word(end) {
            _ if words[0].starts_with("technique") => self.node(Kind::Setting, Self::up_to_braces),
            "{" if words[0].ends_with("State") || words[0].starts_with("sampler") => {
                self.node(Kind::Setting, Self::up_to_braces);
            }
            next if next == "{" || has_base => {
                self.wrap(start, Kind::Declaration, |it| it.type_definition(&head, &words))
            }
            _ if before_name.is_empty() => self.expression_statement(),
            "(" => self.wrap(start, Kind::Function, |parser| parser.function(before_name, end)),
            // As in `layout(local_size_x = 8) in;` and `invariant gl_Position;`. A variable may be called `sample`.
            _ if has_no_type && QUALIFIERS.contains(&words[words.len() - 2]) => {
                self.node(Kind::Setting, Self::rest_of_statement);
            }
            _ => self.wrap(start, Kind::Declaration, |parser| {
                parser.qualified_type(before_name);
                parser.declarators(words.contains(&"uniform"));
            }),
        }
    }

    fn up_to_braces(&mut self) {
        while !self.is_done() && self.current() != "{" {
            self.bump();
        }
        self.bump_group();
    }

    /// A struct, an interface block or a `cbuffer`.
    fn type_definition(&mut self, head: &Head, words: &[&str]) {
        let keyword = words.iter().position(|word| matches!(*word, "struct" | "class" | "enum"));
        self.qualifiers(&head[..keyword.unwrap_or(head.len() - 1)]);
        self.node(Kind::Type, |parser| {
            keyword.into_iter().for_each(|_| parser.bump());
            if parser.is_name(parser.at) {
                parser.node(Kind::Name, Self::bump);
            }
            while !matches!(parser.current(), "" | "{" | ";") {
                parser.bump_group();
            }
            match parser.current() {
                "{" if words.contains(&"enum") => parser.bump_group(),
                "{" => parser.node(Kind::Members, |parser| parser.bracketed(Self::statements)),
                _ => parser.error(Problem::Missing("{")),
            }
        });
        if SCOPES.contains(&words[0]) {
            return;
        }
        match self.is_name(self.at) && matches!(self.next(), ";" | "," | "[" | "=" | ":") {
            true => self.declarators(false),
            false => self.expect(";"),
        }
    }

    fn function(&mut self, result: &[usize], end_of_name: usize) {
        self.qualified_type(result);
        self.node(Kind::Name, |parser| parser.bump_to(end_of_name));
        self.node(Kind::Parameters, |parser| parser.bracketed(Self::parameters));
        self.hints(false);
        while self.current() == "const" || is_macro_like(self.current()) {
            self.bump();
        }
        if !self.eat(";") {
            self.block();
        }
    }

    fn parameters(&mut self) {
        while !self.is_done() {
            let start = self.at;
            self.node(Kind::Declaration, Self::parameter);
            // A macro may bring its own comma.
            let has_macro = (start..=self.at).any(|at| is_macro_like(self.word(at)));
            if !self.eat(",") && (!has_macro || self.at == start) {
                break;
            }
        }
    }

    fn parameter(&mut self) {
        self.attributes();
        let head = self.head();
        let is_qualifier = |index: usize| {
            let word = self.word(self.start_of(&head, index));
            QUALIFIERS.contains(&word) || matches!(word, "lowp" | "mediump" | "highp")
        };
        let has_name = head.len() > 1 && !is_qualifier(head.len() - 2);
        self.qualified_type(&head[..head.len() - usize::from(has_name)]);
        if has_name {
            self.node(Kind::Declarator, |parser| parser.declarator(false));
        }
        while matches!(self.current(), "(" | "[") {
            self.bump_group();
        }
    }

    fn declarators(&mut self, is_uniform: bool) {
        self.comma_list(|parser| parser.node(Kind::Declarator, |parser| parser.declarator(is_uniform)));
        self.end_statement();
    }

    fn declarator(&mut self, is_uniform: bool) {
        if !self.is_name(self.at) {
            return self.error(Problem::Missing("a name"));
        }
        self.node(Kind::Name, Self::bump);
        while self.current() == "[" {
            self.index();
        }
        self.hints(is_uniform);
        // The annotations of an HLSL effect.
        if self.current() == "<" {
            while !self.is_done() && !self.eat(">") {
                self.bump();
            }
        }
        if self.current() == "{" {
            self.bump_group();
        } else if self.eat("=") {
            self.expression();
        }
    }

    /// HLSL puts a colon before each. Godot lists the hints of a uniform with commas.
    fn hints(&mut self, is_uniform: bool) {
        if self.current() != ":" {
            return;
        }
        let takes_commas = is_uniform && self.next().starts_with(char::is_lowercase) && self.next() != "register";
        self.node(Kind::Hints, |parser| {
            while parser.eat(":") || (takes_commas && parser.eat(",")) {
                parser.bump();
                if parser.current() == "(" {
                    parser.bump_group();
                }
            }
        });
    }
}
