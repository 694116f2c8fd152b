//! `cost` as text.

use std::io;

use codespan_reporting::term::termcolor::WriteColor;

use super::{bold, diagnostics, printable, words};
use crate::report::{Cost, Cycles, FileReport, Unit};

const UNITS: [Unit; 7] =
    [Unit::Arithmetic, Unit::Fma, Unit::Cvt, Unit::Sfu, Unit::LoadStore, Unit::Varying, Unit::Texture];

pub fn costs(out: &mut dyn WriteColor, files: &[FileReport]) -> io::Result<()> {
    for file in files {
        diagnostics::problems(out, file)?;
        diagnostics::file_notes(out, file)?;
        for cost in &file.costs {
            bold(out, &format!("{}: {} on {}", printable(&file.path), words::shader_name(cost), cost.gpu))?;
            writeln!(out, "\n")?;
            grid(out, &cycle_rows(cost))?;
            writeln!(out)?;
            facts(cost).iter().try_for_each(|fact| writeln!(out, "  {fact}"))?;
            writeln!(out)?;
        }
    }
    Ok(())
}

fn cycle_rows(cost: &Cost) -> Vec<Vec<String>> {
    let units: Vec<Unit> = UNITS.into_iter().filter(|&unit| cost.total.get(unit).is_some()).collect();
    let row = |name: &str, cycles: Option<Cycles>| {
        let figures =
            units.iter().map(|&unit| cycles.and_then(|cycles| cycles.get(unit)).map_or("-".to_owned(), words::cycles));
        let bound = cycles.map_or("a loop has no known bound".to_owned(), |cycles| words::units(&cycles.bound_units()));
        std::iter::once(name.to_owned()).chain(figures).chain([bound]).collect()
    };
    let header = std::iter::once("cycles").chain(units.iter().map(|&unit| words::unit_name(unit))).chain(["bound"]);
    vec![
        header.map(str::to_owned).collect(),
        row("total", Some(cost.total)),
        row("shortest", Some(cost.shortest)),
        row("longest", cost.longest),
    ]
}

fn facts(cost: &Cost) -> Vec<String> {
    let spills = if cost.spills { ", spills to the stack" } else { "" };
    let registers = format!(
        "{} work and {} uniform registers{spills}; {}% 16-bit arithmetic",
        cost.work_registers, cost.uniform_registers, cost.fp16_percent
    );
    let properties = &cost.properties;
    let named = [
        (properties.has_uniform_computation, "has uniform computation"),
        (properties.has_side_effects, "has side effects"),
        (properties.modifies_coverage, "modifies coverage"),
        (properties.uses_late_zs_test, "uses late ZS test"),
        (properties.uses_late_zs_update, "uses late ZS update"),
        (properties.reads_color_buffer, "reads the colour buffer"),
    ];
    let held: Vec<&str> = named.into_iter().filter_map(|(holds, name)| holds.then_some(name)).collect();
    std::iter::once(registers).chain((!held.is_empty()).then(|| held.join(", "))).chain(words::caveats(cost)).collect()
}

/// Prints rows in columns. A column of figures is aligned to the right.
pub fn grid(out: &mut dyn WriteColor, rows: &[Vec<String>]) -> io::Result<()> {
    let cells = |column: usize| rows.iter().filter_map(move |row| row.get(column));
    let columns: Vec<(usize, bool)> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(|column| {
            let is_figure =
                |cell: &String| cell.is_empty() || cell == "-" || cell.trim_end_matches('%').parse::<f64>().is_ok();
            (cells(column).map(|cell| cell.chars().count()).max().unwrap_or(0), cells(column).skip(1).all(is_figure))
        })
        .collect();
    for row in rows {
        let pad = |(cell, &(width, is_figures)): (&String, &(usize, bool))| {
            if is_figures { format!("  {cell:>width$}") } else { format!("  {cell:width$}") }
        };
        writeln!(out, "{}", row.iter().zip(&columns).map(pad).collect::<String>().trim_end())?;
    }
    Ok(())
}
