//! What to do first: the screenful that ends a run over many files, and opens the HTML report.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::layout::Element;
use super::words::{self, count};
use crate::lint::all_rules;
use crate::report::{Cost, FileReport, Finding, Level};

const MAX_FAULTS: usize = 6;
const MAX_SHADERS: usize = 5;
const MAX_CAUSES: usize = 5;
const COMPILE_ERROR: &str = "compile-error";
const LINE_WIDTH: usize = 100;

pub fn elements(files: &[FileReport]) -> Vec<Element> {
    let sections = [
        ("Will render wrong, or fail on a phone", faults(files, Level::Error)),
        ("May render wrong, or fail on a phone", faults(files, Level::Warning)),
        ("Did not compile", compile_failures(files)),
        ("Not checked", unread(files)),
        ("Read with context from the project", context(files)),
        ("Costliest shaders, in cycles per thread", costliest(files)),
        ("Findings by rule", counts_by_rule(files)),
    ];
    let with_heading = |(title, body): (&str, Option<Element>)| Some([Element::Heading(title.to_owned()), body?]);
    sections.into_iter().filter_map(with_heading).flatten().collect()
}

fn findings(files: &[FileReport]) -> impl Iterator<Item = &Finding> {
    files.iter().flat_map(|file| &file.findings)
}

/// At most `limit` lines, then how many there are besides.
fn first_lines(lines: impl ExactSizeIterator<Item = String>, limit: usize, noun: &str) -> Option<Element> {
    let rest = lines.len().saturating_sub(limit);
    let more = (rest > 0).then(|| format!("and {}", count(rest, &format!("other {noun}"))));
    let lines: Vec<String> = lines.take(limit).chain(more).collect();
    (!lines.is_empty()).then_some(Element::Remarks(lines))
}

/// Where definitions came from, and for how many files.
fn context(files: &[FileReport]) -> Option<Element> {
    let mut users = BTreeMap::<&str, usize>::new();
    files.iter().flat_map(|file| &file.context.sources).for_each(|path| *users.entry(path).or_default() += 1);
    let mut sources: Vec<(&str, usize)> = users.into_iter().collect();
    sources.sort_by_key(|(_, users)| Reverse(*users));
    let lines = sources.iter().map(|(path, users)| format!("{path}, for {}", count(*users, "file")));
    let mut lines = match first_lines(lines, MAX_CAUSES, "source") {
        Some(Element::Remarks(lines)) => lines,
        _ => Vec::new(),
    };
    let with_stand_ins = files.iter().filter(|file| file.context.has_stand_ins).count();
    lines.extend((with_stand_ins > 0).then(|| {
        format!(
            "stand-ins, for {}: costs are partial, and findings that depend on one are withheld",
            count(with_stand_ins, "file")
        )
    }));
    let advice = "`--verbose` names each, and `shadelint init` writes them down for you to correct".to_owned();
    (!lines.is_empty()).then(|| Element::Remarks([lines, vec![advice]].concat()))
}

/// One of each rule before a second of any.
fn faults(files: &[FileReport], level: Level) -> Option<Element> {
    let fault_rules: Vec<&str> = all_rules().filter(|rule| !rule.is_advice()).map(|rule| rule.id).collect();
    let is_fault = |it: &&Finding| it.level == level && it.rule != COMPILE_ERROR && fault_rules.contains(&it.rule);
    let (mut faults, mut earlier_of_rule) = (Vec::new(), BTreeMap::<_, usize>::new());
    for fault in findings(files).filter(is_fault) {
        let earlier = earlier_of_rule.entry(fault.rule).or_default();
        faults.push((*earlier, fault));
        *earlier += 1;
    }
    faults.sort_by_key(|(rank, _)| *rank);
    let line = |(_, it): &(_, &Finding)| format!("{}: {}[{}]: {}", words::place(it), it.level, it.rule, it.message);
    first_lines(faults.iter().map(line), MAX_FAULTS, "finding")
}

/// Files, by the remedy for their first error. Remedies that differ only in the names that they quote are one.
fn compile_failures(files: &[FileReport]) -> Option<Element> {
    let failures = files.iter().filter_map(|file| {
        let error = file.findings.iter().find(|finding| finding.rule == COMPILE_ERROR)?;
        Some((file, error.help.as_ref().unwrap_or(&error.message).as_str()))
    });
    by_cause(failures)
}

