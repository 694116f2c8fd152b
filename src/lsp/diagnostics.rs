//! Turns a report into diagnostics.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Range};

use super::check::Shown;
use super::{places, uris};
use crate::project::Project;
use crate::project::paths::locate;
use crate::report::{FileReport, Finding, Level, words};
use crate::source::SourceFile;

/// Reads each file once.
struct Files<'a> {
    project: &'a Project,
    read: BTreeMap<PathBuf, SourceFile>,
}

impl Files<'_> {
    fn place(&mut self, name: impl AsRef<Path>, range: impl FnOnce(&SourceFile) -> Range) -> (PathBuf, Range) {
        let path = locate(name.as_ref());
        let range = range(self.read.entry(path.clone()).or_insert_with(|| self.project.source(&path)));
        (path, range)
    }
}

pub fn of_report(shader: &Path, report: &FileReport, project: &Project) -> Vec<Shown> {
    let (mut files, mut shown) = (Files { project, read: BTreeMap::new() }, Vec::new());
    for finding in &report.findings {
        let (path, range) = files.place(&finding.path, |file| places::of_finding(file, finding));
        let mut own = diagnostic(finding, range);
        for other in &finding.related {
            relate(&mut own, files.place(&other.path, |file| places::range(file, other.bytes.clone())), &other.message);
        }
        if path != shader {
            let (_, way_in) = files.place(shader, |file| line_that_leads_to(file, &path));
            relate(&mut own, (shader.to_owned(), way_in), "found with this shader");
            // An error elsewhere must not leave the shader looking well.
            if finding.level == Level::Error {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                let mut pointer = diagnostic(finding, way_in);
                pointer.message = format!("in {name}:{}: {}", range.start.line + 1, pointer.message);
                relate(&mut pointer, (path.clone(), range), &finding.message);
                shown.push(Shown { path: shader.to_owned(), diagnostic: pointer, finding: None });
            }
        }
        shown.push(Shown { path, diagnostic: own, finding: Some(finding.clone()) });
    }
    // A shader that is not read must not look as if it had no findings.
    let skips = report.skips();
    for remark in report.remarks.iter().filter(|remark| !remark.is_skip).chain(&skips) {
        let severity = if remark.is_skip { DiagnosticSeverity::WARNING } else { DiagnosticSeverity::INFORMATION };
        let (path, range) = files.place(&remark.path, |file| places::whole_line(file, remark.line as u32 - 1));
        let diagnostic = plain(range, severity, remark.message.clone());
        shown.push(Shown { path, diagnostic, finding: None });
    }
    shown
}

fn plain(range: Range, severity: DiagnosticSeverity, message: String) -> Diagnostic {
    Diagnostic { range, severity: Some(severity), source: Some("shadelint".to_owned()), message, ..Default::default() }
}

fn diagnostic(finding: &Finding, range: Range) -> Diagnostic {
    let severity = match finding.level {
        Level::Error => DiagnosticSeverity::ERROR,
        Level::Warning => DiagnosticSeverity::WARNING,
        Level::Note => DiagnosticSeverity::INFORMATION,
    };
    let code = Some(NumberOrString::String(finding.rule.to_owned()));
    Diagnostic { code, ..plain(range, severity, words::paragraph(finding)) }
}

fn relate(diagnostic: &mut Diagnostic, (path, range): (PathBuf, Range), message: &str) {
    let related =
        |uri| DiagnosticRelatedInformation { location: Location::new(uri, range), message: message.to_owned() };
    diagnostic.related_information.get_or_insert_default().extend(uris::of_path(&path).map(related));
}

/// The directive that names `other`, or else the first line.
fn line_that_leads_to(shader: &SourceFile, other: &Path) -> Range {
    let name = other.file_name().unwrap_or_default().to_string_lossy();
    let mut lines = shader.directives().map(|tokens| shader.line(shader.tokens[tokens.start].start) as u32 - 1);
    places::whole_line(shader, lines.find(|&index| places::line(shader, index).contains(&*name)).unwrap_or(0))
}
