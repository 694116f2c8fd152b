mod no_contraction;

use super::*;

rules! {
    "code":
    no_contraction: "no-contraction", Warning, Gpu::is_mali;
}
