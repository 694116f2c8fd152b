//! How stages find each other, and what the rules make of a pair.

use serde_json::Value;

use crate::common::Project;

fn vertex(declarations: &str, statements: &str) -> String {
    let head = "#version 300 es\nin vec4 a_position;\nin vec4 a_extra;";
    format!("{head}\n{declarations}\nvoid main() {{\n    {statements}\n    gl_Position = a_position;\n}}\n")
}

fn fragment(declarations: &str, color: &str) -> String {
    let head = "#version 300 es\nprecision mediump float;\nout vec4 o_color;";
    format!("{head}\n{declarations}\nvoid main() {{\n    o_color = {color};\n}}\n")
}

fn two_outputs() -> String {
    vertex("out vec4 v_tint;\nout vec4 v_glow;", "v_tint = a_position; v_glow = sin(a_extra);")
}

fn reader(varying: &str) -> String {
    fragment(&format!("in vec4 {varying};"), varying)
}

fn findings(project: &Project, arguments: &str) -> Vec<Value> {
    project.findings(&format!("--select {arguments}"))
}

fn messages(project: &Project, arguments: &str) -> Vec<String> {
    let describe = |it: &Value| format!("{}: {}", it["path"].as_str().unwrap(), it["message"].as_str().unwrap());
    findings(project, arguments).iter().map(describe).collect()
}

fn mismatched() -> Project {
    Project::new(&[("a.vert", &two_outputs()), ("a.frag", &fragment("in vec3 v_tint;", "v_tint.rgbb"))])
}

const MISMATCH: &str = "a.frag: `v_tint` is `vec3` here, but `vec4` in a.vert";

#[test]
fn a_mismatch_is_reported_once_whichever_stage_is_named() {
    for paths in [".", "a.vert", "a.frag", "a.vert a.frag", "--stage vert a.vert"] {
        assert_eq!(messages(&mismatched(), &format!("stage-mismatch {paths}")), [MISMATCH], "{paths}");
    }
    assert_eq!(mismatched().run("check a.vert").status, 1);
}

#[test]
fn a_uniform_is_raised_in_the_fragment_shader_alone() {
    let vertex = vertex("uniform float u_fade;", "");
    let fragment = |declaration| fragment(declaration, "vec4(u_fade)");
    let (written, fixed) = (fragment("uniform mediump float u_fade;"), fragment("uniform highp float u_fade;"));
    for (paths, expected) in [("a.vert", &written), ("a.vert a.frag", &fixed), ("a.frag", &fixed)] {
        let project = Project::new(&[("a.vert", &vertex), ("a.frag", &written)]);
        let status = project.run(&format!("check --fix {paths}")).status;
        let texts = ["a.vert", "a.frag"].map(|name| std::fs::read_to_string(project.path(name)).unwrap());
        assert_eq!((&texts[0], &texts[1], status), (&vertex, expected, i32::from(*expected == written)), "{paths}");
    }
}

#[test]
fn the_fragment_shaders_allow_holds_from_either_side() {
    let project = mismatched();
    project.write("a.frag", fragment("in vec3 v_tint; // shadelint: allow(stage-mismatch)", "v_tint.rgbb"));
    assert_eq!(messages(&project, "stage-mismatch a.vert"), [""; 0]);
}

#[test]
fn a_stage_in_between_breaks_a_guessed_pair() {
    let project = mismatched();
    project.write("a.geom", "");
    assert_eq!(messages(&project, "stage-mismatch,unused-varying a.vert a.frag"), [""; 0]);
}

#[test]
fn a_stage_of_another_name_explains_a_mismatch_only_if_it_fits() {
    let project = mismatched();
    for (ty, count) in [("vec3", 0), ("vec2", 1)] {
        let head = "#version 320 es\nlayout(points) in;\nlayout(points, max_vertices = 1) out;";
        project.write("b.geom", format!("{head}\nout {ty} v_tint;\nvoid main() {{ v_tint = {ty}(1); EmitVertex(); }}"));
        assert_eq!(findings(&project, "stage-mismatch a.frag").len(), count, "{ty}");
    }
}

#[test]
fn a_partner_that_does_not_compile_is_left_alone() {
    let project = Project::new(&[("a.vert", &two_outputs()), ("a.frag", &fragment("", "oops"))]);
    assert_eq!(messages(&project, "stage-mismatch,unused-varying a.vert"), [""; 0]);
}

#[test]
fn an_implausible_pair_is_only_reported_when_it_is_configured() {
    let project = Project::new(&[("a.vert", &two_outputs()), ("a.frag", &reader("v_other"))]);
    assert_eq!(messages(&project, "stage-mismatch,unused-varying"), [""; 0]);
    project.write("shadelint.toml", "[[pair]]\nvertex = 'a.vert'\nfragment = 'a.frag'");
    assert_eq!(
        messages(&project, "stage-mismatch"),
        ["a.frag: `v_other` is read here, but is not an output of a.vert"]
    );
}

#[test]
fn one_vertex_shader_serves_many_configured_fragment_shaders() {
    let pairs =
        "[[pair]]\nvertex = 'mesh.vert'\nfragment = 'x/a.frag'\n[[pair]]\nvertex = 'mesh.vert'\nfragment = 'b.frag'";
    let (shared, tint) = (two_outputs(), reader("v_tint"));
    let project =
        Project::new(&[("shadelint.toml", pairs), ("mesh.vert", &shared), ("x/a.frag", &tint), ("b.frag", &tint)]);
    let unused = "mesh.vert: `v_glow` is read by none of the 2 paired fragment shaders";
    assert_eq!(messages(&project, "unused-varying"), [unused]);
    project.write("b.frag", reader("v_glow"));
    assert_eq!(messages(&project, "unused-varying"), [""; 0]);
}

