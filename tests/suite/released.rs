//! What was written against a release, or stored with it, keeps working. `tests/released/` is never edited.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::Value;
use shadelint::{Build, Cost, Cycles, FileReport, Finding, Level, Options, OptionsError, Status, Variant};

use crate::common::{Project, ROOT, Run, run};

/// Each text is a list of words.
#[derive(Deserialize)]
struct Surface {
    gpus: String,
    flags: BTreeMap<String, String>,
    rules: BTreeMap<String, String>,
    keys: BTreeMap<String, String>,
}

const RELEASES: [&str; 2] = ["0.1.0", "77d4437"];

fn folder_of(release: &str) -> PathBuf {
    Path::new(ROOT).join("tests/released").join(release)
}

fn surface(release: &str) -> Surface {
    toml::from_str(&std::fs::read_to_string(folder_of(release).join("surface.toml")).unwrap()).unwrap()
}

fn in_project_of(release: &str, arguments: &str) -> Run {
    run(folder_of(release).join("project"), arguments)
}

fn in_project(arguments: &str) -> Run {
    in_project_of(RELEASES[0], arguments)
}

#[test]
fn every_command_and_flag_is_still_there() {
    for (command, flags) in RELEASES.into_iter().flat_map(|release| surface(release).flags) {
        let help = in_project(&format!("{command} --help")).stdout;
        let offered: BTreeSet<&str> = help.split([' ', ',', '\n']).collect();
        flags.split_whitespace().for_each(|flag| assert!(offered.contains(flag), "{command} {flag}"));
    }
    for format in ["text", "short", "json", "sarif", "github"] {
        assert_eq!(in_project(&format!("check quad.vert --ignore all --format {format}")).status, 0, "{format}");
    }
    for format in ["text", "json", "html", "markdown"] {
        assert_eq!(in_project(&format!("cost quad.vert --format {format}")).status, 0, "{format}");
    }
}

#[test]
fn every_rule_is_in_its_group_and_every_gpu_is_known() {
    let surfaces = RELEASES.map(surface);
    let listed = in_project("rules --format json").json();
    for (group, ids) in surfaces.iter().flat_map(|surface| &surface.rules) {
        for id in ids.split_whitespace() {
            assert!(
                listed["rules"].as_array().unwrap().iter().any(|it| it["id"] == id && it["group"] == *group),
                "{id}"
            );
        }
    }
    surfaces
        .iter()
        .flat_map(|surface| surface.gpus.split_whitespace())
        .for_each(|gpu| assert!(Options::default().gpu(gpu).is_ok(), "{gpu}"));
}

fn add_keys(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
    keys.insert(path.to_owned());
    match value {
        Value::Object(fields) => fields.iter().for_each(|(key, field)| add_keys(field, &format!("{path}.{key}"), keys)),
        Value::Array(items) => items.iter().for_each(|item| add_keys(item, &format!("{path}[]"), keys)),
        _ => {}
    }
}

#[test]
fn every_json_key_is_still_printed() {
    for release in RELEASES {
        for (command, released) in surface(release).keys {
            let mut keys = BTreeSet::new();
            add_keys(&in_project_of(release, &command).json(), "", &mut keys);
            let missing: Vec<&str> = released.split_whitespace().filter(|&key| !keys.contains(key)).collect();
            assert!(missing.is_empty(), "{release}, {command}: {missing:?}");
        }
    }
}

#[test]
fn accepted_findings_stay_accepted() {
    let count = |flags: &str| {
        let report = in_project_of("77d4437", &format!("check --format json {flags}")).json();
        report["files"].as_array().unwrap().iter().map(|file| file["findings"].as_array().unwrap().len()).sum::<usize>()
    };
    assert_eq!((count(""), count("--show-accepted")), (0, 4));
}

#[test]
fn exit_statuses_mean_the_same() {
    let project =
        Project::new(&[("a.frag", "varying lowp vec4 v;\nvoid main() { if (v.a < 0.5) discard; gl_FragColor = v; }")]);
    project.write("b.frag", "void main() { wrong; }");
    let runs = [
        "check a.frag",
        "check a.frag --deny-warnings",
        "check b.frag",
        "cost b.frag",
        "check c.frag",
        "check --gpu x",
    ];
    assert_eq!(runs.map(|arguments| project.run(arguments).status), [0, 1, 1, 1, 2, 2]);
}

