//! Makes a fix hold in the builds of a file that this run did not see: other macros, other entry points, other
//! specialization constants, and other versions of GLSL.
//!
//! Raising a precision is right whatever the code around it does, so it need only compile everywhere. Any other safe
//! fix rests on what the code does, so it stays safe only if all of that code was seen.

use super::deletions::loses_something;
use crate::front::{Compiled, GlslVersion};
use crate::source::declarations::PRECISIONS;
use crate::source::edit::{Edit, Fix, Patch, Safety};
use crate::source::{FileId, Language, Origin, SourceFile, Span};
use crate::syntax::tokens::Syntax;

/// Only GLSL ES 1.00 and desktop GLSL up to 1.30 have these.
const OLD_WORDS: [&str; 7] =
    ["attribute", "varying", "gl_FragColor", "gl_FragData", "gl_Vertex", "texture2D", "ftransform"];

/// `fix` as it must be made in the file of `unit`, and as safe as it is in every build of that file.
pub fn patch(fix: &Fix, unit: &Compiled) -> Option<Patch> {
    let file = unit.sources.iter().next()?.1;
    if unit.rests_on_guesses() || fix.edits.iter().any(|edit| loses_something(edit, unit)) {
        return None;
    }
    let first_token = |edit: &Edit| file.token_at(edit.span.start);
    let qualifying: Vec<usize> = fix.edits.iter().filter(|edit| writes_precision(edit)).map(first_token).collect();
    let holds_everywhere = if qualifying.is_empty() {
        is_only_build(unit)
    } else {
        // This macro is how a file provides for GPUs whose fragment shaders have no highp.
        let may_lack_highp =
            unit.sources.iter().any(|(_, file)| is_users(file) && file.mentions(&["GL_FRAGMENT_PRECISION_HIGH"]));
        !may_lack_highp && !fix.edits.iter().any(|edit| file.is_statement_cut(first_token(edit)))
    };
    let needs_definitions = qualifying.iter().any(|&at| may_lack_qualifiers(unit, at));
    let definitions = needs_definitions.then(|| define_qualifiers(unit)).flatten();
    let safety = if holds_everywhere { fix.safety } else { Safety::Unsafe };
    Fix::new(safety, fix.edits.iter().cloned().chain(definitions)).to_patch(&unit.sources)
}

fn writes_precision(edit: &Edit) -> bool {
    edit.text.split_whitespace().any(|word| PRECISIONS.contains(&word))
}

fn is_users(file: &SourceFile) -> bool {
    !matches!(file.origin, Origin::Engine)
}

/// Whether nothing can make the file's code do other than what was analysed.
fn is_only_build(unit: &Compiled) -> bool {
    let is_fixed_text = |file: &SourceFile| {
        let can_vary = match file.syntax {
            Syntax::Wgsl => file.text.contains('#') || file.mentions(&["override"]),
            _ => file.has_conditions(),
        };
        // A host may fill in a string, and an engine may wrap it.
        matches!(file.origin, Origin::Written) && !can_vary
    };
    let has_one_entry_point = match (&unit.shaders[..], unit.language) {
        ([_], Language::Glsl) => true,
        // `--entry` may have left others out.
        ([_], Language::Wgsl) => wgsl_entry_points(&unit.sources[FileId(0)]) == 1,
        _ => false,
    };
    has_one_entry_point
        && unit.defines.is_empty()
        && unit.supplied.is_empty()
        && unit.shaders.iter().all(|shader| !shader.entry.has_specializations && !shader.entry.is_partial)
        && unit.sources.iter().all(|(_, file)| is_fixed_text(file))
}

fn wgsl_entry_points(file: &SourceFile) -> usize {
    (0..file.tokens.len()).filter(|&at| file.starts_entry_point(at)).count()
}

/// Whether the token `at` may also be compiled as desktop GLSL 1.10 or 1.20, which have no precision qualifiers.
fn may_lack_qualifiers(unit: &Compiled, at: usize) -> bool {
    let file = &unit.sources[FileId(0)];
    if unit.language != Language::Glsl || unit.engine.is_some() || !file.mentions(&OLD_WORDS) {
        return false;
    }
    let own_branches = file.branches_around(at);
    let settles_it = |(id, other): (FileId, &SourceFile)| {
        let is_compiled_too = |token: usize| match other.branches_around(token) {
            branches if id == FileId(0) => own_branches.starts_with(&branches),
            branches => branches.is_empty(),
        };
        let qualifiers = PRECISIONS.iter().flat_map(|word| other.occurrences(word).iter().copied());
        let in_code = qualifiers.filter(|&token| !other.tokens[token].in_directive);
        in_code.chain(version_with_qualifiers(other)).any(is_compiled_too)
    };
    !unit.sources.iter().any(settles_it)
}

/// The start of the file's `#version` line, if that version has precision qualifiers.
fn version_with_qualifiers(file: &SourceFile) -> Option<usize> {
    let line = file.directives().find(|line| file.word(line.start + 1) == "version")?;
    let version: GlslVersion = file.word(line.start + 2).parse().ok()?;
    (version.is_es || version.number >= 130).then_some(line.start)
}

/// Defines the qualifiers away for the versions that lack them, above all code.
fn define_qualifiers(unit: &Compiled) -> Option<Edit> {
    let is_missing = |word: &&str| unit.sources.iter().all(|(_, file)| !file.defines(word));
    let defines: String = PRECISIONS.into_iter().filter(is_missing).map(|word| format!("#define {word}\n")).collect();
    let file = &unit.sources[FileId(0)];
    let last_version = file.directives().filter(|line| file.word(line.start + 1) == "version").last();
    let after_version = last_version.map_or(0, |line| line.end);
    let first = (after_version..file.tokens.len()).find(|&at| file.branches_around(at).is_empty())?;
    let start = Span::new(FileId(0), file.tokens[first].range());
    let text = format!("#if !defined(GL_ES) && __VERSION__ < 130\n{defines}#endif\n");
    (!defines.is_empty()).then(|| Edit::insert_before(start, text))
}
