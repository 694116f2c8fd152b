//! Guesses from the names of variables. They hold a finding back, or make a warning that says it is a guess.

use crate::ir::Variable;

/// Quantities whose range or resolution is usually beyond 16 bits.
const WIDE: [&str; 16] = [
    "pos", "world", "depth", "coord", "uv", "dist", "eye", "view", "camera", "time", "clip", "screen", "velocit",
    "motion", "moment", "matrix",
];

/// Vectors between two points, which have the scale of the scene until they are normalised.
const SPANS: [&str; 4] = ["light", "vec", "dir", "ray"];

fn has_any(variable: &Variable, parts: &[&str]) -> bool {
    let mut name = variable.member_name().to_ascii_lowercase();
    if name.contains("pos") {
        name = name.replace("exposure", "").replace("compos", "");
    }
    let name = name.as_bytes();
    let starts_at = |at: usize, part: &[u8]| name[at] == part[0] && name[at..].starts_with(part);
    (0..name.len()).any(|at| parts.iter().any(|part| starts_at(at, part.as_bytes())))
}

pub fn suggests_full_precision(variable: &Variable) -> bool {
    has_any(variable, &WIDE) && !has_any(variable, &["normal", "tangent", "color", "colour"])
}

pub fn suggests_scene_vector(variable: &Variable) -> bool {
    has_any(variable, &SPANS)
}

pub fn suggests_data_texture(variable: &Variable) -> bool {
    suggests_full_precision(variable) || has_any(variable, &["shadow", "height", "data"])
}

pub fn suggests_clock(variable: &Variable) -> bool {
    has_any(variable, &["time", "seconds", "clock", "elapsed"])
        && !has_any(variable, &["delta", "life", "step", "times"])
}

pub fn suggests_depth(variable: &Variable) -> bool {
    has_any(variable, &["depth"]) && !has_any(variable, &["field", "color", "colour", "ramp", "lut"])
}

pub fn suggests_direction(variable: &Variable) -> bool {
    has_any(variable, &["normal", "tangent", "dir"])
}

pub fn suggests_position(variable: &Variable) -> bool {
    has_any(variable, &["pos", "world", "eye", "camera"])
}

pub fn suggests_coordinate(variable: &Variable) -> bool {
    has_any(variable, &["uv", "coord"]) && !has_any(variable, &["offset", "step", "texel", "delta"])
}
