//! Cycle estimates: select machine operations, price them for an architecture, and add them up along paths.

mod arch;
mod gpu;
mod paths;
mod properties;
mod registers;
mod select;
mod variants;
mod work;

use std::cell::OnceCell;

pub use gpu::{Family, Gpu};

use crate::ir::{Shader, passes};
use crate::report::{Cost, Cycles, Variant};
use crate::stage::Stage;
use arch::Model;
use paths::Paths;
use registers::{Pressure, Registers};

/// The costs of one entry point on some GPUs.
pub struct Estimates {
    pub gpus: Vec<&'static Gpu>,
    pub costs: Vec<Cost>,
}

/// One variant as a driver would compile it, whatever the GPU.
struct Compiled {
    variant: Variant,
    shader: Shader,
    pressure: Pressure,
}

impl Compiled {
    fn new(whole: &Shader, variant: Variant) -> Self {
        let mut shader = variants::extract(whole, variant);
        let pressure = Pressure::measure(&shader);
        passes::tune(&mut shader);
        Self { variant, shader, pressure }
    }
}

/// What one variant does on one architecture, before the GPU's rates are applied.
struct Counted {
    paths: Paths,
    registers: Registers,
}

impl Estimates {
    pub fn new(shader: &Shader, gpus: &[&'static Gpu]) -> Self {
        let compiled: [OnceCell<Compiled>; 3] = Default::default();
        let mut counted: Vec<((Model, Variant), Counted)> = Vec::new();
        let (mut costs, unmodelled) = (Vec::new(), properties::unmodelled(shader));
        for gpu in gpus {
            let splits = shader.entry.stage == Stage::Vertex && gpu.model.splits_vertex_shading();
            for &variant in if splits { variants::split(shader) } else { &[Variant::Main] } {
                let compiled = compiled[variant as usize].get_or_init(|| Compiled::new(shader, variant));
                let key = (gpu.model, variant);
                let position = counted.iter().position(|known| known.0 == key).unwrap_or(counted.len());
                if position == counted.len() {
                    counted.push((key, count(compiled, gpu.model)));
                }
                costs
                    .push(Cost { unmodelled: unmodelled.clone(), ..rate(shader, compiled, &counted[position].1, gpu) });
            }
        }
        Self { gpus: gpus.to_vec(), costs }
    }

    /// The total cycles on `gpu`, over both halves of a split vertex shader.
    pub fn all_variants(&self, gpu: &Gpu) -> Cycles {
        self.costs
            .iter()
            .filter(|cost| cost.gpu == gpu.name)
            .map(|cost| cost.total)
            .reduce(Cycles::plus)
            .unwrap_or_default()
    }
}

fn count(compiled: &Compiled, model: Model) -> Counted {
    let registers = registers::allocate(&compiled.shader, compiled.variant, compiled.pressure, model);
    let program = select::select(&compiled.shader, compiled.variant, model.features(), &registers);
    Counted { paths: paths::tally(&program, &compiled.shader, model), registers }
}

fn rate(whole: &Shader, compiled: &Compiled, counted: &Counted, gpu: &Gpu) -> Cost {
    let Counted { paths, registers } = counted;
    let cycles = |work: &work::Work| gpu.model.cycles(work, gpu, whole.entry.stage);
    let total = cycles(&paths.total);
    Cost {
        entry: whole.entry.name.clone(),
        stage: whole.entry.stage.name(),
        gpu: gpu.name.clone(),
        variant: compiled.variant,
        configuration: None,
        validated: gpu.validated,
        partial: whole.entry.is_partial,
        total,
        shortest: cycles(&paths.shortest),
        longest: paths.longest.as_ref().map(cycles),
        bound: total.bound_units(),
        work_registers: registers.work,
        uniform_registers: registers.uniform,
        fp16_percent: paths.total.half_percent(),
        spills: registers.spilled > 0,
        properties: properties::of(whole, &compiled.shader),
        unmodelled: Vec::new(),
        missing_features: properties::missing_features(whole, gpu),
    }
}
