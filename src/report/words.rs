//! The phrases that several formats share.

use crate::report::{Cost, Cycles, FileReport, Finding, Level, Remark, Saving, Status, Unit, Variant};
use crate::source::edit::Safety;

/// Shader text and file names must not steer the terminal, or a CI runner that reads its log for `##[command]`.
/// The length in bytes is kept.
pub fn printable(text: &str) -> String {
    let text = text.replace("##[", "#?[");
    let is_unsafe = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t')) {
        return text;
    }
    text.chars().map(|c| if is_unsafe(c) { "?".repeat(c.len_utf8()) } else { c.to_string() }).collect()
}

/// For output in which a line feed would start another record, and `::` at the start a command to GitHub Actions.
pub fn single_line(text: &str) -> String {
    let line = printable(text).replace('\n', " ");
    // What starts a line is a path.
    if line.trim_start().starts_with("::") { line.replacen("::", "./::", 1) } else { line }
}

pub fn units(units: &[Unit]) -> String {
    units.iter().map(|&unit| unit.name()).collect::<Vec<_>>().join(", ")
}

/// Two decimals, or as many more as it takes to show that a figure is not zero.
pub fn cycles(cycles: f64) -> String {
    let decimals = if cycles > 0.0 && cycles < 0.005 { (-cycles.log10()).ceil().min(6.0) as usize } else { 2 };
    format!("{cycles:.decimals$}")
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Such as "fragment", "vertex (position)" or "compute `blur`".
pub fn shader_name(cost: &Cost) -> String {
    let part = if cost.variant == Variant::Main { String::new() } else { format!(" ({})", variant(cost.variant)) };
    entry_name(cost, &part)
}

pub fn entry_name(cost: &Cost, part: &str) -> String {
    let entry = if cost.entry == "main" { String::new() } else { format!(" `{}`", printable(&cost.entry)) };
    let configuration = cost.configuration.as_ref().map_or(String::new(), |name| format!(" [{}]", printable(name)));
    let shader = cost.shader.as_ref().map_or(String::new(), |name| format!(" of `{}`", printable(name)));
    format!("{}{entry}{shader}{part}{configuration}", cost.stage.replace('_', " "))
}

pub fn variant(variant: Variant) -> &'static str {
    match variant {
        Variant::Main => "",
        Variant::Position => "position",
        Variant::Varying => "varyings",
    }
}

/// Such as "0.50 arithmetic, 0.25 texture".
pub fn by_unit(all: &Cycles) -> String {
    let busy =
        |unit: Unit| all.get(unit).filter(|&own| own > 0.0).map(|own| format!("{} {}", cycles(own), unit.name()));
    Unit::MAIN.into_iter().filter_map(busy).collect::<Vec<_>>().join(", ")
}

/// A path as services that know a repository write it.
pub fn slashed(path: &str) -> String {
    path.trim_start_matches("./").to_owned()
}

pub fn remark(remark: &Remark) -> String {
    format!("{}:{}: remark: {}", remark.path, remark.line, remark.message)
}

pub fn place(finding: &Finding) -> String {
    match finding.line.zip(finding.column) {
        Some((line, column)) => format!("{}:{line}:{column}", finding.path),
        None => finding.path.clone(),
    }
}

/// The message, with the variable or function where there is no source to point at.
fn statement(finding: &Finding) -> String {
    finding.subject.as_ref().map_or(finding.message.clone(), |subject| format!("{} ({subject})", finding.message))
}

/// The finding in one line, which says if it holds only in some variants.
pub fn headline(finding: &Finding) -> String {
    statement(finding) + &variants(finding).map_or(String::new(), |variants| format!(" ({variants})"))
}

fn variants(finding: &Finding) -> Option<String> {
    (!finding.variants.is_empty()).then(|| format!("in the variants {}", finding.variants.join(", ")))
}

/// What follows the message, a line each.
pub fn details(finding: &Finding) -> impl Iterator<Item = String> {
    ((!finding.gpus.is_empty()).then(|| format!("on {}", finding.gpus.join(", "))).into_iter())
        .chain(variants(finding))
        .chain(finding.notes.iter().cloned())
        .chain(finding.savings.iter().map(saving))
        .chain(finding.help.iter().map(|help| format!("help: {help}")))
}

