//! What a run says by default, in what order, and what it leaves out.

use serde_json::Value;

use crate::common::Project;
use crate::lsp_client::{Client, uri};

const HEAD: &str = "#version 300 es\nprecision highp float;\nin vec4 v_a;\nin vec4 v_b;\nout vec4 o_color;\n";
const SCALED: &str = "o_color = o_color.yzwx * v_b.x * v_b.y + v_a;\n";
const FILLER: &str = "o_color = o_color * o_color.yzwx + v_b;\n";
const CUTOUT: &str = "if (v_a.w < 0.5) discard;\n";

fn fragment(body: &str) -> String {
    format!("{HEAD}void main() {{\no_color = v_a;\n{body}}}\n")
}

fn findings(body: &str, rule: &str) -> Vec<Value> {
    Project::new(&[("a.frag", &fragment(body))]).findings(&format!("--select {rule} a.frag"))
}

fn share(finding: &Value) -> f64 {
    let saving = &finding["savings"][0];
    saving["bound_cycles"].as_f64().unwrap() / saving["bound_before"].as_f64().unwrap()
}

/// Ten shaders that discard, with no other finding.
fn cutouts() -> Project {
    let project = Project::new(&[]);
    for index in 0..10 {
        project.write(&format!("s{index}.frag"), fragment(CUTOUT).replace("highp", "mediump"));
    }
    project
}

#[test]
fn small_savings_with_one_remedy_are_measured_and_shown_together() {
    let body = SCALED.repeat(40);
    let found = findings(&body, "operation-order");
    assert_eq!(found.len(), 40);
    assert!(found.iter().all(|it| it["level"] == "warning" && it["remedy_group"] == 1 && share(it) > 0.1));
    let text = Project::new(&[("a.frag", &fragment(&body))]).run("check --select operation-order a.frag").stdout;
    assert_eq!((text.matches("warning[").count(), text.matches("also a.frag").count()), (1, 39));
}

#[test]
fn no_level_depends_on_position() {
    let found = findings(&(SCALED.repeat(34) + &FILLER.repeat(1200)), "operation-order");
    assert_eq!(found.len(), 34);
    assert!(found.iter().all(|it| it["level"] == "note"));
}

#[test]
fn a_trifle_beside_a_large_saving_stays_a_note() {
    let body = format!("{SCALED}{}for (int i = 0; i < 12; i++) {SCALED}", FILLER.repeat(30));
    let levels: Vec<Value> = findings(&body, "operation-order").iter().map(|it| it["level"].clone()).collect();
    assert_eq!(levels, ["note", "warning"]);
}

#[test]
fn the_expression_is_underlined() {
    let cases = [
        ("operation-order", "o_color = v_b + «v_a * v_b.x * v_b.y» - 1.0;"),
        ("operation-order", "o_color += abs(«v_a * v_b.x * sin(v_b.y * v_b.z)»);"),
        ("reinvented-builtin", "o_color = abs(«v_b * v_b.x + v_a * (1.0 - v_b.x)»);"),
    ];
    for (rule, marked) in cases {
        let line = marked.replace(['«', '»'], "");
        let found = &findings(&line, rule)[0];
        let column = |key: &str| found[key].as_u64().unwrap() as usize - 1;
        assert_eq!(Some(&line[column("column")..column("end_column")]), marked.split(['«', '»']).nth(1));
    }
}

#[test]
fn hoisted_maths_is_a_warning_only_if_it_is_heavy() {
    let level = |matrix: &str| {
        let shader =
            format!("#version 300 es\nuniform mat4 a, b;\nin vec4 p;\nvoid main() {{ gl_Position = {matrix} * p; }}");
        Project::new(&[("a.vert", &shader)]).findings("--select uniform-subexpression a.vert")[0]["level"].clone()
    };
    assert_eq!([level("a * b"), level("inverse(a)")], ["note", "warning"]);
}

