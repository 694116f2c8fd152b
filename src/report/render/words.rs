//! The phrases that several formats share.

use crate::report::{Cost, Saving, Unit, Variant};

/// Shader text and file names must not steer the terminal. The length in bytes is kept.
pub fn printable(text: &str) -> String {
    let is_unsafe = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars().map(|c| if is_unsafe(c) { "?".repeat(c.len_utf8()) } else { c.to_string() }).collect()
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

/// Such as "fragment", "vertex position" or "compute `blur`".
pub fn shader_name(cost: &Cost) -> String {
    let entry = if cost.entry == "main" { String::new() } else { format!(" `{}`", printable(&cost.entry)) };
    let variant = match cost.variant {
        Variant::Main => "",
        Variant::Position => " (position)",
        Variant::Varying => " (varyings)",
    };
    let configuration = cost.configuration.as_ref().map_or(String::new(), |name| format!(" [{}]", printable(name)));
    format!("{}{entry}{variant}{configuration}", cost.stage.replace('_', " "))
}

pub fn saving(saving: &Saving) -> String {
    let effect = match saving.bound_cycles > 1e-9 {
        true => {
            format!("bound {} → {}", cycles(saving.bound_before), cycles(saving.bound_before - saving.bound_cycles))
        }
        false => format!("the bound stays {}", cycles(saving.bound_before)),
    };
    format!("saves {} {} cycles on {}; {effect}", cycles(saving.cycles), saving.unit.name(), saving.gpu)
}

/// What a reader must know before trusting the figures.
pub fn caveats(cost: &Cost) -> Vec<String> {
    let unmodelled: Vec<String> =
        cost.unmodelled.iter().map(|item| format!("{} × {}", item.count, item.instruction)).collect();
    let caveats = [
        (!cost.validated).then(|| "from published rates, not validated".to_owned()),
        (!cost.unrated_units.is_empty()).then(|| format!("no published rate for {}", units(&cost.unrated_units))),
        cost.partial.then(|| "partial: too large to inline whole".to_owned()),
        (!unmodelled.is_empty()).then(|| format!("not modelled: {}", unmodelled.join(", "))),
        (!cost.missing_features.is_empty())
            .then(|| format!("{} lacks {}", cost.gpu, cost.missing_features.join(" and "))),
    ];
    caveats.into_iter().flatten().collect()
}
