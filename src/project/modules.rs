//! Finds the file behind a WGSL `#import`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Project;
use super::includes::Around;
use super::paths::{in_form_of, locate};
use crate::source::Language;
use crate::syntax::tokens::Syntax;

/// Files by their `#define_import_path`, relative to the folder that was scanned.
pub type Index = FxHashMap<String, PathBuf>;

/// Looks in the include folders, in the shader's project, and then in the engine's folders.
pub fn find(name: &str, around: &Around) -> Option<PathBuf> {
    let (project, shader, include_dirs) = (around.project, &around.shader.path, &around.shader.options.include_dirs);
    if let Some(asset) = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
        let located = locate(shader);
        let listed = include_dirs.iter().map(|folder| folder.join(asset));
        // Bevy knows a file in a crate's `src` as `embedded://CRATE/PATH`, and any other by its path in `assets`.
        let in_crate = match asset.strip_prefix("embedded://").and_then(|rest| rest.split_once('/')) {
            Some((_, path)) => Path::new("src").join(path),
            None => Path::new("assets").join(asset),
        };
        let above = located.ancestors().skip(1).flat_map(|folder| [folder.join(asset), folder.join(&in_crate)]);
        let above = above.map(|path| in_form_of(shader, &path));
        return listed.chain(above).find(|path| project.files.is_file(path));
    }
    let in_folder = |folder: &PathBuf| Some(folder.join(index(project, &locate(folder)).get(name)?));
    let in_project = || {
        let root = around.root();
        Some(in_form_of(shader, &root.join(index(project, &root).get(name)?)))
    };
    include_dirs
        .iter()
        .find_map(in_folder)
        .or_else(in_project)
        .or_else(|| around.libraries().iter().find_map(in_folder))
}

fn index(project: &Project, root: &Path) -> Arc<Index> {
    project.scans.modules.get(project, root.to_owned(), |project| {
        let entry = |path: &PathBuf| Some((import_path(project, path)?, path.strip_prefix(root).ok()?.to_owned()));
        // Of two files with one name, the first wins.
        Arc::new(project.tree(root).iter().rev().filter_map(entry).collect())
    })
}

/// A WESL module is known by its crate, and its path under `src`.
fn wesl_path(path: &Path) -> Option<String> {
    let stem = path.with_extension("");
    let parts: Vec<&str> = stem.iter().filter_map(|part| part.to_str()).collect();
    let source = parts.iter().rposition(|part| *part == "src")?;
    // Cargo keeps a crate in a folder such as `bevy_pbr-0.20.0`.
    let words = parts[source.checked_sub(1)?].split('-').take_while(|word| !word.starts_with(char::is_numeric));
    Some(format!("{}::{}", words.collect::<Vec<_>>().join("_"), parts[source + 1..].join("::")))
}

fn import_path(project: &Project, path: &Path) -> Option<String> {
    if path.extension().is_some_and(|extension| extension == "wesl") {
        return wesl_path(path);
    }
    let is_wgsl = Language::from_path(path) == Some(Language::Wgsl) && path.is_file();
    let file = is_wgsl.then(|| project.files.source(path, Syntax::Wgsl).ok())??;
    let line = file.directives().find(|line| file.word(line.start + 1) == "define_import_path")?;
    Some(line.skip(2).map(|at| file.word(at)).collect())
}
