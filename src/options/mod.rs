//! What the caller can say about how shaders are read and judged.

mod values;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use values::{Api, GlslVersion, Specialization};

use crate::config::{Allow, Config, DefineSet};
use crate::cost::Gpu;
use crate::cost::budget::Budget;
use crate::declare::Facts;
use crate::lint::Selection;
use crate::stage::Stage;

/// A name or value in the options that shadelint does not know.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct OptionsError(String);

/// How to read shaders and what to report. Each method matches the command-line flag of the same name.
#[derive(Clone, Debug, Default)]
pub struct Options {
    gpus: Vec<&'static Gpu>,
    pub(crate) include_dirs: Vec<PathBuf>,
    pub(crate) defines: Vec<(String, String)>,
    pub(crate) prelude: Option<PathBuf>,
    pub(crate) stage: Option<Stage>,
    pub(crate) api: Option<Api>,
    pub(crate) glsl_version: Option<GlslVersion>,
    pub(crate) entry: Option<String>,
    pub(crate) specializations: Vec<Specialization>,
    pub(crate) selection: Selection,
    pub(crate) facts: Facts,
    /// The shaders that the configuration pairs this one with. `None` leaves that to the file names.
    pub(crate) partners: Option<Vec<PathBuf>>,
    pub(crate) budgets: Vec<Budget>,
    /// These two are applied by `variants::analyze`, around the pipeline.
    pub(crate) variants: Vec<DefineSet>,
    pub(crate) allows: Vec<Allow>,
    /// Give each cost by source line and by function too.
    pub(crate) lines: bool,
    /// The absolute folder that the shader was found by walking.
    pub(crate) walked: Option<PathBuf>,
    /// Text that stands in for a file on disk, by the path that `paths::locate` gives.
    pub(crate) unsaved: BTreeMap<PathBuf, Arc<[u8]>>,
    /// The variant being compiled, whose defines are already set.
    pub(crate) variant: Option<DefineSet>,
    /// The configuration and the flags that these options were made from, which also give those of a partner.
    pub(crate) origin: Option<(Arc<Config>, Arc<Options>)>,
    pub(crate) shared: Arc<Shared>,
}

/// What the files of one run share.
#[derive(Debug, Default)]
pub struct Shared {
    pub compiled: crate::compiled::Cache,
    pub folders: crate::pairs::Folders,
}

impl Options {
    /// Adds a GPU, such as `Mali-G78` or `g78`. With none, Mali-G78 is used.
    pub fn gpu(mut self, name: &str) -> Result<Self, OptionsError> {
        let gpu = Gpu::find(name).map_err(OptionsError)?;
        if !self.gpus.iter().any(|known| known.name == gpu.name) {
            self.gpus.push(gpu);
        }
        Ok(self)
    }

