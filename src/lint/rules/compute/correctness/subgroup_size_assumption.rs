use spirv::BuiltIn;

use super::{Context, Lint};
use crate::analysis::threads::{builtin_read, derived_from, is_subgroup_operation};
use crate::ir::{Comparison, Inst, Intrinsic, Kind, Op, Shader, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let asks_for_size = |value: Value| reads(shader, value, &[BuiltIn::SubgroupSize, BuiltIn::NumSubgroups]);
    if shader.code.iter().any(|(value, _)| asks_for_size(value)) {
        return Vec::new();
    }
    let results = derived_from(shader, context.analyses, |value| is_subgroup_operation(shader[value].op));
    let help = context.wording(
        "use `gl_SubgroupSize`, `gl_SubgroupID` and `gl_NumSubgroups`, which hold on every GPU",
        "use the `subgroup_size` built-in, which holds on every GPU",
    );
    let mut lints = Vec::new();
    for (value, inst) in context.per_thread() {
        let stores_result = matches!(inst.op, Op::Store(_)) && results[inst.args[0]];
        let slot = || inst.indices().find_map(|(index, _)| guessed_subgroup(shader, index).filter(|_| stores_result));
        let message = fixed_lane(shader, inst)
            .or_else(|| short_ballot(context, value))
            .or_else(|| slot().map(|size| format!("a subgroup's result is stored once for every {size} threads")));
        lints.extend(message.map(|message| {
            Lint::at_statement(value, message)
                .note("a subgroup has 4 to 16 threads on Mali, and up to 128 on other mobile GPUs")
                .help(help)
        }));
    }
    lints
}

fn reads(shader: &Shader, value: Value, builtins: &[BuiltIn]) -> bool {
    builtin_read(shader, shader.code.strip_modifiers(value)).is_some_and(|(builtin, _)| builtins.contains(&builtin))
}

/// The operand that is not constant, and the constant.
fn with_constant(shader: &Shader, inst: &Inst) -> Option<(Value, u64)> {
    let &[first, second] = &inst.args[..] else { return None };
    let swapped = || Some((second, shader.code.as_bits(first).filter(|_| inst.op.is_commutative())?));
    shader.code.as_bits(second).map(|bits| (first, bits)).or_else(swapped)
}

/// A lane or a subgroup picked with a number that only suits 32 or 64 lanes.
fn fixed_lane(shader: &Shader, inst: &Inst) -> Option<String> {
    if inst.op == Op::Intrinsic(Intrinsic::SubgroupShuffle) {
        // The scope and the data come before the lane or the distance to it.
        let lane = shader.code.as_bits(*inst.args.get(2..)?.last()?).filter(|lane| (16..64).contains(lane))?;
        return Some(format!("this exchange needs a subgroup of over {lane} threads"));
    }
    let (operand, number) = with_constant(shader, inst)?;
    let is_lane = reads(shader, operand, &[BuiltIn::SubgroupLocalInvocationId]);
    let is_subgroup = reads(shader, operand, &[BuiltIn::SubgroupId]);
    let size = match (inst.op, number) {
        (Op::ICompare(Comparison::Equal | Comparison::NotEqual, _), 31 | 63) if is_lane => number + 1,
        (Op::IMul, 32 | 64) if is_subgroup => number,
        (Op::ShiftLeft, 5 | 6) if is_subgroup => 1 << number,
        _ => return None,
    };
    Some(format!("this takes a subgroup to have {size} threads"))
}

/// The size, where `index` holds a thread's id divided by 32 or 64.
fn guessed_subgroup(shader: &Shader, index: Value) -> Option<u64> {
    const IDS: &[BuiltIn] = &[BuiltIn::LocalInvocationIndex, BuiltIn::LocalInvocationId, BuiltIn::GlobalInvocationId];
    let inst = &shader[index];
    let terms = if inst.op == Op::IAdd { &inst.args[..] } else { std::slice::from_ref(&index) };
    terms.iter().find_map(|&term| {
        let (_, number) = with_constant(shader, &shader[term]).filter(|(id, _)| reads(shader, *id, IDS))?;
        match (shader[term].op, number) {
            (Op::IDiv(_), 32 | 64) => Some(number),
            (Op::ShiftRight(_), 5 | 6) => Some(1 << number),
            _ => None,
        }
    })
}

/// A count of the bits in a ballot's first word, where its other words are never read.
fn short_ballot(context: &Context, value: Value) -> Option<String> {
    let shader = context.shader;
    let word = &shader[*shader[value].args.first().filter(|_| shader[value].op == Op::BitCount)?];
    let ballot = *word.args.first().filter(|_| word.op == Op::Extract(0) && word.ty.kind == Kind::Int)?;
    let is_ballot = shader[ballot].op == Op::Intrinsic(Intrinsic::SubgroupVote) && shader[ballot].args.len() == 2;
    (is_ballot && context.analyses.graph.users(ballot).len() == 1)
        .then(|| "only the first 32 threads of this ballot are counted".to_owned())
}
