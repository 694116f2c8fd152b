use super::{Context, Lint, list};
use crate::ir::{Op, TextureAccess, Value, Variable};
use crate::lint::requalify::lowering;
use crate::report::Unit;

pub fn check(context: &Context) -> Vec<Lint> {
    // The emulator is too slow to run for a note that nobody sees.
    if !context.is_fragment() || !(context.shows_notes || context.is_paced_by(Unit::Texture)) {
        return Vec::new();
    }
    let textures = context
        .textures()
        .into_iter()
        .filter(|(sampler, reads)| context.is_users_own(sampler) && only_gives_color(context, sampler, reads));
    let mut samplers: Vec<&Variable> = textures.map(|(sampler, _)| sampler).collect();
    samplers.sort_by_key(|sampler| sampler.declaration);
    // An allowed sampler is reported apart, so that its comment silences it and no other.
    let (allowed, others): (Vec<_>, Vec<_>) = samplers.into_iter().partition(|sampler| context.is_allowed_for(sampler));
    allowed.chunks(1).chain([&others[..]]).filter_map(|samplers| report(context, samplers)).collect()
}

fn report(context: &Context, samplers: &[&Variable]) -> Option<Lint> {
    let names = list(samplers.iter().map(|sampler| sampler.name.as_str()));
    let (message, help) = match samplers.len() {
        0 => return None,
        1 => (
            format!("{names} is a highp sampler, but its texels only become colour"),
            "declare it `{mediump}`, unless the texture has 32-bit channels",
        ),
        _ => (
            format!("{names} are highp samplers, but their texels only become colour"),
            "declare them `{mediump}`, except for textures with 32-bit channels",
        ),
    };
    let lint = Lint::at_declaration(samplers[0], message)
        .note("32-bit results can halve the sampling rate")
        .help(context.say(help))
        .fix(lowering(context, samplers));
    Some(lint.lowers_precision(&context.shader.entry).note_unless_paced_by(context, Unit::Texture))
}

/// Whether `reads` are plain samples whose 32-bit results could do with 16.
fn only_gives_color(context: &Context, sampler: &Variable, reads: &[Value]) -> bool {
    let (shader, analyses) = (context.shader, context.analyses);
    let is_plain_sample = |read: &Value| match shader[*read].op {
        Op::Texture(texture) => texture.access == TextureAccess::Sample && !texture.compares,
        _ => false,
    };
    let results: Vec<Value> = reads.iter().flat_map(|&read| analyses.graph.users(read)).copied().collect();
    let is_wide_color = |result: &Value| shader[*result].ty.is_full_float() && !analyses.needs_full_precision(*result);
    // A texture of which only red is read may hold depth.
    let has_channels = results.iter().any(|&result| shader[result].op != Op::Extract(0));
    has_channels
        && reads.iter().all(is_plain_sample)
        && results.iter().all(is_wide_color)
        && !analyses.lowering_harms(&results)
        && context.emulator_allows(&[sampler], &results)
}