#[test]
fn the_configuration_and_the_annotations_still_take_effect() {
    let report = in_project("check --format json").json();
    let files = report["files"].as_array().unwrap();
    assert_eq!(files.len(), 6);
    assert!(files.iter().all(|file| file["status"] == "analyzed"), "{report}");
    let with_remarks: Vec<&Value> = files.iter().filter(|it| it["remarks"].is_array()).map(|it| &it["path"]).collect();
    assert_eq!(with_remarks, ["quad.vert"], "{report}");
    let file = |name: &str| files.iter().find(|file| file["path"] == name).unwrap();
    let found = |name: &str, rule: &str| -> Vec<&Value> {
        file(name)["findings"].as_array().unwrap().iter().filter(|finding| finding["rule"] == rule).collect()
    };
    let discard = found("leaf.frag", "discard")[0];
    assert!(discard["level"] == "error" && discard["variants"].as_array().unwrap().len() == 2, "{discard}");
    for rule in ["mediump-precision-loss", "low-precision-sampler", "over-budget", "alpha-to-coverage"] {
        assert!(!found("leaf.frag", rule).is_empty(), "{rule}");
    }
    assert_eq!(file("leaf.frag")["costs"][0]["loops"][0]["iterations"], 16);
    assert!(found("bare.glsl", "discard").is_empty() && found("blur.wgsl", "workgroup-size").is_empty());
    assert!(file("blur.wgsl")["costs"].as_array().unwrap().iter().all(|cost| cost["entry"] == "blur"));

    let overflows: Vec<&Value> = found("annotated.frag", "mediump-overflow").iter().map(|it| &it["line"]).collect();
    assert_eq!(overflows, [9]);
    assert!(
        found("annotated.frag", "discard").is_empty() && !found("annotated.frag", "low-precision-sampler").is_empty()
    );
    assert_eq!(file("annotated.frag")["costs"][0]["loops"][0]["iterations"], 5);
}

#[test]
fn every_cost_of_the_baseline_is_still_compared() {
    for release in RELEASES {
        let saved = std::fs::read(folder_of(release).join("project/baseline.json")).unwrap();
        let saved: Value = serde_json::from_slice(&saved).unwrap();
        let comparison = &in_project_of(release, "cost --baseline baseline.json --format json").json()["baseline"];
        let compared =
            comparison["changed"].as_array().unwrap().len() as u64 + comparison["unchanged"].as_u64().unwrap();
        assert_eq!(compared, saved["costs"].as_array().unwrap().len() as u64, "{comparison}");
    }
}

#[test]
fn the_library_keeps_its_calls_and_fields() -> Result<(), OptionsError> {
    let folder = folder_of(RELEASES[0]).join("project");
    let options = Options::default().gpu("g52")?.include_dir(folder.join("lib")).prelude(folder.join("lib/prelude.h"));
    let options = options.define("A=1")?.stage("frag")?.api("gles")?.glsl_version("100")?.entry("main").spec("0=1")?;
    let options = options.select("fragment")?.ignore("shader-clear")?;
    let report = shadelint::analyze(folder.join("bare.glsl"), &options);
    let FileReport { path, status: Status::Analyzed, reason: None, findings, costs, .. } = report else {
        panic!("{report:?}")
    };
    let Finding { rule, level, message, path: place, line, column, end_line, end_column, help, .. } = &findings[0];
    assert_eq!((*rule, *level, place), ("discard", Level::Warning, &path));
    assert_eq!([*line, *column, *end_line, *end_column], [2, 25, 2, 32].map(Some));
    assert!(!message.is_empty() && help.is_some());
    let Cost { entry, stage, gpu, variant, validated, partial, total, shortest, longest, .. } = &costs[0];
    assert_eq!(
        (&**entry, *stage, &**gpu, *variant, *validated, *partial),
        ("main", "fragment", "Mali-G52", Variant::Main, true, false)
    );
    let Cycles { arithmetic, load_store, varying, texture, .. } = *total;
    assert_eq!([load_store, varying, texture].into_iter().flatten().fold(arithmetic, f64::max), total.bound());
    assert!(shortest.bound() <= longest.unwrap().bound());

    let build = Build::new().dir(folder.join("lib")).file(folder.join("quad.vert")).gpu("g52").deny_warnings(false);
    let build = build.source("made.frag", "void main() {}").spirv("made.spv", &[0]).options(Options::default());
    let statuses: Vec<Status> = build.run().iter().map(|report| report.status).collect();
    assert_eq!(statuses, [Status::Analyzed, Status::Analyzed, Status::Failed]);
    Ok(())
}
