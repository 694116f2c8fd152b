//! The flags that say which shaders to read and how.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::progress::Progress;
use crate::config::{self, Config, Finder};
use crate::front::{includes, project};
use crate::report::{FileReport, Status, drop_repeats};
use crate::{Options, OptionsError, walk};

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
    /// Compile this file before each shader of its language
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
    /// The configuration [default: the nearest shadelint.toml above each file]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    #[arg(skip)]
    finder: Finder,
}

impl Input {
    /// The options from the flags alone.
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

    fn config_for(&self, path: &Path) -> Result<Option<Arc<Config>>, String> {
        self.config.as_ref().map_or_else(|| self.finder.nearest(path), |named| self.finder.load(named).map(Some))
    }

    /// The options for one file: its configuration, with `flags` on top.
    pub fn options_for(&self, file: &Path, flags: &Options) -> Result<Options, String> {
        self.config_for(file)?.map_or_else(|| Ok(flags.clone()), |config| config.options(file, flags))
    }

    /// The files to analyse, each with its options.
    pub fn files(&self, flags: &Options) -> Result<Vec<(PathBuf, Options)>, String> {
        if let Some(prelude) = &self.prelude {
            prelude.metadata().map_err(|error| format!("cannot read {}: {error}", prelude.display()))?;
        }
        // A wrong configuration is an error even where there is no shader.
        self.paths.iter().try_for_each(|path| self.config_for(path).map(drop))?;
        let named: FxHashSet<&PathBuf> = self.paths.iter().collect();
        let folders: Vec<_> =
            self.paths.iter().filter(|path| path.is_dir()).map(|path| (path, config::locate(path))).collect();
        let mut files = Vec::new();
        let mut found = walk::shader_files(&self.paths)?;
        found.extend(self.includers(flags)?);
        for file in walk::without_repeats(found) {
            if named.contains(&file) || !self.config_for(&file)?.is_some_and(|config| config.excludes(&file)) {
                let mut options = self.options_for(&file, flags)?;
                options.walked = folders.iter().find(|(folder, _)| file.starts_with(folder)).map(|(_, at)| at.clone());
                files.push((file, options));
            }
        }
        let preludes: FxHashSet<PathBuf> =
            files.iter().filter_map(|(_, options)| options.prelude.as_deref()).map(config::locate).collect();
        files.retain(|(file, _)| preludes.is_empty() || !preludes.contains(&config::locate(file)));
        Ok(files)
    }

    /// The shaders that include a header which was named outright.
    fn includers(&self, flags: &Options) -> Result<Vec<PathBuf>, String> {
        let mut by_root = BTreeMap::<PathBuf, FxHashSet<PathBuf>>::new();
        for header in self.paths.iter().filter(|path| includes::is_header(path)) {
            let root = project::in_form_of(header, &project::root(header, flags));
            by_root.entry(root).or_default().extend(header.canonicalize());
        }
        let mut includers = Vec::new();
        for (root, headers) in by_root {
            for shader in walk::shader_files(&[root])? {
                if walk::reaches(&shader, &headers, &self.options_for(&shader, flags)?) && !includes::is_header(&shader)
                {
                    includers.push(shader);
                }
            }
        }
        Ok(includers)
    }

    /// Only a run over all of a configuration's shaders, on its own GPUs, can tell that an `[[allow]]` is idle.
    fn remark_on_idle_allows(
        &self,
        flags: &Options,
        files: &[(PathBuf, Options)],
        reports: &mut [FileReport],
    ) -> Result<(), String> {
        let is_narrowed = !self.gpu.is_empty() || self.entry.is_some() || self.stage.is_some();
        let mut seen = FxHashSet::default();
        if is_narrowed || reports.iter().any(|report| report.status == Status::Failed) {
            return Ok(());
        }
        for ((file, _), report) in files.iter().zip(reports).filter(|(_, report)| report.status == Status::Analyzed) {
            let Some(config) = self.config_for(file)?.filter(|config| seen.insert(config.path.clone())) else {
                continue;
            };
            if self.paths.iter().any(|path| config.root.starts_with(config::locate(path))) {
                let selection = config.options(file, flags)?.selection;
                report.remarks.extend(config.allows.iter().filter_map(|allow| allow.if_idle(&config.path, &selection)));
            }
        }
        Ok(())
    }
}

pub fn apply(
    options: Options,
    values: &[String],
    set: fn(Options, &str) -> Result<Options, OptionsError>,
) -> Result<Options, OptionsError> {
    values.iter().try_fold(options, |options, value| set(options, value.trim()))
}

/// Analyses every file under its own configuration. `flags` are the options from the command line.
pub fn analyze_all(input: &Input, flags: &Options) -> Result<Vec<FileReport>, String> {
    let files = input.files(flags)?;
    let progress = Progress::new(files.len());
    let analyze = |(file, options): &(PathBuf, Options)| config::analyze(file, options);
    let mut reports: Vec<FileReport> =
        files.par_iter().with_max_len(1).map(analyze).inspect(|_| progress.advance()).collect();
    drop_repeats(&mut reports);
    input.remark_on_idle_allows(flags, &files, &mut reports)?;
    Ok(reports)
}
