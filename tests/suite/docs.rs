//! Keeps the manual true to the product.

use std::fmt::Write;
use std::path::Path;

use serde_json::Value;

use crate::common::{Project, ROOT, Run, files_in, run};

const FAMILIES: [&str; 7] = ["Midgard", "Bifrost", "Valhall", "SGX", "Rogue", "later PowerVR", "Adreno"];
const INTRODUCTION: &str = "# Rules

<!-- Generated from rules/ by `UPDATE_DOCS=1 cargo test rule_index`. -->

Errors and warnings run by default, and notes when they are selected. A rule runs only for the selected GPUs that it
is true of. Valhall includes Mali 5th Gen and G1. [Evaluation](evaluation.md) says how often findings are true.
";

fn read(name: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(name)).unwrap().replace('\r', "")
}

fn rule_index() -> String {
    let listing = run(ROOT, "rules --format json").json();
    let rules = listing["rules"].as_array().unwrap();
    let text = |rule: &Value, key: &str| rule[key].as_str().unwrap().to_owned();
    let link = |rule: &Value| format!("[{0}](../rules/{0}.md)", text(rule, "id"));
    let families = |rule: &Value| -> Vec<String> { serde_json::from_value(rule["families"].clone()).unwrap() };
    let is_general = |rule: &Value| families(rule) == FAMILIES;
    let mut page = INTRODUCTION.to_owned();
    for group in rules.chunk_by(|a, b| a["group"] == b["group"]) {
        writeln!(page, "\n## {}\n\n| Rule | Level | GPUs | Finds |\n|---|---|---|---|", text(&group[0], "group"))
            .unwrap();
        for rule in group {
            let gpus = if is_general(rule) { "all".to_owned() } else { families(rule).join(", ") };
            let summary = text(rule, "summary").replace('|', "\\|");
            writeln!(page, "| {} | {} | {gpus} | {summary} |", link(rule), text(rule, "level")).unwrap();
        }
    }
    page += "\n## By GPU family\n\n| Family | Its rules, beside those for all GPUs |\n|---|---|\n";
    for family in FAMILIES {
        let own = rules.iter().filter(|rule| !is_general(rule) && families(rule).iter().any(|own| own == family));
        writeln!(page, "| {family} | {} |", own.map(link).collect::<Vec<_>>().join(", ")).unwrap();
    }
    page
}

#[test]
fn the_rule_index_is_fresh() {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(Path::new(ROOT).join("docs/rules.md"), rule_index()).unwrap();
    }
    assert!(read("docs/rules.md") == rule_index(), "run `UPDATE_DOCS=1 cargo test rule_index`");
}

#[test]
fn each_console_example_is_real_output() {
    let pages = [read("README.md"), read("docs/cost.md"), read("docs/precision.md")].concat();
    let examples: Vec<&str> =
        pages.split("```").filter_map(|block| block.strip_prefix("console\n$ shadelint ")).collect();
    assert!(examples.len() >= 2);
    for (arguments, shown) in examples.iter().filter_map(|example| example.split_once('\n')) {
        assert_eq!(run(ROOT, arguments).stdout.trim_end(), shown.trim_end(), "{arguments}");
    }
}

/// The page with what each command really prints, when its steps are followed in order.
fn follow(tutorial: &str) -> String {
    let shader = read("examples/tutorial/pool.frag");
    let project = Project::new(&[("pool.frag", &shader)]);
    let take_step = |block: &str| match block.split_once('\n').unwrap_or_default() {
        ("glsl", _) => format!("glsl\n{shader}"),
        ("toml", configuration) => {
            project.write("shadelint.toml", configuration);
            block.to_owned()
        }
        ("console", session) => {
            let arguments = session.lines().next().unwrap().strip_prefix("$ shadelint ").unwrap();
            let Run { stdout, stderr, .. } = project.run(arguments);
            // `check` tells what it fixed before its report, and `precision` after.
            let printed = if arguments.starts_with("check") { stderr + &stdout } else { stdout + &stderr };
            format!("console\n$ shadelint {arguments}\n{}\n", printed.trim_end())
        }
        _ => block.to_owned(),
    };
    tutorial.split("```").map(take_step).collect::<Vec<_>>().join("```")
}

#[test]
fn the_tutorial_shows_real_output() {
    let followed = follow(&read("docs/tutorial.md"));
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(Path::new(ROOT).join("docs/tutorial.md"), &followed).unwrap();
    }
    assert_eq!(read("docs/tutorial.md"), followed, "run `UPDATE_DOCS=1 cargo test tutorial`");
}

/// `explain` prints these pages, and an installed program has no manual beside it.
#[test]
fn a_rules_page_links_only_to_the_web() {
    for page in files_in("rules") {
        let prose: String = read(&page).split('`').step_by(2).collect();
        assert!(prose.split("](").skip(1).all(|target| target.starts_with("https://")), "{}", page.display());
    }
}

#[test]
fn links_lead_to_files() {
    let pages = [files_in("docs"), files_in("rules"), vec![Path::new(ROOT).join("README.md")]].concat();
    for page in pages.iter().filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = read(page);
        let prose: String = text.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}
