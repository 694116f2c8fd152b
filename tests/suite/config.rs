//! `shadelint.toml`.
#![cfg(all(feature = "cli", feature = "glsl"))]

use serde_json::{Value, json};

use crate::common::Project;

/// Draws `discard` under `CUTOUT`, and `no-contraction` always.
const SHADER: &str = "#version 320 es
precision mediump float;
uniform sampler2D u_map;
in vec2 v_uv;
out vec4 o_color;
vec4 shade(vec4 texel) {
    precise vec4 scaled = texel * texel + texel.wzyx;
    return scaled;
}
void main() {
    o_color = shade(texture(u_map, v_uv));
#ifdef CUTOUT
    if (o_color.a < 0.5) discard;
#endif
#if TAPS > 1
    o_color += texture(u_map, v_uv.yx);
#endif
}
";
const BASE: &str = "select = ['discard', 'no-contraction']\n";

fn project(configuration: &str) -> Project {
    let shader = SHADER.replace("precision", "#ifndef TAPS\n#define TAPS 1\n#endif\nprecision");
    Project::new(&[("shadelint.toml", configuration), ("a.frag", &shader), ("ui/b.frag", &shader)])
}

fn files(project: &Project, arguments: &str) -> Value {
    project.check(arguments).into()
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn rules(file: &Value) -> Value {
    column(&file["findings"], "rule")
}

#[test]
fn the_nearest_file_governs_and_flags_win() {
    let project = project("version = 1\ngpus = ['g52']");
    project.write("ui/shadelint.toml", "gpus = ['g76']");
    project.write("other.toml", "gpus = ['g57']");
    let gpus = |arguments| {
        column(
            &column(&files(&project, arguments), "costs")
                .as_array()
                .unwrap()
                .iter()
                .map(|costs| costs[0].clone())
                .collect(),
            "gpu",
        )
    };
    assert_eq!(gpus(""), json!(["Mali-G52", "Mali-G76"]));
    assert_eq!(gpus("--config other.toml"), json!(["Mali-G57", "Mali-G57"]));
    assert_eq!(gpus("--gpu g78"), json!(["Mali-G78", "Mali-G78"]));
    project.write("deep/er/c.frag", "void main() { gl_FragColor = vec4(1.0); }");
    assert!(crate::common::run(project.path("deep/er"), "cost c.frag").stdout.contains("Mali-G52"));
}

#[test]
fn mistakes_exit_2_with_their_place_and_the_nearest_name() {
    for (configuration, expected) in [
        ("\ninclude-dir = ['x']", "shadelint.toml:2:1: unknown key `include-dir`; did you mean `include-dirs`?"),
        ("gpus = ['g78', 'Mali-G79']", "shadelint.toml:1:16: unknown GPU `Mali-G79`; did you mean"),
        ("[rules]\ndiscrad = 'off'", "2:1: unknown rule `discrad`; did you mean `discard`?"),
        ("[rules]\ndiscard = 'warn'", "2:11: unknown level `warn`"),
        ("[rules]\ndiscard = { treshold = 1 }", "2:11: unknown key `treshold`; did you mean `threshold`?"),
        ("[rules]\nprecision = { threshold = 1 }", "has no threshold"),
        ("version = 2\nfuture = 1", "1:11: this shadelint reads only `version = 1`"),
        ("[ranges]\nu_time = [2, 1]", "2:10: write a range as"),
        ("[textures]\nu_map = { format = 'rgba9' }", "unknown texture format `rgba9`"),
        ("prelude = 'gone.glsl'", "1:11: there is no file gone.glsl"),
        ("[[override]]\ngpus = ['g52']", "needs `files`"),
        ("[[override]]\nfiles = ['a']\nexclude = ['b']", "`exclude` belongs at the top level"),
        ("[[budget]]\nfiles = ['*.frag']", "a budget needs"),
        ("[[allow]]\nrules = ['nope']", "2:10: unknown rule `nope`"),
        ("exclude = ['a[']", "1:12: unclosed"),
        ("pipeline = ['blnd']", "did you mean `blend`?"),
        ("gpus = [", "shadelint.toml:1:"),
    ] {
        let run = project(configuration).run("check");
        assert!(run.status == 2 && run.stderr.contains(expected), "{configuration}: {}", run.stderr);
    }
    assert_eq!(project("").run("check --config gone.toml").status, 2);
}

#[test]
fn overrides_and_excludes_match_by_glob() {
    let project =
        project(&format!("{BASE}exclude = ['vendor']\n[[override]]\nfiles = ['ui/*.frag']\ndefines = ['CUTOUT']"));
    project.write("lib/vendor/broken.frag", "void main() { nonsense }");
    let found = files(&project, "");
    assert_eq!(column(&found, "path"), json!(["a.frag", "ui/b.frag"]));
    assert_eq!([rules(&found[0]), rules(&found[1])], [json!(["no-contraction"]), json!(["no-contraction", "discard"])]);
    assert_eq!(files(&project, "lib/vendor/broken.frag")[0]["status"], "failed");
}

#[test]
fn levels_apply_and_select_runs_exactly_its_rules() {
    let project = project(&format!("{BASE}defines = ['CUTOUT']\n[rules]\ndiscard = 'error'\nall = 'off'"));
    assert_eq!(column(&files(&project, "a.frag")[0]["findings"], "level"), json!(["error"]));
    assert_eq!(project.run("check").status, 1);
    assert_eq!(project.run("check --ignore all").status, 0);
    assert_eq!(rules(&files(&project, "a.frag --select no-contraction")[0]), json!(["no-contraction"]));
}

#[test]
fn a_rule_that_is_lowered_to_a_note_is_shown_and_fails_nothing() {
    let project = project(&format!("{BASE}defines = ['CUTOUT']\n[rules]\ndiscard = 'note'\nall = 'off'"));
    assert_eq!(column(&files(&project, "a.frag")[0]["findings"], "level"), json!(["note"]));
    assert_eq!(project.run("check --deny-warnings").status, 0);
}

#[test]
fn a_level_lowers_a_guess_but_does_not_raise_it() {
    let shader = "precision mediump float; uniform float u_time; void main() { gl_FragColor = vec4(fract(u_time)); }";
    for (configured, level) in [("error", "warning"), ("note", "note")] {
        let configuration = format!("[rules]\nall = 'off'\nmediump-precision-loss = '{configured}'");
        let project = Project::new(&[("shadelint.toml", &configuration), ("a.frag", shader)]);
        assert_eq!(project.findings("")[0]["level"], level);
    }
}

#[test]
fn only_a_rule_with_a_threshold_takes_one() {
    let run = |rule: &str| project(&format!("[rules]\n{rule} = {{ threshold = 5 }}")).run("check");
    assert!(run("discard").stderr.contains("`discard` has no threshold"));
    assert_ne!(run("workgroup-size").status, 2);
}

#[test]
fn variants_are_merged_and_named() {
    let project = project(&format!("{BASE}[variants]\nopaque = []\nleaves = ['CUTOUT']\n[matrix]\nTAPS = [1, 2]"));
    let file = &files(&project, "a.frag")[0];
    assert_eq!(column(&file["findings"], "variants"), json!([null, ["leaves TAPS=1", "leaves TAPS=2"]]));
    let names = json!(["opaque TAPS=1", "opaque TAPS=2", "leaves TAPS=1", "leaves TAPS=2"]);
    assert_eq!(column(&file["costs"], "configuration"), names);
    assert_eq!(column(&column(&file["costs"], "total"), "texture"), json!([0.25, 0.5, 0.25, 0.5]));
    assert_eq!(column(&files(&project, "a.frag -D TAPS=2")[0]["costs"], "configuration"), json!(["opaque", "leaves"]));
}

#[test]
fn a_variant_that_does_not_compile_fails_the_file() {
    let file = &files(&project("[matrix]\nTAPS = [1, '(']"), "a.frag --select discard")[0];
    assert_eq!((&file["status"], &file["findings"][0]["variants"]), (&json!("failed"), &json!(["TAPS=("])));
}

#[test]
fn an_annotation_is_idle_only_if_no_variant_needs_it() {
    for (values, remarks) in [("[false, true]", 0), ("[false]", 1)] {
        let project = project(&format!("{BASE}defines = ['TAPS']\n[matrix]\nCUTOUT = {values}"));
        project.write("a.frag", SHADER.replace("discard;", "discard; // shadelint: allow(discard)"));
        assert_eq!(files(&project, "a.frag")[0]["remarks"].as_array().map_or(0, Vec::len), remarks);
    }
}

#[test]
fn allows_go_by_file_and_by_name_and_idle_ones_are_pointed_out() {
    let allows = "[[allow]]\nrules = ['discard']\nfiles = ['ui/']\n[[allow]]\nrules = ['all']\nnames = ['sha*']\n\
                  [[allow]]\nrules = ['discard']\nnames = ['other']\nreason = 'gone'";
    let project = project(&format!("{BASE}defines = ['CUTOUT']\n{allows}"));
    let found = files(&project, "");
    assert_eq!([rules(&found[0]), rules(&found[1])], [json!(["discard"]), json!([])]);
    assert_eq!(column(&found[0]["remarks"], "line"), json!([9]));
    assert!(files(&project, "a.frag")[0]["remarks"].is_null());
}

#[test]
fn texture_state_and_budgets_reach_the_analysis() {
    let project = project("[textures]\n'u_*' = { filter = 'trilinear' }\n[[budget]]\nfiles = ['ui/**']\ntexture = 0.3");
    let found = files(&project, "--select over-budget");
    assert_eq!(found[0]["costs"][0]["total"]["texture"], 0.5);
    assert_eq!([rules(&found[0]), rules(&found[1])], [json!([]), json!(["over-budget"])]);
}

#[test]
fn a_loop_bound_gives_a_longest_path() {
    let shader = "uniform int n; void main() { for (int i = 0; i < n; i++) gl_Position = sin(gl_Position + 1.0); }";
    let has_longest = |configuration| {
        let project = Project::new(&[("shadelint.toml", configuration), ("a.vert", shader)]);
        files(&project, "")[0]["costs"][0]["longest"].is_object()
    };
    assert_eq!([has_longest(""), has_longest("loop-bound = 8")], [false, true]);
}

#[test]
fn paths_start_at_the_configuration() {
    let project = Project::new(&[
        ("shadelint.toml", "include-dirs = ['lib']\nprelude = 'engine.glsl'\nglsl-version = 300"),
        ("engine.glsl", "in vec4 position;"),
        ("lib/twice.h", "vec4 twice(vec4 v) { return v + v; }"),
        ("src/a.vert", "#include <twice.h>\nvoid main() { gl_Position = twice(position); }"),
    ]);
    assert_eq!(column(&files(&project, ""), "status"), json!(["analyzed"]));
    assert_eq!(crate::common::run(project.path("src"), "check a.vert").status, 0);
}

#[test]
fn every_saved_form_of_the_configuration_reads_alike() {
    for (form, bytes) in crate::input::saved::saved_forms("# caf\u{e9}\ngpus = [\n    'g52',\n]\n") {
        let project = project("");
        project.write("shadelint.toml", bytes);
        assert_eq!(files(&project, "a.frag")[0]["costs"][0]["gpu"], "Mali-G52", "{form}");
    }
}

#[test]
fn the_manuals_examples_are_valid() {
    let pages = [include_str!("../../docs/configuration.md"), include_str!("../../docs/input.md")];
    for example in pages.iter().flat_map(|page| page.split("```toml").skip(1)) {
        let example = example.split("```").next().unwrap();
        let preludes = [("tools/vertex_prelude.glsl", ""), ("tools/fragment_prelude.glsl", "")];
        let run = Project::new(&[("shadelint.toml", example), preludes[0], preludes[1]]).run("check");
        assert_eq!(run.status, 0, "{example}: {}", run.stderr);
    }
}
