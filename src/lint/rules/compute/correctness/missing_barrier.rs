use rustc_hash::FxHashSet;

use super::{Context, Lint};
use crate::analysis::threads::unsynchronized_reads;
use crate::ir::{Intrinsic, Op, Storage, ValueMap};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    // One barrier mends every read up to the next write, so only the first is reported.
    let mut writes = 0;
    let mut phases = ValueMap::new(&shader.code, 0);
    for (value, inst) in context.per_thread() {
        phases[value] = writes;
        let is_shared = shader.accessed(value).is_some_and(|variable| variable.storage == Storage::Shared);
        writes +=
            u32::from(inst.op == Op::Intrinsic(Intrinsic::Barrier) || (is_shared && !matches!(inst.op, Op::Load(_))));
    }
    let mut reported = FxHashSet::default();
    let mut lints = Vec::new();
    for race in unsynchronized_reads(shader, context.analyses) {
        let Some(variable) = shader.accessed(race.read).filter(|_| reported.insert(phases[race.read])) else {
            continue;
        };
        let message = format!("`{}` is read with no barrier after another thread writes it", variable.name);
        let lint = Lint::at_name(race.read, &[variable.member_name()], message)
            .note(match race.example {
    Some((reader, writer)) => format!("thread {reader} reads what thread {writer} writes"),
    None => "each element has its own writer, and this index is only known at run time".to_owned(),
})
            .help(context.wording(
                "call `barrier()` between the two, where every thread reaches it; `memoryBarrierShared()` does not wait",
                "call `workgroupBarrier()` between the two, where every thread reaches it",
            ));
        lints.push(lint);
    }
    lints
}
