//! A unit after its front end.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::declare::{self, Facts};
use super::{
    CompileError, Context, EngineFinding, EnginePrecisions, Includes, Knowledge, Refusal, Settings, Substitutes,
    Supplied, Unit,
};
use crate::ir::{Shader, passes};
use crate::source::annotations::Annotations;
use crate::source::{Language, Sources};
use crate::support::timing::{Phase, measure};

#[derive(Debug)]
pub struct Compiled {
    /// The file that the unit came from.
    pub path: PathBuf,
    pub language: Language,
    /// From here to `is_vendored`, the fields are the unit's.
    pub name: Option<String>,
    pub program: Option<String>,
    pub engine: Option<&'static str>,
    pub lacks_code: bool,
    /// See [`super::Environment::further_varyings`].
    pub further_varyings: u64,
    pub is_for_android: bool,
    pub generated_from: Option<&'static str>,
    pub engine_precisions: EnginePrecisions,
    pub supplied: Vec<Supplied>,
    pub engine_findings: Vec<EngineFinding>,
    pub is_vendored: bool,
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
    /// These two are the context's.
    pub expanded: String,
    pub doubt: Option<Box<CompileError>>,
    /// The names that the shader lacks, and that were not found.
    pub missing: Box<[String]>,
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self {
            refusal,
            further_errors: Box::default(),
            sources: Sources::default(),
            expanded: String::new(),
            doubt: None,
            missing: Box::default(),
        }
    }
}

impl Compiled {
    /// Whether some of what it was compiled with is not known to be the true thing.
    pub fn rests_on_guesses(&self) -> bool {
        self.supplied.iter().any(|it| it.knowledge != Knowledge::Found)
    }

    pub fn new(
        path: &Path,
        unit: &Unit,
        settings: &Settings,
        facts: &Facts,
        includes: &dyn Includes,
    ) -> Result<Self, Box<Failure>> {
        let for_unit = settings.over(unit.settings.clone());
        let facts = &facts.over(unit.environment.facts.clone());
        let mut context = Context { inferred: unit.inferred.clone(), ..Context::default() };
        let read = measure(Phase::FrontEnd, || super::read(unit, &for_unit, includes, &mut context));
        let Context { sources, mut inferred, further_errors, expanded, doubt } = context;
        let mut shaders = match read {
            Ok(shaders) => shaders,
            Err(refusal) => {
                let (further_errors, doubt) = (further_errors.into(), doubt.map(Box::new));
                return Err(Box::new(Failure { further_errors, sources, expanded, doubt, ..refusal.into() }));
            }
        };
        for shader in shaders.iter_mut().filter(|it| unit.environment.runs_on_vulkan && it.entry.essl_version.is_some())
        {
            (shader.entry.is_opengl, shader.entry.essl_version) = (false, None);
        }
        if let Some(substitutes) = &unit.environment.substitutes {
            mark_substitutes(substitutes, &sources, &mut shaders, &mut inferred);
        }
        let supplied = unit.environment.supplied.clone();
        shaders.iter_mut().for_each(|shader| shader.entry.is_partial |= supplied.iter().any(|it| it.changes_cost));
        // What a stand-in decides must not reach the other stage's findings.
        let has_stand_ins = supplied.iter().any(|it| it.knowledge == Knowledge::StandIn);
        let alone = shaders.first().filter(|_| has_stand_ins).map(|it| format!("{:?} {}", unit.name, it.entry.stage));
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
            program: alone.or_else(|| unit.program.clone()),
            supplied,
            engine_findings: if unit.has_gaps { Vec::new() } else { unit.findings.clone() },
            is_vendored: unit.is_vendored,
            lacks_code: unit.lacks_code,
            is_for_android: unit.environment.is_for_android,
            further_varyings: unit.environment.further_varyings,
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

fn mark_substitutes(substitutes: &Substitutes, sources: &Sources, shaders: &mut [Shader], inferred: &mut Vec<String>) {
    for shader in shaders {
        let paths: BTreeSet<&str> =
            shader.sites.iter().filter_map(|site| Some(sources[site.span?.file].path.as_str())).collect();
        shader.entry.is_partial |= paths.iter().any(|path| (substitutes.is_rough)(path));
    }
    if sources.iter().any(|(_, file)| file.path.starts_with(substitutes.folder)) {
        inferred.push(substitutes.note.to_owned());
    }
}
