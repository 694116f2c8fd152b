//! GLSL and GLSL ES, through glslang.

#[allow(unsafe_code)]
mod binding;
mod builtins;
mod declarations;
mod dialect;
mod errors;
mod es_faults;
mod es_macros;
mod expansion;
mod flatten;
mod further_errors;
mod own_names;
mod tile;
#[cfg(feature = "cli")]
pub mod worker;

use super::{
    Api, CompileError, Context, Declaration, Includes, Locator, Refusal, Settings, Stages, Unit, limits, lower_module,
};
use crate::ir::Shader;
use crate::ir::written::EsFault;
use crate::source::Stage;
use crate::source::{FileId, Focus, Language, Sources, Span};
use crate::syntax::tokens::{Syntax, scan};
use binding::{Glslang, Job};
pub(super) use binding::{HlslJob, Trouble};
use declarations::Declarations;
use flatten::Flattener;
#[cfg(feature = "cli")]
use worker::with_glslang;

#[cfg(feature = "cli")]
pub(super) use worker::compile_hlsl;

#[cfg(not(feature = "cli"))]
pub(super) fn compile_hlsl(job: HlslJob) -> Result<Vec<u32>, Trouble> {
    binding::InProcess.compile_hlsl(job)
}

#[cfg(not(feature = "cli"))]
fn with_glslang<T>(
    _: dialect::Dialect,
    mut work: impl FnMut(&dyn Glslang) -> Result<T, Trouble>,
) -> Result<T, Trouble> {
    work(&binding::InProcess)
}

/// Reads the unit whose text is the first of the context's sources.
pub(super) fn read(
    unit: &Unit,
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    let mut files: Vec<FileId> = unit.environment.preludes.iter().map(|it| context.sources.add(it.clone())).collect();
    if let Some(prelude) = settings.prelude.as_ref().filter(|path| Language::from_path(path) != Some(Language::Wgsl)) {
        files.push(context.sources.add(includes.read(prelude, Syntax::Glsl)?));
    }
    files.push(FileId(0));
    match &unit.stages {
        Stages::Stated(stage) => read_stage(unit, &files, &[*stage], settings, includes, context),
        Stages::Guessed(stages) => {
            let shaders = read_stage(unit, &files, stages, settings, includes, context)?;
            context.inferred.insert(0, format!("the {} stage", shaders[0].entry.stage));
            Ok(shaders)
        }
        Stages::OfEntryPoints => Err(Refusal::failed("GLSL does not state its stage; give it with `--stage`")),
    }
}

/// Reads the file as the first stage and dialect that it compiles in.
fn read_stage(
    unit: &Unit,
    files: &[FileId],
    stages: &[Stage],
    settings: &Settings,
    includes: &dyn Includes,
    context: &mut Context,
) -> Result<Vec<Shader>, Refusal> {
    let mut furthest: Option<(Failure, Stage, dialect::Dialect)> = None;
    // Where an ES error would only skip the shader, reading it as desktop GLSL lets that error be reported.
    let may_be_desktop = settings.api != Some(Api::Gles) || unit.remedy.is_some();
    let leeway = dialect::Leeway { may_be_desktop, gets_context: !unit.environment.supplied.is_empty() };
    // What is supplied differs in length between dialects, so then the text that is left tells more.
    let reach = |failure: &Failure, dialect: dialect::Dialect| match leeway.gets_context && !failure.expanded.is_empty()
    {
        true => Failure::FINAL / 2 + failure.progress - declarations::words_before(&failure.expanded, None, dialect),
        false => failure.progress,
    };
    for &stage in stages {
        let mut es_attempts = es_faults::Attempts::default();
        let mut foreseen: Option<Failure> = None;
        for dialect in dialect::candidates(&context.sources, files, stage, settings, leeway)? {
            let attempt = match foreseen.take().filter(|_| dialect.adds_precision && !leeway.gets_context) {
                Some(failure) => Err(failure),
                None => with_glslang(dialect, |glslang| {
                    let flattener = Flattener::new(&mut context.sources, dialect, settings, includes);
                    compile(glslang, files, stage, Errors::First, flattener)
                })
                .map_err(errors::contained)?,
            };
            if let Err(failure) = &attempt {
                es_attempts.note(dialect, failure);
                foreseen = failure.behind_added_precision();
            }
            match attempt {
                Ok((words, places)) => {
                    let macros = es_macros::assumed(&context.sources, dialect, settings).into_iter();
                    let assumptions = dialect.assumptions().chain(macros.map(|name| format!("`-D {name}`")));
                    let new: Vec<String> = assumptions.filter(|new| !context.inferred.contains(new)).collect();
                    context.inferred.extend(new);
                    let is_shimmed = places.is_shimmed;
                    let extension_fault = places.extension_fault.clone();
                    let located = Located { places, sources: &context.sources };
                    let mut shaders = lower_module(&words, &located, settings)?;
                    let Places { declarations, lines, .. } = &located.places;
                    shaders.iter_mut().for_each(|shader| declarations.qualify(shader, lines, dialect.version.is_es));
                    shaders.iter_mut().for_each(|shader| shader.entry.is_opengl = !dialect.is_vulkan);
                    shaders.iter_mut().for_each(|shader| shader.entry.essl_version = dialect.essl_version());
                    shaders.iter_mut().filter(|_| is_shimmed).for_each(tile::restore);
                    shaders.iter_mut().for_each(own_names::unmark);
                    let is_in_es_project = unit.environment.is_for_es && !leeway.gets_context && !dialect.is_vulkan;
                    let accepted = es_faults::Accepted {
                        dialect,
                        sources: &context.sources,
                        files,
                        extension_fault,
                        is_in_es_project,
                        is_wrapped: unit.environment.is_wrapped,
                    };
                    if unit.environment.has_open_version {
                        es_attempts = es_faults::Attempts::default();
                    }
                    es_attempts.attach(&mut shaders, &accepted, settings);
                    return Ok(shaders);
                }
                Err(failure) if failure.progress == Failure::FINAL => return Err(failure.refusal),
                // The guess that gets furthest is likeliest to have met the real mistake.
                Err(failure)
                    if furthest.as_ref().is_none_or(|(known, _, of)| reach(&failure, dialect) > reach(known, *of)) =>
                {
                    furthest = Some((failure, stage, dialect))
                }
                Err(_) => {}
            }
        }
    }
    let (failure, stage, dialect) = furthest.expect("there is always a dialect to try");
    context.expanded = failure.expanded;
    if !unit.environment.supplied.is_empty() {
        return Err(failure.refusal);
    }
    let again = with_glslang(dialect, |glslang| {
        let flattener = Flattener::new(&mut context.sources, dialect, settings, includes);
        compile(glslang, files, stage, Errors::All, flattener)
    });
    if let (Refusal::Failed(first), Ok(Err(all))) = (&failure.refusal, again) {
        context.further_errors = further_errors::independent(first, all.later, &context.sources);
    }
    Err(failure.refusal)
}

