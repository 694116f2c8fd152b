//! Decides which files a run analyses, and with which settings.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::config::{Allow, Config, DefineSet};
use super::paths::{CONFIG_NAME, check_exists, in_form_of, locate};
use super::{Project, walk};
use crate::cost::budget::Budget;
use crate::extract::hosts::{Host, is_vendored};
use crate::options::Options;
use crate::report::{FileReport, Status};

/// A file to analyse, with all that the flags and its configuration say about it.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub path: PathBuf,
    pub options: Options,
    /// The absolute folder that the file was found by walking.
    pub(super) walked: Option<PathBuf>,
    /// The shaders that the configuration pairs this one with. `None` leaves that to the file names.
    pub partners: Option<Vec<PathBuf>>,
    pub(super) budgets: Vec<Budget>,
    pub(super) allows: Vec<Allow>,
    pub(super) variants: Vec<DefineSet>,
    /// The one of the variants whose defines are set in `options`.
    pub(super) variant: Option<DefineSet>,
    /// It gives the settings of a partner too.
    pub(super) config: Option<Arc<Config>>,
}

impl Target {
    pub(super) fn new(path: &Path, options: Options) -> Self {
        Self { path: path.to_owned(), options, ..Self::default() }
    }

    pub(super) fn in_variant(&self, variant: &DefineSet) -> Self {
        let mut target = Self { variant: Some(variant.clone()), ..self.clone() };
        target.options.compile.set_defines(&variant.defines);
        target
    }

    /// For what can show only one variant.
    pub fn in_first_variant(&self) -> Self {
        self.variants.first().map_or_else(|| self.clone(), |first| self.in_variant(first))
    }

    pub fn without_allows(&self) -> Self {
        Self { allows: Vec::new(), ..self.clone() }
    }

    /// The file under each set of defines that the configuration gives it.
    pub fn in_each_variant(&self) -> Vec<Self> {
        match &self.variants[..] {
            [] => vec![self.clone()],
            variants => variants.iter().map(|variant| self.in_variant(variant)).collect(),
        }
    }

    pub fn variant_name(&self) -> Option<&str> {
        self.variant.as_ref().map(|variant| variant.name.as_str())
    }

    /// Whether the configuration leaves the file out, or compiles it before the others.
    pub fn is_left_out(&self) -> bool {
        let is_prelude = self.options.compile.prelude.as_deref().is_some_and(|path| locate(path) == locate(&self.path));
        is_prelude || self.config.as_ref().is_some_and(|config| config.excludes(&self.path))
    }
}

impl Project {
    /// One file, with the flags on top of its configuration.
    pub fn target(&self, file: &Path) -> Result<Target, String> {
        let target = match self.config_for(file)? {
            Some(config) => config.target(file, &self.flags)?,
            None => Target::new(file, Options::clone(&self.flags)),
        };
        Ok(self.with_keyword_variants(target))
    }

    /// The file `path` as the other stage of `own`. `None` if it is unclear which variant goes with it.
    pub fn partner(&self, own: &Target, path: &Path) -> Option<Target> {
        let mut flags = Options::clone(&self.flags);
        (flags.compile.stage, flags.compile.entry) = (None, None);
        let mut partner = match &own.config {
            Some(config) => config.target(path, &flags).ok()?,
            None => Target::new(path, flags),
        };
        partner.walked.clone_from(&own.walked);
        match &own.variant {
            _ if partner.variants.is_empty() => Some(partner),
            Some(set) if partner.variants.iter().any(|other| other.defines == set.defines) => {
                Some(partner.in_variant(set))
            }
            _ => None,
        }
    }

    /// The shaders in these files and folders, and those that include a header among them.
    pub fn named(&self, paths: &[PathBuf]) -> Result<Vec<Target>, String> {
        self.check_prelude()?;
        let mut found = self.shader_files(paths)?;
        found.extend(self.dependents(paths.iter().filter(|path| self.is_header(path)))?);
        self.targets(found, paths, &paths.iter().collect())
    }