/// All that a finding says, without its place.
pub fn paragraph(finding: &Finding) -> String {
    std::iter::once(statement(finding)).chain(details(finding)).collect::<Vec<_>>().join("\n")
}

pub fn summary(files: &[FileReport]) -> String {
    let skipped = files.iter().filter(|file| file.status == Status::Skipped).count();
    match (files.len() - skipped, skipped) {
        (0, 0) => "Nothing was checked: no shader was found.".to_owned(),
        (0, _) => format!("Nothing was checked: skipped {}.", count(skipped, "file")),
        (checked, 0) => format!("Checked {}: {}.", count(checked, "file"), totals(files)),
        (checked, _) => format!("Checked {}, skipped {skipped}: {}.", count(checked, "file"), totals(files)),
    }
}

/// Such as "1 error, 3 warnings".
fn totals(files: &[FileReport]) -> String {
    let at = |level: Level| {
        files.iter().flat_map(|file| &file.findings).filter(|it| it.level == level && !it.is_repeat).count()
    };
    let levels = [Level::Error, Level::Warning, Level::Note].into_iter().filter(|&level| at(level) > 0);
    let found: Vec<String> = levels.map(|level| count(at(level), &level.to_string())).collect();
    match (found.is_empty(), files.iter().map(|file| file.accepted).sum::<usize>()) {
        (true, 0) => "no findings".to_owned(),
        (true, accepted) => format!("no new findings, {accepted} accepted"),
        (false, 0) => found.join(", "),
        (false, accepted) => format!("{}, besides {accepted} accepted", found.join(", ")),
    }
}

/// The fixes and notes that another flag would bring.
pub fn waiting(files: &[FileReport]) -> Vec<String> {
    let fixes = |safety| files.iter().flat_map(|file| &file.findings).filter(|it| it.safety() == Some(safety)).count();
    let notes = files.iter().map(|file| file.hidden_notes).sum();
    let offers = [
        (fixes(Safety::Safe), "`--fix` mends", "finding", ""),
        (fixes(Safety::Unsafe), "`--fix --unsafe-fixes` tries to mend", "finding", ""),
        (notes, "`--select all` shows", "hidden note", ", and runs the rules that only give notes"),
    ];
    let waiting = offers.into_iter().filter(|(number, ..)| *number > 0);
    waiting.map(|(number, offer, noun, rest)| format!("{offer} {}{rest}.", count(number, noun))).collect()
}

pub fn saving(saving: &Saving) -> String {
    let (before, after) = (saving.bound_before, saving.bound_before - saving.bound_cycles);
    let effect = match saving.bound_cycles > 1e-9 {
        true if cycles(before) == cycles(after) => format!("bound {before:.3} → {after:.3}"),
        true => format!("bound {} → {}", cycles(before), cycles(after)),
        false => format!("the bound stays {}", cycles(before)),
    };
    let caveat = if saving.validated { "" } else { " (not validated)" };
    format!("saves {} {} cycles on {}{caveat}; {effect}", cycles(saving.cycles), saving.unit.name(), saving.gpu)
}

/// What a reader must know before trusting the figures.
pub fn caveats(cost: &Cost) -> Vec<String> {
    let unmodelled: Vec<String> =
        cost.unmodelled.iter().map(|item| format!("{} × {}", item.count, item.instruction)).collect();
    let caveats = [
        (!cost.validated).then(|| "from published rates, not validated".to_owned()),
        (!cost.unrated_units.is_empty()).then(|| format!("no published rate for {}", units(&cost.unrated_units))),
        cost.partial.then(|| "partial: some of its code is not known or not counted".to_owned()),
        (!unmodelled.is_empty()).then(|| format!("not modelled: {}", unmodelled.join(", "))),
        (!cost.missing_features.is_empty())
            .then(|| format!("{} lacks {}", cost.gpu, cost.missing_features.join(" and "))),
    ];
    caveats.into_iter().flatten().collect()
}

/// The caveats of the figures in [`Cost::worst_case`].
pub fn path_caveats(cost: &Cost) -> Vec<String> {
    caveats(cost).into_iter().chain(cost.longest.is_none().then(|| "loops counted once".to_owned())).collect()
}
