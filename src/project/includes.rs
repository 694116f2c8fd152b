//! Finds the files that a shader names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::paths::{CONFIG_NAME, in_form_of, locate, tidy};
use super::{Project, Target};
use crate::extract::hosts::Contents;
use crate::front::{Environment, Include, Includes, Refusal, ToolJob, ToolOutput, may_have_hlsl_entry};
use crate::source::{Language, Origin, SourceFile, Sources, Stage};
use crate::support::paths::Shown;
use crate::syntax::tokens::Syntax;

/// The files around one shader.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    pub project: &'a Project,
    pub shader: &'a Target,
    /// `None` before the shader has been taken from its file.
    pub environment: Option<&'a Environment>,
}

impl Includes for Around<'_> {
    fn find(&self, name: &str, includer: &Path) -> Option<Include> {
        let Some(path) = self.resolve(name, includer).filter(|_| !self.is_translated(Path::new(name))) else {
            return self
                .header(Path::new(name))
                .map(|it| Include { identity: it.path.clone().into(), path: it.path.clone().into() });
        };
        Some(Include { identity: self.project.files.real_path(&path)?, path: tidy(&path) })
    }

    fn find_module(&self, name: &str) -> Option<PathBuf> {
        #[cfg(feature = "wgsl")]
        return super::modules::find(name, self);
        #[cfg(not(feature = "wgsl"))]
        self.resolve(name, &self.shader.path)
    }

    fn run_tool(&self, job: &ToolJob) -> Option<ToolOutput> {
        self.run(job)
    }

    fn read(&self, path: &Path, syntax: Syntax) -> Result<Arc<SourceFile>, Refusal> {
        if let Some(header) =
            self.header(path).filter(|_| self.is_translated(path) || !self.project.files.is_file(path))
        {
            return Ok(header);
        }
        let is_engines = match self.environment.and_then(|environment| environment.owns) {
            Some(owns) => owns(&locate(path), &locate(&self.shader.path)),
            None => self.libraries().iter().any(|library| locate(path).starts_with(locate(library))),
        };
        // Each pass and variant includes the same headers.
        self.project.headers.get(self.project, (path.to_owned(), syntax == Syntax::Wgsl, is_engines), |project| {
            let file = project.files.source(path, syntax)?;
            Ok(Arc::new(if is_engines { file.with_origin(Origin::Engine) } else { file }))
        })
    }
}

impl Around<'_> {
    pub fn root(&self) -> PathBuf {
        self.project.root_of(self.shader)
    }

    pub fn libraries(&self) -> &[PathBuf] {
        self.environment.map_or(&[], |environment| &environment.libraries)
    }

    fn header(&self, name: &Path) -> Option<Arc<SourceFile>> {
        let Environment { headers, substitutes, .. } = self.environment?;
        let listed = headers.iter().find(|header| name.as_os_str() == header.path.as_str()).cloned();
        listed.or_else(|| (substitutes.as_ref()?.for_include)(name.to_str()?))
    }

    fn is_translated(&self, path: &Path) -> bool {
        self.header(path).is_some_and(|header| matches!(header.origin, Origin::Mapped(_)))
    }

    pub(super) fn resolve(&self, name: &str, includer: &Path) -> Option<PathBuf> {
        let is_engines = || self.header(Path::new(name)).is_some();
        self.in_known_folders(name, includer).or_else(|| (!is_engines()).then(|| self.search(name))?)
    }

    /// What was assumed to find the includes of `sources`.
    pub(super) fn assumptions(&self, sources: &Sources) -> Vec<String> {
        let mut assumptions = Vec::new();
        for (_, file) in sources.iter().filter(|(_, file)| !matches!(file.origin, Origin::Engine)) {
            let unlisted =
                file.included_names().filter(|name| self.in_known_folders(name, Path::new(&file.path)).is_none());
            for name in unlisted.filter(|name| self.header(Path::new(name)).is_none()) {
                let assumption = match self.folder_holding(name) {
                    Some(folder) => Some(format!("`-I {}`", folder.shown())),
                    None => self.search(name).map(|path| format!("{} for the include `{name}`", path.shown())),
                };
                assumptions.extend(assumption.filter(|it| !assumptions.contains(it)));
            }
        }
        assumptions
    }

    /// The folder of the project that would make `name` found. Of several, the nearest to the shader.
    fn folder_holding(&self, name: &str) -> Option<PathBuf> {
        let (name, located) = (relative(name), locate(&self.shader.path));
        let files = self.project.tree(&self.root());
        let nearness =
            |path: &&PathBuf| path.components().zip(located.components()).take_while(|(a, b)| a == b).count();
        let is_other = |path: &&PathBuf| path.ends_with(&name) && **path != located;
        let found = files.iter().rev().filter(is_other).max_by_key(nearness)?;
        let folder = found.ancestors().nth(name.components().count())?;
        folder.starts_with(locate(&self.root())).then(|| in_form_of(&self.shader.path, folder))
    }

    /// The file of the project whose path ends as `name` does. A name may start with a folder of the program's own
    /// making, as in `res://` and `@lib/`, and then only one file may match the rest.
    fn search(&self, name: &str) -> Option<PathBuf> {
        let in_some_folder = |name: &str| {
            let path = self.folder_holding(name)?.join(relative(name));
            Some(path.strip_prefix(".").unwrap_or(&path).to_owned())
        };
        let is_unique =
            |rest: &&str| self.project.tree(&self.root()).iter().filter(|path| path.ends_with(rest)).count() == 1;
        let (first, rest) = name.split_once(['/', ':']).unwrap_or((name, ""));
        let rest = rest.trim_start_matches(['.', '/']);
        let is_made_up = !first.starts_with(char::is_alphanumeric) || name.contains(':') || rest.contains('/');
        in_some_folder(name)
            .or_else(|| in_some_folder(Some(rest).filter(|it| is_made_up && !it.is_empty()).filter(is_unique)?))
    }

    /// Looks beside the includer, in the include folders, beside the shader, and then in the engine's folders.
    fn in_known_folders(&self, name: &str, includer: &Path) -> Option<PathBuf> {
        let listed = self.shader.options.include_dirs.iter().map(PathBuf::as_path);
        let folders = includer.parent().into_iter().chain(listed).chain(self.shader.path.parent());
        let folders = folders.chain(self.libraries().iter().map(PathBuf::as_path));
        let absolute = Path::new(name).is_absolute().then(|| name.into());
        let mounts = self.environment.into_iter().flat_map(|environment| &environment.mounts);
        let mounted = mounts.filter_map(|(start, folder)| Some(folder.join(relative(name).strip_prefix(start).ok()?)));
        folders
            .map(|folder| folder.join(relative(name)))
            .chain(mounted)
            .chain(absolute)
            .find(|path| self.project.files.is_file(path))
            .or_else(|| self.chunk(name))
    }

    /// A name with no extension is that of a chunk, which the host looks up among the project's files.
    fn chunk(&self, name: &str) -> Option<PathBuf> {
        if Path::new(name).extension().is_some() || self.header(Path::new(name)).is_some() {
            return None;
        }
        let file_name = format!("{name}.glsl");
        Some(self.folder_holding(&file_name)?.join(relative(&file_name)))
    }
}

