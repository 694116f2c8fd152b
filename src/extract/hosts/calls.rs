//! The functions, macros and methods of the hosts that make text.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::evaluate::Evaluator;
use super::languages::Family;
use super::lexer::Kind;
use super::value::{Gap, Piece, UNKNOWN, Value};
use super::{literal, text};
use crate::source::SourceFile;
use crate::source::mapped::MappedText;
use crate::syntax::is_macro_like;

/// They give back the text of their argument.
const WRAPPERS: [&str; 8] = ["String", "string", "from", "StringBuilder", "StringBuffer", "Borrowed", "glsl", "wgsl"];
const LISTS: [&str; 5] = ["listOf", "arrayOf", "mutableListOf", "vec", "asList"];
/// They give something other than the text.
const QUERIES: [&str; 9] = ["length", "size", "len", "includes", "contains", "indexOf", "find", "match", "startsWith"];

/// Whether a function or tag of this name takes the blank lines off the start of a text.
pub fn trims(name: &str) -> bool {
    let starts = ["trim", "Trim", "strip", "dedent", "outdent", "unindent", "indoc", "formatdoc"];
    starts.iter().any(|start| name.starts_with(start)) && !matches!(name, "trimEnd" | "trimRight" | "trim_end")
}

/// The bytes of each `#define` that the C preprocessor expands in the `code` of a macro's argument.
fn macros_used_in(file: &SourceFile, code: Range<usize>) -> Vec<Range<usize>> {
    let first = file.token_at(code.start);
    let mut used: FxHashSet<&str> = (first..file.token_at(code.end)).map(|at| file.word(at)).collect();
    let is_definition = |line: &Range<usize>| line.end <= first && file.word(line.start + 1) == "define";
    let mut definitions = Vec::new();
    // Backwards, since a macro uses those above it.
    for line in file.directives().filter(is_definition).collect::<Vec<_>>().into_iter().rev() {
        if used.remove(file.word(line.start + 2)) {
            used.extend((line.start + 3..line.end).map(|at| file.word(at)));
            definitions.push(file.tokens[line.start].start..file.tokens[line.end - 1].end);
        }
    }
    definitions.reverse();
    definitions
}

