//! Compile errors: none that is false, all that are independent, and help that is true.

use serde_json::Value;

use crate::common::Project;

const HEAD: &str = "#version 300 es\nprecision mediump float;\nin vec4 v;\nout vec4 o;\n";

fn errors(name: &str, text: &str) -> Vec<Value> {
    Project::new(&[(name, text)]).findings("--select compile-error")
}

fn help(name: &str, text: &str) -> String {
    errors(name, text)[0]["help"].as_str().unwrap().to_owned()
}

#[test]
fn a_shader_may_define_what_only_an_extension_has_built_in() {
    let shader = "#version 310 es\nprecision mediump float;\nin vec4 v;\nout vec4 o;
        float average(vec3 c) { return sin(c.x + c.y + c.z); }
        int addSaturate(int a, int b) { return a + b; }
        float fma(float a, float b, float c) { return a * b + c; }
        void main() { o = vec4(average(v.xyz), addSaturate(1, 2), fma(v.x, v.y, v.z), 1); }";
    let report = Project::new(&[("a.frag", shader)]).run("cost --lines --format json").json();
    let functions = report["files"][0]["costs"][0]["functions"].as_array().unwrap_or_else(|| panic!("{report}"));
    assert!(functions.iter().any(|function| function["name"] == "average"), "{functions:?}");
}

#[test]
fn every_independent_error_is_reported_and_none_that_follows_from_another() {
    let body = "void main() {\nvec3 a = missing.xyz;\no = vec4(a.xyz, missing.w);\nint b = 1.5;\no.x = other;\no.y = other;\n}";
    let lines: Vec<Value> = errors("a.frag", &format!("{HEAD}{body}")).iter().map(|it| it["line"].clone()).collect();
    assert_eq!(lines, [6, 8, 9]);
}

#[test]
fn an_external_sampler_asks_for_its_extension() {
    let essl_1 = "precision mediump float;\nuniform samplerExternalOES s;\nvoid main() { gl_FragColor = texture2D(s, vec2(0)); }";
    assert_eq!(errors("a.frag", essl_1)[0]["column"], 9);
    assert!(help("a.frag", essl_1).contains("`#extension GL_OES_EGL_image_external : require`"));
    let essl_3 = format!("{HEAD}uniform samplerExternalOES s;\nvoid main() {{ o = texture(s, v.xy); }}");
    assert!(help("a.frag", &essl_3).contains("GL_OES_EGL_image_external_essl3"));
}

#[test]
fn a_call_that_matches_no_function_says_why() {
    let for_call =
        |call: &str| help("a.frag", &format!("{HEAD}void main() {{ o = {call}; }}\nvec4 late() {{ return v; }}"));
    assert!(for_call("shade(v)").contains("--prelude"));
    assert!(for_call("late()").contains("above this call"));
    assert!(for_call("lerp(v, v, 0.5)").contains("`mix`"));
    assert!(for_call("max(v, 1)").contains("these types"));
}

#[test]
fn wgsl_nests_as_deep_as_the_manual_says() {
    let compiles =
        |body: String| errors("a.wgsl", &format!("@compute @workgroup_size(1) fn main() {{ {body} }}")).is_empty();
    let blocks = |depth: usize| "{".repeat(depth - 1) + &"}".repeat(depth - 1);
    assert!(compiles(blocks(127)) && !compiles(blocks(128)));
    let brackets = |depth: usize| format!("let a = {}1{};", "(".repeat(depth), ")".repeat(depth));
    assert!(compiles(brackets(190)) && !compiles(brackets(200)));
}
