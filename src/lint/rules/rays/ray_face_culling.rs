use spirv::RayFlags;

use super::{Context, Lint, RAY_START};
use crate::analysis::rays::Ray;

pub fn check(context: &Context) -> Vec<Lint> {
    let faces = RayFlags::CULL_BACK_FACING_TRIANGLES_KHR | RayFlags::CULL_FRONT_FACING_TRIANGLES_KHR;
    let culls = |ray: &&Ray| ray.constant_flags(context.shader).is_some_and(|flags| flags.intersects(faces));
    let report = |ray: &Ray| {
        Lint::at_name(ray.start, RAY_START, "culling triangles by their facing adds work to traversal")
            .help("if it only avoids self-intersection, use a small minimum distance instead")
    };
    context.analyses.rays().iter().filter(culls).map(report).collect()
}
