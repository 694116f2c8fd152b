//! What an analysis gives back. The field names here are the JSON keys.

mod cost;
mod finding;
pub mod words;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::Serialize;

pub use cost::{
    Cost, Cycles, DeviceTime, FunctionCost, LineCost, LoopCost, Properties, Unit, Unmodelled, Variant, Workload,
};
pub use finding::{Finding, Level, Related, Remark, Saving};

use crate::source::{Origin, Sources};

/// The result for one file.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
#[non_exhaustive]
pub struct FileReport {
    pub path: String,
    pub status: Status,
    /// Why the file was skipped.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// It holds a shader that was not read. A header holds none.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) unread: bool,
    /// What was assumed because neither the file nor the options said.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) inferred: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) remarks: Vec<Remark>,
    pub findings: Vec<Finding>,
    /// What a rule could judge if the user stated more. A hint fails nothing.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) hints: Vec<Finding>,
    /// Findings that dropped to notes, and were not asked for.
    #[serde(skip)]
    pub(crate) hidden_notes: usize,
    /// Findings that are left out because the project has accepted them.
    #[serde(skip_serializing_if = "is_zero")]
    pub(crate) accepted: usize,
    /// One for each entry point, GPU and variant.
    pub costs: Vec<Cost>,
    /// The shader's own source, its prelude and its includes.
    #[serde(skip)]
    pub(crate) sources: Vec<SourceRead>,
    #[serde(skip)]
    pub(crate) context: Recovered,
}

/// What a file's shaders lacked, for the summary of a run and for `init`.
#[derive(Clone, Debug, Default, BorshSerialize, BorshDeserialize)]
pub struct Recovered {
    /// The files that gave definitions.
    pub sources: Vec<String>,
    /// Each `NAME=VALUE` that was supplied, and whether it is a guess or a stand-in.
    pub defines: Vec<(String, bool)>,
    pub has_stand_ins: bool,
    /// The names that nothing could supply.
    pub missing: Vec<String>,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct SourceRead {
    pub path: String,
    /// Kept only for a report by line.
    pub text: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, BorshSerialize, BorshDeserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    Analyzed,
    /// A header, or a shader that shadelint cannot read.
    Skipped,
    /// It has a `compile-error` finding.
    Failed,
}

impl FileReport {
    pub(crate) fn new(path: &str, status: Status) -> Self {
        Self {
            path: path.to_owned(),
            status,
            reason: None,
            unread: false,
            inferred: Vec::new(),
            context: Recovered::default(),
            remarks: Vec::new(),
            findings: Vec::new(),
            hints: Vec::new(),
            hidden_notes: 0,
            accepted: 0,
            costs: Vec::new(),
            sources: Vec::new(),
        }
    }

    /// Each shader that was not read, or the whole file, with the reason.
    pub(crate) fn skips(&self) -> Vec<Remark> {
        match &self.reason {
            Some(reason) if self.unread => vec![Remark::skip(&self.path, 1, &format!("the file: {reason}"))],
            _ => self.remarks.iter().filter(|remark| remark.is_skip).cloned().collect(),
        }
    }

    /// By place, those in the shader itself first.
    pub(crate) fn sort_findings(&mut self) {
        self.findings.sort_by_cached_key(|finding| {
            (finding.path != self.path, finding.path.clone(), finding.line, finding.column)
        });
    }

    pub(crate) fn add_sources(&mut self, sources: &Sources, keeps_text: bool) {
        let own = sources.iter().filter(|(_, file)| !matches!(file.origin, Origin::Engine));
        for file in own.map(|(_, file)| file.edited_file()) {
            if self.sources.iter().all(|known| known.path != file.path) {
                self.sources.push(SourceRead { path: file.path.clone(), text: keeps_text.then(|| file.text.clone()) });
            }
        }
    }
}
