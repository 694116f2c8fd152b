//! `precision`.

use std::path::Path;
use std::sync::OnceLock;

use clap::Args;
use codespan_reporting::term::termcolor::{NoColor, WriteColor};
use rayon::prelude::*;

use super::fix::deliver;
use super::input::Input;
use super::progress::Progress;
use super::{Format, Outcome, output};
use crate::fix::{self, Lowered};
use crate::precision::Settings;
use crate::precision::report::{Changes, Studies, Study};
use crate::project::{Project, Target, paths};
use crate::render::{self, diagnostics, json, layout};
use crate::report::{FileReport, Status};

#[derive(Args)]
#[command(mut_arg("paths", |paths| paths.required(true).default_value(None)))]
pub struct Precision {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The output error that a lowering may cause, in 8-bit steps
    #[arg(long, default_value_t = Settings::DEFAULT.tolerance, value_name = "STEPS", value_parser = tolerance)]
    tolerance: f64,
    /// The most samples to run; a long shader gets fewer
    #[arg(long, default_value_t = Settings::DEFAULT.max_samples as u32, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..))]
    samples: u32,
    /// Lower the declarations that are harmless, in each shader whose bound then falls
    #[arg(long)]
    fix: bool,
    /// Print what `--fix` would do as a patch, and change no file
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    input: Input,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|steps: &f64| steps.is_finite() && *steps >= 0.0).ok_or("it must be a number, 0 or more")
}

pub fn run(arguments: &Precision, file: Option<&Path>) -> Outcome {
    let project = arguments.input.project(arguments.input.options()?);
    let settings = Settings { tolerance: arguments.tolerance, max_samples: arguments.samples as usize };
    match &arguments.input.paths[..] {
        _ if arguments.fix || arguments.diff => lower(&arguments.input.writable(&project), settings, arguments, file),
        [path] if !paths::is_folder(path) => {
            paths::check_exists(path)?;
            study_one(&project, &project.target(path)?, settings, arguments, file)
        }
        _ => study_all(&project, &arguments.input.targets(&project)?, settings, arguments, file),
    }
}

fn study_one(
    project: &Project,
    target: &Target,
    settings: Settings,
    arguments: &Precision,
    file: Option<&Path>,
) -> Outcome {
    let Precision { format, input, .. } = arguments;
    let progress = OnceLock::new();
    let study = project
        .study(target, settings, &|declarations| progress.get_or_init(|| Progress::new(declarations)).advance())?;
    drop(progress);
    let Some(study) = study else {
        let report = project.analyze(target);
        output::write(file, |out| match format {
            Format::Text => diagnostics::problems(out, &report).and_then(|()| diagnostics::file_notes(out, &report)),
            Format::Json => json::reports(out, std::slice::from_ref(&report)),
        })?;
        return Ok(report.status == Status::Skipped && !input.fails_on_skipped(&[report]));
    };
    output::write(file, |out| match format {
        Format::Text => layout::text(out, &render::precision::elements(&study)),
        Format::Json => json::value(out, &study),
    })?;
    Ok(true)
}

fn study_all(
    project: &Project,
    targets: &[Target],
    settings: Settings,
    arguments: &Precision,
    file: Option<&Path>,
) -> Outcome {
    let Precision { format, input, .. } = arguments;
    let progress = Progress::new(targets.len());
    let study = |target: &Target| project.study(target, settings, &|_| {}).inspect(|_| progress.advance());
    let studies: Vec<Option<Study>> = targets.par_iter().with_max_len(1).map(study).collect::<Result<_, _>>()?;
    drop(progress);
    let unread = targets.iter().zip(&studies).filter(|(_, study)| study.is_none());
    let unread: Vec<FileReport> = unread.map(|(target, _)| project.analyze(target)).collect();
    let all = Studies::new(studies.into_iter().flatten().collect(), unread);
    output::write(file, |out| match format {
        Format::Text => {
            tell_of_unread(out, &all.unread)?;
            layout::text(out, &render::precision::overview(&all))
        }
        Format::Json => json::value(out, &all),
    })?;
    Ok(!has_failure(&all.unread) && !input.fails_on_skipped(&all.unread))
}

fn lower(project: &Project, settings: Settings, arguments: &Precision, file: Option<&Path>) -> Outcome {
    let targets = arguments.input.targets(project)?;
    let progress = Progress::of_unknown_length("Trying lowerings");
    let Lowered { settled, changes, unread } = fix::lower(project, &targets, settings, &|| progress.advance())?;
    drop(progress);
    let all = Changes::new(changes, unread);
    if arguments.diff {
        // The standard output is for the patch.
        _ = changes_as_text(&mut NoColor::new(std::io::stderr()), &all);
    }
    let summary = deliver(settled, "declaration", arguments.diff, file)?;
    if !arguments.diff && !summary.has_failures {
        output::write(file, |out| match arguments.format {
            Format::Text => changes_as_text(out, &all),
            Format::Json => json::value(out, &all),
        })?;
    }
    Ok(!summary.has_failures && !has_failure(&all.unread) && !arguments.input.fails_on_skipped(&all.unread))
}

fn changes_as_text(out: &mut dyn WriteColor, all: &Changes) -> std::io::Result<()> {
    tell_of_unread(out, &all.unread)?;
    layout::text(out, &render::precision::changes(all))
}

fn tell_of_unread(out: &mut dyn WriteColor, reports: &[FileReport]) -> std::io::Result<()> {
    reports.iter().try_for_each(|report| diagnostics::problems(out, report))?;
    reports.iter().filter(|report| report.unread).try_for_each(|report| diagnostics::file_notes(out, report))
}

fn has_failure(reports: &[FileReport]) -> bool {
    reports.iter().any(|report| report.status == Status::Failed)
}
