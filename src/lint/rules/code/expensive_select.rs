use rustc_hash::FxHashMap;
use spirv::GlslStd450Op as Glsl;

use super::{Context, Lint};
use crate::analysis::patterns::slices::has_exclusive_work;
use crate::ir::{Op, Shader, Value, Values};
use crate::report::Unit;

const MIN_SIDE_WORK: f64 = 16.0;

/// The condition, and what is used when it is true and when it is false, once for each use.
type Choice = (Value, [Values; 2]);

pub fn check(context: &Context) -> Vec<Lint> {
    let (shader, analyses) = (context.shader, context.analyses);
    // One branch would replace all the choices that share a condition.
    let (mut positions, mut groups) = (FxHashMap::default(), Vec::<(Value, [Values; 2])>::new());
    for (value, _) in context.per_thread() {
        let Some((condition, sides)) = select(shader, value).or_else(|| mix(shader, value)) else { continue };
        let position = *positions.entry((condition, analyses.graph.block_of(value))).or_insert(groups.len());
        if position == groups.len() {
            groups.push((value, Default::default()));
        }
        groups[position].1.iter_mut().zip(sides).for_each(|(all, side)| all.extend(side));
    }
    let enough = context.threshold(MIN_SIDE_WORK);
    groups.retain(|(first, sides)| sides.iter().all(|side| has_exclusive_work(shader, analyses, *first, side, enough)));
    let report = |(first, _): (Value, _)| {
        let lint = match shader[first].op {
            Op::Select => Lint::at_expression(first, "two costly results are computed, and this keeps only one"),
            _ => Lint::at_name(
                first,
                &["mix"],
                context.say("the weight of this `{mix}` is 0 or 1, but both costly sides are computed"),
            ),
        };
        let lint = match context.is_paced_by(Unit::Texture) {
            true => lint,
            false => lint.note_unless_paced_by(context, Unit::Arithmetic),
        };
        let help = "compute each result inside its own side of an `if`";
        match context.is_fragment() {
            true => {
                lint.help(format!("{help}; a sample under a per-pixel condition needs an explicit level of detail"))
            }
            false => lint.help(help),
        }
    };
    groups.into_iter().map(report).collect()
}

fn select(shader: &Shader, value: Value) -> Option<Choice> {
    let (Op::Select, &[condition, on_true, on_false]) = (shader[value].op, &shader[value].args[..]) else {
        return None;
    };
    Some((condition, [on_true, on_false].map(|side| smallvec::smallvec![side])))
}

/// `mix(a, b, weight)`, which is `(b - a) * weight + a`, with a weight of 0 or 1.
fn mix(shader: &Shader, sum: Value) -> Option<Choice> {
    if shader[sum].op != Op::FAdd || shader.site_of(sum).builtin != Some(Glsl::FMix) {
        return None;
    }
    // The operand that is the step before, and the other one.
    let split = |value: Value, op: Op| {
        let &[first, second] = &shader[value].args[..] else { return None };
        let is_step = |step: Value| shader[step].op == op && shader[step].origin.site == shader[sum].origin.site;
        [(first, second), (second, first)].into_iter().find(|pair| is_step(pair.0))
    };
    let (step, a) = split(sum, Op::FMul)?;
    let (difference, weight) = split(step, Op::FAdd)?;
    let (_, b) = split(difference, Op::FNeg)?;
    let (condition, weights) = select(shader, shader.code.strip_modifiers(weight))?;
    let (a, b) = (smallvec::smallvec![a, a], smallvec::smallvec![b]);
    match weights.map(|weight| shader.code.as_float(weight[0])) {
        [Some(1.0), Some(0.0)] => Some((condition, [b, a])),
        [Some(0.0), Some(1.0)] => Some((condition, [a, b])),
        _ => None,
    }
}
