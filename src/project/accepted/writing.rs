//! `check --accept`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{FILE_NAME, Nearest, Record, VERSION, code_of, name_in, take};
use crate::project::paths::Real;
use crate::project::paths::{CONFIG_NAME, locate};
use crate::project::{Project, store};
use crate::report::{FileReport, Status};
use crate::support::paths::Shown;

const HEADING: &str =
    "# Findings that `shadelint check` does not report. `shadelint check --accept` writes this file.\n";

impl Project {
    /// Records the findings of `reports`, and returns the files that it wrote.
    ///
    /// If the run had all its rules, a checked file's old entries go. A new record is put beside the configuration,
    /// or else in the first of `homes` that holds the shader.
    pub fn accept(
        &self,
        reports: &[FileReport],
        homes: &[PathBuf],
        had_all_rules: bool,
    ) -> Result<Vec<PathBuf>, String> {
        let (mut nearest, mut by_folder) = (Nearest::new(&self.files), BTreeMap::<PathBuf, Vec<&FileReport>>::new());
        for report in reports.iter().filter(|report| report.status != Status::Skipped) {
            let known = [FILE_NAME, CONFIG_NAME].into_iter().flat_map(|name| nearest.folders_with(name, &report.path));
            let mut folders = known.chain(homes_of(&report.path, homes));
            let outside = || format!("cannot accept the findings of {}, which lies outside the project", report.path);
            let folder = folders.find(|folder| self.may_write(folder)).ok_or_else(outside)?;
            by_folder.entry(folder).or_default().push(report);
        }
        let mut written = Vec::new();
        for (folder, reports) in by_folder {
            let file = folder.join(FILE_NAME);
            let mut record = match self.files.is_file(&file) {
                true => Record::load(&file, &self.files)?,
                false => Record { version: VERSION, files: BTreeMap::new() },
            };
            record.files.retain(|name, _| self.files.exists(&folder.join(name)));
            for report in reports.iter().filter(|_| had_all_rules) {
                record.files.remove(&name_in(&folder, &report.path));
            }
            for report in reports {
                add_findings(&mut record, &folder, report);
            }
            record.save(&file)?;
            written.push(file);
        }
        Ok(written)
    }
}

impl Record {
    fn save(&self, file: &Path) -> Result<(), String> {
        let unwritable = |problem: &dyn std::fmt::Display| format!("cannot write {}: {problem}", file.shown());
        let text = toml::to_string_pretty(self).map_err(|error| unwritable(&error))?;
        store::save(file, format!("{HEADING}{text}").as_bytes()).map_err(|error| unwritable(&error))
    }
}

/// Adds what the record does not yet excuse.
fn add_findings(record: &mut Record, folder: &Path, report: &FileReport) {
    let mut unspent = FxHashMap::<(String, &str), Vec<String>>::default();
    for finding in &report.findings {
        let (name, code) = (name_in(folder, &finding.path), code_of(finding));
        let entries = record.files.entry(name.clone()).or_default().entry(finding.rule.to_owned()).or_default();
        if !take(unspent.entry((name, finding.rule)).or_insert_with(|| entries.clone()), &code) {
            entries.insert(entries.partition_point(|known| *known < code), code);
        }
    }
}

/// Those of `homes` that hold the file, or a link that leads to it, and then the file's own folder.
fn homes_of(path: &str, homes: &[PathBuf]) -> Vec<PathBuf> {
    let file = locate(Path::new(path));
    let as_written = |path: &Path| std::path::absolute(path).unwrap_or_default();
    let holds_file = |home: &&PathBuf| {
        let is_above = file.starts_with(locate(home))
            || (!path.contains("..") && as_written(path.as_ref()).starts_with(as_written(home)));
        home.is_dir() && is_above
    };
    let holders = homes.iter().filter(holds_file).filter_map(|home| home.real().ok());
    holders.chain(file.parent().map(Path::to_owned)).collect()
}
