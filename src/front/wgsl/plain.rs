//! Standard WGSL. It has no includes, so programs join files, and a prelude stands for that.

use std::sync::Arc;

use super::places::{Origins, Part};
use crate::front::{CompileError, Context, Includes, Refusal, Settings};
use crate::source::{FileId, Language, SourceFile, Sources};
use crate::syntax::tokens::Syntax;

const MAX_GUESSED_FILES: usize = 8;
const MAX_NEIGHBOURS: usize = 256;

pub fn parse(
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<(naga::Module, Origins), Refusal> {
    let mut files = vec![FileId(0)];
    let prelude = settings.prelude.as_ref().filter(|path| Language::from_path(path) == Some(Language::Wgsl));
    if let Some(prelude) = prelude {
        files.push(context.sources.add(includes.read(prelude, Syntax::Wgsl)?));
    }
    loop {
        files.iter().skip(1).try_for_each(|&id| super::check_shape(id, &context.sources[id]))?;
        let error = match parse_joined(&files, &context.sources) {
            Ok(parsed) => return Ok(parsed),
            Err(error) => error,
        };
        let may_guess = prelude.is_none() && files.len() <= MAX_GUESSED_FILES;
        let is_new = |header: &Arc<SourceFile>| context.sources.iter().all(|(_, file)| file.path != header.path);
        let missing = unknown_name(&error.message).filter(|_| may_guess);
        let Some(header) = missing.and_then(|name| header_declaring(name, includes)).filter(is_new) else {
            return Err(Refusal::Failed(error));
        };
        context.inferred.push(format!("`--prelude {}`", header.path));
        files.push(context.sources.add(header));
    }
}

fn parse_joined(files: &[FileId], sources: &Sources) -> Result<(naga::Module, Origins), CompileError> {
    // Declarations may come in any order, but directives must come first.
    let mut order = files.to_vec();
    order.sort_by_key(|&id| !matches!(sources[id].word(0), "enable" | "requires" | "diagnostic"));
    let (mut text, mut parts) = (super::ENABLES.to_owned(), Vec::new());
    for file in order {
        parts.push(Part { file, start: text.len(), processed: None });
        text.extend([&super::older::rename_push_constants(&sources[file].text), "\n"]);
    }
    parts.sort_by_key(|part| part.file);
    let origins = Origins(parts);
    match naga::front::wgsl::parse_str(&text) {
        Ok(module) => Ok((module, origins)),
        Err(error) => Err(CompileError {
            message: error.message().to_owned(),
            span: error.labels().next().and_then(|(span, _)| origins.place(span, sources)),
            help: match unknown_name(error.message()) {
                Some(_) => Some("if your program adds declarations, give them with `--prelude FILE.wgsl`".to_owned()),
                None => error.notes().next().map(str::to_owned),
            },
        }),
    }
}

pub fn unknown_name(message: &str) -> Option<&str> {
    message.strip_prefix("no definition in scope for identifier: `")?.strip_suffix('`')
}

/// The one file beside the shader that has no entry point and declares `name`.
fn header_declaring(name: &str, includes: &dyn Includes) -> Option<Arc<SourceFile>> {
    let mut neighbours = includes.neighbours();
    neighbours.retain(|path| Language::from_path(path) == Some(Language::Wgsl));
    if neighbours.len() > MAX_NEIGHBOURS {
        return None;
    }
    let files = neighbours.iter().filter_map(|path| includes.read(path, Syntax::Wgsl).ok());
    let mut headers = files.filter(|file| !file.has_entry_point() && declares(file, name));
    headers.next().filter(|_| headers.next().is_none())
}

fn declares(file: &SourceFile, name: &str) -> bool {
    let mut depth = 0;
    (0..file.tokens.len()).any(|at| {
        depth += i32::from(file.word(at) == "{") - i32::from(file.word(at) == "}");
        let is_keyword = matches!(file.word(at), "struct" | "fn" | "const" | "alias" | "override" | "var");
        depth == 0 && file.word(at + 1) == name && (is_keyword || (file.word(at) == ">" && file.word(at + 2) == ":"))
    })
}
