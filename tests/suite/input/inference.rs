//! Stages, versions and APIs, stated or inferred, and the flags that mend a shader.

use serde_json::json;

use super::{FRAGMENT, assert_fails, check_one, costs, places, texts};
use crate::common::Project;

const EITHER_STAGE: &str = "#version 300 es\nout lowp vec4 o;\nvoid main() { o = vec4(1.0); }";

#[test]
fn the_name_gives_the_stage() {
    let vertex = ["a.vert", "b.VS", "c.vsh", "d.vp", "e.vert.glsl", "f_vs.glsl", "vertex.glsl"];
    let fragment = ["g.frag", "h.fs", "i.FSH", "j.fp", "k.Frag.GLSL", "l_ps.glsl", "m.ps"];
    for (names, stage) in [(vertex, "vertex"), (fragment, "fragment")] {
        let files = Project::new(&names.map(|name| (name, EITHER_STAGE))).check("");
        assert_eq!(texts(files.iter().map(|file| &costs(file)[0]), "stage"), [stage; 7]);
    }
}

#[test]
fn a_flag_wins_over_a_pragma_and_a_pragma_over_the_name() {
    let text = format!("{EITHER_STAGE}\n#pragma shader_stage(vertex)");
    assert_eq!(costs(&check_one("a.frag", &text, ""))[0]["stage"], "vertex");
    assert_eq!(costs(&check_one("a.vert", &text, "--stage frag"))[0]["stage"], "fragment");
}

#[test]
fn the_content_gives_the_stage_and_version_and_the_report_says_so() {
    for (name, text, inferred) in [
        ("a.glsl", "attribute vec4 p; void main() { gl_Position = p; }", ["the vertex stage", "`#version 100`"]),
        ("a.glsl", "layout(local_size_x = 64) in; void main() {}", ["the compute stage", "`#version 320 es`"]),
        ("blur_vert.glsl", "void main() { gl_FragColor = vec4(1.0); }", ["the fragment stage", "`#version 100`"]),
        ("a.frag", "out vec4 o; void main() { o = vec4(1u); }", ["`#version 300 es`", "`precision highp float`"]),
        ("a.vert", "void main() { gl_Position = vec4(gl_VertexIndex); }", ["`#version 460`", "the Vulkan API"]),
    ] {
        assert_eq!(check_one(name, text, "")["inferred"], json!(inferred), "{text}");
    }
}

#[test]
fn every_version_is_read() {
    let versions = ["100", "300 es", "310 es", "320 es", "110", "120", "150", "330 core", "430 compatibility", "460"];
    let project = Project::new(&[]);
    for version in versions {
        let text = format!("// A licence.\n\n  #version {version}\nvoid main() {{ gl_Position = vec4(1.0); }}");
        project.write(&format!("{version}.vert"), text);
    }
    assert_eq!(texts(&project.check(""), "status"), ["analyzed"; 10]);
}

#[test]
fn every_stage_is_read() {
    let rays = "#extension GL_EXT_ray_tracing : require\n";
    let meshes = "#extension GL_EXT_mesh_shader : require\n";
    let mesh = format!("{meshes}layout(triangles, max_vertices = 3, max_primitives = 1) out;");
    let stages = [
        ("comp", "", "compute"),
        ("geom", "layout(points) in; layout(points, max_vertices = 1) out;", "geometry"),
        ("mesh", &mesh, "mesh"),
        ("rahit", rays, "ray_any_hit"),
        ("rcall", rays, "ray_callable"),
        ("rchit", rays, "ray_closest_hit"),
        ("rgen", rays, "ray_generation"),
        ("rint", rays, "ray_intersection"),
        ("rmiss", rays, "ray_miss"),
        ("task", meshes, "task"),
        ("tesc", "layout(vertices = 3) out;", "tessellation_control"),
        ("tese", "layout(triangles) in;", "tessellation_evaluation"),
    ];
    let project = Project::new(&[]);
    for (extension, head, _) in stages {
        project.write(&format!("a.{extension}"), format!("#version 460\n{head}\nvoid main() {{}}"));
    }
    assert_eq!(texts(project.check("").iter().map(|file| &costs(file)[0]), "stage"), stages.map(|stage| stage.2));
}

