//! Analyses a shader under each set of defines, and merges the reports.

use rustc_hash::FxHashMap;

use super::config::{DefineSet, apply_allows};
use super::{Project, Target};
use crate::report::{FileReport, Finding, Level, Remark, Status};
use crate::source::Language;

impl Project {
    /// The report of a file over all its variants, without the findings that the configuration allows.
    pub fn analyze(&self, target: &Target) -> FileReport {
        self.without_allowed(target, self.analyze_variants(target))
    }

    pub(super) fn analyze_variants(&self, target: &Target) -> FileReport {
        let is_compiled = matches!(Language::from_path(&target.path), Some(Language::Spirv | Language::SpirvAssembly));
        if target.variants.is_empty() || is_compiled {
            return self.analyze_variant(target);
        }
        let one = |variant: &DefineSet| self.analyze_variant(&target.in_variant(variant));
        merge(&target.variants, target.variants.iter().map(one).collect())
    }

    pub(super) fn without_allowed(&self, target: &Target, mut report: FileReport) -> FileReport {
        apply_allows(&target.allows, &self.files, &mut report);
        report
    }
}

fn merge(sets: &[DefineSet], reports: Vec<FileReport>) -> FileReport {
    let rank = |report: &&FileReport| (report.status == Status::Failed, report.status == Status::Analyzed);
    let mut merged = reports.iter().max_by_key(rank).expect("there is a variant").clone();
    merged.unread = reports.iter().any(|report| report.unread);
    (merged.findings, merged.costs) = (Vec::new(), Vec::new());
    // An `allow` is idle only if no variant needs it, which a variant that failed cannot tell.
    merged.remarks.retain(|remark| reports.iter().all(|report| report.remarks.contains(remark)));
    if merged.status == Status::Analyzed {
        merged.remarks.extend(skips_in_some_variants(sets, &reports));
    }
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

/// One remark for each place, however many variants skip it.
fn skips_in_some_variants(sets: &[DefineSet], reports: &[FileReport]) -> Vec<Remark> {
    let mut skips: Vec<Remark> = Vec::new();
    for (set, report) in sets.iter().zip(reports) {
        for skip in report.skips() {
            let is_in_all = reports.iter().all(|other| other.remarks.contains(&skip));
            if !is_in_all && skips.iter().all(|known| known.line != skip.line) {
                skips.push(Remark { message: format!("in the variant {}, {}", set.name, skip.message), ..skip });
            }
        }
    }
    skips
}

/// Advice at one place is one finding, though its counts may differ. Each error keeps its own figures.
fn identity(finding: &Finding) -> impl std::hash::Hash + Eq + use<> {
    let message = (finding.level == Level::Error).then(|| finding.message.clone());
    let place = (finding.path.clone(), finding.line, finding.column, finding.subject.clone());
    (finding.rule, finding.level as u8, place, message)
}
