use spirv::RayFlags;

use super::{Context, Lint, RAY_START};
use crate::analysis::rays::{Ray, treats_all_as_opaque};
use crate::ir::Intrinsic;

pub fn check(context: &Context) -> Vec<Lint> {
    // A pipeline handles boxes and candidates in other shaders, which cannot be seen from here.
    context.analyses.rays().iter().filter(|ray| ray.is_query).filter_map(|ray| report(context, ray)).collect()
}

fn report(context: &Context, ray: &Ray) -> Option<Lint> {
    let shader = context.shader;
    let flags = ray.constant_flags(shader)?;
    let handles_boxes = ray.does(shader, |operation| operation == Intrinsic::RayGenerate);
    let examines_candidates = ray
        .does(shader, |operation| matches!(operation, Intrinsic::RayHitDetail { committed: false }))
        || (handles_boxes && ray.does(shader, |operation| operation == Intrinsic::RayConfirm));
    let skip_boxes = context.wording(
        "`gl_RayFlagsSkipAABBEXT` (it needs `GL_EXT_ray_flags_primitive_culling` and `layout(primitive_culling);`)",
        "`RAY_FLAG_SKIP_AABBS`",
    );
    let opaque = context.wording(
        "`gl_RayFlagsOpaqueEXT` or `gl_RayFlagsCullNoOpaqueEXT`",
        "`RAY_FLAG_FORCE_OPAQUE` or `RAY_FLAG_CULL_NO_OPAQUE`",
    );
    let lacks_skip = !handles_boxes && !flags.intersects(RayFlags::SKIP_AAB_BS_KHR | RayFlags::SKIP_TRIANGLES_KHR);
    let lacks_opaque = !examines_candidates && !handles_boxes && !treats_all_as_opaque(flags);
    let (message, help) = match (lacks_skip, lacks_opaque) {
        (true, true) => (
            "the ray stops for boxes and non-opaque triangles, but the shader examines neither",
            format!("add {opaque}, and {skip_boxes}"),
        ),
        (true, false) => ("the ray stops for boxes, but the shader never handles them", format!("add {skip_boxes}")),
        (false, true) => {
            ("the ray stops for non-opaque triangles, but the shader never examines them", format!("add {opaque}"))
        }
        (false, false) => return None,
    };
    Some(Lint::at_name(ray.start, RAY_START, message).help(help))
}
