use std::collections::{BTreeMap, BTreeSet};

use spirv::{BuiltIn, Dim};

use super::{Context, Level, Lint};

use crate::analysis::ranges::assumptions;
use crate::analysis::threads::Guards;
use crate::analysis::{Uniformity, names};
use crate::ir::{Kind, Lod, Op, SiteId, Storage, Texture, TextureAccess, Value, Variable};
use crate::lint::rules::correctness::paths::{is_computed, slice};
use crate::lint::wording::Remedy;
use crate::source::Focus;
use crate::source::declared::Filter;

const DERIVATIVES: &[&str] = &["dFd", "fwidth", "dpd"];
/// A bias this low is a way to ask for the first level.
const FIRST_LEVEL_BIAS: f64 = -16.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    if !context.is_fragment() || shader.code.body.is_straight() {
        return Vec::new();
    }
    let divergence = Guards::new(shader).divergence(shader, context.analyses);
    // One branch is one cause, however many reads it holds.
    let mut by_branch = BTreeMap::<usize, (SiteId, Vec<Value>)>::new();
    for (value, _) in context.per_thread() {
        if let Some(branch) = divergence[value].filter(|_| needs_neighbours(context, value)) {
            by_branch.entry(shader[branch].offset).or_insert((branch, Vec::new())).1.push(value);
        }
    }
    // Whether a texture has levels is one question, however many branches read it.
    let mut textures = BTreeSet::new();
    let mut lints = Vec::new();
    for (branch, values) in by_branch.values() {
        let first = |wanted: &dyn Fn(Value) -> bool| {
            context.first_in_source(values.iter().copied().filter(|&value| wanted(value)))
        };
        let lint = match first(&|value| matches!(shader[value].op, Op::Derivative(_))) {
            Some(derivative) => {
                let message = "this derivative is undefined: neighbouring pixels may not all reach it";
                Some(
                    Lint::at_name(derivative, DERIVATIVES, message)
                        .help("take it before the branch, loop or early return"),
                )
            }
            None => first(&|sample| may_have_levels(context, sample))
                .or_else(|| first(&|_| true))
                .filter(|&sample| textures.insert(texture_name(context, sample)))
                .map(|sample| report_sample(context, sample)),
        };
        let parting = shader[*branch].span.and_then(|span| context.sources.place(span));
        lints.extend(lint.map(|lint| match parting {
            Some(place) => lint.note(format!("they part ways at {}:{}", place.file.path, place.line())),
            None => lint,
        }));
    }
    lints
}

fn needs_neighbours(context: &Context, value: Value) -> bool {
    let inst = &context.shader[value];
    let is_implicit = |texture: Texture| match texture.lod {
        Lod::Bias => context.analyses.range(inst.args[texture.coordinate_operands().end]).high > FIRST_LEVEL_BIAS,
        lod => lod == Lod::Implicit,
    };
    // A camera or video image cannot have levels.
    let image = inst.args.first().and_then(|&handle| context.shader.accessed(handle));
    let is_external = image.is_some_and(|image| image.qualifiers.is_external);
    let operands = match inst.op {
        Op::Derivative(_) => &inst.args[..],
        Op::Texture(texture @ Texture { access: TextureAccess::Sample | TextureAccess::QueryLod, .. })
            if is_implicit(texture) && texture.dimension != Dim::DimRect && !is_external =>
        {
            &inst.args[texture.coordinate_operands()]
        }
        _ => &[],
    };
    operands.iter().any(|&operand| context.analyses.uniformity(operand) == Uniformity::PerThread)
}

fn texture_name(context: &Context, sample: Value) -> String {
    let image = context.shader.accessed(context.shader[sample].args[0]);
    image.map_or("the texture".to_owned(), |image| format!("`{}`", image.name))
}

/// Most textures that 2D shaders and image filters read have one level, so there must be a sign of more.
fn may_have_levels(context: &Context, sample: Value) -> bool {
    let inst = &context.shader[sample];
    let Some(image) = context.shader.accessed(inst.args[0]) else { return false };
    let state = image.declared.texture;
    if state.filter == Some(Filter::Trilinear) || state.anisotropy > Some(1) {
        return true;
    }
    let compares = matches!(inst.op, Op::Texture(texture) if texture.compares);
    let has_one_level = compares || inst.ty.kind == Kind::Int || names::suggests_single_level(image);
    !has_one_level
        && (names::suggests_material(image) || shades_a_surface(context))
        && !has_unscaled_coordinate(context, sample)
}

/// A normal or a position in the scene is interpolated only over a 3D mesh.
fn shades_a_surface(context: &Context) -> bool {
    let is_of_a_mesh =
        |it: &Variable| it.components >= 3 && (names::suggests_direction(it) || names::suggests_world_space(it));
    context.varyings().iter().any(|(varying, _)| is_of_a_mesh(varying))
}

/// A coordinate from the pixel's place or an image's size maps texels to pixels one for one. One that is computed from
/// colours alone reads a look-up table.
fn has_unscaled_coordinate(context: &Context, sample: Value) -> bool {
    let shader = context.shader;
    let coordinates = shader[sample].args[2..].iter().copied();
    let steps = coordinates.flat_map(|it| slice(context, it, |step| is_computed(context, step)));
    let read: Vec<&Variable> = steps.filter_map(|step| shader.accessed(step)).collect();
    let is_in_pixels = |it: &&Variable| it.builtin == Some(BuiltIn::FragCoord) || assumptions::of_uniform(it).is_some();
    read.iter().any(is_in_pixels) || read.iter().all(|it| it.storage == Storage::Uniform)
}

fn report_sample(context: &Context, sample: Value) -> Lint {
    let name = texture_name(context, sample);
    let statement = context.shader.site_of(sample).span.map(|span| context.sources.narrow(span, Focus::Statement));
    let words =
        statement.map_or("", |span| context.sources.text(span)).split(|it: char| !it.is_alphanumeric() && it != '_');
    let message = format!("the mip level of {name} is undefined: neighbouring pixels may not all reach this read");
    let lint = Lint::at_name(sample, &["texture", "shadow2D"], message)
        .note("it does no harm if the texture has one level and one filter")
        .remedy_for(Remedy::SampleAtLevel, context.dialect().sample_with_level(words));
    if may_have_levels(context, sample) { lint } else { lint.level(Level::Note) }
}
