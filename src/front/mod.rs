//! Front ends. Each turns one language into SPIR-V with a way back to the source; `spirv` lowers that to the IR.

mod binary;
mod compiled;
mod debug_sources;
pub mod declare;
#[cfg(feature = "glsl")]
mod glsl;
mod hlsl;
mod limits;
mod settings;
mod spirv;
mod unit;
#[cfg(feature = "wgsl")]
mod wgsl;
mod written;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::ir::{Shader, Storage};
use crate::source::{Language, SourceFile, Sources, Span};
use crate::support::timing::{self, Phase};
use crate::syntax::tokens::Syntax;

pub use compiled::{Compiled, Failure};
#[cfg(all(feature = "cli", feature = "glsl"))]
pub use glsl::worker;
pub use hlsl::{Tool, ToolFailure, ToolJob, ToolOutput, may_have_hlsl_entry};
pub use settings::{Api, GlslVersion, Settings, Specialization};
pub use unit::{
    Code, EngineFinding, EnginePrecisions, Environment, FixedParameter, Knowledge, Reading, Stages, Substitutes,
    Supplied, Unit,
};
#[cfg(feature = "wgsl")]
pub use wgsl::imported_modules;

const MAX_ENTRY_POINTS: usize = 256;
/// Over all the entry points of one file.
const MAX_INSTRUCTIONS: usize = 1_000_000;

/// All that a front end knows of the files around a shader.
pub trait Includes {
    /// The file that `#include "name"` means in `includer`.
    fn find(&self, name: &str, includer: &Path) -> Option<Include>;

    /// The file that a WGSL `#import` of `name` means.
    fn find_module(&self, name: &str) -> Option<PathBuf>;

    fn read(&self, path: &Path, syntax: Syntax) -> Result<Arc<SourceFile>, Refusal>;

    /// Runs an outside compiler with the shader's include folders. `None` if it is not installed.
    fn run_tool(&self, job: &ToolJob) -> Option<ToolOutput>;
}

pub struct Include {
    /// As reports name it.
    pub path: PathBuf,
    /// The same for every way that leads to the file.
    pub identity: PathBuf,
}

#[derive(Clone, Debug)]
pub struct CompileError {
    pub message: String,
    pub span: Option<Span>,
    pub help: Option<String>,
    pub cause: Cause,
}

/// What kind of fault an error is, which tells whether context could mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    UnknownName(String),
    UnknownMember(String),
    /// GLSL ES takes no unknown name in `#if`.
    UndefinedInCondition(String),
    MissingInclude(String),
    Redefinition(String),
    ErrorDirective,
    NoEntryPoint,
    Syntax,
    /// Values of these types do not go together in any version.
    Types,
    Other,
}

/// Why a file or a unit gives no shaders.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// It holds no shader of its own.
    Header(String),
    /// It holds a shader that we cannot read.
    Skipped(String),
    Failed(CompileError),
}

impl Refusal {
    pub fn failed(message: impl ToString) -> Self {
        Self::at(None, message)
    }

    fn at(span: Option<Span>, message: impl ToString) -> Self {
        Self::Failed(CompileError { message: message.to_string(), span, help: None, cause: Cause::Other })
    }

    #[cfg(not(all(feature = "glsl", feature = "wgsl")))]
    fn not_built(feature: &str) -> Self {
        Self::failed(format!("this build of shadelint cannot read the file; it needs the `{feature}` feature"))
    }
}

/// What reading a unit leaves behind, whether or not it succeeds.
#[derive(Debug, Default)]
struct Context {
    pub sources: Sources,
    /// What was assumed because the file did not say.
    pub inferred: Vec<String>,
    /// The errors after the first that do not follow from it.
    pub further_errors: Vec<CompileError>,
    /// The text that failed, after preprocessing.
    pub expanded: String,
    /// The error behind a skip, where it may be the author's after all.
    pub doubt: Option<CompileError>,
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

    /// The same where a module speaks of several files.
    fn position(&self, position: spirv::Position) -> Option<Span> {
        self.place(position.line, position.column)
    }

    fn declaration(&self, declaration: &Declaration) -> Option<Span>;
}

/// Lowers each entry point of a unit, unoptimised.
fn read(
    unit: &Unit,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    let text = match &unit.code {
        Code::Binary(bytes) => return binary::read(bytes, settings, includes, context),
        Code::Text(text) => text,
    };
    context.sources.add(Arc::clone(text));
    match unit.language {
        Language::Spirv | Language::SpirvAssembly => binary::read_assembly(settings, includes, context),
        Language::Hlsl => hlsl::read(unit, text, settings, includes, context),
        #[cfg(feature = "glsl")]
        Language::Glsl => glsl::read(unit, settings, includes, context),
        #[cfg(not(feature = "glsl"))]
        Language::Glsl => Err(Refusal::not_built("glsl")),
        #[cfg(feature = "wgsl")]
        Language::Wgsl => wgsl::read(unit, text, settings, includes, context),
        #[cfg(not(feature = "wgsl"))]
        Language::Wgsl => Err(Refusal::not_built("wgsl")),
    }
}

#[cfg(any(feature = "glsl", feature = "wgsl"))]
fn lower_module(words: &[u32], locator: &dyn Locator, settings: &Settings) -> Result<Vec<Shader>, Refusal> {
    lower_parsed(&spirv::Module::parse(words).map_err(Refusal::failed)?, locator, settings)
}

fn lower_parsed(module: &spirv::Module, locator: &dyn Locator, settings: &Settings) -> Result<Vec<Shader>, Refusal> {
    if module.entry_points.is_empty() {
        return Err(Refusal::failed("the module has no entry point"));
    }
    let is_wanted = |entry: &&spirv::EntryPoint| {
        settings.entry.as_ref().is_none_or(|name| *name == entry.name)
            && settings.stage.is_none_or(|stage| stage == entry.stage)
    };
    let definitions = written::Definitions::new(module);
    let (mut shaders, mut instructions) = (Vec::new(), 0);
    for entry in module.entry_points.iter().filter(is_wanted) {
        if shaders.len() == MAX_ENTRY_POINTS || instructions > MAX_INSTRUCTIONS {
            return Err(Refusal::failed(format!(
                "the file has over {MAX_ENTRY_POINTS} entry points, or over {MAX_INSTRUCTIONS} instructions in them; \
                 choose one with `--entry`"
            )));
        }
        let lower = || spirv::lower(module, entry, locator, &settings.specializations);
        let mut shader = timing::measure(Phase::Lowering, lower).map_err(Refusal::failed)?;
        shader.written = written::scan(&definitions, entry, locator).into();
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
