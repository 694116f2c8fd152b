use spirv::RayFlags;

use super::{Context, Lint, RAY_START};
use crate::analysis::rays::Ray;
use crate::ir::Intrinsic;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let only_tests_for_a_hit = |ray: &&Ray| match ray.constant_flags(shader) {
        Some(flags) if flags.contains(RayFlags::TERMINATE_ON_FIRST_HIT_KHR) => false,
        Some(flags) if !ray.is_query => flags.contains(RayFlags::SKIP_CLOSEST_HIT_SHADER_KHR),
        Some(_) => {
            ray.does(shader, |operation| operation == Intrinsic::RayHitKind { committed: true })
                && !ray.does(shader, |operation| {
                    matches!(operation, Intrinsic::RayHitDetail { committed: true } | Intrinsic::RayTerminate)
                })
        }
        None => false,
    };
    let help = context.wording("add `gl_RayFlagsTerminateOnFirstHitEXT`", "add `RAY_FLAG_TERMINATE_ON_FIRST_HIT`");
    let report = |ray: &Ray| {
        Lint::at_name(ray.start, RAY_START, "the ray searches for the closest hit, but only hit or miss is used")
            .help(help)
    };
    context.analyses.rays().iter().filter(only_tests_for_a_hit).map(report).collect()
}
