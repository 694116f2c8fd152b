//! Turns the paths on the command line into shader files.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use walkdir::{DirEntry, WalkDir};

use crate::front::Language;

/// Files in the order given, and each folder's shaders by name. A file that is named twice appears once.
pub fn shader_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
    let mut files = Vec::new();
    for path in paths {
        if path.metadata().map_err(|error| format!("cannot read {}: {error}", path.display()))?.is_dir() {
            files.extend(walk(path));
        } else {
            files.push(path.clone());
        }
    }
    let mut seen = FxHashSet::default();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

fn walk(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_cache = |entry: &DirEntry| {
        entry.depth() > 0 && entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists()
    };
    let entries = WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(move |entry| is_visible(entry) && !is_cache(entry));
    let paths = entries.filter_map(|entry| match entry {
        Ok(entry) => (entry.file_type().is_file() && is_shader(entry.path())).then(|| entry.into_path()),
        // What cannot be entered is passed on, to fail with its own message. Link loops and stray links are not.
        Err(error) => error
            .path()
            .filter(|path| error.loop_ancestor().is_none() && (path.exists() || is_shader(path)))
            .map(Path::to_owned),
    });
    let is_here = folder == Path::new(".");
    paths.map(move |path| if is_here { path.strip_prefix(".").map_or(path.clone(), Path::to_owned) } else { path })
}

fn is_shader(path: &Path) -> bool {
    // `.cs` and `.fs` are also C# and F#, and `.mesh` and `.task` are often assets.
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let has_main =
        || std::fs::read(path).is_ok_and(|bytes| crate::source::decode::decode(&bytes).contains("void main"));
    Language::from_path(path).is_some()
        && (!["cs", "fs", "mesh", "task"].iter().any(|shared| extension == *shared) || has_main())
}
