//! Recursive descent over the tokens that are in no directive.
//!
//! Brackets are matched first, and what is in them is parsed by itself, so an error cannot spread past its brackets.

mod alternatives;
mod declarations;
pub mod expressions;
mod statements;
mod wgsl;

use rowan::{Checkpoint, GreenNodeBuilder};

use super::conditions::Conditions;
use super::tokens::{Syntax, Token};
use super::{Kind, Problem, SyntaxError, Tree};
pub use declarations::QUALIFIERS;

/// Of brackets, statements and operators. What lies deeper is one error node.
pub const MAX_DEPTH: usize = 256;
const MAX_ERRORS: usize = 32;

pub fn parse(text: &str, tokens: &[Token], conditions: &Conditions, syntax: Syntax) -> Tree {
    let code = alternatives::code_to_parse(text, tokens, conditions);
    let has_alternatives = code.len() != tokens.iter().filter(|token| !token.in_directive).count();
    let mut parser = Parser {
        text,
        tokens,
        syntax,
        closers: closers(text, tokens, &code),
        end: code.len(),
        code,
        at: 0,
        depth: 0,
        is_lenient: false,
        next_token: 0,
        next_byte: 0,
        builder: GreenNodeBuilder::new(),
        errors: Vec::new(),
    };
    parser.builder.start_node(Kind::Root.into());
    parser.statements();
    parser.add_up_to_next();
    parser.builder.finish_node();
    Tree { green: parser.builder.finish(), errors: parser.errors, has_alternatives }
}

/// Whether a name is written as macros and constants are.
pub fn is_macro_like(name: &str) -> bool {
    name.bytes().any(|it| it.is_ascii_uppercase()) && !name.bytes().any(|it| it.is_ascii_lowercase())
}

/// For each position in `code` that opens a bracket, the one that closes it. A brace also ends the brackets within it.
fn closers(text: &str, tokens: &[Token], code: &[usize]) -> Vec<Option<usize>> {
    let (mut closers, mut open, mut braces) = (vec![None; code.len()], Vec::<(usize, u8)>::new(), 0);
    for (position, &token) in code.iter().enumerate() {
        let mark = text.as_bytes()[tokens[token].start];
        match mark {
            b'(' => open.push((position, b')')),
            b'[' => open.push((position, b']')),
            b'{' => {
                open.push((position, b'}'));
                braces += 1;
            }
            b'}' if braces > 0 => {
                while open.pop_if(|(_, closer)| *closer != b'}').is_some() {}
                braces -= 1;
            }
            _ => {}
        }
        if let Some((opener, _)) = open.pop_if(|(_, closer)| *closer == mark) {
            closers[opener] = Some(position);
        }
    }
    closers
}

/// A *position* is an index of `code`.
struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    syntax: Syntax,
    /// The indices of the tokens to parse.
    code: Vec<usize>,
    closers: Vec<Option<usize>>,
    at: usize,
    /// The position that closes the current brackets. Nothing from there on is seen.
    end: usize,
    depth: usize,
    /// The arguments of a macro may be any text.
    is_lenient: bool,
    /// The first token and byte that are not yet in the tree.
    next_token: usize,
    next_byte: usize,
    builder: GreenNodeBuilder<'static>,
    errors: Vec<SyntaxError>,
}

impl<'a> Parser<'a> {
    fn token(&self, position: usize) -> Option<Token> {
        (position < self.end).then(|| self.tokens[self.code[position]])
    }

