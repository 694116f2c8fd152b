//! Guesses from the names of variables. They only ever hold a finding back.

use crate::ir::Variable;

/// Quantities whose range or resolution is usually beyond 16 bits.
const WIDE: [&str; 16] = [
    "pos", "world", "depth", "coord", "uv", "dist", "eye", "view", "camera", "time", "clip", "screen", "velocit",
    "motion", "moment", "matrix",
];

/// Vectors between two points, which have the scale of the scene until they are normalised.
const SPANS: [&str; 4] = ["light", "vec", "dir", "ray"];

fn has_any(variable: &Variable, parts: &[&str]) -> bool {
    let name = variable.member_name().to_ascii_lowercase().replace("exposure", "").replace("compos", "");
    parts.iter().any(|part| name.contains(part))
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
