use spirv::RayFlags;

use super::flag_fixes::add_flags;
use super::{Context, Lint, RAY_START};
use crate::analysis::rays::{Ray, treats_all_as_opaque};
use crate::ir::Intrinsic;
use crate::source::edit::{Fix, Safety};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let searches_needlessly = |ray: &&Ray| {
        ray.constant_flags(shader).is_some_and(|flags| !flags.contains(RayFlags::TERMINATE_ON_FIRST_HIT_KHR))
            && ray.only_tests_for_a_hit(shader)
            && !ray.does(shader, |operation| operation == Intrinsic::RayTerminate)
    };
    let report = |ray: &Ray| {
        // A shader that looks at candidates would see fewer of them.
        let sees_no_candidates = ray.constant_flags(shader).is_some_and(treats_all_as_opaque);
        let safety = if sees_no_candidates { Safety::Safe } else { Safety::Unsafe };
        let edit = add_flags(context, ray, "gl_RayFlagsTerminateOnFirstHitEXT", |copy| searches_needlessly(&copy));
        Lint::at_name(ray.start, RAY_START, "the ray searches for the closest hit, but only hit or miss is used")
            .help(context.say("add `{gl_RayFlagsTerminateOnFirstHitEXT}`"))
            .fix(edit.map(|edit| Fix::new(safety, [edit])))
    };
    context.analyses.rays().iter().filter(searches_needlessly).map(report).collect()
}
