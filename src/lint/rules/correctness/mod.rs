mod compile_error;
mod low_precision_sampler;
mod lowp_range;
mod mediump_bitcast;
mod mediump_overflow;
mod mediump_position;
mod mediump_precision_loss;
mod mediump_texture_coordinate;
mod mediump_underflow;
mod over_budget;
pub(super) mod paths;
mod reasoning;
mod remedy;
mod stage_mismatch;
mod undefined_result;
mod uninitialized;
mod unit_vectors;
mod varying_equality;

use super::*;

rules! {
    "correctness":
    compile_error: "compile-error", Error, any_gpu, needs_source;
    mediump_overflow: "mediump-overflow", Error, any_gpu;
    mediump_underflow: "mediump-underflow", Error, any_gpu;
    mediump_precision_loss: "mediump-precision-loss", Error, any_gpu, has_threshold;
    mediump_bitcast: "mediump-bitcast", Error, any_gpu;
    mediump_position: "mediump-position", Warning, any_gpu;
    mediump_texture_coordinate: "mediump-texture-coordinate", Warning, any_gpu, has_threshold;
    low_precision_sampler: "low-precision-sampler", Warning, any_gpu;
    lowp_range: "lowp-range", Error, |gpu| gpu.family() == Family::Sgx, needs_source;
    undefined_result: "undefined-result", Warning, any_gpu;
    uninitialized: "uninitialized", Warning, any_gpu;
    varying_equality: "varying-equality", Warning, any_gpu;
    stage_mismatch: "stage-mismatch", Error, any_gpu, needs_source;
    over_budget: "over-budget", Error, any_gpu, also_in_portability;
}
