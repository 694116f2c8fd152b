//! Shaders that need what their program puts around them.

use serde_json::{Value, json};

use crate::common::Project;

const LIT: &str = "in vec3 v_light;\nvoid main() { finalColour = vec4(toneMap(v_light), 1.0); }\n";
const HEADER: &str =
    "precision mediump float;\nout vec4 finalColour;\nvec3 toneMap(vec3 c) { return c / (1.0 + c); }\n";
const BLUR: &str = "#version 300 es\nprecision mediump float;\nuniform sampler2D image; in vec2 uv; out vec4 colour;\n\
    void main() {\ncolour = vec4(0.0);\nfor (int i = 0; i < TAPS; i++) colour += texture(image, uv * float(i));\n}\n";

fn report(project: &Project, name: &str) -> Value {
    project.check(name).into_iter().find(|file| file["path"] == name).unwrap()
}

fn read(project: &Project, name: &str) -> Value {
    let file = report(project, name);
    assert_eq!(file["status"], "analyzed", "{file}");
    file
}

fn total(file: &Value) -> &Value {
    &file["costs"][0]["total"]
}

#[test]
fn definitions_from_a_header_or_a_host_give_the_cost_of_the_whole_text() {
    let whole = read(&Project::new(&[("a.frag", &format!("{HEADER}{LIT}"))]), "a.frag");
    let in_strings: String = HEADER.lines().map(|line| format!("\"{line}\\n\"\n")).collect();
    let givers = [
        ("lib/common.glsl", HEADER.to_owned()),
        ("src/shaders.cpp", format!("void load() {{ header = {in_strings}; }}")),
        ("tools/build.py", format!("HEADER = '''\n{HEADER}'''\n")),
    ];
    for (name, text) in givers {
        let file = read(&Project::new(&[("a.frag", LIT), (name, &text)]), "a.frag");
        assert_eq!((total(&file), &file["costs"][0]["partial"]), (total(&whole), &json!(false)), "{name}");
        assert!(file["inferred"].to_string().contains(name), "{file}");
    }
}

#[test]
fn a_macro_takes_the_value_that_a_program_or_a_build_script_gives() {
    let stated = Project::new(&[("blur.frag", BLUR)]).check("-D TAPS=7").remove(0);
    let givers = [
        (
            "a.cpp",
            r#"void f() { build("other.frag", {{"TAPS", "2"}}); build("blur.frag", {{"TAPS", "7"}}); } // shader"#,
        ),
        ("a.java", r##"class A { String shader = "#define TAPS 7\n"; }"##),
        ("a.js", "const shader = make({ defines: { TAPS: 7 } });"),
        ("CMakeLists.txt", "add_custom_command(COMMAND glslc -DTAPS=7 ${SOURCE})"),
    ];
    for giver in givers {
        let file = read(&Project::new(&[("blur.frag", BLUR), giver]), "blur.frag");
        assert_eq!((total(&file), &file["costs"][0]["partial"]), (total(&stated), &json!(false)), "{}", giver.0);
    }
}

#[test]
fn of_a_hosts_configurations_the_plain_one_is_taken_for_every_name() {
    let host = r#"void shader_defines() {
        if (half) { defines.add("real", "float16_t"); defines.add("load(a)", "float(a[0])"); }
        else { defines.add("real", "float"); defines.add("load(a)", "a[0]"); } }"#;
    let shader = "#version 450\nlayout(binding = 0) buffer B { real data[]; };\nvoid main() { data[1] = load(data); }";
    let project = Project::new(&[("a.comp", shader), ("gpu.cpp", host)]);
    assert!(read(&project, "a.comp")["inferred"].to_string().contains("one choice of several"));
    project.run("init");
    assert!(std::fs::read_to_string(project.path("shadelint.toml")).unwrap().contains("# defines = [\"real=float\"]"));
}

