//! HLSL and Slang.
//!
//! We preprocess a file and outline it ourselves, to find its entry points. Each then goes to the first [`Compiler`]
//! that takes it: the linked glslang, whose HLSL is deprecated and has gaps, or else `dxc` or `slangc`.
// Much of the outline serves only the linked compiler.
#![cfg_attr(not(feature = "glsl"), allow(dead_code))]

mod entries;
mod fields;
mod interface;
#[cfg(feature = "glsl")]
mod linked;
mod outline;
mod outside;
mod preprocess;
mod token;
mod tool_log;
mod type_names;

use std::path::Path;
use std::sync::Arc;

use super::{Cause, CompileError, Context, Includes, Refusal, Settings, Stages, Unit};
use crate::ir::Shader;
use crate::source::{Language, SourceFile, Sources, Span, Stage};
use crate::syntax::tokens::Syntax;
use entries::{Entry, Hints};
use outline::Outline;
use preprocess::{Expanded, Preprocessor};
#[cfg(feature = "wgsl")]
pub use token::Token;
#[cfg(not(feature = "wgsl"))]
use token::Token;
use token::Tokens;

pub use entries::may_have_any as may_have_hlsl_entry;
pub use outside::{Tool, ToolFailure, ToolJob, ToolOutput};

/// Why one attempt to read a file failed.
enum Problem {
    /// No other compiler would do better.
    Refused(Refusal),
    /// The file may be right, in a project that we know too little of or for another compiler.
    Unread { span: Option<Span>, what: String, remedy: Option<String>, cause: Cause },
}

type Result<T, E = Problem> = std::result::Result<T, E>;

impl Problem {
    /// The file is wrong for every compiler.
    fn error(span: Option<Span>, message: impl ToString) -> Self {
        Self::Refused(Refusal::at(span, message))
    }

    fn caused_by(mut self, kind: Cause) -> Self {
        if let Self::Refused(Refusal::Failed(CompileError { cause, .. })) | Self::Unread { cause, .. } = &mut self {
            *cause = kind;
        }
        self
    }

    fn doubt(&self) -> Option<CompileError> {
        let Self::Unread { span, cause: cause @ Cause::UnknownName(name), .. } = self else { return None };
        Some(CompileError {
            message: format!("`{name}` is not declared"),
            span: *span,
            help: None,
            cause: cause.clone(),
        })
    }

    fn unreadable(span: Option<Span>, what: impl ToString) -> Self {
        Self::Unread { span, what: what.to_string(), remedy: None, cause: Cause::Other }
    }

    fn lacks_context(span: Option<Span>, what: impl ToString, remedy: impl ToString) -> Self {
        Self::Unread { span, what: what.to_string(), remedy: Some(remedy.to_string()), cause: Cause::Other }
    }

    /// An engine knows better than we do what would help.
    fn with_advice_of(self, unit: &Unit) -> Self {
        match self {
            Self::Unread { span, what, cause, .. } if unit.remedy.is_some() => {
                Self::Unread { span, what, remedy: unit.remedy.clone(), cause }
            }
            problem => problem,
        }
    }

    fn into_refusal(self, sources: &Sources) -> Refusal {
        let (span, what, remedy) = match self {
            Self::Refused(refusal) => return refusal,
            Self::Unread { span, what, remedy, .. } => (span, what, remedy),
        };
        let place = span.and_then(|span| sources.place(span));
        let place = place.map(|place| format!(" ({}:{})", place.file.path, place.line())).unwrap_or_default();
        Refusal::Skipped(format!("{what}{place}{}", remedy.map(|remedy| format!("; {remedy}")).unwrap_or_default()))
    }
}

/// What every compiler is given.
struct Request<'a> {
    unit: &'a Unit,
    file: &'a SourceFile,
    preludes: Vec<Arc<SourceFile>>,
    settings: &'a Settings,
    includes: &'a dyn Includes,
    is_slang: bool,
}

/// A file after preprocessing.
struct Program {
    outline: Outline,
    pragmas: Vec<Vec<Token>>,
    entries: Vec<Entry>,
}

trait Compiler {
    /// `None` if this compiler is not at hand.
    fn compile(&self, request: &Request, program: &Program, context: &mut Context) -> Option<Result<Vec<Shader>>>;
}

/// Reads `file`, which is the unit's text and the first of the context's sources.
pub(super) fn read(
    unit: &Unit,
    file: &SourceFile,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    let mut preludes = unit.environment.preludes.clone();
    let is_for_hlsl = |path: &&std::path::PathBuf| Language::from_path(path).is_none_or(|it| it == Language::Hlsl);
    if let Some(path) = settings.prelude.as_ref().filter(is_for_hlsl) {
        preludes.push(includes.read(path, Syntax::Glsl)?);
    }
    let is_slang = is_slang(Path::new(&file.path));
    let request = Request { unit, file, preludes, settings, includes, is_slang };
    compile(&request, context).map_err(|problem| {
        context.doubt = problem.doubt();
        problem.with_advice_of(unit).into_refusal(&context.sources)
    })
}

