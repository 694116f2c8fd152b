use rustc_hash::FxHashMap;

use super::{Context, Lint};
use crate::analysis::patterns::lanes;
use crate::ir::{Construct, Op, Shader, Type, Value, ValueMap, Values, copy_values};
use crate::source::Stage;

const MIN_PAIRS: usize = 2;
/// A kernel with fewer 16-bit operations than this gains too little from being rewritten.
const MIN_KERNEL_OPERATIONS: usize = 8;
const SCALAR_NOTE: &str = "a scalar 16-bit operation takes as long as a 32-bit one";

pub fn check(context: &Context) -> Vec<Lint> {
    let vectors = lanes::vectors(context.shader, context.analyses);
    let (scalars, wider): (Vec<Values>, Vec<Values>) =
        vectors.into_iter().filter(|lanes| is_packable(context, lanes[0])).partition(|lanes| lanes.len() == 1);
    // The scalar steps inside `dot` and other built-ins are not the author's to change.
    let is_authored = |value: &Value| !context.shader.site_of(*value).mixes_lanes;
    let scalars: Vec<Value> = scalars.iter().map(|lanes| lanes[0]).filter(is_authored).collect();
    let whole_kernel = || wider.is_empty().then(|| one_lane_kernel(context, &scalars))?;
    unpaired(context, &scalars).or_else(whole_kernel).into_iter().collect()
}

fn is_packable(context: &Context, value: Value) -> bool {
    let inst = &context.shader[value];
    inst.ty == Type::F16 && matches!(inst.op, Op::FAdd | Op::FMul | Op::Fma | Op::FMin | Op::FMax)
}

fn unpaired(context: &Context, scalars: &[Value]) -> Option<Lint> {
    let pairs = twins(context, scalars);
    let first = context.first_in_source(pairs.iter().flatten().copied()).filter(|_| pairs.len() >= MIN_PAIRS)?;
    let lint =
        Lint::at_expression(first, format!("{} scalar 16-bit operations could run two at a time", 2 * pairs.len()))
            .note(SCALAR_NOTE)
            .help(context.say("gather the values in `{f16vec2}` or `{f16vec4}` and compute them together"));
    Some(lint.change(move |shader| {
        for &[low, high] in &pairs {
            shader.code[high].origin.vector = shader.code[low].origin.vector;
            shader.code[high].origin.lane = 1;
        }
    }))
}

/// One thread has nothing to pair, but two neighbouring threads do the same work.
fn one_lane_kernel(context: &Context, scalars: &[Value]) -> Option<Lint> {
    let graph = &context.analyses.graph;
    let repeats = |&value: &Value| graph.constructs_around(graph.block_of(value)).any(Construct::is_loop);
    let is_substantial = scalars.len() >= MIN_KERNEL_OPERATIONS || scalars.iter().filter(|it| repeats(it)).count() >= 2;
    if context.shader.entry.stage != Stage::Compute || !is_substantial {
        return None;
    }
    let first = context.first_in_source(scalars.iter().copied())?;
    let lint = Lint::at_expression(first, "all the 16-bit maths of this kernel is one lane wide")
        .note(SCALAR_NOTE)
        .help(context.say("give each thread two elements, as an `{f16vec2}`, and launch half as many"));
    // For each element, that leaves half of the arithmetic. It halves the loads too, which no edit of one thread shows.
    let later_half = scalars[scalars.len().div_ceil(2)..].to_vec();
    Some(lint.costs_beyond_model().change(move |shader| later_half.iter().for_each(|&value| skip(shader, value))))
}

/// Makes `value` pass on its latest operand, which keeps the chain before it alive.
fn skip(shader: &mut Shader, value: Value) {
    let computed = shader[value].args.iter().copied().filter(|&operand| !shader[operand].op.is_literal()).max();
    if let Some(operand) = computed {
        (shader.code[value].op, shader.code[value].args) = (Op::Convert, copy_values(&[operand]));
    }
}

/// Pairs of like operations at the same depth in one block. Neither can depend on the other.
fn twins(context: &Context, scalars: &[Value]) -> Vec<[Value; 2]> {
    let mut depths = ValueMap::new(&context.shader.code, 0u32);
    for (value, inst) in context.per_thread() {
        let deepest = context.analyses.graph.inputs(value).iter().map(|&input| depths[input]).max().unwrap_or(0);
        depths[value] = deepest + u32::from(!inst.op.is_modifier());
    }
    let (mut waiting, mut pairs) = (FxHashMap::default(), Vec::new());
    for &value in scalars {
        let kind = (context.analyses.graph.block_of(value), context.shader[value].op, depths[value]);
        match waiting.remove(&kind) {
            Some(twin) => pairs.push([twin, value]),
            None => drop(waiting.insert(kind, value)),
        }
    }
    pairs
}
