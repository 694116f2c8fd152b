//! `cost`.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use codespan_reporting::term::termcolor::WriteColor;

use super::analyze::analyze_all;
use super::input::Input;
use super::{Outcome, output};
use crate::cost::baseline::{Baseline, Comparison};
use crate::lint::Purpose;
use crate::project::baseline::BaselineFile;
use crate::render::layout::{self, Element};
use crate::render::{changes, diagnostics, html, json, tables};
use crate::report::{FileReport, Finding, Level, Status, words};

#[derive(Args)]
pub struct Cost {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Give cycles for each source line and each function
    #[arg(long)]
    lines: bool,
    /// Save the costs, to compare with later
    #[arg(long, value_name = "FILE")]
    save_baseline: Option<PathBuf>,
    /// Print what changed since this baseline, and fail on growth
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// How far a bound may grow past the baseline
    #[arg(long, value_name = "PERCENT", default_value = "5", value_parser = percent, requires = "baseline")]
    tolerance: f64,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Html,
    Markdown,
}

fn percent(text: &str) -> Result<f64, String> {
    let number = text.trim_end_matches('%').parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or_else(|| "expected a percentage such as 5".to_owned())
}

pub fn run(arguments: &Cost, file: Option<&Path>) -> Outcome {
    let baseline = arguments.baseline.as_deref().map(BaselineFile::at);
    let saved = baseline.as_ref().map(BaselineFile::load).transpose()?;
    // The page shows findings in place, so it needs every default rule.
    let (is_page, mut options) = (arguments.format == Format::Html, arguments.input.options()?);
    options.selection.purpose = if is_page { Purpose::FindingsAndBudgets } else { Purpose::Budgets };
    options.lines = arguments.lines || is_page;
    let mut reports = analyze_all(&arguments.input, &arguments.input.project(options))?;
    let compare = |(file, saved): (BaselineFile, Baseline)| saved.compare(&file, &mut reports, arguments.tolerance);
    let comparison = baseline.zip(saved).map(compare).transpose()?;
    output::write(file, |out| match arguments.format {
        Format::Text => text(out, &reports, comparison.as_ref()),
        Format::Markdown => markdown(out, &reports, comparison.as_ref()),
        Format::Html => html::page(out, &reports, comparison.as_ref()),
        Format::Json => json::compared(out, &reports, comparison.as_ref()),
    })?;
    if let Some(path) = &arguments.save_baseline {
        // A shader that is missing from the baseline could later grow unnoticed.
        if reports.iter().any(|report| report.status == Status::Failed) {
            eprintln!("the baseline was not saved, because a shader failed to compile");
        } else {
            BaselineFile::at(path).save(&reports)?;
        }
    }
    // The format must not change the exit status.
    let fails =
        |finding: &Finding| finding.level == Level::Error && ["compile-error", "over-budget"].contains(&finding.rule);
    Ok(!reports.iter().flat_map(|report| &report.findings).any(fails) && !arguments.input.fails_on_skipped(&reports))
}

fn text(out: &mut dyn WriteColor, reports: &[FileReport], comparison: Option<&Comparison>) -> io::Result<()> {
    for report in reports {
        diagnostics::problems(out, report)?;
        if comparison.is_none() || report.unread {
            diagnostics::file_notes(out, report)?;
        }
        if comparison.is_none() {
            layout::text(out, &tables::costs(report))?;
        }
    }
    layout::text(out, &comparison.map(changes::comparison).unwrap_or_default())
}

fn markdown(out: &mut dyn WriteColor, reports: &[FileReport], comparison: Option<&Comparison>) -> io::Result<()> {
    let mut elements = comparison.map_or_else(|| reports.iter().flat_map(tables::costs).collect(), changes::comparison);
    let findings = reports.iter().flat_map(|report| &report.findings).map(diagnostics::one_line);
    let skips = reports.iter().flat_map(FileReport::skips).map(|skip| words::remark(&skip));
    let problems: Vec<String> = findings.chain(skips).collect();
    if !problems.is_empty() {
        elements.extend([Element::Heading("Problems".to_owned()), Element::Remarks(problems)]);
    }
    layout::markdown(out, &elements)
}
