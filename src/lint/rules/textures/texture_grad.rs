use super::{Context, Lint};
use crate::ir::{Axis, Lod, Op, Texture, Value};

const CALLS: &[&str] = &[
    "textureGrad",
    "textureProjGrad",
    "texture2DGrad",
    "texture2DProjGrad",
    "textureCubeGrad",
    "textureSampleGrad",
    "sparseTextureGrad",
];

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let with_gradients = |(value, inst): (Value, &crate::ir::Inst)| match inst.op {
        Op::Texture(texture @ Texture { lod: Lod::Gradient(components), .. }) => {
            Some((value, texture, usize::from(components)))
        }
        _ => None,
    };
    let samples: Vec<(Value, Texture, usize)> = context.per_thread().filter_map(with_gradients).collect();
    let mut lints = Vec::new();
    // One call may have been inlined or unrolled many times, and mending it mends them all.
    let same_call = |a: Value, b: Value| shader.site_of(a).offset == shader.site_of(b).offset;
    for (position, &(value, texture, components)) in samples.iter().enumerate() {
        if samples[..position].iter().rev().any(|earlier| same_call(earlier.0, value)) {
            continue;
        }
        let (plain, explicit) = context.wording(("texture", "textureLod"), ("textureSample", "textureSampleLevel"));
        let lint = match has_own_derivatives(context, value, texture, components) {
            true => Lint::at_name(value, CALLS, "these gradients are just the coordinate's own derivatives")
                .help(format!("call `{plain}`, which uses them at no extra cost")),
            false => Lint::at_name(value, CALLS, "sampling with explicit gradients is slow")
                .help(format!("use `{plain}` or `{explicit}` if either gives the level you need")),
        };
        let copies: Vec<(Value, Texture, usize)> =
            samples.iter().copied().filter(|copy| same_call(copy.0, value)).collect();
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
