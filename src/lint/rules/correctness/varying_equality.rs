use super::{Context, Lint};
use crate::analysis::Uniformity;
use crate::analysis::ranges::{Linear, figure};
use crate::ir::{Comparison, Op, Rounding, Value, Variable};
use crate::lint::wording::Fact;

pub fn check(context: &Context) -> Vec<Lint> {
    let varyings = context.varyings();
    let interpolated = varyings.iter().filter(|(varying, _)| varying.ty.is_float() && !varying.interpolation.flat);
    interpolated.filter_map(|(varying, loads)| report(context, varying, loads)).collect()
}

/// One finding for each varying, since one change of its declaration mends every use.
fn report(context: &Context, varying: &Variable, loads: &[Value]) -> Option<Lint> {
    let (shader, graph) = (context.shader, &context.analyses.graph);
    let narrowed = loads.iter().flat_map(|&load| graph.users(load)).filter(|&&user| shader[user].op == Op::Convert);
    let copies: Vec<Value> = loads.iter().chain(narrowed).copied().collect();
    let uses = copies.iter().flat_map(|&copy| graph.users(copy).iter().map(move |&user| (copy, user)));
    let exact_uses =
        uses.filter(|&(copy, user)| tests_equality(context, copy, user) || truncates(context, varying, user));
    let first = context.first_in_source(exact_uses.map(|(_, user)| user))?;
    let has_flat = shader.entry.essl_version != Some(100) && context.dialect().holds(Fact::HasFlatVaryings);
    let declare_flat = context.say(if has_flat { ", or declare it `{flat}` in both stages" } else { "" });
    let name = &varying.name;
    let lint = match shader[first].op {
        Op::FCompare(_) => {
            let constant = shader[first].args.iter().find_map(|&side| shader.code.as_float(side));
            let other = constant.map_or("the other side".to_owned(), figure);
            Lint::at_expression(first, format!("`{name}` is interpolated, so it need not be exactly {other}"))
                .help(format!("compare with a tolerance, as in `abs(a - b) < 0.5`{declare_flat}"))
        }
        _ => Lint::at_expression(
            first,
            format!("`{name}` is interpolated, so a whole number can round down to the one below"),
        )
        .help(format!("add 0.5 before the conversion{declare_flat}")),
    };
    Some(lint.note("even with one value at all three vertices, a pixel's can be off in its last bit"))
}

/// Zero times any weight is zero, so that one number does arrive exactly.
fn tests_equality(context: &Context, varying: Value, user: Value) -> bool {
    let inst = &context.shader[user];
    let Op::FCompare(Comparison::Equal | Comparison::NotEqual) = inst.op else { return false };
    let Some(&other) = inst.args.iter().find(|&&side| side != varying) else { return false };
    context.analyses.uniformity(other) <= Uniformity::PerDraw && context.shader.code.as_float(other) != Some(0.0)
}

fn truncates(context: &Context, varying: &Variable, user: Value) -> bool {
    let (shader, graph) = (context.shader, &context.analyses.graph);
    let is_index = |&cast: &Value| matches!(shader[cast].op, Op::ToInt(_)) && picks_a_case(context, cast);
    let makes_index = match shader[user].op {
        Op::Round(Rounding::Down) => graph.users(user).iter().any(is_index),
        _ => is_index(&user),
    };
    makes_index && !is_centred(context, varying)
}

/// An index into an array, or the subject of a `switch`. The coordinates of a texel run smoothly, and are meant to.
fn picks_a_case(context: &Context, integer: Value) -> bool {
    let shader = context.shader;
    let picks = |&user: &Value| match shader[user].op {
        Op::ICompare(Comparison::Equal | Comparison::NotEqual, _) => true,
        Op::Load(_) => shader[user].indices().any(|(index, _)| index == integer),
        _ => false,
    };
    context.analyses.graph.users(integer).iter().any(picks)
}

/// Whether the vertex shader has already moved the number away from the whole ones, as in `v_index = a_index + 0.5`.
fn is_centred(context: &Context, varying: &Variable) -> bool {
    context.pairing.links().iter().any(|link| {
        let vertex = &link.vertex;
        let outputs = link.varyings().filter(|&(_, input)| link.fragment[input].name == varying.name);
        outputs.into_iter().any(|(output, _)| {
            let mut stores =
                vertex.code.iter().filter(|(_, it)| matches!(it.op, Op::Store(to) if to.variable == output));
            stores.any(|(_, store)| Linear::of(vertex, store.args[0]).constant.fract() != 0.0)
        })
    })
}