/// The code of a unit in another language that takes C's preprocessor. `file` is the first of the sources.
#[cfg(feature = "wgsl")]
pub(super) fn preprocess(
    unit: &Unit,
    file: &SourceFile,
    settings: &Settings,
    includes: &dyn Includes,
    sources: &mut Sources,
) -> Result<Vec<Token>, Refusal> {
    let is_own_language = |path: &&std::path::PathBuf| Language::from_path(path) == Some(unit.language);
    let users = settings.prelude.as_ref().filter(is_own_language).map(|path| includes.read(path, file.syntax));
    let preludes: Vec<_> = unit.environment.preludes.iter().cloned().chain(users.transpose()?).collect();
    let mut preprocessor = Preprocessor::new(sources, includes, &unit.environment);
    settings.defines.iter().for_each(|(name, value)| preprocessor.define(name, value));
    let expanded =
        preludes.into_iter().try_for_each(|it| preprocessor.read_prelude(it)).and_then(|()| preprocessor.finish(file));
    expanded.map(|it| it.tokens).map_err(|problem| match problem {
        Problem::Refused(refusal) => refusal,
        Problem::Unread { span, what, remedy, cause } => {
            Refusal::Failed(CompileError { message: what, span, help: remedy, cause })
        }
    })
}

pub fn is_slang(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("slang"))
}

fn compile(request: &Request, context: &mut Context) -> Result<Vec<Shader>> {
    let program = prepare(request, &mut context.sources)?;
    let guessed = program.entries.iter().filter(|entry| entry.is_guessed);
    context.inferred.extend(guessed.map(|entry| format!("`{}` as the {} entry point", entry.name, entry.stage)));
    let compilers: &[&dyn Compiler] = match request.is_slang {
        true => &[&Tool::Slangc],
        // An engine's headers are found through its own folders and rules, which other compilers do not know.
        #[cfg(feature = "glsl")]
        false if request.unit.environment.engine.is_some() => &[&linked::Glslang],
        #[cfg(feature = "glsl")]
        false => &[&linked::Glslang, &Tool::Dxc, &Tool::Slangc],
        #[cfg(not(feature = "glsl"))]
        false => &[&Tool::Dxc, &Tool::Slangc],
    };
    let mut last_problem = None;
    for compiler in compilers {
        match compiler.compile(request, &program, context) {
            Some(Err(problem @ Problem::Unread { .. })) => last_problem = Some(problem),
            Some(Err(problem)) => return Err(problem),
            Some(Ok(mut shaders)) => {
                shaders.iter_mut().for_each(|shader| type_names::mark(shader, &program.outline));
                return Ok(shaders);
            }
            None => {}
        }
    }
    Err(last_problem.unwrap_or_else(|| match request.is_slang {
        true => Problem::lacks_context(None, "Slang needs `slangc`", outside::HOW_TO_GET_SLANGC),
        false => Problem::lacks_context(None, "this build has no HLSL compiler", outside::HOW_TO_GET_DXC),
    }))
}

fn prepare(request: &Request, sources: &mut Sources) -> Result<Program> {
    let Request { file, settings, .. } = request;
    if file.has_directive("version") {
        return Err(Problem::unreadable(None, "it has a `#version` line, so it is an engine's GLSL and not Slang"));
    }
    let mut preprocessor = Preprocessor::new(sources, request.includes, &request.unit.environment);
    if request.is_slang {
        preprocessor.define("__SLANG__", "1");
        preprocessor.define("__SLANG_COMPILER__", "1");
    }
    settings.defines.iter().for_each(|(name, value)| preprocessor.define(name, value));
    request.preludes.iter().try_for_each(|prelude| preprocessor.read_prelude(Arc::clone(prelude)))?;
    let read = preprocessor.finish(file).and_then(|Expanded { tokens, pragmas }| Ok((Tokens::new(tokens)?, pragmas)));
    // What a header lacks is its includer's to give.
    let is_header =
        || settings.entry.is_none() && request.unit.environment.engine.is_none() && !entries::may_have_any(file);
    let (tokens, pragmas) = read.map_err(|problem| if is_header() { header() } else { problem })?;
    let outline = Outline::new(tokens);
    let entries = choose_entries(request, &outline, &pragmas)?;
    Ok(Program { outline, pragmas, entries })
}

fn header() -> Problem {
    let reason = "it has no HLSL entry point, so it is taken for a header";
    Problem::Refused(Refusal::Header(reason.to_owned()))
}

fn choose_entries(request: &Request, outline: &Outline, pragmas: &[Vec<Token>]) -> Result<Vec<Entry>> {
    let stated_stage = match request.unit.stages {
        Stages::Stated(stage) => Some(stage),
        _ => request.settings.stage,
    };
    let hints = Hints {
        entry: request.settings.entry.as_deref(),
        stage: stated_stage,
        stage_of_file: stage_of_file(&request.file.path),
    };
    let found = entries::find(outline, pragmas, &hints);
    if let (Some(name), []) = (hints.entry, &found[..]) {
        let what = format!("it has no function `{name}` whose stage is known");
        return Err(Problem::lacks_context(None, what, "check `--entry` and `--stage`"));
    }
    if found.is_empty() && request.unit.environment.engine.is_none() {
        return Err(header());
    }
    let is_wanted = |entry: &&Entry| stated_stage.is_none_or(|stage| stage == entry.stage);
    let wanted: Vec<Entry> = found.iter().filter(is_wanted).cloned().collect();
    match (stated_stage, wanted.len()) {
        (Some(stage), 0) => Err(Problem::unreadable(None, format!("it has no {stage} entry point"))),
        (_, ..=super::MAX_ENTRY_POINTS) => Ok(wanted),
        _ => {
            let limit = super::MAX_ENTRY_POINTS;
            Err(Problem::error(None, format!("the file has over {limit} entry points; choose one with `--entry`")))
        }
    }
}

/// As in `sky.frag`, `sky.ps.hlsl`, `sky_ps.hlsl` and `SkyPS.hlsl`.
fn stage_of_file(path: &str) -> Option<Stage> {
    let name = Path::new(path).file_name()?.to_str()?;
    entries::from_name(&name.trim_end_matches(".hlsl").trim_end_matches(".slang").replace(['.', '-'], "_"))
}
