use super::{Context, Lint};
use crate::ir::{Inst, Op, Value};
use crate::lint::wording::{Phrase, Remedy};

pub fn check(context: &Context) -> Vec<Lint> {
    // The comparison inside `isnan` is exact without anyone asking for that.
    let is_asked_for = |inst: &Inst| inst.exact && !matches!(inst.op, Op::FCompare(_));
    let exact: Vec<Value> =
        context.shader.code.iter().filter(|(_, inst)| is_asked_for(inst)).map(|(value, _)| value).collect();
    let Some(first) = context.first_in_source(exact.iter().copied()) else { return Vec::new() };
    let cause = context.dialect().phrase(Phrase::NoContractionCause);
    let lint = Lint::at_expression(first, format!("{cause} stops multiplies and adds from fusing"))
        .note("Arm's compiler then turns off optimisations in the whole shader")
        .remedy(Remedy::AvoidNoContraction);
    vec![
        lint.costs_beyond_model()
            .change(move |shader| exact.iter().for_each(|&value| shader.code[value].exact = false)),
    ]
}
