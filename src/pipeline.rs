//! Takes one file from its bytes to its report.

use std::path::Path;
use std::sync::Arc;

use crate::compiled;
use crate::cost::Estimates;
use crate::front::{self, CompileError, Context, Language, Refusal};
use crate::ir::{Shader, passes};
use crate::lint::{self, Linter};
use crate::options::Options;
use crate::pairs::{Entry, Pairing};
use crate::report::{FileReport, Finding, Level, Remark, Status};
use crate::source::annotations::Annotations;
use crate::source::{Sources, Span};

/// glslang and the passes recurse as deep as a shader nests. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Reads the shader at `path`, estimates its cost and runs the selected rules.
///
/// A file that cannot be read or compiled gives a report with [`Status::Failed`].
pub fn analyze(path: impl AsRef<Path>, options: &Options) -> FileReport {
    analyze_in_run(path.as_ref(), &options.for_new_run())
}

/// [`analyze`], reusing what was compiled for other files with a clone of these options.
pub(crate) fn analyze_in_run(path: &Path, options: &Options) -> FileReport {
    let (file, own) = (path.to_owned(), options.clone());
    let work = move || on_large_stack(|| report(&file, &file.display().to_string(), &own));
    #[cfg(feature = "cli")]
    let work = || crate::deadline::run(options.gpus().len(), work)?;
    work()
        .unwrap_or_else(|problem| refused(&path.display().to_string(), &Refusal::failed(problem), &Sources::default()))
}

/// Runs `work` on a thread of its own, which also keeps a fault of ours to the one file.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| format!("cannot start a thread: {error}"))?;
        thread.join().map_err(|_| "shadelint failed on this file, which is a bug in shadelint".to_owned())
    })
}

/// The optimised IR of each entry point.
pub(crate) fn compile(
    path: &Path,
    options: &Options,
    context: &mut Context,
) -> Result<(Language, Vec<Shader>), Refusal> {
    let bytes = front::files::read(path, options)?;
    let language = Language::detect(path, &bytes);
    let mut shaders = front::read(language, path, &bytes, options, context)?;
    let annotations = Annotations::read(&context.sources);
    shaders.iter_mut().for_each(|shader| crate::declare::mark_assignments(shader, &annotations));
    shaders.iter_mut().for_each(passes::optimize);
    Ok((language, shaders))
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
        let estimates = Estimates::new(&entry, &options.gpus());
        report.findings.extend(linter.check(&Pairing::new(entry), &estimates));
        report.costs.extend(estimates.into_costs(&file.sources, options.lines, &options.budgets));
    }
    report.remarks.extend(
        linter.idle_allows().map(|allow| {
            remark(&file.sources, allow.comment, format!("`allow({})` suppresses nothing here", allow.name))
        }),
    );
    report
        .findings
        .sort_by_cached_key(|finding| (finding.path != name, finding.path.clone(), finding.line, finding.column));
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
