use rustc_hash::FxHashMap;

use super::{Context, Lint};
use crate::ir::{Op, Type, Value, ValueMap};

const MIN_PAIRS: usize = 2;

pub fn check(context: &Context) -> Vec<Lint> {
    let pairs = twins(context);
    let Some(first) = context.first_in_source(pairs.iter().flatten().copied()).filter(|_| pairs.len() >= MIN_PAIRS)
    else {
        return Vec::new();
    };
    let vector_type = context.wording("`f16vec2` or `f16vec4`", "`vec2<f16>` or `vec4<f16>`");
    let lint =
        Lint::at_statement(first, format!("{} scalar 16-bit operations could run two at a time", 2 * pairs.len()))
            .note("a scalar 16-bit operation takes as long as a 32-bit one")
            .help(format!("gather the values in {vector_type} and compute them together"));
    vec![lint.costs_beyond_model().change(move |shader| {
        for &[low, high] in &pairs {
            shader.code[high].origin.vector = shader.code[low].origin.vector;
            shader.code[high].origin.lane = 1;
        }
    })]
}

/// Pairs of like operations at the same depth in one block. Neither can depend on the other.
fn twins(context: &Context) -> Vec<[Value; 2]> {
    let mut lanes: FxHashMap<u32, u32> = FxHashMap::default();
    context.per_thread().for_each(|(_, inst)| *lanes.entry(inst.origin.vector).or_default() += 1);
    let mut depths = ValueMap::new(&context.shader.code, 0u32);
    let (mut waiting, mut pairs) = (FxHashMap::default(), Vec::new());
    for (value, inst) in context.per_thread() {
        let deepest = context.analyses.graph.inputs(value).iter().map(|&input| depths[input]).max().unwrap_or(0);
        depths[value] = deepest + u32::from(!inst.op.is_modifier());
        // The scalar steps inside `dot` and other built-ins are not the author's to change.
        let is_authored = !context.shader.site_of(value).mixes_lanes;
        let is_packable = matches!(inst.op, Op::FAdd | Op::FMul | Op::Fma | Op::FMin | Op::FMax);
        if inst.ty == Type::F16 && is_packable && lanes[&inst.origin.vector] == 1 && is_authored {
            let kind = (context.analyses.graph.block_of(value), inst.op, depths[value]);
            match waiting.remove(&kind) {
                Some(twin) => pairs.push([twin, value]),
                None => drop(waiting.insert(kind, value)),
            }
        }
    }
    pairs
}
