//! Answers what an engine asks about the project around a file.

use std::cell::OnceCell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::paths::{in_form_of, locate};
use super::{Project, Target};
use crate::extract::{Remembered, Surroundings};

pub struct FileInProject<'a> {
    project: &'a Project,
    path: &'a Path,
    /// Each engine asks for it, and finding it takes a system call for each folder.
    located: OnceCell<PathBuf>,
}

impl<'a> FileInProject<'a> {
    pub fn new(project: &'a Project, path: &'a Path) -> Self {
        Self { project, path, located: OnceCell::new() }
    }
}

impl Surroundings for FileInProject<'_> {
    fn located(&self) -> PathBuf {
        self.located.get_or_init(|| locate(self.path)).clone()
    }

    fn in_users_form(&self, path: &Path) -> PathBuf {
        in_form_of(self.path, path)
    }

    fn exists(&self, path: &Path) -> bool {
        self.project.files.exists(path)
    }

    fn bytes(&self, path: &Path) -> Option<Vec<u8>> {
        // A pipe or a device might never end.
        self.project.files.is_file(path).then(|| self.project.files.bytes(path).ok())?
    }

    fn files_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.project.files.list(folder)
    }

    fn folders_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.project.files.subfolders(folder)
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        self.project.files.variable(name)
    }

    fn remember_any(
        &self,
        key: (&'static str, PathBuf),
        work_out: &dyn Fn(&dyn Surroundings) -> Remembered,
    ) -> Remembered {
        self.project.scans.engines.get(self.project, key, |project| work_out(&FileInProject::new(project, self.path)))
    }
}

impl Project {
    /// Such a file may have no `main`, and still be no header.
    pub(super) fn is_engines_shader(&self, path: &Path) -> bool {
        self.files.is_file(path) && self.target(path).is_ok_and(|target| self.has_engine_unit(&target))
    }

    fn has_engine_unit(&self, target: &Target) -> bool {
        self.extract(target).is_ok_and(|file| file.units.iter().any(|unit| unit.environment.engine.is_some()))
    }
}
