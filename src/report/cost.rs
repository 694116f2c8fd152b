//! Cost estimates.

use std::collections::BTreeMap;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

/// The cost of one variant of one entry point on one GPU.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
#[non_exhaustive]
pub struct Cost {
    /// Which shader of its file, where the file holds others or is not itself a shader.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) shader: Option<String>,
    pub entry: String,
    #[borsh(deserialize_with = "crate::support::encoding::read_name")]
    pub stage: &'static str,
    pub gpu: String,
    pub variant: Variant,
    /// The configured set of defines that it was compiled with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) configuration: Option<String>,
    /// The GPU's model has been compared with the vendor's compiler. If not, it rests on published rates alone.
    pub validated: bool,
    /// The shader was compiled with stand-ins, or was too large to inline whole, so the figures may be far off.
    pub partial: bool,
    /// Every instruction counted once.
    pub total: Cycles,
    pub shortest: Cycles,
    /// `None` if a loop has no known bound.
    pub longest: Option<Cycles>,
    pub(crate) bound: Vec<Unit>,
    /// The most cycles that the configuration allows on each unit.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) budget: BTreeMap<Unit, f64>,
    /// The time on each chosen device that has this GPU.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) devices: Vec<DeviceTime>,
    /// Stands for all that the user gave us to estimate it from.
    #[serde(skip)]
    pub(crate) fingerprint: u64,
    pub(crate) work_registers: u32,
    pub(crate) uniform_registers: u32,
    /// The share of a core's threads that these registers leave room for.
    pub(crate) occupancy_percent: Option<u32>,
    /// Selected machine operations.
    pub(crate) instructions: u32,
    pub(crate) fp16_percent: u32,
    pub(crate) spills: bool,
    pub(crate) properties: Properties,
    pub(crate) unmodelled: Vec<Unmodelled>,
    /// What the shader needs and the GPU lacks.
    #[borsh(deserialize_with = "crate::support::encoding::read_names")]
    pub(crate) missing_features: Vec<&'static str>,
    /// Units that the shader uses but that are left out, because no rate is published.
    pub(crate) unrated_units: Vec<Unit>,
    /// The attributes to keep in a buffer of their own for this variant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) attribute_stream: Option<Vec<String>>,
    pub(crate) loops: Vec<LoopCost>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) lines: Option<Vec<LineCost>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) functions: Option<Vec<FunctionCost>>,
}

impl Cost {
    /// What a frame pays: the longest path or, with no bound on a loop, every instruction once.
    pub(crate) fn worst_case(&self) -> Cycles {
        self.longest.unwrap_or(self.total)
    }
}

/// Lower bounds: every core is busy at its highest clock, and never waits for memory.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct DeviceTime {
    pub device: String,
    pub workload: Workload,
    /// With every thread on the shortest path.
    pub milliseconds: f64,
    /// That, as a share of a frame at 60 Hz.
    pub frame_percent: f64,
    /// With every thread on the longest path. `None` if a loop has no known bound.
    pub longest_milliseconds: Option<f64>,
}

/// The threads that a time is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, BorshSerialize, BorshDeserialize)]
#[serde(rename_all = "snake_case")]
pub enum Workload {
    FullScreen,
    MillionVertices,
    MillionThreads,
}

impl Workload {
    pub fn name(self) -> &'static str {
        match self {
            Self::FullScreen => "a full-screen pass",
            Self::MillionVertices => "a million vertices",
            Self::MillionThreads => "a million threads",
        }
    }
}

/// A loop that is not unrolled.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct LoopCost {
    pub path: Option<String>,
    pub line: Option<usize>,
    pub function: String,
    pub iterations: Option<u32>,
    pub per_iteration: Cycles,
}

/// One line's part of the total. Work with no source has no path and no line.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct LineCost {
    pub path: Option<String>,
    pub line: Option<usize>,
    #[serde(skip)]
    pub text: String,
    #[serde(flatten)]
    pub cycles: Cycles,
}

#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct FunctionCost {
    pub name: String,
    #[serde(flatten)]
    pub cycles: Cycles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, BorshSerialize, BorshDeserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Variant {
    Main,
    /// The part of a vertex shader that runs for every vertex.
    Position,
    /// The part that runs only for the vertices of visible triangles.
    Varying,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    Arithmetic,
    Fma,
    Cvt,
    Sfu,
    LoadStore,
    Varying,
    Texture,
}

impl Unit {
    /// The units that work side by side. FMA, CVT and SFU are parts of the first.
    pub const MAIN: [Self; 4] = [Self::Arithmetic, Self::LoadStore, Self::Varying, Self::Texture];

    pub fn name(self) -> &'static str {
        match self {
            Self::Arithmetic => "arithmetic",
            Self::Fma => "FMA",
            Self::Cvt => "CVT",
            Self::Sfu => "SFU",
            Self::LoadStore => "load/store",
            Self::Varying => "varying",
            Self::Texture => "texture",
        }
    }
}

/// Cycles per thread on one shader core. A unit that the GPU or the stage lacks is `None`.
#[derive(Clone, Copy, Debug, Default, Serialize, BorshSerialize, BorshDeserialize)]
#[non_exhaustive]
pub struct Cycles {
    pub arithmetic: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) fma: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cvt: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sfu: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load_store: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub varying: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub texture: Option<f64>,
}

impl Cycles {
    /// The cycles of the busiest unit, which set the pace.
    pub fn bound(&self) -> f64 {
        Unit::MAIN.into_iter().filter_map(|unit| self.get(unit)).fold(0.0, f64::max)
    }

    pub(crate) fn get(&self, unit: Unit) -> Option<f64> {
        match unit {
            Unit::Arithmetic => Some(self.arithmetic),
            Unit::Fma => self.fma,
            Unit::Cvt => self.cvt,
            Unit::Sfu => self.sfu,
            Unit::LoadStore => self.load_store,
            Unit::Varying => self.varying,
            Unit::Texture => self.texture,
        }
    }

    pub(crate) fn bound_units(&self) -> Vec<Unit> {
        let is_busiest = |unit: &Unit| self.get(*unit).is_some_and(|cycles| cycles > self.bound() - 1e-9);
        Unit::MAIN.into_iter().filter(is_busiest).take(if self.bound() > 0.0 { Unit::MAIN.len() } else { 1 }).collect()
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let sum = |unit: Unit| self.get(unit).map(|cycles| cycles + other.get(unit).unwrap_or(0.0));
        Self {
            arithmetic: self.arithmetic + other.arithmetic,
            fma: sum(Unit::Fma),
            cvt: sum(Unit::Cvt),
            sfu: sum(Unit::Sfu),
            load_store: sum(Unit::LoadStore),
            varying: sum(Unit::Varying),
            texture: sum(Unit::Texture),
        }
    }
}

#[derive(Clone, Copy, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct Properties {
    pub has_uniform_computation: bool,
    pub has_side_effects: bool,
    pub modifies_coverage: bool,
    pub uses_late_zs_test: bool,
    pub uses_late_zs_update: bool,
    pub reads_color_buffer: bool,
    pub has_slow_ray_traversal: bool,
}

/// An instruction whose cost the estimate leaves out.
#[derive(Clone, Debug, Serialize, BorshSerialize, BorshDeserialize)]
pub struct Unmodelled {
    pub instruction: String,
    pub count: u32,
}
