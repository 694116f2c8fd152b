//! Saving costs, and comparing with them.

use crate::common::{Project, run};

fn sampling(taps: usize) -> String {
    format!(
        "precision mediump float; uniform sampler2D s; varying highp vec2 uv;
         void main() {{ vec4 sum = vec4(0); for (int i = 0; i < {taps}; ++i) sum += texture2D(s, uv + float(i)); gl_FragColor = sum; }}"
    )
}

fn saved() -> Project {
    let project = Project::new(&[("shaders/a.frag", &sampling(30)), ("shaders/b.frag", &sampling(4))]);
    assert_eq!(project.run("cost shaders --save-baseline costs.json").status, 0);
    project
}

#[test]
fn the_file_does_not_depend_on_order_or_working_directory() {
    let project = saved();
    let first = std::fs::read_to_string(project.path("costs.json")).unwrap();
    assert_eq!(run(project.path("shaders"), "cost b.frag ./a.frag --save-baseline ../costs.json").status, 0);
    assert_eq!(std::fs::read_to_string(project.path("costs.json")).unwrap(), first);
    assert_eq!(first.lines().count(), 4);
}

/// Files in this form are in users' repositories and must always load.
#[test]
fn version_one_loads() {
    let project = Project::new(&[("a.frag", &sampling(8))]);
    let entry = r#"{"path":"a.frag","entry":"main","stage":"fragment","variant":"main","gpu":"Mali-G78","cycles":{"arithmetic":0.5,"load_store":0.0,"varying":0.25,"texture":1.0}}"#;
    project.write("costs.json", format!("{{\"shadelint_baseline\": 1, \"costs\": [\r\n{entry}\r\n]}}\r\n"));
    let run = project.run("cost --baseline costs.json");
    assert!(run.status == 1 && run.stdout.contains("grew from 1.00 to 2.00"), "{}{}", run.stdout, run.stderr);
}

#[test]
fn only_growth_past_the_tolerance_fails() {
    let project = saved();
    assert!(project.run("cost --baseline costs.json").stdout.contains("2 unchanged"));
    let status = |taps: usize, flags: &str| {
        project.write("shaders/a.frag", sampling(taps));
        project.run(&format!("cost --baseline costs.json {flags}")).status
    };
    assert_eq!([status(20, ""), status(31, ""), status(32, ""), status(32, "--tolerance 10")], [0, 0, 1, 0]);
}

#[test]
fn new_and_removed_shaders_are_listed_and_unchecked_ones_are_not() {
    let project = saved();
    assert!(project.run("cost shaders/a.frag --baseline costs.json").stdout.contains("0 removed"));
    std::fs::rename(project.path("shaders/b.frag"), project.path("shaders/c_d.frag")).unwrap();
    let markdown = project.run("cost --baseline costs.json --format markdown");
    assert_eq!(markdown.status, 0);
    assert!(markdown.stdout.contains("| shaders/c\\_d.frag | Mali-G78 | - | 1.00 | - | new |"), "{}", markdown.stdout);
    assert_eq!(
        project.run("cost --baseline costs.json --format json").json()["baseline"]["removed"][0]["path"],
        "shaders/b.frag"
    );
}

#[test]
fn a_damaged_or_newer_baseline_is_a_usage_error() {
    let project = saved();
    for (text, complaint) in [
        ("{\"shadelint_baseline\": 1, \"costs\": [{", "damaged"),
        ("[]", "damaged"),
        ("{\"shadelint_baseline\": 9}", "newer"),
    ] {
        project.write("costs.json", text);
        let run = project.run("cost --baseline costs.json");
        assert!(run.status == 2 && run.stderr.contains(complaint), "{}", run.stderr);
    }
}

#[test]
fn saving_never_replaces_other_data_or_drops_a_broken_shader() {
    let project = saved();
    assert_eq!(project.run("cost --save-baseline shaders/a.frag").status, 2);
    assert_eq!(std::fs::read_to_string(project.path("shaders/a.frag")).unwrap(), sampling(30));
    project.write("shaders/b.frag", "void main() { broken }");
    assert_eq!(project.run("cost --save-baseline costs.json").status, 1);
    assert!(std::fs::read_to_string(project.path("costs.json")).unwrap().contains("b.frag"));
}

#[test]
fn a_baseline_of_other_gpus_is_refused() {
    let project = saved();
    let run = project.run("cost --baseline costs.json --gpu g52");
    assert!(run.status == 2 && run.stderr.contains("--gpu Mali-G78"), "{}", run.stderr);
    assert_eq!(project.run("cost --baseline costs.json --gpu g52,g78").status, 0);
}
