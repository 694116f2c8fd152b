//! GLSL and GLSL ES, through glslang.

#[allow(unsafe_code)]
mod binding;
mod declarations;
mod dialect;
mod errors;
mod flatten;

use std::path::Path;

use super::{Context, Declaration, Locator, Refusal, lower_module};
use crate::ir::Shader;
use crate::options::Options;
use crate::source::tokens::Syntax;
use crate::source::{FileId, Focus, SourceFile, Sources, Span, decode::decode};
use crate::stage::Stage;
use declarations::Declarations;
use dialect::Dialect;
use flatten::Flattener;

pub fn read(path: &Path, bytes: &[u8], options: &Options, context: &mut Context) -> Result<Vec<Shader>, Refusal> {
    let main = context.sources.add(SourceFile::new(path.display().to_string(), decode(bytes), Syntax::Glsl));
    let mut files = vec![main];
    if let Some(prelude) = &options.prelude {
        let bytes = std::fs::read(prelude)
            .map_err(|error| Refusal::failed(format!("cannot read {}: {error}", prelude.display())))?;
        files.insert(
            0,
            context.sources.add(SourceFile::new(prelude.display().to_string(), decode(&bytes), Syntax::Glsl)),
        );
    }
    if dialect::is_hlsl(&context.sources[main]) {
        return Err(super::skip_hlsl());
    }
    let stage = dialect::stage(path, &context.sources[main], options, &mut context.inferred)?;
    let mut first_failure = None;
    for dialect in dialect::candidates(&context.sources, &files, stage, options)? {
        match compile(&files, stage, dialect, options, &mut context.sources) {
            Ok((words, places)) => {
                context.inferred.extend(dialect.assumptions());
                let mut shaders = lower_module(&words, &Located { places, sources: &context.sources }, options)?;
                shaders.iter_mut().for_each(|shader| shader.entry.is_opengl = !dialect.is_vulkan);
                return Ok(shaders);
            }
            Err(failure) => first_failure = first_failure.or(Some(failure)),
        }
    }
    Err(first_failure.expect("there is always a dialect to try"))
}

/// The token behind each line that glslang saw, and the line of each declaration.
struct Places {
    lines: Vec<Option<Span>>,
    declarations: Declarations,
}

fn compile(
    files: &[FileId],
    stage: Stage,
    dialect: Dialect,
    options: &Options,
    sources: &mut Sources,
) -> Result<(Vec<u32>, Places), Refusal> {
    let mut flattener = Flattener::new(sources, dialect, options);
    let mut text = flattener.shader(files);
    let expanded = match flattener.needs_preprocessing() {
        true => binding::preprocess(&text, stage, dialect, &mut flattener).map(|expanded| text = expanded),
        false => Ok(()),
    };
    let compiled = expanded.and_then(|()| binding::compile(&text, stage, dialect));
    let words = compiled.map_err(|log| errors::explain(&log, &flattener))?;
    Ok((words, Places { lines: flattener.lines, declarations: Declarations::scan(&text, dialect) }))
}

struct Located<'a> {
    places: Places,
    sources: &'a Sources,
}

impl Locator for Located<'_> {
    fn place(&self, line: u32, _: u32) -> Option<Span> {
        *self.places.lines.get(line as usize)?
    }

    fn declaration(&self, declaration: &Declaration) -> Option<Span> {
        let span = self.place(self.places.declarations.line(declaration.owner, declaration.name)?, 0)?;
        Some(self.sources.narrow(span, Focus::Name(&[declaration.name])))
    }
}
