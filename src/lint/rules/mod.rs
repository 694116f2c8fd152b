//! The rule registry. Each rule is one file here and one page in `rules/`.

use super::draft::{Lint, list, relax};
use super::{Context, Rule};
use crate::cost::Gpu;
use crate::report::Level;

macro_rules! rules {
    ($($module:ident: $id:literal, $group:literal, $level:ident, $holds_for:expr;)*) => {
        pub static RULES: &[Rule] = &[$(Rule {
            id: $id,
            group: $group,
            level: Level::$level,
            page: include_str!(concat!("../../../rules/", $id, ".md")),
            holds_for: $holds_for,
            check: $module::check,
        }),*];
    };
}

mod alpha_to_coverage;
mod compile_error;
mod depth_write;
mod discard;
mod dynamic_uniform_index;
mod fp16_packing;
mod highp_arithmetic;
mod highp_sampler;
mod highp_varying;
mod image_load;
mod no_contraction;
mod precision_conversions;
mod ray_face_culling;
mod ray_first_hit;
mod ray_flags_dynamic;
mod ray_flags_slow;
mod ray_query_needless_loop;
mod ray_query_slow_path;
mod ray_query_stage;
mod scalar_fp16;
mod texture_grad;
mod varying_packing;
mod varying_width;

rules! {
    compile_error: "compile-error", "correctness", Error, any_gpu;
    highp_arithmetic: "highp-arithmetic", "precision", Warning, any_gpu;
    highp_sampler: "highp-sampler", "precision", Warning, any_gpu;
    scalar_fp16: "scalar-fp16", "precision", Warning, Gpu::pairs_halves;
    fp16_packing: "fp16-packing", "precision", Note, Gpu::pairs_halves;
    precision_conversions: "precision-conversions", "precision", Warning, any_gpu;
    highp_varying: "highp-varying", "varyings", Warning, any_gpu;
    varying_packing: "varying-packing", "varyings", Warning, any_gpu;
    varying_width: "varying-width", "varyings", Warning, any_gpu;
    discard: "discard", "fragment", Warning, any_gpu;
    alpha_to_coverage: "alpha-to-coverage", "fragment", Warning, any_gpu;
    depth_write: "depth-write", "fragment", Warning, any_gpu;
    dynamic_uniform_index: "dynamic-uniform-index", "uniforms", Warning, any_gpu;
    texture_grad: "texture-grad", "textures", Warning, any_gpu;
    image_load: "image-load", "textures", Warning, Gpu::is_mali;
    no_contraction: "no-contraction", "code", Warning, Gpu::is_mali;
    ray_flags_dynamic: "ray-flags-dynamic", "rays", Warning, any_gpu;
    ray_flags_slow: "ray-flags-slow", "rays", Warning, any_gpu;
    ray_first_hit: "ray-first-hit", "rays", Warning, any_gpu;
    ray_face_culling: "ray-face-culling", "rays", Note, any_gpu;
    ray_query_slow_path: "ray-query-slow-path", "rays", Warning, any_gpu;
    ray_query_needless_loop: "ray-query-needless-loop", "rays", Note, any_gpu;
    ray_query_stage: "ray-query-stage", "rays", Warning, any_gpu;
}

fn any_gpu(_: &Gpu) -> bool {
    true
}

/// The calls that start a ray, in GLSL and WGSL.
const RAY_START: &[&str] = &["rayQueryInitialize", "traceRay", "traceNV"];
const RAY_PROCEED: &[&str] = &["rayQueryProceed"];
