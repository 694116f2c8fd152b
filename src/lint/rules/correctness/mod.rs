mod compile_error;
mod over_budget;

use super::*;

rules! {
    "correctness":
    compile_error: "compile-error", Error, any_gpu;
    over_budget: "over-budget", Error, any_gpu;
}
