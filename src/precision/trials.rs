//! A shader's results over many samples, in FP32 and as written.

use super::emulate::{self, Emulator, Run};
use super::inputs::Sample;
use super::report::{Errors, NonFinite, Place, Reading, WorstCase};
use crate::analysis::ranges::facts::Given;
use crate::ir::{Shader, Value};
use crate::source::Sources;

/// No more samples are added once they have run this many instructions between them.
const STEP_BUDGET: usize = 1_000_000;
const MIN_SAMPLES: usize = 32;
const MAX_NON_FINITE: usize = 8;

struct Trial {
    sample: Sample,
    exact: Run,
    as_written: Option<Run>,
    error: f64,
}

pub struct Trials<'a> {
    pub shader: &'a Shader,
    pub given: &'a Given,
    trials: Vec<Trial>,
}

impl<'a> Trials<'a> {
    pub fn run(shader: &'a Shader, given: &'a Given, max_samples: usize) -> Self {
        let (mut all, mut steps) = (Self { shader, given, trials: Vec::new() }, 0);
        for index in 0..max_samples {
            if index >= MIN_SAMPLES && steps > STEP_BUDGET {
                break;
            }
            let sample = Sample(index as u64);
            let exact = Emulator::new(shader, given, sample, &|_| false).run();
            steps += exact.as_ref().map_or(STEP_BUDGET / MIN_SAMPLES, |run| run.steps);
            all.trials.extend(exact.map(|exact| {
                let as_written = Emulator::new(shader, given, sample, &|_| true).run();
                Trial { sample, error: emulate::error(&exact.outcome, as_written.as_ref()), exact, as_written }
            }));
        }
        all
    }

    pub fn len(&self) -> usize {
        self.trials.len()
    }

    fn error(&self, shader: &Shader, trial: &Trial, rounds: &dyn Fn(Value) -> bool) -> f64 {
        emulate::error(&trial.exact.outcome, Emulator::new(shader, self.given, trial.sample, rounds).run().as_ref())
    }

    /// The errors of `shader`, which is this one or a lowered form of it.
    pub fn summary(&self, shader: &Shader) -> Errors {
        let mut errors: Vec<f64> = self.trials.iter().map(|trial| self.error(shader, trial, &|_| true)).collect();
        errors.sort_by(f64::total_cmp);
        errors.last().map_or_else(Errors::default, |&worst| Errors { worst, typical: errors[errors.len() / 2] })
    }

    /// The first error of `lowered` that is over `tolerance`, and over what the sample already had.
    pub fn first_excess(&self, lowered: &Shader, tolerance: f64) -> Option<f64> {
        let excess = |trial| Some(self.error(lowered, trial, &|_| true)).filter(|&it| it > tolerance.max(trial.error));
        self.trials.iter().find_map(|trial: &Trial| excess(trial))
    }

    fn readings(&self, trial: &Trial) -> Vec<Reading> {
        Emulator::new(self.shader, self.given, trial.sample, &|_| false).readings()
    }

    fn place(&self, sources: &Sources, value: Value) -> Place {
        Place::new(sources, self.shader.site_of(value).span)
    }

    pub fn worst_case(&self, sources: &Sources) -> Option<WorstCase> {
        let worst = self.trials.iter().rev().max_by(|a, b| a.error.total_cmp(&b.error)).filter(|it| it.error > 0.0)?;
        let line_of =
            |value: Value| self.shader.site_of(value).span.map(|it| (it.file, sources[it.file].line(it.start)));
        let mut suspects: Vec<Value> = self.shader.code.iter().map(|(value, _)| value).collect();
        let mut lines = rustc_hash::FxHashSet::default();
        suspects.retain(|&it| {
            self.shader[it].ty.is_half() && !self.shader[it].op.is_literal() && lines.insert(line_of(it))
        });
        let alone = |&suspect: &Value| (suspect, self.error(self.shader, worst, &|it| line_of(it) == line_of(suspect)));
        let culprit = suspects.iter().rev().map(alone).max_by(|a, b| a.1.total_cmp(&b.1));
        Some(WorstCase {
            difference: emulate::difference(self.shader, &worst.exact.outcome, worst.as_written.as_ref()),
            place: culprit.map(|(value, _)| self.place(sources, value)).unwrap_or_default(),
            inputs: self.readings(worst),
        })
    }

    /// Each line where a NaN or an infinity arises that reaches an output or changes one.
    pub fn non_finite(&self, sources: &Sources, tolerance: f64) -> Vec<NonFinite> {
        let mut found: Vec<NonFinite> = Vec::new();
        for trial in &self.trials {
            let in_fp32 = trial.exact.outcome.written.values().any(|number| !number.is_finite());
            let run = if in_fp32 {
                Some(&trial.exact)
            } else {
                trial.as_written.as_ref().filter(|_| trial.error > tolerance)
            };
            let Some((value, is_nan)) = run.and_then(|run| run.non_finite) else { continue };
            let (kind, place) = (if is_nan { "NaN" } else { "infinity" }, self.place(sources, value));
            let has_room = found.len() < MAX_NON_FINITE;
            match found.iter_mut().find(|old| (old.kind, &old.place, old.in_fp32) == (kind, &place, in_fp32)) {
                Some(old) => old.samples += 1,
                None if has_room => {
                    found.push(NonFinite { kind, place, in_fp32, samples: 1, inputs: self.readings(trial) })
                }
                None => {}
            }
        }
        found
    }
}