#[test]
fn the_api_and_version_flags_decide() {
    let vulkan = "#version 310 es\nvoid main() { gl_Position = vec4(gl_VertexIndex); }";
    costs(&check_one("a.vert", vulkan, ""));
    assert_fails(&check_one("a.vert", vulkan, "--api gles"), "gl_VertexIndex");
    let counts = "#version 300 es\nvoid main() { gl_Position = vec4(bitCount(gl_VertexID)); }";
    assert_fails(&check_one("a.vert", counts, ""), "bitCount");
    costs(&check_one("a.vert", counts, "--glsl-version 310es"));
}

#[test]
fn one_file_may_hold_both_stages() {
    let text = "#pragma parameter GAIN \"Gain\" 1.0 0.0 2.0 0.1\n#if defined(VERTEX)\n\
                void main() { gl_Position = vec4(1.0); }\n#elif defined(FRAGMENT)\n\
                void main() { gl_FragColor = vec4(1.0); }\n#endif";
    let stages = |flags| {
        let file = check_one("a.glsl", text, flags);
        let mut stages = texts(costs(&file), "stage");
        stages.dedup();
        stages.join(" ")
    };
    assert_eq!(["", "-D FRAGMENT", "--stage vert"].map(stages), ["vertex fragment", "fragment", "vertex"]);
}

#[test]
fn headers_are_skipped_with_a_reason() {
    for (name, text, reason) in
        [("a.glsl", "float twice(float x) { return x + x; }", "header"), ("a.hlsl", "", "header")]
    {
        let run = Project::new(&[(name, text)]).run("check --format json");
        let file = &run.json()["files"][0];
        assert!(
            run.status == 0 && file["status"] == "skipped" && file["reason"].to_string().contains(reason),
            "{file}"
        );
    }
}

#[test]
fn a_missing_macro_gets_a_stand_in_that_names_the_flag() {
    for body in [
        "uniform vec4 u[COUNT]; void main() { o = u[0]; }",
        "#if COUNT > 1\n#endif\nvoid main() {}",
        "#ifndef COUNT\n#error no count\n#endif\nvoid main() {}",
    ] {
        let text = format!("{FRAGMENT}{body}");
        assert!(check_one("a.frag", &text, "")["inferred"].to_string().contains("the stand-in `-D COUNT="), "{body}");
        assert!(check_one("a.frag", &text, "-D COUNT=3")["inferred"].is_null());
    }
}

#[test]
fn a_prelude_mends_a_shader_and_shifts_no_line() {
    let shader = "void main() {\n    if (v.a < 0.5) discard;\n    o = v;\n}";
    let project = Project::new(&[("a.frag", shader), ("engine.glsl", FRAGMENT)]);
    let files = project.check("--prelude engine.glsl");
    assert_eq!((files.len(), places(&files[0], "discard")), (1, vec!["a.frag:2:20".to_owned()]));
}

#[test]
fn the_fixed_function_transform_is_read() {
    let file = check_one("a.vert", "#version 120\nvoid main() { gl_Position = ftransform(); }", "");
    assert!(costs(&file)[0]["total"]["fma"].as_f64() > Some(0.0));
}

#[test]
fn a_specialization_constant_takes_its_default_or_the_flag() {
    let text = "#version 310 es\nprecision mediump float;\nlayout(constant_id = 7) const int TAPS = 1;\n\
                uniform sampler2D map; in vec2 v; out vec4 o;\n\
                void main() { o = vec4(0.0); for (int i = 0; i < TAPS; i++) o += texture(map, v + float(i)); }";
    let texture = |flags| costs(&check_one("a.frag", text, flags))[0]["total"]["texture"].clone();
    assert_eq!(["", "--spec 7=4", "--spec TAPS=2"].map(texture), [0.25, 1.0, 0.5]);
    assert_fails(&check_one("a.frag", text, "--spec 7=1.5"), "does not fit");
}

