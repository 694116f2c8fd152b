//! Findings.

use std::ops::Range;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::Serialize;

use super::Unit;
use crate::source::edit::{Patch, Safety};
use crate::source::map::Place;
use crate::source::{Sources, Span};

/// Longer lines, as in minified shaders, are named but not shown.
const MAX_EXCERPT_LINE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, BorshSerialize, BorshDeserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// Does not compile, will render wrong, or is over budget.
    Error,
    /// A real cost with a remedy.
    Warning,
    /// Advice.
    Note,
}

impl Level {
    pub(crate) fn min_severity(self, other: Self) -> Self {
        if self as u8 >= other as u8 { self } else { other }
    }

    pub(crate) fn fails(self, denies_warnings: bool) -> bool {
        self == Self::Error || (denies_warnings && self == Self::Warning)
    }
}

impl std::fmt::Display for Level {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.pad(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// Lines and columns count characters from 1, and are `None` without source. The end column is one past the text.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
#[non_exhaustive]
pub struct Finding {
    #[borsh(deserialize_with = "crate::support::encoding::read_name")]
    pub rule: &'static str,
    pub level: Level,
    pub message: String,
    /// The shader, or the include that holds the place.
    pub path: String,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub end_line: Option<usize>,
    pub end_column: Option<usize>,
    /// The variable or function, where there is no source to point at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) subject: Option<String>,
    pub help: Option<String>,
    pub(crate) notes: Vec<String>,
    /// The GPUs that it holds for, if that is not all of those selected.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) gpus: Vec<String>,
    /// The configured variants that it appears in, if that is not all of them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) variants: Vec<String>,
    pub(crate) savings: Vec<Saving>,
    /// The findings of a file with the same number have one remedy, and each gives the savings of all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) remedy_group: Option<usize>,
    /// It advises a change to a header that would reach every shader which includes it.
    #[serde(skip)]
    pub(crate) binds_all_includers: bool,
    /// A header's compile error, which an earlier file's report has too. Text leaves it out.
    #[serde(skip)]
    pub(crate) is_repeat: bool,
    /// Shown as its safety: `safe` or `unsafe`.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "safety")]
    pub(crate) fix: Option<Patch>,
    #[serde(skip)]
    pub(crate) related: Vec<Related>,
    /// The lines of the place, and its bytes within them.
    #[serde(skip)]
    pub(crate) excerpt: Option<(String, Range<usize>)>,
}

fn safety<S: serde::Serializer>(fix: &Option<Patch>, serializer: S) -> Result<S::Ok, S::Error> {
    Serialize::serialize(&fix.as_ref().map(|fix| fix.safety), serializer)
}

/// What a finding's remedy takes off one unit, and off the busiest unit.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct Saving {
    pub gpu: String,
    pub unit: Unit,
    pub cycles: f64,
    pub bound_cycles: f64,
    pub bound_before: f64,
    /// As in [`Cost::validated`](super::Cost::validated).
    pub validated: bool,
}

impl Saving {
    /// The part of the bound that it takes off.
    pub fn share(&self) -> f64 {
        if self.bound_before > 0.0 { self.bound_cycles / self.bound_before } else { 0.0 }
    }
}

/// Another place that bears on a finding.
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Related {
    pub message: String,
    pub path: String,
    pub bytes: Range<usize>,
}

impl Related {
    pub fn new(message: &str, sources: &Sources, span: Span) -> Option<Self> {
        let Place { file, bytes } = sources.place(span)?;
        Some(Self { message: message.to_owned(), path: file.path.clone(), bytes })
    }
}

/// A problem with an annotation or the configuration, or a shader that was skipped. It fails nothing.
#[derive(Clone, Debug, PartialEq, Serialize, BorshSerialize, BorshDeserialize)]
pub struct Remark {
    pub message: String,
    pub path: String,
    pub line: usize,
    #[serde(skip)]
    pub is_skip: bool,
}

impl Remark {
    pub fn new(path: String, line: usize, message: String) -> Self {
        Self { message, path, line, is_skip: false }
    }

    pub fn at(place: &Place, message: String) -> Self {
        Self::new(place.file.path.clone(), place.line(), message)
    }

    /// Of a shader that was not read, in a file whose others were.
    pub fn skip(path: &str, line: usize, what_and_why: &str) -> Self {
        Self { is_skip: true, ..Self::new(path.to_owned(), line, format!("skipped {what_and_why}")) }
    }
}

impl Finding {
    /// The most that its remedy takes off the bound of any GPU, as a share of that.
    #[cfg(feature = "cli")]
    pub(crate) fn best_share(&self) -> f64 {
        self.savings.iter().map(Saving::share).fold(0.0, f64::max)
    }

    /// The safety of its fix, if it has one.
    pub(crate) fn safety(&self) -> Option<Safety> {
        self.fix.as_ref().map(|fix| fix.safety)
    }

    pub(crate) fn new(
        rule: &'static str,
        level: Level,
        message: String,
        path: &str,
        sources: &Sources,
        span: Option<Span>,
    ) -> Self {
        let place = span.and_then(|span| sources.place(span));
        let place = place.as_ref().map(|place| (place.file, &place.bytes));
        let excerpt = place.and_then(|(file, span)| {
            let (first, last) = (file.line_range(file.line(span.start))?, file.line_range(file.line(span.end))?);
            let lines = file.text.get(first.start..last.end)?;
            let is_short = lines.lines().all(|line| line.len() <= MAX_EXCERPT_LINE);
            is_short.then(|| (lines.to_owned(), span.start - first.start..span.end - first.start))
        });
        Self {
            rule,
            level,
            message,
            path: place.map_or(path, |(file, _)| &file.path).to_owned(),
            line: place.map(|(file, span)| file.line(span.start)),
            column: place.map(|(file, span)| file.column(span.start)),
            end_line: place.map(|(file, span)| file.line(span.end)),
            end_column: place.map(|(file, span)| file.column(span.end)),
            subject: None,
            help: None,
            notes: Vec::new(),
            gpus: Vec::new(),
            variants: Vec::new(),
            savings: Vec::new(),
            remedy_group: None,
            binds_all_includers: false,
            is_repeat: false,
            fix: None,
            related: Vec::new(),
            excerpt,
        }
    }
}
