//! Finds the source code that loads a shader file, and the packages that a project depends on.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::extract::hosts::{Host, Module, imports, is_own_folder};
use crate::extract::manifests::{Package, major_and_minor};
use crate::extract::{Candidate, Surroundings};
use crate::source::Language;

const MAX_FOLDERS: usize = 2_000;
const MAX_MODULE_BYTES: usize = 256 << 10;
const MAX_MANIFESTS: usize = 3;
const SHADER_ENDINGS: [&str; 6] = [".glsl", ".frag", ".vert", ".comp", ".fs", ".vs"];

/// A string in a project's code that names a shader file.
#[derive(Clone)]
pub struct Reference {
    pub module: Arc<Module>,
    /// The token that opens the string.
    pub at: usize,
    /// Absolute where the string is relative to its file, and else the end of a path.
    named: PathBuf,
}

struct References(Vec<Reference>);

/// The strings that name the candidate's file, in the package that `manifest` marks.
pub fn references(candidate: &Candidate, manifest: &str) -> Vec<Reference> {
    let surroundings = candidate.request.surroundings;
    let Some(root) = surroundings.folder_with(manifest) else { return Vec::new() };
    let all = surroundings.remember(&root, |surroundings| references_under(&root, surroundings));
    let located = surroundings.located();
    all.0.iter().filter(|reference| located.ends_with(&reference.named)).cloned().collect()
}

fn references_under(root: &Path, surroundings: &dyn Surroundings) -> References {
    let (mut pending, mut references) = (vec![root.to_owned()], Vec::new());
    for _ in 0..MAX_FOLDERS {
        let Some(folder) = pending.pop() else { break };
        pending.extend(surroundings.folders_in(&folder).into_iter().filter(|it| is_own_folder(it)));
        references
            .extend(surroundings.files_in(&folder).iter().filter_map(|it| references_in(it, surroundings)).flatten());
    }
    References(references)
}

fn references_in(path: &Path, surroundings: &dyn Surroundings) -> Option<Vec<Reference>> {
    let host = Host::of(path)?;
    let may_name_shader = |text: &String| SHADER_ENDINGS.iter().any(|ending| text.contains(ending));
    let text = surroundings.text(path).filter(|text| text.len() <= MAX_MODULE_BYTES).filter(may_name_shader)?;
    let module = Arc::new(Module::new(host, path, text));
    let reference = |at: usize| {
        let written = module.code.key(at).filter(|_| module.code.is_quote(at))?.split('?').next()?;
        Language::from_path(Path::new(written))?;
        // What starts with `@` or `~` is a bundler's name for a folder.
        let ending = || written.split('/').filter(|part| !part.starts_with(['@', '~']) && !part.is_empty()).collect();
        Some(Reference {
            module: Arc::clone(&module),
            at,
            named: imports::relative_path(path, written).unwrap_or_else(ending),
        })
    };
    Some((0..module.code.tokens.len()).filter_map(reference).collect())
}

/// How a JavaScript library shows.
pub struct Library {
    /// Its packages. One that ends in `/` or `-` is the start of their names.
    pub packages: &'static [&'static str],
    /// What a script that uses it holds, with double quotes for any.
    pub signs: &'static [&'static str],
}

struct Manifest(Option<Package>);

impl Manifest {
    fn in_folder(folder: &Path, surroundings: &dyn Surroundings) -> Arc<Self> {
        let path = folder.join("package.json");
        surroundings.remember(&path, |around| Self(around.text(&path).map(|text| Package::parse(&text))))
    }
}

/// Whether one of the nearest packages above the candidate is the library, or depends on it.
fn depends_on(candidate: &Candidate, library: &Library) -> bool {
    let surroundings = candidate.request.surroundings;
    let is_its = |name: &String| {
        library.packages.iter().any(|it| name == it || (it.ends_with(['/', '-']) && name.starts_with(it)))
    };
    let (located, mut count) = (surroundings.located(), 0);
    for folder in located.ancestors().skip(1) {
        if let Some(package) = &Manifest::in_folder(folder, surroundings).0 {
            if package.dependencies.keys().chain(&package.name).any(is_its) {
                return true;
            }
            count += 1;
        }
        if count == MAX_MANIFESTS || surroundings.exists(&folder.join(".git")) {
            break;
        }
    }
    false
}

/// Whether the candidate is meant for the library, by its host or its package.
pub fn is_for_library(candidate: &Candidate, library: &Library) -> bool {
    let Some(site) = candidate.host else { return depends_on(candidate, library) };
    let code = &site.module.code;
    let is_named = || {
        let text = code.file.text.replace('\'', "\"");
        library.signs.iter().any(|sign| text.contains(sign))
    };
    // Code that calls the driver itself gets nothing from a library.
    code.host.runs_javascript() && !code.mentions("shaderSource") && (is_named() || depends_on(candidate, library))
}

/// The major and minor version of `name` that the nearest `package.json` asks for, if that is no open range.
pub fn required_version(candidate: &Candidate, name: &str) -> Option<(u32, u32)> {
    let surroundings = candidate.request.surroundings;
    let manifest = Manifest::in_folder(&surroundings.folder_with("package.json")?, surroundings);
    let range = manifest.0.as_ref()?.dependencies.get(name).filter(|range| !range.contains([' ', '|']))?;
    major_and_minor(range.trim_start_matches(['^', '~', '=']))
}
