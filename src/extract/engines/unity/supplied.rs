//! Our own declarations of what people use from Unity's headers, for a machine that lacks those.
//!
//! They are written from Unity's documentation, with bodies of about the right cost and precision.

use std::sync::{Arc, OnceLock};

use super::super::declarations;
use crate::source::SourceFile;

/// The start of the path of each. One of ours includes another by it.
pub const FOLDER: &str = "shadelint/";

struct Header {
    name: &'static str,
    text: &'static str,
    /// The names of the files that it takes the place of, without their extensions.
    stands_for: &'static str,
}

macro_rules! headers {
    ($($name:literal: $stands_for:literal,)*) => {
        &[$(Header { name: $name, text: include_str!(concat!("supplied/", $name)), stands_for: $stands_for },)*]
    };
}

const BUILT_IN: &[Header] = headers! {
    "support.hlsl": "HLSLSupport UnityShaderVariables UnityShaderUtilities UnityInstancing UnityStandardConfig",
    "cg.hlsl": "UnityCG",
    "ui.hlsl": "UnityUI",
    "sprites.hlsl": "UnitySprites",
    "lights.hlsl": "UnityLightingCommon",
    "shadows.hlsl": "AutoLight UnityShadowLibrary",
    "lighting.hlsl": "Lighting UnityPBSLighting UnityStandardUtils UnityStandardBRDF UnityGlobalIllumination",
    "meta.hlsl": "UnityMetaPass",
};
/// What a pipeline of the user's own can include beside its own uniforms.
const CORE_LIBRARY: &[Header] = headers! {
    "common.hlsl": "Common UnityInstancing Packing Macros Version Texture TextureStack TextureXR FoveatedRendering \
        FoveatedRenderingKeywords CommonMaterial CommonLighting BSDF EntityLighting ImageBasedLighting",
    "transforms.hlsl": "SpaceTransforms",
};
const SCRIPTABLE: &[Header] = headers! {
    "core.hlsl": "Core Input UnityInput ShaderVariablesFunctions DOTS GlobalSamplers SurfaceData LODCrossFade \
        RenderingLayers ProbeVolumeVariants Fog Debugging3D DebugMipmapStreamingMacros",
    "colour.hlsl": "Color",
    "urp_lighting.hlsl": "Lighting Shadows RealtimeLights GlobalIllumination BRDF AmbientOcclusion \
        ShaderGraphFunctions DBuffer",
    "urp_surface.hlsl": "SurfaceInput",
    "urp_lit_input.hlsl": "LitInput SimpleLitInput UnlitInput BakedLitInput",
    "urp_passes.hlsl": "DepthOnlyPass ShadowCasterPass DepthNormalsPass LitDepthNormalsPass SimpleLitDepthNormalsPass \
        UnlitDepthNormalsPass",
    "urp_meta.hlsl": "MetaInput MetaPass",
    "scene_depth.hlsl": "DeclareDepthTexture",
    "scene_colour.hlsl": "DeclareOpaqueTexture",
    "scene_normals.hlsl": "DeclareNormalsTexture",
    "blit.hlsl": "Blit",
};
const POST_PROCESSING: &[Header] = headers! {
    "post.hlsl": "StdLib",
    "colour.hlsl": "Colors",
};
const SHARED: &[Header] = headers! {
    "variables.hlsl": "",
    "macros.hlsl": "",
    "textures.hlsl": "",
};
const FAMILIES: [&[Header]; 5] = [BUILT_IN, CORE_LIBRARY, SCRIPTABLE, POST_PROCESSING, SHARED];

/// The lighting that these hold changes from release to release, so a cost that counts any of it is partial.
const ROUGH: [&str; 4] = ["lighting.hlsl", "urp_lighting.hlsl", "urp_lit_input.hlsl", "urp_passes.hlsl"];

/// What the `#include` of `name` gives where Unity's own file is not found.
pub fn header(name: &str) -> Option<Arc<SourceFile>> {
    static FILES: OnceLock<Vec<OnceLock<Arc<SourceFile>>>> = OnceLock::new();
    let all = || FAMILIES.into_iter().flatten();
    let own_name = match name.strip_prefix(FOLDER) {
        Some(own) => own,
        None => in_place_of(name)?.name,
    };
    let (index, header) = all().enumerate().find(|(_, header)| header.name == own_name)?;
    let files = FILES.get_or_init(|| all().map(|_| OnceLock::new()).collect());
    Some(Arc::clone(files[index].get_or_init(|| declarations(&format!("{FOLDER}{own_name}"), header.text))))
}

fn in_place_of(include: &str) -> Option<&'static Header> {
    let (folder, file) = include.rsplit_once('/').unwrap_or(("", include));
    let (stem, extension) = file.rsplit_once('.')?;
    let package = folder.strip_prefix("Packages/com.unity.").and_then(|rest| rest.split('/').next());
    let families: &[&[Header]] = match (package, extension) {
        (None, "cginc") if folder.is_empty() => &[BUILT_IN],
        (Some("render-pipelines.core" | "render-pipelines.universal" | "render-pipelines.lightweight"), _) => {
            &[CORE_LIBRARY, SCRIPTABLE]
        }
        (Some("postprocessing"), _) => &[POST_PROCESSING],
        _ => return None,
    };
    families.iter().copied().flatten().find(|header| header.stands_for.split_whitespace().any(|known| known == stem))
}

pub fn is_rough(path: &str) -> bool {
    path.strip_prefix(FOLDER).is_some_and(|name| ROUGH.contains(&name))
}
