//! Which files a shader pulls in, as far as its text tells without compiling it.

use std::path::{Path, PathBuf};

use super::{Language, files};
use crate::options::Options;
use crate::source::SourceFile;
use crate::source::tokens::Syntax;

/// Looks beside the includer, in the include folders, and then beside the shader.
pub fn resolve(name: &str, includer: &Path, shader: &Path, options: &Options) -> Option<PathBuf> {
    let listed = options.include_dirs.iter().map(PathBuf::as_path);
    let folders = includer.parent().into_iter().chain(listed).chain(shader.parent());
    folders.map(|folder| folder.join(name.replace('\\', "/"))).find(|path| path.is_file())
}

fn source(path: &Path) -> Option<SourceFile> {
    match Language::from_path(path).unwrap_or(Language::Glsl) {
        Language::Glsl => files::read_source(path, Syntax::Glsl, &Options::default()).ok(),
        Language::Wgsl => files::read_source(path, Syntax::Wgsl, &Options::default()).ok(),
        _ => None,
    }
}

/// Whether the file is source text with no entry point, and is not named as a stage.
pub fn is_header(path: &Path) -> bool {
    let names_stage =
        path.extension().is_some_and(|word| word.to_string_lossy().parse::<crate::stage::Stage>().is_ok());
    path.is_file() && !names_stage && source(path).is_some_and(|file| !has_entry_point(&file))
}

pub(super) fn has_entry_point(file: &SourceFile) -> bool {
    (0..file.tokens.len()).any(|at| match file.syntax {
        Syntax::Glsl => file.word(at) == "main",
        Syntax::Wgsl => {
            file.word(at) == "@" && matches!(file.word(at + 1), "vertex" | "fragment" | "compute" | "mesh" | "task")
        }
    })
}

/// The names in a GLSL file's `#include` lines, in every branch.
pub fn names(path: &Path) -> Vec<String> {
    let Some(file) = source(path) else { return Vec::new() };
    let lines = file.directives().filter(|line| line.len() > 2 && file.word(line.start + 1) == "include");
    let name =
        |line: std::ops::Range<usize>| &file.text[file.tokens[line.start + 2].start..file.tokens[line.end - 1].end];
    lines.map(|line| name(line).trim_matches(['"', '<', '>']).to_owned()).collect()
}

/// The files that `path` itself includes or imports, as a part of `shader`.
pub fn direct(path: &Path, shader: &Path, options: &Options) -> Vec<PathBuf> {
    #[cfg(feature = "wgsl")]
    if Language::from_path(shader) == Some(Language::Wgsl) {
        return source(path).map_or_else(Vec::new, |file| super::wgsl::imported_files(&file, shader, options));
    }
    names(path).iter().filter_map(|name| resolve(name, path, shader, options)).collect()
}
