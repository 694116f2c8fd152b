//! The two ways to write a lowering: mark each declaration `mediump`, or change the default and mark the exceptions.

use std::collections::BTreeSet;

use crate::analysis::pairs::Entry;
use crate::analysis::qualifiers::Rewrite;
use crate::analysis::retype::retype;
use crate::ir::VariableId;
use crate::source::declarations::Declarator;
use crate::source::edit::Edit;
use crate::source::{FileId, Origin, SourceFile, Sources, Span};

/// The ways to make `lowered` mediump and leave the rest as it is. The smaller edit comes first.
pub fn forms(entry: &Entry, lowered: &[Declarator]) -> Vec<Vec<Edit>> {
    let one_by_one = Rewrite::new(&entry.file.sources, "mediump").declarators(lowered.iter().copied());
    let mut forms = Vec::from_iter([one_by_one].into_iter().chain(with_new_default(entry, lowered)));
    // Dropping a `highp` is no more of an edit than replacing it, and leaves less to read.
    forms.sort_by_key(|edits| edits.iter().filter(|edit| !edit.text.is_empty()).count());
    forms
}

/// For HLSL.
pub fn with_half_types(entry: &Entry, variables: &[VariableId]) -> Vec<Edit> {
    let stem = if entry.file.engine_precisions.has_narrow_half { "half" } else { "min16float" };
    retype(&entry.file, variables.iter().map(|&id| &entry.unoptimized()[id]), stem)
}

/// The tokens that give a declaration, a parameter or a function's result a float type.
pub fn float_types(file: &SourceFile) -> impl Iterator<Item = usize> {
    file.declarations().all.iter().map(|declaration| declaration.ty).filter(|&ty| is_float_type(file.word(ty)))
}

fn is_float_type(word: &str) -> bool {
    let has_size =
        |stem| word.strip_prefix(stem).is_some_and(|size: &str| size.starts_with(['2', '3', '4']) && size.len() <= 3);
    word == "float" || has_size("vec") || has_size("mat")
}

fn span(file: &SourceFile, token: usize) -> Span {
    Span::new(FileId(0), file.tokens[token].range())
}

fn with_new_default(entry: &Entry, lowered: &[Declarator]) -> Option<Vec<Edit>> {
    let sources = &entry.file.sources;
    let file = &sources[FileId(0)];
    let (new_default, start) = new_default(entry)?;
    if has_hidden_declarations(sources, start) {
        return None;
    }
    let (lower, raise) = (Rewrite::new(sources, "mediump"), Rewrite::new(sources, "highp"));
    let is_wholly_lowered =
        |ty: usize| file.declared_names(ty).iter().all(|&name| lowered.contains(&Declarator { ty, name }));
    let governed: BTreeSet<usize> = float_types(file).filter(|&ty| ty > start).collect();
    let whole = lowered.iter().filter(|it| governed.contains(&it.ty) && is_wholly_lowered(it.ty));
    let by_default: BTreeSet<usize> = whole.flat_map(|it| lower.twins(it.ty).into_iter().chain([it.ty])).collect();

    let (mut edits, mut exceptions) = (vec![new_default], Vec::new());
    for &ty in &governed {
        match (file.stated_precision(ty), by_default.contains(&ty)) {
            (Some(stated), true) => edits.push(remove_word(file, stated)),
            (Some(_), false) | (None, true) => {}
            (None, false) if raise.macro_may_set_precision(ty) => return None,
            (None, false) if lowered.iter().all(|it| it.ty != ty) => {
                exceptions.push(Edit::insert_before(span(file, ty), "highp "))
            }
            (None, false) => {
                let names = file.declared_names(ty).iter().map(|&name| Declarator { ty, name });
                exceptions.extend(raise.declarators(names.filter(|it| !lowered.contains(it))));
            }
        }
    }
    // A second default is a fallback for GPUs that lack highp, where an exception would not compile.
    if !exceptions.is_empty() && float_defaults(file).count() > 1 {
        return None;
    }
    let needs_own_qualifier = |it: &Declarator| {
        !governed.contains(&it.ty) || (!by_default.contains(&it.ty) && file.stated_precision(it.ty).is_some())
    };
    edits.extend(exceptions.into_iter().chain(lower.declarators(lowered.iter().copied().filter(needs_own_qualifier))));
    Some(edits)
}

/// The qualifier of each `precision ... float;`.
fn float_defaults(file: &SourceFile) -> impl Iterator<Item = usize> {
    file.occurrences("precision").iter().filter(|&&at| file.word(at + 2) == "float").map(|at| at + 1)
}

/// The edit that makes mediump the default, and the token from which that holds.
fn new_default(entry: &Entry) -> Option<(Edit, usize)> {
    let sources = &entry.file.sources;
    let file = &sources[FileId(0)];
    let highp: Vec<usize> = float_defaults(file).filter(|&at| file.word(at) == "highp").collect();
    let has_no_default = sources.iter().all(|(_, file)| float_defaults(file).next().is_none());
    match highp[..] {
        [only] if file.function_at(file.tokens[only].start).is_none() => {
            Some((Edit::replace(span(file, only), "mediump"), only + 2))
        }
        [] if has_no_default && file.has_directive("version") => first_default(file),
        _ => None,
    }
}

/// A new statement, on the line after the directives that the file starts with.
fn first_default(file: &SourceFile) -> Option<(Edit, usize)> {
    let code = file.tokens.iter().position(|token| !token.in_directive)?;
    let last_directive = code.checked_sub(1).filter(|_| file.branches_around(code).is_empty())?;
    let line = file.line_range(file.line(file.tokens[last_directive].start) + 1)?;
    let is_blank = file.text[line.clone()].trim().is_empty();
    let text = if is_blank { "\nprecision mediump float;\n" } else { "precision mediump float;\n" };
    let is_in_comment = file.comments.iter().any(|comment| comment.start < line.start && line.start < comment.end);
    (!is_in_comment).then(|| (Edit::insert_before(Span::new(FileId(0), line), text), last_directive))
}

/// Whether the default at the token `start` also governs declarations that cannot be given a qualifier.
fn has_hidden_declarations(sources: &Sources, start: usize) -> bool {
    let own = &sources[FileId(0)];
    let includes_later = own.directives().any(|line| line.start > start && own.included_name(line).is_some());
    let declares_in_macro =
        |file: &SourceFile| file.macros().flatten().any(|at| is_float_type(file.word(at)) && file.word(at + 1) != "(");
    let is_partly_parsed = own.tree().has_alternatives || !own.tree().errors.is_empty();
    let users_files = sources.iter().map(|(_, file)| file).filter(|file| !matches!(file.origin, Origin::Engine));
    includes_later || is_partly_parsed || users_files.into_iter().any(declares_in_macro)
}

/// With the blanks after it.
fn remove_word(file: &SourceFile, token: usize) -> Edit {
    let word = span(file, token);
    let rest = &file.text[word.end..];
    Edit::replace(Span { end: word.end + rest.len() - rest.trim_start_matches([' ', '\t']).len(), ..word }, "")
}