#[test]
fn what_depends_on_a_stand_in_is_withheld_and_the_rest_is_not() {
    let shader = "#version 300 es\nprecision mediump float;\nin vec2 uv; out vec4 colour;\nvoid main() {\n\
        float edge = EDGE;\ncolour = vec4(smoothstep(0.9, edge, uv.x));\ncolour.g = smoothstep(0.8, 0.2, uv.y);\n}\n";
    let lines = |project: &Project, flags: &str| -> Vec<Value> {
        let findings = project.findings(&format!("--select correctness {flags}"));
        findings.iter().map(|finding| finding["line"].clone()).collect()
    };
    let project = Project::new(&[("a.frag", &shader.replace("colour.g =", "if (uv.x > 0.5) gl_FragDepth ="))]);
    assert_eq!(read(&project, "a.frag")["costs"][0]["partial"], true);
    let (stated, made_up) = (lines(&project, "-D EDGE=0.31"), lines(&project, ""));
    assert!(stated.contains(&json!(6)) && stated.contains(&json!(7)), "{stated:?}");
    assert!(!made_up.contains(&json!(6)) && made_up.contains(&json!(7)), "{made_up:?}");
}

#[test]
fn nothing_is_fixed_in_a_shader_with_a_stand_in() {
    let shader = "precision highp float;\nvarying vec4 v_color;\nuniform sampler2D image;\nvarying vec2 uv;\n\
        void main() { gl_FragColor = texture2D(image, uv) * v_color * v_color * v_color.a * GAIN; }\n";
    for (flags, is_changed) in [("", false), ("-D GAIN=0.5", true)] {
        let project = Project::new(&[("a.frag", shader)]);
        project.run(&format!("check --fix --unsafe-fixes --select all {flags}"));
        project.run(&format!("precision --fix a.frag {flags}"));
        assert_eq!(std::fs::read_to_string(project.path("a.frag")).unwrap() != shader, is_changed, "{flags}");
    }
}

#[test]
fn unknown_code_skips_the_shader_and_init_lists_every_name() {
    let shader = "varying vec2 uv;\nvoid main() { gl_FragColor = engineFog(engineLight(engineAlbedo(uv))); }";
    let project = Project::new(&[("a.frag", shader)]);
    let file = report(&project, "a.frag");
    assert_eq!((&file["status"], project.run("check").status), (&json!("skipped"), 0));
    project.run("init");
    let written = std::fs::read_to_string(project.path("shadelint.toml")).unwrap();
    for name in ["engineFog", "engineLight", "engineAlbedo"] {
        assert!(written.contains(name) && file["reason"].as_str().unwrap().contains(name), "{written}{file}");
    }
}

#[test]
fn init_states_what_was_found() {
    let project = Project::new(&[("blur.frag", BLUR), ("a.js", "const shader = make({ defines: { TAPS: 7 } });")]);
    let before = read(&project, "blur.frag");
    assert_eq!(project.run("init").status, 0);
    let after = read(&project, "blur.frag");
    assert_eq!((total(&before), &after["inferred"]), (total(&after), &Value::Null));
}

#[test]
fn the_cache_and_changed_follow_the_file_that_gave_the_context() {
    let host = |taps: u32| format!("const char *shader = \"#define TAPS {taps}\\n\";");
    let project =
        Project::new(&[("blur.frag", BLUR), ("a.c", &host(2)), ("b.frag", "void main() {}"), (".git/HEAD", "")]);
    let changed: Vec<Value> = project.check("--no-cache --changed a.c").iter().map(|it| it["path"].clone()).collect();
    assert_eq!(changed, ["blur.frag"]);
    let before = read(&project, "blur.frag");
    project.write("a.c", host(12));
    assert_ne!(total(&before), total(&read(&project, "blur.frag")));
}

