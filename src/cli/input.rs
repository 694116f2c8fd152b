//! The flags that say which shaders to read and how.

use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::walk;
use crate::report::{FileReport, Status};
use crate::{Options, OptionsError, analyze};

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

pub fn apply(
    options: Options,
    values: &[String],
    set: fn(Options, &str) -> Result<Options, OptionsError>,
) -> Result<Options, OptionsError> {
    values.iter().try_fold(options, |options, value| set(options, value.trim()))
}

pub fn analyze_all(input: &Input, options: &Options) -> Result<Vec<FileReport>, String> {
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
