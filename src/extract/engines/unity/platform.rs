//! What Unity's compiler defines for a phone, before any header.

use std::fmt::Write;
use std::sync::{Arc, LazyLock};

use super::super::declarations;
use super::pragmas::Pragmas;
use super::settings::Settings;
use super::shaderlab::Block;
use crate::front::Api;
use crate::source::{SourceFile, Stage};

/// Those of Android's middle graphics tier.
const PLATFORM: [&str; 10] = [
    "SHADER_API_MOBILE",
    "UNITY_PLATFORM_ANDROID",
    "UNITY_COMPILER_HLSL",
    "UNITY_HARDWARE_TIER2",
    "UNITY_PBS_USE_BRDF2",
    "UNITY_NO_DXT5nm",
    "UNITY_NO_RGBM",
    "UNITY_NO_SCREENSPACE_SHADOWS",
    "UNITY_ENABLE_REFLECTION_BUFFERS",
    "UNITY_LIGHTMAP_DLDR_ENCODING",
];
const TEXTURES: [&str; 9] = [
    "sampler2D",
    "sampler3D",
    "samplerCUBE",
    "Texture2D",
    "Texture2DArray",
    "Texture2DMS",
    "Texture3D",
    "TextureCube",
    "TextureCubeArray",
];

pub fn defines(pragmas: &Pragmas, stage: Stage, api: Option<Api>, version: u32) -> Vec<(String, String)> {
    let is_vulkan = api == Some(Api::Vulkan) || !pragmas.allow("gles3");
    let api = if is_vulkan { "SHADER_API_VULKAN" } else { "SHADER_API_GLES3" };
    let stage_name = match stage {
        Stage::TessellationControl => "HULL".to_owned(),
        Stage::TessellationEvaluation => "DOMAIN".to_owned(),
        _ => stage.name().to_ascii_uppercase(),
    };
    let stated_target =
        pragmas.named("target").filter_map(<[String]>::first).filter_map(|it| it.parse::<f64>().ok()).last();
    let target = stated_target.unwrap_or(if stage == Stage::Compute { 5.0 } else { 2.5 });
    let flags = PLATFORM.into_iter().chain([api]).map(str::to_owned).chain([format!("SHADER_STAGE_{stage_name}")]);
    let numbers = [("SHADER_TARGET", (target * 10.0).round() as u32), ("UNITY_VERSION", version)];
    let numbers = numbers.map(|(name, number)| (name.to_owned(), number.to_string()));
    flags.map(|name| (name, "1".to_owned())).chain(numbers).collect()
}

/// `keywords_off` are undefined, whatever the variant sets.
pub fn preludes(block: Block, settings: &Settings, keywords_off: &[&str]) -> Vec<Arc<SourceFile>> {
    static TYPES: LazyLock<Arc<SourceFile>> = LazyLock::new(|| declarations("Unity's types", &types()));
    static CG: LazyLock<Arc<SourceFile>> = LazyLock::new(|| declarations("CGPROGRAM", include_str!("cgprogram.hlsl")));
    let mut lines: String = keywords_off.iter().map(|name| format!("#undef {name}\n")).collect();
    // Texels have 16 bits unless the texture's type ends in `_float`.
    lines += if settings.has_wide_samplers { "" } else { "#pragma shadelint half_textures\n" };
    lines += if settings.is_gamma_space { "#define UNITY_COLORSPACE_GAMMA 1\n" } else { "" };
    let mut preludes = vec![declarations("Unity's settings", &lines), Arc::clone(&TYPES)];
    preludes.extend((block == Block::Cg).then(|| Arc::clone(&CG)));
    preludes
}

/// On a phone `half` and `fixed` have 16 bits.
fn types() -> String {
    let mut text = String::new();
    let matrices = (1..=4).flat_map(|rows| (1..=4).map(move |columns| format!("{rows}x{columns}")));
    for shape in ["", "1", "2", "3", "4"].map(str::to_owned).into_iter().chain(matrices) {
        let _ = writeln!(text, "#define half{shape} min16float{shape}\n#define fixed{shape} min16float{shape}");
    }
    for texture in TEXTURES {
        let _ = writeln!(text, "#define {texture}_float {texture}<float4>\n#define {texture}_half {texture}");
    }
    text
}
