use super::{Context, Lint};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let doubles = shader.code.iter().filter(|(_, inst)| inst.ty.is_float() && inst.ty.bits == 64);
    let doubles = doubles.filter(|(_, inst)| !inst.op.is_literal()).map(|(value, _)| value);
    let Some(first) = context.first_in_source(doubles) else { return Vec::new() };
    let lint = Lint::at_expression(first, "64-bit floats have no hardware on mobile GPUs")
        .note("most drivers refuse the shader")
        .help(context.say("use `{float}`; subtract a nearby origin on the host to keep large values exact"));
    // No change is measured, because the cost model has no true price for a 64-bit operation.
    vec![lint]
}
