use super::{Context, Lint, READS, texel_read};
use crate::ir::{Op, TextureAccess, Value};

const CHANNELS: &str = "rgba";

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let mut lints = Vec::new();
    // A swizzle on the view serves every read, so it must suit all of them, in each element of an array too.
    for (image, mut reads) in context.textures().into_iter().filter(|(image, _)| !image.is_array) {
        reads.retain(|&read| texel_read(shader, read).is_some_and(|texture| !texture.compares));
        let used = reads.iter().fold(0, |used, &read| used | channels(context, read));
        let is_packed = (used + 1).is_power_of_two() || used >> CHANNELS.len() != 0;
        let Some(first) = context.first_in_source(reads).filter(|_| !is_packed) else { continue };
        let swizzle: String =
            CHANNELS.chars().enumerate().filter(|(index, _)| used >> index & 1 == 1).map(|(_, name)| name).collect();
        let lint = Lint::at_name(
            first,
            READS,
            format!("only `.{swizzle}` of `{}` is read, which is not packed from red", image.name),
        )
        .help(format!("set a swizzle on the texture or its view, and read `.{}`", &CHANNELS[..swizzle.len()]));
        lints.push(lint);
    }
    lints
}

/// One bit for each channel that `read` is used for.
fn channels(context: &Context, read: Value) -> u32 {
    let bit = |channel: u32| 1 << channel.min(CHANNELS.len() as u32);
    if let Some(TextureAccess::Gather(channel)) = texel_read(context.shader, read).map(|texture| texture.access) {
        return bit(channel.into());
    }
    context.analyses.graph.users(read).iter().fold(0, |used, &user| match context.shader[user].op {
        Op::Extract(channel) => used | bit(channel.into()),
        _ => used,
    })
}
