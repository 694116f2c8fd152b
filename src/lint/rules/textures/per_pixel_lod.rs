use super::{Context, Lint, READS, texel_read};
use crate::analysis::Uniformity;
use crate::ir::{Lod, TextureAccess, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let has_own_level = |&read: &Value| {
        let sample = texel_read(shader, read)
            .filter(|texture| texture.access == TextureAccess::Sample && texture.lod == Lod::Explicit);
        let level = sample.and_then(|texture| shader[read].args.get(texture.coordinate_operands().end));
        level.is_some_and(|&level| context.analyses.uniformity(level) == Uniformity::PerThread)
    };
    let mut lints = Vec::new();
    for (image, uses) in context.textures().into_iter().filter(|_| context.is_fragment()) {
        let Some(first) = context.first_in_source(uses.into_iter().filter(has_own_level)) else { continue };
        let lint = Lint::at_name(first, READS, format!("the level of detail of `{}` differs from pixel to pixel", image.name))
            .note("Rogue then sends a request for each pixel, not each quad, and samples at a quarter of its rate")
            .help(context.say("take the level from a uniform or a `{flat}` input; if texturing is the bottleneck, branch to constant levels"));
        lints.push(lint);
    }
    lints
}
