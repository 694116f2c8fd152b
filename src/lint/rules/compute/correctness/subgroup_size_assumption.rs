use spirv::BuiltIn;

use super::{Context, Lint};
use crate::analysis::threads::{Guards, builtin_read, derived_from, is_subgroup_operation, thread_count};
use crate::ir::{Comparison, Inst, Intrinsic, Kind, Op, SLOT, Shader, Storage, Value};

const IDS: &[BuiltIn] = &[BuiltIn::LocalInvocationIndex, BuiltIn::LocalInvocationId, BuiltIn::GlobalInvocationId];

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let asks_for = |builtin: BuiltIn| shader.code.iter().any(|(value, _)| reads(shader, value, &[builtin]));
    let uses_subgroups = context.per_thread().any(|(_, inst)| is_subgroup_operation(inst.op))
        || asks_for(BuiltIn::SubgroupId)
        || asks_for(BuiltIn::SubgroupLocalInvocationId);
    if !uses_subgroups || asks_for(BuiltIn::SubgroupSize) {
        return Vec::new();
    }
    let counts_subgroups = asks_for(BuiltIn::NumSubgroups);
    let results = derived_from(shader, context.analyses, |value| is_subgroup_operation(shader[value].op));
    let led = Guards::new(shader).deciding_branches(shader, |condition| picks_one_in_32(shader, condition));
    let help = context.wording(
        "use `gl_SubgroupSize`, `gl_SubgroupID` and `gl_NumSubgroups`, which hold on every GPU",
        "use the `subgroup_size` built-in, which holds on every GPU",
    );
    let mut lints = Vec::new();
    for (value, inst) in context.per_thread() {
        let stores_result = matches!(inst.op, Op::Store(_) | Op::Atomic(_)) && results[inst.args[0]];
        let spacing = || {
            let size =
                inst.indices().find_map(|(index, _)| guessed_subgroup(shader, index)).map(|size| size.to_string());
            let size = size.or(led[value].map(|_| "32 or 64".to_owned()))?;
            Some(format!("a subgroup's result is stored once for every {size} threads"))
        };
        let counted = || {
            let of_store = || stores_result.then(|| spacing().or_else(|| fixed_mean(shader, value)))?;
            fixed_lane(shader, inst).or_else(|| short_ballot(context, value)).or_else(of_store)
        };
        let message = too_few_slots(context, value).or_else(|| (!counts_subgroups).then(counted)?);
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

/// Whether `condition` compares a thread's id, modulo 32 or 64, with a constant.
fn picks_one_in_32(shader: &Shader, condition: Value) -> bool {
    let test = &shader[condition];
    let lane = with_constant(shader, test)
        .filter(|_| matches!(test.op, Op::ICompare(Comparison::Equal | Comparison::NotEqual, _)));
    lane.and_then(|(lane, _)| Some((shader[lane].op, with_constant(shader, &shader[lane])?))).is_some_and(
        |(op, (id, number))| {
            reads(shader, id, IDS) && matches!((op, number), (Op::IRem(_), 32 | 64) | (Op::And, 31 | 63))
        },
    )
}

/// A final result that is a reduction divided by 32 or 64. A share of a larger mean is added to something first.
fn fixed_mean(shader: &Shader, store: Value) -> Option<String> {
    let is_final =
        matches!(shader[store].op, Op::Store(address) if shader[address.variable].storage != Storage::Shared);
    let mean = &shader[shader.code.strip_copies(shader[store].args[0])];
    let (sum, number) = with_constant(shader, mean).filter(|_| is_final)?;
    let size = match mean.op {
        Op::FMul => f64::from_bits(number).recip(),
        Op::IDiv(_) => number as f64,
        _ => return None,
    };
    let source = *shader[sum].args.first().filter(|_| matches!(shader[sum].op, Op::Extract(_)))?;
    (shader[source].op == Op::Intrinsic(Intrinsic::SubgroupReduce) && [32.0, 64.0].contains(&size))
        .then(|| format!("this takes the mean of a subgroup of {size} threads"))
}

/// A store to one slot for each subgroup, in an array that is sized or read for subgroups of 32 or more.
fn too_few_slots(context: &Context, store: Value) -> Option<String> {
    let shader = context.shader;
    let (array, (index, stride)) = shader.accessed(store).zip(shader[store].indices().next())?;
    if !matches!(shader[store].op, Op::Store(_))
        || array.storage != Storage::Shared
        || !reads(shader, index, &[BuiltIn::SubgroupId])
    {
        return None;
    }
    let stride = shader.code.as_bits(stride).filter(|&stride| stride > 0)?;
    let length = array.scalars.saturating_mul(SLOT) / stride;
    let variable = shader[store].op.address()?.variable;
    let slots_read = context.per_thread().filter_map(|(_, inst)| match inst.op {
        Op::Load(address) if address.variable == variable && inst.is_indexed() => Some(length),
        Op::Load(address) if address.variable == variable => {
            Some(address.offset.saturating_sub(array.offset) / stride + 1)
        }
        _ => None,
    });
    let (slots, threads) = (slots_read.max().filter(|&slots| slots > 0)?, thread_count(shader)?);
    (threads / slots >= 32).then(|| {
        format!(
            "`{}` serves {slots} of the subgroups of {threads} threads, so each must have {}",
            array.name,
            threads / slots
        )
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
