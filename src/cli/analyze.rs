//! The run that `check` and `cost` share: from their input to a report for each file.

use rustc_hash::FxHashSet;

use super::input::Input;
use super::{schedule, worker};
use crate::Options;
use crate::paths::locate;
use crate::report::{FileReport, Status, drop_repeats};
use crate::targets::Target;

/// Analyses every file under its own configuration. `flags` are the options from the command line.
pub fn analyze_all(input: &Input, flags: &Options) -> Result<Vec<FileReport>, String> {
    worker::warm_up(&input.paths);
    let files = input.files(flags)?;
    let mut reports = schedule::analyze(&files)?;
    drop_repeats(&mut reports);
    remark_on_idle_tables(input, flags, &files, &mut reports)?;
    Ok(reports)
}

/// Only a run over all of a configuration's shaders, on its own GPUs, can tell that an allow or budget is idle.
fn remark_on_idle_tables(
    input: &Input,
    flags: &Options,
    files: &[Target],
    reports: &mut [FileReport],
) -> Result<(), String> {
    if input.is_narrowed() || reports.iter().any(|report| report.status == Status::Failed) {
        return Ok(());
    }
    let (targets, mut seen) = (input.targets(flags), FxHashSet::default());
    let estimated = reports.iter().flat_map(|report| &report.costs).map(|cost| cost.gpu.clone()).collect();
    let analyzed = files.iter().zip(reports).filter(|(_, report)| report.status == Status::Analyzed);
    for ((file, Options { selection, .. }), report) in analyzed {
        let Some(config) = targets.config_for(file)?.filter(|config| seen.insert(config.path.clone())) else {
            continue;
        };
        if input.paths.iter().any(|path| config.root.starts_with(locate(path))) {
            report.remarks.extend(config.allows.iter().filter_map(|allow| allow.if_idle(&config.path, selection)));
            report.remarks.extend(config.idle_budgets(&estimated));
        }
    }
    Ok(())
}