#[test]
fn includes_templates_entry_points_and_stage_macros_are_found() {
    let grey = ("shaders/lib/grey.glsl", "float grey(vec3 c) { return c.g; }");
    let cases = [
        (
            "#include \"lib/grey.glsl\"\nvarying vec3 c;\nvoid main() { gl_FragColor = vec4(grey(c)); }",
            1,
            "`-I shaders`",
        ),
        ("uniform vec4 lamps[@count];\nvoid main() { gl_FragColor = lamps[@count - 1]; }", 1, "`count`"),
        (
            "attribute vec4 p;\nvoid VS() { gl_Position = p; }\nvoid PS() { gl_FragColor = vec4(1.0); }",
            2,
            "`PS` as the",
        ),
        (
            "#if IS_VERT_STAGE\nvoid main() { gl_Position = vec4(0.0); }\n#elif IS_FRAG_STAGE\nvoid main() { discard; }\n#endif",
            2,
            "`-D IS_FRAG_STAGE`",
        ),
        ("#ifndef MODE\n#error set MODE\n#endif\nvoid main() { gl_FragColor = vec4(MODE); }", 1, "`-D MODE="),
    ];
    for (shader, stages, inferred) in cases {
        let file = read(&Project::new(&[("shaders/post/a.glsl", shader), grey]), "shaders/post/a.glsl");
        let mut found: Vec<&Value> = file["costs"].as_array().unwrap().iter().map(|cost| &cost["stage"]).collect();
        found.dedup();
        assert!(found.len() == stages && file["inferred"].to_string().contains(inferred), "{file}");
    }
}

#[test]
fn wgsl_gets_the_file_that_is_joined_to_it_and_a_preprocessor() {
    let shader = "#ifdef WIDE\n#define ITEM vec4<f32>\n#else\n#define ITEM f32\n#endif\n\
        @group(0) @binding(0) var<storage, read_write> data: array<ITEM>;\n\
        @compute @workgroup_size(THREADS) fn main() { data[0] = twice(data[1]); }";
    let project =
        Project::new(&[("deep/a.wgsl", shader), ("maths.wgsl", "fn twice(x: f32) -> f32 { return x * 2.0; }")]);
    let inferred = read(&project, "deep/a.wgsl")["inferred"].to_string();
    assert!(inferred.contains("`twice` from maths.wgsl") && inferred.contains("THREADS=64"), "{inferred}");
}

#[test]
fn a_string_gets_the_member_of_an_object_that_an_index_passes_on() {
    let effect =
        "import { Lib } from './index';\nconst s = `${Lib.maths}\nhalf4 main(float2 p) { return half4(twice(p.x)); }`;";
    let library = "export const Lib = { maths: `float twice(float x) { return x * 2.0; }` };";
    let project = Project::new(&[("a.ts", effect), ("lib.ts", library), ("index.ts", "export * from './lib';")]);
    assert!(!read(&project, "a.ts")["inferred"].to_string().contains("in place of"));
}

#[test]
fn a_programs_own_directives_and_tokens_are_no_mistakes() {
    let main = "uniform vec4 tint;\nvoid main() { gl_FragColor = tint; }\n";
    let status = |files: &[(&str, &str)]| {
        let reports = Project::new(files).check("");
        reports.iter().find(|file| file["path"].as_str().unwrap().ends_with("a.frag")).unwrap()["status"].clone()
    };
    for start in ["#version {GLSL}", "#version {{ number }}", "#paste lights", "#include lights,fog", "{extras}"] {
        assert_eq!(status(&[("a.frag", &format!("{start}\n{main}"))]), "analyzed", "{start}");
    }
    let header = ("fog.glsl", "const float density = @density;\n");
    assert_eq!(status(&[("a.frag", &format!("#version 120\n#include \"fog.glsl\"\n{main}")), header]), "analyzed");
    assert_eq!(status(&[("a.frag", &format!("#version 120\n#defne FOG\n{main}"))]), "failed");
}

#[test]
fn a_file_may_hold_the_old_syntax_and_the_new() {
    let text = "#ifdef NEWER\nlayout(location = 0) out vec4 colour;\n#else\n#define colour gl_FragColor\n#define in varying\n#endif
in mediump vec4 tint;\nvoid main() { colour = tint; }";
    assert_eq!(Project::new(&[("a.frag", text)]).check("")[0]["status"], "analyzed");
}
