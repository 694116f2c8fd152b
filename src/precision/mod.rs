//! Runs a shader on the CPU in FP32 and FP16, and searches for the highp declarations that can be lowered.

mod emulate;
mod guards;
mod inputs;
mod lower;
pub mod report;
mod search;
mod trials;

use std::path::Path;
use std::sync::Arc;

use crate::analysis::ranges::facts::{Given, Supplier};
use crate::compiled;
use crate::cost::Estimates;
use crate::declare;
use crate::front::{self, Context, Language};
use crate::ir::{Shader, passes};
use crate::options::Options;
use crate::pairs::{Entry, Pairing};
use crate::source::Sources;
use report::{EntryStudy, Saving, Study};
use trials::Trials;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The output error that a lowering may cause, in 8-bit steps.
    pub tolerance: f64,
    /// A shader that runs long gets fewer.
    pub max_samples: usize,
}

/// Returns `None` if the file holds no shader that compiles, which `check` can explain.
pub fn study(path: &Path, options: &Options, settings: Settings) -> Result<Option<Study>, String> {
    crate::threads::on_large_stack(|| {
        let (mut context, mut options) = (Context::default(), options.clone());
        if let Some(first) = std::mem::take(&mut options.variants).first() {
            first.defines.iter().for_each(|(name, value)| options.set_define(name, value));
            context.inferred.push(format!("the variant {}", first.name));
        }
        // Optimising merges variables, and it is their precision that the search changes.
        let bytes = front::files::read(path, &options).ok()?;
        let shaders = front::read(Language::detect(path, &bytes), path, &bytes, &options, &mut context).ok()?;
        let (file, options) = (compiled::load(path, &options).ok()?, Arc::new(options));
        let entry = |(mut shader, compiled): (Shader, Entry)| {
            declare::mark_assignments(&mut shader, &file.annotations);
            declare::apply(&mut shader, &file.annotations, &options.facts);
            study_entry(&shader, &Pairing::new(compiled).given(), &file.sources, &options, settings)
        };
        let entries = shaders.into_iter().zip(Entry::all(&file, &options)).map(entry).collect();
        Some(Study::new(path, settings.tolerance, context.inferred, entries))
    })
}

fn optimized(mut shader: Shader) -> Shader {
    passes::optimize(&mut shader);
    shader
}

fn study_entry(raw: &Shader, given: &Given, sources: &Sources, options: &Options, settings: Settings) -> EntryStudy {
    let written = optimized(raw.clone());
    let trials = Trials::run(&written, given, settings.max_samples);
    let found = search::search(raw, sources, &trials, settings.tolerance);
    let gpus = options.gpus();
    let [before, after] = [&written, &found.shader].map(|shader| Estimates::new(shader, &gpus));
    let saving = |gpu: &&crate::cost::Gpu| Saving {
        gpu: gpu.name.clone(),
        validated: gpu.validated,
        before: before.all_variants(gpu),
        after: after.all_variants(gpu),
    };
    EntryStudy {
        entry: written.entry.name.clone(),
        stage: written.entry.stage.name(),
        samples: trials.len(),
        inputs: inputs::assumptions(&written, given),
        error: trials.summary(&written),
        worst_case: trials.worst_case(sources),
        non_finite: trials.non_finite(sources, settings.tolerance),
        lowered_error: trials.summary(&found.shader),
        lowerable: found.lowerable,
        kept: found.kept,
        cycles: gpus.iter().map(saving).collect(),
    }
}
