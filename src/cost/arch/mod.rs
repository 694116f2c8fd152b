//! What each architecture's instructions cost.

mod mali;
mod valhall;

use serde::Deserialize;

use super::Gpu;
use super::registers::{Pressure, Registers};
use super::select::{Class, Features, Issue};
use super::work::Work;
use crate::ir::{EntryPoint, Shader};
use crate::report::{Cycles, Variant};
use crate::stage::Stage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    Valhall,
}

impl Model {
    pub fn is_mali(self) -> bool {
        true
    }

    pub fn splits_vertex_shading(self) -> bool {
        true
    }

    pub fn features(self) -> Features {
        valhall::FEATURES
    }

    /// The work of each issue of one straight run.
    pub fn price(self, shader: &Shader, issues: &[Issue]) -> Vec<Work> {
        let pipes = issues.iter().map(|issue| valhall::slots(issue, &shader.entry));
        issues
            .iter()
            .zip(pipes)
            .map(|(issue, pipes)| (Work::on_pipes(pipes) + other_units(issue)) * issue.count)
            .collect()
    }

    pub fn cycles(self, work: &Work, gpu: &Gpu, stage: Stage) -> Cycles {
        Cycles {
            load_store: Some(work.load_store),
            varying: gpu.varyings.filter(|_| stage == Stage::Fragment).map(|rate| work.varyings / rate),
            texture: gpu.texels.map(|rate| work.texels / rate),
            ..valhall::arithmetic(work.pipes, gpu)
        }
    }

    pub fn registers(self, entry: &EntryPoint, variant: Variant, pressure: Pressure, uniforms: f64) -> Registers {
        mali::registers(entry, variant, pressure, uniforms)
    }
}

fn other_units(issue: &Issue) -> Work {
    let is = |class: Class| f64::from(issue.class == class);
    Work {
        load_store: is(Class::Memory),
        varyings: is(Class::Varying),
        texels: is(Class::Texel),
        float_instructions: issue.class.is_float_arithmetic().into(),
        half_instructions: (issue.class.is_float_arithmetic() && issue.is_half).into(),
        ..Work::default()
    }
}
