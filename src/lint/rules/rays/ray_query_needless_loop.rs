use super::{Context, Lint, RAY_PROCEED};
use crate::analysis::rays::finishes_in_one_step;
use crate::ir::Value;

pub fn check(context: &Context) -> Vec<Lint> {
    let graph = &context.analyses.graph;
    let mut lints = Vec::new();
    for ray in context
        .analyses
        .rays()
        .iter()
        .filter(|ray| ray.constant_flags(context.shader).is_some_and(finishes_in_one_step))
    {
        let home = graph.block_of(ray.start);
        let loops_alone = |proceed: &&Value| {
            graph
                .ancestors(graph.block_of(**proceed))
                .any(|(outer, construct)| construct.is_loop() && graph.encloses(home, outer))
        };
        let report = |proceed: &Value| {
            Lint::at_name(
                *proceed,
                RAY_PROCEED,
                "these ray flags finish traversal in one step, so this loop never repeats",
            )
            .help("call it once, with no loop")
        };
        lints.extend(ray.proceeds.iter().filter(loops_alone).map(report));
    }
    lints
}
