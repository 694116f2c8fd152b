//! The names of a host file that may stand for text or a number, and what is added to them later.

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::HostCode;
use super::languages::Family;
use super::names;

/// Of the bindings of one name, only this many before its use are looked at.
const MAX_SHADOWED: usize = 64;
const APPENDING_METHODS: [&str; 6] = ["append", "Append", "push", "push_str", "add", "write"];
const LINE_APPENDING_METHODS: [&str; 4] = ["appendLine", "AppendLine", "appendln", "writeln"];

#[derive(Debug)]
pub struct Binding {
    /// The first token of its value.
    pub value: usize,
    pub appended: Vec<Appended>,
    /// It is the key of an object, so only `object.key` means it.
    is_key: bool,
    /// The braces that it stands in.
    block: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Appended {
    pub value: usize,
    pub ends_line: bool,
}

#[derive(Debug, Default)]
pub struct Bindings {
    /// Each list is in the order of the file.
    by_name: FxHashMap<String, Vec<Binding>>,
    /// Names that are counted up or down.
    counters: FxHashSet<String>,
}

impl Bindings {
    pub fn new(code: &HostCode) -> Self {
        let mut bindings = Self::default();
        for at in 0..code.tokens.len() {
            if let Some(name) = names::given_to(code, at) {
                bindings.bind(code, name, at);
            }
            if code.is_name(at) {
                bindings.note_change(code, at);
            }
        }
        bindings
    }

    fn bind(&mut self, code: &HostCode, name: &str, value: usize) {
        let block = code.ancestors(value).find(|&open| code.word(open) == "{");
        let binding = Binding { value, appended: Vec::new(), is_key: code.before(value, 1) == ":", block };
        self.by_name.entry(name.to_owned()).or_default().push(binding);
    }

    fn note_change(&mut self, code: &HostCode, at: usize) {
        let name = code.word(at);
        let is_stepped = matches!(code.word(at + 1), "++" | "--" | "-=" | "*=");
        if is_stepped || matches!(code.before(at, 1), "++" | "--" | "for") {
            self.counters.insert(name.to_owned());
        }
        let mut appended = appended_to(code, at).into_iter().peekable();
        // A stream or a builder may be declared with no value.
        if let Some(first) = appended.next_if(|it| code.is_quote(it.value) && self.latest(code, name, at).is_none()) {
            self.bind(code, name, first.value);
        }
        let last = self.by_name.get_mut(name).and_then(|all| all.last_mut());
        last.into_iter().for_each(|binding| binding.appended.extend(&mut appended));
    }

    /// The bindings of `name` that are in scope at the token `at`, the latest first.
    pub fn in_scope(&self, code: &HostCode, name: &str, at: usize) -> impl Iterator<Item = &Binding> {
        let all = self.all(name);
        let earlier = all[..all.partition_point(|binding| binding.value <= at)].iter().rev().take(MAX_SHADOWED);
        earlier.filter(move |binding| !binding.is_key && binding.block.is_none_or(|open| at < code.after(open)))
    }

    fn latest(&self, code: &HostCode, name: &str, at: usize) -> Option<&Binding> {
        self.in_scope(code, name, at).next()
    }

    /// The one binding of `name`, wherever it stands.
    pub fn sole(&self, name: &str, is_member: bool) -> Option<&Binding> {
        let mut meant = self.all(name).iter().take(MAX_SHADOWED).filter(|binding| is_member || !binding.is_key);
        meant.next().filter(|_| meant.next().is_none())
    }

    /// Whether a number of this name keeps its first value.
    pub fn is_constant(&self, name: &str) -> bool {
        !self.counters.contains(name) && self.sole(name, false).is_some()
    }

    pub fn all(&self, name: &str) -> &[Binding] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    /// The bindings that are added to, by the first token of their value.
    pub fn growing(&self) -> FxHashMap<usize, &Binding> {
        self.by_name.values().flatten().filter(|it| !it.appended.is_empty()).map(|it| (it.value, it)).collect()
    }
}

/// Whether the statement that starts with the name `at` only adds to it. The whole is evaluated once, at its binding.
pub fn appends(code: &HostCode, at: usize) -> bool {
    code.is_name(at) && !appended_to(code, at).is_empty()
}

/// What the statement that starts with the name `at` adds to it.
fn appended_to(code: &HostCode, at: usize) -> Vec<Appended> {
    let plain = |value: usize| Appended { value, ends_line: false };
    match code.word(at + 1) {
        "+=" => vec![plain(at + 2)],
        "appendString" | "appendFormat" if code.word(at + 2) == ":" => vec![plain(at + 3)],
        "[" if code.reads(at + 2, &["#", code.word(at), "+", "1", "]", "="]) => vec![plain(at + 8)],
        "," if at >= 4 && code.reads(at - 4, &["table", ".", "insert", "("]) => vec![plain(at + 2)],
        "<<" if code.host.family == Family::C && matches!(code.before(at, 1), ";" | "{" | "}" | ")") => {
            let statement = std::iter::successors(Some(at + 1), |&next| Some(code.after(next)));
            let is_inside = |&next: &usize| {
                let starts_another = code.is_name(next) && matches!(code.before(next, 1), ")" | "}");
                next < code.tokens.len() && !starts_another && !matches!(code.word(next), ";" | ")" | "}")
            };
            statement.take_while(is_inside).filter(|&next| code.word(next) == "<<").map(|it| plain(it + 1)).collect()
        }
        _ => appended_by_calls(code, at + 1),
    }
}

/// The arguments of `.append(a).append(b)`, from its first dot.
fn appended_by_calls(code: &HostCode, mut dot: usize) -> Vec<Appended> {
    let mut appended = Vec::new();
    while code.word(dot) == "." && code.word(dot + 2) == "(" {
        let ends_line = LINE_APPENDING_METHODS.contains(&code.word(dot + 1));
        if !ends_line && !APPENDING_METHODS.contains(&code.word(dot + 1)) {
            break;
        }
        appended.extend(code.items(dot + 2).map(|value| Appended { value, ends_line }));
        dot = code.after(dot + 2);
    }
    appended
}
