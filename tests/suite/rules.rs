//! Each rule's page and its shaders in `tests/rules`, where `//~ rule` marks every line that must be reported.

use std::collections::BTreeSet;

use shadelint::{Options, Status};

use crate::common::{Project, ROOT, files_in, run};

fn rule_ids() -> Vec<String> {
    let listing = run(ROOT, "rules --format json").json();
    listing["rules"].as_array().unwrap().iter().map(|rule| rule["id"].as_str().unwrap().to_owned()).collect()
}

fn reported_lines(path: &std::path::Path, rule: &str) -> Vec<usize> {
    let report = shadelint::analyze(path, &Options::default().select(rule).unwrap());
    assert!(rule == "compile-error" || report.status == Status::Analyzed, "{report:?}");
    report.findings.iter().map(|finding| finding.line.unwrap_or(0)).collect()
}

#[test]
fn findings_are_exactly_on_the_marked_lines() {
    let mut wrong = Vec::new();
    for rule in rule_ids() {
        let (mut fires, mut stays_quiet) = (false, false);
        for path in files_in(format!("tests/rules/{rule}")) {
            let text = std::fs::read_to_string(&path).unwrap();
            let marked: Vec<usize> = (1..)
                .zip(text.lines())
                .filter(|(_, line)| line.ends_with(&format!("//~ {rule}")))
                .map(|(number, _)| number)
                .collect();
            (fires, stays_quiet) = (fires || !marked.is_empty(), stays_quiet || marked.is_empty());
            let reported = reported_lines(&path, &rule);
            if reported != marked {
                wrong.push(format!("{}: marked {marked:?}, reported {reported:?}", path.display()));
            }
        }
        assert!(fires && stays_quiet, "{rule} needs a shader that draws it and one that does not");
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_page_has_a_bad_example_that_fires_and_a_good_one_that_does_not() {
    let mut wrong = Vec::new();
    for rule in rule_ids() {
        let page = run(ROOT, &format!("explain {rule}")).stdout;
        let headings: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix("## ")).collect();
        assert_eq!(headings, ["What it does", "Why it matters", "Bad", "Good", "GPUs", "Source"], "{rule}");
        for (heading, must_fire) in [("## Bad", true), ("## Good", false)] {
            let fence = page.split_once(heading).unwrap().1.split("```").nth(1).unwrap();
            let (extension, shader) = fence.strip_prefix("glsl ").unwrap().split_once('\n').unwrap();
            let project = Project::new(&[]);
            if reported_lines(&project.write(&format!("example.{extension}"), shader), &rule).is_empty() == must_fire {
                wrong.push(format!("{rule}: {heading}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_page_belongs_to_a_rule() {
    let pages: BTreeSet<String> =
        files_in("rules").iter().map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned()).collect();
    assert_eq!(pages, rule_ids().into_iter().collect());
}
