//! `check --fix` and `check --diff`.

use std::io::{IsTerminal, Write};
use std::path::Path;

use clap::Args;
use rustc_hash::FxHashSet;

use super::input::Input;
use super::output;
use super::progress::Progress;
use crate::fix::{self, Fixed, Settled};
use crate::project::{Project, Target};
use crate::render::printable;
use crate::report::words::{count, single_line};
use crate::report::{FileReport, Status};
use crate::source::edit::Safety;
use crate::support::paths::Shown;

#[derive(Args)]
#[command(next_help_heading = "Fixes")]
pub struct Fixing {
    /// Apply the safe fixes, such as raising a precision, and report what is left
    #[arg(long)]
    fix: bool,
    /// Print the fixes as a patch in place of the findings, and change no file
    #[arg(long)]
    pub diff: bool,
    /// Include the fixes that may change the picture: lower precisions and reordered maths
    #[arg(long)]
    unsafe_fixes: bool,
}

/// What came of fixing.
#[derive(Default)]
pub struct Summary {
    pub changed_files: bool,
    pub has_failures: bool,
}

impl Fixing {
    /// Fixes or previews the files whose `reports` offer a fix. A patch goes to `file` or the standard output.
    pub fn run(
        &self,
        input: &Input,
        project: &Project,
        reports: &[FileReport],
        file: Option<&Path>,
    ) -> Result<Summary, String> {
        if !self.fix && !self.diff {
            if self.unsafe_fixes {
                tell("warning: `--unsafe-fixes` changes nothing without `--fix` or `--diff`");
            }
            return Ok(Summary::default());
        }
        let boldest = if self.unsafe_fixes { Safety::Unsafe } else { Safety::Safe };
        let offers_fix = |report: &&FileReport| {
            let mut fixes = report.findings.iter().filter_map(|finding| finding.safety());
            report.status == Status::Analyzed && fixes.any(|safety| safety <= boldest)
        };
        let fixable: FxHashSet<&str> = reports.iter().filter(offers_fix).map(|report| &*report.path).collect();
        let offers = |target: &Target| fixable.contains(&*target.path.shown());
        let project = &input.writable(project);
        let (targets, outside): (Vec<Target>, Vec<Target>) =
            input.targets(project)?.into_iter().partition(|target| project.may_write(&target.path));
        for target in outside.iter().filter(|target| offers(target)) {
            tell(&format!("warning: {} is not fixed, since {}", target.path.shown(), fix::OUTSIDE_PROJECT));
        }
        let progress = Progress::of_unknown_length("Trying fixes");
        let settled = fix::settle(project, &targets, offers, boldest, &|| progress.advance());
        drop(progress);
        deliver(settled, "finding", self.diff, file)
    }
}

/// Saves the fixed files, or prints them as a patch to `file` or the standard output. `counted` is the noun for
/// what a file's count stands for.
pub fn deliver(
    Settled { mut fixed, mut problems }: Settled,
    counted: &str,
    as_diff: bool,
    file: Option<&Path>,
) -> Result<Summary, String> {
    if as_diff {
        print_diff(&fixed, file)?;
    } else {
        fixed.retain(|file| file.save().map_err(|problem| problems.insert(file.path.clone(), problem)).is_ok());
    }
    for (path, problem) in &problems {
        tell(&format!("error: cannot fix {}: {problem}", path.shown()));
    }
    let verb = if as_diff { "Would fix" } else { "Fixed" };
    let changes = count(fixed.iter().map(|file| file.count).sum(), counted);
    tell(&format!("{verb} {changes} in {}.", count(fixed.len(), "file")));
    Ok(Summary { changed_files: !as_diff && !fixed.is_empty(), has_failures: !problems.is_empty() })
}

fn print_diff(fixed: &[Fixed], file: Option<&Path>) -> Result<(), String> {
    let mut diff: Vec<u8> = fixed.iter().flat_map(Fixed::diff).collect();
    // A patch needs every byte as it is, but a terminal must not be handed a shader's control codes.
    if file.is_none() && std::io::stdout().is_terminal() {
        diff = printable(&String::from_utf8_lossy(&diff).replace("\r\n", "\n")).into();
    }
    output::write(file, |out| out.write_all(&diff))?;
    for (path, obstacle) in fixed.iter().filter_map(|file| Some((&file.path, file.obstacle_to_patch()?))) {
        tell(&format!("warning: `patch` cannot change {}, because {obstacle}; use `--fix`", path.shown()));
    }
    Ok(())
}

/// The standard output is for the report.
fn tell(message: &str) {
    _ = writeln!(std::io::stderr(), "{}", single_line(message));
}
