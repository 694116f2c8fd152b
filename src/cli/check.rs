//! `check`.

use std::io::Write;
use std::path::Path;

use clap::{Args, ValueEnum};
use cpu_time::ThreadTime;

use super::analyze::analyze_all;
use super::fix::Fixing;
use super::input::{Input, apply};
use super::{Outcome, listings, output, passes};
use crate::lint::all_rules;
use crate::options::{Options, OptionsError};
use crate::project::Project;
use crate::render::{diagnostics, github, json, sarif};
use crate::report::FileReport;
use crate::report::words::{self, single_line};
use crate::support::paths::Shown;
use crate::support::timing;

#[derive(Args)]
pub struct Check {
    #[arg(long, value_enum, default_value_t)]
    pub format: CheckFormat,
    /// Run only these rules, groups or `all`, whatever their level
    #[arg(long, value_delimiter = ',', value_name = "RULE")]
    pub select: Vec<String>,
    /// Leave out these rules, groups or `all`
    #[arg(long, value_delimiter = ',', value_name = "RULE")]
    pub ignore: Vec<String>,
    /// Exit with status 1 on a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Print the findings alone, with no costs and no summary
    #[arg(short, long)]
    pub quiet: bool,
    /// In a run over many files, still print every finding in full, and the cost of each file
    #[arg(short, long, conflicts_with = "quiet")]
    pub verbose: bool,
    /// Record the present findings in shadelint-accepted.toml, so that later runs report only new ones
    #[arg(long, conflicts_with_all = ["diff", "show_accepted"])]
    pub accept: bool,
    /// Report the findings in shadelint-accepted.toml too
    #[arg(long)]
    pub show_accepted: bool,
    /// Print the processor time in each phase, for the benchmark
    #[arg(long, hide = true)]
    timings: bool,
    #[command(flatten)]
    pub fixing: Fixing,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum CheckFormat {
    #[default]
    Text,
    Short,
    Json,
    Sarif,
    Github,
}

impl Check {
    pub fn options(&self) -> Result<Options, OptionsError> {
        apply(apply(self.input.options()?, &self.select, Options::select)?, &self.ignore, Options::ignore)
    }

    /// A format that has no place for a skipped shader must not pass over one in silence.
    fn tell_of_unread(&self, reports: &[FileReport]) {
        let (shows_files, shows_remarks) = match self.format {
            _ if self.fixing.diff => (false, false),
            CheckFormat::Json => (true, true),
            CheckFormat::Text => (!self.quiet, true),
            CheckFormat::Short => (false, true),
            CheckFormat::Sarif | CheckFormat::Github => (false, false),
        };
        for report in reports {
            let lines = match &report.reason {
                Some(reason) if report.unread && !shows_files => vec![format!("{}: skipped: {reason}", report.path)],
                None if !shows_remarks => report.skips().iter().map(words::remark).collect(),
                _ => Vec::new(),
            };
            lines.iter().for_each(|line| _ = writeln!(std::io::stderr(), "{}", single_line(line)));
        }
    }

    fn record_as_accepted(&self, project: &Project, reports: &[FileReport]) -> Result<(), String> {
        let homes = [&[".".into()], &self.input.paths[..]].concat();
        let had_all_rules = self.select.is_empty() && self.ignore.is_empty() && !self.input.is_narrowed();
        for file in project.accept(reports, &homes, had_all_rules)? {
            eprintln!("Wrote {}.", single_line(&file.shown()));
        }
        Ok(())
    }
}

pub fn run(arguments: &Check, file: Option<&Path>) -> Outcome {
    if arguments.timings {
        timing::start(|| ThreadTime::now().as_duration());
    }
    let input = &arguments.input;
    let project = input.project(arguments.options()?);
    let mut reports = analyze_all(input, &project)?;
    let fixes = arguments.fixing.run(input, &project, &reports, file)?;
    if fixes.changed_files {
        reports = analyze_all(input, &project.reopened())?;
    }
    if arguments.accept {
        arguments.record_as_accepted(&input.writable(&project), &reports)?;
    }
    if !arguments.show_accepted {
        project.reopened().drop_accepted(&mut reports)?;
    }
    if !arguments.fixing.diff {
        output::write(file, |out| match arguments.format {
            CheckFormat::Text if arguments.quiet => diagnostics::findings(out, &reports),
            CheckFormat::Text => diagnostics::full(out, &reports, arguments.verbose),
            CheckFormat::Short => diagnostics::short(out, &reports),
            CheckFormat::Json => json::reports(out, &reports),
            CheckFormat::Sarif => sarif::log(out, &reports, all_rules().map(listings::rule_text)),
            CheckFormat::Github => github::annotations(out, &reports),
        })?;
    }
    arguments.tell_of_unread(&reports);
    if arguments.timings {
        eprint!("{}", timing::summary());
    }
    Ok(passes(&reports, arguments.deny_warnings) && !fixes.has_failures && !input.fails_on_skipped(&reports))
}
