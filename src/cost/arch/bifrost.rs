//! Mali Bifrost: each cycle issues a tuple of one FMA-slot and one ADD-slot instruction.

use super::{Model, valhall};
use crate::cost::select::{Class, Features, Issue, VertexStores};
use crate::cost::work::Work;

pub const FEATURES: Features = Features { vertex_stores: VertexStores::Addressed, ..valhall::FEATURES };

/// How much of the shorter slot's work finds no partner, because of dependencies and register ports. Fitted.
const UNPAIRED_SHARE: f64 = 0.3;

/// Instructions that need the FMA slot, that need the ADD slot, and that can take either.
fn slots(class: Class, model: Model) -> [f64; 3] {
    use Class::*;
    let is_first = model == Model::BifrostFirst;
    match class {
        Rcp if is_first => [3.0, 2.0, 0.0],
        Rsqrt if is_first => [4.0, 2.0, 0.0],
        Sqrt if is_first => [5.0, 2.0, 0.0],
        Exp2 | Log2 if is_first => [5.0, 3.0, 0.0],
        Fma | Multiply | Bitwise | BitCount | IntMultiply | Logic => [1.0, 0.0, 0.0],
        MinMax | IntAdd | IntConvert | Ldexp | Branch | Jump | Discard | CrossLane | Rcp | Rsqrt => [0.0, 1.0, 0.0],
        Select | Add | Modifier | Compare | Round | Move | Convert => [0.0, 0.0, 1.0],
        Sqrt => [1.0, 1.0, 1.0],
        Exp2 => [2.0, 2.0, 0.0],
        Log2 => [2.0, 2.0, 1.0],
        Angle => [3.0, 2.0, 0.0],
        SinCos => [2.0, 0.0, 0.0],
        Asin | Acos => [16.0, 8.0, 4.0],
        Atan => [12.0, 6.0, 3.0],
        SignedDivide => [12.0, 10.0, 2.0],
        UnsignedDivide => [10.0, 9.0, 2.0],
        Derivative => [1.0, 2.0, 1.0],
        CubeFace => [4.0, 4.0, 0.0],
        Blend => [0.0, 2.0, 0.0],
        Texel => [0.0, 1.0, 0.0],
        Viewport | Varying | Memory => [0.0; 3],
    }
}

/// Packs the run into tuples, and shares them out among its instructions.
pub fn price(issues: &[Issue], model: Model) -> Vec<Work> {
    let counts: Vec<[f64; 3]> =
        issues.iter().map(|issue| slots(issue.class, model).map(|slots| slots * issue.count)).collect();
    let [fma, add, either] = [0, 1, 2].map(|slot| counts.iter().map(|count| count[slot]).sum::<f64>());
    let instructions = fma + add + either;
    let fullest = fma.max(add).max(instructions / 2.0);
    let tuples = (fullest + UNPAIRED_SHARE * (instructions - fullest)).max(fullest.ceil());
    counts
        .iter()
        .map(|count| Work::on_pipes([tuples * count.iter().sum::<f64>() / instructions.max(1e-9), 0.0, 0.0]))
        .collect()
}
