mod fp16_packing;
mod highp_arithmetic;
mod highp_sampler;
mod precision_conversions;
mod scalar_fp16;

use super::*;

rules! {
    "precision":
    highp_arithmetic: "highp-arithmetic", Warning, any_gpu;
    highp_sampler: "highp-sampler", Warning, any_gpu;
    scalar_fp16: "scalar-fp16", Warning, Gpu::pairs_halves;
    fp16_packing: "fp16-packing", Note, Gpu::pairs_halves;
    precision_conversions: "precision-conversions", Warning, any_gpu;
}
