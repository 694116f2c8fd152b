//! Exit statuses, selection, annotations and output streams.

use std::process::Stdio;

use crate::common::{Project, ROOT, command, run};

const HEADER: &str = "#version 300 es\nprecision mediump float;\nout vec4 o;\n";

fn cutout(declaration_note: &str, statement: &str) -> String {
    format!("{HEADER}in highp vec4 tint; {declaration_note}\nvoid main() {{\n    o = tint;\n{statement}\n}}\n")
}

fn warned() -> Project {
    Project::new(&[("a.frag", &cutout("", "if (o.a < 0.5) discard;"))])
}

#[test]
fn exit_statuses_follow_the_contract() {
    let project = warned();
    assert_eq!(project.run("check").status, 0);
    assert_eq!(project.run("check --deny-warnings").status, 1);
    for wrong in [
        "check --gpu Mali-G87",
        "check --select discrad",
        "check missing.frag",
        "check --stage pixel",
        "explain nothing",
        "frobnicate",
    ] {
        let run = project.run(wrong);
        assert!(run.status == 2 && run.stdout.is_empty() && !run.stderr.is_empty(), "{wrong}");
    }
    assert!(project.run("check --select discrad").stderr.contains("did you mean `discard`?"));
}

#[test]
fn a_broken_file_fails_the_run_and_the_rest_are_still_checked() {
    let project = warned();
    project.write("0.frag", format!("{HEADER}void main() {{\n    o = vec4(missing);\n}}"));
    let run = project.run("check --format short");
    assert_eq!(run.status, 1);
    assert!(
        run.stdout.starts_with("0.frag:5:14: error[compile-error]")
            && run.stdout.contains("a.frag:7:16: warning[discard]"),
        "{}",
        run.stdout
    );
}

#[test]
fn select_and_ignore_take_rules_and_groups() {
    let project = warned();
    assert_eq!(project.rules_found(""), ["highp-varying", "discard"]);
    assert_eq!(project.rules_found("--select discard"), ["discard"]);
    assert_eq!(project.rules_found("--ignore fragment"), ["highp-varying"]);
    assert_eq!(project.rules_found("--select varyings,discard --ignore highp-varying"), ["discard"]);
    assert!(project.rules_found("--ignore all").is_empty());
}

#[test]
fn allow_covers_its_line_the_next_statement_a_block_or_the_file() {
    let left = |declaration_note: &str, statement: &str| {
        Project::new(&[("a.frag", &cutout(declaration_note, statement))]).rules_found("")
    };
    assert_eq!(left("// shadelint: allow(highp-varying) HDR", "if (o.a < 0.5) discard;"), ["discard"]);
    assert_eq!(left("", "// shadelint: allow(discard)\nif (o.a < 0.5) {\ndiscard;\n}"), ["highp-varying"]);
    assert_eq!(
        left("", "if (o.a < 0.5) discard; // shadelint: allow(discard)\nif (o.r > 0.5) discard;"),
        ["highp-varying", "discard"]
    );
    assert!(left("// shadelint: allow-file(discard, varyings)", "if (o.a < 0.5) discard;").is_empty());
}

#[test]
fn a_wrong_annotation_is_pointed_out_and_fails_nothing() {
    let run = Project::new(&[("a.frag", &cutout("// shadelint: allow(highp-varyng)", "// shadelint: pipeline(blnd)"))])
        .run("check");
    assert_eq!(run.status, 0);
    assert!(
        run.stdout.contains("a.frag:4: remark: unknown rule") && run.stdout.contains("unknown pipeline state"),
        "{}",
        run.stdout
    );
}

#[test]
fn colour_is_for_terminals_and_no_color_wins() {
    let project = warned();
    let is_coloured = |variables: &[&str]| {
        command(project.path(""), "check")
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert_eq!([&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(is_coloured), [false, true, false]);
}

#[test]
fn shader_text_cannot_steer_the_terminal() {
    let project = Project::new(&[("a.frag", &cutout("// \u{1b}[2J", ""))]);
    let stdout = project.run("check").stdout;
    assert!(stdout.contains("// ?[2J") && !stdout.contains('\u{1b}'), "{stdout}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(ROOT, "rules").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn output_goes_to_a_file_but_never_over_a_shader() {
    let project = warned();
    assert_eq!(project.run("check --format json -o report.json").stdout, "");
    assert_eq!(
        std::fs::read_to_string(project.path("report.json")).unwrap(),
        project.run("check --format json").stdout
    );
    assert_eq!(project.run("check -o a.frag").status, 2);
}

#[test]
fn every_listed_gpu_gives_an_estimate() {
    let listing = run(ROOT, "gpus --format json").json();
    let names: Vec<&str> =
        listing["gpus"].as_array().unwrap().iter().map(|gpu| gpu["name"].as_str().unwrap()).collect();
    let output = run(ROOT, &format!("cost corpus/es/water.frag --format json --gpu {}", names.join(","))).json();
    let estimated = output["files"][0]["costs"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|cost| cost["total"]["arithmetic"].as_f64() > Some(0.0));
    assert_eq!(estimated.map(|cost| cost["gpu"].as_str().unwrap()).collect::<Vec<_>>(), names);
}
