use super::{Context, Lint};

/// The front ends report this rule; a shader that has reached the IR is free of it.
pub fn check(_: &Context) -> Vec<Lint> {
    Vec::new()
}
