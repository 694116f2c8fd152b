//! Saved costs, and what has changed since.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::paths::relative_to;
use crate::report::{Cost, FileReport, Finding, Level, Status, Unit};
use crate::source::Sources;
use crate::source::decode::decode;

const VERSION: u32 = 1;
/// Cycles are stored to this many parts of one, and smaller differences are ignored.
const RESOLUTION: f64 = 1e4;

/// The worst-case cycles of one variant of one entry point on one GPU.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// Relative to the baseline's folder, with forward slashes.
    pub path: String,
    pub entry: String,
    pub stage: String,
    pub variant: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub configuration: Option<String>,
    pub gpu: String,
    pub cycles: BTreeMap<Unit, f64>,
}

impl Entry {
    fn new(path: &str, cost: &Cost) -> Self {
        let rounded = |unit: Unit| Some((unit, (cost.worst_case().get(unit)? * RESOLUTION).round() / RESOLUTION));
        Self {
            path: path.to_owned(),
            entry: cost.entry.clone(),
            stage: cost.stage.to_owned(),
            variant: format!("{:?}", cost.variant).to_lowercase(),
            configuration: cost.configuration.clone(),
            gpu: cost.gpu.clone(),
            cycles: Unit::MAIN.into_iter().filter_map(rounded).collect(),
        }
    }

    fn key(&self) -> impl Ord + '_ {
        (&self.path, &self.entry, &self.stage, &self.variant, &self.configuration, &self.gpu)
    }

    pub fn bound(&self) -> f64 {
        self.cycles.values().copied().fold(0.0, f64::max)
    }
}

#[derive(Debug, Serialize)]
pub struct Change {
    pub before: Entry,
    pub after: Entry,
    /// Its bound has grown past the tolerance.
    pub fails: bool,
}

#[derive(Debug, Default, Serialize)]
pub struct Comparison {
    pub changed: Vec<Change>,
    pub new: Vec<Entry>,
    pub removed: Vec<Entry>,
    pub unchanged: usize,
}

/// A baseline file, which need not exist yet.
pub struct Baseline {
    file: PathBuf,
    folder: PathBuf,
}

impl Baseline {
    pub fn at(file: &Path) -> Self {
        let file = resolve(file);
        Self { folder: file.parent().unwrap_or(Path::new("/")).to_owned(), file }
    }

    /// Names a shader the same way from any working directory and on any system.
    fn relative(&self, path: &Path) -> String {
        let way = relative_to(&self.folder, &resolve(path));
        way.components().map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
    }

    fn entries(&self, report: &FileReport) -> Vec<Entry> {
        let path = self.relative(Path::new(&report.path));
        report.costs.iter().map(|cost| Entry::new(&path, cost)).collect()
    }

    /// Writes one sorted line for each cost. The old file stays whole until the new one is complete.
    pub fn save(&self, reports: &[FileReport]) -> Result<(), String> {
        let holds_other_data = std::fs::read(&self.file)
            .is_ok_and(|bytes| !bytes.is_empty() && !decode(&bytes).contains("\"shadelint_baseline\""));
        if holds_other_data {
            return Err(format!("{} exists and is not a baseline; delete it first to replace it", self.file.display()));
        }
        let mut entries: Vec<Entry> = reports.iter().flat_map(|report| self.entries(report)).collect();
        entries.sort_by(|a, b| a.key().cmp(&b.key()));
        let write = || -> std::io::Result<()> {
            let lines: Vec<String> = entries.iter().map(serde_json::to_string).collect::<Result<_, _>>()?;
            let mut builder = tempfile::Builder::new();
            #[cfg(unix)]
            builder.permissions(
                self.file
                    .metadata()
                    .map_or(std::os::unix::fs::PermissionsExt::from_mode(0o666), |old| old.permissions()),
            );
            let mut file = builder.tempfile_in(&self.folder)?;
            write!(file, "{{\"shadelint_baseline\": {VERSION}, \"costs\": [\n{}\n]}}\n", lines.join(",\n"))?;
            file.as_file().sync_all()?;
            file.persist(&self.file).map(drop).map_err(|error| error.error)
        };
        write().map_err(|error| format!("cannot write the baseline {}: {error}", self.file.display()))
    }

