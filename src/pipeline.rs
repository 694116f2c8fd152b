//! Takes one file from its bytes to its report.

use std::path::Path;

use crate::cost::Estimates;
use crate::declare;
use crate::front::{self, CompileError, Context, Language, Refusal};
use crate::ir::{Shader, passes};
use crate::lint::{self, Linter};
use crate::options::Options;
use crate::report::{FileReport, Finding, Level, Remark, Status};
use crate::source::annotations::Annotations;
use crate::source::{Sources, Span};

/// glslang and the passes recurse as deep as a shader nests. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Reads the shader at `path`, estimates its cost and runs the selected rules.
///
/// A file that cannot be read or compiled gives a report with [`Status::Failed`].
pub fn analyze(path: impl AsRef<Path>, options: &Options) -> FileReport {
    let path = path.as_ref();
    let name = path.display().to_string();
    on_large_stack(|| report(path, &name, options))
        .unwrap_or_else(|problem| refused(&name, Refusal::failed(problem), &Sources::default()))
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
    shaders.iter_mut().for_each(passes::optimize);
    Ok((language, shaders))
}

fn report(path: &Path, name: &str, options: &Options) -> FileReport {
    let mut context = Context::default();
    let (language, mut shaders) = match compile(path, options, &mut context) {
        Ok(compiled) => compiled,
        Err(refusal) => return refused(name, refusal, &context.sources).with_sources(&context.sources, options.lines),
    };
    let mut annotations = Annotations::read(&context.sources);
    annotations.pipeline.alpha_to_coverage |= options.facts.pipeline.alpha_to_coverage;
    annotations.pipeline.blend |= options.facts.pipeline.blend;
    shaders.iter_mut().for_each(|shader| declare::apply(shader, &annotations, &options.facts));
    let mut report = FileReport {
        inferred: context.inferred,
        remarks: remarks(&annotations, &context.sources),
        ..FileReport::new(name, Status::Analyzed).with_sources(&context.sources, options.lines)
    };
    let mut linter = Linter::new(name, language, &context.sources, &annotations, &options.selection);
    for shader in &shaders {
        let estimates = Estimates::new(shader, &options.gpus());
        report.findings.extend(linter.check(shader, &estimates, &options.budgets));
        report.costs.extend(estimates.into_costs(&context.sources, options.lines, &options.budgets));
    }
    report.remarks.extend(linter.idle_allows().map(|allow| {
        remark(&context.sources, allow.comment, format!("`allow({})` suppresses nothing here", allow.name))
    }));
    report
        .findings
        .sort_by_cached_key(|finding| (finding.path != name, finding.path.clone(), finding.line, finding.column));
    report
}

fn refused(name: &str, refusal: Refusal, sources: &Sources) -> FileReport {
    match refusal {
        Refusal::Skipped(reason) => FileReport { reason: Some(reason), ..FileReport::new(name, Status::Skipped) },
        Refusal::Failed(CompileError { message, span, help }) => {
            let mut finding =
                Finding { help, ..Finding::new("compile-error", Level::Error, message, name, sources, span) };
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
