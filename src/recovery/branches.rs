//! The macros that turn a branch of `#if` on or off.

use std::ops::Range;
use std::path::Path;

use crate::source::{SourceFile, Sources};
use crate::syntax::conditions::Branch;

/// Macros with their values.
pub type Switch = Vec<(String, String)>;

/// For each declaration of `name` that lies under an `#if`, what would compile it.
pub fn declaring(name: &str, sources: &Sources) -> Vec<Switch> {
    let mut switches: Vec<Switch> = Vec::new();
    for (_, file) in sources.iter().filter(|(_, file)| file.has_conditions()) {
        let is_type = |at: usize| file.declarations().types.iter().any(|it| it.name == at);
        let is_function = |at: usize| file.declarations().functions.iter().any(|it| it.name == at);
        let declares = |&&at: &&usize| {
            let is_variable = file.declaration(at).is_some_and(|it| it.names.contains(&at));
            file.word_before(at) == "define" || is_variable || is_type(at) || is_function(at)
        };
        for &at in file.occurrences(name).iter().filter(declares) {
            let mut switch: Switch = file.conditions().around(at).flat_map(|branch| enabling(file, branch)).collect();
            switch.retain(|(macro_name, _)| macro_name != name);
            if !switch.is_empty() && !switches.contains(&switch) {
                switches.push(switch);
            }
        }
    }
    switches
}

/// How many words the macros share with the name of a file, as `FORMAT_Q4` does with `unpack_q4.comp`.
pub fn likeness(switch: &Switch, file: &Path) -> usize {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_uppercase();
    let words = switch.iter().flat_map(|(name, _)| name.split('_'));
    words.filter(|word| stem.split(['_', '-', '.']).any(|part| part == *word)).count()
}

/// The ways past the `#error` at the token `at`.
pub enum Way {
    /// It asks for this macro.
    Define(String),
    /// It is the last of several branches.
    Choose(Vec<Switch>),
}

pub fn past_error(file: &SourceFile, at: usize) -> Option<Way> {
    let branch = file.conditions().around(at).next()?;
    if file.word(branch.directive.start + 1) == "else" {
        let others = file.conditions().0.iter().filter(|other| other.first == branch.first);
        return Some(Way::Choose(others.map(|it| enabling(file, it)).filter(|it| !it.is_empty()).collect()));
    }
    let mut names = branch.directive.clone().skip(2).filter(|&at| file.tokens[at].is_name).map(|at| file.word(at));
    names.find(|name| is_settable(name)).map(|name| Way::Define(name.to_owned()))
}

fn is_settable(name: &str) -> bool {
    name != "defined" && !name.starts_with("GL_") && !name.starts_with("__")
}

fn enabling(file: &SourceFile, branch: &Branch) -> Switch {
    let condition = |branch: &Branch| branch.directive.start + 2..branch.directive.end;
    let first = &file.conditions().0[branch.first];
    match (file.word(branch.directive.start + 1), file.word(first.directive.start + 1)) {
        ("if" | "ifdef" | "elif", _) => satisfying(file, condition(branch)),
        ("else", "ifndef") => satisfying(file, condition(first)),
        _ => Switch::new(),
    }
}

/// Takes the first of the alternatives that `||` joins, and leaves alone what must be undefined.
fn satisfying(file: &SourceFile, tokens: Range<usize>) -> Switch {
    let words = tokens.map(|at| file.word(at)).take_while(|word| *word != "||");
    let words: Vec<&str> = words.filter(|word| !matches!(*word, "(" | ")" | "defined")).collect();
    let term = |term: &[&str]| {
        let (name, value) = match *term {
            [name] | [name, "!=", "0"] => (name, "1".to_owned()),
            [name, "==" | ">=", value] => (name, value.to_owned()),
            [name, ">", value] => (name, value.parse::<i32>().ok()?.checked_add(1)?.to_string()),
            _ => return None,
        };
        (is_settable(name) && !name.starts_with(|first: char| first.is_ascii_digit())).then(|| (name.to_owned(), value))
    };
    words.split(|word| *word == "&&").filter_map(term).collect()
}
