//! Front ends. Each turns one language into SPIR-V with a way back to the source; `spirv` lowers that to the IR.

mod binary;
pub mod files;
#[cfg(feature = "glsl")]
mod glsl;
pub mod includes;
mod limits;
pub mod project;
mod spirv;
#[cfg(feature = "wgsl")]
mod wgsl;

use std::path::Path;

use crate::ir::{Shader, Storage};
use crate::options::Options;
use crate::source::{Sources, Span};
use crate::stage::Stage;
use crate::timing::{self, Phase};

#[cfg(all(feature = "cli", feature = "glsl"))]
pub use glsl::worker;

const MAX_ENTRY_POINTS: usize = 256;
/// Over all the entry points of one file.
const MAX_INSTRUCTIONS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Glsl,
    Wgsl,
    Spirv,
    SpirvAssembly,
    Hlsl,
}

impl Language {
    /// The language that a file's name implies, or `None` if it does not look like a shader.
    pub fn from_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "spv" | "spirv" => Some(Self::Spirv),
            "spvasm" => Some(Self::SpirvAssembly),
            "wgsl" => Some(Self::Wgsl),
            "hlsl" | "hlsli" | "slang" => Some(Self::Hlsl),
            "glsl" | "essl" | "glsles" => Some(Self::Glsl),
            other => other.parse::<Stage>().ok().map(|_| Self::Glsl),
        }
    }

    /// A file that was named outright is GLSL unless its name or first word says otherwise.
    pub fn detect(path: &Path, bytes: &[u8]) -> Self {
        if binary::has_magic(bytes) { Self::Spirv } else { Self::from_path(path).unwrap_or(Self::Glsl) }
    }
}

#[derive(Debug)]
pub struct CompileError {
    pub message: String,
    pub span: Option<Span>,
    pub help: Option<String>,
}

/// Why a file has no shaders.
#[derive(Debug)]
pub enum Refusal {
    Skipped(String),
    Failed(CompileError),
}

impl Refusal {
    pub fn failed(message: impl ToString) -> Self {
        Self::at(None, message)
    }

    fn at(span: Option<Span>, message: impl ToString) -> Self {
        Self::Failed(CompileError { message: message.to_string(), span, help: None })
    }

    #[cfg(not(all(feature = "glsl", feature = "wgsl", feature = "spirv-tools")))]
    fn not_built(feature: &str) -> Self {
        Self::failed(format!("this build of shadelint cannot read the file; it needs the `{feature}` feature"))
    }
}

/// What reading a file leaves behind, whether or not it succeeds.
#[derive(Debug, Default)]
pub struct Context {
    pub sources: Sources,
    /// What was assumed because the file did not say.
    pub inferred: Vec<String>,
}

/// Names a global variable, or a member of the struct or block `owner`.
pub struct Declaration<'a> {
    pub entry: &'a str,
    pub owner: &'a str,
    pub name: &'a str,
    pub storage: Storage,
}

/// Leads from SPIR-V back to the source.
trait Locator {
    /// The token that an `OpLine` means.
    fn place(&self, line: u32, column: u32) -> Option<Span>;

    fn declaration(&self, declaration: &Declaration) -> Option<Span>;
}

/// Reads a file and lowers each of its entry points, unoptimised.
pub fn read(
    language: Language,
    path: &Path,
    bytes: &[u8],
    options: &Options,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    match language {
        Language::Spirv => binary::read(bytes, options),
        Language::SpirvAssembly => binary::read_assembly(path, bytes, options, context),
        Language::Hlsl => Err(skip_hlsl()),
        #[cfg(feature = "glsl")]
        Language::Glsl => glsl::read(path, bytes, options, context),
        #[cfg(not(feature = "glsl"))]
        Language::Glsl => Err(Refusal::not_built("glsl")),
        #[cfg(feature = "wgsl")]
        Language::Wgsl => wgsl::read(path, bytes, options, context),
        #[cfg(not(feature = "wgsl"))]
        Language::Wgsl => Err(Refusal::not_built("wgsl")),
    }
}

fn skip_hlsl() -> Refusal {
    Refusal::Skipped("HLSL and Slang are not read; compile the file to SPIR-V and check that".to_owned())
}

fn lower_module(words: &[u32], locator: &dyn Locator, options: &Options) -> Result<Vec<Shader>, Refusal> {
    let module = spirv::Module::parse(words).map_err(Refusal::failed)?;
    if module.entry_points.is_empty() {
        return Err(Refusal::failed("the module has no entry point"));
    }
    let is_wanted = |entry: &&spirv::EntryPoint| {
        options.entry.as_ref().is_none_or(|name| *name == entry.name)
            && options.stage.is_none_or(|stage| stage == entry.stage)
    };
    let (mut shaders, mut instructions) = (Vec::new(), 0);
    for entry in module.entry_points.iter().filter(is_wanted) {
        if shaders.len() == MAX_ENTRY_POINTS || instructions > MAX_INSTRUCTIONS {
            return Err(Refusal::failed(format!(
                "the file has over {MAX_ENTRY_POINTS} entry points, or over {MAX_INSTRUCTIONS} instructions in them; \
                 choose one with `--entry`"
            )));
        }
        let lower = || spirv::lower(&module, entry, locator, &options.specializations);
        let shader = timing::measure(Phase::Lowering, lower).map_err(Refusal::failed)?;
        instructions += shader.code.len();
        shaders.push(shader);
    }
    if shaders.is_empty() {
        let known: Vec<String> =
            module.entry_points.iter().map(|entry| format!("`{}` ({})", entry.name, entry.stage)).collect();
        return Err(Refusal::failed(format!(
            "no entry point matches `--entry` and `--stage`; the file has {}",
            known.join(", ")
        )));
    }
    Ok(shaders)
}
