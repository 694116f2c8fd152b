//! Takes one file from its units to its report.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::compile::CompiledFile;
use super::{Configuration, Project, Target};
use crate::analysis::pairs::Pairing;
use crate::cost::{Estimates, Reporting};
use crate::front::{CompileError, Compiled, Failure, Knowledge, Refusal, Supplied};
use crate::lint::{self, Linter};
use crate::options::Options;
use crate::report::{FileReport, Finding, Level, Remark, Status};
use crate::source::{Language, Stage};
use crate::support::deadline::{self, Limit};
use crate::support::paths::Shown;
use crate::support::timing::{Phase, measure};

/// Reads the shader at `path`, estimates its cost and runs the selected rules.
///
/// A file that cannot be read or compiled gives a report with [`Status::Failed`].
pub fn analyze(path: impl AsRef<Path>, options: &Options) -> FileReport {
    let project = Project::new(options.clone(), Configuration::None);
    project.analyze(&project.with_keyword_variants(Target::new(path.as_ref(), options.clone())))
}

impl Project {
    /// The report of a file under one set of defines.
    pub(super) fn analyze_variant(&self, target: &Target) -> FileReport {
        let (project, own) = (self.clone(), target.clone());
        let work = move || {
            let mut report = project.report(&own);
            project.withhold_sources(&own, &mut report);
            report
        };
        // Each GPU adds to the time that a file has.
        let time = self.limit.time * (target.options.gpus().len() as u32 + 3) / 4;
        deadline::run(Limit { time, ..self.limit.clone() }, work).unwrap_or_else(|problem| {
            self.files.record_chance();
            // Strings, engines' files and HLSL are skipped for whatever is not plainly their author's mistake.
            let may_be_skipped = match Language::from_path(&target.path) {
                Some(language) => language == Language::Hlsl,
                None => self.is_shader(&target.path),
            };
            let refusal = if may_be_skipped { Refusal::Skipped(problem) } else { Refusal::failed(problem) };
            refused(target, &refusal.into())
        })
    }

    fn report(&self, target: &Target) -> FileReport {
        let CompiledFile { units, unread, missing } = match self.compile(target) {
            Ok(file) => file,
            Err(failure) => return refused(target, &failure),
        };
        let options = &target.options;
        let mut report = FileReport::new(&target.path.shown(), Status::Analyzed);
        report.unread = !unread.is_empty();
        report.context.missing = missing;
        for shader in unread {
            report.remarks.push(Remark::skip(&report.path, shader.line, &shader.describe()));
        }
        for unit in &units {
            report.add_sources(&unit.sources, options.lines);
            add_new(&mut report.inferred, unit.inferred.clone());
            add_supplied(&mut report, &unit.supplied);
            add_new(&mut report.remarks, annotation_problems(unit));
        }
        let mut linter = Linter::new(&options.selection, &target.budgets, options.has_chosen_gpus());
        for entry in self.entries(target, &units) {
            let estimates = measure(Phase::Cost, || Estimates::new(&entry, &options.gpus()));
            let pairing = Pairing::new(entry);
            measure(Phase::Rules, || {
                report.findings.extend(linter.check(&pairing, &estimates));
                report.findings.extend(self.mismatches_in_partners(target, &units, &pairing, &estimates));
            });
            let unit = &pairing.own.file;
            report.costs.extend(estimates.into_costs(Reporting {
                name: unit.name.as_deref(),
                fingerprint: self.fingerprint(target, unit),
                sources: &unit.sources,
                by_line: options.lines,
                budgets: &target.budgets,
                devices: &options.devices,
            }));
        }
        for unit in &units {
            add_new(&mut report.remarks, linter.idle_allows(unit));
        }
        (report.hints, report.hidden_notes) = (linter.hints, linter.hidden_notes);
        report.sort_findings();
        report
    }

