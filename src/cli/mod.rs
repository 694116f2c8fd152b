//! The command line. It is public only so that the binary can call it.

mod args;
mod listings;
mod output;
mod walk;

use std::error::Error;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::front::{Context, Refusal};
use crate::report::render::{diagnostics, json, printable, tables};
use crate::report::{FileReport, Level, Status};
use crate::{Options, analyze, pipeline};
use args::{Check, CheckFormat, Cli, Command, Cost, Format, Input};

/// Whether everything passed, or what is wrong with the usage.
type Outcome = Result<bool, Box<dyn Error>>;

pub fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(problem) => {
            let _ = writeln!(std::io::stderr(), "error: {}", printable(&problem.to_string()));
            ExitCode::from(2)
        }
    }
}

fn run(cli: &Cli) -> Outcome {
    let file = cli.output.as_deref();
    match &cli.command {
        Command::Check(arguments) => return check(arguments, file),
        Command::Cost(arguments) => return cost(arguments, file),
        Command::Explain { rule } => {
            let page = listings::find_rule(rule)?.page;
            output::write(file, |out| out.write_all(page.as_bytes()))?;
        }
        Command::Rules(listing) => output::write(file, |out| listings::rules(out, listing.format))?,
        Command::Gpus(listing) => output::write(file, |out| listings::gpus(out, listing.format))?,
        Command::Dump { input, tuned } => dump(input, *tuned, file)?,
    }
    Ok(true)
}

fn analyze_all(input: &Input, options: &Options) -> Result<Vec<FileReport>, String> {
    let mut files = walk::shader_files(&input.paths)?;
    if let Some(prelude) = &input.prelude {
        let prelude = prelude.canonicalize().map_err(|error| format!("cannot read {}: {error}", prelude.display()))?;
        files.retain(|file| file.canonicalize().ok().as_ref() != Some(&prelude));
    }
    let mut reports: Vec<FileReport> = files.par_iter().with_max_len(1).map(|file| analyze(file, options)).collect();
    // A header's finding is the same for every shader that includes it.
    let mut seen = FxHashSet::default();
    for report in reports.iter_mut().filter(|report| report.status == Status::Analyzed) {
        report.findings.retain(|finding| {
            finding.line.is_none() || seen.insert((finding.rule, finding.path.clone(), finding.line, finding.column))
        });
    }
    Ok(reports)
}

fn passes(reports: &[FileReport], deny_warnings: bool) -> bool {
    let fails = |level: Level| level == Level::Error || (deny_warnings && level == Level::Warning);
    !reports.iter().flat_map(|report| &report.findings).any(|finding| fails(finding.level))
}

fn check(arguments: &Check, file: Option<&Path>) -> Outcome {
    let reports = analyze_all(&arguments.input, &arguments.options()?)?;
    output::write(file, |out| match arguments.format {
        CheckFormat::Text => diagnostics::full(out, &reports),
        CheckFormat::Short => diagnostics::short(out, &reports),
        CheckFormat::Json => json::reports(out, &reports),
    })?;
    Ok(passes(&reports, arguments.deny_warnings))
}

fn cost(arguments: &Cost, file: Option<&Path>) -> Outcome {
    let reports = analyze_all(&arguments.input, &arguments.input.options()?.ignore("all")?)?;
    output::write(file, |out| match arguments.format {
        Format::Text => tables::costs(out, &reports),
        Format::Json => json::reports(out, &reports),
    })?;
    Ok(passes(&reports, false))
}

fn dump(input: &Input, tuned: bool, file: Option<&Path>) -> Result<(), Box<dyn Error>> {
    let options = input.options()?;
    let describe = |path: &Path| match pipeline::compile(path, &options, &mut Context::default()) {
        Ok((_, mut shaders)) => {
            shaders.iter_mut().filter(|_| tuned).for_each(crate::ir::passes::tune);
            Ok(shaders.iter().map(ToString::to_string).collect::<String>())
        }
        Err(Refusal::Skipped(_)) => Ok(String::new()),
        Err(Refusal::Failed(error)) => Err(format!("{}: {}", path.display(), error.message)),
    };
    let paths = walk::shader_files(&input.paths)?;
    let text: String =
        pipeline::on_large_stack(|| paths.iter().map(|path| describe(path)).collect::<Result<_, String>>())??;
    Ok(output::write(file, |out| out.write_all(printable(&text).as_bytes()))?)
}
