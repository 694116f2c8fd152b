//! Analyses a shader under each set of defines, and merges the reports.

use std::path::Path;

use rustc_hash::FxHashMap;
use toml::{Spanned, Value};

use super::allow;
use super::problem::{Checked, Problem};
use super::settings::{Settings, plain};
use crate::front::Language;
use crate::options::Options;
use crate::pipeline;
use crate::report::{FileReport, Finding, Level, Status};

const MAX_VARIANTS: usize = 256;

#[derive(Clone, Debug, Default)]
pub struct DefineSet {
    pub name: String,
    pub defines: Vec<(String, String)>,
}

impl DefineSet {
    pub fn applied_to(&self, mut options: Options) -> Options {
        self.defines.iter().for_each(|(name, value)| options.set_define(name, value));
        options.variant = Some(self.clone());
        options
    }
}

/// One macro of the matrix, with a set for each of its values.
#[derive(Debug)]
pub struct Axis {
    name: String,
    choices: Vec<DefineSet>,
}

impl Axis {
    pub(super) fn check(name: &Spanned<String>, values: &Spanned<Vec<Value>>) -> Checked<Self> {
        let choice = |value: &Value| {
            let definition = match value {
                Value::Boolean(false) => {
                    return Ok(DefineSet { name: format!("!{}", name.get_ref()), defines: vec![] });
                }
                Value::Boolean(true) => name.get_ref().clone(),
                Value::String(_) | Value::Integer(_) | Value::Float(_) => {
                    format!("{}={}", name.get_ref(), plain(value))
                }
                _ => return Err(Problem::at(values, "a value of the matrix is a number, a string, true or false")),
            };
            let defines = Options::default().define(&definition).map_err(|error| Problem::at(name, error))?.defines;
            Ok(DefineSet { name: definition, defines })
        };
        if values.get_ref().is_empty() {
            return Err(Problem::at(values, "a macro of the matrix needs at least one value"));
        }
        Ok(Self { name: name.get_ref().clone(), choices: values.get_ref().iter().map(choice).collect::<Checked<_>>()? })
    }
}

/// Each named set with each combination of the matrix. A macro that a flag defines does not vary.
pub(super) fn expand(layers: &[&Settings], flags: &Options) -> Result<Vec<DefineSet>, String> {
    let is_free = |name: &str| flags.defines.iter().all(|(flag, _)| flag != name);
    let named = layers.iter().rev().find_map(|layer| layer.variants.as_deref()).filter(|sets| !sets.is_empty());
    let matrix = layers.iter().rev().find_map(|layer| layer.matrix.as_deref()).unwrap_or_default();
    let axes = matrix.iter().filter(|axis| is_free(&axis.name)).map(|axis| &axis.choices[..]);
    let mut sets = Vec::new();
    for choices in named.into_iter().chain(axes) {
        if sets.len().max(1) * choices.len() > MAX_VARIANTS {
            return Err(format!("there are over {MAX_VARIANTS} variants; name those that you ship in `[variants]`"));
        }
        let join = |set: &DefineSet, choice: &DefineSet| DefineSet {
            name: format!("{} {}", set.name, choice.name),
            defines: [&set.defines[..], &choice.defines].concat(),
        };
        sets = match sets.is_empty() {
            true => choices.to_vec(),
            false => sets.iter().flat_map(|set| choices.iter().map(|choice| join(set, choice))).collect(),
        };
    }
    sets.iter_mut().for_each(|set| set.defines.retain(|(name, _)| is_free(name)));
    Ok(sets)
}

/// [`pipeline::analyze`], for each variant and without the findings that the configuration allows.
pub fn analyze(path: &Path, options: &Options) -> FileReport {
    let analyze = |options: &Options| pipeline::analyze_in_run(path, options);
    let is_compiled = matches!(Language::from_path(path), Some(Language::Spirv | Language::SpirvAssembly));
    let mut report = if options.variants.is_empty() || is_compiled {
        analyze(options)
    } else {
        let one = |set: &DefineSet| analyze(&set.applied_to(options.clone()));
        merge(&options.variants, options.variants.iter().map(one).collect())
    };
    allow::apply(options, &mut report);
    report
}

/// The options for the other stage of a shader that has `own`. `None` if it is unclear which variant goes with it.
pub fn partner_options(own: &Options, partner: &Path) -> Option<Options> {
    let mut options = own.origin.as_ref().map_or(own, |(_, flags)| flags).clone();
    (options.stage, options.entry, options.partners) = (None, None, None);
    if let Some((config, _)) = &own.origin {
        options = config.options(partner, &options).ok()?;
    }
    (options.unsaved, options.shared) = (own.unsaved.clone(), own.shared.clone());
    options.walked.clone_from(&own.walked);
    match &own.variant {
        _ if options.variants.is_empty() => Some(options),
        Some(set) if options.variants.iter().any(|other| other.defines == set.defines) => Some(set.applied_to(options)),
        _ => None,
    }
}

fn merge(sets: &[DefineSet], reports: Vec<FileReport>) -> FileReport {
    let rank = |report: &&FileReport| (report.status == Status::Failed, report.status == Status::Analyzed);
    let mut merged = reports.iter().max_by_key(rank).expect("there is a variant").clone();
    (merged.findings, merged.costs) = (Vec::new(), Vec::new());
    // An `allow` is idle only if no variant needs it, which a variant that failed cannot tell.
    merged.remarks.retain(|remark| {
        let same = |other: &crate::report::Remark| {
            (&other.message, &other.path, other.line) == (&remark.message, &remark.path, remark.line)
        };
        reports.iter().all(|report| report.remarks.iter().any(same))
    });
    let mut places = FxHashMap::default();
    for (set, report) in sets.iter().zip(reports) {
        let mut repeats = FxHashMap::default();
        for finding in report.findings {
            let repeat = *repeats.entry(identity(&finding)).and_modify(|count| *count += 1).or_insert(0);
            let index = *places.entry((identity(&finding), repeat)).or_insert(merged.findings.len());
            if index == merged.findings.len() {
                merged.findings.push(finding);
            }
            merged.findings[index].variants.push(set.name.clone());
        }
        for mut cost in report.costs {
            cost.configuration = Some(set.name.clone());
            merged.costs.push(cost);
        }
        for source in report.sources {
            if merged.sources.iter().all(|known| known.path != source.path) {
                merged.sources.push(source);
            }
        }
        for assumption in report.inferred {
            if !merged.inferred.contains(&assumption) {
                merged.inferred.push(assumption);
            }
        }
    }
    for finding in merged.findings.iter_mut().filter(|finding| finding.variants.len() == sets.len()) {
        finding.variants.clear();
    }
    merged.sort_findings();
    merged
}

/// Advice at one place is one finding, though its counts may differ. Each error keeps its own figures.
fn identity(finding: &Finding) -> impl std::hash::Hash + Eq + use<> {
    let message = (finding.level == Level::Error).then(|| finding.message.clone());
    let place = (finding.path.clone(), finding.line, finding.column, finding.subject.clone());
    (finding.rule, finding.level as u8, place, message)
}
