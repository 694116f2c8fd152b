//! What can be said of a 16-bit coordinate when the size of its texture is unknown.

use spirv::BuiltIn;

use super::super::paths::scales_or_shifts;
use super::super::reasoning::{is_narrow_frag_coord, unproven};
use super::super::remedy::widen_all;
use super::{Context, Lint, MAX_REPEATS, MAX_TEXELS, READS, filtered_coordinates};
use crate::analysis::patterns::slices::uniforms_behind;
use crate::analysis::ranges::{Linear, figure};
use crate::analysis::{Uniformity, names};
use crate::ir::{Op, Precision, Rounding, Shader, Storage, TextureAccess, Value, Variable};

const GUESS_NOTE: &str = "this is a guess at the texture's size; a `texture(size = ...)` annotation would settle it";
/// From here on, FP16 has 256 steps across a texture.
const COARSE_REPEATS: f64 = 4.5;

/// How a coordinate comes from a varying.
pub struct Route<'a> {
    /// From the coordinate back to the varying.
    steps: Vec<Value>,
    varying: &'a Variable,
    /// A uniform that scales or shifts it on the way, and the verb for that.
    moved_by: Option<(&'a Variable, &'static str)>,
}

/// The route of `coordinate`, if it only scales and shifts one varying, and passes through 16 bits.
pub fn narrow_route<'a>(context: &Context<'a>, coordinate: Value) -> Option<Route<'a>> {
    let (shader, analyses) = (context.shader, context.analyses);
    let varies = |value: &&Value| analyses.uniformity(**value) > Uniformity::PerQuad;
    let (mut steps, mut moved_by, mut step) = (vec![coordinate], None, coordinate);
    let limits = |op: Op| matches!(op, Op::FMin | Op::FMax | Op::Saturate | Op::ToInt(_) | Op::Round(Rounding::Down));
    while scales_or_shifts(shader[step].op) || limits(shader[step].op) {
        let operands = &shader[step].args;
        // A dot product of two directions indexes a look-up table, which has few texels.
        let is_dot_product = shader[step].op == Op::FMul && shader.site_of(step).mixes_lanes;
        if is_dot_product && operands.iter().all(|operand| varies(&operand)) {
            return None;
        }
        let fixed = operands.iter().filter(|operand| !varies(operand));
        let uniform = fixed.flat_map(|&operand| uniforms_behind(shader, analyses, &[operand])).next();
        let verb = if shader[step].op == Op::FMul { "scales" } else { "offsets" };
        moved_by = uniform.filter(|_| !limits(shader[step].op)).map(|uniform| (uniform, verb)).or(moved_by);
        // Of two operands that vary, a 16-bit one is a small offset unless the result is 16-bit too.
        step = *operands.iter().filter(varies).min_by_key(|&&operand| (shader[operand].ty.is_half(), operand))?;
        steps.push(step);
    }
    let varying = shader.accessed(step).filter(|it| it.storage == Storage::Input && context.is_fragment())?;
    // Drivers give a built-in at full precision to a highp operation.
    let is_narrow = |&step: &Value| shader[step].ty.is_half() && !is_narrow_frag_coord(context, step);
    // So does that of a normal and a uniform, such as the sun's direction.
    let is_direction = varying.components == 3 && steps.iter().any(|&step| shader.site_of(step).mixes_lanes);
    let is_coordinate = matches!(varying.builtin, None | Some(BuiltIn::FragCoord)) && !is_direction;
    (is_coordinate && steps.iter().any(is_narrow)).then_some(Route { steps, varying, moved_by })
}

pub fn guess(context: &Context, reads: &[Value]) -> Option<Lint> {
    let shader = context.shader;
    let in_texels = |read: Value| match shader[read].op {
        Op::Texture(it) if it.access == TextureAccess::Fetch => &shader[read].args[it.coordinate_operands()],
        _ => &[],
    };
    let mut found: Vec<(Value, Route, String)> = Vec::new();
    for &read in reads {
        for route in filtered_coordinates(context, read).iter().filter_map(|&axis| narrow_route(context, axis)) {
            found.extend(risk(context, &route).map(|message| (read, route, message)));
        }
        for route in in_texels(read).iter().filter_map(|&axis| narrow_route(context, axis)) {
            let message = format!("`{}` picks a texel at 16 bits, which skip some past 1024", route.varying.name);
            found.push((read, route, message));
        }
    }
    let (read, _, message) = found.first()?;
    let steps: Vec<Value> = found.iter().flat_map(|(_, route, _)| route.steps.iter().rev().copied()).collect();
    Some(unproven(widen_all(context, Lint::at_name(*read, READS, message), &steps)).note(GUESS_NOTE))
}

/// What makes a 16-bit coordinate more than a plain one.
fn risk(context: &Context, route: &Route) -> Option<String> {
    const ERROR: &str = "which is off by up to half a texel in 2048";
    let name = &route.varying.name;
    match route.moved_by {
        // `mediump-precision-loss` reports a clock that runs on.
        Some((uniform, _)) if names::suggests_clock(uniform) => {
            let reach = context.analyses.range(route.steps[0]).magnitude();
            let message = || {
                format!(
                    "`{}` scrolls a 16-bit coordinate to {}, where it has 256 steps or fewer across the texture",
                    uniform.name,
                    figure(reach)
                )
            };
            (COARSE_REPEATS..=MAX_REPEATS).contains(&reach).then(message)
        }
        Some((uniform, verb)) => Some(format!("`{}` {verb} a 16-bit coordinate, {ERROR}", uniform.name)),
        None if route.varying.qualifiers.precision == Some(Precision::Low) => {
            Some(format!("the coordinate `{name}` is `lowp`, which may have only 256 steps across the texture"))
        }
        None => {
            let uniform = tiled_by(context, route.varying)?;
            Some(format!("`{uniform}` scales `{name}` in the vertex shader, and it arrives at 16 bits"))
        }
    }
}

/// The uniform that a paired vertex shader multiplies an attribute by, to get `varying`.
fn tiled_by<'a>(context: &Context<'a>, varying: &Variable) -> Option<&'a str> {
    context.pairing.links().iter().filter(|link| link.is_named).find_map(|link| {
        let vertex: &Shader = &link.vertex;
        let (output, _) = link.varyings().find(|&(_, input)| link.fragment[input].name == varying.name)?;
        let factor_of = |(term, _): (Value, f64)| {
            vertex.code.orders(term, Op::FMul).find_map(|(attribute, factor)| {
                vertex.accessed(attribute).filter(|it| it.is_user_input())?;
                vertex.accessed(factor).filter(|it| it.storage == Storage::Uniform && names::suggests_tiling(it))
            })
        };
        let stores = vertex.code.iter().filter(|(_, it)| matches!(it.op, Op::Store(to) if to.variable == output));
        let uniform = stores.flat_map(|(_, store)| Linear::of(vertex, store.args[0]).terms).find_map(factor_of)?;
        Some(uniform.name.as_str())
    })
}

/// A plain 16-bit coordinate is fine for a sprite and too coarse for a photo, and nothing says which this is.
pub fn hint(context: &Context, reads: &[Value]) -> Option<Lint> {
    let is_narrow =
        |&&read: &&Value| filtered_coordinates(context, read).iter().any(|&axis| narrow_route(context, axis).is_some());
    let message = format!("16-bit texture coordinates are too coarse for a texture of over {MAX_TEXELS} texels");
    let help = context.say("declare them `{highp}`, or state a small texture with `// shadelint: texture(size = N)`");
    Some(Lint::at_name(*reads.iter().find(is_narrow)?, READS, message).help(help).hint())
}
