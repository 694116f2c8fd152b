//! Compiles the units of a file, and remembers them so that a partner need not do it again.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use super::memo::Slot;
use super::surroundings::FileInProject;
use super::{Project, Target};
use crate::extract::{self, Extracted, Request, Unread};
use crate::front::{Code, Compiled, Failure, Refusal, Settings, Stages, Unit};
use crate::support::timing::{Phase, measure};

/// Partners mostly lie next to each other in a run, so a short memory finds them.
const KEPT_FILES: usize = 64;

#[derive(Clone, Debug)]
pub struct CompiledFile {
    /// At least one.
    pub units: Vec<Arc<Compiled>>,
    /// Its other shaders.
    pub unread: Vec<Unread>,
    /// The names that those lack.
    pub missing: Vec<String>,
}

type Outcome = Result<CompiledFile, Arc<Failure>>;

impl Project {
    pub fn compile(&self, target: &Target) -> Outcome {
        self.compiled.slot(target).get(self, |project| {
            let outcome = project.compile_anew(target);
            #[cfg(all(feature = "cli", feature = "glsl"))]
            if crate::front::worker::take_interruption() {
                project.files.record_chance();
            }
            Ok(outcome?)
        })
    }

    pub fn extract(&self, target: &Target) -> Result<Extracted, Refusal> {
        let (path, options) = (&target.path, &target.options);
        let bytes = self.files.bytes(path)?;
        let surroundings = &FileInProject::new(self, path);
        let request =
            Request { path, settings: &options.compile, engine: options.engine.unwrap_or_default(), surroundings };
        measure(Phase::FrontEnd, || extract::shaders(request, &bytes))
    }

    fn compile_anew(&self, target: &Target) -> Result<CompiledFile, Box<Failure>> {
        let Extracted { units, unread } = self.extract(target).map_err(Failure::from)?;
        let mut file = CompiledFile { units: Vec::new(), unread, missing: Vec::new() };
        let is_alone = |unit: &Unit| units.len() == 1 && unit.remedy.is_none() && unit.name.is_none();
        for unit in units.iter().filter(|unit| is_wanted(unit, &target.options.compile, units.len())) {
            let outcomes = self.compile_unit(target, unit);
            let is_whole_file = is_alone(unit) && outcomes.len() == 1;
            for outcome in outcomes {
                match outcome.map_err(|failure| self.withhold_errors(target, *failure)) {
                    Ok(compiled) => file.units.push(Arc::new(compiled)),
                    Err(failure) if is_whole_file || matches!(failure.refusal, Refusal::Failed(_)) => {
                        return Err(failure.into());
                    }
                    Err(failure) => {
                        file.unread.extend(skipped(unit, &failure));
                        file.missing.extend(failure.missing);
                    }
                }
            }
        }
        let refusal = match file.unread.as_slice() {
            _ if !file.units.is_empty() => return Ok(file),
            [] => Refusal::Header("it holds no shader to analyse".to_owned()),
            [only] => Refusal::Skipped(only.describe()),
            all @ [first, ..] => {
                Refusal::Skipped(format!("none of its {} shaders is read; {}", all.len(), first.describe()))
            }
        };
        Err(Box::new(Failure { missing: file.missing.into(), ..refusal.into() }))
    }
}

/// Among several units, `--stage` chooses. For a single one, a stage that it lacks is an error.
fn is_wanted(unit: &Unit, settings: &Settings, units: usize) -> bool {
    match (&unit.stages, settings.stage) {
        (Stages::Stated(own), Some(wanted)) if units > 1 => *own == wanted,
        _ => true,
    }
}

/// What is said of a unit that is skipped. Of a header, nothing is.
fn skipped(unit: &Unit, failure: &Failure) -> Option<Unread> {
    let Refusal::Skipped(reason) = &failure.refusal else { return None };
    let line = match &unit.code {
        Code::Text(text) => text.first_own_token().and_then(|bytes| Some(text.place(bytes)?.line())),
        Code::Binary(_) => None,
    };
    Some(Unread { name: unit.name.clone(), line: line.unwrap_or(1), reason: reason.clone() })
}

/// Within one project, the settings that are not named here follow from the path.
#[derive(PartialEq)]
struct Key {
    path: PathBuf,
    walked: Option<PathBuf>,
    settings: Settings,
}

/// The files that were used last, the latest first.
#[derive(Default)]
pub struct Recent(Mutex<VecDeque<(Key, Arc<Slot<Outcome>>)>>);

impl Recent {
    fn slot(&self, target: &Target) -> Arc<Slot<Outcome>> {
        let key =
            Key { path: target.path.clone(), walked: target.walked.clone(), settings: target.options.compile.clone() };
        let mut recent = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent.iter().position(|(other, _)| *other == key).and_then(|index| recent.remove(index));
        let slot = known.map(|(_, slot)| slot).unwrap_or_default();
        recent.push_front((key, Arc::clone(&slot)));
        recent.truncate(KEPT_FILES);
        slot
    }
}

/// The shaders in `text`, for the tests of the parts above.
#[cfg(test)]
pub fn compile_text(path: &std::path::Path, text: &[u8]) -> Arc<Compiled> {
    let project = Project::new(Default::default(), super::Configuration::None).with_file(path, text);
    let units = project.compile(&Target::new(path, Default::default()));
    units.unwrap_or_else(|failure| panic!("{:?}\n{}", failure.refusal, String::from_utf8_lossy(text))).units.remove(0)
}

#[cfg(all(test, feature = "glsl"))]
mod tests {
    use super::*;
    use crate::options::Options;
    use crate::project::Configuration;

    #[test]
    fn a_file_is_compiled_once_for_each_set_of_defines() {
        let project = Project::new(Options::default(), Configuration::None);
        let compile =
            |options| project.compile(&Target::new("corpus/es/tint.frag".as_ref(), options)).unwrap().units.remove(0);
        let first = compile(Options::default());
        assert!(Arc::ptr_eq(&first, &compile(Options::default())));
        assert!(!Arc::ptr_eq(&first, &compile(Options::default().define("FOG").unwrap())));
    }
}
