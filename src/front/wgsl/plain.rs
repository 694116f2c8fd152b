//! Standard WGSL. It has no includes, so programs join files, and a prelude stands for that.

use super::places::{Origins, Part};
use crate::front::{Cause, CompileError, Context, Includes, Refusal, Settings, Unit};
use crate::source::{FileId, Language};
use crate::syntax::tokens::Syntax;

pub fn parse(
    unit: &Unit,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<(naga::Module, Origins), Refusal> {
    let sources = &mut context.sources;
    let mut files = vec![FileId(0)];
    files.extend(unit.environment.preludes.iter().map(|prelude| sources.add(prelude.clone())));
    if let Some(prelude) = settings.prelude.as_ref().filter(|path| Language::from_path(path) == Some(Language::Wgsl)) {
        files.push(sources.add(includes.read(prelude, Syntax::Wgsl)?));
    }
    files.iter().skip(1).try_for_each(|&id| super::check_shape(id, &sources[id]))?;
    // Declarations may come in any order, but directives must come first.
    files.sort_by_key(|&id| !matches!(sources[id].word(0), "enable" | "requires" | "diagnostic"));
    let (mut text, mut parts) = (super::ENABLES.to_owned(), Vec::new());
    for file in files {
        parts.push(Part { file, start: text.len(), processed: None });
        text.extend([&super::older::rename_push_constants(&sources[file].text), "\n"]);
    }
    parts.sort_by_key(|part| part.file);
    parse_text(text, Origins { parts, tokens: Vec::new() }, context)
}

pub fn parse_text(text: String, origins: Origins, context: &mut Context) -> Result<(naga::Module, Origins), Refusal> {
    let text = super::older::without_subgroups_directive(&text);
    let error = match naga::front::wgsl::parse_str(&text) {
        Ok(module) => return Ok((module, origins)),
        Err(error) => error,
    };
    if error.message().contains("not yet supported") {
        return Err(Refusal::Skipped(format!("naga, which reads WGSL for us, says: {}", error.message())));
    }
    context.expanded = text;
    let message = super::compose::undecorate(error.message());
    let cause = cause(&message);
    Err(Refusal::Failed(CompileError {
        message,
        span: error.labels().next().and_then(|(span, _)| origins.place(span, &context.sources)),
        help: match cause {
            Cause::UnknownName(_) => {
                Some("if your program adds declarations, give them with `--prelude FILE.wgsl`".to_owned())
            }
            _ => error.notes().next().map(str::to_owned),
        },
        cause,
    }))
}

pub fn cause(message: &str) -> Cause {
    let quoted = |start: &str| Some(message.strip_prefix(start)?.strip_suffix('`')?.to_owned());
    let name = quoted("no definition in scope for identifier: `").map(Cause::UnknownName);
    let member = || quoted("invalid field accessor `").map(Cause::UnknownMember);
    let again = || quoted("redefinition of `").map(Cause::Redefinition);
    name.or_else(member).or_else(again).unwrap_or(if message.starts_with("expected ") {
        Cause::Syntax
    } else {
        Cause::Other
    })
}
