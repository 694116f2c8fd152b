//! Findings that come or go with what is known: of inputs, of an engine's settings, and of a project's platforms.

use crate::common::Project;

fn count(files: &[(&str, &str)], rule: &str) -> usize {
    let project = Project::new(files);
    let reports = project.check(&format!("--select {rule}"));
    assert!(reports.iter().any(|file| file["status"] == "analyzed"), "{reports:?}");
    project.rules_found(&format!("--select {rule}")).iter().filter(|found| *found == rule).count()
}

fn in_es3(body: &str, rule: &str) -> usize {
    count(&[("a.frag", &format!("#version 300 es\nprecision mediump float;\nout vec4 colour;\n{body}"))], rule)
}

#[test]
fn two_settings_are_taken_to_be_in_order() {
    let found = |edges: &str| {
        let text = format!(
            "shader_type canvas_item;\nuniform float near : hint_range(0, 2);\nuniform float far : hint_range(0, 2);
void fragment() {{ COLOR.r = smoothstep({edges}, UV.y); }}"
        );
        count(&[("a.gdshader", &text)], "undefined-result")
    };
    assert_eq!((found("near, far"), found("near, near - 0.1")), (0, 1));
}

#[test]
fn a_unit_vector_has_a_large_component() {
    let found = |direction: &str| {
        let body = format!(
            "in vec3 normal;\nvoid main() {{ vec3 w = pow(abs({direction}), vec3(5.0));
colour = vec4(w / (w.x + w.y + w.z + 1e-6), 1.0); }}"
        );
        in_es3(&body, "mediump-underflow")
    };
    assert_eq!((found("normalize(normal)"), found("normal")), (0, 1));
}

#[test]
fn the_help_for_a_guard_offers_both_ways() {
    let text = "#version 300 es\nprecision mediump float;\nin float depth;\nout vec4 colour;
void main() { colour = vec4(1.0 / max(depth, 1e-7)); }";
    let help = Project::new(&[("a.frag", text)]).findings("--select mediump-underflow")[0]["help"].to_string();
    assert!(help.contains("1e-4 or more, or ") && help.contains("`highp`"), "{help}");
}

#[test]
fn floors_that_each_fit_may_multiply_to_nothing() {
    let found = |floor: &str| {
        let body = format!(
            "in vec3 size;\nvoid main() {{ float area = max(size.x, {floor}) * max(size.y, {floor});
colour = vec4(1.0 / (area * size.z)); }}"
        );
        in_es3(&body, "mediump-underflow")
    };
    assert_eq!((found("0.003"), found("0.05")), (1, 0));
}

