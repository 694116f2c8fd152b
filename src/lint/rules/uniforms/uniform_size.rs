use std::collections::BTreeMap;

use super::shared::costs;
use super::{ADRENO_CONSTANT_BYTES, Context, Family, Gpu, Lint, list};
use crate::ir::{Kind, SLOT, Storage, Type, VariableId};
use crate::report::Cost;

const MIDGARD_BYTES: f64 = 256.0;
const LATER_MALI_BYTES: f64 = 512.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let (mut fixed, mut indexed) = (BTreeMap::<VariableId, f64>::new(), BTreeMap::new());
    for (_, inst) in shader.code.iter() {
        let Some(id) = inst.op.address().map(|address| address.variable) else { continue };
        match shader[id].storage {
            Storage::Uniform if inst.is_indexed() => _ = indexed.insert(id, shader[id].scalars as f64 * SLOT as f64),
            Storage::Uniform => *fixed.entry(id).or_default() += bytes(inst.ty),
            _ => {}
        }
    }
    // Mali keeps what threads read, after the maths on uniforms alone. Adreno keeps the uniforms themselves.
    let uses = shader.code.use_counts();
    let read = shader.code.per_draw.iter().filter(|&&value| uses[value] > 0);
    let in_registers: f64 = read.map(|&value| bytes(shader[value].ty)).sum();
    let mut all = fixed.clone();
    all.extend(indexed);
    let report = |(gpu, cost): (&Gpu, &Cost)| {
        let (live, sizes, limit, store) = match gpu.family() {
            Family::Adreno => (all.values().sum(), &all, ADRENO_CONSTANT_BYTES, "constant RAM"),
            Family::Midgard => (in_registers, &fixed, MIDGARD_BYTES, "registers"),
            _ => (in_registers, &fixed, LATER_MALI_BYTES, "registers"),
        };
        let limit = context.threshold(limit);
        // Each half of a split vertex shader has registers of its own.
        let half_fits = gpu.pairs_halves() && (4.0 * f64::from(cost.uniform_registers)) < limit.min(LATER_MALI_BYTES);
        if live <= limit || half_fits {
            return None;
        }
        if 2.0 * sizes.values().sum::<f64>() < live {
            let message = format!(
                "maths on uniforms gives {live} bytes of results, over the {limit} that {} keeps in {store}",
                gpu.name
            );
            let lint = Lint::at_entry(&[], message).note("the rest is loaded or computed by each thread");
            return Some(lint.help("make fixed values constants, or derive fewer values from each uniform"));
        }
        let mut largest: Vec<(&VariableId, &f64)> = sizes.iter().collect();
        largest.sort_by(|a, b| b.1.total_cmp(a.1));
        let message = format!("{live} bytes of uniforms are read, over the {limit} that {} keeps in {store}", gpu.name);
        let names = list(largest.iter().take(3).map(|(id, _)| shader[**id].name.as_str()));
        Some(
            Lint::at_declaration(&shader[*largest.first()?.0], message)
                .note(format!("the rest is loaded from memory by each thread; most of it is {names}"))
                .help("drop elements that are always 0 or 1, use 16-bit uniforms, and make fixed values constants"),
        )
    };
    costs(context).find_map(report).into_iter().collect()
}

fn bytes(ty: Type) -> f64 {
    match ty.kind {
        Kind::Void | Kind::Handle => 0.0,
        Kind::Bool => SLOT as f64,
        Kind::Int | Kind::Float => f64::from(ty.width().max(16) / 8),
    }
}
