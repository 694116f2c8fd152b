//! Qualcomm Adreno: scalar instructions, with a separate and slower unit for special functions.

use crate::cost::select::{Class, Features, Issue, VertexStores};

pub const FEATURES: Features = Features {
    full_lanes: 1,
    half_lanes: 1,
    fuses_multiply_add: true,
    fuses_comparison: false,
    clamps_results: false,
    scales_exponential: false,
    vertex_stores: VertexStores::Direct,
};

/// Time on the main unit and on the special-function unit, in FP32 additions, as measured on an Adreno 660.
pub fn slots(issue: &Issue) -> [f64; 3] {
    use Class::*;
    let pick = |full: f64, half: f64| if issue.is_half { half } else { full };
    let (main, special) = match issue.class {
        Exp2 | Log2 | Rsqrt => (0.0, pick(6.0, 3.0)),
        Rcp | Sqrt | SinCos => (0.0, 6.0),
        Atan => (pick(120.0, 100.0), 0.0),
        Asin | Acos => (pick(160.0, 150.0), 0.0),
        IntMultiply => (pick(4.0, 0.5), 0.0),
        SignedDivide => (pick(42.0, 14.0), 0.0),
        UnsignedDivide => (pick(24.0, 14.0), 0.0),
        BitCount => (6.0, 0.0),
        Angle | Blend | Viewport => (0.0, 0.0),
        _ => (pick(1.0, 0.5), 0.0),
    };
    [main, special, 0.0]
}
