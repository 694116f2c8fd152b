//! Flutter's fragment programs, which Impeller compiles as GLSL 4.60 whatever version they state.

mod conventions;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use yaml_rust2::Yaml;

use super::toolkit::program::Program;
use super::toolkit::{glsl_unit, has_extension, lenient};
use super::{Engine, declarations, ranges};
use crate::extract::{Candidate, Extracted, Surroundings, manifests};
use crate::front::Refusal;
use crate::source::{Language, SourceFile, Stage};
use crate::syntax::tokens::Syntax;

pub static ENGINE: Engine = Engine {
    name: "flutter",
    summary: "fragment programs that `pubspec.yaml` lists, or that include `<flutter/runtime_effect.glsl>`",
    files: &[],
    recognizes,
    accepts,
    read,
};

const HEADER: &str = "flutter/runtime_effect.glsl";
const MANIFEST: &str = "pubspec.yaml";

fn accepts(candidate: &Candidate) -> bool {
    candidate.language == Language::Glsl && has_extension(candidate, &["frag", "glsl"])
}

fn recognizes(candidate: &Candidate) -> bool {
    if !accepts(candidate) {
        return false;
    }
    let includes_header = |program: Program| program.missing().any(|name| name == HEADER);
    let surroundings = candidate.request.surroundings;
    let is_in_package = |package: Arc<Package>| {
        let located = surroundings.located();
        package.listed.contains(&located) || package.included.contains(&located) || includes_header(program(candidate))
    };
    (candidate.text.text.contains(HEADER) && includes_header(program(candidate)))
        || Package::around(surroundings).is_some_and(is_in_package)
}

fn program(candidate: &Candidate) -> Program {
    let surroundings = candidate.request.surroundings;
    gather(surroundings, surroundings.located(), Arc::clone(&candidate.text))
}

/// An include lies beside its includer, or beside the shader.
fn gather(surroundings: &dyn Surroundings, shader: PathBuf, text: Arc<SourceFile>) -> Program {
    let resolve = |name: &str, folder: &Path| vec![folder.join(name), shader.with_file_name("").join(name)];
    Program::gather(surroundings, shader.clone(), text, &resolve)
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let surroundings = candidate.request.surroundings;
    let located = surroundings.located();
    let package = Package::around(surroundings).unwrap_or_default();
    if package.included.contains(&located) && !package.listed.contains(&located) {
        return Err(Refusal::Header("it is an include, and is checked with the shaders that use it".to_owned()));
    }
    let program = program(candidate);
    let is_whole = program.missing().all(|name| name == HEADER);
    if is_whole && !program.files().any(SourceFile::has_entry_point) && !package.listed.contains(&located) {
        return Err(Refusal::Header("it has no `main`, so it is taken for a header".to_owned()));
    }
    let (text, mut headers) = program.translate(|_, file| lenient::desktop_glsl(file));
    headers.push(declarations(HEADER, include_str!("runtime_effect.glsl")));

    let mut unit = glsl_unit(text, Stage::Fragment);
    unit.readings = lenient::readings();
    let macros = ["IMPELLER_GRAPHICS_BACKEND", "IMPELLER_DEVICE"];
    unit.settings.defines = macros.map(|name| (name.to_owned(), "1".to_owned())).into();
    unit.environment.preludes = vec![lenient::prelude()];
    unit.environment.headers = headers.into();
    unit.environment.runs_on_vulkan = true;
    // In pixels, on a full-HD screen.
    unit.environment.facts = ranges(&[("FlutterFragCoord", 0.0, 1920.0)]);
    if program.missing().any(|name| name.starts_with("impeller/")) {
        unit.remedy = Some("give the SDK's `shader_lib` folder with `-I DIR`".to_owned());
    }
    conventions::check(&mut unit, &candidate.text, package.oldest_release);
    Ok(vec![unit].into())
}

/// The shaders of a Dart package, by their absolute paths.
#[derive(Default)]
struct Package {
    listed: Vec<PathBuf>,
    included: Vec<PathBuf>,
    oldest_release: Option<(u32, u32)>,
}

impl Package {
    fn around(surroundings: &dyn Surroundings) -> Option<Arc<Self>> {
        let root = surroundings.folder_with(MANIFEST)?;
        Some(surroundings.remember(&root, |surroundings| Self::read(surroundings, &root)))
    }

    fn read(surroundings: &dyn Surroundings, root: &Path) -> Self {
        let manifest = manifests::yaml(&surroundings.text(&root.join(MANIFEST)).unwrap_or_default());
        let listed: Vec<PathBuf> = listed_shaders(&manifest).map(|path| root.join(path)).collect();
        let includes = |path: &PathBuf| {
            let text = SourceFile::new(String::new(), surroundings.text(path)?, Syntax::Glsl);
            Some(gather(surroundings, path.clone(), Arc::new(text)).parts.into_iter().skip(1).map(|part| part.located))
        };
        let oldest_release = manifest["environment"]["flutter"].as_str().and_then(oldest_in_range);
        Self { included: listed.iter().filter_map(includes).flatten().collect(), listed, oldest_release }
    }
}

/// The major and minor version at which `>=3.47.0 <4.0.0` or `^3.47.0` starts.
fn oldest_in_range(range: &str) -> Option<(u32, u32)> {
    manifests::major_and_minor(range.trim_start_matches(['>', '=', '^', ' ']))
}

/// An item of `flutter.shaders` is a path, or a map that has one.
fn listed_shaders(manifest: &Yaml) -> impl Iterator<Item = &str> {
    let items = manifest["flutter"]["shaders"].as_vec().into_iter().flatten();
    items.filter_map(|item| item.as_str().or_else(|| item["path"].as_str()))
}
