//! Works out the text of an expression from the tokens of its file.
//!
//! It knows strings, numbers, lists, names and joining. `calls` has the functions that it knows. All else is a gap.

use std::ops::Range;

use super::Module;
use super::bindings::Binding;
use super::code::HostCode;
use super::languages::{Family, Quote};
use super::lexer::Kind;
use super::literal;
use super::value::{Gap, Piece, UNKNOWN, Value};
use crate::source::mapped::MappedText;
use crate::syntax::is_macro_like;

const MAX_DEPTH: usize = 48;
/// For one file, in bytes that are copied. Names that double each other would otherwise fill any memory.
const BUDGET: usize = 192 << 20;
/// What a step that copies nothing counts for.
const STEP: usize = 48;
const MAX_UNBOUND: usize = 64;
const PREFIXES: [&str; 6] = ["&", "*", "!", "new", "await", "@"];
const ARITHMETIC: [&str; 4] = ["*", "/", "%", "-"];
const COMPARISONS: [&str; 10] = ["==", "===", "!=", "!==", "<", ">", "<=", ">=", "&&", "||"];

/// Gives the text that a name is imported as.
pub type Imports<'a> = &'a dyn Fn(&str) -> Option<String>;

/// What one expression turned out to rest on.
#[derive(Debug, Default)]
pub struct Trail {
    /// The first token of each expression that it took in.
    pub parts: Vec<usize>,
    /// The names in it that the file does not bind.
    pub unbound: Vec<String>,
    /// It may differ when the program runs, since a branch was chosen or a loop was not followed.
    pub has_guessed_flow: bool,
}

