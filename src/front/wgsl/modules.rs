//! Finds the file behind an `#import`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::front::project::{self, Recent};
use crate::front::{Language, files};
use crate::options::Options;
use crate::paths::locate;
use crate::source::SourceFile;
use crate::source::tokens::Syntax;

/// Files by their `#define_import_path`, relative to the folder that was scanned.
type Index = FxHashMap<String, PathBuf>;

pub fn imported_files(file: &SourceFile, shader: &Path, options: &Options) -> Vec<PathBuf> {
    super::library::imports(&file.text).iter().filter_map(|name| find(name, shader, options)).collect()
}

/// Looks in the include folders, and then in the shader's project.
pub fn find(name: &str, shader: &Path, options: &Options) -> Option<PathBuf> {
    if let Some(asset) = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
        let located = locate(shader);
        let listed = options.include_dirs.iter().map(|folder| folder.join(asset));
        let above = located.ancestors().skip(1).map(|folder| project::in_form_of(shader, &folder.join(asset)));
        return listed.chain(above).find(|path| path.is_file());
    }
    let listed = options.include_dirs.iter().find_map(|folder| Some(folder.join(index(&locate(folder)).get(name)?)));
    listed.or_else(|| {
        let root = project::root(shader, options);
        Some(project::in_form_of(shader, &root.join(index(&root).get(name)?)))
    })
}

fn index(root: &Path) -> Arc<Index> {
    static INDICES: Recent<Index> = Recent::new();
    let entry = |path: &PathBuf| Some((import_path(path)?, path.strip_prefix(root).ok()?.to_owned()));
    // Of two files with one name, the first wins.
    INDICES.get(root, || project::files(root).iter().rev().filter_map(entry).collect())
}

fn import_path(path: &Path) -> Option<String> {
    let is_wgsl = Language::from_path(path) == Some(Language::Wgsl) && path.is_file();
    let file = is_wgsl.then(|| files::read_source(path, Syntax::Wgsl, &Options::default()).ok())??;
    let line = file.directives().find(|line| file.word(line.start + 1) == "define_import_path")?;
    Some(line.skip(2).map(|at| file.word(at)).collect())
}
