use super::{Context, Lint};

/// It takes an engine's settings and macros to tell, so the engine's reader does.
pub fn check(context: &Context) -> Vec<Lint> {
    context.engine_findings()
}
