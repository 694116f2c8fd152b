//! `.spv` files in either byte order, and `.spvasm`.

use super::debug_sources::DebugFiles;
use super::spirv::Module;
use super::{Context, Includes, Refusal, Settings, lower_parsed};
use crate::ir::Shader;
use crate::source::{Origin, SourceFile, has_spirv_magic};
use crate::syntax::tokens::Syntax;

pub fn read(
    bytes: &[u8],
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    // Fixes edit the first source. This keeps them from the module's, which they could not recompile.
    context.sources.add(SourceFile::new(String::new(), String::new(), Syntax::Glsl).with_origin(Origin::Engine));
    read_words(&words(bytes)?, settings, includes, context)
}

pub fn words(bytes: &[u8]) -> Result<Vec<u32>, Refusal> {
    let (chunks, rest) = bytes.as_chunks();
    if has_spirv_magic(bytes) && !rest.is_empty() {
        return Err(Refusal::failed("invalid SPIR-V: the file ends in the middle of a word"));
    }
    let decode =
        if bytes.starts_with(&spirv::MAGIC_NUMBER.to_be_bytes()) { u32::from_be_bytes } else { u32::from_le_bytes };
    Ok(chunks.iter().copied().map(decode).collect())
}

fn read_words(
    words: &[u32],
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    #[cfg(feature = "spirv-tools")]
    tools::validate(words)?;
    let module = Module::parse(words).map_err(Refusal::failed)?;
    let files = DebugFiles::load(&module, includes, context, |_| None);
    lower_parsed(&module, &files.locator(&context.sources), settings)
}

#[cfg(feature = "spirv-tools")]
pub fn read_assembly(
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    let words = tools::assemble(&context.sources[crate::source::FileId(0)])?;
    read_words(&words, settings, includes, context)
}

#[cfg(not(feature = "spirv-tools"))]
pub fn read_assembly(_: &Settings, _: &dyn Includes, _: &mut Context) -> Result<Vec<Shader>, Refusal> {
    Err(Refusal::Skipped(
        "this build of shadelint cannot read SPIR-V as text; it needs the `spirv-tools` feature".to_owned(),
    ))
}

#[cfg(feature = "spirv-tools")]
mod tools {
    use spirv_tools::TargetEnv;
    use spirv_tools::assembler::Assembler;
    use spirv_tools::val::{Validator, ValidatorOptions};

    use super::Refusal;
    use crate::source::{FileId, SourceFile, Span};

    const ENVIRONMENT: Option<TargetEnv> = Some(TargetEnv::Universal_1_6);

    fn message(error: &spirv_tools::Error) -> String {
        error
            .diagnostic
            .as_ref()
            .map_or_else(|| error.inner.to_string(), |diagnostic| diagnostic.message.trim().to_owned())
    }

    pub fn validate(words: &[u32]) -> Result<(), Refusal> {
        // Which block layouts are legal depends on device features that a module does not state.
        let options = ValidatorOptions { skip_block_layout: true, ..ValidatorOptions::default() };
        let outcome = spirv_tools::val::create(ENVIRONMENT).validate(words, Some(options));
        outcome.map_err(|error| Refusal::failed(format!("invalid SPIR-V: {}", message(&error))))
    }

    pub fn assemble(file: &SourceFile) -> Result<Vec<u32>, Refusal> {
        let text = &file.text;
        let assembled = spirv_tools::assembler::create(ENVIRONMENT).assemble(text, Default::default());
        let mut words = assembled.map(|binary| binary.as_words().to_vec()).map_err(|error| {
            let token =
                error.diagnostic.as_ref().and_then(|diagnostic| file.tokens.get(file.token_at(diagnostic.index)));
            Refusal::at(token.map(|token| Span::new(FileId(0), token.range())), message(&error))
        })?;
        // The assembler stamps the newest version, whose rules older modules break. The disassembler notes the real one.
        let minor = text.lines().find_map(|line| line.strip_prefix("; Version: 1.")?.trim().parse::<u8>().ok());
        if let Some(version) = words.get_mut(1) {
            *version = 1 << 16 | u32::from(minor.unwrap_or(0)) << 8;
        }
        // With no such note, take the oldest version that the module is valid in.
        while minor.is_none() && words.get(1).is_some_and(|&version| version < 0x1_0600) && validate(&words).is_err() {
            words[1] += 1 << 8;
        }
        Ok(words)
    }
}
