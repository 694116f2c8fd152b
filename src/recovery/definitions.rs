//! Takes the definition of one name out of a shader, a header or a host's string.

use std::ops::Range;
use std::sync::Arc;

use crate::source::declarations::{PRECISIONS, Role};
use crate::source::mapped::MappedText;
use crate::source::{SourceFile, built_ins};
use crate::syntax::tokens::Syntax;

#[derive(Clone)]
pub struct Definition {
    pub text: Arc<SourceFile>,
    /// Of the file that holds it.
    pub line: usize,
}

impl Definition {
    pub fn is_macro(&self) -> bool {
        self.text.tokens.iter().all(|token| token.in_directive)
    }

    /// Two that are the same but for their blanks have the same words.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        (0..self.text.tokens.len()).map(|at| self.text.word(at))
    }
}

/// The ways to define `name` from `file`: first with its `#if` lines, and then as in each of their branches.
pub fn of(file: &Arc<SourceFile>, name: &str) -> Vec<Definition> {
    let items = items(file, name);
    let mut branches: Vec<Vec<usize>> = items.iter().map(|item| conditions(file, item.start)).collect();
    branches.dedup();
    let has_conditions = branches.iter().any(|lines| !lines.is_empty());
    let in_branch = |lines: &Vec<usize>| {
        let own = items.iter().filter(|item| conditions(file, item.start) == *lines);
        // Of the functions of one name, each is an overload. Of other items, the first holds.
        let count = if file.functions(name).next().is_some() { usize::MAX } else { 1 };
        definition(file, own.take(count), false)
    };
    let conditional = has_conditions.then(|| definition(file, items.iter(), true));
    conditional.into_iter().chain(branches.iter().map(in_branch)).collect()
}

/// The tokens of each macro, function, type or global declaration that introduces `name`.
fn items(file: &SourceFile, name: &str) -> Vec<Range<usize>> {
    let declarations = file.declarations();
    let is_named = |at: usize| file.word(at) == name;
    let macros = file.macros().filter(|tokens| is_named(tokens.start)).map(|tokens| tokens.start - 2..tokens.end);
    let functions = file.defined_functions().filter(|it| is_named(it.name)).map(|it| it.tokens.clone());
    let types = declarations.types.iter().filter(|it| is_named(it.name)).map(|it| it.tokens.clone());
    let globals = || declarations.all.iter().filter(|declaration| declaration.role == Role::Global);
    // A member of a block brings the whole block.
    let outermost = |at: usize| globals().find(|it| it.tokens.contains(&at)).map(|it| it.tokens.clone());
    let variables = file.globals().filter(|&at| is_named(at)).filter_map(outermost);
    let mut items: Vec<_> =
        functions.chain(types).chain(variables).filter(|it| is_code(file, it)).chain(macros).collect();
    items.sort_by_key(|tokens| tokens.start);
    items.dedup();
    items
}

/// A message in a host's string may parse as a declaration too.
fn is_code(file: &SourceFile, tokens: &Range<usize>) -> bool {
    let is_inside = |offset: usize| tokens.contains(&file.token_at(offset));
    !tokens.is_empty()
        && matches!(file.word(tokens.end - 1), ";" | "}")
        && !file.tree().errors.iter().any(|error| is_inside(error.bytes.start))
        && tokens.clone().any(|at| built_ins::is_built_in(file.word(at), file.syntax))
}

/// The branches around the token `at`, but for an include guard, as the first token of the line of each.
fn conditions(file: &SourceFile, at: usize) -> Vec<usize> {
    let is_guard = |&line: &usize| {
        [1, 3, 4].map(|ahead| file.word(line + ahead)) == ["ifndef", "#", "define"]
            && file.word(line + 2) == file.word(line + 5)
    };
    file.branches_around(at).into_iter().filter(|line| !is_guard(line)).collect()
}

fn definition<'a>(
    file: &Arc<SourceFile>,
    items: impl Iterator<Item = &'a Range<usize>>,
    keeps_conditions: bool,
) -> Definition {
    let whole = MappedText::of(file);
    let mut text = whole.rewritten(vec![(0..file.text.len(), String::new())]);
    let bytes = |tokens: &Range<usize>| file.tokens[tokens.start].start..file.tokens[tokens.end - 1].end;
    for item in items {
        let around = if keeps_conditions { conditions(file, item.start) } else { Vec::new() };
        for &line in &around {
            let all = &file.conditions().0;
            let first = all.iter().find(|branch| branch.directive.start == line).map(|branch| branch.first);
            for branch in all.iter().filter(|it| Some(it.first) == first && it.directive.start <= line) {
                text.supply(&format!("{}\n", &file.text[bytes(&branch.directive)]));
            }
        }
        text.append(&whole, bytes(item));
        text.supply(&format!("\n{}", "#endif\n".repeat(around.len())));
    }
    // Other shaders may get it too, and we cannot tell which.
    let text = text.uneditable().into_source(file.syntax);
    let line = text.first_own_token().and_then(|bytes| text.place(bytes)).map_or(1, |place| place.line());
    Definition { text, line }
}

/// What the first `precision ... float;` of `file` says.
pub fn float_precision(file: &SourceFile) -> Option<&'static str> {
    let statements = file.occurrences("precision").iter().filter(|&&at| file.word(at + 2) == "float");
    let mut stated = statements.filter_map(|&at| PRECISIONS.into_iter().find(|known| *known == file.word(at + 1)));
    stated.next().filter(|_| file.syntax == Syntax::Glsl)
}
