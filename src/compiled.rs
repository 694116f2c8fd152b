//! A file after its front end and the optimiser, and a cache so that its partner need not compile it again.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

use crate::declare;
use crate::front::{self, Context, Language, Refusal};
use crate::ir::{Shader, passes};
use crate::options::Options;
use crate::source::Sources;
use crate::source::annotations::Annotations;
use crate::stage::Stage;
use crate::timing::{Phase, measure};

/// Partners mostly lie next to each other in a run, so a short memory finds them.
const KEPT_FILES: usize = 64;

#[derive(Debug)]
pub struct Compiled {
    pub path: PathBuf,
    pub language: Language,
    pub sources: Sources,
    pub inferred: Vec<String>,
    pub annotations: Annotations,
    pub shaders: Vec<Shader>,
}

/// A refusal comes with the sources that it points into.
pub type Outcome = Result<Arc<Compiled>, Arc<(Refusal, Sources)>>;

pub fn load(path: &Path, options: &Options) -> Outcome {
    options.shared.compiled.slot(path, options).get_or_init(|| compile(path, options)).clone()
}

fn compile(path: &Path, options: &Options) -> Outcome {
    let mut context = Context::default();
    let (language, mut shaders, mut annotations) = match optimized_ir(path, options, &mut context) {
        Ok(compiled) => compiled,
        Err(refusal) => return Err(Arc::new((refusal, context.sources))),
    };
    let Context { sources, inferred } = context;
    annotations.pipeline.alpha_to_coverage |= options.facts.pipeline.alpha_to_coverage;
    annotations.pipeline.blend |= options.facts.pipeline.blend;
    shaders.iter_mut().for_each(|shader| declare::apply(shader, &annotations, &options.facts));
    Ok(Arc::new(Compiled { path: path.to_owned(), language, sources, inferred, annotations, shaders }))
}

/// The optimised IR of each entry point, and the annotations in its sources.
pub fn optimized_ir(
    path: &Path,
    options: &Options,
    context: &mut Context,
) -> Result<(Language, Vec<Shader>, Annotations), Refusal> {
    let bytes = front::files::read(path, options)?;
    let language = Language::detect(path, &bytes);
    let mut shaders = measure(Phase::FrontEnd, || front::read(language, path, &bytes, options, context))?;
    let annotations = Annotations::read(&context.sources);
    shaders.iter_mut().for_each(|shader| declare::mark_assignments(shader, &annotations));
    measure(Phase::Passes, || shaders.iter_mut().for_each(passes::optimize));
    Ok((language, shaders, annotations))
}

/// Within one run, the options that are not named here follow from the path.
#[derive(Debug, PartialEq)]
struct Key {
    path: PathBuf,
    /// The length and time of the file, which a fix may have rewritten.
    stamp: Option<(u64, Option<SystemTime>)>,
    unsaved: BTreeMap<PathBuf, Arc<[u8]>>,
    walked: Option<PathBuf>,
    defines: Vec<(String, String)>,
    stage: Option<Stage>,
    entry: Option<String>,
}

type Slot = Arc<OnceLock<Outcome>>;

/// The files that were used last, the latest first.
#[derive(Debug, Default)]
pub struct Cache(Mutex<VecDeque<(Key, Slot)>>);

impl Cache {
    /// Every file behind what is kept, whether or not it compiled.
    pub fn files_read(&self) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for (key, slot) in self.0.lock().unwrap_or_else(PoisonError::into_inner).iter() {
            let sources = slot.get().map(|outcome| outcome.as_ref().map_or_else(|it| &it.1, |it| &it.sources));
            paths.extend(sources.into_iter().flat_map(Sources::iter).map(|(_, file)| PathBuf::from(&file.path)));
            paths.push(key.path.clone());
        }
        paths
    }

    fn slot(&self, path: &Path, options: &Options) -> Slot {
        let key = Key {
            path: path.to_owned(),
            stamp: path.metadata().ok().map(|file| (file.len(), file.modified().ok())),
            unsaved: options.unsaved.clone(),
            walked: options.walked.clone(),
            defines: options.defines.clone(),
            stage: options.stage,
            entry: options.entry.clone(),
        };
        let mut recent = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent.iter().position(|(other, _)| *other == key).and_then(|index| recent.remove(index));
        let slot = known.map(|(_, slot)| slot).unwrap_or_default();
        recent.push_front((key, Arc::clone(&slot)));
        recent.truncate(KEPT_FILES);
        slot
    }
}

#[cfg(all(test, feature = "glsl"))]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_compiled_once_for_each_set_of_defines() {
        let (path, options) = (Path::new("corpus/es/tint.frag"), Options::default());
        let first = load(path, &options).unwrap();
        assert!(Arc::ptr_eq(&first, &load(path, &options.clone()).unwrap()));
        assert!(!Arc::ptr_eq(&first, &load(path, &options.define("FOG").unwrap()).unwrap()));
    }
}
