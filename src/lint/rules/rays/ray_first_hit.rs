use spirv::RayFlags;

use super::{Context, Lint, RAY_START};
use crate::analysis::rays::{Ray, treats_all_as_opaque};
use crate::fix::{Edit, Fix, Safety};
use crate::front::Language;
use crate::ir::Intrinsic;
use crate::lint::call::Call;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let searches_needlessly = |ray: &&Ray| {
        ray.constant_flags(shader).is_some_and(|flags| !flags.contains(RayFlags::TERMINATE_ON_FIRST_HIT_KHR))
            && ray.only_tests_for_a_hit(shader)
            && !ray.does(shader, |operation| operation == Intrinsic::RayTerminate)
    };
    let help = context.wording("add `gl_RayFlagsTerminateOnFirstHitEXT`", "add `RAY_FLAG_TERMINATE_ON_FIRST_HIT`");
    let rays = context.analyses.rays();
    let report = |ray: &Ray| {
        // A helper may start other rays too, which need their closest hit.
        let offset = shader.site_of(ray.start).offset;
        let suits_all =
            rays.iter().all(|other| shader.site_of(other.start).offset != offset || searches_needlessly(&other));
        Lint::at_name(ray.start, RAY_START, "the ray searches for the closest hit, but only hit or miss is used")
            .help(help)
            .fix(add_flag(context, ray).filter(|_| suits_all))
    };
    rays.iter().filter(searches_needlessly).map(report).collect()
}

fn add_flag(context: &Context, ray: &Ray) -> Option<Fix> {
    let call = Call::find(context, ray.start, RAY_START).filter(|_| context.language == Language::Glsl)?;
    let flags = *call.arguments.get(1 + usize::from(ray.is_query))?;
    let old = context.sources.text(flags);
    let added = "gl_RayFlagsTerminateOnFirstHitEXT";
    let text = match old {
        "0" | "0u" | "gl_RayFlagsNoneEXT" => added.to_owned(),
        _ if old.contains('?') => format!("({old}) | {added}"),
        _ => format!("{old} | {added}"),
    };
    // A shader that looks at candidates would see fewer of them.
    let sees_no_candidates = ray.constant_flags(context.shader).is_some_and(treats_all_as_opaque);
    Some(Fix::new(if sees_no_candidates { Safety::Safe } else { Safety::Unsafe }, [Edit::replace(flags, text)]))
}
