//! three.js: the GLSL of a `ShaderMaterial`, behind the declarations that the renderer puts first.

mod chunks;
mod defines;
mod effects;
mod glslify;

use std::collections::BTreeSet;
use std::sync::Arc;

use super::toolkit::refusals::{Refused, refuse, uses, warn};
use super::toolkit::{Edits, glsl_unit, lenient, replace, without_own};
use super::users::{self, Reference};
use super::{Engine, declarations, ranges};
use crate::extract::hosts::Site;
use crate::extract::{Candidate, Extracted, stages};
use crate::front::{Reading, Refusal, Settings, Unit};
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile, Stage};
use chunks::Chunks;
use defines::Defines;

pub static ENGINE: Engine = Engine {
    name: "three",
    summary: "GLSL with no `#version` in a project or a script that uses three.js, and effects for postprocessing",
    files: &[],
    recognizes,
    accepts,
    read,
};

/// A-Frame draws with three.js.
const LIBRARY: users::Library = users::Library {
    packages: &["three", "@react-three/", "aframe", "aframe-", "super-three"],
    signs: &["\"three\"", "\"three/", "\"@react-three/", "THREE.", "ShaderMaterial", "AFRAME."],
};
/// A shader that declares one of these does not get the renderer's declarations.
const MATRICES: [&str; 2] = ["modelViewMatrix", "projectionMatrix"];
const LUMINANCE_IN_PREFIX: u32 = 168;
/// Before this release, `sampler2D` and `samplerCube` stayed `lowp`: mrdoob/three.js, pull request 27482.
const SAMPLER_PRECISION_IN_PREFIX: u32 = 161;
/// The releases before this one are from the time when iOS had only WebGL 1.
const WEBGL2_ON_ALL_PHONES: u32 = 133;
const VERTEX_RANGES: [(&str, f64, f64); 5] =
    [("normal", -1.0, 1.0), ("tangent", -1.0, 1.0), ("uv", 0.0, 1.0), ("color", 0.0, 1.0), ("skinWeight", 0.0, 1.0)];

fn accepts(Candidate { text, language, .. }: &Candidate) -> bool {
    *language == Language::Glsl
        && !text.has_directive("version")
        && (text.has_entry_point() || effects::entry(text).is_some())
}

fn recognizes(candidate: &Candidate) -> bool {
    let text = &candidate.text;
    let takes_matrices = || MATRICES.iter().all(|name| text.mentions(&[name])) && !declares_matrices(text);
    let is_in_script = || candidate.host.is_some_and(|site| site.module.code.host.runs_javascript());
    accepts(candidate) && (is_used(candidate) || (is_in_script() && takes_matrices()))
}

pub fn is_used(candidate: &Candidate) -> bool {
    users::is_for_library(candidate, &LIBRARY)
}

