//! The one part that touches the disk. It finds the files of a run, their settings, includes and partners, and takes
//! each through the parts above it.

mod accepted;
mod analyze;
#[cfg(feature = "cli")]
pub mod baseline;
mod boundary;
mod cache;
mod compile;
mod config;
mod configs;
mod dependents;
mod files;
mod fingerprint;
mod folder;
mod includes;
mod keywords;
mod library;
mod memo;
#[cfg(feature = "wgsl")]
mod modules;
mod partners;
pub mod paths;
mod readings;
mod repeats;
#[cfg(feature = "cli")]
mod schedule;
mod shelves;
#[cfg(feature = "cli")]
pub mod store;
#[cfg(feature = "cli")]
mod study;
mod surroundings;
mod targets;
mod tools;
mod trace;
mod variants;
mod walk;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use analyze::analyze;
#[cfg(feature = "cli")]
pub use cache::users_cache_folder;
#[cfg(all(test, feature = "glsl"))]
pub use compile::compile_text;
pub use configs::Configuration;
pub use files::Unsaved;
pub use repeats::drop_repeats;
pub use targets::Target;
#[cfg(feature = "lsp")]
pub use trace::Stamps;

use crate::options::Options;
use crate::source::SourceFile;
use crate::support::deadline::Limit;
use crate::syntax::tokens::Syntax;
use files::Files;
use memo::Memo;
use trace::Trace;

/// The files of one run, as they are on disk or in an editor, and all that has been worked out from them.
///
/// It takes each file to stay as it first found it. A clone is cheap, and shares what is known.
#[derive(Clone)]
pub struct Project {
    /// The caller's options, which win over any configuration.
    flags: Arc<Options>,
    files: Files,
    configs: Arc<configs::Configs>,
    scans: Arc<Scans>,
    compiled: Arc<compile::Recent>,
    /// By path, and whether it is read as WGSL and as an engine's.
    headers: Arc<Memo<(PathBuf, bool, bool), Header>>,
    cache: Option<Arc<cache::Cache>>,
    limit: Limit,
    /// `None` where the caller saves the edits, as an editor does.
    writable: Option<Arc<boundary::Writable>>,
}

type Header = Result<Arc<SourceFile>, crate::front::Refusal>;

/// What comes of searching folders, which an edit of a shader's text does not change.
#[derive(Default)]
struct Scans {
    folders: Memo<PathBuf, Arc<folder::Folder>>,
    engines: Memo<(&'static str, PathBuf), crate::extract::Remembered>,
    libraries: Memo<PathBuf, Arc<crate::recovery::Library>>,
    trees: Memo<PathBuf, Arc<Vec<PathBuf>>>,
    #[cfg(feature = "wgsl")]
    modules: Memo<PathBuf, Arc<modules::Index>>,
}

impl Project {
    pub fn new(flags: Options, configuration: Configuration) -> Self {
        Self {
            flags: Arc::new(flags),
            files: Files::default(),
            configs: Arc::new(configs::Configs::new(configuration)),
            scans: Arc::default(),
            compiled: Arc::default(),
            headers: Arc::default(),
            cache: None,
            limit: Limit::default(),
            writable: None,
        }
    }

    /// The same project, with this text in place of files on disk.
    pub fn with_unsaved(&self, unsaved: Unsaved) -> Self {
        Self {
            files: self.files.with_unsaved(unsaved),
            compiled: Arc::default(),
            headers: Arc::default(),
            cache: None,
            ..self.clone()
        }
    }

    /// The same project, with `bytes` wherever the file at `path` would be read, as a shader, include or prelude.
    #[cfg(any(test, fuzzing))]
    pub fn with_file(&self, path: &Path, bytes: &[u8]) -> Self {
        self.with_unsaved([(paths::locate(path), bytes.into())].into())
    }

    /// The project as it is on disk now.
    pub fn reopened(&self) -> Self {
        let anew = Self::new(Options::clone(&self.flags), self.configs.choice.clone());
        let project = Self { writable: self.writable.clone(), ..anew };
        project.with_cache(self.cache.as_ref().map(|cache| cache.folder()))
    }

    pub fn with_limit(&self, limit: Limit) -> Self {
        Self { limit, ..self.clone() }
    }

    pub fn bytes(&self, path: &Path) -> std::io::Result<Vec<u8>> {
        self.files.read(usize::MAX, path)
    }

    /// The decoded text of a file, or an empty one if it cannot be read.
    pub fn source(&self, path: &Path) -> SourceFile {
        let syntax = Syntax::of_file(path);
        self.files.source(path, syntax).unwrap_or_else(|_| SourceFile::new(String::new(), String::new(), syntax))
    }

    /// The result of `work`, and all that it asked of the disk.
    pub fn traced<T>(&self, work: impl FnOnce(&Self) -> T) -> (T, Trace) {
        let project = Self { files: self.files.with_new_trace(), ..self.clone() };
        let result = work(&project);
        (result, project.files.take_trace())
    }
}
