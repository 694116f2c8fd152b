//! What belongs to the user's project. A link or an include can lead out of it, in a checkout that someone else wrote.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use super::paths::{CONFIG_NAME, Real, locate};
use super::{Project, Target};
use crate::extract::hosts::{Host, looks_like_shader_code};
use crate::front::{CompileError, Failure, Refusal};
use crate::report::FileReport;
use crate::source::{Language, SourceFile};

/// The real paths of the files and folders that a run may write to.
#[derive(Debug)]
pub struct Writable(BTreeSet<PathBuf>);

impl Project {
    /// Writes only to `named`, and in their projects. Git lists `changed` files, so a link among those is not the
    /// user's choice.
    pub fn writing_within(self, named: &[PathBuf], are_changed_files: bool) -> Self {
        let is_below_here =
            |path: &Path| path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        let (mut allowed, mut folders) = (BTreeSet::new(), BTreeSet::new());
        for path in named {
            if are_changed_files && is_below_here(path) {
                folders.insert(PathBuf::from("."));
            } else {
                allowed.extend(path.real().ok().filter(|_| !are_changed_files));
                folders.insert(Path::new(".").join(if path.is_dir() { path } else { path.parent().unwrap_or(path) }));
            }
        }
        for folder in folders {
            allowed.insert(self.root(&folder, Some(&locate(&folder))));
            allowed.extend(self.configured_folder(&folder));
        }
        Self { writable: Some(Writable(allowed).into()), ..self }
    }

    fn configured_folder(&self, path: &Path) -> Option<PathBuf> {
        locate(path).ancestors().find(|folder| self.files.is_file(&folder.join(CONFIG_NAME))).map(Path::to_owned)
    }

    pub fn may_write(&self, path: &Path) -> bool {
        let real = path.real().unwrap_or_else(|_| locate(path));
        self.writable.as_ref().is_none_or(|allowed| real.ancestors().any(|place| allowed.0.contains(place)))
    }

    /// Whether a report on `target` may show the text of the file at `path`.
    fn may_quote(&self, target: &Target, path: &Path, is_shader_code: impl FnOnce() -> bool) -> bool {
        let Some(real) = self.files.real_path(path) else { return true };
        if (Language::from_path(&real).is_some() && Host::of(&real).is_none()) || is_shader_code() {
            return true;
        }
        // A configuration is a part of the checkout, so the folders that it names do not count.
        let flags = self.flags.include_dirs.iter().chain(&self.flags.compile.prelude);
        let root = self.root(target.walked.as_deref().unwrap_or(&target.path), target.walked.as_deref());
        let named = flags.chain(&target.walked).filter_map(|place| self.files.real_path(place));
        named.chain([root]).any(|place| real.starts_with(place))
    }

    /// Takes out the text of the files that may not be quoted.
    pub(super) fn withhold_sources(&self, target: &Target, report: &mut FileReport) {
        for source in report.sources.iter_mut().filter(|source| source.text.is_some()) {
            let path = Path::new(&source.path);
            if !self.may_quote(target, path, || looks_like_shader_code(&self.source(path))) {
                source.text = None;
            }
        }
    }

    /// An error may quote any file of the shader, through its macros too.
    pub(super) fn withhold_errors(&self, target: &Target, failure: Failure) -> Failure {
        let is_private =
            |file: &&SourceFile| !self.may_quote(target, Path::new(&file.path), || looks_like_shader_code(file));
        let files = || failure.sources.iter().map(|(_, file)| file.edited_file());
        let private: Vec<&SourceFile> = files().filter(is_private).collect();
        let tells_of = |file: &SourceFile, text: &str| {
            let is_public = |word: &str| {
                files().any(|other| private.iter().all(|it| it.path != other.path) && other.text.contains(word))
            };
            let quoted = text.split('`').skip(1).step_by(2).chain(text.strip_prefix("#error"));
            let mut words = quoted.flat_map(|quote| quote.split(|it: char| !it.is_alphanumeric() && it != '_'));
            text.contains(&file.path) || words.any(|word| file.text.contains(word) && !is_public(word))
        };
        let comes_from = |file: &SourceFile, error: &CompileError| {
            error.span.is_some_and(|span| failure.sources.edited_file(span.file).path == file.path)
                || tells_of(file, &error.message)
        };
        let is_behind = |file: &&&SourceFile| match &failure.refusal {
            Refusal::Failed(first) => [first].into_iter().chain(&failure.further_errors).any(|it| comes_from(file, it)),
            Refusal::Skipped(reason) => tells_of(file, reason),
            Refusal::Header(_) => false,
        };
        let Some(file) = private.iter().find(is_behind) else { return failure };
        let reason = format!(
            "an error comes from {}, which is not shown, since it lies outside the project and is not plainly shader \
             code; to see it, name its folder with `-I`",
            file.path
        );
        match failure.refusal {
            Refusal::Skipped(_) => Refusal::Skipped(reason).into(),
            _ => Refusal::failed(reason).into(),
        }
    }
}
