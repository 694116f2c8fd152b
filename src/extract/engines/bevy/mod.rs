//! Games made with Bevy: WGSL that imports the engine's modules, and is compiled with its shader defs.

mod crates;

use std::sync::Arc;

use super::{Engine, ranges};
use crate::extract::{Candidate, Extracted};
use crate::front::{Code, CompileError, Reading, Refusal, Settings, Stages, Unit};
use crate::source::{Language, SourceFile, Sources};
use crates::Crates;

pub static ENGINE: Engine = Engine {
    name: "bevy",
    summary: "WESL, and WGSL with `#import`, with the modules of the crates that `Cargo.lock` names",
    files: &[],
    recognizes,
    accepts,
    read,
};

/// What every pipeline has on a phone.
const LIMITS: &str = "AVAILABLE_STORAGE_BUFFER_BINDINGS=8 MAX_DIRECTIONAL_LIGHTS=10 MAX_CASCADES_PER_LIGHT=4 \
    MAX_RECT_LIGHTS=8 MATERIAL_BIND_GROUP=3 SCREEN_SPACE_SPECULAR_TRANSMISSION_BLUR_TAPS=8 \
    TONEMAPPING_LUT_TEXTURE_BINDING_INDEX=800 TONEMAPPING_LUT_SAMPLER_BINDING_INDEX=801";
const MESH: &str = "VERTEX_OUTPUT_INSTANCE_INDEX VERTEX_POSITIONS VERTEX_NORMALS VERTEX_UVS VERTEX_UVS_A";
const MORE_ATTRIBUTES: &str = "VERTEX_UVS_B VERTEX_TANGENTS VERTEX_COLORS";
/// The default camera. Bevy renamed its shadow filter in 0.14.
const MAIN_PASS: &str = "MESH_PIPELINE VIEW_PROJECTION_PERSPECTIVE TONEMAP_IN_SHADER TONEMAP_METHOD_TONY_MC_MAPFACE \
    DEBAND_DITHER SHADOW_FILTER_METHOD_GAUSSIAN SHADOW_FILTER_METHOD_CASTANO_13";
const EXTRAS: &str = "SKINNED DISTANCE_FOG ENVIRONMENT_MAP IRRADIANCE_VOLUME IRRADIANCE_VOLUMES_ARE_USABLE \
    CLUSTERED_DECALS_ARE_USABLE";
const PREPASS_TEXTURES: &str = "DEPTH_PREPASS NORMAL_PREPASS MOTION_VECTOR_PREPASS";
const PREPASS: &str = "PREPASS_PIPELINE PREPASS_FRAGMENT NORMAL_PREPASS_OR_DEFERRED_PREPASS \
    MOTION_VECTOR_PREPASS_OR_DEFERRED_PREPASS";

/// The pipelines that a shader may be written for, the likeliest first.
const PIPELINES: [(&str, &[&str]); 7] = [
    ("a mesh with normals and UVs in the main pass", &[MESH, MAIN_PASS]),
    ("a mesh with normals and UVs in the main pass, after a prepass", &[MESH, MAIN_PASS, PREPASS_TEXTURES]),
    (
        "a mesh with every attribute in the main pass, after a prepass",
        &[MESH, MORE_ATTRIBUTES, MAIN_PASS, PREPASS_TEXTURES],
    ),
    ("a mesh with every attribute in the prepass", &[MESH, MORE_ATTRIBUTES, PREPASS, PREPASS_TEXTURES]),
    (
        "a mesh with every attribute in the deferred prepass",
        &[MESH, MORE_ATTRIBUTES, PREPASS, PREPASS_TEXTURES, "DEFERRED_PREPASS"],
    ),
    ("a skinned mesh in the main pass, with fog, light probes and decals", &[MESH, MORE_ATTRIBUTES, MAIN_PASS, EXTRAS]),
    ("a pipeline with no mesh", &[]),
];

fn accepts(Candidate { text, language, .. }: &Candidate) -> bool {
    *language == Language::Wgsl
        && text.has_entry_point()
        && (text.path.ends_with(".wesl") || text.tokens.iter().any(|token| &text.text[token.range()] == "#"))
}

fn recognizes(candidate: &Candidate) -> bool {
    accepts(candidate) && (imports_engine(&candidate.text) || Crates::around(candidate.request.surroundings).has_bevy)
}

fn imports_engine(file: &SourceFile) -> bool {
    file.occurrences("import").iter().any(|&at| file.word(at + 1).starts_with("bevy_"))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let crates = Crates::around(candidate.request.surroundings);
    let mut unit = Unit::new(Code::Text(Arc::clone(&candidate.text)), Language::Wgsl, Stages::OfEntryPoints);
    unit.settings.defines = defines(&[LIMITS]);
    unit.readings = PIPELINES.iter().map(reading).collect();
    let text = &candidate.text;
    if (text.mentions(&["prepass_io"]) || text.text.contains("prepass::io")) && !text.mentions(&["forward_io"]) {
        unit.readings.sort_by_key(|reading| !reading.settings.defines("PREPASS_PIPELINE"));
    }
    unit.environment.libraries.clone_from(&crates.folders);
    // The clock starts again each hour.
    unit.environment.facts = ranges(&[("globals.time", 0.0, 3600.0)]);
    unit.is_own_error = if text.path.ends_with(".wesl") || (imports_engine(text) && !crates.folders.is_empty()) {
        is_slip
    } else {
        is_own_error
    };
    unit.takes_context = false;
    unit.remedy = Some(String::from(match crates.has_bevy && !crates.lacks_one {
        true => {
            "set the shader defs of its pipeline with `-D NAME`, and name the folder of any other module with `-I DIR`"
        }
        false => "run `cargo fetch` if a module of Bevy or a plugin is missing, and set a shader def with `-D NAME`",
    }));
    Ok(vec![unit].into())
}

fn reading((description, lists): &(&str, &[&str])) -> Reading {
    Reading {
        settings: Settings { defines: defines(lists), ..Settings::default() },
        inferred: Some(format!("Bevy's shader defs for {description}")),
    }
}

fn defines(lists: &[&str]) -> Vec<(String, String)> {
    let entries = lists.iter().flat_map(|list| list.split_whitespace());
    let pairs = entries.map(|entry| entry.split_once('=').unwrap_or((entry, "true")));
    pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
}

/// The front end gives help where a module or a macro may be missing.
fn is_own_error(error: &CompileError, sources: &Sources) -> bool {
    error.help.is_none() && error.span.is_none_or(|span| sources.place(span).is_some())
}

/// With the engine's modules, an error of types may come from our shader defs, or from a naga newer than the game's.
fn is_slip(error: &CompileError, sources: &Sources) -> bool {
    let starts = ["expected ", "no definition in scope", "redefinition of"];
    is_own_error(error, sources) && starts.iter().any(|start| error.message.starts_with(start))
}
