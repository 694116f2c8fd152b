use rustc_hash::{FxHashMap, FxHashSet};

use super::{CACHE_LINE_BYTES, Context, Lint, accesses};
use crate::analysis::threads::{Guards, Step, Steps, Workgroup, derived_through, is_counter, is_id_along};
use crate::ir::{Op, SLOT, Storage, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let Some(steps) = Steps::new(shader, context.analyses) else { return Vec::new() };
    let guards = Guards::new(shader);
    let mut workgroup = Workgroup::new(shader, context.analyses, &guards);
    // A run-time factor is taken for the length of a row only if something else walks along that row.
    let walks_a_row = derived_through(
        shader,
        context.analyses,
        |value| is_id_along(shader, value, |axis| axis != steps.axis) || is_counter(context.analyses, value),
        |user| matches!(shader[user].op, Op::IAdd | Op::Copy | Op::Resize(_) | Op::IMin(_)),
    );
    let limit = context.threshold(CACHE_LINE_BYTES as f64);
    let mut lints = Vec::new();
    for (variable, uses) in accesses(context, Storage::Buffer) {
        let indices = |access: Value| &shader[access].args[shader[access].op.data_operands()..];
        let mut touched = FxHashMap::<&[Value], FxHashSet<u64>>::default();
        for &access in &uses {
            touched
                .entry(indices(access))
                .or_default()
                .extend(shader[access].op.address().map(|address| address.offset));
        }
        let is_strided = |&access: &Value| match steps.of_address(shader, access) {
            // A thread that uses most of its own large element wastes none of what it fetches.
            Step::By(bytes) => {
                bytes.unsigned_abs() as f64 >= limit
                    && 2 * SLOT * (touched[indices(access)].len() as u64) < bytes.unsigned_abs()
            }
            Step::Scaled => {
                shader[access].indices().any(|(index, _)| steps.of(index) == Step::Scaled && walks_a_row[index])
            }
            Step::Irregular => false,
        };
        // Atomics are meant to lie a cache line apart.
        let strided =
            uses.iter().copied().filter(|&access| !matches!(shader[access].op, Op::Atomic(_))).filter(is_strided);
        let by_many = strided
            .filter(|&access| workgroup.as_mut().is_none_or(|workgroup| workgroup.population(guards.of(access)) > 1));
        let Some(access) = context.first_in_source(by_many) else { continue };
        let (name, axis) = (&variable.name, ["x", "y", "z"][steps.axis]);
        let lint = |message: String| Lint::at_name(access, &[variable.member_name()], message);
        let is_large_element = shader[access].indices().any(|(index, _)| matches!(steps.of(index), Step::By(1 | -1)));
        let lint = match steps.of_address(shader, access) {
            Step::By(bytes) => {
                lint(format!("neighbouring threads access `{name}` {} bytes apart", bytes.unsigned_abs()))
            }
            _ => lint(format!("neighbouring threads access `{name}` a whole row apart"))
                .note("this is a guess: the length of a row is only known at run time"),
        };
        lints.push(
            lint.note("each thread then needs a cache line of its own, and their accesses cannot merge")
                .help(match is_large_element {
                true => {
                    "keep the data that this shader uses in an array of its own, with one small element for each thread"
                        .to_owned()
                }
                false => format!("index it so that the next thread along {axis} takes the next element"),
            }),
        );
    }
    lints
}
