use super::{Context, Lint};
use crate::analysis::threads::Guards;
use crate::ir::{Axis, Lod, Op, Texture, Value};
use crate::lint::call::Call;
use crate::source::Span;
use crate::source::edit::{Edit, Fix, Safety};
use crate::syntax::tokens::Syntax;

const CALLS: &[&str] = &[
    "textureGrad",
    "textureProjGrad",
    "texture2DGrad",
    "texture2DProjGrad",
    "textureCubeGrad",
    "textureSampleGrad",
    "sparseTextureGrad",
];
const SLOW: &str = "sampling with explicit gradients is slow";

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let with_gradients = |(value, inst): (Value, &crate::ir::Inst)| match inst.op {
        Op::Texture(texture @ Texture { lod: Lod::Gradient(components), .. }) => {
            Some((value, texture, usize::from(components)))
        }
        _ => None,
    };
    let samples: Vec<(Value, Texture, usize)> = context.per_thread().filter_map(with_gradients).collect();
    if samples.is_empty() {
        return Vec::new();
    }
    let divergence = Guards::new(shader).divergence(shader, context.analyses);
    let mut lints = Vec::new();
    // One call may have been inlined or unrolled many times, and mending it mends them all.
    let same_call = |a: Value, b: Value| shader.site_of(a).offset == shader.site_of(b).offset;
    for (position, &(value, texture, components)) in samples.iter().enumerate() {
        if samples[..position].iter().rev().any(|earlier| same_call(earlier.0, value)) {
            continue;
        }
        let (plain, explicit) = (context.dialect().name("texture"), context.dialect().name("textureLod"));
        let copies: Vec<(Value, Texture, usize)> =
            samples.iter().copied().filter(|copy| same_call(copy.0, value)).collect();
        let is_own = copies.iter().all(|copy| has_own_derivatives(context, copy.0, copy.1, copy.2));
        let lint = match is_own {
            // Derivatives that were taken before a branch are the correct way to sample inside it.
            true if copies.iter().any(|copy| divergence[copy.0].is_some()) => Lint::at_name(value, CALLS, SLOW)
                .help(format!("call `{plain}` before the branch, where the derivatives are taken")),
            true => Lint::at_name(value, CALLS, "these gradients are just the coordinate's own derivatives")
                .help(format!("call `{plain}`, which uses them at no extra cost"))
                .fix(drop_gradients(context, value, usize::from(texture.coordinates) > components)),
            false => Lint::at_name(value, CALLS, SLOW)
                .help(format!("use `{plain}` or `{explicit}` if either gives the level you need")),
        };
        lints.push(lint.costs_beyond_model().change(move |shader| {
            for &(value, texture, components) in &copies {
                let gradients = texture.coordinate_operands().end;
                shader.code[value].args.drain(gradients..gradients + 2 * components);
                shader.code[value].op = Op::Texture(Texture { lod: Lod::Implicit, ..texture });
            }
        }));
    }
    lints
}

fn drop_gradients(context: &Context, sample: Value, is_arrayed: bool) -> Option<Fix> {
    let call = Call::find(context, sample, CALLS)?;
    let first = match context.sources[call.name.file].syntax {
        // The sampler and the layer are arguments of their own.
        Syntax::Wgsl => 3 + usize::from(is_arrayed),
        _ => 2,
    };
    let &[before, _, last] = call.arguments.get(first - 1..first + 2)? else { return None };
    let name = context.sources.text(call.name).replace("Grad", "");
    let name = name.trim_end_matches("EXT").trim_end_matches("ARB");
    Some(Fix::new(
        Safety::Safe,
        [Edit::replace(call.name, name), Edit::replace(Span { start: before.end, ..last }, "")],
    ))
}

fn has_own_derivatives(context: &Context, sample: Value, texture: Texture, components: usize) -> bool {
    let code = &context.shader.code;
    let (coordinates, rest) = code[sample].args[2..].split_at(texture.coordinates.into());
    let without_cast = |value: Value| if code[value].op == Op::Convert { code[value].args[0] } else { value };
    [Axis::X, Axis::Y].into_iter().zip(rest.chunks(components.max(1))).all(|(axis, gradient)| {
        gradient.iter().zip(coordinates).all(|(&slope, &coordinate)| {
            let slope = &code[without_cast(slope)];
            slope.op == Op::Derivative(axis) && without_cast(slope.args[0]) == without_cast(coordinate)
        })
    })
}
