//! Products that take fewer multiplications in another order.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::slices::is_private;
use crate::analysis::Analyses;
use crate::ir::edit::Editor;
use crate::ir::*;

/// Longer chains are followed only this far, which keeps the search linear.
const MAX_LEAVES: usize = 16;

/// The operands of a tree of `op` under `root`, where `is_inner` says which nodes belong to the tree.
pub fn leaves(shader: &Shader, root: Value, op: Op, is_inner: impl Fn(Value) -> bool) -> Values {
    let (mut leaves, mut pending) = (Values::new(), vec![root]);
    while let Some(value) = pending.pop() {
        let has_room = leaves.len() + pending.len() < MAX_LEAVES;
        if shader[value].op == op && !shader[value].exact && has_room && (value == root || is_inner(value)) {
            pending.extend(shader[value].args.iter().rev());
        } else {
            leaves.push(value);
        }
    }
    leaves
}

/// A step that the author wrote, rather than one inside a built-in function.
pub fn is_authored(shader: &Shader, value: Value) -> bool {
    let site = shader.site_of(value);
    site.builtin.is_none() && !site.mixes_lanes && !shader[value].exact
}

/// One lane of a vector that is multiplied by several scalars in turn.
pub struct Scaled {
    pub own: Values,
    pub scalars: Values,
    /// The earliest multiplication of the chain.
    pub start: Value,
}

impl Scaled {
    pub fn rewrite(editor: &mut Editor, lane: &Self) {
        let factors = [editor.product(&lane.own), editor.product(&lane.scalars)];
        editor.replace(Op::FMul, &factors);
    }
}

/// `(v * x) * y`, where `lanes` are the last product of the chain.
pub fn scaled_twice(shader: &Shader, analyses: &Analyses, lanes: &[Value]) -> Option<Vec<(Value, Scaled)>> {
    let graph = &analyses.graph;
    let is_product = |value: Value| shader[value].op == Op::FMul && is_authored(shader, value);
    let joins = |inner: Value, outer: Value| {
        is_product(inner)
            && is_product(outer)
            && is_private(analyses, inner)
            && graph.block_of(inner) == graph.block_of(outer)
            && shader[inner].ty == shader[outer].ty
            && shader[inner].origin.lane == shader[outer].origin.lane
            && shader.site_of(inner).caller == shader.site_of(outer).caller
    };
    let is_last = |&lane: &Value| is_product(lane) && !graph.users(lane).iter().any(|&user| joins(lane, user));
    if !(2..=MAX_LEAVES).contains(&lanes.len()) || !lanes.iter().all(is_last) {
        return None;
    }
    let mut factors: Vec<Values> =
        lanes.iter().map(|&lane| leaves(shader, lane, Op::FMul, |inner| joins(inner, lane))).collect();
    let mut scalars = Values::new();
    for factor in factors[0].clone() {
        let positions: Option<Vec<usize>> =
            factors.iter().map(|own| own.iter().position(|&other| other == factor)).collect();
        if let Some(positions) = positions {
            factors.iter_mut().zip(positions).for_each(|(own, position)| _ = own.remove(position));
            scalars.push(factor);
        }
    }
    let is_wasteful = scalars.len() >= 2 && factors.iter().all(|own| !own.is_empty());
    let earlier = |product: &Value| shader[*product].args.iter().copied().filter(|&it| joins(it, *product)).min();
    let start = std::iter::successors(Some(lanes[0]), earlier).last()?;
    let scaled = factors.into_iter().map(|own| Scaled { own, scalars: scalars.clone(), start });
    is_wasteful.then(|| lanes.iter().copied().zip(scaled).collect())
}

/// One lane of `(M * N) * v` as `M * (N * v)`.
pub struct Regrouped {
    /// An entry of `M * N`.
    pub inner_product: Value,
    /// Each entry of the lane's row of `M`, with the terms that it multiplies.
    columns: Vec<(Values, Vec<Values>)>,
}

