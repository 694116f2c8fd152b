//! Decides which files a run analyses, and with which options.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::config::{Config, Finder};
use crate::front::{includes, project};
use crate::paths;
use crate::paths::CONFIG_NAME;
use crate::{Options, pairs, walk};

pub type Target = (PathBuf, Options);

pub struct Targets<'a> {
    /// The caller's options, which win over any configuration.
    pub flags: &'a Options,
    /// The configuration for every file, in place of the nearest one.
    pub config: Option<&'a Path>,
    pub finder: &'a Finder,
}

impl Targets<'_> {
    pub fn config_for(&self, path: &Path) -> Result<Option<Arc<Config>>, String> {
        self.config.map_or_else(|| self.finder.nearest(path), |named| self.finder.load(named).map(Some))
    }

    pub fn options_for(&self, file: &Path) -> Result<Options, String> {
        self.config_for(file)?.map_or_else(|| Ok(self.flags.clone()), |config| config.options(file, self.flags))
    }

    /// The shaders in these files and folders, and those that include a header among them.
    pub fn named(&self, paths: &[PathBuf]) -> Result<Vec<Target>, String> {
        let mut found = walk::shader_files(paths)?;
        found.extend(self.includers(paths.iter().filter(|path| includes::is_header(path)))?);
        self.with_options(found, paths, &paths.iter().collect())
    }

    /// The shaders whose findings a change to these files, of any kind, can alter.
    pub fn reached_by(&self, changed: &[PathBuf]) -> Result<Vec<Target>, String> {
        let (configs, files): (Vec<&PathBuf>, Vec<&PathBuf>) =
            changed.iter().filter(|path| path.is_file()).partition(|path| path.ends_with(CONFIG_NAME));
        let folder = |config: &&PathBuf| {
            project::in_form_of(config, &paths::locate(&Path::new(".").join(config.with_file_name(""))))
        };
        let folders: Vec<PathBuf> = configs.iter().map(folder).collect();
        let mut found: Vec<PathBuf> = files.iter().copied().filter(|file| walk::is_shader(file)).cloned().collect();
        found.extend(self.includers(files.into_iter())?);
        for file in found.clone() {
            found.extend(pairs::partner_files(&file, &self.options_for(&file)?));
        }
        found.extend(walk::shader_files(&folders)?);
        self.with_options(found, &folders, &FxHashSet::default())
    }

    /// Leaves out preludes, and excluded files that are not `named`.
    fn with_options(
        &self,
        found: Vec<PathBuf>,
        paths: &[PathBuf],
        named: &FxHashSet<&PathBuf>,
    ) -> Result<Vec<Target>, String> {
        // A wrong configuration is an error even where there is no shader.
        paths.iter().try_for_each(|path| self.config_for(path).map(drop))?;
        let folders: Vec<_> =
            paths.iter().filter(|path| path.is_dir()).map(|path| (path, paths::locate(path))).collect();
        let mut targets = Vec::new();
        for file in walk::without_repeats(found) {
            if named.contains(&file) || !self.config_for(&file)?.is_some_and(|config| config.excludes(&file)) {
                let mut options = self.options_for(&file)?;
                options.walked = folders.iter().find(|(folder, _)| file.starts_with(folder)).map(|(_, at)| at.clone());
                targets.push((file, options));
            }
        }
        let preludes: FxHashSet<PathBuf> =
            targets.iter().filter_map(|(_, options)| options.prelude.as_deref()).map(paths::locate).collect();
        targets.retain(|(file, _)| preludes.is_empty() || !preludes.contains(&paths::locate(file)));
        Ok(targets)
    }

    fn includers<'p>(&self, headers: impl Iterator<Item = &'p PathBuf>) -> Result<Vec<PathBuf>, String> {
        let mut by_root = BTreeMap::<PathBuf, FxHashSet<PathBuf>>::new();
        for header in headers {
            let root = project::in_form_of(header, &project::root(header, self.flags));
            by_root.entry(root).or_default().extend(header.canonicalize());
        }
        let mut includers = Vec::new();
        for (root, headers) in by_root {
            for shader in walk::shader_files(&[root])? {
                if walk::reaches(&shader, &headers, &self.options_for(&shader)?) && !includes::is_header(&shader) {
                    includers.push(shader);
                }
            }
        }
        Ok(includers)
    }
}
