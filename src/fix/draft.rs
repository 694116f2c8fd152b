//! A project with edits that are not yet saved.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::Document;
use crate::project::Project;
use crate::source::edit::Replacement;

pub const OUTSIDE_PROJECT: &str = "it lies outside the project; name it to have it edited";

#[derive(Clone)]
pub struct Draft {
    project: Project,
    files: BTreeMap<PathBuf, Fixed>,
}

/// One file of a draft.
#[derive(Clone)]
pub struct Fixed {
    pub path: PathBuf,
    /// How many findings its edits mend.
    pub count: usize,
    pub(super) original: Arc<Document>,
    pub(super) edited: Arc<Document>,
}

impl Fixed {
    pub fn save(&self) -> io::Result<()> {
        self.edited.replace(&self.path, &self.original)
    }
}

impl Draft {
    pub fn new(project: &Project) -> Self {
        Self { project: project.clone(), files: BTreeMap::new() }
    }

    /// It reads the edited text in place of each file.
    pub fn project(&self) -> &Project {
        &self.project
    }

    /// The file at `path` with these edits of its present text, which mend `count` findings. They are in order, and
    /// apart from one another.
    pub fn edit(&self, path: &Path, replacements: &[Replacement], count: usize) -> io::Result<Fixed> {
        let known = match self.files.get(path) {
            Some(known) => known.clone(),
            None if !self.project.may_write(path) => return Err(io::Error::other(OUTSIDE_PROJECT)),
            None => {
                let original = Arc::new(Document::new(self.project.bytes(path)?)?);
                Fixed { path: path.to_owned(), count: 0, edited: Arc::clone(&original), original }
            }
        };
        let edited =
            known.edited.edited(replacements).ok_or_else(|| io::Error::other("an edit does not fit its text"))?;
        Ok(Fixed { edited: Arc::new(edited), count: known.count + count, ..known })
    }

    pub fn with(&self, edited: impl IntoIterator<Item = Fixed>) -> Self {
        let (mut files, mut unsaved) = (self.files.clone(), Vec::new());
        for file in edited {
            unsaved.push((crate::project::paths::locate(&file.path), file.edited.bytes().into()));
            files.insert(file.path.clone(), file);
        }
        Self { project: self.project.with_unsaved(unsaved.into_iter().collect()), files }
    }

    /// The files that differ from what is saved.
    pub fn into_files(self) -> Vec<Fixed> {
        self.files.into_values().filter(|file| file.edited != file.original).collect()
    }
}
