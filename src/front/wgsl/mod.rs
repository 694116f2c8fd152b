//! WGSL, through naga, and through naga_oil where it has directives.

mod compose;
mod declarations;
mod expanded;
mod library;
mod older;
mod places;
mod plain;
mod wesl;

use std::sync::Arc;

use naga::back::{pipeline_constants, spv};
use naga::valid::{Capabilities, ValidationError, ValidationFlags, Validator};
use naga::{Arena, Block, Expression, Statement};

pub use library::imports as imported_modules;

use super::{Cause, CompileError, Context, Includes, Refusal, Settings, Unit, limits, lower_module};
use crate::ir::Shader;
use crate::source::{FileId, SourceFile, Span};
use places::Places;

/// One line, put before all text. Older releases of wgpu had these extensions on without asking.
const ENABLES: &str = "enable wgpu_binding_array, wgpu_ray_query;\n";

fn skip_header() -> Refusal {
    Refusal::Header("it has no entry point, so it is taken for a header".to_owned())
}

fn check_shape(id: FileId, file: &SourceFile) -> Result<(), Refusal> {
    limits::check_shape(&file.text, &file.tokens)
        .map_err(|(token, message)| Refusal::at(Some(Span::new(id, token.range())), message))
}

/// Reads the unit whose text is the first of the context's sources.
pub(super) fn read(
    unit: &Unit,
    file: &Arc<SourceFile>,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    check_shape(FileId(0), file)?;
    let is_header = !file.has_entry_point();
    let has_directives = (0..file.tokens.len()).any(|at| file.word(at) == "#");
    let is_supplied = !unit.environment.preludes.is_empty();
    let has_macros = || {
        unit.environment.preludes.iter().any(|prelude| prelude.macros().next().is_some())
            || settings.defines.iter().any(|(name, _)| file.mentions(&[name]))
    };
    let parsed = match has_directives {
        _ if is_header && (has_directives || wesl::is_wesl(file)) => return Err(skip_header()),
        _ if wesl::is_wesl(file) => wesl::parse(file, settings, includes, context),
        true if expanded::is_needed(file) || (is_supplied && expanded::is_possible(file)) => {
            expanded::parse(unit, file, settings, includes, context)
        }
        true => compose::parse(settings, includes, context).or_else(|refusal| {
            let is_placed = matches!(&refusal, Refusal::Failed(error) if error.span.is_some());
            let is_own_preprocessor = is_placed && unit.environment.engine.is_none() && expanded::is_possible(file);
            if is_own_preprocessor { expanded::parse(unit, file, settings, includes, context) } else { Err(refusal) }
        }),
        false if is_supplied && has_macros() => expanded::parse(unit, file, settings, includes, context),
        false => plain::parse(unit, settings, includes, context).or_else(|refusal| match has_macros() {
            true => expanded::parse(unit, file, settings, includes, context),
            false => Err(refusal),
        }),
    };
    // A header may well lean on its includer's declarations, but it must still be WGSL.
    let (module, origins) = parsed.map_err(|refusal| match &refusal {
        Refusal::Failed(CompileError { cause: Cause::UnknownName(_), .. }) if is_header => skip_header(),
        _ => refusal,
    })?;
    let sources = &context.sources;
    let info = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module).map_err(|error| {
        let span = error.spans().filter_map(|(span, _)| origins.place(*span, sources)).last();
        let span = span.or_else(|| match error.as_inner() {
            ValidationError::EntryPoint { name, .. } => sources.find_name(std::slice::from_ref(name)),
            _ => None,
        });
        Refusal::at(span, compose::undecorate(&with_causes(error.as_inner())))
    })?;
    if module.entry_points.is_empty() {
        return Err(match is_header {
            true => skip_header(),
            false => Refusal::Skipped("its entry points are all behind macros; choose one with `-D NAME`".to_owned()),
        });
    }
    let constants = override_values(&module, settings, &mut context.inferred);
    let (module, info) = pipeline_constants::process_overrides(&module, &info, None, &constants)
        .map_err(|error| Refusal::failed(with_causes(&error)))?;
    let mut module = module.into_owned();
    replace_external_textures(&mut module);
    let mut places = Places::new(sources, &origins);
    let mut number = |span: naga::Span| places.number(origins.place(span, sources));
    let functions = module.functions.iter_mut().map(|(_, function)| function);
    for function in functions.chain(module.entry_points.iter_mut().map(|entry| &mut entry.function)) {
        mark_every_place(&mut function.body, &function.expressions, &mut number);
        function.name = function.name.as_deref().map(compose::undecorate);
    }
    for (_, global) in module.global_variables.iter_mut() {
        global.name = global.name.as_deref().map(compose::undecorate);
    }
    let words = write_spirv(&module, &info, places.count()).map_err(|error| Refusal::failed(with_causes(&error)))?;
    let mut shaders = lower_module(&words, &places, settings)?;
    shaders.iter_mut().for_each(|shader| declarations::qualify(shader, &context.sources));
    Ok(shaders)
}

