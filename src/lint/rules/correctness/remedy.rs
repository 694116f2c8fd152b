//! What to declare `highp`, for the findings about 16-bit values.

use rustc_hash::FxHashSet;

use super::paths::slice;
use super::reasoning::is_narrow_frag_coord;
use super::{Context, Lint};
use crate::analysis::patterns::lanes;
use crate::ir::{Op, Precision, Type, Value, Variable};
use crate::lint::call::Call;
use crate::lint::requalify::{narrow_holders, raise, to_widen};
use crate::source::Span;
use crate::source::declarations::Role;

/// How far back from a value to look for the built-in that makes it 16-bit.
const NEARBY_STEPS: usize = 32;

/// A shader with no default precision gets its defaults from an engine, so those of samplers and `int` are unknown.
pub fn has_known_defaults(context: &Context) -> bool {
    !context.shader.entry.is_opengl || context.shader.entry.essl_version.is_some()
}

/// Whether the shader computes floats at 16 bits by its own declarations, and not merely by defaults that we assumed.
pub fn has_narrow_floats(context: &Context) -> bool {
    let is_declared_narrow = |it: &Variable| it.ty.is_half() && !it.name.starts_with("gl_") && !it.name.is_empty();
    let is_declared = has_known_defaults(context) || context.shader.variables.iter().any(is_declared_narrow);
    is_declared && context.shader.code.iter().any(|(_, inst)| inst.ty.is_half())
}

/// Asks for `value` to be computed and kept at 32 bits.
pub fn widen(context: &Context, lint: Lint, value: Value) -> Lint {
    widen_variables(context, lint, value, &to_widen(context, value))
}

/// Asks for every 16-bit variable that holds one of `steps` at 32 bits. The first of them is the one at fault.
pub fn widen_all(context: &Context, lint: Lint, steps: &[Value]) -> Lint {
    let variables: Vec<&Variable> = steps.iter().flat_map(|&step| narrow_holders(context, step)).collect();
    if variables.is_empty() {
        widen(context, lint, steps[0])
    } else {
        widen_variables(context, lint, steps[0], &variables)
    }
}

fn widen_variables(context: &Context, lint: Lint, value: Value, variables: &[&Variable]) -> Lint {
    let declared = |variable: &&Variable| match variable.ty {
        Type::HANDLE => narrow_samplers(context, variable),
        _ => vec![Variable::clone(variable)],
    };
    let variables: Vec<Variable> = variables.iter().flat_map(declared).collect();
    let mut nearby = slice(context, value, |step| context.shader[step].ty.is_half()).into_iter().take(NEARBY_STEPS);
    if variables.is_empty() && nearby.any(|step| is_narrow_frag_depth(context, step)) {
        return lint
            .help("pass the depth in a `highp` varying, or move to GLSL ES 3.00, where `gl_FragCoord` is `highp`");
    }
    raise(context, lint, &variables.iter().collect::<Vec<_>>())
}

/// A copy of the pixel's place gets the rasteriser's exact number, but a copy of its depth has lost digits already.
fn is_narrow_frag_depth(context: &Context, value: Value) -> bool {
    is_narrow_frag_coord(context, value) && lanes::holder(context.shader, value).1 >= 2
}

/// The declarations that make the texels of `uniform` 16-bit: its own, and those of the parameters it is passed as.
pub fn narrow_samplers(context: &Context, uniform: &Variable) -> Vec<Variable> {
    let textures = context.textures();
    let reads = textures.iter().filter(|(texture, _)| texture.name == uniform.name).flat_map(|(_, reads)| reads);
    let narrow_reads = reads.copied().filter(|&read| gives_narrow_texels(context, read));
    let mut seen = FxHashSet::default();
    let mut samplers: Vec<Variable> =
        narrow_reads.filter_map(|read| sampler_parameter(context, uniform, read)).collect();
    samplers.retain(|parameter| seen.insert(parameter.declaration));
    if uniform.qualifiers.precision != Some(Precision::High) || samplers.is_empty() {
        samplers.insert(0, uniform.clone());
    }
    samplers
}

pub fn gives_narrow_texels(context: &Context, read: Value) -> bool {
    let is_narrow_channel =
        |&user: &Value| matches!(context.shader[user].op, Op::Extract(_)) && context.shader[user].ty.relaxed;
    context.analyses.graph.users(read).iter().any(is_narrow_channel)
}

/// The parameter through which `read` samples `uniform`. The IR has no variable for it, so its place is found in the text.
fn sampler_parameter(context: &Context, uniform: &Variable, read: Value) -> Option<Variable> {
    context.shader.site_of(read).caller?;
    let argument = *Call::find(context, read, &["texture", "texelFetch"])?.arguments.first()?;
    let (file, name) = (&context.sources[argument.file], context.sources.text(argument));
    let declarator = file.resolve(name, file.token_at(argument.start))?;
    let Role::Parameter(_) = file.declaration(declarator.ty)?.role else { return None };
    let declaration = Some(Span::new(argument.file, file.tokens[declarator.name].range()));
    Some(Variable { name: name.to_owned(), declaration, ..uniform.clone() })
}