#[test]
fn a_fragment_shader_with_no_vertex_shader_of_its_own_counts_as_a_reader() {
    let project =
        Project::new(&[("a.vert", &two_outputs()), ("a.frag", &reader("v_tint")), ("b.frag", &reader("v_glow"))]);
    assert_eq!(messages(&project, "unused-varying a.vert"), [""; 0]);
    project.write("b.vert", two_outputs());
    assert_eq!(messages(&project, "unused-varying a.vert"), ["a.vert: `v_glow` is never read by a.frag"]);
}

#[test]
fn a_partner_is_compiled_with_its_own_settings_and_the_same_variant() {
    let optional = fragment("#if WIDE\nin vec4 v_tint;\n#else\nin vec3 v_tint;\n#endif", "v_tint.rgbb");
    let project = Project::new(&[("a.vert", &two_outputs()), ("a.frag", &optional)]);
    project.write("shadelint.toml", "[[override]]\nfiles = ['*.frag']\ndefines = ['WIDE=0']");
    assert_eq!(messages(&project, "stage-mismatch a.vert"), [MISMATCH]);
    project.write("shadelint.toml", "[matrix]\nWIDE = [0, 1]");
    let found = findings(&project, "stage-mismatch a.vert");
    assert_eq!((found.len(), &found[0]["variants"]), (1, &serde_json::json!(["WIDE=0"])));
}

#[test]
fn entry_points_of_one_module_pair_by_name() {
    let module = "
        struct Sky { @builtin(position) clip: vec4f, @location(0) ray: vec3f }
        @vertex fn vs_sky(@location(0) at: vec4f) -> Sky { return Sky(at, at.xyz); }
        @vertex fn vs_quad(@location(0) at: vec4f) -> @builtin(position) vec4f { return at; }
        @fragment fn fs_sky(@location(0) ray: vec2f) -> @location(0) vec4f { return ray.xyxy; }
        @fragment fn fs_text(@location(0) uv: vec2f) -> @location(0) vec4f { return uv.xyxy; }";
    let project = Project::new(&[("a.wgsl", module)]);
    for flags in ["", "--entry fs_sky", "--entry vs_sky"] {
        let expected = "a.wgsl: `ray` is `vec2<f32>` here, but `vec3<f32>` in entry point `vs_sky`";
        assert_eq!(messages(&project, &format!("stage-mismatch {flags}")), [expected], "{flags}");
    }
}

#[test]
fn components_that_another_fragment_shader_reads_are_needed() {
    let reading = |color| fragment("in vec4 v_tint;", color);
    let project = Project::new(&[("a.vert", &two_outputs()), ("a.frag", &reading("v_tint.xxyy"))]);
    assert_eq!(messages(&project, "varying-width a.frag"), ["a.frag: `v_tint.zw` is never read"]);
    project.write("b.frag", reading("v_tint.zzzz"));
    assert_eq!(messages(&project, "varying-width a.frag"), ["a.frag: `v_tint.w` is never read"]);
}

#[test]
fn a_remedy_saves_the_vertex_shader_what_was_promised() {
    let wide = vertex("out vec4 v_glow;", "v_glow = sin(a_extra);");
    let narrow = vertex("out vec2 v_glow;", "v_glow = sin(a_extra.xy);");
    let tint = vertex("out vec4 v_tint;", "v_tint = a_position;");
    let constant = vertex("out vec4 v_tint;\nout vec4 v_glow;", "v_tint = a_position; v_glow = vec4(0.5);");
    let both = fragment("in vec4 v_tint;\nin vec4 v_glow;", "v_tint + v_glow");
    for (rule, before, partner, after, unit) in [
        ("unused-varying", two_outputs(), reader("v_tint"), &tint, "load_store"),
        ("constant-varying", constant, both, &tint, "load_store"),
        ("varying-width", wide, fragment("in vec4 v_glow;", "v_glow.xyxy"), &narrow, "arithmetic"),
    ] {
        let project = Project::new(&[("a.vert", &before), ("a.frag", &partner), ("after/a.vert", after)]);
        let savings = findings(&project, &format!("{rule} a.vert a.frag"))[0]["savings"].take();
        let promised = savings.as_array().unwrap().iter().find(|saving| saving["unit"] == unit).expect(rule);
        let cycles = |path: &str| -> f64 {
            let costs = project.run(&format!("cost --format json {path}")).json()["files"][0]["costs"].take();
            costs.as_array().unwrap().iter().map(|cost| cost["total"][unit].as_f64().unwrap()).sum()
        };
        let saved = cycles("a.vert") - cycles("after/a.vert");
        assert!((saved - promised["cycles"].as_f64().unwrap()).abs() < 1e-3, "{rule}: {promised}, saved {saved}");
    }
}

#[test]
fn a_varying_takes_the_range_that_the_vertex_shader_gives_it() {
    let scaled = |scale: &str| vertex("out vec4 v_tint;", &format!("v_tint = a_extra * {scale};"));
    let project = Project::new(&[("a.frag", &fragment("in vec4 v_tint;", "v_tint * v_tint"))]);
    project.write("shadelint.toml", "[ranges]\na_extra = [0, 1]");
    for (scale, count) in [("100.0", 0), ("1000.0", 1)] {
        project.write("a.vert", scaled(scale));
        assert_eq!(findings(&project, "mediump-overflow a.frag").len(), count, "{scale}");
    }
}
