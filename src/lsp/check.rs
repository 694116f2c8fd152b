//! One check of one open shader, and the files on disk that it rests on.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use lsp_types::Diagnostic;

use super::diagnostics;
use crate::project::{Project, Stamps, Target};
use crate::report::{FileReport, Finding, Level, Remark, Status};
use crate::source::{SourceFile, Sources};
use crate::support::deadline::{Cancellation, Limit};
use crate::support::paths::Shown as _;

/// A diagnostic, with the finding that it shows unless it is about an annotation or points to another file.
pub struct Shown {
    pub path: PathBuf,
    pub diagnostic: Diagnostic,
    pub finding: Option<Finding>,
}

/// The check that is running, by its document's URI. The thread that listens to the editor cancels it.
#[derive(Clone, Default)]
pub struct UnderWay(Arc<Mutex<Option<(String, Cancellation)>>>);

impl UnderWay {
    pub fn start(&self, uri: &str) -> Cancellation {
        let cancellation = Cancellation::default();
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((uri.to_owned(), cancellation.clone()));
        cancellation
    }

    pub fn cancel_check_of(&self, changed: &str) {
        if let Some((_, cancellation)) =
            self.0.lock().unwrap_or_else(PoisonError::into_inner).take_if(|(uri, _)| uri == changed)
        {
            cancellation.cancel();
        }
    }
}

pub struct Checked {
    pub path: PathBuf,
    pub source: SourceFile,
    /// As it was for this check. It holds the compiled shader too.
    pub project: Project,
    /// `None` if the configuration is wrong, or leaves the file out.
    pub target: Option<Target>,
    pub report: FileReport,
    pub shown: Vec<Shown>,
    pub stamps: Stamps,
}

impl Checked {
    /// `None` if it was cancelled.
    pub fn new(path: &Path, project: Project, cancellation: Cancellation) -> Option<Self> {
        let cancellable = project.with_limit(Limit { cancellation: cancellation.clone(), ..Limit::default() });
        let ((target, report), trace) = cancellable.traced(|project| check(path, project));
        if cancellation.is_cancelled() {
            return None;
        }
        let shown = diagnostics::of_report(path, &report, &project);
        let source = project.source(path);
        Some(Self { path: path.to_owned(), source, project, target, report, shown, stamps: trace.stamps() })
    }

    pub fn depends_on(&self, path: &Path) -> bool {
        self.stamps.contains(path)
    }
}

fn check(path: &Path, project: &Project) -> (Option<Target>, FileReport) {
    let name = path.shown();
    match project.target(path) {
        Ok(target) if target.is_left_out() => (None, FileReport::new(&name, Status::Skipped)),
        Ok(mut target) => {
            target.options.lines = true;
            let mut report = project.analyze(&target);
            if let Err(message) = project.drop_accepted(std::slice::from_mut(&mut report)) {
                report.remarks.push(Remark::new(name, 1, message));
            }
            (Some(target), report)
        }
        Err(problem) => {
            let finding = Finding::new("compile-error", Level::Error, problem, &name, &Sources::default(), None);
            (None, FileReport { findings: vec![finding], ..FileReport::new(&name, Status::Failed) })
        }
    }
}
