//! Each rule's page and its shaders in `tests/rules`, where `//~ rule` marks every line that must be reported.
//!
//! A shader names its GPU with a `//@ gpu NAME` line, and a page's example with a word after its extension.
//! `RULES=a,b cargo test` runs only those rules.

use std::collections::BTreeSet;

use shadelint::{Options, Status};

use crate::common::{Project, ROOT, files_in, run};

fn rule_ids() -> Vec<String> {
    let listing = run(ROOT, "rules --format json").json();
    listing["rules"].as_array().unwrap().iter().map(|rule| rule["id"].as_str().unwrap().to_owned()).collect()
}

/// `over-budget` needs a configuration, so the cost tests cover it.
pub fn tested_rules() -> Vec<String> {
    let wanted = std::env::var("RULES").ok();
    let is_wanted = |rule: &String| wanted.as_ref().is_none_or(|list| list.split(',').any(|name| name == rule));
    rule_ids().into_iter().filter(|rule| rule != "over-budget" && is_wanted(rule)).collect()
}

pub fn reported_lines(path: &std::path::Path, rule: &str, gpu: Option<&str>) -> Vec<usize> {
    let options = Options::default().select(rule).unwrap().gpu(gpu.unwrap_or("Mali-G78")).unwrap();
    let report = shadelint::analyze(path, &options);
    assert!(rule == "compile-error" || report.status == Status::Analyzed, "{report:?}");
    // A vertex shader's report also holds the mismatches in its fragment shaders.
    report
        .findings
        .iter()
        .filter(|finding| finding.path == report.path)
        .map(|finding| finding.line.unwrap_or(0))
        .collect()
}

#[test]
fn findings_are_exactly_on_the_marked_lines() {
    let mut wrong = Vec::new();
    for rule in tested_rules() {
        let (mut fires, mut stays_quiet) = (false, false);
        let is_shader = |path: &std::path::PathBuf| path.extension().is_none_or(|it| it != "json");
        for path in files_in(format!("tests/rules/{rule}")).into_iter().filter(is_shader) {
            let text = std::fs::read_to_string(&path).unwrap();
            let marked: Vec<usize> = (1..)
                .zip(text.lines())
                .filter(|(_, line)| line.ends_with(&format!("//~ {rule}")))
                .map(|(number, _)| number)
                .collect();
            (fires, stays_quiet) = (fires || !marked.is_empty(), stays_quiet || marked.is_empty());
            let reported = reported_lines(&path, &rule, text.lines().find_map(|line| line.strip_prefix("//@ gpu ")));
            if reported != marked {
                wrong.push(format!("{}: marked {marked:?}, reported {reported:?}", path.display()));
            }
        }
        assert!(fires && stays_quiet, "{rule} needs a shader that draws it and one that does not");
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// One fence of a rule's page. Several under one heading are the stages of one program.
pub struct Example {
    pub file_name: String,
    pub gpu: Option<String>,
    pub text: String,
}

/// The headings of a page's examples, and whether the rule fires on them.
pub const EXAMPLE_HEADINGS: [(&str, bool); 2] = [("## Bad", true), ("## Good", false)];

pub fn examples(page: &str, heading: &str) -> Vec<Example> {
    let section = page.split_once(heading).unwrap().1.split("\n## ").next().unwrap();
    let example = |fence: &str| {
        let (words, text) = fence.split_once('\n').unwrap();
        let mut words = words.split(' ').skip(1);
        let name = words.next().unwrap();
        let file_name = if name.contains('/') { name.to_owned() } else { format!("example.{name}") };
        Example { file_name, gpu: words.next().map(str::to_owned), text: text.to_owned() }
    };
    section.split("```").skip(1).step_by(2).map(example).collect()
}

#[test]
fn each_page_has_a_bad_example_that_fires_and_a_good_one_that_does_not() {
    let mut wrong = Vec::new();
    for rule in tested_rules() {
        let page = run(ROOT, &format!("explain {rule}")).stdout;
        let headings: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix("## ")).collect();
        assert_eq!(headings, ["What it does", "Why it matters", "Bad", "Good", "GPUs", "Source"], "{rule}");
        for (heading, must_fire) in EXAMPLE_HEADINGS {
            let (project, examples) = (Project::new(&[]), examples(&page, heading));
            assert!(!examples.is_empty(), "{rule}: {heading}");
            examples.iter().for_each(|example| drop(project.write(&example.file_name, &example.text)));
            let fires =
                |it: &Example| !reported_lines(&project.path(&it.file_name), &rule, it.gpu.as_deref()).is_empty();
            if examples.iter().filter(|it| it.file_name.starts_with("example.")).any(fires) != must_fire {
                wrong.push(format!("{rule}: {heading}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_page_explains_a_threshold_exactly_if_its_rule_has_one() {
    for rule in run(ROOT, "rules --format json").json()["rules"].as_array().unwrap() {
        let id = rule["id"].as_str().unwrap();
        let page = std::fs::read_to_string(format!("{ROOT}/rules/{id}.md")).unwrap();
        assert_eq!(page.contains("`threshold`"), rule["has_threshold"], "{id}");
    }
}

#[test]
fn every_page_belongs_to_a_rule() {
    let pages: BTreeSet<String> =
        files_in("rules").iter().map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned()).collect();
    assert_eq!(pages, rule_ids().into_iter().collect());
}
