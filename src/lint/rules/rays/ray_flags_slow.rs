use spirv::RayFlags;

use super::flag_fixes::{add_flags, enable_primitive_culling};
use super::{Context, Lint, RAY_START};
use crate::analysis::rays::{Ray, treats_all_as_opaque};
use crate::ir::Intrinsic;
use crate::lint::wording::Phrase;
use crate::source::edit::{Fix, Safety};

pub fn check(context: &Context) -> Vec<Lint> {
    // A pipeline handles boxes and candidates in other shaders, which cannot be seen from here.
    context.analyses.rays().iter().filter(|ray| ray.is_query).filter_map(|ray| report(context, ray)).collect()
}

/// Whether the ray could skip boxes, and whether it could treat all triangles as opaque.
fn missing_flags(context: &Context, ray: &Ray) -> Option<(bool, bool)> {
    let shader = context.shader;
    let flags = ray.constant_flags(shader)?;
    let handles_boxes = ray.does(shader, |operation| operation == Intrinsic::RayGenerate);
    let examines_candidates = ray
        .does(shader, |operation| matches!(operation, Intrinsic::RayHitDetail { committed: false }))
        || (handles_boxes && ray.does(shader, |operation| operation == Intrinsic::RayConfirm));
    let lacks_skip = !handles_boxes && !flags.intersects(RayFlags::SKIP_AAB_BS_KHR | RayFlags::SKIP_TRIANGLES_KHR);
    Some((lacks_skip, !examines_candidates && !handles_boxes && !treats_all_as_opaque(flags)))
}

fn report(context: &Context, ray: &Ray) -> Option<Lint> {
    let missing = missing_flags(context, ray)?;
    let skip_boxes = context.dialect().phrase(Phrase::SkipBoxesFlag);
    let opaque = context.say("`{gl_RayFlagsOpaqueEXT}` or `{gl_RayFlagsCullNoOpaqueEXT}`");
    let (message, help) = match missing {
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
    Some(Lint::at_name(ray.start, RAY_START, message).help(help).fix(fix(context, ray, missing)))
}

/// It is unsafe because triangles that the scene marks as non-opaque begin to block the ray.
fn fix(context: &Context, ray: &Ray, missing @ (lacks_skip, lacks_opaque): (bool, bool)) -> Option<Fix> {
    let names = [(lacks_opaque, "gl_RayFlagsOpaqueEXT"), (lacks_skip, "gl_RayFlagsSkipAABBEXT")];
    let added: Vec<&str> = names.into_iter().filter(|(is_missing, _)| *is_missing).map(|(_, name)| name).collect();
    // A ray may have only one flag about opacity.
    let rivals = if lacks_opaque { RayFlags::NO_OPAQUE_KHR | RayFlags::CULL_OPAQUE_KHR } else { RayFlags::empty() };
    let suits = |copy: &Ray| {
        missing_flags(context, copy) == Some(missing)
            && copy.constant_flags(context.shader).is_some_and(|flags| !flags.intersects(rivals))
    };
    let flags = add_flags(context, ray, &added.join(" | "), suits)?;
    Some(Fix::new(Safety::Unsafe, enable_primitive_culling(context).filter(|_| lacks_skip).into_iter().chain([flags])))
}