#[test]
fn a_highp_sampler_is_a_warning_only_where_sampling_sets_the_pace() {
    let levels = |rest: &str| {
        let body = format!("o_color = texture(u_a, v_a.xy) + texture(u_b, v_a.xy) + texture(u_c, v_a.xy);\n{rest}");
        let shader = fragment(&body).replace("void main", "uniform highp sampler2D u_a, u_b, u_c;\nvoid main");
        let found = Project::new(&[("a.frag", &shader)]).findings("--select highp-sampler a.frag");
        found.iter().map(|it| it["level"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(levels(""), ["warning"]);
    assert_eq!(levels(&"o_color = o_color.yzwx * 0.5 + 0.1;\n".repeat(20)), ["note"]);
}

#[test]
fn advice_on_a_headers_declaration_needs_every_includer() {
    let vertex = |tint: &str| {
        format!(
            "#version 450\n#include \"out.glsl\"\nlayout(location = 0) in vec4 p;\nvoid main() {{ tint = {tint}; gl_Position = p; }}"
        )
    };
    let project =
        Project::new(&[("out.glsl", "layout(location = 0) out vec4 tint;"), ("a.vert", &vertex("vec4(1.0)"))]);
    for (tint, expected) in [("vec4(0.5)", 1), ("p", 0)] {
        project.write("b.vert", vertex(tint));
        assert_eq!(project.findings("--select constant-varying .").len(), expected);
    }
}

#[test]
fn a_constant_varying_may_tell_apart_the_users_of_a_shared_fragment_shader() {
    let vertex = "#version 300 es\nin vec4 p;\nout vec4 v_a;\nvoid main() { v_a = vec4(1.0); gl_Position = p; }";
    let project = Project::new(&[("red.vert", vertex), ("blue.vert", vertex), ("sum.frag", &fragment(""))]);
    let program = |name: &str| format!("[[pair]]\nvertex = \"{name}.vert\"\nfragment = \"sum.frag\"\n");
    for (pairs, expected) in [(program("red"), 1), (program("red") + &program("blue"), 0)] {
        project.write("shadelint.toml", pairs);
        assert_eq!(project.findings("--select constant-varying red.vert").len(), expected);
    }
}

#[test]
fn a_headers_error_is_printed_once_but_fails_each_includer() {
    let shader = "#version 300 es\n#include \"h.glsl\"\nvoid main() {}";
    let project = Project::new(&[("a.frag", shader), ("b.frag", shader), ("h.glsl", "oops x;")]);
    assert_eq!(project.run("check --format short .").stdout.matches("h.glsl:1").count(), 1);
    assert_eq!(project.rules_found("."), ["compile-error"; 2]);
}

#[test]
fn a_large_run_folds_what_repeats_and_ends_with_a_summary() {
    let project = cutouts();
    project.write("broken.frag", fragment("oops;"));
    let text = project.run("check .").stdout;
    assert_eq!((text.matches("warning[discard]").count(), text.matches("= also ").count()), (1, 9));
    let summary = text.split_once("Did not compile").unwrap().1;
    assert!(["broken.frag", "Costliest shaders", "10 discard"].iter().all(|part| summary.contains(part)), "{text}");
    assert!(!text.contains("cycles on"));

    let verbose = project.run("check --verbose .").stdout;
    assert_eq!((verbose.matches("warning[discard]").count(), verbose.matches("cycles on").count()), (10, 10));
    assert_eq!(project.run("check --format short .").stdout.lines().count(), 11);
    let page = project.run("cost --format html .").stdout;
    assert!(page.find("Costliest shaders").unwrap() < page.find("id=\"overview\"").unwrap());
}

#[test]
fn a_run_that_analysed_nothing_says_so() {
    let text = Project::new(&[("common.glsl", "float f() { return 1.0; }")]).run("check .").stdout;
    assert!(text.contains("Nothing was checked") && !text.contains("no findings"), "{text}");
}

#[test]
#[cfg(unix)]
fn a_file_name_cannot_start_a_line() {
    let project = cutouts();
    project.write("a\nforged.frag", fragment(CUTOUT));
    project.write("b\nforged.frag", fragment("oops;"));
    for arguments in ["check .", "check -v .", "check --format short .", "cost .", "cost --lines ."] {
        let text = project.run(arguments).stdout;
        assert!(text.contains("forged") && !text.lines().any(|line| line.trim_start().starts_with("forged")), "{text}");
    }
}

#[test]
fn accepted_findings_survive_moved_lines_and_only_new_ones_fail() {
    let shader = |body: &str| fragment(body).replace("highp", "mediump");
    let project = Project::new(&[("shaders/a.frag", &shader(CUTOUT)), ("shaders/b.frag", &shader(CUTOUT))]);
    let status = || project.run("check --deny-warnings .").status;
    assert_eq!((status(), project.run("check --accept .").status, status()), (1, 0, 0));
    assert_eq!(project.findings("--show-accepted .").len(), 2);

    project.write("shaders/a.frag", shader(&format!("\n\n    {CUTOUT}")));
    assert_eq!(status(), 0);
    project.write("shaders/a.frag", shader(&format!("{CUTOUT}o_color *= v_b;\nif (o_color.x < 0.1) discard;\n")));
    assert_eq!(project.findings(".").iter().map(|it| it["line"].clone()).collect::<Vec<_>>(), [10]);

    // Accepting one file keeps the entries of the other.
    project.run("check --accept shaders/a.frag");
    assert_eq!(status(), 0);
    assert_eq!(crate::common::run(project.path("shaders"), "check --deny-warnings b.frag").status, 0);
}

#[test]
fn a_stored_record_is_read_and_a_newer_one_is_left_alone() {
    let record = |version: u32| format!("version = {version}\n[files.\"a.frag\"]\ndiscard = [\"{}\"]\n", CUTOUT.trim());
    let project = Project::new(&[("a.frag", &fragment(CUTOUT)), ("shadelint-accepted.toml", &record(1))]);
    assert!(project.findings("--select discard .").is_empty());
    let file = project.write("shadelint-accepted.toml", record(2));
    let refused = project.run("check --accept .");
    assert!(refused.status == 2 && refused.stderr.contains("version 2"), "{}", refused.stderr);
    assert_eq!(std::fs::read_to_string(file).unwrap(), record(2));
}

#[test]
fn an_editor_leaves_out_accepted_findings() {
    let project = cutouts();
    project.run("check --accept s0.frag");
    let shown = |name: &str| {
        let file = project.path(name).canonicalize().unwrap();
        Client::start().open(&uri(&file), &std::fs::read_to_string(&file).unwrap()).len()
    };
    assert_eq!((shown("s0.frag"), shown("s1.frag")), (0, 1));
}

#[test]
fn a_device_gives_a_time_beside_the_cycles() {
    let project = Project::new(&[("a.frag", &fragment(""))]);
    let device = project.run("devices --format json").json()["devices"][0]["name"].as_str().unwrap().replace(' ', "");
    let time = project.check(&format!("--device {device} a.frag"))[0]["costs"][0]["devices"][0]["milliseconds"].take();
    let time = format!("{:.2} ms", time.as_f64().unwrap());
    assert!(project.run(&format!("check --device {device} a.frag")).stdout.contains(&format!("at least {time}")));
    assert!(project.run(&format!("cost --format html --device {device} a.frag")).stdout.contains(&format!("≥ {time}")));
}

#[test]
fn an_output_that_host_code_captures_is_not_unused() {
    let vertex = "#version 300 es\nin vec4 p;\nout vec4 moved;\nvoid main() { moved = p * 2.0; gl_Position = p; }";
    let fragment = "#version 300 es\nout lowp vec4 color;\nvoid main() { color = vec4(1.0); }";
    let strings = format!("char vShaderStr[] = R\"({vertex})\";\nchar fShaderStr[] = R\"({fragment})\";\n");
    for (rest, expected) in [("", 1), ("const char *captured[] = {\"moved\"};", 0)] {
        let project = Project::new(&[("sample.cpp", &format!("{strings}{rest}"))]);
        assert_eq!(project.findings("--select unused-varying sample.cpp").len(), expected);
    }
}

#[test]
fn a_divergent_sample_is_a_warning_only_with_a_sign_of_mip_levels() {
    let level = |declarations: &str, factor: &str| {
        let shader = format!(
            "precision highp float;\nvarying vec2 v_uv;\n{declarations}\nvoid main() {{\n    gl_FragColor = vec4(0);
                 if (v_uv.x < 0.5) gl_FragColor = texture2D(u_image, v_uv) * {factor};\n}}\n"
        );
        Project::new(&[("a.frag", &shader)]).findings("--select divergent-derivative")[0]["level"].clone()
    };
    assert_eq!(level("uniform sampler2D u_image;", "0.5"), "note");
    assert_eq!(level("uniform sampler2D u_image; // shadelint: texture(filter = trilinear)", "0.5"), "warning");
    assert_eq!(level("uniform sampler2D u_image; varying vec3 v_normal;", "v_normal.y"), "warning");
}

#[test]
fn a_variable_is_not_called_unset_where_the_host_fills_in_code() {
    let source = |gap: &str| {
        format!(
            "const shader = (set) => `precision mediump float;\nvoid main() {{\n    float a;\n    {gap}\n    gl_FragColor = vec4(a);\n}}`;"
        )
    };
    let found = |gap: &str| {
        let project = Project::new(&[("a.js", &source(gap))]);
        assert_eq!(project.check("")[0]["status"], "analyzed");
        project.rules_found("--select uninitialized")
    };
    assert_eq!((found("").len(), found("${set}").len()), (1, 0));
}

fn level_in(name: &str, shader: &str, rule: &str) -> Vec<Value> {
    Project::new(&[(name, shader)]).findings(&format!("--select {rule}")).iter().map(|it| it["level"].clone()).collect()
}

#[test]
fn a_shared_root_outside_a_vertex_shader_has_to_show_its_saving() {
    let light = "for (int i = 0; i < 4; i++) {\nvec3 to = v_a.xyz - vec3(i);\n\
                 o_color.xyz += normalize(to) * length(to) * v_b.x;\n}\n";
    assert_eq!(level_in("a.frag", &fragment(&(FILLER.repeat(300) + light)), "shared-square-root"), ["note"]);
}

#[test]
fn a_counter_that_hands_out_slots_to_fragments_is_a_note() {
    let level = |statement: &str| {
        let shader = format!(
            "#version 450\nlayout(binding = 0) buffer List {{ uint count; float depths[]; }};\nvoid main() {{ {statement}; }}"
        );
        level_in("a.frag", &shader, "atomic-contention")
    };
    assert_eq!(level("atomicAdd(count, 1u)"), ["warning"]);
    assert_eq!(level("depths[atomicAdd(count, 1u)] = gl_FragCoord.z"), ["note"]);
}

#[test]
fn no_advice_changes_the_layout_of_a_buffer() {
    let shader = "struct Look { tint: vec4f }\n@group(0) @binding(0) var<uniform> look: Look;\n\
                  @fragment fn main(@location(0) color: vec4f) -> @location(0) vec4f {\n\
                  let tinted = color * look.tint;\nreturn tinted * tinted * color + color * 0.25;\n}";
    let found = &Project::new(&[("a.wgsl", shader)]).findings("--select highp-arithmetic")[0];
    assert!(!found["help"].as_str().unwrap().contains("look.tint"), "{found}");
    assert!(found["notes"][0].as_str().unwrap().starts_with("convert `look.tint`"), "{found}");
}

#[test]
fn an_engines_matrix_is_not_the_hosts_to_invert() {
    let shader = "shader_type spatial;\nvoid vertex() { VERTEX += (inverse(MODEL_MATRIX) * vec4(NORMAL, 0.0)).xyz; }\n";
    let found = &Project::new(&[("a.gdshader", shader)]).findings("--select uniform-subexpression")[0];
    assert!(found["help"].as_str().unwrap().starts_with("use the engine's built-in"), "{found}");
}

#[test]
fn matrices_are_regrouped_in_the_words_of_hlsl() {
    let shader = "cbuffer Camera { float4x4 view; };\n\
                  float4 main(float4 p : POSITION, float4x4 model : MODEL) : SV_Position { return mul(mul(view, model), p); }";
    let found = &Project::new(&[("a.vert.hlsl", shader)]).findings("--select operation-order")[0];
    assert!(found["help"].as_str().unwrap().ends_with("`mul(M, mul(N, v))`"), "{found}");
}

#[test]
fn an_index_that_follows_a_counter_is_not_the_hosts_to_choose() {
    let body = "for (int i = 0; i < u_count; i++) o_color += v_b * u_weights[(i + 1) / 4];\n";
    let shader = fragment(body).replace("void main", "uniform int u_count;\nuniform vec4 u_weights[8];\nvoid main");
    let found = &Project::new(&[("a.frag", &shader)]).findings("--select dynamic-uniform-index")[0];
    assert_eq!(found["message"], "`u_weights` is indexed by the counter of a loop that does not unroll");
}
