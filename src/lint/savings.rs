//! Measures a remedy by applying it to the IR and running the cost model again.

use super::draft::Change;
use crate::cost::{Estimates, Gpu};
use crate::ir::{Shader, passes};
use crate::report::{Saving, Unit};

/// Smaller differences are rounding.
const SMALLEST_SAVING: f64 = 1e-4;

pub fn measure(shader: &Shader, change: &Change, before: &Estimates, gpus: &[&'static Gpu]) -> Vec<Saving> {
    let mut changed = shader.clone();
    change(&mut changed);
    passes::sweep(&mut changed);
    let after = Estimates::new(&changed, gpus);
    let mut savings = Vec::new();
    for gpu in gpus {
        let (old, new) = (before.all_variants(gpu), after.all_variants(gpu));
        for unit in Unit::MAIN {
            let cycles = old.get(unit).unwrap_or(0.0) - new.get(unit).unwrap_or(0.0);
            // Work that only moves to a busier unit is no saving.
            if cycles > SMALLEST_SAVING && new.bound() < old.bound() + SMALLEST_SAVING {
                let (bound_before, bound_cycles) = (old.bound(), (old.bound() - new.bound()).max(0.0));
                savings.push(Saving {
                    validated: gpu.validated,
                    gpu: gpu.name.clone(),
                    unit,
                    cycles,
                    bound_cycles,
                    bound_before,
                });
            }
        }
    }
    savings
}
