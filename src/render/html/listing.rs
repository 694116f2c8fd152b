//! A shader's source, with each line's share of the cycles and the findings in place.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::{one_for_each_gpu, printable, words};
use crate::report::{Cycles, FileReport, Finding, SourceRead, Unit};

/// An include is shown only this many lines around those that matter, because many shaders repeat it.
const CONTEXT_LINES: usize = 2;

/// One GPU's gutter: the cycles of each line, and the unit that sets the bound.
struct Heat<'a> {
    gpu: &'a str,
    unit: Unit,
    lines: BTreeMap<(&'a str, usize), Cycles>,
}

impl<'a> Heat<'a> {
    fn new(file: &'a FileReport, gpu: &'a str) -> Self {
        // Configured variants are alternatives, so the dearest stands for all.
        let on_gpu = || file.costs.iter().filter(|cost| cost.gpu == gpu);
        let dearest = on_gpu().max_by(|a, b| a.total.bound().total_cmp(&b.total.bound()));
        let costs =
            || on_gpu().filter(|cost| dearest.is_some_and(|dearest| dearest.configuration == cost.configuration));
        let mut lines = BTreeMap::<_, Cycles>::new();
        for line in costs().flat_map(|cost| cost.lines.iter().flatten()) {
            if let Some(place) = line.path.as_deref().zip(line.line) {
                lines.entry(place).and_modify(|sum| *sum = sum.plus(line.cycles)).or_insert(line.cycles);
            }
        }
        let total = costs().map(|cost| cost.total).reduce(Cycles::plus).unwrap_or_default();
        Self { gpu, unit: total.bound_units()[0], lines }
    }

    fn hottest(&self) -> f64 {
        self.lines.values().filter_map(|cycles| cycles.get(self.unit)).fold(1e-9, f64::max)
    }
}

pub fn sources(file: &FileReport) -> Markup {
    let heats: Vec<Heat> = one_for_each_gpu(file.costs.iter()).iter().map(|cost| Heat::new(file, &cost.gpu)).collect();
    let is_listed = |finding: &Finding| {
        let has_line = |source: &SourceRead| {
            finding.line.zip(source.text.as_ref()).is_some_and(|(line, text)| line <= text.lines().count())
        };
        file.sources.iter().any(|source| source.path == finding.path && has_line(source))
    };
    html! {
        @for unplaced in file.findings.iter().filter(|finding| !is_listed(finding)) { (finding(unplaced)) }
        @for (index, source) in file.sources.iter().enumerate() { (listing(file, source, &heats, index == 0)) }
    }
}

fn listing(file: &FileReport, source: &SourceRead, heats: &[Heat], is_whole: bool) -> Markup {
    let findings_at = |number: usize| {
        file.findings.iter().filter(move |finding| finding.path == source.path && finding.line == Some(number))
    };
    let matters = |number: usize| {
        findings_at(number).next().is_some()
            || heats.iter().any(|heat| heat.lines.contains_key(&(&source.path, number)))
    };
    let is_shown =
        |number: usize| is_whole || (number.saturating_sub(CONTEXT_LINES)..=number + CONTEXT_LINES).any(matters);
    let lines: Vec<(usize, &str)> =
        (1..).zip(source.text.as_deref().unwrap_or_default().lines()).filter(|line| is_shown(line.0)).collect();
    let hottest: Vec<f64> = heats.iter().map(Heat::hottest).collect();
    html! {
        @if !lines.is_empty() {
            table.source {
                tr {
                    @for heat in heats { th { (heat.gpu) br; (heat.unit.name()) } }
                    th {}
                    th.path { (printable(&source.path)) }
                }
                @for (number, text) in lines {
                    tr.gap[number > 1 && !is_shown(number - 1)] {
                        @for (heat, &hottest) in heats.iter().zip(&hottest) {
                            (gutter(heat.lines.get(&(&source.path, number)), heat.unit, hottest))
                        }
                        td.number { (number) }
                        td { code { (printable(text)) } @for each in findings_at(number) { (finding(each)) } }
                    }
                }
            }
        }
    }
}

fn gutter(cycles: Option<&Cycles>, unit: Unit, hottest: f64) -> Markup {
    let Some(cycles) = cycles else { return html! { td.heat {} } };
    let own = cycles.get(unit).unwrap_or(0.0);
    html! {
        td.heat style=(format!("--heat:{:.2}", own / hottest)) title=(words::by_unit(cycles)) {
            @if own > 0.0 { (words::cycles(own)) } @else { "·" }
        }
    }
}

fn finding(finding: &Finding) -> Markup {
    html! {
        div class={ "finding " (finding.level) } {
            b { (finding.level) "[" (finding.rule) "]" } " " (printable(&words::paragraph(finding)))
        }
    }
}
