//! `init`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::Outcome;
use crate::options::Options;
use crate::project::paths::{self, CONFIG_NAME, locate};
use crate::project::{Configuration, Project, store};
use crate::render::printable;
use crate::report::{FileReport, Status};
use crate::support::paths::{Shown, relative_to};

const MAX_FAILURES_LISTED: usize = 20;

/// These keys must come before every table.
const KEY_EXAMPLES: &str = r#"
# exclude = ["third_party"]
# defines = ["MAX_LIGHTS=4"]
# prelude = "engine/prelude.glsl"
"#;
const EXAMPLES: &str = r#"
# [rules]
# discard = "off"
# highp-varying = "error"

# Every shader is analysed once for each variant.
# [variants]
# low = ["QUALITY=0"]
# high = ["QUALITY=2", "SHADOWS"]

# [[override]]
# files = ["ui/**"]
# pipeline = ["blend"]

# [[budget]]
# files = ["*.frag"]
# cycles = 4
"#;

#[derive(clap::Args)]
pub struct Init {
    /// The project's folder
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
}

pub fn run(arguments: &Init, file: Option<&Path>) -> Outcome {
    if !paths::is_folder(&arguments.folder) {
        return Err(format!("{} is not a folder", arguments.folder.shown()).into());
    }
    let target = file.map_or_else(|| arguments.folder.join(CONFIG_NAME), Path::to_owned);
    let target = target.strip_prefix(".").unwrap_or(&target);
    let unwritable = |error: std::io::Error| match error.kind() {
        ErrorKind::AlreadyExists => format!("{} exists already, and was left as it is", target.shown()),
        _ => format!("cannot write {}: {error}", target.shown()),
    };
    if paths::exists(target) {
        return Err(unwritable(ErrorKind::AlreadyExists.into()).into());
    }
    let folders = std::slice::from_ref(&arguments.folder);
    let as_it_is = Project::new(Options::default(), Configuration::None);
    let include_dirs = as_it_is.missing_include_dirs(&as_it_is.named(folders)?);
    let options = include_dirs.iter().fold(Options::default(), Options::include_dir).ignore("all")?;
    let project = Project::new(options, Configuration::None);
    let reports = project.analyze_all(&project.named(folders)?, |_| {})?;
    let text = contents(&locate(target).with_file_name(""), &include_dirs, &reports);
    store::create(target, text.as_bytes()).map_err(unwritable)?;
    let count = |status| reports.iter().filter(|report| report.status == status).count();
    let unread = reports.iter().filter(|report| report.status == Status::Skipped && report.unread).count();
    let (analyzed, failed) = (count(Status::Analyzed), count(Status::Failed) + unread);
    let summary = format!("wrote {}; shaders that compile: {analyzed} of {}", target.shown(), analyzed + failed);
    let _ = writeln!(std::io::stdout(), "{}", printable(&summary));
    Ok(true)
}

fn contents(root: &Path, include_dirs: &[PathBuf], reports: &[FileReport]) -> String {
    let name = |path: &Path| match relative_to(root, &locate(path)).shown() {
        name if name.is_empty() => ".".to_owned(),
        name => name,
    };
    let folders = toml::Value::from(include_dirs.iter().map(|folder| name(folder)).collect::<Vec<_>>());
    let mut text = format!(
        "version = 1\n\n# `shadelint gpus` lists the others.\ngpus = [\"{}\"]\ninclude-dirs = {folders}\n",
        crate::cost::Gpu::standard().name
    );
    text += &context(reports, &name);
    let failed: Vec<&FileReport> = reports.iter().filter(|report| report.status == Status::Failed).collect();
    if !failed.is_empty() {
        text += "\n# These shaders do not compile yet. Give them `defines` or a `prelude`, or `exclude` them.\n";
    }
    for report in failed.iter().take(MAX_FAILURES_LISTED) {
        let problem = report.findings.first().map_or("", |finding| &finding.message);
        let line = format!("#   {}: {problem}", name(Path::new(&report.path)));
        text += &(line.replace(char::is_control, " ") + "\n");
    }
    if failed.len() > MAX_FAILURES_LISTED {
        text += &format!("#   and {} more\n", failed.len() - MAX_FAILURES_LISTED);
    }
    text + KEY_EXAMPLES + &overrides(reports, &name) + EXAMPLES
}

fn comment(line: &str) -> String {
    format!("# {}\n", line.replace(char::is_control, " "))
}

/// Where definitions were found, and every name that is still missing.
fn context(reports: &[FileReport], name: &dyn Fn(&Path) -> String) -> String {
    let sources: BTreeSet<&String> = reports.iter().flat_map(|report| &report.context.sources).collect();
    let mut missing = BTreeMap::<&str, usize>::new();
    reports.iter().flat_map(|report| &report.context.missing).for_each(|it| *missing.entry(it).or_default() += 1);
    let mut text = String::new();
    if !sources.is_empty() {
        text += "\n# Each run takes what the shaders lack from these files. A `prelude` would take their place.\n";
        text.extend(sources.iter().map(|path| comment(&format!("  {}", name(Path::new(path))))));
    }
    if !missing.is_empty() {
        text +=
            "\n# The project does not define these names, so their shaders are skipped. Declare them in a `prelude`.\n";
        text.extend(missing.iter().map(|(name, users)| comment(&format!("  {name} ({users})"))));
    }
    text
}

/// The macros that were supplied, for the files that got the same ones. A guess is only offered: once it is
/// configured it counts as stated, and findings may rest on it.
fn overrides(reports: &[FileReport], name: &dyn Fn(&Path) -> String) -> String {
    let mut groups = BTreeMap::<(bool, BTreeSet<&str>), Vec<String>>::new();
    for report in reports {
        for wanted in [false, true] {
            let defines = report.context.defines.iter().filter(|(_, is_guessed)| *is_guessed == wanted);
            let defines: BTreeSet<&str> = defines.map(|(define, _)| define.as_str()).collect();
            if !defines.is_empty() {
                groups.entry((wanted, defines)).or_default().push(globset::escape(&name(Path::new(&report.path))));
            }
        }
    }
    let section = |((are_guessed, defines), files): ((bool, BTreeSet<&str>), Vec<String>)| {
        let (files, defines) = (toml::Value::from(files), toml::Value::from(Vec::from_iter(defines)));
        let lines = ["[[override]]".to_owned(), format!("files = {files}"), format!("defines = {defines}")];
        match are_guessed {
            true => format!(
                "\n# These values are guessed or made up. Correct them, and take out the `#`.\n{}",
                lines.map(|it| comment(&it)).concat()
            ),
            false => format!("\n# As found in the project.\n{}\n", lines.join("\n")),
        }
    };
    groups.into_iter().map(section).collect()
}
