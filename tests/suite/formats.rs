//! The outputs that other programs read.

use serde_json::json;
use shadelint::{Build, Status};

use crate::common::Project;

const CUTOUT: &str = "precision mediump float;\nvarying vec4 v;\nvoid main() { if (v.a < 0.5) discard; }\n";

#[test]
fn sarif_gives_the_rule_its_page_and_the_place() {
    let log = Project::new(&[("my dir/é.frag", CUTOUT)]).run("check --select discard --format sarif").json();
    let (rule, result) = (&log["runs"][0]["tool"]["driver"]["rules"][0], &log["runs"][0]["results"][0]);
    assert!(rule["help"]["markdown"].as_str().unwrap().starts_with("# discard"));
    assert_eq!((&result["ruleId"], &result["level"]), (&rule["id"], &json!("warning")));
    let region = json!({"startLine": 3, "startColumn": 30, "endLine": 3, "endColumn": 37});
    let place = json!({"artifactLocation": {"uri": "my%20dir/%C3%A9.frag"}, "region": region});
    assert_eq!(result["locations"][0]["physicalLocation"], place);
}

#[cfg(unix)]
#[test]
fn a_file_name_cannot_start_a_github_command() {
    let printed =
        Project::new(&[("a,b%\n::error::x.frag", CUTOUT)]).run("check --select discard --format github").stdout;
    let start = "::warning title=shadelint (discard),file=a%2Cb%25%0A%3A%3Aerror%3A%3Ax.frag,line=3,endLine=3,col=30,endColumn=37::";
    assert!(printed.starts_with(start) && printed.lines().count() == 1, "{printed}");
}

#[test]
fn the_page_escapes_shader_text_and_keeps_the_exit_status() {
    let underflow =
        "precision mediump float; varying vec4 v; // <b>\nvoid main() { gl_FragColor = v / max(v.w, 1e-8); }";
    let run = Project::new(&[("a.frag", underflow)]).run("cost --format html");
    assert!(run.stdout.contains("// &lt;b&gt;") && run.stdout.contains("error[mediump-underflow]"), "{}", run.stdout);
    assert_eq!(run.status, 0);
}

#[test]
fn quiet_prints_findings_alone() {
    let project = Project::new(&[("a.frag", CUTOUT)]);
    assert_eq!(project.run("check --quiet --ignore all").stdout, "");
    assert!(project.run("check --quiet --select discard").stdout.starts_with("warning[discard]"));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(Project::new(&[]).run(&format!("completions {shell}")).stdout.contains("deny-warnings"), "{shell}");
    }
}

#[test]
fn a_build_script_can_check_what_it_made() {
    let project =
        Project::new(&[("shadelint.toml", "gpus = ['g52']"), ("grey.glsl", "const mediump float GREY = 0.5;")]);
    // An empty compute shader.
    let words = [
        0x0723_0203,
        0x1_0000,
        0,
        5,
        0,
        0x2_0011,
        1,
        0x3_000e,
        0,
        1,
        0x5_000f,
        5,
        1,
        u32::from_le_bytes(*b"main"),
        0,
        0x6_0010,
        1,
        17,
        64,
        1,
        1,
        0x2_0013,
        2,
        0x3_0021,
        3,
        2,
        0x5_0036,
        2,
        1,
        0,
        3,
        0x2_00f8,
        4,
        0x1_00fd,
        0x1_0038,
    ];
    let text = "#include \"grey.glsl\"\nvoid main() { gl_FragColor = vec4(GREY); }";
    let reports = Build::new().source(project.path("made.frag"), text).spirv(project.path("made"), &words).run();
    let described: Vec<_> =
        reports.iter().map(|report| (report.status, report.costs[0].stage, report.costs[0].gpu.as_str())).collect();
    assert_eq!(described, [(Status::Analyzed, "fragment", "Mali-G52"), (Status::Analyzed, "compute", "Mali-G52")]);
}
