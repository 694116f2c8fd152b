use std::collections::BTreeMap;

use spirv::Dim;

use super::{Context, Level, Lint};
use crate::analysis::Uniformity;
use crate::analysis::threads::Guards;
use crate::ir::{Lod, Op, Texture, TextureAccess, Value};

const DERIVATIVES: &[&str] = &["dFd", "fwidth", "dpd"];

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    if !context.is_fragment() || shader.code.body.constructs().next().is_none() {
        return Vec::new();
    }
    let divergence = Guards::new(shader).divergence(shader, context.analyses);
    // One branch is one cause, however many reads it holds.
    let mut by_branch = BTreeMap::<usize, Vec<Value>>::new();
    for (value, _) in context.per_thread() {
        if let Some(branch) = divergence[value].filter(|_| needs_neighbours(context, value)) {
            by_branch.entry(shader[branch].offset).or_default().push(value);
        }
    }
    by_branch.values().filter_map(|values| report(context, values)).collect()
}

fn needs_neighbours(context: &Context, value: Value) -> bool {
    let inst = &context.shader[value];
    let operands = match inst.op {
        Op::Derivative(_) => &inst.args[..],
        Op::Texture(
            texture @ Texture {
                access: TextureAccess::Sample | TextureAccess::QueryLod,
                lod: Lod::Implicit | Lod::Bias,
                ..
            },
        ) if texture.dimension != Dim::DimRect => &inst.args[texture.coordinate_operands()],
        _ => &[],
    };
    operands.iter().any(|&operand| context.analyses.uniformity(operand) == Uniformity::PerThread)
}

fn report(context: &Context, values: &[Value]) -> Option<Lint> {
    let shader = context.shader;
    let first = |wanted: fn(Op) -> bool| {
        context.first_in_source(values.iter().copied().filter(|&value| wanted(shader[value].op)))
    };
    if let Some(derivative) = first(|op| matches!(op, Op::Derivative(_))) {
        let message = "this derivative is undefined: neighbouring pixels may not all reach it";
        return Some(
            Lint::at_name(derivative, DERIVATIVES, message).help("take it before the branch, loop or early return"),
        );
    }
    let plain = first(|op| matches!(op, Op::Texture(texture) if !texture.compares));
    let sample = plain.or_else(|| first(|_| true))?;
    let name =
        shader.accessed(shader[sample].args[0]).map_or("the texture".to_owned(), |image| format!("`{}`", image.name));
    let message = format!("the mip level of {name} is undefined: neighbouring pixels may not all reach this read");
    let lint = Lint::at_name(sample, &["texture", "shadow2D"], message)
        .note("it does no harm if the texture has one level and one filter")
        .help(format!(
            "sample before the branch, loop or early return, or give the level with `{}`",
            context.wording("textureLod", "textureSampleLevel")
        ));
    // A shadow map rarely has more than one level.
    Some(if plain.is_some() { lint } else { lint.level(Level::Note) })
}
