//! A `const` has a precision too, and one that stays highp keeps every operation that uses it at 32 bits.
//!
//! The compiler folds constants away, so the emulator cannot round one as a driver may. One is therefore only lowered
//! if every statement that uses it becomes 16-bit, which rounds it anyway.

use rustc_hash::FxHashMap;

use crate::analysis::pairs::Entry;
use crate::analysis::qualifiers::is_editable;
use crate::precision::Lowering;
use crate::source::declarations::{Declarator, Role};
use crate::source::{FileId, Focus, SourceFile, Span};

/// The constants that must be lowered too, for `lowering` to have its effect.
pub fn holding_back(entry: &Entry, lowering: &Lowering) -> Vec<Declarator> {
    let (sources, shader) = (&entry.file.sources, entry.unoptimized());
    let file = &sources[FileId(0)];
    let mut constants = highp_constants(file);
    if constants.is_empty() {
        return constants;
    }
    let mut is_narrow = FxHashMap::<Span, bool>::default();
    for (site, is_half) in lowering.operations(shader) {
        let Some(span) = shader[site].span else { continue };
        *is_narrow.entry(sources.narrow(span, Focus::Statement)).or_insert(true) &= is_half;
    }
    let is_narrow_use = |&at: &usize| {
        let statement = sources.narrow(Span::new(FileId(0), file.tokens[at].range()), Focus::Statement);
        !file.tokens[at].in_directive && is_narrow.get(&statement) == Some(&true)
    };
    constants.retain(|&constant| {
        let name = file.word(constant.name);
        let may_be_use =
            |at: &&usize| **at != constant.name && file.resolve(name, **at).is_none_or(|it| it == constant);
        let mut uses = file.occurrences(name).iter().filter(may_be_use).peekable();
        is_editable(sources, constant) && uses.peek().is_some() && uses.all(is_narrow_use)
    });
    constants
}

fn highp_constants(file: &SourceFile) -> Vec<Declarator> {
    let is_highp_constant = |&ty: &usize| {
        let is_parameter = file.declaration(ty).is_some_and(|it| matches!(it.role, Role::Parameter(_)));
        let is_highp = file.stated_precision(ty).is_none_or(|at| file.word(at) == "highp");
        file.has_qualifier(ty, "const") && !is_parameter && is_highp
    };
    let declarators = |ty: usize| file.declared_names(ty).iter().map(move |&name| Declarator { ty, name });
    super::edits::float_types(file).filter(is_highp_constant).flat_map(declarators).collect()
}
