//! A unit after its front end.

use std::path::{Path, PathBuf};

use super::declare::{self, Facts};
use super::{CompileError, Context, EnginePrecisions, Includes, Refusal, Settings, Unit};
use crate::ir::{Shader, passes};
use crate::source::annotations::Annotations;
use crate::source::{Language, Sources};
use crate::support::timing::{Phase, measure};

#[derive(Debug)]
pub struct Compiled {
    /// The file that the unit came from.
    pub path: PathBuf,
    pub language: Language,
    /// These six are the unit's.
    pub name: Option<String>,
    pub program: Option<String>,
    pub engine: Option<&'static str>,
    pub lacks_code: bool,
    pub generated_from: Option<&'static str>,
    pub engine_precisions: EnginePrecisions,
    pub sources: Sources,
    pub inferred: Vec<String>,
    pub annotations: Annotations,
    /// The macros that the user has set.
    pub defines: Vec<(String, String)>,
    /// One for each entry point.
    pub shaders: Vec<Shader>,
    /// The same before they were optimised, which merges variables.
    pub unoptimized: Vec<Shader>,
}

/// A refusal, with the sources that it points into.
#[derive(Debug)]
pub struct Failure {
    pub refusal: Refusal,
    pub further_errors: Box<[CompileError]>,
    pub sources: Sources,
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self { refusal, further_errors: Box::default(), sources: Sources::default() }
    }
}

impl Compiled {
    pub fn new(
        path: &Path,
        unit: &Unit,
        settings: &Settings,
        facts: &Facts,
        includes: &dyn Includes,
    ) -> Result<Self, Failure> {
        let for_unit = settings.over(unit.settings.clone());
        let facts = &facts.over(unit.environment.facts.clone());
        let mut context = Context { inferred: unit.inferred.clone(), ..Context::default() };
        let read = measure(Phase::FrontEnd, || super::read(unit, &for_unit, includes, &mut context));
        let Context { sources, inferred, further_errors } = context;
        let mut shaders = match read {
            Ok(shaders) => shaders,
            Err(refusal) => return Err(Failure { refusal, further_errors: further_errors.into(), sources }),
        };
        for shader in shaders.iter_mut().filter(|it| unit.environment.runs_on_vulkan && it.entry.essl_version.is_some())
        {
            (shader.entry.is_opengl, shader.entry.essl_version) = (false, None);
        }
        let mut annotations = Annotations::read(&sources);
        shaders.iter_mut().for_each(|shader| declare::mark_assignments(shader, &annotations));
        let mut unoptimized = shaders.clone();
        measure(Phase::Passes, || shaders.iter_mut().for_each(passes::optimize));
        annotations.pipeline.alpha_to_coverage |= facts.pipeline.alpha_to_coverage;
        annotations.pipeline.blend |= facts.pipeline.blend;
        shaders.iter_mut().chain(&mut unoptimized).for_each(|shader| declare::apply(shader, &annotations, facts));
        let mut engine_precisions = unit.environment.precisions.clone();
        engine_precisions.has_narrow_half |= super::hlsl::is_slang(path);
        Ok(Self {
            path: path.to_owned(),
            language: unit.language,
            name: unit.name.clone(),
            program: unit.program.clone(),
            lacks_code: unit.lacks_code,
            generated_from: unit.generated_from,
            engine_precisions,
            // Slang has words of its own, as an engine does.
            engine: unit.environment.engine.or(super::hlsl::is_slang(path).then_some("slang")),
            sources,
            inferred,
            annotations,
            defines: settings.defines.clone(),
            shaders,
            unoptimized,
        })
    }
}
