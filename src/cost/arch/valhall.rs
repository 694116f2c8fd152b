//! Mali Valhall: scalar instructions on an FMA, a CVT and a quarter-rate SFU pipe.

use super::Model;
use crate::cost::Gpu;
use crate::cost::select::{Class, Features, Issue, VertexStores};
use crate::ir::EntryPoint;
use crate::report::Cycles;

pub const FEATURES: Features = Features {
    full_lanes: 1,
    half_lanes: 2,
    fuses_multiply_add: true,
    fuses_comparison: true,
    clamps_results: true,
    scales_exponential: true,
    vertex_stores: VertexStores::Packed,
};

const SFU_SLOWDOWN: f64 = 4.0;

/// Instructions on the FMA, CVT and SFU pipes.
pub fn slots(issue: &Issue, entry: &EntryPoint, model: Model) -> [f64; 3] {
    use Class::*;
    // From Mali-G615 on, shifts and cross-lane reads left the SFU pipe, and rounding moved to the FMA pipe.
    let is_recent = model == Model::ValhallDualIssue || model.is_fifth_generation();
    match issue.class {
        Bitwise if is_recent => [0.0, 1.0, 0.0],
        CrossLane if is_recent => [0.0, 2.0, 0.0],
        Derivative if is_recent => [1.0, 2.0, 0.0],
        Round if is_recent => [2.0, 0.0, 0.0],
        Fma | Multiply | Add | Modifier | Ldexp => [1.0, 0.0, 0.0],
        MinMax | Compare | Select | Round | Move | Convert | IntConvert | IntAdd | Logic | Branch | Jump | Discard => {
            [0.0, 1.0, 0.0]
        }
        Bitwise | BitCount | IntMultiply | Rcp | Rsqrt | CrossLane => [0.0, 0.0, 1.0],
        SignedDivide => [1.0, 18.0, 3.0],
        UnsignedDivide => [1.0, 14.0, 3.0],
        Sqrt => [0.0, 0.0, 2.0],
        Exp2 => [1.0, 1.0, 1.0],
        Log2 => [2.0, 2.0, 1.0],
        Angle => [4.0, 0.0, 2.0],
        SinCos => [3.0, 0.0, 0.0],
        Asin => [15.0, 3.0, 5.0],
        Acos => [12.0, 0.0, 5.0],
        Atan => [9.0, 0.0, 4.0],
        Derivative => [1.0, 0.0, 1.0],
        CubeFace => [3.0, 0.0, 6.0],
        Blend if entry.is_opengl => [0.0, 2.0, 0.0],
        Blend | Viewport | Memory | Varying | Texel => [0.0; 3],
    }
}

pub fn arithmetic([fma, cvt, sfu]: [f64; 3], gpu: &Gpu) -> Cycles {
    let (all, slow) = (fma + cvt + sfu, SFU_SLOWDOWN * sfu);
    let (slots, fma, cvt) = match gpu.model {
        Model::ValhallSharedIssue => (all, fma, cvt),
        Model::ValhallDualIssue | Model::FifthDualIssue => ((cvt + sfu).max(all / 2.0), fma / 2.0, cvt),
        Model::FifthFreeIssue => (all / 2.0, fma / 2.0, cvt / 2.0),
        _ => (fma.max(cvt), fma, cvt),
    };
    let [arithmetic, fma, cvt, sfu] = [slots.max(slow), fma, cvt, slow].map(|slots| slots / gpu.lanes);
    Cycles { arithmetic, fma: Some(fma), cvt: Some(cvt), sfu: Some(sfu), ..Cycles::default() }
}