    /// The shaders whose findings a change to these files, of any kind, can alter.
    pub fn reached_by(&self, changed: &[PathBuf]) -> Result<Vec<Target>, String> {
        self.check_prelude()?;
        let (configs, files): (Vec<&PathBuf>, Vec<&PathBuf>) =
            changed.iter().filter(|path| path.is_file()).partition(|path| path.ends_with(CONFIG_NAME));
        let folder = |config: &&PathBuf| in_form_of(config, &locate(&Path::new(".").join(config.with_file_name(""))));
        let folders: Vec<PathBuf> = configs.iter().map(folder).collect();
        let mut found: Vec<PathBuf> = files.iter().copied().filter(|file| self.is_shader(file)).cloned().collect();
        found.extend(self.dependents(files.into_iter())?);
        for file in found.clone() {
            found.extend(self.partner_files(&self.target(&file)?));
        }
        found.extend(self.shader_files(&folders)?);
        self.targets(found, &folders, &FxHashSet::default())
    }

    /// Every shader in the project of `own`, wherever it is kept, and whether or not the run is about it.
    pub fn shaders_around(&self, own: &Target) -> Vec<Target> {
        let root = in_form_of(&own.path, &self.root_of(own));
        let target = |path: &PathBuf| {
            let mut target = self.target(path).unwrap_or_else(|_| Target::new(path, Options::clone(&self.flags)));
            (target.options.compile.stage, target.options.compile.entry) = (None, None);
            target.walked.clone_from(&own.walked);
            target
        };
        let found =
            [self.shader_files(&[root]).unwrap_or_default(), self.neighbours(&own.path), self.partner_files(own)];
        walk::without_repeats(found.concat()).iter().filter(|path| self.is_shader(path)).map(target).collect()
    }

    pub fn root_of(&self, target: &Target) -> PathBuf {
        self.root(&target.path, target.walked.as_deref())
    }

    /// The source code of the project of `own`, without what it copied from others.
    pub fn source_code_around(&self, own: &Target) -> Vec<PathBuf> {
        let root = self.root_of(own);
        let is_own = |path: &&PathBuf| Host::of(path).is_some() && !path.strip_prefix(&root).is_ok_and(is_vendored);
        self.tree(&root).iter().filter(is_own).cloned().collect()
    }

    fn check_prelude(&self) -> Result<(), String> {
        self.flags.compile.prelude.as_deref().map_or(Ok(()), check_exists)
    }

    /// Leaves out preludes, and excluded files that are not `named`.
    fn targets(
        &self,
        found: Vec<PathBuf>,
        paths: &[PathBuf],
        named: &FxHashSet<&PathBuf>,
    ) -> Result<Vec<Target>, String> {
        // A wrong configuration is an error even where there is no shader.
        paths.iter().try_for_each(|path| self.config_for(path).map(drop))?;
        let folders: Vec<_> = paths.iter().filter(|path| path.is_dir()).map(|path| (path, locate(path))).collect();
        let mut targets = Vec::new();
        for file in walk::without_repeats(found) {
            if named.contains(&file) || !self.config_for(&file)?.is_some_and(|config| config.excludes(&file)) {
                let walked = folders.iter().find(|(folder, _)| file.starts_with(folder)).map(|(_, at)| at.clone());
                targets.push(Target { walked, ..self.target(&file)? });
            }
        }
        let preludes: FxHashSet<PathBuf> =
            targets.iter().filter_map(|target| target.options.compile.prelude.as_deref()).map(locate).collect();
        targets.retain(|target| preludes.is_empty() || !preludes.contains(&locate(&target.path)));
        Ok(targets)
    }

    /// Remarks on each `[[allow]]` and `[[budget]]` that did nothing, in the configurations that lie under `paths`.
    pub fn remark_on_idle_tables(&self, paths: &[PathBuf], targets: &[Target], reports: &mut [FileReport]) {
        let estimated = reports.iter().flat_map(|report| &report.costs).map(|cost| cost.gpu.clone()).collect();
        let mut seen = FxHashSet::default();
        for (target, report) in targets.iter().zip(reports).filter(|(_, report)| report.status == Status::Analyzed) {
            let Some(config) = target.config.as_ref().filter(|config| seen.insert(&config.path)) else { continue };
            if paths.iter().any(|path| config.root.starts_with(locate(path))) {
                let idle = |allow: &Allow| allow.if_idle(&config.path, &target.options.selection);
                report.remarks.extend(config.allows.iter().filter_map(idle));
                report.remarks.extend(config.idle_budgets(&estimated));
            }
        }
    }
}
