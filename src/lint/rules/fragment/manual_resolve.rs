use rustc_hash::FxHashMap;

use super::{Context, Lint};
use crate::analysis::Uniformity;
use crate::analysis::threads::{derived_from, derived_through, is_counter};
use crate::ir::{Op, TextureAccess, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let mut lints = Vec::new();
    for (image, uses) in context.textures().into_iter().filter(|(image, _)| image.is_multisampled) {
        let mut reads = reads_of_several_samples(context, &uses);
        reads.sort();
        let Some(first) = context.first_in_source(reads.iter().copied()).filter(|_| are_added_up(context, &reads))
        else {
            continue;
        };
        let lint = Lint::at_name(
            first,
            &["texelFetch", "textureLoad", "subpassLoad", "imageLoad"],
            format!("the samples of `{}` are averaged by hand", image.name),
        )
        .note("every sample is then written to memory and read back")
        .help(match context.shader.entry.is_opengl {
            true => "let the tile hardware resolve it, with `EXT_multisampled_render_to_texture`",
            false => "let the tile hardware resolve it, with a resolve attachment on the pass that draws it",
        });
        lints.push(lint);
    }
    lints
}

/// The reads that visit one pixel at more than one sample.
fn reads_of_several_samples(context: &Context, uses: &[Value]) -> Vec<Value> {
    let shader = context.shader;
    let repeats = derived_from(shader, context.analyses, |value| is_counter(context.analyses, value));
    let mut by_pixel = FxHashMap::<&[Value], Vec<Value>>::default();
    for &read in uses {
        if let Op::Texture(texture) = shader[read].op
            && matches!(texture.access, TextureAccess::Fetch | TextureAccess::Read | TextureAccess::Subpass)
        {
            by_pixel.entry(&shader[read].args[texture.coordinate_operands()]).or_default().push(read);
        }
    }
    let sample = |read: Value| shader[read].args[shader[read].args.len() - 1];
    let visits_several =
        |reads: &Vec<Value>| reads.iter().any(|&read| repeats[sample(read)] || sample(read) != sample(reads[0]));
    by_pixel.into_values().filter(visits_several).flatten().collect()
}

/// Whether two of `reads`, which are sorted, meet in a sum with only fixed weights, and are put to no other use first.
fn are_added_up(context: &Context, reads: &[Value]) -> bool {
    let (shader, graph) = (context.shader, &context.analyses.graph);
    let is_read = |value: Value| reads.binary_search(&value).is_ok();
    let is_fixed = |value: Value| context.analyses.uniformity(value) <= Uniformity::PerDraw;
    let is_linear = |value: Value| match shader[value].op {
        Op::FMul => shader[value].args.iter().any(|&factor| is_fixed(factor)),
        op => matches!(op, Op::Extract(_) | Op::Copy | Op::Convert | Op::FAdd | Op::Param | Op::Select),
    };
    let linear = derived_through(shader, context.analyses, is_read, is_linear);
    let mut channels = reads.iter().flat_map(|&read| graph.users(read));
    channels.all(|&channel| graph.users(channel).iter().all(|&user| is_linear(user)))
        && context.per_thread().any(|(value, inst)| {
            // A dot product adds the channels of one sample.
            inst.op == Op::FAdd && inst.args.iter().all(|&term| linear[term]) && !shader.site_of(value).mixes_lanes
        })
}
