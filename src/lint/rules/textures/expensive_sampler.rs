use std::sync::Arc;

use spirv::Dim;

use super::{Context, Gpu, Lint, texel_read};
use crate::cost::filtering;
use crate::ir::{Filter, Kind, Texture, TextureAccess, TextureState, Value, Variable};

/// What the cost model assumes, stated. Stating it lets the kind of sampler count.
const PLAIN: TextureState = TextureState { size: None, format: None, filter: Some(Filter::Bilinear), anisotropy: None };

pub fn check(context: &Context) -> Vec<Lint> {
    let textures = context.textures();
    let Some(gpu) = context.gpus.iter().find(|gpu| is_texture_bound(context, gpu, &textures)) else {
        return Vec::new();
    };
    let report = |(image, uses): &(&Variable, Vec<Value>)| {
        let reads = uses.iter().filter_map(|&read| Some((read, filtered_read(context, read)?)));
        let state = image.declared.texture.or(PLAIN);
        let price = |texture: Texture| factor(texture, state, gpu);
        let (read, texture) =
            reads.max_by(|a, b| price(a.1).total_cmp(&price(b.1))).filter(|read| price(read.1) > 1.0)?;
        let (causes, remedies): (Vec<String>, Vec<&str>) = causes(texture, state, gpu).into_iter().unzip();
        causes.first()?;
        let message = format!(
            "each read of `{}` costs up to {} plain samples, and texturing is the bottleneck",
            image.name,
            price(texture)
        );
        let lint = Lint::at_declaration(image, message)
            .note(format!("on {}, that is the price of {}", gpu.name, causes.join(" and ")))
            .help(remedies.join("; "));
        let id = context.shader[context.shader[read].args[0]].op.address()?.variable;
        Some(match price(texture) > factor(texture, PLAIN, gpu) {
            true => {
                lint.change(move |shader| Arc::make_mut(&mut shader.variables)[id.index()].declared.texture = PLAIN)
            }
            false => lint,
        })
    };
    textures.iter().filter_map(report).collect()
}

/// An integer texture cannot be filtered, so to sample it is to fetch.
fn filtered_read(context: &Context, read: Value) -> Option<Texture> {
    let texture = texel_read(context.shader, read)?;
    Some(if context.shader[read].ty.kind == Kind::Int {
        Texture { access: TextureAccess::Fetch, ..texture }
    } else {
        texture
    })
}

/// The price of the sampler alone, without that of explicit gradients.
fn factor(texture: Texture, state: TextureState, gpu: &Gpu) -> f64 {
    filtering::samples(texture, state, gpu.model) / filtering::samples(texture, TextureState::default(), gpu.model)
}

/// The estimate bills a texture with nothing declared as one sample, so what its kind adds is counted here.
fn is_texture_bound(context: &Context, gpu: &Gpu, textures: &[(&Variable, Vec<Value>)]) -> bool {
    let undeclared = textures.iter().filter(|(image, _)| image.declared.texture == TextureState::default());
    let reads = undeclared.flat_map(|(_, uses)| uses).filter_map(|&read| filtered_read(context, read));
    let unbilled: f64 = reads.map(|texture| factor(texture, PLAIN, gpu) - 1.0).sum();
    let cycles = context.estimates.all_variants(gpu);
    cycles.texture.zip(gpu.texels).is_some_and(|(billed, rate)| billed + unbilled / rate >= cycles.bound())
}

/// Each thing that makes the read dearer on `gpu`, with its remedy.
fn causes(texture: Texture, state: TextureState, gpu: &Gpu) -> Vec<(String, &'static str)> {
    let price = factor(texture, state, gpu);
    let samples = state.anisotropy.unwrap_or(1);
    let without = [
        (
            Texture { dimension: Dim::Dim2D, ..texture },
            state,
            "3D filtering".to_owned(),
            "use a 2D array if one axis needs no filtering",
        ),
        (
            Texture { compares: false, ..texture },
            state,
            "a depth comparison".to_owned(),
            "take fewer taps, since each already filters four texels",
        ),
        (
            texture,
            TextureState { filter: PLAIN.filter, ..state },
            "trilinear filtering".to_owned(),
            "filter within the nearest mip level",
        ),
        (texture, TextureState { anisotropy: None, ..state }, format!("{samples}x anisotropy"), "lower the anisotropy"),
        (
            texture,
            TextureState { format: None, ..state },
            "its format".to_owned(),
            "use a format of at most 32 bits a texel, with no 32-bit floats",
        ),
    ];
    let cheaper = without.into_iter().filter(|(texture, state, ..)| factor(*texture, *state, gpu) < price);
    cheaper.map(|(_, _, cause, remedy)| (cause, remedy)).collect()
}
