use super::mediump_precision_loss::bytes::{has_byte_scale, joins_bytes};
use super::paths::{NarrowedUse, narrowed_uses, scales_or_shifts};
use super::reasoning::unproven;
use super::remedy::{gives_narrow_texels, has_known_defaults, narrow_samplers};
use super::{Context, Lint};
use crate::analysis::patterns::slices::uniforms_behind;
use crate::analysis::qualifiers::requalify;
use crate::analysis::ranges::Linear;
use crate::analysis::{Feeds, holders, names};
use crate::ir::{Comparison, Encoding, Op, Precision, Storage, Texture, TextureAccess, TextureFormat, Value, Variable};
use crate::lint::requalify::raise;
use crate::source::edit::{Fix, Safety};

const DEFAULT_NOTE: &str = "`precision highp float` does not cover samplers";

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let gives_texels = |&read: &Value| {
        let Op::Texture(texture) = shader[read].op else { return false };
        !texture.compares && !matches!(texture.access, TextureAccess::Size | TextureAccess::QueryLod)
    };
    let report = |(sampler, mut reads): (&Variable, Vec<Value>)| {
        reads.retain(|read| gives_texels(read) && gives_narrow_texels(context, *read));
        let is_stated = has_known_defaults(context) || sampler.qualifiers.precision == Some(Precision::Medium);
        if reads.is_empty() || !is_stated {
            return None;
        }
        match sampler.declared.texture.format {
            Some(format) => by_format(context, sampler, format),
            None => guess(context, sampler, &reads),
        }
    };
    context.textures().into_iter().filter_map(report).collect()
}

/// At the sampler, or at the parameter that it is passed as where only that is too narrow.
fn ask_for_highp(context: &Context, sampler: &Variable, contents: &str) -> Lint {
    let narrow = narrow_samplers(context, sampler);
    let through = if narrow[0].declaration == sampler.declaration {
        String::new()
    } else {
        format!(" through `{}`", narrow[0].name)
    };
    let message = format!("`{}` {contents}, but is sampled{through} at 16 bits or fewer", sampler.name);
    raise(
        context,
        Lint::at_declaration(&narrow[0], message).note_on_defaults(context, DEFAULT_NOTE),
        &narrow.iter().collect::<Vec<_>>(),
    )
}

fn by_format(context: &Context, sampler: &Variable, format: TextureFormat) -> Option<Lint> {
    if format.encoding == Encoding::Depth {
        return Some(ask_for_highp(context, sampler, &format!("holds {}-bit depth", format.channel_bits)));
    }
    if format.channel_bits > 16 {
        return Some(ask_for_highp(context, sampler, "has 32-bit channels"));
    }
    let is_too_low = format.encoding == Encoding::Float && sampler.qualifiers.precision == Some(Precision::Low);
    is_too_low.then(|| {
        let message =
            format!("`{}` holds small floats, but is `lowp`, which may end at 2 and keep 8 bits", sampler.name);
        Lint::at_declaration(sampler, message)
            .note("a `sampler2D` is `lowp` unless it says otherwise")
            .help(format!("declare `{}` `mediump`", sampler.name))
            .fix(Fix::new(Safety::Safe, requalify(context.sources, [sampler], "mediump")))
    })
}

fn guess(context: &Context, sampler: &Variable, reads: &[Value]) -> Option<Lint> {
    // A member is pixel local storage, whose layout already says how wide it is.
    if sampler.member_name() != sampler.name {
        return None;
    }
    let texels = Texels::of(context, reads);
    let is_left_at_default = sampler.qualifiers.precision == Some(Precision::Low);
    let (contents, basis) = if texels.have_only_red() && names::suggests_depth(sampler) {
        ("seems to hold depth", "its name")
    } else if texels.have_only_red() && texels.are_named_depth() {
        ("seems to hold depth", "the name of the variable that takes its texels")
    } else if names::suggests_shadow_map(sampler) && texels.have_only_red() && texels.are_compared() {
        ("seems to be a shadow map", "its name")
    } else if texels.have_only_red() && texels.are_linearized() {
        ("seems to hold depth", "the projection that is undone on it")
    } else if texels.are_joined_as_bytes() {
        ("seems to hold numbers of several bytes", "how its channels are added up")
    } else if is_left_at_default && texels.place_vertices() {
        ("seems to hold positions or transforms", "its part in `{gl_Position}`")
    } else if is_left_at_default && names::suggests_geometry_texture(sampler) && !texels.have_only_red() {
        ("seems to hold positions or transforms", "its name")
    } else if is_left_at_default && texels.are_advanced_in_time() {
        ("seems to hold the state of a simulation", "the time step that is added to it")
    } else if is_left_at_default && texels.pass_lowp_range() {
        ("seems to hold floats beyond 1", "the numbers that its channels are used as")
    } else {
        return None;
    };
    let basis = context.say(basis);
    let note = format!("this is a guess from {basis}; a `texture(format = ...)` annotation would settle it");
    Some(unproven(ask_for_highp(context, sampler, contents)).note(note))
}

/// The 16-bit channels that are read from one texture.
struct Texels<'a> {
    context: &'a Context<'a>,
    channels: Vec<Value>,
}