impl Evaluator<'_> {
    /// A name such as `a.b`, with its arguments if it is called.
    pub(super) fn path(&mut self, start: usize) -> (Value, usize) {
        let code = self.code;
        let mut last = start;
        while matches!(code.word(last + 1), "." | "::") && code.is_name(last + 2) && self.afford(0) {
            let is_method = code.word(last + 3) == "(" || QUERIES.contains(&code.word(last + 2));
            if is_method && !self.module.bindings.all(code.word(last)).is_empty() {
                break;
            }
            last += 2;
        }
        if let Some(chunk) = self.shader_chunk(start, last) {
            return chunk;
        }
        let is_macro = code.word(last + 1) == "!" && matches!(code.word(last + 2), "(" | "[" | "{");
        let open = last + 1 + usize::from(is_macro);
        match code.word(last) {
            _ if is_macro || code.word(open) == "(" => (self.call(last, open), code.after(open)),
            "endl" => (self.supplied("\n"), open),
            name if last != start && self.module.bindings.all(name).is_empty() => {
                let path = format!("{}.{name}", code.word(start));
                match self.look_up(&path, last, true) {
                    text @ Value::Text(_) => (text, open),
                    _ => (self.look_up(name, last, true), open),
                }
            }
            name => (self.look_up(name, last, last != start), open),
        }
    }

    /// three.js gives each of its includes as a string too.
    fn shader_chunk(&self, start: usize, last: usize) -> Option<(Value, usize)> {
        let code = self.code;
        let (name, end) = match (code.before(last, 2), code.word(last), code.word(last + 1)) {
            ("ShaderChunk", name, _) => (name, last + 1),
            (_, "ShaderChunk", "[") => (code.key(last + 2)?, code.after(last + 1)),
            _ => return None,
        };
        let mut text = self.empty_text();
        text.stand_in(code.bytes(start..end), &format!("\n#include <{name}>\n"));
        Some((Value::Text(text), end))
    }

    fn supplied(&self, supplied: &str) -> Value {
        let mut text = self.empty_text();
        text.supply(supplied);
        Value::Text(text)
    }

    fn call(&mut self, name_at: usize, open: usize) -> Value {
        let code = self.code;
        let (owner, name) = (code.before(name_at, 2), code.word(name_at));
        if let Some(text) = self.stringified(name_at, open) {
            return Value::Text(text);
        }
        match (owner, name) {
            ("table", "concat") | ("String" | "string", "join" | "Join") => {
                let mut arguments = self.items(open);
                if owner == "table" {
                    arguments.reverse();
                }
                let separator = (arguments.len() > 1).then(|| arguments.remove(0));
                self.joined_list(arguments, separator.as_ref())
            }
            (_, "concat") => {
                let arguments = self.items(open);
                self.joined_list(arguments, None)
            }
            (_, "format" | "Format" | "formatdoc" | "formatcp" | "sprintf") => {
                // A locale may come first.
                let mut arguments = self.items(open).into_iter().skip_while(|it| it.value.as_str().is_none());
                let Some(Value::Text(format)) = arguments.next().map(|first| first.value) else { return UNKNOWN };
                let format = if trims(name) { text::trimmed(&format) } else { format };
                Value::Text(self.formatted(&format, &arguments.collect::<Vec<_>>(), open))
            }
            _ if LISTS.contains(&name) => Value::List(self.items(open)),
            _ if WRAPPERS.contains(&name) || trims(name) => match self.items(open).pop().map(|it| it.value) {
                Some(Value::Text(text)) if trims(name) => Value::Text(text::trimmed(&text)),
                Some(text @ Value::Text(_)) => text,
                Some(_) => UNKNOWN,
                None => self.supplied(""),
            },
            _ if name.ends_with("Float") || name.ends_with("Double") => Value::Unknown(Gap::Float),
            // A function of this file that returns a string.
            _ => match self.look_up(name, name_at, false) {
                text @ Value::Text(_) => text,
                _ => UNKNOWN,
            },
        }
    }

    /// The code in a macro that makes a string of it, such as `SHADER_STRING(void main() { ... })`.
    fn stringified(&mut self, name_at: usize, open: usize) -> Option<MappedText> {
        let (code, name) = (self.code, self.code.word(name_at));
        let may_stringify = match code.host.family {
            Family::C => is_macro_like(name) && code.before(name_at, 1) != "define",
            Family::Rust => matches!(name, "stringify" | "glsl" | "wgsl"),
            _ => false,
        };
        let is_code = |at: usize| matches!(code.word(at), ";" | "{");
        if !may_stringify
            || !self.afford(code.after(open) - open)
            || !code.children(open).take_while(|&at| !code.is_quote(at)).any(is_code)
        {
            return None;
        }
        // Such a macro often puts a `#version` line first, and may take its number as an argument.
        let has_version = matches!(code.kind(open + 1), Some(Kind::Number));
        let comma = code.children(open).take(3).find(|&at| has_version && code.word(at) == ",");
        let mut text = self.empty_text();
        let is_defined_here = !self.module.bindings.all(name).is_empty();
        match (comma, if is_defined_here { self.look_up(name, name_at, false) } else { UNKNOWN }) {
            (Some(comma), _) => text.supply(&format!("#version {}\n", code.text(open + 1..comma))),
            (None, Value::Text(prefix)) if prefix.text().ends_with('\n') => text = prefix,
            _ => {}
        }
        let bytes = code.tokens[comma.unwrap_or(open)].bytes.end..code.tokens[code.after(open) - 1].bytes.start;
        self.afford(bytes.len() + code.file.tokens.len()).then_some(())?;
        for definition in macros_used_in(&code.file, bytes.clone()) {
            text.copy(definition, literal::in_macro_argument);
            text.supply("\n");
        }
        text.copy(bytes, literal::in_macro_argument);
        Some(text)
    }

    /// Applies the methods and indices that follow a value.
    pub(super) fn methods(&mut self, mut value: Value, mut at: usize) -> (Value, usize) {
        let code = self.code;
        while self.afford(0) {
            let is_dot = code.word(at) == "." || (code.word(at) == ":" && code.host.family == Family::Lua);
            if is_dot && code.is_name(at + 1) {
                let open = (code.word(at + 2) == "(").then_some(at + 2);
                value = self.method(value, code.word(at + 1), open);
                at = open.map_or(at + 2, |open| code.after(open));
            } else if matches!(code.word(at), "[" | "(") && code.line(at) == code.line(at.saturating_sub(1)) {
                (value, at) = (UNKNOWN, code.after(at));
            } else {
                break;
            }
        }
        (value, at)
    }

    fn method(&mut self, receiver: Value, name: &str, open: Option<usize>) -> Value {
        match (receiver, name, open) {
            (number, "toFixed" | "toStringAsFixed", Some(open)) => match (number, self.code.word(open + 1)) {
                (Value::Number { value, .. }, digits) => {
                    let digits = digits.parse::<usize>().unwrap_or(0).min(text::MAX_DIGITS);
                    let mut text = self.empty_text();
                    text.stand_in(self.code.bytes(open - 1..self.code.after(open)), &format!("{value:.digits$}"));
                    Value::Text(text)
                }
                (_, "0" | ")") => Value::Unknown(Gap::Integer),
                _ => Value::Unknown(Gap::Float),
            },
            (_, "toFloat" | "toDouble", _) => Value::Unknown(Gap::Float),
            (Value::List(list), "join" | "joinToString" | "joined" | "concat", Some(open)) => {
                // Swift and Kotlin may name the argument.
                let separator = self.code.children(open).take(3).find(|&at| self.code.is_quote(at));
                let separator = separator.map(|at| self.expression(at));
                self.joined_list(list, separator.as_ref())
            }
            (Value::Text(text), _, _) if !QUERIES.contains(&name) && self.afford(text.size()) => {
                Value::Text(self.text_method(text, name, open))
            }
            _ => UNKNOWN,
        }
    }

    /// A method that is not known, such as `getBytes`, is taken to keep the text.
    fn text_method(&mut self, mut text: MappedText, name: &str, open: Option<usize>) -> MappedText {
        let Some(open) = open else { return text };
        match name {
            "trimMargin" => text::without_margin(&text, self.code.key(open + 1).unwrap_or("|")),
            _ if trims(name) => text::trimmed(&text),
            "format" | "formatted" => {
                let arguments = self.items(open);
                self.formatted(&text, &arguments, open)
            }
            "concat" => {
                self.items(open).iter().for_each(|piece| self.print(&mut text, piece));
                text
            }
            "replace" | "replaceAll" | "replaceFirst" | "Replace" | "gsub" => match &self.items(open)[..] {
                [old, new] => {
                    let pattern = text::plain_pattern(self.code.word(open + 1));
                    let old = old.value.as_str().or(pattern.as_deref()).filter(|old| !old.is_empty());
                    old.map(|old| self.replaced(&text, old, new)).unwrap_or(text)
                }
                _ => text,
            },
            _ => text,
        }
    }

    fn joined_list(&mut self, items: Vec<Piece>, separator: Option<&Piece>) -> Value {
        let flatten = |item: Piece| if let Value::List(inner) = item.value { inner } else { vec![item] };
        let mut text = self.empty_text();
        for (index, item) in items.into_iter().flat_map(flatten).enumerate() {
            // The separator stands elsewhere in the file, and would break the place of a statement that spans items.
            let separator = separator.and_then(|it| it.value.as_str()).filter(|it| index > 0 && self.afford(it.len()));
            text.supply(separator.unwrap_or_default());
            self.print(&mut text, &item);
        }
        Value::Text(text)
    }
}
