mod highp_varying;
mod varying_packing;
mod varying_width;

use super::*;

rules! {
    "varyings":
    highp_varying: "highp-varying", Warning, any_gpu;
    varying_packing: "varying-packing", Warning, any_gpu;
    varying_width: "varying-width", Warning, any_gpu;
}