#[test]
fn each_component_of_an_engines_vector_has_its_own_range() {
    let found = |lanes: &str| {
        let text = format!(
            "uniform vec4 uInputSize;\nin vec2 vTextureCoord;\nout vec4 finalColor;
void main() {{ finalColor = vec4(vTextureCoord, length(uInputSize.{lanes}), 1.0); }}"
        );
        count(&[("a.frag", &text), ("package.json", r#"{"dependencies":{"pixi.js":"^8.1.0"}}"#)], "mediump-overflow")
    };
    assert_eq!((found("zw"), found("xy")), (0, 1));
}

const RADIUS: &str = "void main() { vec2 at = gl_FragCoord.xy; gl_FragColor = vec4(fract(0.01 * sqrt(dot(at, at)))); }";

#[test]
fn a_materials_precision_is_its_shaders_default() {
    let three = |options: &str| {
        let script = format!(
            "import * as THREE from 'three';\nnew THREE.ShaderMaterial({{ {options} fragmentShader: `{RADIUS}` }});"
        );
        count(&[("a.js", &script)], "mediump-overflow")
    };
    assert_eq!((three(""), three("precision: 'mediump',")), (0, 1));
    let pixi = |options: &str| {
        let script =
            format!("import {{ GlProgram }} from 'pixi.js';\nGlProgram.from({{ {options} fragment: `{RADIUS}` }});");
        count(&[("a.js", &script)], "mediump-overflow")
    };
    assert_eq!((pixi(""), pixi("preferredFragmentPrecision: 'highp',")), (1, 0));
}

#[test]
fn older_releases_of_three_supply_less() {
    let found = |release: u32, body: &str, rule: &str| {
        let script =
            format!("import * as THREE from 'three';\nnew THREE.ShaderMaterial({{ fragmentShader: `{body}` }});");
        let package = format!(r#"{{"dependencies":{{"three":"^0.{release}.0"}}}}"#);
        count(&[("a.js", &script), ("package.json", &package)], rule)
    };
    let depth =
        "uniform sampler2D depthMap; varying vec2 at; void main() { gl_FragColor = vec4(texture2D(depthMap, at).r); }";
    assert_eq!([160, 161].map(|release| found(release, depth, "low-precision-sampler")), [1, 0]);
    let slope = "varying float height; void main() { gl_FragColor = vec4(dFdx(height)); }";
    assert_eq!([120, 150].map(|release| found(release, slope, "es-compatibility")), [1, 0]);
}

#[test]
fn godots_clock_ends_where_the_project_says() {
    let shader = "shader_type canvas_item;\nvoid fragment() { mediump float phase = TIME; COLOR.g = cos(phase); }";
    let found = |setting: &str| {
        let project = format!("config_version=5\n[rendering]\n{setting}\n");
        count(&[("a.gdshader", shader), ("project.godot", &project)], "mediump-precision-loss")
    };
    assert_eq!((found(""), found("limits/time/time_rollover_secs=2.0")), (1, 0));
}

#[test]
fn a_project_for_phones_holds_a_shader_with_no_version_to_glsl_es() {
    let shader = ("game/assets/a.vert", "attribute vec4 corner;\nvoid main() { gl_Position = corner * 2; }");
    let found = |name: &str, text: &str| count(&[shader, (name, text)], "es-compatibility");
    assert_eq!(found("notes.txt", ""), 0);
    assert_eq!(found("game/AndroidManifest.xml", "<manifest/>"), 1);
    assert_eq!(found("build.gradle", "api 'com.badlogicgames.gdx:gdx-backend-android:1.13.0'"), 1);
    assert_eq!(found("build.gradle", "api 'com.badlogicgames.gdx:gdx-backend-lwjgl3:1.13.0'"), 0);
}

#[test]
fn flutters_flip_is_wrong_only_where_the_package_needs_a_release_that_has_none() {
    let shader = "#include <flutter/runtime_effect.glsl>\nuniform sampler2D scene;\nout vec4 colour;
void main() {\nvec2 uv = FlutterFragCoord() / 512.0;\n#if defined(IMPELLER_TARGET_OPENGLES)\nuv.y = 1. - uv.y;\n#endif
colour = texture(scene, uv);\n}";
    let found = |shader: &str, release: &str| {
        let pubspec = format!("name: a\nenvironment:\n  flutter: '>={release}.0'\n");
        count(&[("a.frag", shader), ("pubspec.yaml", &pubspec)], "platform-convention")
    };
    assert_eq!((found(shader, "3.30"), found(shader, "3.50")), (0, 1));
    assert_eq!(found(&shader.replace("FlutterFragCoord()", "gl_FragCoord.xy"), "3.30"), 1);
}

#[test]
fn vulkan_counts_samplers_apart_from_images() {
    let found = |declarations: &str, sampler: &str| {
        let text = format!(
            "#version 450\n{declarations}\nlayout(location = 0) flat in int layer;\nlayout(location = 0) out vec4 colour;
void main() {{ colour = texture({sampler}, vec2(0.5)); }}"
        );
        count(&[("a.frag", &text)], "resource-limit")
    };
    assert_eq!(found("layout(set = 0, binding = 0) uniform sampler2D maps[33];", "maps[layer]"), 1);
    let apart =
        "layout(set = 0, binding = 0) uniform texture2D maps[33];\nlayout(set = 0, binding = 1) uniform sampler one;";
    assert_eq!(found(apart, "sampler2D(maps[layer], one)"), 0);
}

#[test]
fn an_android_app_hears_nothing_of_ios() {
    let text = "precision mediump float;\nuniform vec4 taps[70];\nuniform int last;
void main() { for (int i = 0; i < 70; i++) if (i == last) gl_FragColor = taps[i]; }";
    let found = |name: &str| count(&[("src/main/assets/a.frag", text), (name, "")], "resource-limit");
    assert_eq!((found("src/main/notes.txt"), found("src/main/AndroidManifest.xml")), (1, 0));
}

#[test]
fn code_that_a_program_inserts_may_write_anything() {
    let body = |comment: &str| format!("void main() {{ vec4 lit;\n{comment}\ncolour = lit; }}");
    assert_eq!(["// Light it.", "//Kit::Light::Body"].map(|it| in_es3(&body(it), "uninitialized")), [1, 0]);
}

#[test]
fn a_macro_of_another_file_may_give_a_string_its_precision() {
    let found = |start: &str| {
        let code =
            format!("{start}\nconst char* glow = AS_TEXT(varying vec4 tint; void main() {{ gl_FragColor = tint; }});");
        count(&[("jni/glow.cpp", &code), ("AndroidManifest.xml", "")], "es-compatibility")
    };
    assert_eq!((found("#include \"text.h\""), found("#define AS_TEXT(code) #code")), (0, 1));
}
