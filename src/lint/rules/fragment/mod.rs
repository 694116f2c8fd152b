mod alpha_to_coverage;
mod depth_write;
mod discard;

use super::*;

rules! {
    "fragment":
    discard: "discard", Warning, any_gpu;
    alpha_to_coverage: "alpha-to-coverage", Warning, any_gpu;
    depth_write: "depth-write", Warning, any_gpu;
}
