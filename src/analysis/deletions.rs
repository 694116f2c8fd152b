//! A fix may take away only text that does nothing more than the rule saw.
//!
//! A rule reads the IR, where an assignment inside an argument is a statement of its own, and `x * SCALE` is plain `x`
//! while `SCALE` is 1.

use rustc_hash::FxHashSet;

use crate::front::Compiled;
use crate::source::declarations::PRECISIONS;
use crate::source::edit::Edit;
use crate::source::{Focus, Origin, SourceFile, Span};
use crate::syntax::assigns;
use crate::syntax::tokens::scan;

/// The starts of the names of built-in functions that write.
const WRITING_BUILT_INS: [&str; 8] =
    ["atomic", "imageAtomic", "modf", "frexp", "uaddCarry", "usubBorrow", "rayQuery", "Interlocked"];

/// Whether `edit` moves an effect, or drops a comment, a macro or a call of one of the user's functions.
pub fn loses_something(edit: &Edit, unit: &Compiled) -> bool {
    let file = &unit.sources[edit.span.file];
    if edit.span.range().is_empty() {
        return false;
    }
    let is_lost = |comment: &std::ops::Range<usize>| {
        edit.span.range().contains(&comment.start) && !edit.text.contains(&file.text[comment.clone()])
    };
    if file.comments.iter().any(is_lost) {
        return true;
    }
    let mut kept: Vec<&str> = scan(&edit.text, file.syntax).0.iter().map(|token| &edit.text[token.range()]).collect();
    for at in file.token_at(edit.span.start)..file.token_at(edit.span.end) {
        let (word, is_call) = (file.word(at), file.word(at + 1) == "(");
        if assigns(word) || (is_call && WRITING_BUILT_INS.iter().any(|it| word.starts_with(it))) {
            return true;
        }
        if let Some(copy) = kept.iter().position(|other| *other == word) {
            kept.swap_remove(copy);
        } else if file.tokens[at].is_name && !PRECISIONS.contains(&word) {
            let calls_own = is_call && users_files(unit).any(|file| file.functions(word).next().is_some());
            if calls_own || is_macro(word, unit) || (!is_call && is_set_from_macro(at, edit.span, file, unit)) {
                return true;
            }
        }
    }
    false
}

fn users_files(unit: &Compiled) -> impl Iterator<Item = &SourceFile> {
    unit.sources.iter().map(|(_, file)| file).filter(|file| !matches!(file.origin, Origin::Engine))
}

fn is_macro(name: &str, unit: &Compiled) -> bool {
    unit.defines.iter().any(|(known, _)| known == name) || users_files(unit).any(|file| file.defines(name))
}

/// Whether the variable at the token `dropped` takes its value from a macro, by any chain of assignments. What the
/// statement still uses after the edit is no loss.
fn is_set_from_macro(dropped: usize, deleted: Span, file: &SourceFile, unit: &Compiled) -> bool {
    let statement_of = |at: usize| {
        let span = unit.sources.narrow(Span::new(deleted.file, file.tokens[at].range()), Focus::Statement);
        file.token_at(span.start)..file.token_at(span.end)
    };
    let remaining = statement_of(dropped).filter(|&at| !deleted.range().contains(&file.tokens[at].start));
    let mut seen: FxHashSet<&str> = remaining.map(|at| file.word(at)).collect();
    let mut pending = vec![file.word(dropped)];
    while let Some(name) = pending.pop() {
        if !seen.insert(name) {
            continue;
        }
        if is_macro(name, unit) {
            return true;
        }
        let is_set = |&&at: &&usize| {
            let after_member = if file.word(at + 1) == "." { at + 3 } else { at + 1 };
            assigns(file.word(after_member))
        };
        let values = file.occurrences(name).iter().filter(is_set).flat_map(|&at| at + 1..statement_of(at).end);
        pending.extend(values.filter(|&at| file.tokens[at].is_name).map(|at| file.word(at)));
    }
    false
}
