//! Turns the paths on the command line into shader files.

use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};
use rustc_hash::FxHashSet;

use super::Project;
use super::paths::{Locator, check_exists, locate};
use crate::extract::hosts::{self, Contents, Host};
use crate::extract::{self, MAX_SOURCE_BYTES};
use crate::project::paths::Real;
use crate::source::Language;
use crate::syntax::tokens::Syntax;

impl Project {
    /// Files in the order given, and each folder's shaders by name. A file that is named twice appears once.
    pub(super) fn shader_files(&self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
        let mut files = Vec::new();
        for path in paths {
            check_exists(path)?;
            if !path.is_dir() {
                files.extend((self.host_contents(path) != Some(Contents::Nothing)).then(|| path.clone()));
                continue;
            }
            let found = walk(self, path, true);
            // Whoever names a folder whose shaders are all ignored, such as a build's, means those.
            files.extend(if found.is_empty() && path != Path::new(".") { walk(self, path, false) } else { found });
        }
        Ok(without_repeats(files))
    }

    /// What a file holds that is named as source code of another language. `None` for any other file.
    pub(super) fn host_contents(&self, path: &Path) -> Option<Contents> {
        let host = Host::of(path).filter(|_| path.is_file())?;
        let bytes = self.files.read(MAX_SOURCE_BYTES + 1, path).ok().filter(|it| it.len() <= MAX_SOURCE_BYTES)?;
        Some(hosts::contents(host, path, &bytes))
    }

    pub(super) fn is_shader(&self, path: &Path) -> bool {
        self.is_shader_under(Path::new("."), path)
    }

    /// Below `folder`, the source code of others is left out.
    fn is_shader_under(&self, folder: &Path, path: &Path) -> bool {
        let has_shader_strings = |host: &'static Host| {
            let inner = path.strip_prefix(folder).ok().or(path.is_relative().then_some(path));
            !inner.is_some_and(hosts::is_vendored)
                && self.files.read(MAX_SOURCE_BYTES + 1, path).is_ok_and(|it| hosts::is_worth_reading(host, path, &it))
        };
        Host::of(path).is_some_and(has_shader_strings) || self.is_shader_file(path)
    }

    fn is_shader_file(&self, path: &Path) -> bool {
        // These are also C#, F#, Apps Script, PostScript and common names for assets.
        const SHARED: [&str; 7] = ["cs", "fs", "gs", "ps", "geom", "mesh", "task"];
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_glsl = || {
            self.files.source(path, Syntax::Glsl).is_ok_and(|file| {
                let starts_shader = |at: usize| {
                    matches!(
                        (file.word(at), file.word(at + 1)),
                        ("void", "main" | "mainImage")
                            | ("#", "version")
                            | ("vec4" | "half4", "effect" | "position" | "main")
                    )
                };
                (0..file.tokens.len()).any(starts_shader)
            })
        };
        match Language::from_path(path) {
            Some(_) if SHARED.iter().any(|shared| extension == *shared) => {
                is_glsl() && self.host_contents(path).is_none_or(|contents| contents == Contents::ShaderSource)
            }
            // Godot 3 keeps its binary scripts under this name.
            Some(_) if extension == "vs" => {
                !self.files.read(4, path).is_ok_and(|head| matches!(&head[..], b"RSRC" | b"RSCC"))
            }
            Some(_) => true,
            None if extract::holds_other_shaders(path, &|| self.files.bytes(path).ok()) => true,
            None => hints_at_shader(path) && is_glsl(),
        }
    }
}

/// As in `sky.shader`, `sky.glslfx` and `sky.frag.in`.
fn hints_at_shader(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let is_template = matches!(&*extension, "in" | "txt" | "tpl" | "tmpl" | "template");
    (is_template && Language::from_path(&path.with_extension("")).is_some())
        || ["glsl", "shader"].iter().any(|part| extension.contains(part))
}

pub fn without_repeats(mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    let (mut seen, locator) = (FxHashSet::default(), Locator::default());
    let identity = |file: &Path| match file.is_symlink() {
        true => file.real().unwrap_or_else(|_| file.to_owned()),
        false => locator.file(file),
    };
    files.retain(|file| seen.insert(identity(file).into_os_string()));
    files
}

fn walk(project: &Project, folder: &Path, heeds_gitignore: bool) -> Vec<PathBuf> {
    let is_cache = |entry: &DirEntry| {
        entry.file_name() == "node_modules"
            || (entry.file_type().is_some_and(|kind| kind.is_dir()) && entry.path().join("CACHEDIR.TAG").exists())
    };
    // Links that lead to one folder by many ways would multiply the walk.
    let linked = std::sync::Mutex::new(FxHashSet::default());
    let is_new = move |entry: &DirEntry| {
        !(entry.path_is_symlink() && entry.path().is_dir())
            || linked.lock().is_ok_and(|mut linked| linked.insert(locate(entry.path())))
    };
    // In a repository, the rules stop at its root. An unpacked archive has no root, and only its own rules count.
    let is_in_repository = locate(folder).ancestors().any(|folder| folder.join(".git").exists());
    // A hidden folder that git tracks holds the project's own files, such as the pages of its manual.
    let enters_hidden = is_in_repository && heeds_gitignore;
    let entries = WalkBuilder::new(folder)
        .standard_filters(false)
        .git_ignore(heeds_gitignore)
        .git_exclude(heeds_gitignore)
        .parents(is_in_repository)
        .require_git(is_in_repository)
        .follow_links(true)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(move |entry| !is_cache(entry) && !is_hidden(entry, enters_hidden) && is_new(entry))
        .build();
    let paths = entries.filter_map(|entry| match entry {
        Ok(entry) => {
            (entry.file_type()?.is_file() && project.is_shader_under(folder, entry.path())).then(|| entry.into_path())
        }
        // What cannot be entered is passed on, to fail with its own message. Link loops and stray links are not.
        Err(error) => unreadable(&error).filter(|path| path.exists() || project.is_shader(path)).map(Path::to_owned),
    });
    let is_here = folder == Path::new(".");
    paths.map(|path| if is_here { path.strip_prefix(".").map_or(path.clone(), Path::to_owned) } else { path }).collect()
}

fn is_hidden(entry: &DirEntry, enters_folders: bool) -> bool {
    // Tools keep their state in these, and not every project has them ignored.
    const TOOL_FOLDERS: [&str; 12] = [
        ".cache",
        ".cxx",
        ".dart_tool",
        ".git",
        ".godot",
        ".gradle",
        ".hg",
        ".import",
        ".jj",
        ".svn",
        ".venv",
        ".yarn",
    ];
    let is_own_folder = || {
        let is_tools = TOOL_FOLDERS.iter().any(|name| entry.file_name() == *name);
        !is_tools && entry.path().is_dir() && !entry.path().join(".git").exists()
    };
    entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".") && !(enters_folders && is_own_folder())
}

fn unreadable(error: &ignore::Error) -> Option<&Path> {
    match error {
        ignore::Error::WithDepth { err, .. } => unreadable(err),
        ignore::Error::WithPath { path, err } if err.is_io() => Some(path),
        _ => None,
    }
}