pub struct Evaluator<'a> {
    pub code: &'a HostCode,
    pub module: &'a Module,
    imports: Imports<'a>,
    pub trail: Trail,
    /// The terms that were joined to the outermost expression.
    pub joined: Vec<usize>,
    /// The first tokens of the expressions under way.
    active: Vec<usize>,
    spent: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(module: &'a Module, imports: Imports<'a>) -> Self {
        let (trail, code) = (Trail::default(), &module.code);
        Self { code, module, imports, trail, joined: Vec::new(), active: Vec::new(), spent: 0 }
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent > BUDGET
    }

    /// Counts work against the budget, and tells whether it may be done.
    pub fn afford(&mut self, bytes: usize) -> bool {
        self.spent = self.spent.saturating_add(bytes.saturating_add(STEP));
        !self.is_exhausted()
    }

    pub fn empty_text(&self) -> MappedText {
        MappedText::new(&self.code.file)
    }

    /// Adds a piece as the host would print it.
    pub fn print(&mut self, text: &mut MappedText, Piece { value, bytes }: &Piece) {
        match value {
            Value::Text(more) if self.afford(more.size()) => text.append(more, 0..more.text().len()),
            Value::Text(_) => {}
            Value::Number { value, is_float } if *is_float && self.code.host.prints_whole_floats_with_point() => {
                text.stand_in(bytes.clone(), &format!("{value:?}"));
            }
            Value::Number { value, .. } => text.stand_in(bytes.clone(), &value.to_string()),
            Value::List(_) => text.stand_in(bytes.clone(), Gap::Anything.mark()),
            Value::Unknown(gap) => text.stand_in(bytes.clone(), gap.mark()),
        }
    }

    /// A whole expression. Of a choice, the first branch is taken.
    pub fn expression(&mut self, at: usize) -> Piece {
        let code = self.code;
        let mut start = at;
        if !code.reads(at, &["if", "("]) {
            let (mut value, mut end) = self.sum(at);
            while COMPARISONS.contains(&code.word(end)) && self.afford(0) {
                (value, end) = (UNKNOWN, self.sum(end + 1).1);
            }
            if !matches!(code.word(end), "?" | "and") || code.word(end + 1) == "?" {
                return self.piece(value, at..end);
            }
            start = end;
        }
        let branch = if start == at { code.after(at + 1) } else { start + 1 };
        self.trail.has_guessed_flow = true;
        let (value, end) = self.sum(branch);
        self.piece(value, branch..end)
    }

    pub fn piece(&self, value: Value, tokens: Range<usize>) -> Piece {
        Piece { value, bytes: self.code.bytes(tokens) }
    }

    /// Terms that are joined, and the token after them.
    pub fn sum(&mut self, at: usize) -> (Value, usize) {
        if self.active.len() == MAX_DEPTH || !self.afford(0) {
            return (UNKNOWN, self.code.after(at));
        }
        self.active.push(at);
        self.trail.parts.push(at);
        let (mut value, mut end) = self.product(at);
        while let Some(next) = self.next_term(end, &value).filter(|_| !self.is_exhausted()) {
            self.joined.extend((self.active.len() == 1).then_some(next));
            let (right, right_end) = self.product(next);
            let (left, right) = (self.piece(value, at..end), self.piece(right, next..right_end));
            (value, end) = (self.join(left, right), right_end);
        }
        self.active.pop();
        (value, end)
    }

    /// Where the term starts that is joined to the one that ends before `end`.
    fn next_term(&mut self, end: usize, so_far: &Value) -> Option<usize> {
        let code = self.code;
        if code.word(end) == code.host.join {
            return Some(end + 1);
        }
        let follows_macro = code.host.family == Family::C && is_macro_like(code.before(end, 1));
        if !code.host.joins_adjacent_strings() || !(matches!(so_far, Value::Text(_)) || follows_macro) {
            return None;
        }
        let next = self.past_conditions(end);
        let is_macro = || {
            let after = if code.word(end + 1) == "(" { code.after(end + 1) } else { end + 1 };
            code.is_quote(after) || matches!(code.word(after), ";" | "," | ")") || is_macro_like(code.word(after))
        };
        match code.kind(next)? {
            Kind::Quote(_) => {
                self.trail.has_guessed_flow |= next != end;
                Some(next)
            }
            Kind::Name if next == end && code.host.family == Family::C && is_macro() => Some(next),
            _ => None,
        }
    }

    /// Goes past C's `#if` lines between two strings, and past every branch but the first.
    fn past_conditions(&mut self, mut at: usize) -> usize {
        let code = self.code;
        while code.word(at) == "#" && matches!(code.word(at + 1), "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif")
        {
            if code.word(at + 1).starts_with("el") {
                while at < code.tokens.len() && !code.reads(at, &["#", "endif"]) && self.afford(0) {
                    at = code.after(at);
                }
            }
            let line = code.line(at);
            while at < code.tokens.len() && code.line(at) == line {
                at += 1;
            }
        }
        at
    }

    fn join(&mut self, left: Piece, right: Piece) -> Value {
        let mut text = match (left.value, &right.value) {
            (Value::Text(text), _) => text,
            (value, Value::Text(_)) => {
                let mut text = self.empty_text();
                self.print(&mut text, &Piece { value, bytes: left.bytes });
                text
            }
            _ => return UNKNOWN,
        };
        self.print(&mut text, &right);
        Value::Text(text)
    }

    fn product(&mut self, at: usize) -> (Value, usize) {
        let (mut value, mut end) = self.term(at);
        while ARITHMETIC.contains(&self.code.word(end)) && self.afford(0) {
            let truncates = !self.code.host.runs_javascript() && self.code.host.family != Family::Lua;
            let (right, right_end) = self.term(end + 1);
            (value, end) = (value.combined(self.code.word(end), &right, truncates), right_end);
        }
        (value, end)
    }

    fn term(&mut self, mut at: usize) -> (Value, usize) {
        let code = self.code;
        while PREFIXES.contains(&code.word(at)) && self.afford(0) {
            at += 1;
        }
        // The tag of a template string.
        let is_tag = code.host.runs_javascript() && code.is_name(at) && code.text(at + 1..at + 2) == "`";
        let start = at + usize::from(is_tag);
        let (value, end) = match (code.kind(start), code.word(start)) {
            (Some(Kind::Quote(quote)), _) => (self.string(start, quote, code.word(at)), code.after(start)),
            (Some(Kind::Number), word) => (Value::of_number(word), start + 1),
            (Some(Kind::Name), _) => self.path(start),
            (_, "-") => (UNKNOWN, code.after(start + 1)),
            (_, "(") => (self.expression(start + 1).value, code.after(start)),
            (_, "[") => (Value::List(self.items(start)), code.after(start)),
            (_, "{") if code.host.family == Family::Lua => (Value::List(self.items(start)), code.after(start)),
            (Some(Kind::Opaque), _) | (_, "{") => (UNKNOWN, code.after(start)),
            _ => return (UNKNOWN, start),
        };
        self.methods(value, end)
    }

    pub fn items(&mut self, open: usize) -> Vec<Piece> {
        let code = self.code;
        self.afford(code.after(open) - open);
        code.items(open).map_while(|at| self.afford(0).then(|| self.expression(at))).collect()
    }

    fn string(&mut self, open: usize, quote: &Quote, tag: &str) -> Value {
        let (code, mut text) = (self.code, self.empty_text());
        if !self.afford(code.bytes(open..code.after(open)).len()) {
            return UNKNOWN;
        }
        for at in code.children(open) {
            if matches!(code.kind(at), Some(Kind::Hole)) {
                let value = self.expression(at + 1).value;
                self.print(&mut text, &self.piece(value, at..code.after(at)));
            } else {
                literal::add_run(&mut text, code, quote, at);
            }
        }
        Value::Text(if super::calls::trims(tag) { super::text::trimmed(&text) } else { text })
    }

    /// What the name at the token `at` stands for. A member is looked for in the whole file.
    pub fn look_up(&mut self, name: &str, at: usize, is_member: bool) -> Value {
        let bindings = &self.module.bindings;
        let is_idle = |binding: &&Binding| !self.active.contains(&binding.value);
        let in_scope = bindings.in_scope(self.code, name, at).find(is_idle).filter(|_| !is_member);
        let Some(binding) = in_scope.or_else(|| bindings.sole(name, is_member).filter(is_idle)) else {
            if bindings.all(name).is_empty() && self.trail.unbound.len() < MAX_UNBOUND {
                self.trail.unbound.push(name.to_owned());
            }
            let Some(imported) = (self.imports)(name).filter(|text| self.afford(text.len())) else { return UNKNOWN };
            let mut text = self.empty_text();
            match imported.contains(';') {
                true => text.supply(&imported),
                // A mere name or number is a part of the statement around it.
                false => text.stand_in(self.code.bytes(at..at + 1), &imported),
            }
            return Value::Text(text);
        };
        let is_sure = bindings.is_constant(name) && (in_scope.is_some() || is_macro_like(name));
        match self.binding(binding) {
            Value::Number { .. } if !is_sure => UNKNOWN,
            value => value,
        }
    }

    /// A binding's value, with each thing that is added to it taken once.
    pub fn binding(&mut self, binding: &Binding) -> Value {
        let mut whole = self.expression(binding.value);
        if binding.appended.is_empty() {
            return whole.value;
        }
        if self.active.len() == MAX_DEPTH {
            return UNKNOWN;
        }
        self.active.push(binding.value);
        for appended in &binding.appended {
            if !self.afford(0) {
                break;
            }
            self.trail.has_guessed_flow |= self.is_conditional(appended.value, binding.value);
            let piece = self.expression(appended.value);
            match &mut whole.value {
                Value::List(list) => list.push(piece),
                _ => whole = Piece { bytes: whole.bytes.clone(), value: self.join(whole, piece) },
            }
            if let (Value::Text(text), true) = (&mut whole.value, appended.ends_line) {
                text.supply("\n");
            }
        }
        self.active.pop();
        whole.value
    }

    /// Whether the statement of `later` may run more or less often than that of `first`.
    fn is_conditional(&self, later: usize, first: usize) -> bool {
        let code = self.code;
        let block = |at: usize| code.ancestors(at).find(|&open| code.word(open) == "{");
        let is_on_its_line = |at: &usize| code.line(*at) + 1 >= code.line(later);
        let mut words_before = (0..later).rev().take(32).take_while(is_on_its_line).map(|at| code.word(at));
        code.host.family == Family::Lua || block(later) != block(first) || words_before.any(|word| word == "if")
    }
}
