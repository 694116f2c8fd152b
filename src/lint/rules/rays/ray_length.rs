use super::{Context, Lint, RAY_START};
use crate::analysis::rays::Ray;

/// The round number that stands for "no limit" in a scene measured in metres.
const ENDLESS: f64 = 10_000.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let report = |ray: &Ray| {
        let length =
            shader.code.as_float(ray.length(shader)?).filter(|&length| length >= context.threshold(ENDLESS))?;
        let length = if length < 1e7 { format!("{length}") } else { format!("{length:.1e}") };
        let lint = Lint::at_name(
            ray.start,
            RAY_START,
            format!("this shadow ray runs for {length} units, which is no real limit"),
        );
        Some(lint.help("end it at the light, or at the farthest distance from which a shadow still matters"))
    };
    context.analyses.rays().iter().filter(|ray| ray.only_tests_for_a_hit(shader)).filter_map(report).collect()
}
