use super::{Context, Lint, RAY_PROCEED, RAY_START};
use crate::analysis::rays::{SlowPath, slow_path};

pub fn check(context: &Context) -> Vec<Lint> {
    let causes =
        context.analyses.rays().iter().filter_map(|ray| slow_path(context.shader, &context.analyses.graph, ray));
    let report = |cause: SlowPath| match cause {
        SlowPath::InitializedInBranches(start) => {
            Lint::at_name(start, RAY_START, "one ray query is initialised in separate branches")
                .help("choose the ray's values in the branches and initialise once after them")
        }
        SlowPath::SecondProceed(proceed) => {
            Lint::at_name(proceed, RAY_PROCEED, "this is a second proceed for one initialise")
                .help("proceed in one place, which may be a loop's condition")
        }
        SlowPath::ConditionalProceed(proceed) => {
            Lint::at_name(proceed, RAY_PROCEED, "this proceed is under a condition that its initialise is not under")
                .help("move the initialise into the same branch")
        }
    };
    causes.map(|cause| report(cause).note("the query misses the hardware traversal path")).collect()
}
