//! An author's mistake is an error in every dialect, and what an engine takes is none.

use crate::common::Project;

const GODOT_4: (&str, &str) = ("project.godot", "config_version=5\n");
const THREE: (&str, &str) = ("package.json", r#"{"dependencies": {"three": "^0.180.0"}}"#);

/// Asserts that `text` is read, and that it is refused once `right` in it is `wrong`.
fn assert_refused(others: &[(&str, &str)], name: &str, text: &str, (right, wrong): (&str, &str)) {
    let project = Project::new(others);
    for (text, is_wrong) in [(text.to_owned(), false), (text.replacen(right, wrong, 1), true)] {
        project.write(name, &text);
        let file = project.check(&format!("{name} --select es-compatibility")).remove(0);
        assert!(file["status"] != "skipped" && file["findings"][0].is_null() != is_wrong, "{text}\n{file}");
    }
}

#[test]
fn a_slip_fails_in_each_dialect() {
    let unity = "Shader \"A\" { SubShader { Pass {\nHLSLPROGRAM\n#pragma vertex vert\n#pragma fragment frag\nfloat4 shade;\n\
        float4 vert(float4 p : POSITION) : SV_POSITION { return p; }\n\
        half4 frag() : SV_Target { half4 c = abs(shade); return c; }\nENDHLSL\n} } }";
    let dialects = [
        (
            "a.gdshader",
            "shader_type canvas_item;\nuniform vec4 shade;\nvoid fragment() { vec4 c = abs(shade); COLOR = c; }",
        ),
        (
            "a.glsl",
            "extern vec4 shade;\nvec4 effect(vec4 a, Image b, vec2 u, vec2 p) { vec4 c = abs(shade); return c; }",
        ),
        ("a.sksl", "uniform half4 shade;\nhalf4 main(float2 p) { half4 c = abs(shade); return c; }"),
        (
            "a.js",
            "const fragmentShader = `uniform vec4 shade;\nvoid main() { vec4 c = abs(shade); gl_FragColor = c; }`;",
        ),
        ("a.frag", "uniform vec4 shade;\nvoid main() { vec4 c = abs(shade); gl_FragColor = c * HOST_GAIN; }"),
        ("a.shader", unity),
    ];
    for (name, text) in dialects {
        for slip in [("(shade)", "(shde)"), ("(shade);", "(shade)"), ("(shade)", "(shade")] {
            assert_refused(&[THREE], name, text, slip);
        }
    }
}

#[test]
fn a_name_that_the_project_gives_is_no_slip_for_one_like_it() {
    let shader = "uniform vec4 u_colour;\nvoid main() { gl_FragColor = u_colour * u_color; }";
    let project = Project::new(&[("a.frag", shader)]);
    assert_eq!(project.findings("a.frag")[0]["help"], "did you mean `u_colour`?");
    project.write("engine.c", "const char *shader_header = \"uniform vec4 u_color;\\n\";");
    assert_eq!(project.check("a.frag")[0]["status"], "analyzed");
}

#[test]
fn a_forgotten_declaration_or_include_is_not_taken_from_another_shader() {
    let shader = |top: &str| format!("#version 300 es\n{top}\nout lowp vec4 o;\nvoid main() {{ o = vec4(fade); }}");
    let (declares, includes) = (shader("uniform lowp float fade;"), shader("#include \"fade.glsl\""));
    assert_refused(&[("b.frag", &declares)], "a.frag", &declares, ("uniform lowp float fade;", ""));
    let others = [("b.frag", includes.as_str()), ("fade.glsl", "uniform lowp float fade;")];
    assert_refused(&others, "a.frag", &includes, ("#include \"fade.glsl\"", ""));
    assert_refused(&others, "a.frag", &includes, ("fade.glsl", "fdae.glsl"));
}

#[test]
fn what_godot_refuses_fails() {
    let shader = "shader_type canvas_item;\nuniform float rim : hint_range(0, 1) = 1;\nconst float K = 2.0;\n\
        float half_of(float x) { return 0.5; }\n\
        void fragment() { int n = 2; COLOR = texture(TEXTURE, UV * 2.0) * pow(rim, 2) * float(n * 3) * half_of(1); }";
    let slips = [
        ("UV * 2.0", "UV * 2"),
        ("float(n * 3)", "(n * 3)"),
        ("K = 2.0", "K = 2"),
        ("return 0.5", "return 1"),
        ("const float K", "float K"),
        ("hint_range(0, 1)", "float"),
        ("hint_range(0, 1)", "hint_color"),
        ("(TEXTURE", "(SCREEN_TEXTURE"),
        ("int n = 2;", "int n = 2; if (rim > 0.5) return;"),
        ("pow(rim", "pow(brightness"),
    ];
    slips.into_iter().for_each(|slip| assert_refused(&[GODOT_4], "a.gdshader", shader, slip));
}

#[test]
fn what_a_renderer_lacks_fails_only_where_the_project_uses_that_renderer() {
    let renderers = [
        ("config_version=5\n", "renderer/rendering_method.mobile=\"gl_compatibility\"", "fma(UV.x, UV.y, 0.5)"),
        ("config_version=4\n", "quality/driver/driver_name=\"GLES2\"", "fwidth(UV.x)"),
    ];
    for (version, renderer, call) in renderers {
        let shader = format!("shader_type canvas_item;\nvoid fragment() {{ COLOR.a = {call}; }}");
        let project = Project::new(&[("project.godot", version), ("a.gdshader", &shader)]);
        assert_eq!(project.check("")[0]["status"], "analyzed");
        assert_refused(
            &[("project.godot", &[version, renderer].concat())],
            "a.gdshader",
            &shader.replace(call, "UV.y"),
            ("UV.y", call),
        );
    }
}

#[test]
fn a_runtime_effect_keeps_to_the_first_glsl_es() {
    let effect = "uniform int n;\nconst int N = 3;\n\
        half4 main(float2 p) { half s = 0; for (int i = 0; i < N; i++) s += sin(p.x); return half4(s); }";
    for slip in [("i < N", "i < n"), ("sin(", "fwidth("), ("sin(p.x)", "half(n % 2)")] {
        assert_refused(&[], "a.agsl", effect, slip);
    }
}

#[test]
fn the_release_of_a_web_library_decides() {
    let grey = "float grey(vec3 c) { return c.g; }\nvoid main() { gl_FragColor = vec4(1.0);\n#include <colorspace_fragment>\n}";
    assert_refused(&[THREE], "a.frag", grey, ("grey", "luminance"));
    assert_refused(&[THREE], "a.frag", grey, ("colorspace", "encodings"));
    let old = ("package.json", r#"{"dependencies": {"three": "0.140.0"}}"#);
    let project =
        Project::new(&[old, ("a.frag", &grey.replace("grey", "luminance").replace("colorspace", "encodings"))]);
    assert_eq!(project.check("a.frag")[0]["status"], "analyzed");

    let pixi = ("package.json", r#"{"dependencies": {"pixi.js": "^8.1.0"}}"#);
    let filter =
        "varying vec2 vTextureCoord;\nfloat f(float x) { return x; }\nvoid main() { gl_FragColor = vec4(f(0.5)); }";
    assert_refused(&[pixi], "a.frag", filter, ("f(float", "f(in float"));
}
