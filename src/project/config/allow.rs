//! `[[allow]]`: findings that the user allows, by file and by the name of a variable or function.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use globset::GlobMatcher;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use toml::Spanned;

use super::globs::{Globs, name_pattern};
use super::problem::{Checked, Problem, position};
use crate::lint::{self, Selection};
use crate::project::files::Files;
use crate::project::paths::locate;
use crate::report::{FileReport, Finding, Remark};
use crate::source::SourceFile;
use crate::support::paths::{Shown, relative_to};
use crate::syntax::tokens::Syntax;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table with `rules`")]
pub struct AllowTable {
    rules: Vec<Spanned<String>>,
    #[serde(default)]
    files: Vec<Spanned<String>>,
    #[serde(default)]
    names: Vec<Spanned<String>>,
    /// For the reader of the file.
    #[serde(rename = "reason")]
    _reason: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Allow {
    stated: Arc<Stated>,
    root: PathBuf,
    covers_shader: bool,
}

#[derive(Debug)]
struct Stated {
    rules: Vec<String>,
    files: Globs,
    names: Vec<GlobMatcher>,
    line: usize,
    is_used: AtomicBool,
}

impl Allow {
    pub(super) fn check(table: &Spanned<AllowTable>, text: &str) -> Checked<Self> {
        let AllowTable { rules, files, names, .. } = table.get_ref();
        rules.iter().try_for_each(|rule| lint::check_name(rule.get_ref()).map_err(|error| Problem::at(rule, error)))?;
        let stated = Stated {
            rules: rules.iter().map(|rule| rule.get_ref().clone()).collect(),
            files: Globs::or_all(files)?,
            names: names.iter().map(name_pattern).collect::<Checked<_>>()?,
            line: position(text, table.span().start).0,
            is_used: AtomicBool::new(false),
        };
        Ok(Self { stated: Arc::new(stated), root: PathBuf::new(), covers_shader: false })
    }

    pub(super) fn for_shader(&self, root: &Path, name: &Path) -> Self {
        Self { stated: Arc::clone(&self.stated), root: root.to_owned(), covers_shader: self.stated.files.matches(name) }
    }

    /// A remark, if its rules ran and it has suppressed nothing so far.
    pub fn if_idle(&self, config: &Path, selection: &Selection) -> Option<Remark> {
        let Stated { rules, line, is_used, .. } = &*self.stated;
        let is_idle = !is_used.load(Ordering::Relaxed) && rules.iter().all(|name| selection.runs_all(name));
        let message = || format!("this `[[allow]]` of {} suppresses nothing", rules.join(", "));
        is_idle.then(|| Remark::new(config.shown(), *line, message()))
    }

    fn covers(&self, finding: &Finding, texts: &mut Texts) -> bool {
        let Stated { rules, files: globs, names, .. } = &*self.stated;
        let is_listed = |name: &str| [finding.rule, group_of(finding.rule), "all"].contains(&name);
        let is_named = |name: &String| {
            let member = name.rsplit('.').next().unwrap_or(name);
            names.iter().any(|pattern| pattern.is_match(name) || pattern.is_match(member))
        };
        rules.iter().any(|name| is_listed(name))
            && (self.covers_shader || globs.matches(&relative_to(&self.root, &locate(Path::new(&finding.path)))))
            && (names.is_empty() || names_of(finding, texts).iter().any(is_named))
    }
}

fn group_of(id: &str) -> &'static str {
    lint::all_rules().find(|rule| rule.id == id).map_or("", |rule| rule.group)
}

/// Reads each file once.
struct Texts<'a> {
    files: &'a Files,
    read: FxHashMap<String, Option<SourceFile>>,
}

pub fn apply(allows: &[Allow], files: &Files, report: &mut FileReport) {
    let mut texts = Texts { files, read: FxHashMap::default() };
    for findings in [&mut report.findings, &mut report.hints] {
        findings.retain(|finding| {
            let covering =
                allows.iter().filter(|allow| finding.rule != "compile-error" && allow.covers(finding, &mut texts));
            covering.inspect(|allow| allow.stated.is_used.store(true, Ordering::Relaxed)).count() == 0
        });
    }
}

/// The names that a finding quotes, the text that it underlines and the function that it is in.
fn names_of(finding: &Finding, texts: &mut Texts) -> Vec<String> {
    let quoted = finding.subject.iter().chain([&finding.message]).flat_map(|text| text.split('`').skip(1).step_by(2));
    let underlined = finding.excerpt.as_ref().and_then(|(lines, range)| lines.get(range.clone()));
    let function = finding.line.zip(finding.column).and_then(|(line, column)| {
        let file = texts
            .read
            .entry(finding.path.clone())
            .or_insert_with(|| {
                let path = Path::new(&finding.path);
                texts.files.source(path, Syntax::of_file(path)).ok()
            })
            .as_ref()?;
        file.function_at(file.line_range(line)?.start + column - 1)
    });
    quoted.chain(underlined).chain(function).map(str::to_owned).collect()
}
