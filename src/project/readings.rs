//! Compiles a unit under each of its readings until one fits, and then with the context that it lacks.

use super::includes::Around;
use super::paths::locate;
use super::{Project, Target};
use crate::front::{Compiled, Failure, Reading, Refusal, Settings, Unit};
use crate::recovery::{self, LazyLibrary, Outcome, Workshop};

impl Project {
    /// One outcome for most units. Recovery may find that a unit has several stages.
    pub(super) fn compile_unit(&self, target: &Target, unit: &Unit) -> Vec<Outcome> {
        if let Some((file, error)) = unit.refusal.as_ref().filter(|_| !unit.has_gaps) {
            let mut failure = Failure::from(Refusal::Failed(error.clone()));
            failure.sources.add(file.clone());
            return vec![Err(failure.into())];
        }
        let compile = |unit: &Unit| self.compile_readings(target, unit);
        let mut outcomes = match compile(unit) {
            Ok(compiled) => vec![Ok(compiled)],
            Err(failure) => {
                let read_library = || self.library(target);
                let workshop = Workshop {
                    compile: &compile,
                    library: &LazyLibrary::new(&read_library),
                    located: &locate(&target.path),
                    has_variants: !target.variants.is_empty(),
                };
                recovery::recover(unit, failure, workshop)
            }
        };
        let around = Around { project: self, shader: target, environment: Some(&unit.environment) };
        for compiled in outcomes.iter_mut().flatten() {
            compiled.inferred.extend(around.assumptions(&compiled.sources));
            // An editor and a build script watch the files that were read.
            let mut sources: Vec<_> = compiled.supplied.iter().filter_map(|it| it.source.as_ref()).collect();
            sources.dedup();
            sources.into_iter().for_each(|(path, _)| drop(self.files.bytes(path)));
        }
        outcomes
    }

    fn compile_readings(&self, target: &Target, unit: &Unit) -> Outcome {
        let options = &target.options;
        let around = Around { project: self, shader: target, environment: Some(&unit.environment) };
        let mut likeliest: Option<Box<Failure>> = None;
        for reading in &unit.readings {
            let settings = Settings {
                api: reading.settings.api.or(options.compile.api),
                glsl_version: reading.settings.glsl_version.or(options.compile.glsl_version),
                ..options.compile.clone()
            };
            let failure = match Compiled::new(&target.path, &read_as(unit, reading), &settings, &options.facts, &around)
            {
                Ok(compiled) => return Ok(compiled),
                Err(failure) => failure,
            };
            if matches!(failure.refusal, Refusal::Header(_)) {
                return Err(failure);
            }
            if likeliest.as_ref().is_none_or(|known| rank(unit, &failure) > rank(unit, known)) {
                likeliest = Some(failure);
            }
        }
        match likeliest {
            Some(failure) => Err(failure),
            None => Compiled::new(&target.path, unit, &options.compile, &options.facts, &around),
        }
    }
}

fn read_as(unit: &Unit, reading: &Reading) -> Unit {
    let mut unit = unit.clone();
    unit.settings = reading.settings.over(unit.settings);
    unit.inferred.extend(reading.inferred.clone());
    unit
}

/// The reading that gets furthest is likeliest to have met the real mistake.
fn rank(unit: &Unit, failure: &Failure) -> (Option<usize>, bool) {
    let offset = match &failure.refusal {
        Refusal::Failed(error) => error.span.map(|span| span.start),
        Refusal::Header(_) | Refusal::Skipped(_) => None,
    };
    (offset, !is_error(unit, failure))
}

/// Whether the failure is the shader's fault, and not for want of its context.
fn is_error(unit: &Unit, Failure { refusal, sources, .. }: &Failure) -> bool {
    matches!(refusal, Refusal::Failed(error) if (unit.is_own_error)(error, sources))
}
