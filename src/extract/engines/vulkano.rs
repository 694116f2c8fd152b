//! vulkano's `shader!`: Vulkan GLSL whose stage, macros and include folders are arguments of the macro.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Engine, users};
use crate::extract::hosts::Site;
use crate::extract::manifests;
use crate::extract::{Candidate, Extracted};
use crate::front::{Api, Code, Refusal, Stages, Unit};
use crate::source::{Language, Stage};

pub static ENGINE: Engine = Engine {
    name: "vulkano",
    summary: "the `src` of a `shader!` macro, and the file that its `path` names",
    files: &[],
    recognizes,
    accepts: recognizes,
    read,
};

const MANIFEST: &str = "Cargo.toml";
/// The values of `ty` that are not also our names.
const STAGES: [(&str, Stage); 8] = [
    ("tess_ctrl", Stage::TessellationControl),
    ("tess_eval", Stage::TessellationEvaluation),
    ("raygen", Stage::RayGeneration),
    ("intersection", Stage::Intersection),
    ("anyhit", Stage::AnyHit),
    ("closesthit", Stage::ClosestHit),
    ("miss", Stage::Miss),
    ("callable", Stage::Callable),
];

fn recognizes(candidate: &Candidate) -> bool {
    candidate.language == Language::Glsl && with_macro(candidate, |_| ()).is_some()
}

/// Runs `work` on the place where a `shader!` holds or names the candidate.
fn with_macro<T>(candidate: &Candidate, work: impl FnOnce(Site) -> T) -> Option<T> {
    let is_in_macro = |site: &Site| site.is_argument_of("shader") && stage(*site).is_some();
    if let Some(site) = candidate.host {
        return is_in_macro(&site).then(|| work(site));
    }
    let surroundings = candidate.request.surroundings;
    let manifest = surroundings.text(&surroundings.folder_with(MANIFEST)?.join(MANIFEST))?;
    if !manifests::crate_dependencies(&manifest).iter().any(|name| name.starts_with("vulkano")) {
        return None;
    }
    let references = users::references(candidate, MANIFEST);
    references.iter().map(|it| Site { module: &it.module, at: it.at }).find(is_in_macro).map(work)
}

fn stage(site: Site) -> Option<Stage> {
    let name = site.module.constant(site.property("ty")?)?;
    STAGES.iter().find(|(known, _)| *known == name).map(|(_, stage)| *stage).or_else(|| name.parse().ok())
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let unit = with_macro(candidate, |site| unit(candidate, site)).flatten();
    Ok(Vec::from_iter(unit).into())
}

fn unit(candidate: &Candidate, site: Site) -> Option<Unit> {
    let (module, code) = (site.module, &site.module.code);
    let items = |key: &str| site.property(key).into_iter().flat_map(|list| code.items(list));
    let define = |pair: usize| {
        let mut parts = code.items(pair).map(|at| module.constant(at));
        parts.next()?.zip(parts.next()?)
    };
    let mut unit = Unit::new(Code::Text(Arc::clone(&candidate.text)), Language::Glsl, Stages::Stated(stage(site)?));
    unit.settings.api = Some(Api::Vulkan);
    unit.settings.defines = items("define").filter_map(define).collect();
    unit.environment.libraries = include_folders(candidate, items("include").filter_map(|at| module.constant(at)));
    unit.remedy =
        candidate.text.has_directive("include").then(|| "give the folder of its includes with `-I`".to_owned());
    Some(unit)
}

/// The listed folders, which start from the package or the file, and that of vulkano's own header in its repository.
fn include_folders(candidate: &Candidate, listed: impl Iterator<Item = String>) -> Vec<PathBuf> {
    const OWN: &str = "vulkano-shaders/include";
    let surroundings = candidate.request.surroundings;
    let bases = [surroundings.folder_with(MANIFEST), surroundings.located().parent().map(PathBuf::from)];
    let listed = listed.flat_map(|name| bases.iter().flatten().map(move |base| base.join(&name)));
    let folders = listed.chain(surroundings.folder_with(OWN).map(|root| root.join(OWN)));
    folders.map(|folder| surroundings.in_users_form(&folder)).collect()
}
