//! The flags that say which shaders to read and how.

use std::path::PathBuf;

use clap::Args;

use crate::options::{Options, OptionsError};
use crate::project::{Configuration, Project, Target, users_cache_folder};
use crate::report::FileReport;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// Shader files and folders
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// Take the paths as changed files of any kind, and check the shaders that they reach
    #[arg(long)]
    changed: bool,
    /// A GPU to judge by; repeat it for more [default: Mali-G78]
    #[arg(long, value_delimiter = ',', value_name = "NAME")]
    gpu: Vec<String>,
    /// A phone or chip to judge by and to give times on; repeat it for more
    #[arg(long, value_delimiter = ',', value_name = "NAME")]
    device: Vec<String>,
    /// A folder to search for includes
    #[arg(short = 'I', value_name = "DIR")]
    include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Compile this file before each shader of its language
    #[arg(long, value_name = "FILE")]
    prelude: Option<PathBuf>,
    /// Read shaders as this engine's, or as nobody's with `none` [default: from the file and its project]
    #[arg(long, value_name = "NAME")]
    engine: Option<String>,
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
    /// Exit with status 1 if a shader cannot be read. Headers do not count
    #[arg(long)]
    deny_skipped: bool,
    /// The Slang compiler, or `none` [default: $SHADELINT_SLANGC, or from the PATH]
    #[arg(long, value_name = "PROGRAM")]
    slangc: Option<PathBuf>,
    /// The compiler for HLSL that the built-in one cannot take, or `none` [default: $SHADELINT_DXC, or from the PATH]
    #[arg(long, value_name = "PROGRAM")]
    dxc: Option<PathBuf>,
    /// Analyse every file anew, and keep nothing for the next run
    #[arg(long)]
    no_cache: bool,
    /// The configuration [default: the nearest shadelint.toml above each file]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl Input {
    /// The options from the flags alone.
    pub fn options(&self) -> Result<Options, OptionsError> {
        let mut options = self.include.iter().fold(Options::default(), Options::include_dir);
        options = self.prelude.iter().fold(options, Options::prelude);
        options = self.slangc.iter().fold(options, Options::slangc);
        options = self.dxc.iter().fold(options, Options::dxc);
        options = self.entry.as_deref().into_iter().fold(options, Options::entry);
        options = apply(options, &self.gpu, Options::gpu)?;
        options = apply(options, &self.device, Options::device)?;
        options = apply(options, &self.define, Options::define)?;
        options = apply(options, self.engine.as_slice(), Options::engine)?;
        options = apply(options, self.stage.as_slice(), Options::stage)?;
        options = apply(options, self.api.as_slice(), Options::api)?;
        options = apply(options, self.glsl_version.as_slice(), Options::glsl_version)?;
        apply(options, &self.spec, Options::spec)
    }

    /// The project of this run. `flags` win over each configuration.
    pub fn project(&self, flags: Options) -> Project {
        Project::new(flags, self.config.clone().map_or(Configuration::Nearest, Configuration::Named))
            .with_cache(users_cache_folder().filter(|_| !self.no_cache).as_deref())
    }

    /// The same, for a run that edits files.
    pub fn writable(&self, project: &Project) -> Project {
        project.clone().writing_within(&self.paths, self.changed)
    }

    /// The files to analyse.
    pub fn targets(&self, project: &Project) -> Result<Vec<Target>, String> {
        if self.changed { project.reached_by(&self.paths) } else { project.named(&self.paths) }
    }

    /// Whether the run must fail for the shaders that it did not read.
    pub fn fails_on_skipped(&self, reports: &[FileReport]) -> bool {
        self.deny_skipped && reports.iter().any(|report| report.unread)
    }

    /// Whether flags leave out some of what the configuration asks for.
    pub fn is_narrowed(&self) -> bool {
        !self.gpu.is_empty() || !self.device.is_empty() || self.entry.is_some() || self.stage.is_some()
    }
}

pub fn apply(
    options: Options,
    values: &[String],
    set: fn(Options, &str) -> Result<Options, OptionsError>,
) -> Result<Options, OptionsError> {
    values.iter().try_fold(options, |options, value| set(options, value.trim()))
}