impl<'a> Texels<'a> {
    fn of(context: &'a Context<'a>, reads: &[Value]) -> Self {
        let all = reads.iter().flat_map(|&read| context.analyses.graph.users(read)).copied();
        Self { context, channels: all.filter(|&channel| context.shader[channel].ty.is_half()).collect() }
    }

    fn have_only_red(&self) -> bool {
        let shader = self.context.shader;
        let is_red = |&channel: &Value| match shader[shader[channel].args[0]].op {
            Op::Texture(Texture { access: TextureAccess::Gather(lane), .. }) => lane == 0,
            _ => shader[channel].op == Op::Extract(0),
        };
        !self.channels.is_empty() && self.channels.iter().all(is_red)
    }

    /// Where the channels end up, once they are scaled and added up.
    fn uses(&self) -> impl Iterator<Item = NarrowedUse> {
        let is_linear = |step: Value| scales_or_shifts(self.context.shader[step].op);
        self.channels.iter().flat_map(move |&channel| narrowed_uses(self.context, channel, is_linear))
    }

    fn are_named_depth(&self) -> bool {
        self.channels.iter().any(|&channel| holders(self.context.shader, channel).any(names::suggests_depth))
    }

    fn are_compared(&self) -> bool {
        self.uses().any(|found| matches!(self.context.shader[found.user].op, Op::FCompare(_)))
    }

    /// A depth is turned into a distance by a division that involves the projection, or its planes.
    fn are_linearized(&self) -> bool {
        let (shader, analyses) = (self.context.shader, self.context.analyses);
        let is_projection = |uniform: &Variable| {
            names::suggests_clip_plane(uniform) || (uniform.scalars == 16 && uniform.components == 4)
        };
        let undoes_projection = |divisor: Value| {
            self.is_scaled_and_shifted_by_uniforms(divisor)
                || uniforms_behind(shader, analyses, &[divisor]).into_iter().any(is_projection)
        };
        self.uses().any(|found| shader[found.user].op == Op::Rcp && undoes_projection(found.operand))
    }

    /// `a * channel + b`.
    fn is_scaled_and_shifted_by_uniforms(&self, sum: Value) -> bool {
        let shader = self.context.shader;
        let is_uniform = |value: Value| shader.accessed(value).is_some_and(|it| it.storage == Storage::Uniform);
        let is_scaled = |term: Value| {
            shader.code.orders(term, Op::FMul).any(|(channel, a)| self.channels.contains(&channel) && is_uniform(a))
        };
        let [(first, _), (second, _)] = Linear::of(shader, sum).terms[..] else { return false };
        (is_scaled(first) && is_uniform(second)) || (is_uniform(first) && is_scaled(second))
    }

    /// `position + velocity * dt`, computed at 32 bits and written out.
    fn are_advanced_in_time(&self) -> bool {
        let shader = self.context.shader;
        let is_time_step = |factor: Value| shader.accessed(factor).is_some_and(names::suggests_time_step);
        let is_change = |&(term, _): &(Value, f64)| shader.code.orders(term, Op::FMul).any(|(_, it)| is_time_step(it));
        let is_state = |&(term, weight): &(Value, f64)| weight == 1.0 && self.channels.contains(&term);
        let is_next_state = |NarrowedUse { user, operand, .. }| {
            // `gl_FragColor` is mediump, so the sum is narrowed on its way there.
            let sum = shader.code.strip_modifiers(operand);
            let is_written = matches!(shader[user].op, Op::Store(_)) && !shader[sum].ty.is_half();
            let terms = || Linear::of(shader, operand).terms;
            is_written && terms().iter().any(is_state) && terms().iter().any(is_change)
        };
        shader.variables.iter().any(names::suggests_time_step) && self.uses().any(is_next_state)
    }

    /// A channel becomes an integer as it is, or is compared with a number that `lowp` cannot hold.
    fn pass_lowp_range(&self) -> bool {
        const LOWP_MAX: f64 = 2.0;
        let (shader, graph) = (self.context.shader, &self.context.analyses.graph);
        let is_large = |&side: &Value| shader.code.as_float(side).is_some_and(|it| it.abs() > LOWP_MAX);
        let needs_range = |&user: &Value| match shader[user].op {
            Op::ToInt(_) => true,
            Op::FCompare(_) => shader[user].args.iter().any(is_large),
            _ => false,
        };
        self.channels.iter().any(|&channel| graph.users(channel).iter().any(needs_range))
    }

    /// `mediump-precision-loss` reports a sum that is 16-bit itself.
    fn are_joined_as_bytes(&self) -> bool {
        let shader = self.context.shader;
        // Equal texels give equal sums at any precision.
        let tests_equality =
            |user: Value| matches!(shader[user].op, Op::FCompare(Comparison::Equal | Comparison::NotEqual));
        let is_joined = |NarrowedUse { user, operand, .. }| {
            !shader[operand].ty.is_half() && !tests_equality(user) && joins_bytes(self.context, operand)
        };
        has_byte_scale(self.context) && self.uses().any(is_joined)
    }

    /// One channel would only be a height.
    fn place_vertices(&self) -> bool {
        let is_placed = |lane: u16| {
            let mut of_lane = self.channels.iter().filter(|&&it| self.context.shader[it].op == Op::Extract(lane));
            of_lane.any(|&channel| self.context.analyses.feeds(channel).contains(Feeds::POSITION))
        };
        !self.context.is_fragment() && (0..3).all(is_placed)
    }
}
