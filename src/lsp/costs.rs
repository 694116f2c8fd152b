//! Cycles in the editor: a hint for each line, and a lens for each entry point.

use std::collections::BTreeMap;

use lsp_types::{CodeLens, Command, InlayHint, InlayHintTooltip, Range};

use super::check::Checked;
use super::places;
use crate::report::{Cost, Cycles, words};

/// For the first GPU and variant. A line that several entry points share shows what the first pays for it.
pub fn hints(checked: &Checked, visible: Range) -> Vec<InlayHint> {
    let costs = &checked.report.costs;
    let mut lines = BTreeMap::<u32, (&Cost, Cycles)>::new();
    for cost in costs.iter().filter(|cost| (&cost.gpu, &cost.configuration) == (&costs[0].gpu, &costs[0].configuration))
    {
        for share in cost.lines.iter().flatten().filter(|share| share.path.as_ref() == Some(&checked.report.path)) {
            let Some(line) = share.line else { continue };
            let add = |(first, cycles): &mut (&Cost, Cycles)| {
                if (&first.entry, first.stage) == (&cost.entry, cost.stage) {
                    *cycles = cycles.plus(share.cycles);
                }
            };
            lines.entry(line as u32 - 1).and_modify(add).or_insert((cost, share.cycles));
        }
    }
    lines.retain(|line, (_, cycles)| (visible.start.line..=visible.end.line).contains(line) && cycles.bound() > 0.0);
    let hint = |(line, (cost, cycles)): (u32, (&Cost, Cycles))| InlayHint {
        position: places::whole_line(&checked.source, line).end,
        label: words::by_unit(&cycles).into(),
        tooltip: Some(InlayHintTooltip::String(format!("cycles of {} on {}", words::entry_name(cost, ""), cost.gpu))),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        data: None,
    };
    lines.into_iter().map(hint).collect()
}

/// For each GPU, in the first variant.
pub fn lenses(checked: &Checked) -> Vec<CodeLens> {
    let (file, costs) = (&checked.source, &checked.report.costs);
    let lens = |cost: &Cost| {
        let is_definition = |&at: &usize| file.word(at) == cost.entry && matches!(file.word(at - 1), "void" | "fn");
        let definitions: Vec<usize> = (1..file.tokens.len()).filter(is_definition).collect();
        // A file with two stages has two `main`s, and nearly always the vertex shader's first.
        let own = if cost.stage == "fragment" { definitions.last() } else { definitions.first() };
        let cycles = cost.worst_case();
        let (name, units) = (words::shader_name(cost), words::units(&cycles.bound_units()));
        let caveats: String = words::path_caveats(cost).iter().map(|caveat| format!("; {caveat}")).collect();
        let title = format!("{name}: {} {units} cycles on {}{caveats}", words::cycles(cycles.bound()), cost.gpu);
        CodeLens {
            range: places::range(file, own.map_or(0..0, |&at| file.tokens[at].range())),
            command: Some(Command::new(title, String::new(), None)),
            data: None,
        }
    };
    costs.iter().filter(|cost| cost.configuration == costs[0].configuration).map(lens).collect()
}
