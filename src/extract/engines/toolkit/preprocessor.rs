//! For engines that run a preprocessor of their own, in which an unknown name in `#if` is 0.

use std::collections::BTreeSet;

use crate::source::SourceFile;

/// The names whose value an `#if` tests, and that no file defines or asks after with `defined`.
pub fn open_switches<'a>(files: impl Iterator<Item = &'a SourceFile>) -> BTreeSet<&'a str> {
    let (mut tested, mut closed) = (BTreeSet::new(), BTreeSet::from(["defined"]));
    for file in files {
        closed.extend(file.macros().map(|tokens| file.word(tokens.start)));
        for line in file.conditions().0.iter().map(|branch| branch.directive.clone()) {
            for at in line.skip(2).filter(|&at| file.tokens[at].is_name) {
                let asks = |count: usize| matches!(file.word(at - count), "defined" | "ifdef" | "ifndef");
                let is_asked_after = asks(1) || (file.word(at - 1) == "(" && asks(2));
                if is_asked_after { &mut closed } else { &mut tested }.insert(file.word(at));
            }
        }
    }
    tested.retain(|name| !closed.contains(name) && !name.starts_with("GL_") && !name.starts_with("__"));
    tested
}