/// Some engines write a name from their include root with a leading slash.
fn relative(name: &str) -> PathBuf {
    name.replace('\\', "/").trim_start_matches('/').into()
}

impl Project {
    /// The absolute folder of the configuration, repository or workspace; or else the widest one that the user named.
    pub(super) fn root(&self, file: &Path, walked: Option<&Path>) -> PathBuf {
        let located = locate(file);
        let holding =
            |name: &'static str| located.ancestors().filter(move |folder| self.files.exists(&folder.join(name)));
        let marked = holding(CONFIG_NAME).take(1).chain(holding(".git").take(1)).max();
        let here = file.is_relative().then(|| locate(Path::new(".")));
        let named = walked.into_iter().chain(here.as_deref()).filter(|folder| located.starts_with(folder));
        let root = marked.or_else(|| holding("Cargo.toml").last()).or_else(|| named.min()).or_else(|| located.parent());
        root.unwrap_or(&located).to_owned()
    }

    /// Every file under the absolute `root`, but for hidden ones and build products.
    pub(super) fn tree(&self, root: &Path) -> Arc<Vec<PathBuf>> {
        self.scans.trees.get(self, root.to_owned(), |project| Arc::new(project.files.tree(root)))
    }

    /// The text of a file, if it is in a language that has includes.
    pub(super) fn shader_source(&self, path: &Path) -> Option<SourceFile> {
        match Language::from_path(path).unwrap_or(Language::Glsl) {
            language @ (Language::Glsl | Language::Wgsl | Language::Hlsl) => {
                self.files.source(path, language.syntax()).ok()
            }
            _ => None,
        }
    }

    /// Whether the file is source text with no entry point, and is not named as a stage.
    pub fn is_header(&self, path: &Path) -> bool {
        let names_stage = path.extension().is_some_and(|word| word.to_string_lossy().parse::<Stage>().is_ok());
        // HLSL's entry points have any name.
        if Language::from_path(path) == Some(Language::Hlsl) && path.is_file() {
            let is_engines_header =
                || matches!(self.target(path).map(|it| self.extract(&it)), Ok(Err(Refusal::Header(_))));
            return self.shader_source(path).is_some_and(|file| !may_have_hlsl_entry(&file)) || is_engines_header();
        }
        let is_host = || self.host_contents(path).is_some_and(|contents| contents != Contents::ShaderSource);
        !names_stage
            && path.extension().is_none_or(|word| word != "shader")
            && path.is_file()
            && !is_host()
            && self.shader_source(path).is_some_and(|file| !crate::extract::has_entry_point(&file))
            && !self.is_engines_shader(path)
    }

    /// Each folder that holds an include of `shaders` which would not be found without it.
    pub fn missing_include_dirs(&self, shaders: &[Target]) -> Vec<PathBuf> {
        let (mut folders, mut seen) = (Vec::new(), FxHashSet::default());
        for shader in shaders {
            let (mut shader, mut pending) = (shader.clone(), vec![shader.path.clone()]);
            shader.options.include_dirs = folders;
            while let Some(path) = pending.pop() {
                let file = seen.insert(locate(&path)).then(|| self.shader_source(&path)).flatten();
                for name in file.iter().flat_map(SourceFile::included_names) {
                    let around = Around { project: self, shader: &shader, environment: None };
                    if around.in_known_folders(name, &path).is_none() {
                        let folder = around.folder_holding(name);
                        shader.options.include_dirs.extend(folder);
                    }
                    pending.extend(Around { project: self, shader: &shader, environment: None }.resolve(name, &path));
                }
            }
            folders = shader.options.include_dirs;
        }
        folders
    }
}
