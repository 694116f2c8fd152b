//! OpenGL ES links two stages only if each uniform that they share has one precision.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::compiled;
use crate::front::Language;
use crate::ir::Storage;
use crate::options::Options;
use crate::pairs::{Entry, Pairing};
use crate::source::decode::decode;

/// Whether going from the text in `old` to that in `new` parts a uniform from its twin in another stage.
///
/// `stage-mismatch` sees this in a known pair. Here it is also ruled out where the partner is a guess.
pub fn breaks_a_match(path: &Path, old: &Options, new: &Options) -> bool {
    let compare = || {
        let (before, after) = (open(path, old)?, open(path, new)?);
        let (mut changed, now) = (uniforms(&before), uniforms(&after));
        changed.retain(|name, was_relaxed| now.get(name).is_some_and(|is_relaxed| is_relaxed != was_relaxed));
        let may_declare = |other: &PathBuf| {
            let text = std::fs::read(other).map(|bytes| decode(&bytes)).unwrap_or_default();
            text.contains("#include") || changed.keys().any(|name| text.contains(name))
        };
        let paths = if changed.is_empty() { Vec::new() } else { possible_partners(&before) };
        let others = paths.into_iter().filter(may_declare);
        let mut others = others.filter_map(|other| open(&other, &old.for_partner(&other)?));
        Some(others.any(|other| {
            other.entry.stage != before.entry.stage
                && uniforms(&other).iter().any(|(name, is_relaxed)| changed.get(name) == Some(is_relaxed))
        }))
    };
    crate::threads::on_large_stack(compare).map_or(true, |breaks| breaks == Some(true))
}

fn open(path: &Path, options: &Options) -> Option<Entry> {
    let entries = Entry::all(&compiled::load(path, options).ok()?, &Arc::new(options.clone()));
    entries.into_iter().find(|entry| entry.entry.is_opengl)
}

/// Whether each uniform is relaxed, by its name.
fn uniforms(entry: &Entry) -> BTreeMap<&str, bool> {
    let uniforms = entry.variables.iter().filter(|variable| variable.storage == Storage::Uniform);
    uniforms.map(|uniform| (uniform.member_name(), uniform.ty.relaxed)).collect()
}

/// With no known partner, any shader in the folder may be one.
fn possible_partners(own: &Entry) -> Vec<PathBuf> {
    let pairing = Pairing::new(own.clone());
    if let Some(configured) = &own.options.partners {
        return configured.clone();
    }
    if !pairing.links().is_empty() {
        return pairing
            .links()
            .iter()
            .flat_map(|link| [&link.vertex, &link.fragment])
            .map(|it| it.file.path.clone())
            .collect();
    }
    let folder = Path::new(".").join(own.file.path.parent().unwrap_or(Path::new("")));
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    entries.filter(|other| other.is_file() && Language::from_path(other) == Some(Language::Glsl)).collect()
}
