use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Context, Family, Gpu, Level, Lint, list};
use crate::analysis::holders;
use crate::cost::live_at_peak;
use crate::cost::occupancy::{self, MOST_REGISTERS};
use crate::report::Cost;

/// A compiler may find a better order than the estimate does, so a warning needs this much more than fits.
const MARGIN: f64 = 1.25;
/// The 32-bit values in one of Midgard's registers.
const MIDGARD_LANES: u32 = 4;
const MOST_NAMED: usize = 3;

/// A cost that spills, or that has lost too many threads.
struct Pressed<'a> {
    gpu: &'static Gpu,
    cost: &'a Cost,
    is_clear: bool,
}

pub fn check(context: &Context) -> Vec<Lint> {
    let pressed = (0..context.estimates.costs.len()).filter_map(|index| judge(context, index));
    let worst = pressed.max_by_key(|it| (it.cost.spills, it.is_clear, it.cost.work_registers));
    let Some(Pressed { gpu, cost, is_clear }) = worst else { return Vec::new() };
    let (registers, name) = (cost.work_registers, &gpu.name);
    let percent = occupancy::percent_by_registers(gpu, &context.shader.entry, registers);
    let message = match percent.filter(|_| !cost.spills) {
        Some(percent) => format!("about {registers} work registers leave room for {percent}% of the threads on {name}"),
        None => format!("live values are estimated to spill from the {registers} work registers of {name}"),
    };
    let mut lint = Lint::at_entry(&[], message)
        .help(context.say("use each value soon after it is computed or sampled, and keep what allows it `{mediump}`"));
    let largest = largest_live_variables(context, gpu);
    if !largest.is_empty() {
        lint = lint.note(format!("where the most values are live, they include those of {}", list(largest)));
    }
    vec![if is_clear { lint } else { lint.level(Level::Note).note("the driver may reorder the code to need fewer") }]
}

/// Those with the most values live at the peak, largest first.
fn largest_live_variables<'a>(context: &'a Context, gpu: &Gpu) -> Vec<&'a str> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for value in live_at_peak(context.shader, gpu) {
        if let Some(holder) = holders(context.shader, value).last() {
            *counts.entry(&holder.name).or_default() += 1;
        }
    }
    let mut names: Vec<&str> = counts.keys().copied().collect();
    names.sort_by_key(|name| Reverse(counts[name]));
    names.truncate(MOST_NAMED);
    names
}

fn judge<'a>(context: &'a Context, index: usize) -> Option<Pressed<'a>> {
    let cost = &context.estimates.costs[index];
    let gpu = *context.gpus.iter().find(|gpu| gpu.name == cost.gpu)?;
    if cost.spills {
        return Some(Pressed { gpu, cost, is_clear: true });
    }
    if !loses_threads(context, gpu, cost.work_registers) {
        return None;
    }
    let registers_that_fit = (1..MOST_REGISTERS).find(|&registers| loses_threads(context, gpu, registers + 1))?;
    let values_that_fit = registers_that_fit * if gpu.family() == Family::Midgard { MIDGARD_LANES } else { 1 };
    let threshold = context.threshold(MARGIN * f64::from(values_that_fit));
    Some(Pressed { gpu, cost, is_clear: context.estimates.fewest_live_values(index) >= threshold })
}

fn loses_threads(context: &Context, gpu: &Gpu, registers: u32) -> bool {
    // Most shaders run at half occupancy on Midgard, and many do on Adreno.
    let too_few = if matches!(gpu.family(), Family::Midgard | Family::Adreno) { 25 } else { 50 };
    let percent = occupancy::percent_by_registers(gpu, &context.shader.entry, registers);
    !gpu.keeps_all_threads && percent.is_some_and(|percent| percent <= too_few)
}