#[test]
fn an_engines_macro_for_es_is_defined_where_it_guards_the_precision() {
    let rules = |guard: &str| {
        let text = format!(
            "{guard}\nprecision mediump float;\n#endif\nvoid main() {{ vec2 p = gl_FragCoord.xy; gl_FragColor = vec4(length(p)); }}"
        );
        Project::new(&[("a.frag", &text)]).rules_found("--select correctness,portability")
    };
    for guard in ["#ifdef OPENGL_ES", "#if defined(GLES)", "#if defined TARGET_GLES2"] {
        assert_eq!(rules(guard), ["mediump-overflow"], "{guard}");
    }
    assert_eq!(rules("#ifdef USE_TEXTURES"), ["es-compatibility"]);
}

#[test]
fn a_line_of_hlsl_under_a_macro_leaves_a_file_glsl() {
    let text =
        "#ifdef DIRECT3D\nuniform sampler2D s : register(s0);\n#endif\nvoid main() { gl_FragColor = vec4(1.0); }";
    costs(&check_one("a.frag", text, ""));
}

#[test]
fn words_that_later_versions_reserve_are_free_in_earlier_ones() {
    let body = "precision highp float;\nvarying vec4 filter;\nvoid main() { gl_FragColor = filter; }";
    let file = check_one("a.frag", body, "--select highp-varying");
    assert_eq!(places(&file, "highp-varying"), ["a.frag:2:14"]);
    assert!(file["findings"][0]["message"].as_str().unwrap().starts_with("`filter` is highp"), "{file}");
    assert_fails(&check_one("a.frag", &format!("{FRAGMENT}void main() {{ vec4 filter = v; }}"), ""), "Reserved");
}

#[test]
fn stages_may_follow_one_another_in_a_file() {
    let vertex = "#version 300 es\nin vec4 p;\nout vec4 v, idle;\nvoid main() { v = p; idle = p; gl_Position = p; }";
    let fragment = format!("{FRAGMENT}void main() {{ o = v; if (v.a < 0.5) discard; }}");
    let headings = [
        ("#shader vertex", "#shader fragment"),
        ("#type vertex", "#type pixel"),
        ("#pragma stage vertex", "#pragma stage fragment"),
        ("", "$$"),
        ("", "// The other stage."),
    ];
    for (first, second) in headings {
        let file = check_one("a.glsl", &format!("{first}\n{vertex}\n{second}\n{fragment}"), "");
        assert_eq!(texts(file["findings"].as_array().unwrap(), "rule"), ["unused-varying", "discard"], "{file}");
        assert_eq!(places(&file, "discard"), ["a.glsl:11:37"], "{second}");
    }
}

#[test]
fn two_mains_of_one_stage_stay_an_error() {
    assert_fails(&check_one("a.frag", &format!("{FRAGMENT}void main() {{}}\nvoid main() {{}}"), ""), "main");
}

#[test]
fn a_file_whose_macros_choose_the_stage_is_not_cut_at_its_pragmas() {
    let text = "#pragma stage vertex\n#if defined(VERTEX)\nvoid main() { gl_Position = vec4(1.0); }\n\
                #pragma stage fragment\n#elif defined(FRAGMENT)\nvoid main() { gl_FragColor = vec4(1.0); }\n#endif";
    assert!(texts(costs(&check_one("a.glsl", text, "")), "stage").ends_with(&["vertex", "fragment"]));
}

#[test]
fn hlsl_that_was_translated_from_glsl_is_hlsl() {
    let text = "static float4 gl_Position;\n\
                float4 main(float4 p : POSITION) : SV_Position { gl_Position = p; return gl_Position; }";
    costs(&check_one("a.vert", text, ""));
}
