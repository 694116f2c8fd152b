//! `cost`.

use std::path::Path;

use clap::Args;

use super::input::{Input, analyze_all};
use super::{Format, Outcome, output, passes};
use crate::report::render::{json, tables};

#[derive(Args)]
pub struct Cost {
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    #[command(flatten)]
    pub input: Input,
}

pub fn run(arguments: &Cost, file: Option<&Path>) -> Outcome {
    let reports = analyze_all(&arguments.input, &arguments.input.options()?.ignore("all")?)?;
    output::write(file, |out| match arguments.format {
        Format::Text => tables::costs(out, &reports),
        Format::Json => json::reports(out, &reports),
    })?;
    Ok(passes(&reports, false))
}
