use super::*;

rules! {
    "compute":
}

/// Correctness rules that rest on the same analyses of threads.
pub static CORRECTNESS_RULES: &[Rule] = &[];