/// Going on after an error is slower, so it is left for the dialect whose errors are shown.
#[derive(Clone, Copy, PartialEq)]
enum Errors {
    First,
    All,
}

struct Failure {
    refusal: Refusal,
    /// What else glslang's log holds.
    later: Vec<CompileError>,
    /// The text after preprocessing, or none if that failed.
    expanded: String,
    /// How many tokens were accepted.
    progress: usize,
    /// The same with a default precision added, or `None` if that may mend the error.
    progress_with_precision: Option<usize>,
}

impl Failure {
    /// Past a limit, no other dialect is tried.
    const FINAL: usize = usize::MAX;

    fn past_limit(refusal: Refusal) -> Self {
        Self {
            refusal,
            later: Vec::new(),
            expanded: String::new(),
            progress: Self::FINAL,
            progress_with_precision: None,
        }
    }

    /// How the same dialect fails with a default precision added, where that is known without compiling.
    fn behind_added_precision(&self) -> Option<Self> {
        let progress = self.progress_with_precision?;
        let (refusal, expanded) = (self.refusal.clone(), self.expanded.clone());
        Some(Self { refusal, later: Vec::new(), expanded, progress, progress_with_precision: None })
    }
}

/// The token behind each line that glslang saw, and the line of each declaration.
struct Places {
    lines: Vec<Option<Span>>,
    declarations: Declarations,
    is_shimmed: bool,
    extension_fault: Option<EsFault>,
}

/// The outer error is glslang's own failure, and the inner one the shader's.
fn compile(
    glslang: &dyn Glslang,
    files: &[FileId],
    stage: Stage,
    errors: Errors,
    mut flattener: Flattener,
) -> Result<Result<(Vec<u32>, Places), Failure>, Trouble> {
    let dialect = flattener.dialect;
    let rejected =
        |trouble: Trouble, expanded: &str, flattener: &mut Flattener| match (trouble, flattener.refusal.take()) {
            (Trouble::Rejected(_), Some(refusal)) => Ok(Err(Failure::past_limit(refusal))),
            (Trouble::Rejected(log), None) => Ok(Err(errors::explain(&log, expanded, flattener))),
            (trouble, _) => Err(trouble),
        };
    let mut text = match flattener.shader(files) {
        Ok(text) => text,
        Err(refusal) => return Ok(Err(Failure::past_limit(refusal))),
    };
    let is_vulkan = dialect.is_vulkan;
    if flattener.needs_preprocessing() {
        match glslang.preprocess(Job { text: &text, stage, is_vulkan, lists_all_errors: false }, &mut flattener) {
            Ok(expanded) => text = expanded,
            Err(trouble) => return rejected(trouble, "", &mut flattener),
        }
    }
    if !limits::is_plainly_small(&text)
        && let Err((token, message)) = limits::check_shape(&text, &scan(&text, Syntax::Glsl).0)
    {
        let line = declarations::last_line(&text[..token.end], dialect);
        return Ok(Err(Failure::past_limit(Refusal::at(flattener.lines.get(line).copied().flatten(), message))));
    }
    text = own_names::mark(text, dialect);
    let is_shimmed = flattener.uses_tile && stage == Stage::Fragment;
    if is_shimmed {
        text = tile::rewrite(text, dialect.version.is_es);
    }
    match glslang.compile(Job { text: &text, stage, is_vulkan, lists_all_errors: errors == Errors::All }) {
        Ok(words) => {
            let declarations = Declarations::scan(&text, dialect);
            let extension_fault = es_faults::extension_fault(flattener.sources, &text);
            Ok(Ok((words, Places { lines: flattener.lines, declarations, is_shimmed, extension_fault })))
        }
        Err(trouble) => rejected(trouble, &text, &mut flattener),
    }
}

struct Located<'a> {
    places: Places,
    sources: &'a Sources,
}

impl Locator for Located<'_> {
    fn place(&self, line: u32, _: u32) -> Option<Span> {
        *self.places.lines.get(line as usize)?
    }

    fn declaration(&self, declaration: &Declaration) -> Option<Span> {
        let span = self.place(self.places.declarations.line(declaration.owner, declaration.name)?, 0)?;
        let name = tile::user_name(declaration.name);
        let name = name.rsplit('.').next()?;
        if self.sources.text(span) == name {
            return Some(span);
        }
        // A built-in that we declared has no place of its own.
        (!name.starts_with("gl_Last")).then(|| self.sources.narrow(span, Focus::Name(&[name])))
    }
}