fn with_causes(error: &(dyn std::error::Error + 'static)) -> String {
    let chain = std::iter::successors(Some(error), |error| error.source());
    chain.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}

fn override_values(
    module: &naga::Module,
    settings: &Settings,
    inferred: &mut Vec<String>,
) -> naga::back::PipelineConstants {
    let mut values = naga::back::PipelineConstants::default();
    for (_, constant) in module.overrides.iter() {
        let name = constant.name.clone().unwrap_or_default();
        let chosen =
            settings.specializations.iter().rfind(|choice| choice.applies_to(constant.id.map(u32::from), &name));
        if chosen.is_none() && constant.init.is_some() {
            continue;
        }
        if chosen.is_none() {
            inferred
                .push(format!("1 for the override `{name}`, which has no default (set it with `--spec {name}=VALUE`)"));
        }
        values.insert(constant.id.map_or(name, |id| id.to_string()), chosen.map_or(1.0, |choice| choice.value));
    }
    values
}

/// naga cannot write an external texture as SPIR-V. A phone samples one as it does a 2D texture.
fn replace_external_textures(module: &mut naga::Module) {
    use naga::{ImageClass, TypeInner};
    let external =
        module.types.iter().find(|(_, ty)| matches!(ty.inner, TypeInner::Image { class: ImageClass::External, .. }));
    if let Some((handle, _)) = external {
        let class = ImageClass::Sampled { kind: naga::ScalarKind::Float, multi: false };
        let inner = TypeInner::Image { dim: naga::ImageDimension::D2, arrayed: false, class };
        module.types.replace(handle, naga::Type { name: Some("texture_external".to_owned()), inner });
    }
}

/// naga writes one `OpLine` for a run of expressions and none for `discard` or `return`. This gives each its own.
fn mark_every_place(
    block: &mut Block,
    expressions: &Arena<Expression>,
    number: &mut dyn FnMut(naga::Span) -> naga::Span,
) {
    for (mut statement, span) in std::mem::take(block).span_into_iter() {
        match &mut statement {
            Statement::Emit(range) => {
                for handle in range.clone() {
                    block.push(
                        Statement::Emit(naga::Range::new_from_bounds(handle, handle)),
                        number(expressions.get_span(handle)),
                    );
                }
                continue;
            }
            Statement::Kill | Statement::Return { .. } => {
                block.push(Statement::Emit(naga::Range::from_index_range(0..0, expressions)), number(span))
            }
            Statement::Block(inner) => mark_every_place(inner, expressions, number),
            Statement::If { accept: first, reject: second, .. }
            | Statement::Loop { body: first, continuing: second, .. } => {
                mark_every_place(first, expressions, number);
                mark_every_place(second, expressions, number);
            }
            Statement::Switch { cases, .. } => {
                cases.iter_mut().for_each(|case| mark_every_place(&mut case.body, expressions, number))
            }
            _ => {}
        }
        block.push(statement, number(span));
    }
}

/// Writes the shader as its author wrote it, without the safety checks that a WebGPU runtime may add.
fn write_spirv(module: &naga::Module, info: &naga::valid::ModuleInfo, places: usize) -> Result<Vec<u32>, spv::Error> {
    // On a source with no line ends, each `OpLine` column is the number of a place.
    let source_code = &" ".repeat(places + 1);
    let options = spv::Options {
        lang_version: (1, 5),
        flags: spv::WriterFlags::DEBUG | spv::WriterFlags::LABEL_VARYINGS,
        zero_initialize_workgroup_memory: spv::ZeroInitializeWorkgroupMemoryMode::None,
        force_loop_bounding: false,
        ray_query_initialization_tracking: false,
        trace_ray_argument_validation: false,
        mesh_shader_primitive_indices_clamp: false,
        emit_int_div_checks: false,
        debug_info: Some(spv::DebugInfo { source_code, file_name: "", language: spv::SourceLanguage::WGSL }),
        ..spv::Options::default()
    };
    spv::write_vec(module, info, &options, None)
}