fn declares_matrices(text: &SourceFile) -> bool {
    text.global_variables().iter().any(|name| MATRICES.contains(name))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let source = &candidate.text;
    let mut linker = glslify::Linker::new(candidate.request.surroundings);
    let edits = [linker.insertions(source).map_err(Refusal::Skipped)?, quoted_includes(candidate)].concat();
    let references = if candidate.host.is_none() { users::references(candidate, "package.json") } else { Vec::new() };
    let site = candidate.host.or(references.first().map(|Reference { module, at, .. }| Site { module, at: *at }));
    let chunks = Chunks::around(candidate.request.surroundings);
    let effect = effects::entry(source);
    let stage = effect.as_ref().map_or_else(|| stages::stage_of(candidate), |effect| effect.stage);

    let mut text = MappedText::of(source).rewritten(edits);
    effect.iter().for_each(|effect| effect.add_main(&mut text, source));
    let mut unit = glsl_unit(text, stage);
    let is_raw = effect.is_none() && is_raw(source, stage, site);
    let release = users::required_version(candidate, "three").filter(|version| version.0 == 0).map(|version| version.1);
    if !is_raw {
        let (prefix, supplied) = prefix(source, stage, &chunks, &shared_prefix(release, site));
        let known = VERTEX_RANGES.into_iter().filter(|(name, ..)| supplied.iter().any(|it| it == name));
        unit.environment.facts = ranges(&known.collect::<Vec<_>>());
        unit.environment.preludes.push(prefix);
        if stage == Stage::Fragment && site.is_none_or(|site| site.property("precision").is_none()) {
            unit.environment.precisions.vertex_uniforms = vertex_uniforms();
        }
    }
    if effect.is_some() {
        unit.environment.preludes.push(effects::declarations_for(source, stage, &chunks));
        unit.environment.facts = ranges(&effects::RANGES).over(unit.environment.facts);
    }
    let has_prefix = !is_raw && effect.is_none() && stage == Stage::Fragment;
    let own_luminance = own_luminance(source).filter(|_| has_prefix && release >= Some(LUMINANCE_IN_PREFIX));
    refuse(std::slice::from_mut(&mut unit), source, chunks.removed(source, release).chain(own_luminance));
    let asks_for_derivatives = site.is_none_or(|site| site.module.code.mentions("derivatives"));
    if has_prefix && release.is_some_and(|it| it < WEBGL2_ON_ALL_PHONES) && !asks_for_derivatives {
        warn_of_derivatives(&mut unit, source);
    }
    let defines = Defines::of(source, site, &chunks);
    unit.readings = readings(is_raw, chunks.has_webgl1, &defines);
    (unit.settings.defines, unit.inferred) = (defines.values, defines.assumptions);
    unit.settings.defines.extend(effect.iter().flat_map(|_| effects::renames(source)));
    unit.inferred.extend(linker.has_stand_ins.then(|| "stand-ins for `glsl-noise`, which is not installed".to_owned()));
    unit.environment.headers = chunks.headers_for(source);
    let lacks_chunks = !chunks.are_installed && !chunks::included_by(source).is_empty();
    unit.inferred.extend(lacks_chunks.then(|| "stand-ins for the chunks, since `three` is not installed".to_owned()));
    unit.remedy = Some(match lacks_chunks {
        true => "install the project's packages, so that the chunks of `three` can be read".to_owned(),
        false => "if the material defines more, give that with `-D NAME=VALUE`".to_owned(),
    });
    Ok(vec![unit].into())
}

fn warn_of_derivatives(unit: &mut Unit, text: &SourceFile) {
    let first = uses(text, "dFdx dFdy fwidth", &[]).filter(|&at| text.branches_around(at).is_empty()).min();
    if let Some(at) = first.filter(|_| !text.mentions(&["GL_OES_standard_derivatives"])) {
        let message = "on WebGL 1, this release of three.js has derivatives only if the material asks for them";
        warn(unit, text, at, "es-compatibility", [message, "give the material `extensions: { derivatives: true }`"]);
    }
}

/// What the renderer puts before both stages, at the material's precision.
fn shared_prefix(release: Option<u32>, site: Option<Site>) -> String {
    let mut text = include_str!("shared.glsl").to_owned();
    if release.is_some_and(|release| release < SAMPLER_PRECISION_IN_PREFIX) {
        text = text.replace("precision highp sampler2D;\nprecision highp samplerCube;\n", "");
    }
    match site.and_then(|site| site.module.constant(site.property("precision")?)).as_deref() {
        Some("mediump") => text.replace("highp", "mediump").replace("HIGH_PRECISION", "MEDIUM_PRECISION"),
        Some("lowp") => text.replace("highp", "lowp").replace("HIGH_PRECISION", "LOW_PRECISION"),
        _ => text,
    }
}

fn own_luminance(text: &SourceFile) -> Option<Refused> {
    let takes_colour = |types: &[usize]| matches!(types, [ty] if text.word(*ty) == "vec3");
    let function = text.functions("luminance").find(|it| it.has_body && takes_colour(&it.parameters))?;
    let message = "this release of three.js defines `luminance` before every fragment shader";
    Some(Refused::new(function.name, message, "give yours another name").only_here())
}

fn is_raw(text: &SourceFile, stage: Stage, site: Option<Site>) -> bool {
    const RAW: &str = "RawShaderMaterial";
    let is_only_kind = |site: &Site| site.module.code.mentions(RAW) && !site.module.code.mentions("ShaderMaterial");
    let declares_position = || text.global_variables().contains(&"position") || declares_matrices(text);
    // With no precision of its own, a fragment shader cannot be raw.
    match stage {
        Stage::Vertex => declares_position(),
        _ => text.mentions(&["precision"]) && site.is_some_and(|site| site.is_argument_of(RAW) || is_only_kind(&site)),
    }
}

