use rustc_hash::FxHashSet;

use super::{Context, Lint};
use crate::analysis::threads::{Race, unsynchronized_reads};
use crate::ir::{Intrinsic, Op, Storage, ValueMap};
use crate::lint::wording::Remedy;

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
    let mut races = unsynchronized_reads(shader, context.analyses);
    races.sort_by_key(|race| race.read);
    races.retain(|race| reported.insert(phases[race.read]));
    races.iter().filter_map(|race| report(context, race)).collect()
}

fn report(context: &Context, race: &Race) -> Option<Lint> {
    let variable = context.shader.accessed(race.read)?;
    let (access, fault) = match race.overwritten_by {
        Some(write) => (write, "overwritten with no barrier after another thread reads it"),
        None => (race.read, "read with no barrier after another thread writes it"),
    };
    let example = match race.example {
        Some((reader, writer)) => format!("thread {reader} reads what thread {writer} writes"),
        None => "each element has its own writer, and this index is only known at run time".to_owned(),
    };
    let lint = Lint::at_name(access, &[variable.member_name()], format!("`{}` is {fault}", variable.name));
    Some(lint.note(example).remedy(Remedy::CallBarrier))
}