    /// A mismatch is placed in the fragment shader, but must also be found when only its vertex shader is checked.
    fn mismatches_in_partners(
        &self,
        own: &Target,
        units: &[Arc<Compiled>],
        pairing: &Pairing,
        estimates: &Estimates,
    ) -> Vec<Finding> {
        if pairing.own.entry.stage != Stage::Vertex || !own.options.selection.runs_all(lint::STAGE_MISMATCH) {
            return Vec::new();
        }
        let mut findings = Vec::new();
        for link in pairing.links() {
            let fragment = &link.fragment.file;
            if units.iter().any(|unit| Arc::ptr_eq(unit, fragment)) {
                continue;
            }
            let partner = self.partner(own, &fragment.path);
            let selection = &partner.as_ref().unwrap_or(own).options.selection;
            findings.extend(Linter::new(selection, &[], false).mismatches(link, estimates));
        }
        findings
    }
}

/// Units that share text say the same things of it.
pub fn add_new<T: PartialEq>(known: &mut Vec<T>, mut new: Vec<T>) {
    new.retain(|item| !known.contains(item));
    known.extend(new);
}

/// A file's definitions are told together, since a shader may take dozens from one.
fn add_supplied(report: &mut FileReport, supplied: &[Supplied]) {
    const MAX_NAMES_SHOWN: usize = 3;
    let mut by_source = BTreeMap::<&str, Vec<&Supplied>>::new();
    for item in supplied {
        match &item.source {
            Some((_, path)) if item.knowledge != Knowledge::StandIn => by_source.entry(path).or_default().push(item),
            _ => add_new(&mut report.inferred, vec![item.description.clone()]),
        }
        let define = item.define.clone().map(|define| (define, item.knowledge != Knowledge::Found));
        add_new(&mut report.context.defines, Vec::from_iter(define));
        report.context.has_stand_ins |= item.knowledge == Knowledge::StandIn;
    }
    for (path, items) in by_source {
        let shown: Vec<String> = items.iter().take(MAX_NAMES_SHOWN).map(|it| format!("`{}`", it.name)).collect();
        let others = items.len() - shown.len();
        let others = if others > 0 { format!(" and {others} more") } else { String::new() };
        let doubt =
            if items.iter().any(|it| it.knowledge == Knowledge::Guessed) { " (one choice of several)" } else { "" };
        add_new(&mut report.inferred, vec![format!("{}{others} from {path}{doubt}", shown.join(", "))]);
        add_new(&mut report.context.sources, vec![path.to_owned()]);
    }
}

fn refused(target: &Target, Failure { refusal, further_errors, sources, missing, .. }: &Failure) -> FileReport {
    let name = target.path.shown();
    let mut report = match refusal {
        Refusal::Header(reason) | Refusal::Skipped(reason) => FileReport {
            reason: Some(reason.clone()),
            unread: matches!(refusal, Refusal::Skipped(_)),
            ..FileReport::new(&name, Status::Skipped)
        },
        Refusal::Failed(first) => {
            let finding = |CompileError { message, span, help, .. }: &CompileError| {
                let mut finding = Finding::new("compile-error", Level::Error, message.clone(), &name, sources, *span);
                finding.help.clone_from(help);
                finding.notes.extend((finding.path != name).then(|| format!("while compiling {name}")));
                finding
            };
            let findings = std::iter::once(first).chain(further_errors).map(finding).collect();
            FileReport { findings, ..FileReport::new(&name, Status::Failed) }
        }
    };
    report.add_sources(sources, target.options.lines);
    report.context.missing = missing.to_vec();
    report
}

fn annotation_problems(Compiled { annotations, sources, .. }: &Compiled) -> Vec<Remark> {
    let unknown_rules =
        annotations.allows.iter().filter_map(|allow| Some((allow.comment, lint::check_name(&allow.name).err()?)));
    let problems = annotations.problems.iter().cloned().chain(unknown_rules);
    problems.filter_map(|(span, message)| Some(Remark::at(&sources.place(span)?, message))).collect()
}
