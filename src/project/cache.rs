//! Keeps reports between runs.
//!
//! A report is filed under all that was settled before its analysis began: our own build, the working folder, the
//! file's path, the flags and the text of its configuration. It is stored with the trace of that analysis, and is used
//! again only if every question in the trace still gets the same answer. So whatever an analysis depends on must go
//! through `Files`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use borsh::{BorshDeserialize, BorshSerialize};
use rustc_hash::FxHashMap;

use super::files::{digest, program_stamp};
use super::paths::Locator;
use super::shelves::Shelves;
use super::trace::{Digest, Probe, ProbeKind};
use super::{Project, Target};
use crate::report::FileReport;

pub struct Cache {
    folder: PathBuf,
    shelves: Shelves,
    locator: Locator,
    /// Of what all files of the run share.
    run: Digest,
    /// Many reports ask the same questions.
    answers: Mutex<FxHashMap<Probe, Option<Digest>>>,
}

#[derive(BorshSerialize, BorshDeserialize)]
struct Entry {
    answers: Vec<(Probe, Digest)>,
    report: FileReport,
}

/// `SHADELINT_CACHE_DIR`, or else a folder in the one that the system keeps for caches.
#[cfg(feature = "cli")]
pub fn users_cache_folder() -> Option<PathBuf> {
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let in_home = |name: &str| Some(std::env::home_dir()?.join(name));
    let caches = match std::env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => in_home("Library/Caches"),
        _ => variable("XDG_CACHE_HOME").filter(|folder| folder.is_absolute()).or_else(|| in_home(".cache")),
    };
    variable("SHADELINT_CACHE_DIR").or_else(|| Some(caches?.join("shadelint")))
}

impl Cache {
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn entry(&self, target: &Target) -> Option<Entry> {
        borsh::from_slice(&self.shelves.get(self.key(target))?).ok()
    }

    fn key(&self, Target { path, walked, config, .. }: &Target) -> Digest {
        let config = config.as_ref().map(|config| (&config.path, &config.root, config.digest));
        digest(&(self.run, path.as_os_str(), self.locator.file(path), walked, config))
    }
}

impl Project {
    /// Keeps reports in `folder`. Without a way to tell this build from another, it keeps none.
    pub fn with_cache(self, folder: Option<&Path>) -> Self {
        let cache = folder.and_then(|folder| {
            let build = (env!("CARGO_PKG_VERSION"), program_stamp(&std::env::current_exe().ok()?)?);
            let run = digest(&(build, std::env::current_dir().ok()?, format!("{:?}", self.flags)));
            let (shelves, locator) = (Shelves::new(folder), Locator::default());
            Some(Cache { folder: folder.to_owned(), shelves, locator, run, answers: Mutex::default() })
        });
        Self { cache: cache.map(Arc::new), ..self }
    }

    /// The report from an earlier run, if it still holds. `target` must be as this project made it.
    pub fn recall(&self, target: &Target) -> Option<FileReport> {
        let cache = self.cache.as_ref()?;
        let Entry { answers, report } = cache.entry(target)?;
        let still_holds = |(probe, answer): &(Probe, Digest)| {
            let known = || cache.answers.lock().unwrap_or_else(PoisonError::into_inner);
            let asked = known().get(probe).copied();
            let now = asked.unwrap_or_else(|| self.files.answer_now(probe));
            if asked.is_none() {
                known().insert(probe.clone(), now);
            }
            now == Some(*answer)
        };
        if !answers.iter().all(still_holds) {
            return None;
        }
        self.files.record_answers(answers);
        Some(self.without_allowed(target, report))
    }

    /// The files that an earlier run read for the report, whether or not that still holds.
    pub(super) fn files_read_last_time(&self, target: &Target) -> Vec<PathBuf> {
        let Some(cache) = &self.cache else { return Vec::new() };
        let in_whole_run = Target { walked: Some(self.root_of(target)), ..target.clone() };
        let probes = [target, &in_whole_run]
            .into_iter()
            .filter_map(|target| cache.entry(target))
            .flat_map(|it| it.answers)
            .map(|it| it.0);
        probes.filter(|probe| probe.kind == ProbeKind::Content).map(|probe| probe.path).collect()
    }

    /// As `analyze`, and keeps the report for later runs. `target` must be as this project made it.
    pub fn analyze_and_keep(&self, target: &Target) -> FileReport {
        let Some(cache) = &self.cache else { return self.analyze(target) };
        let (mut report, trace) = self.traced(|project| project.analyze_variants(target));
        if let Some(answers) = trace.repeatable_answers() {
            let entry = Entry { answers, report };
            if let Ok(bytes) = borsh::to_vec(&entry) {
                cache.shelves.put(cache.key(target), &bytes);
            }
            report = entry.report;
        }
        self.files.depend_on(&Arc::new(trace));
        self.without_allowed(target, report)
    }
}
