//! Finds the shaders that a file bears on.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::includes::Around;
use super::library::may_give_context;
use super::paths::{CONFIG_NAME, Real, in_form_of};
use super::{Project, Target};
use crate::front::{Code, Unit};
use crate::options::Options;
use crate::recovery::{self, ProjectFile};
use crate::source::decode::decode;
use crate::source::{Language, SourceFile};
use crate::support::paths::Shown;

impl Project {
    /// The shaders that read one of `files`, in the projects of those.
    pub(super) fn dependents<'p>(&self, files: impl Iterator<Item = &'p PathBuf>) -> Result<Vec<PathBuf>, String> {
        let mut by_root = BTreeMap::<PathBuf, FxHashSet<PathBuf>>::new();
        for file in files {
            by_root.entry(in_form_of(file, &self.root(file, None))).or_default().extend(file.real());
        }
        let mut dependents = Vec::new();
        for (root, files) in by_root {
            let may_give_context = files.iter().any(|file| self.may_define_names(file));
            for shader in self.shader_files(&[root])? {
                // A wrong configuration matters only if the change reaches one of its shaders.
                let target = self.target(&shader).unwrap_or_else(|_| Target::new(&shader, Options::clone(&self.flags)));
                let is_reached = !self.dependencies(&target).is_disjoint(&files)
                    || (may_give_context && !self.context_sources(&target).is_disjoint(&files));
                if is_reached && !self.is_header(&shader) {
                    dependents.push(shader);
                }
            }
        }
        Ok(dependents)
    }

    /// The real paths of all that was read to take the shaders from a file, of what those include, and of all
    /// that its last analysis read.
    fn dependencies(&self, target: &Target) -> FxHashSet<PathBuf> {
        let (mut files, trace) = self.traced(|project| project.files_behind(target));
        let recorded = self.files_read_last_time(target);
        let read = trace.files_read().chain(recorded.iter().map(PathBuf::as_path));
        files.extend(read.filter(|path| !path.ends_with(CONFIG_NAME)).filter_map(|path| path.real().ok()));
        files
    }

    /// Whether the file is a header, or holds shader text or macros for shaders that lie elsewhere.
    fn may_define_names(&self, path: &Path) -> bool {
        let text = || self.files.bytes(path).map(|bytes| decode(&bytes)).unwrap_or_default();
        may_give_context(path) && ProjectFile::new(path.to_owned(), path.shown(), text()).may_define_names()
    }

    /// The real paths of the files that recovery takes definitions from. Only a compile can tell, so a shader that
    /// declares all its names and includes nothing is passed over.
    fn context_sources(&self, target: &Target) -> FxHashSet<PathBuf> {
        let may_lack = |unit: &Unit| matches!(&unit.code, Code::Text(text) if unit.takes_context && recovery::may_lack_names(text));
        if !self
            .extract(target)
            .is_ok_and(|file| file.units.iter().any(|unit| unit.language != Language::Hlsl && may_lack(unit)))
        {
            return FxHashSet::default();
        }
        let compiled = crate::support::threads::on_large_stack(|| self.compile(&target.in_first_variant()).ok());
        let units = compiled.into_iter().flatten().flat_map(|file| file.units);
        units.flat_map(|unit| unit.supplied.clone()).filter_map(|it| it.source?.0.real().ok()).collect()
    }

    /// The real paths of a file and of what its shaders include or import, by any chain and in any branch.
    pub fn files_behind(&self, target: &Target) -> FxHashSet<PathBuf> {
        let mut seen: FxHashSet<PathBuf> = target.path.real().into_iter().collect();
        let plain = Around { project: self, shader: target, environment: None };
        let own = self.shader_source(&target.path).map(|file| plain.named_in(&file, &target.path));
        plain.follow(own.into_iter().flatten().chain(target.options.compile.prelude.clone()).collect(), &mut seen);
        // An engine finds includes in folders of its own. Its units share those.
        let mut through_engine = FxHashSet::default();
        for unit in self.extract(target).map(|file| file.units).unwrap_or_default() {
            let around = Around { environment: Some(&unit.environment), ..plain };
            if let Code::Text(text) = &unit.code {
                around.follow(around.named_in(text, &target.path), &mut through_engine);
            }
        }
        seen.extend(through_engine);
        seen
    }
}

impl Around<'_> {
    fn follow(&self, mut pending: Vec<PathBuf>, seen: &mut FxHashSet<PathBuf>) {
        while let Some(path) = pending.pop() {
            if path.real().is_ok_and(|identity| seen.insert(identity)) {
                pending.extend(self.project.shader_source(&path).iter().flat_map(|file| self.named_in(file, &path)));
            }
        }
    }

    /// The files that `file`, which lies at `path`, itself includes or imports.
    fn named_in(&self, file: &SourceFile, path: &Path) -> Vec<PathBuf> {
        #[cfg(feature = "wgsl")]
        if file.syntax == crate::syntax::tokens::Syntax::Wgsl {
            let modules = crate::front::imported_modules(&file.text);
            return modules.iter().filter_map(|name| super::modules::find(name, self)).collect();
        }
        file.included_names().filter_map(|name| self.resolve(name, path)).collect()
    }
}
