//! How many bilinear samples one texture read is worth, given what is declared about the texture.

use spirv::Dim;

use super::Family;
use super::arch::Model;
use crate::ir::{Encoding, Filter, Lod, Texture, TextureAccess, TextureFormat, TextureState};

/// Arm's compiler bills a sample with explicit gradients as two.
const GRADIENT_SAMPLES: f64 = 2.0;

/// With nothing declared, every read is one sample, as in Arm's compiler. The factors compound.
pub fn samples(texture: Texture, state: TextureState, model: Model) -> f64 {
    let gradients = if let Lod::Gradient(_) = texture.lod { GRADIENT_SAMPLES } else { 1.0 };
    if state == TextureState::default() {
        return gradients;
    }
    let filters = texture.access == TextureAccess::Sample && state.filter != Some(Filter::Nearest);
    let twice_if = |condition: bool| if condition { 2.0 } else { 1.0 };
    let has_anisotropy = !matches!(model, Model::Midgard | Model::MidgardSmall | Model::BifrostFirst);
    let anisotropy =
        state.anisotropy.filter(|_| filters && has_anisotropy && texture.lod != Lod::Explicit).unwrap_or(1);
    gradients
        * twice_if(filters && state.filter == Some(Filter::Trilinear))
        * twice_if(filters && texture.dimension == Dim::Dim3D)
        * twice_if(texture.compares && matches!(model.family(), Family::Midgard | Family::Valhall))
        * f64::from(anisotropy.max(1))
        * state.format.map_or(1.0, |format| format_factor(format, filters, texture.compares, model))
}

fn format_factor(format: TextureFormat, filters: bool, compares: bool, model: Model) -> f64 {
    let channels = f64::from(format.channels);
    let words = f64::from((format.channels * format.channel_bits).div_ceil(32));
    let is_wide = format.channel_bits >= 16 && words > 1.0;
    let filters_full_floats = filters && format.channel_bits == 32 && format.encoding == Encoding::Float;
    match (model.family(), format.encoding) {
        (Family::Midgard, Encoding::Depth) if !compares => 2.0,
        (Family::Midgard, Encoding::Yuv) => channels,
        (Family::Midgard | Family::Bifrost, _) if filters_full_floats => 4.0 * channels,
        (Family::Valhall, _) if filters_full_floats => {
            channels * if is_wide && !model.is_fifth_generation() { 2.0 } else { 1.0 }
        }
        (Family::Valhall, Encoding::Astc) if !model.is_fifth_generation() => 2.0,
        (Family::Valhall, _) if is_wide && !model.is_fifth_generation() => 2.0,
        (Family::Sgx | Family::Rogue, _) if is_wide => words,
        _ => 1.0,
    }
}
