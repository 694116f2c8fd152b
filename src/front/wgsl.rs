//! WGSL, through naga.

use std::path::Path;

use naga::back::{pipeline_constants, spv};
use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{Arena, Block, Expression, Statement};

use super::{CompileError, Context, Declaration, Locator, Refusal, lower_module};
use crate::ir::{Shader, Storage};
use crate::options::Options;
use crate::source::tokens::Syntax;
use crate::source::{FileId, SourceFile, Span, decode::decode};

pub fn read(path: &Path, bytes: &[u8], options: &Options, context: &mut Context) -> Result<Vec<Shader>, Refusal> {
    let id = context.sources.add(SourceFile::new(path.display().to_string(), decode(bytes), Syntax::Wgsl));
    let file = &context.sources[id];
    let place = |span: naga::Span| span.to_range().map(|range| Span::new(id, range));
    let module = naga::front::wgsl::parse_str(&file.text).map_err(|error| {
        let span = error.labels().next().and_then(|(span, _)| place(span));
        Refusal::Failed(CompileError {
            message: error.message().to_owned(),
            span,
            help: error.notes().next().map(str::to_owned),
        })
    })?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module).map_err(|error| {
        Refusal::at(error.spans().last().and_then(|(span, _)| place(*span)), with_causes(error.as_inner()))
    })?;
    if module.entry_points.is_empty() {
        return Err(Refusal::Skipped("it has no entry point, so it is taken for a header".to_owned()));
    }
    let constants = override_values(&module, options, &mut context.inferred);
    let (module, info) = pipeline_constants::process_overrides(&module, &info, None, &constants)
        .map_err(|error| Refusal::failed(with_causes(&error)))?;
    let mut module = module.into_owned();
    replace_external_textures(&mut module);
    let functions = module.functions.iter_mut().map(|(_, function)| function);
    for function in functions.chain(module.entry_points.iter_mut().map(|entry| &mut entry.function)) {
        mark_every_place(&mut function.body, &function.expressions);
    }
    let words = write_spirv(&module, &info, file.text.len()).map_err(|error| Refusal::failed(with_causes(&error)))?;
    lower_module(&words, &Places { id, file }, options)
}

fn with_causes(error: &(dyn std::error::Error + 'static)) -> String {
    let chain = std::iter::successors(Some(error), |error| error.source());
    chain.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}

fn override_values(
    module: &naga::Module,
    options: &Options,
    inferred: &mut Vec<String>,
) -> naga::back::PipelineConstants {
    let mut values = naga::back::PipelineConstants::default();
    for (_, constant) in module.overrides.iter() {
        let name = constant.name.clone().unwrap_or_default();
        let chosen =
            options.specializations.iter().rfind(|choice| choice.applies_to(constant.id.map(u32::from), &name));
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
fn mark_every_place(block: &mut Block, expressions: &Arena<Expression>) {
    for (mut statement, span) in std::mem::take(block).span_into_iter() {
        match &mut statement {
            Statement::Emit(range) => {
                for handle in range.clone() {
                    block.push(
                        Statement::Emit(naga::Range::new_from_bounds(handle, handle)),
                        expressions.get_span(handle),
                    );
                }
                continue;
            }
            Statement::Kill | Statement::Return { .. } => {
                block.push(Statement::Emit(naga::Range::from_index_range(0..0, expressions)), span)
            }
            Statement::Block(inner) => mark_every_place(inner, expressions),
            Statement::If { accept: first, reject: second, .. }
            | Statement::Loop { body: first, continuing: second, .. } => {
                mark_every_place(first, expressions);
                mark_every_place(second, expressions);
            }
            Statement::Switch { cases, .. } => {
                cases.iter_mut().for_each(|case| mark_every_place(&mut case.body, expressions))
            }
            _ => {}
        }
        block.push(statement, span);
    }
}

/// Writes the shader as its author wrote it, without the safety checks that a WebGPU runtime may add.
fn write_spirv(
    module: &naga::Module,
    info: &naga::valid::ModuleInfo,
    source_length: usize,
) -> Result<Vec<u32>, spv::Error> {
    // On a source with no line ends, each `OpLine` column is a byte offset.
    let source_code = &" ".repeat(source_length);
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

struct Places<'a> {
    id: FileId,
    file: &'a SourceFile,
}

impl Places<'_> {
    /// The tokens between the brackets that follow `keyword name`.
    fn list_after(&self, keyword: &str, name: &str) -> Option<std::ops::Range<usize>> {
        let start = (0..self.file.tokens.len())
            .find(|&at| self.file.word(at) == keyword && self.file.word(at + 1) == name)?
            + 2;
        Some(start..self.file.closing(start)?)
    }

    fn declared_in(&self, mut tokens: std::ops::Range<usize>, name: &str) -> Option<usize> {
        tokens.find(|&at| self.file.word(at) == name && self.file.word(at + 1) == ":")
    }

    /// An input is a parameter of its entry point, or a member of one.
    fn input(&self, entry: &str, name: &str) -> Option<usize> {
        let mut parameters = self.list_after("fn", entry)?;
        let member = |at: usize| self.declared_in(self.list_after("struct", self.file.word(at + 1))?, name);
        self.declared_in(parameters.clone(), name)
            .or_else(|| parameters.find_map(|at| (self.file.word(at) == ":").then(|| member(at))?))
    }
}

impl Locator for Places<'_> {
    fn place(&self, _: u32, column: u32) -> Option<Span> {
        // Code that naga made up has the first column.
        let offset = (column as usize).checked_sub(1).filter(|&offset| offset > 0)?;
        self.file.tokens.get(self.file.token_at(offset)).map(|token| Span::new(self.id, token.range()))
    }

    fn declaration(&self, declaration: &Declaration) -> Option<Span> {
        let &Declaration { entry, owner, name, storage } = declaration;
        let is_global = |at: &usize| self.file.word(*at) == name && matches!(self.file.word(at - 1), "var" | ">");
        let token = match storage {
            Storage::Input => self.input(entry, name),
            _ if owner.is_empty() => (1..self.file.tokens.len()).find(is_global),
            _ => self.declared_in(self.list_after("struct", owner)?, name),
        };
        token.map(|at| Span::new(self.id, self.file.tokens[at].range()))
    }
}