    pub fn load(&self) -> Result<Vec<Entry>, String> {
        #[derive(Deserialize)]
        struct Header {
            shadelint_baseline: u32,
        }
        #[derive(Deserialize)]
        struct Body {
            costs: Vec<Entry>,
        }
        let name = self.file.display();
        let text =
            decode(&std::fs::read(&self.file).map_err(|error| format!("cannot read the baseline {name}: {error}"))?);
        let damaged = |error: serde_json::Error| {
            format!("the baseline {name} is damaged: {error}; write it again with `--save-baseline`")
        };
        match serde_json::from_str::<Header>(&text).map_err(damaged)?.shadelint_baseline {
            VERSION => Ok(serde_json::from_str::<Body>(&text).map_err(damaged)?.costs),
            other => Err(format!("the baseline {name} has format version {other}, which needs a newer shadelint")),
        }
    }

    /// Compares `reports` with `saved`, and gives each shader that has grown too much an `over-budget` finding.
    pub fn compare(
        &self,
        saved: &[Entry],
        reports: &mut [FileReport],
        tolerance_percent: f64,
    ) -> Result<Comparison, String> {
        self.check_gpus(saved, reports)?;
        let mut comparison = Comparison::default();
        let current: Vec<Vec<Entry>> = reports.iter().map(|report| self.entries(report)).collect();
        let by_key: BTreeMap<_, &Entry> = saved.iter().map(|entry| (entry.key(), entry)).collect();
        for (report, entries) in reports.iter_mut().zip(&current) {
            for after in entries {
                match by_key.get(&after.key()) {
                    None => comparison.new.push(after.clone()),
                    Some(&before) if before.cycles == after.cycles => comparison.unchanged += 1,
                    Some(&before) => {
                        let fails =
                            after.bound() > before.bound() * (1.0 + tolerance_percent / 100.0) + 0.5 / RESOLUTION;
                        report.findings.extend(fails.then(|| growth(&report.path, before, after, tolerance_percent)));
                        comparison.changed.push(Change { before: before.clone(), after: after.clone(), fails });
                    }
                }
            }
        }
        // A shader or GPU that this run did not look at has not been removed.
        let analysed = reports.iter().zip(&current).filter(|(report, _)| report.status != Status::Failed);
        let seen: BTreeMap<String, &Vec<Entry>> =
            analysed.map(|(report, entries)| (self.relative(Path::new(&report.path)), entries)).collect();
        let is_removed = |old: &&Entry| match seen.get(&old.path) {
            Some(now) => {
                now.iter().all(|entry| entry.key() != old.key())
                    && (now.is_empty() || now.iter().any(|entry| entry.gpu == old.gpu))
            }
            None => !self.folder.join(&old.path).exists(),
        };
        comparison.removed = saved.iter().filter(is_removed).cloned().collect();
        Ok(comparison)
    }

    /// With no GPU in common every shader would count as new, and the comparison could never fail.
    fn check_gpus(&self, saved: &[Entry], reports: &[FileReport]) -> Result<(), String> {
        let known: BTreeSet<&str> = saved.iter().map(|entry| entry.gpu.as_str()).collect();
        let selected: BTreeSet<&str> =
            reports.iter().flat_map(|report| &report.costs).map(|cost| cost.gpu.as_str()).collect();
        if known.is_empty() || selected.is_empty() || !known.is_disjoint(&selected) {
            return Ok(());
        }
        let names = Vec::from_iter(known).join(",");
        Err(format!(
            "the baseline {} has none of the selected GPUs; pass `--gpu {names}`, or save it again",
            self.file.display()
        ))
    }
}

fn growth(path: &str, before: &Entry, after: &Entry, tolerance_percent: f64) -> Finding {
    let (old, new) = (before.bound(), after.bound());
    let message = format!(
        "the bound on {} grew from {old:.2} to {new:.2} cycles, past the tolerance of {tolerance_percent}%",
        after.gpu
    );
    let mut finding = Finding::new("over-budget", Level::Error, message, path, &Sources::default(), None);
    finding.subject = Some(format!("entry point `{}`", after.entry));
    finding.help = Some("if that is intended, save the baseline again".to_owned());
    finding
}

/// An absolute path with links resolved, for a file that may not exist.
fn resolve(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let in_real_folder = || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    absolute.canonicalize().ok().or_else(in_real_folder).unwrap_or(absolute)
}
