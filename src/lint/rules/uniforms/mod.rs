mod dynamic_uniform_index;

use super::*;

rules! {
    "uniforms":
    dynamic_uniform_index: "dynamic-uniform-index", Warning, any_gpu;
}
