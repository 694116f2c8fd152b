//! Finds the partners of an entry point: in the configuration, in its own module, or by file name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::names::Stem;
use super::{Entry, Link};
use crate::compiled;
use crate::options::Options;
use crate::stage::Stage;

#[derive(Default)]
pub struct Partners {
    pub links: Vec<Link>,
    /// A file that may hold another partner could not be compiled.
    pub is_incomplete: bool,
}

pub fn partners(own: &Entry) -> Partners {
    let wanted = match own.entry.stage {
        Stage::Vertex => Stage::Fragment,
        Stage::Fragment => Stage::Vertex,
        _ => return Partners::default(),
    };
    let (module, mut partners) = (module(own), Partners::default());
    let has = |is_wanted: &dyn Fn(Stage) -> bool| module.iter().any(|it| is_wanted(it.entry.stage));
    if let Some(paths) = &own.options.partners {
        paths.iter().for_each(|path| partners.add(own, &module, open(own, path), true));
    } else if has(&is_between) {
    } else if has(&|stage| stage == wanted) {
        partners.add(own, &module, Some(module.clone()), false);
    } else {
        let (stem, folder) = (Stem::of_file(&own.file.path), own.options.shared.folders.around(&own.file.path));
        let namesakes = folder.namesakes(&stem);
        if stem.stage == Some(own.entry.stage) && !namesakes.iter().any(|(_, it)| it.stage.is_some_and(is_between)) {
            for (path, _) in namesakes.iter().filter(|(_, other)| other.stage == Some(wanted)) {
                partners.add(own, &module, open(own, path), false);
            }
        }
    }
    partners
}

/// The files that may hold a partner of the shaders in `file`, as far as names and the configuration tell.
pub fn partner_files(file: &Path, options: &Options) -> Vec<PathBuf> {
    let by_name = || {
        let folder = options.shared.folders.around(file);
        folder.namesakes(&Stem::of_file(file)).into_iter().map(|(path, _)| path.clone()).collect()
    };
    options.partners.clone().unwrap_or_else(by_name)
}

/// The fragment shader's inputs then come from this stage, and not from the vertex shader.
fn is_between(stage: Stage) -> bool {
    matches!(stage, Stage::TessellationControl | Stage::TessellationEvaluation | Stage::Geometry)
}

/// Whether a geometry or tessellation shader nearby, under a name of its own, gives the fragment shader what it reads.
fn is_fed_by_another_stage(link: &Link) -> bool {
    let Link { vertex, fragment, .. } = link;
    let (stem, folder) = (Stem::of_file(&vertex.file.path), vertex.options.shared.folders.around(&vertex.file.path));
    // One that does not compile may well do so.
    let feeds = |path| {
        open(vertex, path).is_none_or(|all| all.into_iter().any(|it| Link::new(it, fragment.clone(), false).fits()))
    };
    folder.lone(&stem, is_between).any(feeds)
}

impl Partners {
    /// Links `own`, one of the entry points in `module`, with those of `others` that belong with it.
    fn add(&mut self, own: &Entry, module: &[Entry], others: Option<Vec<Entry>>, is_configured: bool) {
        let Some(others) = others else { return self.is_incomplete = true };
        let count = |entries: &[Entry], stage| entries.iter().filter(|it| it.entry.stage == stage).count();
        for other in others.iter().filter(|other| is_configured || other.options.partners.is_none()) {
            let (vertex, fragment) = match (own.entry.stage, other.entry.stage) {
                (Stage::Vertex, Stage::Fragment) => (own, other),
                (Stage::Fragment, Stage::Vertex) => (other, own),
                _ => continue,
            };
            let is_sole = count(module, own.entry.stage) == 1 && count(&others, other.entry.stage) == 1;
            let is_named = is_sole || Stem::of_entry(&own.entry.name).matches(&Stem::of_entry(&other.entry.name));
            let link = Link::new(vertex.clone(), fragment.clone(), is_named);
            let is_borne_out = || link.is_plausible() && (link.fits() || !is_fed_by_another_stage(&link));
            self.links.extend(((is_configured && is_named) || is_borne_out()).then_some(link));
        }
    }
}

/// Every entry point in the file of `own`, those that `--stage` or `--entry` left out included.
fn module(own: &Entry) -> Vec<Entry> {
    let mut whole = Options::clone(&own.options);
    let is_narrowed = whole.stage.take().is_some() | whole.entry.take().is_some();
    // A file that is named as a stage holds no other.
    let widened = (is_narrowed && Stem::of_file(&own.file.path).stage.is_none())
        .then(|| compiled::load(&own.file.path, &whole).ok())
        .flatten()
        .filter(|file| file.shaders.len() > own.file.shaders.len());
    Entry::all(&widened.unwrap_or_else(|| Arc::clone(&own.file)), &own.options)
}

/// The entry points of another file, compiled as it would be to go with `own`.
pub(super) fn open(own: &Entry, path: &Path) -> Option<Vec<Entry>> {
    let options = own.options.for_partner(path)?;
    Some(Entry::all(&compiled::load(path, &options).ok()?, &Arc::new(options)))
}
