use super::{Context, Lint, RAY_START};
use crate::analysis::Uniformity;
use crate::analysis::rays::Ray;

pub fn check(context: &Context) -> Vec<Lint> {
    let differs = |ray: &&Ray| context.analyses.uniformity(ray.structure(context.shader)) == Uniformity::PerThread;
    let report = |ray: &Ray| {
        Lint::at_name(ray.start, RAY_START, "each thread chooses its own acceleration structure")
            .note("the threads of a warp only traverse together within one structure")
            .help("put the geometry in one structure and select with the cull mask, or choose once for the draw")
    };
    context.analyses.rays().iter().filter(differs).map(report).collect()
}
