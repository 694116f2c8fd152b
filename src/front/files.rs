//! Reads a shader's files, from the disk or from an editor's unsaved text.

use std::io::Read;
use std::path::Path;

use super::{Language, Refusal};
use crate::options::Options;
use crate::paths::locate;
use crate::source::decode::decode;
use crate::source::tokens::Syntax;
use crate::source::{FileId, SourceFile, Sources};

const MAX_FILE_BYTES: usize = 64 << 20;
const MAX_SOURCE_BYTES: usize = 4 << 20;

pub fn read(path: &Path, options: &Options) -> Result<Vec<u8>, Refusal> {
    read_up_to(MAX_FILE_BYTES, path, options)
}

/// Reads a prelude, include or import.
pub fn read_source(path: &Path, syntax: Syntax, options: &Options) -> Result<SourceFile, Refusal> {
    Ok(SourceFile::new(path.display().to_string(), decode(&read_up_to(MAX_SOURCE_BYTES, path, options)?), syntax))
}

/// Any source that is not named as WGSL is GLSL.
pub fn syntax_of(path: &Path) -> Syntax {
    if Language::from_path(path) == Some(Language::Wgsl) { Syntax::Wgsl } else { Syntax::Glsl }
}

/// Adds the shader itself.
pub fn add_source(sources: &mut Sources, path: &Path, bytes: &[u8], syntax: Syntax) -> Result<FileId, Refusal> {
    check_size(MAX_SOURCE_BYTES, path, bytes)?;
    let text = decode(bytes);
    let controls = text.bytes().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    if controls > 4 && controls > text.len() / 32 {
        return Err(Refusal::failed("the file is neither text nor SPIR-V"));
    }
    Ok(sources.add(SourceFile::new(path.display().to_string(), text, syntax)))
}

fn read_up_to(limit: usize, path: &Path, options: &Options) -> Result<Vec<u8>, Refusal> {
    let mut bytes = Vec::new();
    match (!options.unsaved.is_empty()).then(|| options.unsaved.get(&locate(path))).flatten() {
        Some(unsaved) => bytes.extend_from_slice(unsaved),
        None => {
            // A pipe has no length to check beforehand.
            let read = std::fs::File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
            read.map_err(|error| Refusal::failed(format!("cannot read {}: {error}", path.display())))?;
        }
    }
    check_size(limit, path, &bytes).map(|()| bytes)
}

fn check_size(limit: usize, path: &Path, bytes: &[u8]) -> Result<(), Refusal> {
    match bytes.len() > limit {
        true => Err(Refusal::failed(format!("{} is over {} MiB", path.display(), limit >> 20))),
        false => Ok(()),
    }
}
