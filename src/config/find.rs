//! Finds the configuration that governs a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Config;
use crate::paths::{CONFIG_NAME, locate, relative_to};

/// Reads each configuration once, and searches from each folder once.
#[derive(Debug, Default)]
pub struct Finder {
    loaded: Mutex<FxHashMap<PathBuf, Arc<Config>>>,
    /// By the folder as the user wrote it.
    nearest: Mutex<FxHashMap<OsString, Option<PathBuf>>>,
}

impl Finder {
    pub fn load(&self, path: &Path) -> Result<Arc<Config>, String> {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        if !loaded.contains_key(path) {
            loaded.insert(path.to_owned(), Arc::new(Config::load(path)?));
        }
        Ok(Arc::clone(&loaded[path]))
    }

    /// The nearest configuration in `path`, if that is a folder, or above it.
    pub fn nearest(&self, path: &Path) -> Result<Option<Arc<Config>>, String> {
        let folder = path.parent().filter(|_| !path.is_dir()).unwrap_or(path);
        let mut nearest = self.nearest.lock().unwrap_or_else(PoisonError::into_inner);
        let found = nearest.entry(folder.into()).or_insert_with(|| search(path));
        found.as_ref().map(|file| self.load(file)).transpose()
    }
}

fn search(path: &Path) -> Option<PathBuf> {
    let file = locate(path).ancestors().map(|folder| folder.join(CONFIG_NAME)).find(|file| file.is_file())?;
    // The paths in it reach the reports, so they take the form that the user gave.
    let here = Path::new(".").canonicalize().ok().filter(|_| path.is_relative());
    Some(here.map_or(file.clone(), |here| relative_to(&here, &file)))
}
