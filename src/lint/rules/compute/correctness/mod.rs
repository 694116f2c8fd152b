mod divergent_derivative;
mod missing_barrier;
mod subgroup_size_assumption;

use super::*;

rules! {
    "correctness":
    divergent_derivative: "divergent-derivative", Warning, any_gpu;
    missing_barrier: "missing-barrier", Warning, any_gpu;
    subgroup_size_assumption: "subgroup-size-assumption", Warning, any_gpu;
}
