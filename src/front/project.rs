//! The project around a shader, where the files that it names but does not locate are sought.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use walkdir::{DirEntry, WalkDir};

use crate::options::Options;
use crate::paths::{CONFIG_NAME, locate, relative_to};

const MAX_ENTRIES: usize = 200_000;
/// One run scans a folder about once, and a process that lives on still sees new files.
const LIFETIME: Duration = Duration::from_secs(5);

/// What was lately worked out for each folder.
pub struct Recent<T>(Mutex<Vec<(PathBuf, Instant, Arc<T>)>>);

impl<T> Recent<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn get(&self, folder: &Path, work_out: impl FnOnce() -> T) -> Arc<T> {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        entries.retain(|(_, time, _)| time.elapsed() < LIFETIME);
        if let Some((.., known)) = entries.iter().find(|(known, ..)| known == folder) {
            return Arc::clone(known);
        }
        let value = Arc::new(work_out());
        entries.push((folder.to_owned(), Instant::now(), Arc::clone(&value)));
        value
    }
}

/// The absolute folder of the configuration, repository or workspace; or else the widest one that the user named.
pub fn root(file: &Path, options: &Options) -> PathBuf {
    let located = locate(file);
    let holding = |name: &'static str| located.ancestors().filter(move |folder| folder.join(name).exists());
    let marked = holding(CONFIG_NAME).take(1).chain(holding(".git").take(1)).max();
    let here = file.is_relative().then(|| locate(Path::new(".")));
    let named = options.walked.iter().chain(&here).map(PathBuf::as_path).filter(|folder| located.starts_with(folder));
    let root = marked.or_else(|| holding("Cargo.toml").last()).or_else(|| named.min()).or_else(|| located.parent());
    root.unwrap_or(&located).to_owned()
}

/// The absolute `path` in the form that the user gave `file` in, because it reaches the reports.
pub fn in_form_of(file: &Path, path: &Path) -> PathBuf {
    match if file.is_relative() { relative_to(&locate(Path::new(".")), path) } else { path.to_owned() } {
        path if path.as_os_str().is_empty() => PathBuf::from("."),
        path => path,
    }
}

/// Every file under the absolute `root`, but for hidden ones and build products.
pub fn files(root: &Path) -> Arc<Vec<PathBuf>> {
    static FILES: Recent<Vec<PathBuf>> = Recent::new();
    let is_source = |entry: &DirEntry| {
        let is_skipped = entry.file_name().as_encoded_bytes().starts_with(b".")
            || entry.file_name() == "node_modules"
            || (entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists());
        entry.depth() == 0 || !is_skipped
    };
    FILES.get(root, || {
        let entries = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_source).flatten();
        entries.take(MAX_ENTRIES).filter(|entry| !entry.file_type().is_dir()).map(DirEntry::into_path).collect()
    })
}
