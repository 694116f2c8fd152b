//! One check of one open shader, and the files on disk that it rests on.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use lsp_types::Diagnostic;

use super::diagnostics;
use crate::config::Finder;
use crate::front::files::{read_source, syntax_of};
use crate::options::Options;
use crate::paths::{CONFIG_NAME, locate};
use crate::report::{FileReport, Finding, Level, Status};
use crate::source::{SourceFile, Sources};
use crate::targets::Targets;
use crate::variants;

/// What the command line says.
pub struct Settings {
    pub flags: Options,
    pub config: Option<PathBuf>,
}

/// A diagnostic, with the finding that it shows unless it is about an annotation or points to another file.
pub struct Shown {
    pub path: PathBuf,
    pub diagnostic: Diagnostic,
    pub finding: Option<Finding>,
}

pub struct Checked {
    pub path: PathBuf,
    pub source: SourceFile,
    /// They hold the compiled shader too.
    pub options: Options,
    pub report: FileReport,
    pub shown: Vec<Shown>,
    stamps: BTreeMap<PathBuf, Stamp>,
}

/// The length and time of a file or folder, if it exists.
type Stamp = Option<(u64, SystemTime)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

pub fn source(path: &Path, options: &Options) -> SourceFile {
    let syntax = syntax_of(path);
    read_source(path, syntax, options).unwrap_or_else(|_| SourceFile::new(String::new(), String::new(), syntax))
}

impl Checked {
    pub fn new(path: &Path, settings: &Settings, unsaved: BTreeMap<PathBuf, Arc<[u8]>>) -> Self {
        let mut flags = settings.flags.for_new_run();
        (flags.unsaved, flags.lines) = (unsaved, true);
        // A new file in a folder may be the partner, or the include that was missing.
        let configs = path.ancestors().skip(1).map(|folder| folder.join(CONFIG_NAME)).chain(settings.config.clone());
        let mut stamps: BTreeMap<PathBuf, Stamp> =
            configs.chain(path.parent().map(Path::to_owned)).map(|path| (path.clone(), stamp(&path))).collect();
        let name = path.display().to_string();
        let (report, options) = match configure(path, settings, &flags) {
            Ok(Some(options)) => (variants::analyze(path, &options), options),
            Ok(None) => (FileReport::new(&name, Status::Skipped), flags),
            Err(problem) => {
                let finding = Finding::new("compile-error", Level::Error, problem, &name, &Sources::default(), None);
                (FileReport { findings: vec![finding], ..FileReport::new(&name, Status::Failed) }, flags)
            }
        };
        let read = report.sources.iter().map(|source| PathBuf::from(&source.path));
        for path in read.chain(options.shared.compiled.files_read()).chain(options.include_dirs.iter().cloned()) {
            stamps.insert(locate(&path), stamp(&path));
        }
        let shown = diagnostics::of_report(path, &report, &options);
        Self { path: path.to_owned(), source: source(path, &options), options, report, shown, stamps }
    }

    pub fn depends_on(&self, path: &Path) -> bool {
        self.stamps.contains_key(path)
    }

    /// Whether the disk has changed under it. The editor's text counts for a file that is open.
    pub fn is_outdated(&self) -> bool {
        self.stamps.iter().any(|(path, known)| !self.options.unsaved.contains_key(path) && stamp(path) != *known)
    }
}

/// `None` for a file that is excluded, or is a prelude.
fn configure(path: &Path, settings: &Settings, flags: &Options) -> Result<Option<Options>, String> {
    let targets = Targets { flags, config: settings.config.as_deref(), finder: &Finder::default() };
    let (config, options) = (targets.config_for(path)?, targets.options_for(path)?);
    let is_prelude = options.prelude.as_deref().is_some_and(|prelude| locate(prelude) == path);
    Ok((!is_prelude && !config.is_some_and(|config| config.excludes(path))).then_some(options))
}
