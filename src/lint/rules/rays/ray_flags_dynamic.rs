use super::{Context, Lint, RAY_START};
use crate::analysis::rays::Ray;

pub fn check(context: &Context) -> Vec<Lint> {
    let report = |ray: &Ray| {
        Lint::at_name(ray.start, RAY_START, "the ray flags are not known at compile time")
            .note("the compiler cannot choose a fast traversal")
            .help("use a constant or a specialization constant")
    };
    context.analyses.rays().iter().filter(|ray| ray.constant_flags(context.shader).is_none()).map(report).collect()
}
