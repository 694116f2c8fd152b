use super::{Context, Lint};
use crate::analysis::names;
use crate::ir::{Encoding, Op, TextureAccess, Value, Variable};
use crate::lint::requalify::raise;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let narrows_texels = |&read: &Value| {
        let Op::Texture(texture) = shader[read].op else { return false };
        let gives_texels =
            !texture.compares && !matches!(texture.access, TextureAccess::Size | TextureAccess::QueryLod);
        gives_texels && context.analyses.graph.users(read).iter().any(|&channel| shader[channel].ty.relaxed)
    };
    let narrow = context.textures().into_iter().filter(|(_, reads)| reads.iter().any(narrows_texels));
    narrow.filter_map(|(sampler, _)| Some(raise(context, report(sampler)?, &[sampler]))).collect()
}

fn report(sampler: &Variable) -> Option<Lint> {
    let lint = |contents: &str| {
        let message = format!("`{}` {contents}, but is sampled at 16 bits or fewer", sampler.name);
        Lint::at_declaration(sampler, message).note("`precision highp float` does not cover samplers")
    };
    match sampler.declared.texture.format {
        Some(format) if format.encoding == Encoding::Depth => {
            Some(lint(&format!("holds {}-bit depth", format.channel_bits)))
        }
        Some(format) => (format.channel_bits > 16).then(|| lint("has 32-bit channels")),
        // A member is pixel local storage, whose layout already says how wide it is.
        None => (names::suggests_depth(sampler) && sampler.member_name() == sampler.name).then(|| {
            lint("seems to hold depth")
                .note("this is a guess from its name; a `texture(format = ...)` annotation would settle it")
        }),
    }
}
