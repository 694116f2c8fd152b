//! The command line's grammar.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::options::{Options, OptionsError};

/// Finds what a shader costs on a phone's GPU, and what to change.
#[derive(Parser)]
#[command(version, arg_required_else_help = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Write the output to a file
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report findings, and a one-line cost for each shader
    Check(Check),
    /// Print cycle tables
    Cost(Cost),
    /// Print a rule's page
    Explain { rule: String },
    /// List the rules
    Rules(Listing),
    /// List the GPUs
    Gpus(Listing),
    /// Print the IR, whose form may change in any release
    #[command(hide = true)]
    Dump {
        #[command(flatten)]
        input: Input,
        /// As the cost model sees it
        #[arg(long)]
        tuned: bool,
    },
}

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
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Cost {
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Listing {
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum CheckFormat {
    #[default]
    Text,
    Short,
    Json,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// Shader files and folders
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// A GPU to judge by; repeat it for more [default: Mali-G78]
    #[arg(long, value_delimiter = ',', value_name = "NAME")]
    gpu: Vec<String>,
    /// A folder to search for includes
    #[arg(short = 'I', value_name = "DIR")]
    include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Compile this file before each GLSL shader
    #[arg(long, value_name = "FILE")]
    pub prelude: Option<PathBuf>,
    /// The stage, such as vert, frag or comp [default: from the file]
    #[arg(long)]
    stage: Option<String>,
    /// The API that GLSL is compiled for: gles, gl or vulkan [default: from the file]
    #[arg(long)]
    api: Option<String>,
    /// Compile GLSL as this version, such as 100, 300es or 460
    #[arg(long, value_name = "VERSION")]
    glsl_version: Option<String>,
    /// Analyse only this entry point
    #[arg(long, value_name = "NAME")]
    entry: Option<String>,
    /// Set a specialization constant or WGSL override, by id or name
    #[arg(long, value_name = "ID=VALUE")]
    spec: Vec<String>,
}

impl Input {
    pub fn options(&self) -> Result<Options, OptionsError> {
        let mut options = self.include.iter().fold(Options::default(), Options::include_dir);
        options = self.prelude.iter().fold(options, Options::prelude);
        options = self.entry.as_deref().into_iter().fold(options, Options::entry);
        options = apply(options, &self.gpu, Options::gpu)?;
        options = apply(options, &self.define, Options::define)?;
        options = apply(options, self.stage.as_slice(), Options::stage)?;
        options = apply(options, self.api.as_slice(), Options::api)?;
        options = apply(options, self.glsl_version.as_slice(), Options::glsl_version)?;
        apply(options, &self.spec, Options::spec)
    }
}

impl Check {
    pub fn options(&self) -> Result<Options, OptionsError> {
        apply(apply(self.input.options()?, &self.select, Options::select)?, &self.ignore, Options::ignore)
    }
}

fn apply(
    options: Options,
    values: &[String],
    set: fn(Options, &str) -> Result<Options, OptionsError>,
) -> Result<Options, OptionsError> {
    values.iter().try_fold(options, |options, value| set(options, value.trim()))
}
