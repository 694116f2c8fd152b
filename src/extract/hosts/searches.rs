//! What a host file looks for in text, as with `replace`. It may well look in a shader.

use super::Module;
use super::lexer::Kind;

const SEARCHING_FUNCTIONS: [&str; 20] = [
    "replace",
    "replacing",
    "replacingoccurrences",
    "replaceall",
    "replacefirst",
    "replacen",
    "replace_all",
    "gsub",
    "find",
    "rfind",
    "indexof",
    "lastindexof",
    "strstr",
    "contains",
    "includes",
    "split",
    "match",
    "regex",
    "regexp",
    "compile",
];

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sought {
    /// A string, which some of those functions take for a regular expression.
    Text(String),
    /// A regular expression.
    Pattern(String),
}

pub fn in_module(module: &Module) -> Vec<Sought> {
    let (code, mut sought) = (&module.code, Vec::new());
    for at in 0..code.tokens.len() {
        if matches!(code.kind(at), Some(Kind::Opaque)) {
            let pattern = code.word(at).strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
            sought.extend(pattern.map(|(pattern, _flags)| Sought::Pattern(pattern.to_owned())));
        } else if code.callee(at).is_some_and(is_searching) {
            // It is the first argument of a method and the second of a function. Swift names it.
            let arguments = code.items(at).take(if is_method(module, at) { 1 } else { 2 });
            let values = arguments.map(|first| if code.word(first + 1) == ":" { first + 2 } else { first });
            sought.extend(values.filter_map(|value| module.constant(value)).map(Sought::Text));
        }
    }
    sought
}

fn is_searching(function: &str) -> bool {
    SEARCHING_FUNCTIONS.iter().any(|known| function.eq_ignore_ascii_case(known))
}

fn is_method(Module { code, .. }: &Module, open: usize) -> bool {
    matches!(code.before(open, 2), "." | ":" | "->") && !matches!(code.before(open, 3), "string" | "Regex")
}