fn unread(files: &[FileReport]) -> Option<Element> {
    let first_skip = |file: &'_ FileReport| file.remarks.iter().position(|remark| remark.is_skip);
    by_cause(files.iter().filter(|file| file.unread).filter_map(|file| {
        let reason = file.reason.as_ref().or_else(|| Some(&file.remarks[first_skip(file)?].message))?;
        Some((file, reason.as_str()))
    }))
}

fn by_cause<'a>(files: impl Iterator<Item = (&'a FileReport, &'a str)>) -> Option<Element> {
    let mut groups = BTreeMap::<Vec<&str>, Vec<(&FileReport, &str)>>::new();
    for (file, cause) in files {
        let without_quotes = cause.split('`').step_by(2).collect();
        groups.entry(without_quotes).or_default().push((file, cause));
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|group| Reverse(group.len()));
    let line = |group: &Vec<(&FileReport, &str)>| match group[..] {
        [(file, cause)] => format!("{}: {cause}", file.path),
        _ => format!("{}, such as {}: {}", count(group.len(), "file"), group[0].0.path, group[0].1),
    };
    first_lines(groups.iter().map(line), MAX_CAUSES, "cause")
}

/// On the first GPU of each file.
fn costliest(files: &[FileReport]) -> Option<Element> {
    let bound = |cost: &Cost| cost.worst_case().bound();
    let mut ranked: Vec<(&FileReport, &Cost)> = Vec::new();
    for file in files {
        let on_first_gpu = file.costs.iter().filter(|cost| cost.gpu == file.costs[0].gpu);
        ranked.extend(on_first_gpu.max_by(|a, b| bound(a).total_cmp(&bound(b))).map(|cost| (file, cost)));
    }
    ranked.sort_by(|a, b| bound(b.1).total_cmp(&bound(a.1)));
    let row = |&(file, cost): &(&FileReport, &Cost)| {
        vec![
            words::cycles(bound(cost)),
            words::units(&cost.worst_case().bound_units()),
            format!("{}{}", cost.gpu, if cost.validated { "" } else { " (not validated)" }),
            file.path.clone(),
            best_remedy(file, &cost.gpu),
        ]
    };
    let header = ["cycles", "bound by", "on", "file", "best remedy"].map(str::to_owned).to_vec();
    let rows: Vec<Vec<String>> = std::iter::once(header).chain(ranked.iter().take(MAX_SHADERS).map(row)).collect();
    (rows.len() > 1).then_some(Element::Table(rows))
}

/// The advice that saves most on `gpu`, or else the first.
fn best_remedy(file: &FileReport, gpu: &str) -> String {
    let share =
        |finding: &Finding| finding.savings.iter().filter(|it| it.gpu == gpu).map(|it| it.share()).fold(0.0, f64::max);
    let is_advice = |finding: &&Finding| all_rules().any(|rule| rule.id == finding.rule && rule.is_advice());
    let Some(best) = file.findings.iter().filter(is_advice).min_by(|a, b| share(b).total_cmp(&share(a))) else {
        return "none found; `cost --lines` shows where it goes".to_owned();
    };
    let place = match best.line {
        Some(line) if best.path == file.path => format!(" at line {line}"),
        Some(_) => format!(" at {}", words::place(best)),
        None => String::new(),
    };
    let saving = if share(best) >= 0.005 { format!(" saves {:.0}%", 100.0 * share(best)) } else { String::new() };
    format!("{}{place}{saving}", best.rule)
}

fn counts_by_rule(files: &[FileReport]) -> Option<Element> {
    let mut counts = BTreeMap::<&str, usize>::new();
    findings(files)
        .filter(|finding| !finding.is_repeat)
        .for_each(|finding| *counts.entry(finding.rule).or_default() += 1);
    let mut counts: Vec<(&str, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|(_, count)| Reverse(*count));
    let mut lines: Vec<String> = Vec::new();
    for item in counts.iter().map(|(rule, count)| format!("{count} {rule}")) {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() < LINE_WIDTH => *line += &format!(", {item}"),
            _ => lines.push(item),
        }
    }
    (!lines.is_empty()).then_some(Element::Remarks(lines))
}