impl Regrouped {
    /// Whether each thread multiplies matrices to get `M` too.
    pub fn leaves_product(&self, shader: &Shader, analyses: &Analyses) -> bool {
        let mut entries = self.columns.iter().flat_map(|(entry, _)| entry);
        entries.any(|&entry| analyses.graph.is_per_thread(entry) && is_linear_algebra(shader, entry))
    }

    pub fn rewrite(editor: &mut Editor, lane: &Self) {
        // Steps are set so that each column of either product is one vector operation.
        const STEPS: u32 = 4 * MAX_LEAVES as u32;
        let mut total = editor.number(0.0);
        for (column, (entry, terms)) in (1..).zip(&lane.columns) {
            let mut sum = editor.number(0.0);
            for (index, term) in (0..).zip(terms) {
                editor.step = 4 * index;
                let product = editor.product(term);
                sum = editor.emit(Op::FAdd, &[sum, product]);
            }
            editor.step = column * STEPS;
            let product = editor.product(&[entry, &[sum][..]].concat());
            total = editor.emit(Op::FAdd, &[total, product]);
        }
        editor.replace(Op::Copy, &[total]);
    }
}

fn is_linear_algebra(shader: &Shader, value: Value) -> bool {
    let site = shader.site_of(value);
    site.mixes_lanes && site.builtin.is_none() && matches!(shader[value].op, Op::FAdd | Op::FMul)
}

/// One result of a matrix product, as a sum of products.
fn terms(shader: &Shader, result: Value) -> Vec<Values> {
    let is_own = |value: Value| shader[value].origin.site == shader[result].origin.site;
    let factors = |term: Value| match shader[term].op {
        Op::FMul if is_own(term) => shader[term].args.clone(),
        _ => smallvec::smallvec![term],
    };
    leaves(shader, result, Op::FAdd, is_own).into_iter().map(factors).collect()
}

/// `(M * N) * v`, where each thread multiplies the matrices and uses the product for that vector alone.
pub fn matrix_chain(shader: &Shader, analyses: &Analyses, lanes: &[Value]) -> Option<Vec<(Value, Regrouped)>> {
    let site = |value: Value| shader[value].origin.site;
    let is_result = |&lane: &Value| {
        is_linear_algebra(shader, lane)
            && !shader[lane].exact
            && analyses.graph.users(lane).iter().all(|&user| site(user) != site(lane))
    };
    if !(2..=4).contains(&lanes.len()) || !lanes.iter().all(is_result) {
        return None;
    }
    let is_entry = |value: Value| {
        is_linear_algebra(shader, value)
            && site(value) != site(lanes[0])
            && is_private(analyses, value)
            && analyses.graph.block_of(value) == analyses.graph.block_of(lanes[0])
    };
    let mut entries: FxHashMap<SiteId, (usize, Value)> = FxHashMap::default();
    let mut expand = |mut term: Values| {
        let Some(position) = term.iter().position(|&factor| is_entry(factor)) else { return vec![term] };
        let entry = term.remove(position);
        entries.entry(site(entry)).or_insert((0, entry)).0 += 1;
        terms(shader, entry).into_iter().map(|inner| inner.into_iter().chain(term.clone()).collect()).collect()
    };
    let sums: Vec<Vec<Values>> =
        lanes.iter().map(|&lane| terms(shader, lane).into_iter().flat_map(&mut expand).collect()).collect();
    let (_, inner_product) = entries.into_values().max().filter(|(count, _)| *count >= 2 * lanes.len())?;
    // Factors of `N` and `v` occur in every lane. Any split gives the same value, so a wrong one only saves less.
    let is_shared = |factor: &Value| sums.iter().all(|sum| sum.iter().any(|term| term.contains(factor)));
    let regroup = |sum: &Vec<Values>| {
        let mut columns: BTreeMap<Values, Vec<Values>> = BTreeMap::new();
        for term in sum {
            let (shared, own): (Values, Values) = term.iter().copied().partition(is_shared);
            columns.entry(own).or_default().push(shared);
        }
        columns.values_mut().for_each(|terms| terms.sort());
        Regrouped { inner_product, columns: columns.into_iter().collect() }
    };
    Some(lanes.iter().copied().zip(sums.iter().map(regroup)).collect())
}
