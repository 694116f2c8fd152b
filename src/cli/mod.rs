//! The command line. It is public only so that the binary can call it.

mod analyze;
mod check;
mod cost;
mod dump;
mod fix;
mod init;
mod input;
mod listings;
#[cfg(feature = "lsp")]
mod lsp;
mod output;
mod precision;
mod progress;
mod worker;

use std::error::Error;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use crate::render::printable;
use crate::report::FileReport;
use check::Check;
use cost::Cost;
use input::Input;

/// Finds what a shader costs on a phone's GPU, and what to change.
#[derive(Parser)]
#[command(version, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Write the output to a file
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Report findings, and a one-line cost for each shader
    Check(Check),
    /// Print cycle tables
    Cost(Cost),
    /// Emulate FP16, and find the highp declarations that can be lowered
    Precision(precision::Precision),
    /// Write a starting shadelint.toml
    Init(init::Init),
    /// Serve an editor over the Language Server Protocol
    #[cfg(feature = "lsp")]
    Lsp(lsp::Lsp),
    /// Serve another shadelint process
    #[command(hide = true)]
    Worker,
    /// Print a rule's page
    Explain { rule: String },
    /// List the rules
    Rules(Listing),
    /// List the GPUs
    Gpus(Listing),
    /// List the phones and headsets
    Devices(Listing),
    /// List the engines whose shaders are read
    Engines(Listing),
    /// Print a script that completes commands and flags in a shell
    Completions { shell: clap_complete::Shell },
    /// Print the IR, whose form may change in any release
    #[command(hide = true)]
    Dump {
        #[command(flatten)]
        input: Input,
        /// As the cost model sees it
        #[arg(long)]
        tuned: bool,
        /// Print for each text whether it parses and comes back byte for byte, as lines of JSON
        #[arg(long, conflicts_with = "tuned")]
        syntax: bool,
    },
}

#[derive(Args)]
struct Listing {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
}

/// Whether everything passed, or what is wrong with the usage.
type Outcome = Result<bool, Box<dyn Error>>;

pub fn main() -> ExitCode {
    // On Windows no shell expands `*.frag`, so `wild` does.
    match worker::contain(|| run(&Cli::parse_from(wild::args_os()))) {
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
        Command::Check(arguments) => return check::run(arguments, file),
        Command::Cost(arguments) => return cost::run(arguments, file),
        Command::Precision(arguments) => return precision::run(arguments, file),
        Command::Init(arguments) => return init::run(arguments, file),
        #[cfg(feature = "lsp")]
        Command::Lsp(arguments) => return lsp::run(arguments),
        Command::Worker => return worker::run(),
        Command::Explain { rule } => {
            let page = listings::find_rule(rule)?.page;
            output::write(file, |out| out.write_all(page.as_bytes()))?;
        }
        Command::Rules(listing) => output::write(file, |out| listings::rules(out, listing.format))?,
        Command::Gpus(listing) => output::write(file, |out| listings::gpus(out, listing.format))?,
        Command::Devices(listing) => output::write(file, |out| listings::devices(out, listing.format))?,
        Command::Engines(listing) => output::write(file, |out| listings::engines(out, listing.format))?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "shadelint", &mut script);
            output::write(file, |out| out.write_all(&script))?;
        }
        Command::Dump { input, syntax: true, .. } => dump::syntax(input, file)?,
        Command::Dump { input, tuned, .. } => dump::run(input, *tuned, file)?,
    }
    Ok(true)
}

fn passes(reports: &[FileReport], deny_warnings: bool) -> bool {
    !reports.iter().flat_map(|report| &report.findings).any(|finding| finding.level.fails(deny_warnings))
}
