//! Reads files, from the disk or from an editor's unsaved text, and keeps a trace of each question.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::hash::Hash;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use walkdir::{DirEntry, WalkDir};
use xxhash_rust::xxh3::Xxh3Default;

use super::library::may_give_context;
use super::paths::locate;
use super::trace::{Digest, Probe, ProbeKind, Trace};
use crate::extract::{MAX_SOURCE_BYTES, check_size};
use crate::front::Refusal;
use crate::project::paths::Real;
use crate::source::SourceFile;
use crate::source::decode::decode;
use crate::support::paths::Shown;
use crate::syntax::tokens::Syntax;

const MAX_FILE_BYTES: usize = 64 << 20;
const MAX_TREE_ENTRIES: usize = 200_000;

/// Text that stands in for files on disk, by the path that [`locate`] gives.
pub type Unsaved = BTreeMap<PathBuf, Arc<[u8]>>;

#[derive(Clone, Default)]
pub struct Files {
    unsaved: Arc<Unsaved>,
    trace: Option<Arc<Mutex<Trace>>>,
}

impl Files {
    pub fn with_unsaved(&self, more: Unsaved) -> Self {
        let mut unsaved = Unsaved::clone(&self.unsaved);
        unsaved.extend(more);
        Self { unsaved: Arc::new(unsaved), trace: self.trace.clone() }
    }

    pub fn with_new_trace(&self) -> Self {
        Self { unsaved: Arc::clone(&self.unsaved), trace: Some(Arc::default()) }
    }

    pub fn take_trace(&self) -> Trace {
        self.in_trace(std::mem::take).unwrap_or_default()
    }

    pub fn depend_on(&self, earlier: &Arc<Trace>) {
        self.in_trace(|trace| trace.reused.push(Arc::clone(earlier)));
    }

    pub fn record_answers(&self, answers: Vec<(Probe, Digest)>) {
        self.in_trace(|trace| trace.answers.extend(answers));
    }

    /// Keeps the result of the present work out of the cache.
    pub fn record_chance(&self) {
        self.in_trace(|trace| trace.is_chance = true);
    }

    fn record(&self, kind: ProbeKind, path: &Path, answer: &impl Hash) {
        self.in_trace(|trace| trace.answers.push((Probe { kind, path: path.to_owned() }, digest(answer))));
    }

