//! Which files a shader pulls in, as far as its text tells without compiling it.

use std::path::{Path, PathBuf};

use super::{Language, files, project};
use crate::options::Options;
use crate::paths::locate;
use crate::source::SourceFile;
use crate::source::tokens::Syntax;

/// Looks beside the includer, in the include folders, and then beside the shader.
pub fn resolve(name: &str, includer: &Path, shader: &Path, options: &Options) -> Option<PathBuf> {
    let listed = options.include_dirs.iter().map(PathBuf::as_path);
    let folders = includer.parent().into_iter().chain(listed).chain(shader.parent());
    let mut candidates =
        folders.map(|folder| folder.join(relative(name))).chain(Path::new(name).is_absolute().then(|| name.into()));
    candidates.find(|path| path.is_file())
}

/// Some engines write a name from their include root with a leading slash.
fn relative(name: &str) -> PathBuf {
    name.replace('\\', "/").trim_start_matches('/').into()
}

/// The folder of the project, nearest to the shader, that would resolve `name` as an include folder.
pub fn folder_holding(name: &str, shader: &Path, options: &Options) -> Option<PathBuf> {
    let (name, located) = (relative(name), locate(shader));
    let files = project::files(&project::root(shader, options));
    let nearness = |path: &&PathBuf| path.components().zip(located.components()).take_while(|(a, b)| a == b).count();
    let found = files.iter().rev().filter(|path| path.ends_with(&name)).max_by_key(nearness)?;
    Some(project::in_form_of(shader, found.ancestors().nth(name.components().count())?))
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
