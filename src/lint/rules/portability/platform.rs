//! The drivers that a shader will meet: whose they are, and through which API.

use serde::Deserialize;

use super::{Context, Family, Gpu};
use crate::ir::Shader;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "kebab-case")]
pub enum Api {
    /// OpenGL ES 2 and WebGL 1, with GLSL ES 1.00.
    Es2,
    /// OpenGL ES 3.0 and WebGL 2.
    Es3,
    /// OpenGL ES 3.1 and later.
    Es31,
    /// WGSL and HLSL reach phones this way too.
    Vulkan,
}

impl Api {
    /// `None` for desktop OpenGL, which no phone runs as it is.
    pub fn of(shader: &Shader) -> Option<Self> {
        if !shader.entry.is_opengl {
            return Some(Self::Vulkan);
        }
        shader.written.es_version.map(|version| match version {
            ..300 => Self::Es2,
            300 => Self::Es3,
            _ => Self::Es31,
        })
    }
}

/// GPUs that share a driver's bugs or limits.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum Hardware {
    Adreno,
    /// Older than any GPU that can be selected.
    #[serde(rename = "Adreno 3xx")]
    Adreno3xx,
    Mali,
    #[serde(rename = "Mali Midgard")]
    Midgard,
    #[serde(rename = "PowerVR")]
    PowerVr,
    #[serde(rename = "PowerVR Rogue")]
    Rogue,
    #[serde(rename = "PowerVR SGX")]
    Sgx,
    /// No Apple GPU can be selected.
    Apple,
}

impl Hardware {
    pub fn name(self) -> &'static str {
        match self {
            Self::Adreno => "Adreno",
            Self::Adreno3xx => "Adreno 3xx",
            Self::Mali => "Mali",
            Self::Midgard => "Mali Midgard",
            Self::PowerVr => "PowerVR",
            Self::Rogue => "PowerVR Rogue",
            Self::Sgx => "PowerVR SGX",
            Self::Apple => "Apple",
        }
    }

    fn includes(self, gpu: &Gpu) -> bool {
        match self {
            Self::Adreno => gpu.family() == Family::Adreno,
            Self::Mali => gpu.is_mali(),
            Self::Midgard => gpu.family() == Family::Midgard,
            Self::PowerVr => matches!(gpu.family(), Family::Sgx | Family::Rogue | Family::LaterPowerVr),
            Self::Rogue => gpu.family() == Family::Rogue,
            Self::Sgx => gpu.family() == Family::Sgx,
            Self::Adreno3xx | Self::Apple => false,
        }
    }

    pub fn is_selected(self, context: &Context) -> bool {
        context.has_chosen_gpus && context.gpus.iter().any(|gpu| self.includes(gpu))
    }

    /// People who select no GPU ship to all of them.
    pub fn is_targeted(self, context: &Context) -> bool {
        let is_out_of_reach = self == Self::Apple && context.pairing.own.file.is_for_android;
        (!context.has_chosen_gpus && !is_out_of_reach) || self.is_selected(context)
    }
}