/// The renderer's declarations, and the names of its variables among them.
fn prefix(text: &SourceFile, stage: Stage, chunks: &Chunks, shared: &str) -> (Arc<SourceFile>, Vec<String>) {
    let mut left_out = text.global_names();
    // Each of these needs a setting of the material, which the shader's use of it implies.
    let optional = ["color", "instanceColor", "instanceMatrix", "tangent", "uv1", "uv2", "uv3", "luminance"];
    left_out.extend(optional.into_iter().filter(|name| !text.mentions(&[name])));
    left_out.extend(chunks.declares("common", "luminance").then_some("luminance"));
    let has_own_output = text.globals_with("out").next().is_some()
        && (left_out.contains(&"gl_FragColor") || !text.mentions(&["gl_FragColor", "pc_fragColor"]));
    left_out.extend(["gl_FragColor", "pc_fragColor"].into_iter().filter(|_| has_own_output));
    let own = if stage == Stage::Vertex { include_str!("vertex.glsl") } else { include_str!("fragment.glsl") };
    let mut prefix = without_own(&[shared, own].concat(), &left_out);
    if stage != Stage::Vertex {
        prefix += &chunks.include_if_needed("colorspace_pars_fragment", text);
        prefix += &computation_inputs(text);
    }
    let prefix = declarations("the prefix of three.js", &prefix);
    let supplied = prefix.global_variables().into_iter().map(str::to_owned).collect();
    (prefix, supplied)
}

/// The renderer declares these before every vertex shader.
fn vertex_uniforms() -> Vec<String> {
    let lines = [include_str!("shared.glsl"), include_str!("vertex.glsl")].into_iter().flat_map(str::lines);
    let names = lines.filter_map(|line| line.strip_prefix("uniform ")?.trim_end_matches(';').rsplit(' ').next());
    names.map(str::to_owned).collect()
}

/// `GPUComputationRenderer` declares `resolution`, and a sampler for each variable that the shader depends on.
fn computation_inputs(text: &SourceFile) -> String {
    let is_declared = |name: &str| text.occurrences(name).iter().any(|&at| at > 0 && text.tokens[at - 1].is_name);
    let is_computation = text.mentions(&["resolution"]) && text.mentions(&["gl_FragCoord"]) && text.has_entry_point();
    let includes_files = text.directives().filter(|line| text.word(line.start + 1) == "include").count()
        > chunks::included_by(text).len();
    if !is_computation || is_declared("resolution") || includes_files {
        return String::new();
    }
    let calls = ["texture", "texture2D"].into_iter().flat_map(|name| text.occurrences(name));
    let sampled = calls.filter(|&&at| text.word(at + 1) == "(" && text.word(at + 3) == ",").map(|at| text.word(at + 2));
    let samplers: BTreeSet<&str> = sampled.filter(|name| !is_declared(name)).collect();
    let lines = samplers.into_iter().map(|name| format!("uniform sampler2D {name};\n"));
    lines.chain(["uniform vec2 resolution;\n".to_owned()]).collect()
}

/// Bundlers take `#include ../noise;` for `#include "../noise.glsl"`.
fn quoted_includes(Candidate { text, .. }: &Candidate) -> Edits {
    let includes = text.directives().filter(|line| line.len() > 2 && text.word(line.start + 1) == "include");
    let quoted = |line: std::ops::Range<usize>| {
        let written = &text.text[text.tokens[line.start + 2].start..text.tokens[line.end - 1].end];
        let name = written.trim_matches([';', '"', '\'', ' ']);
        let has_extension = name.rsplit('/').next().is_some_and(|file| file.contains('.'));
        let plain = match name.starts_with('<') {
            true => name.to_owned(),
            false => format!("\"{name}{}\"", if has_extension { "" } else { ".glsl" }),
        };
        (plain != written).then(|| replace(text, line.start + 2..line.end, plain))
    };
    includes.filter_map(quoted).collect()
}

fn readings(is_raw: bool, has_webgl1: bool, defines: &Defines) -> Vec<Reading> {
    let guessed = |settings: Settings, why: Option<&str>| {
        let guesses = defines.guesses.iter().map(|(name, value)| format!("`-D {name}={value}`"));
        let inferred: Vec<String> = why.map(str::to_owned).into_iter().chain(guesses).collect();
        let settings = Settings { defines: defines.guesses.clone(), ..settings };
        Reading { settings, inferred: (!inferred.is_empty()).then(|| inferred.join(", ")) }
    };
    let current = if is_raw { Settings::default() } else { lenient::es(300) };
    let mut readings = vec![Reading { settings: current.clone(), inferred: None }];
    readings.extend((!defines.guesses.is_empty()).then(|| guessed(current, None)));
    readings.extend(
        (has_webgl1 && !is_raw).then(|| guessed(lenient::es(100), Some("WebGL 1, as in older releases of three.js"))),
    );
    readings
}