    /// Adds a folder to search for `#include` files.
    pub fn include_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.include_dirs.push(folder.into());
        self
    }

    /// Defines a macro, given as `NAME` or `NAME=VALUE`.
    pub fn define(mut self, definition: &str) -> Result<Self, OptionsError> {
        let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
        if !name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
            || definition.contains(['\n', '\r', '\0'])
        {
            return Err(OptionsError(format!("`{definition}` is not a macro definition; write NAME or NAME=VALUE")));
        }
        self.set_define(name, value);
        Ok(self)
    }

    /// Compiles this file before each shader of its language, GLSL or WGSL.
    pub fn prelude(self, path: impl Into<PathBuf>) -> Self {
        Self { prelude: Some(path.into()), ..self }
    }

    /// Sets the stage of GLSL shaders, and keeps only this stage's entry points of other modules.
    pub fn stage(self, name: &str) -> Result<Self, OptionsError> {
        Ok(Self { stage: Some(name.parse().map_err(OptionsError)?), ..self })
    }

    /// Sets the API that GLSL is compiled for: `gles`, `gl` or `vulkan`.
    pub fn api(self, name: &str) -> Result<Self, OptionsError> {
        Ok(Self { api: Some(name.parse().map_err(OptionsError)?), ..self })
    }

    /// Compiles GLSL as this version, such as `300es`, whatever its `#version` says.
    pub fn glsl_version(self, version: &str) -> Result<Self, OptionsError> {
        Ok(Self { glsl_version: Some(version.parse().map_err(OptionsError)?), ..self })
    }

    /// Analyses only this entry point.
    pub fn entry(self, name: &str) -> Self {
        Self { entry: Some(name.to_owned()), ..self }
    }

    /// Sets a specialization constant or WGSL override, given as `ID=VALUE` or `NAME=VALUE`.
    pub fn spec(mut self, assignment: &str) -> Result<Self, OptionsError> {
        self.specializations.push(assignment.parse().map_err(OptionsError)?);
        Ok(self)
    }

    /// Runs this rule, group or `all`, and no rule that was not selected.
    pub fn select(mut self, name: &str) -> Result<Self, OptionsError> {
        self.selection.select(name).map_err(OptionsError)?;
        Ok(self)
    }

    /// Leaves out this rule, group or `all`.
    pub fn ignore(mut self, name: &str) -> Result<Self, OptionsError> {
        self.selection.ignore(name).map_err(OptionsError)?;
        Ok(self)
    }

    /// Reads `text` wherever the file at `path` would be read, as a shader, include or prelude.
    pub(crate) fn set_unsaved(&mut self, path: &Path, text: impl Into<Arc<str>>) {
        self.set_unsaved_bytes(path, text.into().into());
    }

    pub(crate) fn set_unsaved_bytes(&mut self, path: &Path, bytes: Arc<[u8]>) {
        self.unsaved.insert(crate::paths::locate(path), bytes);
    }

    /// A copy that remembers no file, because files may have changed since these options were last used.
    pub(crate) fn for_new_run(&self) -> Self {
        Self { shared: Arc::default(), ..self.clone() }
    }

    pub(crate) fn set_define(&mut self, name: &str, value: &str) {
        self.defines.retain(|known| known.0 != name);
        self.defines.push((name.to_owned(), value.to_owned()));
    }

    /// These options, with whatever they leave unsaid taken from `below`.
    pub(crate) fn over(&self, below: Self) -> Self {
        let mut options = Self {
            gpus: if self.gpus.is_empty() { below.gpus } else { self.gpus.clone() },
            include_dirs: [&self.include_dirs[..], &below.include_dirs].concat(),
            defines: below.defines,
            prelude: self.prelude.clone().or(below.prelude),
            stage: self.stage.or(below.stage),
            api: self.api.or(below.api),
            glsl_version: self.glsl_version.or(below.glsl_version),
            entry: self.entry.clone().or(below.entry),
            specializations: [&below.specializations[..], &self.specializations].concat(),
            selection: self.selection.over(below.selection),
            facts: Facts {
                variables: [&below.facts.variables[..], &self.facts.variables].concat(),
                loop_bound: self.facts.loop_bound.or(below.facts.loop_bound),
                ..below.facts
            },
            ..self.clone()
        };
        self.defines.iter().for_each(|(name, value)| options.set_define(name, value));
        options
    }

    /// The options for the other stage of a shader that has these. `None` if it is unclear which variant goes with it.
    pub(crate) fn for_partner(&self, partner: &Path) -> Option<Options> {
        let mut options = self.origin.as_ref().map_or(self, |(_, flags)| flags).clone();
        (options.stage, options.entry, options.partners) = (None, None, None);
        if let Some((config, _)) = &self.origin {
            options = config.options(partner, &options).ok()?;
        }
        (options.unsaved, options.shared) = (self.unsaved.clone(), self.shared.clone());
        options.walked.clone_from(&self.walked);
        match &self.variant {
            _ if options.variants.is_empty() => Some(options),
            Some(set) if options.variants.iter().any(|other| other.defines == set.defines) => {
                Some(set.applied_to(options))
            }
            _ => None,
        }
    }

    pub(crate) fn gpus(&self) -> Vec<&'static Gpu> {
        if self.gpus.is_empty() { vec![Gpu::standard()] } else { self.gpus.clone() }
    }
}
