//! WGSL that a project's own tool runs C's preprocessor over.

use std::sync::Arc;

use super::places::{Origins, Part};
use crate::front::{Context, Includes, Refusal, Settings, Unit, hlsl, limits};
use crate::source::{FileId, SourceFile, Span};
use crate::syntax::tokens::{Syntax, scan};

/// Whether the file has directives that naga_oil lacks.
pub fn is_needed(file: &SourceFile) -> bool {
    let is_foreign = |line: std::ops::Range<usize>| match file.word(line.start + 1) {
        "include" | "pragma" | "undef" | "elif" | "error" => true,
        // naga_oil's own only compares one macro with one value.
        "if" => line.len() != 5 || !matches!(file.word(line.start + 3), "==" | "!=" | "<" | "<=" | ">" | ">="),
        // There a macro is a number or a boolean, and is used only as `#NAME`.
        "define" => {
            let mut uses = file.occurrences(file.word(line.start + 2)).iter();
            uses.any(|&at| at > 0 && !file.tokens[at].in_directive && !matches!(file.word(at - 1), "#" | "{"))
        }
        _ => false,
    };
    is_possible(file) && file.directives().any(is_foreign)
}

/// Whether the file has nothing that only naga_oil reads.
pub fn is_possible(file: &SourceFile) -> bool {
    let is_value = |at: usize| file.word(at) == "#" && !file.tokens[at].starts_line;
    let is_own_directive = |line: std::ops::Range<usize>| {
        matches!(file.word(line.start + 1), "import" | "define_import_path")
            || (file.word(line.start + 1) == "else" && line.len() > 2)
    };
    !file.directives().any(is_own_directive) && !(0..file.tokens.len()).any(is_value)
}

pub fn parse(
    unit: &Unit,
    file: &Arc<SourceFile>,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<(naga::Module, Origins), Refusal> {
    let tokens = hlsl::preprocess(unit, file, settings, includes, &mut context.sources)?;
    let tokens: Vec<_> = tokens.iter().map(|token| (token.text.to_string(), token.span)).collect();
    parse_tokens(&tokens, context)
}

/// Each token has the place where it was written.
pub fn parse_tokens(
    tokens: &[(String, Option<Span>)],
    context: &mut Context,
) -> Result<(naga::Module, Origins), Refusal> {
    let (mut text, mut places) = (super::ENABLES.to_owned(), Vec::<(usize, Span)>::new());
    let is_directive = |part: &&[(String, _)]| matches!(part[0].0.as_str(), "enable" | "requires" | "diagnostic");
    let parts = || tokens.split_inclusive(|(word, _)| word == ";" || word == "}");
    for (word, span) in parts().filter(is_directive).chain(parts().filter(|part| !is_directive(part))).flatten() {
        if !(text.ends_with('-') && word == ">") {
            text.push(' ');
        }
        places.extend(span.map(|span| (text.len(), span)));
        text.push_str(word);
    }
    if let Err((_, message)) = limits::check_shape(&text, &scan(&text, Syntax::Wgsl).0) {
        return Err(Refusal::failed(message));
    }
    let part = |(file, _): (FileId, _)| Part { file, start: 0, processed: None };
    let origins = Origins { parts: context.sources.iter().map(part).collect(), tokens: places };
    super::plain::parse_text(text, origins, context)
}
