//! The names that GLSL itself has, as far as the help of an error needs them.

use crate::front::GlslVersion;

const QUALIFIERS: [&str; 12] =
    ["attribute", "buffer", "const", "flat", "highp", "in", "inout", "lowp", "mediump", "out", "uniform", "varying"];

/// Every version has these, so no program has a reason to define them.
const OLDEST_FUNCTIONS: &str = "abs acos asin atan ceil clamp cos cross distance dot exp exp2 floor fract inversesqrt \
    length log log2 max min mix mod normalize pow reflect refract sign sin smoothstep sqrt step tan";

/// What HLSL calls a function, and what GLSL does.
const FROM_HLSL: [(&str, &str); 7] = [
    ("atan2", "atan"),
    ("ddx", "dFdx"),
    ("ddy", "dFdy"),
    ("frac", "fract"),
    ("lerp", "mix"),
    ("rsqrt", "inversesqrt"),
    ("saturate", "clamp(x, 0.0, 1.0)"),
];

pub fn is_qualifier(word: &str) -> bool {
    QUALIFIERS.contains(&word)
}

pub fn takes_same_types_everywhere(name: &str) -> bool {
    OLDEST_FUNCTIONS.split_whitespace().any(|known| known == name)
}

/// The function of `version` that does what `name` does in another version or language.
pub fn in_place_of(name: &str, version: GlslVersion) -> Option<&'static str> {
    let is_old = version.number < if version.is_es { 300 } else { 130 };
    match name {
        "texture" if is_old => Some("texture2D"),
        "texture2D" | "textureCube" if !is_old && version.is_es => Some("texture"),
        "texture2DLod" | "textureCubeLod" if !is_old && version.is_es => Some("textureLod"),
        _ => FROM_HLSL.iter().find(|(hlsl, _)| *hlsl == name).map(|(_, glsl)| *glsl),
    }
}