    fn word(&self, position: usize) -> &'a str {
        self.token(position).map_or("", |token| &self.text[token.range()])
    }

    fn is_name(&self, position: usize) -> bool {
        self.token(position).is_some_and(|token| token.is_name)
    }

    fn starts_line(&self, position: usize) -> bool {
        self.token(position).is_none_or(|token| token.starts_line)
    }

    /// The next position, past all that `position` opens.
    fn after(&self, position: usize) -> usize {
        self.closers.get(position).copied().flatten().unwrap_or(position) + 1
    }

    fn current(&self) -> &'a str {
        self.word(self.at)
    }

    fn next(&self) -> &'a str {
        self.word(self.at + 1)
    }

    fn is_done(&self) -> bool {
        self.at >= self.end
    }

    fn add_trivia(&mut self, end: usize) {
        if self.next_byte < end {
            self.builder.token(Kind::Trivia.into(), &self.text[self.next_byte..end]);
            self.next_byte = end;
        }
    }

    fn add_token(&mut self) {
        let token = self.tokens[self.next_token];
        self.add_trivia(token.start);
        self.builder.token(if token.is_name { Kind::Word } else { Kind::Mark }.into(), &self.text[token.range()]);
        (self.next_token, self.next_byte) = (self.next_token + 1, token.end);
    }

    /// Adds the trivia, directives and alternatives before the current token, so that a new node does not start with them.
    fn add_up_to_next(&mut self) {
        let current = self.code.get(self.at).copied().unwrap_or(self.tokens.len());
        while self.next_token < current {
            let first = self.tokens[self.next_token];
            self.add_trivia(first.start);
            self.builder.start_node(if first.in_directive { Kind::Directive } else { Kind::Alternative }.into());
            self.add_token();
            while self.next_token < current && !self.tokens[self.next_token].starts_line {
                self.add_token();
            }
            self.builder.finish_node();
        }
        self.add_trivia(self.tokens.get(current).map_or(self.text.len(), |token| token.start));
    }

    fn bump(&mut self) {
        if !self.is_done() {
            self.add_up_to_next();
            self.add_token();
            self.at += 1;
        }
    }

    fn bump_to(&mut self, end: usize) {
        while self.at < end.min(self.end) {
            self.bump();
        }
    }

    /// Takes the current token, with all that it opens.
    fn bump_group(&mut self) {
        self.bump_to(self.after(self.at));
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_there = self.current() == word;
        if is_there {
            self.bump();
        }
        is_there
    }

    fn expect(&mut self, mark: &'static str) {
        if !self.eat(mark) {
            self.error(Problem::Missing(mark));
        }
    }

    fn error(&mut self, problem: Problem) {
        if (!self.is_lenient || problem == Problem::TooDeep) && self.errors.len() < MAX_ERRORS {
            let token = self.code.get(self.at).or(self.code.last());
            self.errors.push(SyntaxError { problem, bytes: token.map_or(0..0, |&at| self.tokens[at].range()) });
        }
    }

    fn checkpoint(&mut self) -> Checkpoint {
        self.add_up_to_next();
        self.builder.checkpoint()
    }

    /// Makes a node of all since `start`, and of what `parse` adds.
    fn wrap(&mut self, start: Checkpoint, kind: Kind, parse: impl FnOnce(&mut Self)) {
        self.builder.start_node_at(start, kind.into());
        parse(self);
        self.builder.finish_node();
    }

    fn node(&mut self, kind: Kind, parse: impl FnOnce(&mut Self)) {
        let start = self.checkpoint();
        self.wrap(start, kind, parse);
    }

    fn skip_rest(&mut self, problem: Problem) {
        if !self.is_done() {
            self.error(problem);
            self.node(Kind::Error, |parser| parser.bump_to(parser.end));
        }
    }

    /// Every recursion goes through here.
    fn deeper(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.depth == MAX_DEPTH {
            return self.skip_rest(Problem::TooDeep);
        }
        self.depth += 1;
        parse(self);
        self.depth -= 1;
    }

    /// Takes the bracket that opens here, and has `parse` read what is in it.
    fn bracketed(&mut self, parse: impl FnOnce(&mut Self)) {
        let Some(close) = self.closers.get(self.at).copied().flatten().filter(|&close| close < self.end) else {
            self.error(Problem::Unclosed);
            self.bump();
            return self.deeper(parse);
        };
        self.bump();
        let outer_end = std::mem::replace(&mut self.end, close);
        self.deeper(parse);
        self.skip_rest(Problem::Unexpected);
        self.end = outer_end;
        self.bump();
    }

    /// Items with commas between them, and perhaps after the last.
    fn comma_list(&mut self, mut item: impl FnMut(&mut Self)) {
        while !self.is_done() {
            item(self);
            if !self.eat(",") {
                break;
            }
        }
    }

    /// The position after the `>` that ends the arguments of a template, if `position` starts such a list.
    fn end_of_template(&self, position: usize) -> Option<usize> {
        const MAX_TOKENS: usize = 40;
        let mut depth = 0;
        for at in position..position + MAX_TOKENS {
            match self.word(at) {
                "<" => depth += 1,
                _ if at == position => return None,
                ">" => depth -= 1,
                ">>" => depth -= 2,
                "" | ";" | "{" | "}" | "&&" | "||" | "?" | "=" => return None,
                _ => {}
            }
            if depth <= 0 {
                return Some(at + 1);
            }
        }
        None
    }
}
