//! The findings that a project has accepted, so that a check reports only new ones.
//!
//! A finding is known by its file, its rule and the code of its line. It stays accepted when the line moves or is
//! indented anew, and comes back when the line is edited or copied.

#[cfg(feature = "cli")]
mod writing;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Project;
use super::files::Files;
use super::paths::{Locator, locate};
use crate::report::{FileReport, Finding};
use crate::source::decode::decode;
use crate::support::paths::{Shown, relative_to};

const FILE_NAME: &str = "shadelint-accepted.toml";
const VERSION: u32 = 1;
const MAX_BYTES: usize = 64 << 20;
/// Of a line's code, to keep the file small.
const MAX_CHARACTERS: usize = 120;

/// For each rule, the code of each accepted finding.
type ByRule = BTreeMap<String, Vec<String>>;

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    /// By the path from the record's folder, with forward slashes.
    #[serde(default)]
    files: BTreeMap<String, ByRule>,
}

impl Record {
    fn load(file: &Path, files: &Files) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let unreadable = |problem: &dyn std::fmt::Display| format!("cannot read {}: {problem}", file.shown());
        let bytes = files.read(MAX_BYTES, file).map_err(|error| unreadable(&error))?;
        let text = decode(&bytes);
        match toml::from_str(&text).map_err(|error| unreadable(&error))? {
            Versioned { version: VERSION } => toml::from_str(&text).map_err(|error| unreadable(&error)),
            Versioned { version } => {
                Err(unreadable(&format!("it has version {version}; this shadelint reads {VERSION}")))
            }
        }
    }

    /// Each entry excuses one finding of the report.
    fn excuse(&self, report: &mut FileReport, folder: &Path) {
        let entries_of = |(name, rule): &(String, &str)| {
            self.files.get(name).and_then(|by_rule| by_rule.get(*rule)).cloned().unwrap_or_default()
        };
        let (mut unspent, found) = (FxHashMap::default(), report.findings.len());
        report.findings.retain(|finding| {
            let entries = unspent.entry((name_in(folder, &finding.path), finding.rule)).or_insert_with_key(entries_of);
            !take(entries, &code_of(finding))
        });
        report.accepted = found - report.findings.len();
    }
}

impl Project {
    /// Takes the accepted findings out of `reports`. Each file answers to the nearest record above it.
    pub fn drop_accepted(&self, reports: &mut [FileReport]) -> Result<(), String> {
        let (mut nearest, mut records) = (Nearest::new(&self.files), FxHashMap::<PathBuf, Record>::default());
        for report in reports.iter_mut().filter(|report| !report.findings.is_empty()) {
            let Some(folder) = nearest.folders_with(FILE_NAME, &report.path).into_iter().next() else { continue };
            if !records.contains_key(&folder) {
                records.insert(folder.clone(), Record::load(&folder.join(FILE_NAME), &self.files)?);
            }
            records[&folder].excuse(report, &folder);
        }
        Ok(())
    }
}

fn take(entries: &mut Vec<String>, code: &str) -> bool {
    // Releases differ in the code pages that they tell apart, so a comment in one may have been stored as other letters.
    let is_decoded_anew = |entry: &String| before_non_ascii(entry).is_some_and(|it| Some(it) == before_non_ascii(code));
    let found = entries.iter().position(|entry| entry == code).or_else(|| entries.iter().position(is_decoded_anew));
    found.map(|index| entries.swap_remove(index)).is_some()
}

fn before_non_ascii(code: &str) -> Option<&str> {
    code.find(|letter: char| !letter.is_ascii()).map(|end| &code[..end])
}

/// The first line of the finding, with its spacing evened out. Without one, what the finding says.
fn code_of(finding: &Finding) -> String {
    let line = finding.excerpt.as_ref().and_then(|(lines, _)| lines.lines().next());
    let text = match line {
        // Its line is the entry point, which would excuse any further growth.
        Some(line) if finding.rule != "over-budget" => line,
        _ => &finding.message,
    };
    text.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(MAX_CHARACTERS).collect()
}

fn name_in(folder: &Path, path: &str) -> String {
    relative_to(folder, &locate(Path::new(path))).shown()
}

/// Searches upwards once from each folder.
struct Nearest<'a> {
    files: &'a Files,
    locator: Locator,
    found: FxHashMap<(&'static str, PathBuf), Option<PathBuf>>,
}

impl<'a> Nearest<'a> {
    fn new(files: &'a Files) -> Self {
        Self { files, locator: Locator::default(), found: FxHashMap::default() }
    }

    /// The nearest above the shader, and then the nearest above a link that the shader was reached through.
    fn folders_with(&mut self, name: &'static str, shader: &str) -> Vec<PathBuf> {
        let as_written = std::path::absolute(shader).ok().filter(|_| !shader.contains(".."));
        let has_file = |folder: &&Path| self.files.is_file(&folder.join(name));
        let search = |(_, start): &(&str, PathBuf)| start.ancestors().find(has_file).map(locate);
        let files = [self.locator.file(Path::new(shader))].into_iter().chain(as_written);
        files
            .filter_map(|file| self.found.entry((name, file.parent()?.to_owned())).or_insert_with_key(search).clone())
            .collect()
    }
}
