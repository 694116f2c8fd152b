//! The values that something is computed from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::work;
use crate::analysis::Analyses;
use crate::ir::*;

/// Names in a message come from nearby code, so a search for them stops here.
const MAX_SEARCHED: usize = 256;

/// `roots` and everything that they are computed from.
pub fn backward(shader: &Shader, analyses: &Analyses, roots: impl IntoIterator<Item = Value>) -> ValueMap<bool> {
    let mut members = ValueMap::new(&shader.code, false);
    let mut pending: Vec<Value> = roots.into_iter().collect();
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut members[value], true) {
            pending.extend(analyses.graph.inputs(value));
        }
    }
    members
}

/// The uniforms that `roots` are computed from, nearest first.
pub fn uniforms_behind<'a>(shader: &'a Shader, analyses: &Analyses, roots: &[Value]) -> Vec<&'a Variable> {
    let mut seen: FxHashSet<Value> = roots.iter().copied().collect();
    let (mut queue, mut next) = (roots.to_vec(), 0);
    while next < queue.len().min(roots.len() + MAX_SEARCHED) {
        let inputs = analyses.graph.inputs(queue[next]);
        queue.extend(inputs.iter().filter(|&&input| seen.insert(input)));
        next += 1;
    }
    let read = queue.into_iter().filter_map(|value| shader.accessed(value));
    read.filter(|variable| variable.storage == Storage::Uniform).collect()
}

/// Whether `uses` alone need at least `enough` work in their own block. Each is a value, once for each time it is used.
pub fn has_exclusive_work(shader: &Shader, analyses: &Analyses, user: Value, uses: &[Value], enough: f64) -> bool {
    let graph = &analyses.graph;
    let (mut counts, mut pending, mut total) = (FxHashMap::<Value, usize>::default(), uses.to_vec(), 0.0);
    while let Some(value) = pending.pop() {
        let count = counts.entry(value).or_default();
        *count += 1;
        let is_exclusive = *count == graph.users(value).len() && graph.branches_on(value) == 0;
        let can_move = graph.is_per_thread(value)
            && graph.block_of(value) == graph.block_of(user)
            && shader[value].op.purity(&shader.variables) == Purity::Pure;
        if is_exclusive && can_move {
            total += work::of(shader, value);
            if total >= enough {
                return true;
            }
            pending.extend(&shader[value].args);
        }
    }
    false
}

/// One instruction uses `value`, once, and each thread computes it.
pub fn is_private(analyses: &Analyses, value: Value) -> bool {
    analyses.graph.is_per_thread(value) && analyses.graph.users(value).len() == 1
}