    /// What `probe` gets for an answer now.
    pub fn answer_now(&self, Probe { kind, path }: &Probe) -> Option<Digest> {
        let files = self.with_new_trace();
        match kind {
            // Reading a pipe would empty it.
            ProbeKind::Content if path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir()) => return None,
            ProbeKind::Content => drop(files.bytes(path)),
            ProbeKind::Stamp => files.watch_program(path),
            ProbeKind::Listing => drop(files.list(path)),
            ProbeKind::Tree => drop(files.tree(path)),
            ProbeKind::Context => drop(files.context_files(path)),
            ProbeKind::Presence => drop(files.exists(path)),
            ProbeKind::RealPath => drop(files.real_path(path)),
            ProbeKind::Variable => drop(files.variable(path.to_str()?)),
        }
        files.take_trace().answers.pop().map(|(_, digest)| digest)
    }

    fn in_trace<T>(&self, work: impl FnOnce(&mut Trace) -> T) -> Option<T> {
        self.trace.as_ref().map(|trace| work(&mut trace.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    fn unsaved(&self, path: &Path) -> Option<&[u8]> {
        if self.unsaved.is_empty() { None } else { self.unsaved.get(&locate(path)).map(|bytes| &**bytes) }
    }

    pub fn bytes(&self, path: &Path) -> Result<Vec<u8>, Refusal> {
        self.bytes_up_to(MAX_FILE_BYTES, path)
    }

    /// Reads a prelude, include or import.
    pub fn source(&self, path: &Path, syntax: Syntax) -> Result<SourceFile, Refusal> {
        Ok(SourceFile::new(path.shown(), decode(&self.bytes_up_to(MAX_SOURCE_BYTES, path)?), syntax))
    }

    fn bytes_up_to(&self, limit: usize, path: &Path) -> Result<Vec<u8>, Refusal> {
        let bytes = self.read(limit + 1, path).map_err(|error| Refusal::failed(unreadable(path, &error)))?;
        check_size(limit, path, &bytes).map(|()| bytes)
    }

    /// The first `limit` bytes. A pipe has no length to check beforehand.
    pub fn read(&self, limit: usize, path: &Path) -> io::Result<Vec<u8>> {
        let read = self.unsaved(path).map_or_else(|| self.read_from_disk(limit, path), |unsaved| Ok(unsaved.to_vec()));
        self.record(ProbeKind::Content, path, &read.as_ref().map_err(io::Error::to_string));
        read
    }

    fn read_from_disk(&self, limit: usize, path: &Path) -> io::Result<Vec<u8>> {
        let file = std::fs::File::open(path)?;
        let metadata = file.metadata()?;
        if !metadata.is_file() {
            self.record_chance();
        }
        let mut bytes = Vec::with_capacity(limit.min(metadata.len() as usize).min(MAX_SOURCE_BYTES) + 1);
        file.take(limit as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Makes the present work depend on which version of a program is installed.
    pub fn watch_program(&self, path: &Path) {
        self.record(ProbeKind::Stamp, path, &program_stamp(path));
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.presence(path) == Some(true)
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.presence(path).is_some()
    }

    /// Whether it is a file, if it exists.
    fn presence(&self, path: &Path) -> Option<bool> {
        let is_file = path.metadata().ok().map(|found| found.is_file());
        self.record(ProbeKind::Presence, path, &is_file);
        is_file
    }

    pub fn real_path(&self, path: &Path) -> Option<PathBuf> {
        let real = path.real().ok();
        self.record(ProbeKind::RealPath, path, &real);
        real
    }

    /// The files in `folder`, sorted.
    pub fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.entries(folder).into_iter().filter(|entry| !entry.is_folder).map(|entry| folder.join(entry.name)).collect()
    }

    /// The folders in `folder`, sorted.
    pub fn subfolders(&self, folder: &Path) -> Vec<PathBuf> {
        self.entries(folder).into_iter().filter(|entry| entry.is_folder).map(|entry| folder.join(entry.name)).collect()
    }

    fn entries(&self, folder: &Path) -> Vec<Entry> {
        let entry = |found: std::fs::DirEntry| {
            let kind = match found.file_type().ok()? {
                link if link.is_symlink() => found.path().metadata().ok()?.file_type(),
                kind => kind,
            };
            (kind.is_file() || kind.is_dir()).then(|| Entry { name: found.file_name(), is_folder: kind.is_dir() })
        };
        let found = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        let mut entries: Vec<Entry> = found.filter_map(entry).collect();
        entries.sort();
        self.record(ProbeKind::Listing, folder, &entries);
        entries
    }

    /// An environment variable.
    pub fn variable(&self, name: &str) -> Option<OsString> {
        let value = std::env::var_os(name);
        self.record(ProbeKind::Variable, Path::new(name), &value);
        value
    }

    /// Every file under the absolute `root`, but for hidden ones and build products.
    pub fn tree(&self, root: &Path) -> Vec<PathBuf> {
        let is_source = |entry: &DirEntry| {
            let is_skipped = entry.file_name().as_encoded_bytes().starts_with(b".")
                || entry.file_name() == "node_modules"
                || (entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists());
            entry.depth() == 0 || !is_skipped
        };
        let entries = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_source).flatten();
        let files = entries.take(MAX_TREE_ENTRIES).filter(|entry| !entry.file_type().is_dir());
        let paths = files.map(DirEntry::into_path).collect();
        self.record(ProbeKind::Tree, root, &paths);
        paths
    }

    /// The files under `root` that may give a shader its context. A link may lead out of the project, and is left out.
    pub fn context_files(&self, root: &Path) -> Vec<PathBuf> {
        let stamped = |path: PathBuf| {
            let metadata = path.symlink_metadata().ok().filter(|found| found.is_file())?;
            Some((path, metadata.len(), metadata.modified().ok()))
        };
        let paths = Self::default().tree(root).into_iter().filter(|path| may_give_context(path));
        let stamps: Vec<_> = paths.filter_map(stamped).collect();
        self.record(ProbeKind::Context, root, &stamps);
        stamps.into_iter().map(|(path, ..)| path).collect()
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Entry {
    name: OsString,
    is_folder: bool,
}

pub fn digest(value: &impl Hash) -> Digest {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    hasher.digest128()
}

/// What changes when a program is built or installed anew.
pub fn program_stamp(path: &Path) -> Option<impl Hash + use<>> {
    let metadata = path.metadata().ok()?;
    Some((path.real().ok()?, metadata.len(), metadata.modified().ok()?))
}

pub fn unreadable(path: &Path, error: &io::Error) -> String {
    format!("cannot read {}: {error}", path.shown())
}
