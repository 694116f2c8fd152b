//! OpenGL ES links two stages only if each uniform that they share has one precision.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::front::{Context, Language};
use crate::ir::Storage;
use crate::options::Options;
use crate::pipeline;
use crate::source::decode::decode;
use crate::stage::Stage;

/// The uniforms of an OpenGL shader.
pub struct Uniforms {
    stage: Stage,
    is_relaxed: BTreeMap<String, bool>,
}

impl Uniforms {
    pub fn read(path: &Path, options: &Options) -> Option<Self> {
        let compiled = pipeline::on_large_stack(|| pipeline::compile(path, options, &mut Context::default()));
        let shader = compiled.ok()?.ok()?.1.into_iter().find(|shader| shader.entry.is_opengl)?;
        let uniforms = shader.variables.iter().filter(|variable| variable.storage == Storage::Uniform);
        let is_relaxed = uniforms.map(|uniform| (uniform.member_name().to_owned(), uniform.ty.relaxed)).collect();
        Some(Self { stage: shader.entry.stage, is_relaxed })
    }

    /// Whether going from these to `after` parts a uniform from its twin in a stage that `path` may be linked with.
    pub fn breaks_a_match(&self, after: &Self, path: &Path, options: &Options) -> bool {
        let is_changed = |(name, old): &(&String, &bool)| after.is_relaxed.get(*name).is_some_and(|new| new != *old);
        let changed: Vec<(&String, &bool)> = self.is_relaxed.iter().filter(is_changed).collect();
        if changed.is_empty() {
            return false;
        }
        let mut for_others = options.clone();
        for_others.stage = None;
        let may_declare = |other: &PathBuf| {
            let text = std::fs::read(other).map(|bytes| decode(&bytes)).unwrap_or_default();
            text.contains("#include") || changed.iter().any(|(name, _)| text.contains(*name))
        };
        let others = possible_partners(path, options).into_iter().filter(may_declare);
        others.filter_map(|other| Self::read(&other, &for_others)).any(|other| {
            other.stage != self.stage && changed.iter().any(|&(name, old)| other.is_relaxed.get(name) == Some(old))
        })
    }
}

/// With no known partner, any shader in the folder may be one.
fn possible_partners(path: &Path, options: &Options) -> Vec<PathBuf> {
    if let Some(partners) = &options.partners {
        return partners.clone();
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    entries.filter(|other| other.is_file() && Language::from_path(other) == Some(Language::Glsl)).collect()
}
