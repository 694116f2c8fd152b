//! Gathers the files of a project that recovery may take a shader's context from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::Files;
use super::paths::{in_form_of, tidy};
use super::{Project, Target};
use crate::extract::hosts::Host;
use crate::recovery::{Library, ProjectFile};
use crate::source::Language;
use crate::source::decode::decode;
use crate::support::paths::Shown;

const MAX_FILE_BYTES: usize = 1 << 20;
const MAX_FILES: usize = 30_000;
const MAX_BYTES_READ: usize = 256 << 20;
const MAX_BYTES_KEPT: usize = 64 << 20;
/// Besides shaders and hosts: their headers, other languages, and build scripts.
const EXTENSIONS: &str = "bat bazel bzl chunk cmake d gd gdshaderinc gn go gradle hx in inc inl j3md mk nim odin py rb \
    scala sh tmpl txt zig";
/// Code that has to do with shaders holds one of these.
const SIGNS: [&str; 11] =
    ["hader", "HADER", "vec2", "vec3", "vec4", "glsl", "GLSL", "wgsl", "\"#define", "'#define", "uniform "];

/// Whether a file of this name may be one of them.
pub fn may_give_context(path: &Path) -> bool {
    let extension = path.extension().and_then(|it| it.to_str()).unwrap_or_default();
    let is_shader = Language::from_path(path).is_some_and(|it| it != Language::Spirv);
    let is_build_file = path.file_name().is_some_and(|name| name == "Makefile" || name == "meson.build");
    is_shader || is_build_file || Host::of(path).is_some() || EXTENSIONS.split_whitespace().any(|it| it == extension)
}

impl Project {
    pub(super) fn library(&self, target: &Target) -> Arc<Library> {
        let root = self.root_of(target);
        let shown_root = in_form_of(&target.path, &root);
        self.scans.libraries.get(self, shown_root.clone(), |project| {
            // One question stands for thousands, which would each be stored with every report.
            let paths = project.files.context_files(&root);
            let folders = paths.iter().filter_map(|path| Some(path.parent()?.to_owned())).collect();
            Arc::new(Library::new(read(paths, &root, &shown_root), folders))
        })
    }
}

fn read(paths: Vec<PathBuf>, root: &Path, shown_root: &Path) -> Vec<ProjectFile> {
    let (untraced, mut files) = (Files::default(), Vec::new());
    let (mut bytes_read, mut bytes_kept) = (0, 0);
    for path in paths.into_iter().take(MAX_FILES) {
        let Ok(bytes) = untraced.read(MAX_FILE_BYTES + 1, &path) else { continue };
        bytes_read += bytes.len();
        let has_sign = || SIGNS.iter().any(|sign| memchr::memmem::find(&bytes, sign.as_bytes()).is_some());
        let is_code_for_shaders =
            Host::of(&path).is_none() && path.extension().is_some_and(|it| it == "inc" || it == "tmpl");
        if bytes.len() <= MAX_FILE_BYTES && (Language::from_path(&path).is_some() || is_code_for_shaders || has_sign())
        {
            bytes_kept += bytes.len();
            let shown = tidy(&shown_root.join(path.strip_prefix(root).unwrap_or(&path)));
            let shown = shown.strip_prefix(".").unwrap_or(&shown).shown();
            files.push(ProjectFile::new(path, shown, decode(&bytes)));
        }
        if bytes_read > MAX_BYTES_READ || bytes_kept > MAX_BYTES_KEPT {
            break;
        }
    }
    files
}
