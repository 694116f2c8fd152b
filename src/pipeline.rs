//! Takes one file from its bytes to its report.

use std::path::Path;
use std::sync::Arc;

use crate::compiled;
use crate::cost::Estimates;
use crate::front::{CompileError, Refusal};
use crate::lint::{self, Linter};
use crate::options::Options;
use crate::pairs::{Entry, Pairing};
use crate::report::{FileReport, Finding, Level, Remark, Status};
use crate::source::annotations::Annotations;
use crate::source::{Sources, Span};
use crate::timing::{Phase, measure};

/// Reads the shader at `path`, estimates its cost and runs the selected rules.
///
/// A file that cannot be read or compiled gives a report with [`Status::Failed`].
pub fn analyze(path: impl AsRef<Path>, options: &Options) -> FileReport {
    analyze_in_run(path.as_ref(), &options.for_new_run())
}

/// [`analyze`], reusing what was compiled for other files with a clone of these options.
pub(crate) fn analyze_in_run(path: &Path, options: &Options) -> FileReport {
    let (file, own) = (path.to_owned(), options.clone());
    let work = move || report(&file, &file.display().to_string(), &own);
    #[cfg(feature = "cli")]
    let outcome = crate::deadline::run(options.gpus().len(), work);
    #[cfg(not(feature = "cli"))]
    let outcome = crate::threads::on_large_stack(work);
    outcome
        .unwrap_or_else(|problem| refused(&path.display().to_string(), &Refusal::failed(problem), &Sources::default()))
}

fn report(path: &Path, name: &str, options: &Options) -> FileReport {
    let file = match compiled::load(path, options) {
        Ok(file) => file,
        Err(failure) => return refused(name, &failure.0, &failure.1).with_sources(&failure.1, options.lines),
    };
    let mut report = FileReport {
        inferred: file.inferred.clone(),
        remarks: remarks(&file.annotations, &file.sources),
        ..FileReport::new(name, Status::Analyzed).with_sources(&file.sources, options.lines)
    };
    let mut linter = Linter::new(&file, &options.selection);
    for entry in Entry::all(&file, &Arc::new(options.clone())) {
        let estimates = measure(Phase::Cost, || Estimates::new(&entry, &options.gpus()));
        report.findings.extend(measure(Phase::Rules, || linter.check(&Pairing::new(entry), &estimates)));
        report.costs.extend(estimates.into_costs(&file.sources, options.lines, &options.budgets));
    }
    report.remarks.extend(
        linter.idle_allows().map(|allow| {
            remark(&file.sources, allow.comment, format!("`allow({})` suppresses nothing here", allow.name))
        }),
    );
    report.sort_findings();
    report
}

fn refused(name: &str, refusal: &Refusal, sources: &Sources) -> FileReport {
    match refusal {
        Refusal::Skipped(reason) => {
            FileReport { reason: Some(reason.clone()), ..FileReport::new(name, Status::Skipped) }
        }
        Refusal::Failed(CompileError { message, span, help }) => {
            let mut finding = Finding {
                help: help.clone(),
                ..Finding::new("compile-error", Level::Error, message.clone(), name, sources, *span)
            };
            finding.notes.extend((finding.path != name).then(|| format!("while compiling {name}")));
            FileReport { findings: vec![finding], ..FileReport::new(name, Status::Failed) }
        }
    }
}

fn remarks(annotations: &Annotations, sources: &Sources) -> Vec<Remark> {
    let unknown_rules =
        annotations.allows.iter().filter_map(|allow| Some((allow.comment, lint::check_name(&allow.name).err()?)));
    let problems = annotations.problems.iter().cloned().chain(unknown_rules);
    problems.map(|(span, message)| remark(sources, span, message)).collect()
}

fn remark(sources: &Sources, span: Span, message: String) -> Remark {
    Remark { message, path: sources[span.file].path.clone(), line: sources[span.file].line(span.start) }
}
