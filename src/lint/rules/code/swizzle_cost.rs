use std::collections::BTreeMap;

use super::shared::words_of;
use super::{Context, Lint};
use crate::analysis::patterns::lanes::{self, Holder};
use crate::ir::{Op, Value, ValueMap};

/// For each lane of an operation, the component that it takes from one vector.
type Order = [Option<u64>; 4];

/// What a compiler knows of a scalar once it has dropped the swizzles that cancel out.
#[derive(Clone, Copy)]
struct Placed {
    component: u64,
    /// The operation that first took it out of order.
    swizzled_at: Option<Value>,
    is_lowp: bool,
}

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    // Series5 pays only for lowp; Series5XT, which is the SGX543, pays at any precision.
    let any_precision = context.gpus.iter().any(|gpu| gpu.name.contains("543"));
    let mut placed: ValueMap<Option<Placed>> = ValueMap::new(&shader.code, None);
    let mut lints = Vec::new();
    for vector in lanes::vectors(shader, context.analyses) {
        let (first, is_store) = (vector[0], matches!(shader[vector[0]].op, Op::Store(_)));
        let is_lanewise = (shader[first].op.is_arithmetic() || is_store) && !shader.site_of(first).mixes_lanes;
        if !is_lanewise || !(2..=4).contains(&vector.len()) {
            continue;
        }
        let place = |value: Value| placed[value].unwrap_or_else(|| as_declared(context, value));
        let mut sources: BTreeMap<Holder, [Option<Placed>; 4]> = BTreeMap::new();
        for (lane, &value) in vector.iter().enumerate() {
            let operands = shader[value].args.iter().take(if is_store { 1 } else { usize::MAX });
            for &arg in operands.filter(|&&arg| !shader[arg].op.is_literal()) {
                sources.entry(lanes::holder(shader, arg).0).or_default()[lane].get_or_insert(place(arg));
            }
        }
        let order = |source: &[Option<Placed>; 4]| source.map(|lane| Some(lane?.component));
        let written: Order = std::array::from_fn(|lane| Some(lanes::holder(shader, *vector.get(lane)?).1));
        // A broadcast scalar has no order.
        sources.retain(|_, source| order(source).iter().flatten().min() != order(source).iter().flatten().max());
        let Some(leader) = sources.values().next().copied() else { continue };
        let expected = if is_store { written } else { order(&leader) };
        let clashes = sources.values().any(|source| disagree(order(source), expected));
        let all = || sources.values().flatten().flatten();
        let is_lowp = all().any(|lane| lane.is_lowp);
        if clashes && (any_precision || is_lowp) {
            let at = all().find_map(|lane| lane.swizzled_at).unwrap_or(first);
            lints.push(
                Lint::at_statement(at, "the components of a vector are used out of order")
                    .note("reordering them takes extra instructions on SGX")
                    .help("store the data in the order that it is used"),
            );
        }
        let swizzled_at = disagree(order(&leader), written).then_some(first);
        for (&value, lane) in
            vector.iter().zip(leader).filter(|_| !clashes && leader.iter().flatten().count() == vector.len())
        {
            placed[value] = lane.map(|lane| Placed { swizzled_at: lane.swizzled_at.or(swizzled_at), is_lowp, ..lane });
        }
    }
    lints
}

fn as_declared(context: &Context, value: Value) -> Placed {
    let shader = context.shader;
    let has = |value: Value, wanted: &[&str]| {
        shader.accessed(value).map(|it| words_of(context.sources, it).iter().any(|word| wanted.contains(word)))
    };
    let is_lowp = match lanes::holder(shader, value).0 {
        // Samplers are lowp unless they say otherwise.
        Holder::Result(read) => {
            let sampler = shader[read].args.first();
            shader[value].ty.is_half() && sampler.and_then(|&it| has(it, &["mediump", "highp"])) == Some(false)
        }
        _ => has(value, &["lowp"]) == Some(true),
    };
    Placed { component: lanes::holder(shader, value).1, swizzled_at: None, is_lowp }
}

/// Whether two lanes are in one order in `a`, and in the other order in `b`.
fn disagree(a: Order, b: Order) -> bool {
    let pairs: Vec<(u64, u64)> = a.into_iter().zip(b).filter_map(|(a, b)| a.zip(b)).collect();
    pairs.iter().any(|first| pairs.iter().any(|second| first.0 < second.0 && first.1 > second.1))
}
