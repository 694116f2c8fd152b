//! What is known of a Godot shader's inputs: from the engine, and from the hints of its uniforms.

use super::project::Project;
use super::usage::Usage;
use crate::extract::engines::toolkit::lenient::Clashes;
use crate::extract::engines::toolkit::program::Program;
use crate::extract::engines::toolkit::statements::{Uniform, list_items, uniforms};
use crate::extract::engines::toolkit::{exactly, number};
use crate::front::declare::Facts;
use crate::ir::Declared;
use crate::source::SourceFile;
use crate::source::declared::{Filter, TextureState};

const DEFAULT_TIME_ROLLOVER: f64 = 3600.0;
const RANGES: [(&str, f64, f64); 5] = [
    ("VIEWPORT_SIZE", 256.0, 4096.0),
    ("SCREEN_PIXEL_SIZE", 1.0 / 4096.0, 1.0 / 256.0),
    ("TEXTURE_PIXEL_SIZE", 1.0 / 4096.0, 1.0),
    ("SKY_COORDS", 0.0, 1.0),
    ("UVW", 0.0, 1.0),
];

pub fn of(
    program: &Program,
    project: &Project,
    shader_type: &str,
    usage: &Usage,
    vertex_usage: &Usage,
    clashes: &Clashes,
) -> Facts {
    let mut known: Vec<(String, Declared)> = Vec::new();
    let mut ranges = RANGES.to_vec();
    ranges.push(("TIME", 0.0, project.time_rollover.unwrap_or(DEFAULT_TIME_ROLLOVER)));
    // A mesh may have any coordinates.
    if shader_type != "spatial" && !vertex_usage.writes("UV") {
        ranges.push(("UV", 0.0, 1.0));
    }
    for (name, low, high) in ranges.into_iter().filter(|(name, ..)| !usage.global_names.contains(name)) {
        known.push((name.to_owned(), Declared { range: Some((low, high)), ..Declared::default() }));
    }
    known.push((
        "DEPTH_TEXTURE".to_owned(),
        Declared { texture: texture_state("hint_depth_texture"), ..Declared::default() },
    ));
    known.retain(|(name, _)| usage.mentions(name));
    for file in program.files() {
        let hinted = uniforms(file).into_iter().map(|it| (clashes.variable(file.word(it.name)), hints(file, &it)));
        known.extend(hinted.filter(|(_, declared)| *declared != Declared::default()));
    }
    Facts { variables: known.into_iter().filter_map(exactly).collect(), ..Facts::default() }
}

fn hints(file: &SourceFile, uniform: &Uniform) -> Declared {
    let mut declared = Declared::default();
    for at in uniform.tail.clone().take_while(|&at| file.word(at) != "=") {
        match file.word(at) {
            "hint_range" => declared.range = hinted_range(file, at + 1),
            hint => declared.texture = texture_state(hint).or(declared.texture),
        }
    }
    declared
}

fn hinted_range(file: &SourceFile, open: usize) -> Option<(f64, f64)> {
    let mut limits = list_items(file, open).into_iter().map(|tokens| number(file, tokens));
    Some((limits.next()??, limits.next()??)).filter(|(low, high)| low < high)
}

fn texture_state(hint: &str) -> TextureState {
    let filter = match hint {
        "filter_nearest" => Some(Filter::Nearest),
        "filter_linear" => Some(Filter::Bilinear),
        "filter_linear_mipmap" | "filter_linear_mipmap_anisotropic" => Some(Filter::Trilinear),
        _ => None,
    };
    let format = (hint == "hint_depth_texture").then(|| "depth24".parse().ok()).flatten();
    TextureState { filter, format, ..TextureState::default() }
}
