//! The fixes of the rules about textures, rays and side effects.

use serde_json::{Value, json};

use crate::common::Project;

/// Applies the fixes of `rule`, and returns the new text with the reports from before and after.
fn fixed(rule: &str, name: &str, text: &str) -> (String, Value, Value) {
    let project = Project::new(&[(name, text)]);
    let report = || project.check(&format!("--select {rule} {name}")).remove(0);
    let before = report();
    assert_eq!(before["findings"][0]["rule"], rule, "{text}");
    project.run(&format!("check --fix --unsafe-fixes --select {rule} {name}"));
    (std::fs::read_to_string(project.path(name)).unwrap(), before, report())
}

fn sampling(statement: &str) -> String {
    let inputs = "precision highp float;\nuniform sampler2D u_image;\nin vec2 v_uv;\nout vec4 o_color;";
    format!("#version 300 es\n{inputs}\nvoid main() {{\n    {statement}\n}}\n")
}

fn ray_query(header: &str, flags: &str) -> String {
    format!(
        "#version 460\n#extension GL_EXT_ray_query : require{header}
layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) in vec3 way;
layout(location = 0) out uint hit;
void main() {{
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, {flags}, 0xFFu, vec3(0.0, 1.0, 0.0), 0.01, way, 50.0);
    rayQueryProceedEXT(query);
    hit = rayQueryGetIntersectionTypeEXT(query, true);
}}\n"
    )
}

#[test]
fn dropping_gradients_saves_what_was_promised() {
    let wgsl = |call: &str| {
        let bindings = "@group(0) @binding(0) var image: texture_2d<f32>;\n@group(0) @binding(1) var linear: sampler;";
        format!("{bindings}\n@fragment fn main(@location(0) uv: vec2f) -> @location(0) vec4f {{ return {call}; }}\n")
    };
    let cases = [
        (
            "a.frag",
            sampling("o_color = textureGrad(u_image, v_uv, dFdx(v_uv), dFdy(v_uv));"),
            sampling("o_color = texture(u_image, v_uv);"),
        ),
        (
            "a.frag",
            sampling("o_color = textureGradOffset(u_image, v_uv, dFdx(v_uv), dFdy(v_uv), ivec2(1, 0));"),
            sampling("o_color = textureOffset(u_image, v_uv, ivec2(1, 0));"),
        ),
        (
            "a.wgsl",
            wgsl("textureSampleGrad(image, linear, uv, dpdx(uv), dpdy(uv))"),
            wgsl("textureSample(image, linear, uv)"),
        ),
    ];
    for (name, written, expected) in cases {
        let (text, before, after) = fixed("texture-grad", name, &written);
        assert_eq!((text, &after["findings"]), (expected, &json!([])));
        let savings = before["findings"][0]["savings"].as_array().unwrap();
        let promised = &savings.iter().find(|saving| saving["unit"] == "texture").unwrap()["cycles"];
        let cycles = |report: &Value| report["costs"][0]["total"]["texture"].as_f64().unwrap();
        assert_eq!(promised.as_f64(), Some(cycles(&before) - cycles(&after)));
    }
}

#[test]
fn gradients_that_serve_a_branch_are_kept() {
    let written =
        sampling("vec2 x = dFdx(v_uv), y = dFdy(v_uv); if (v_uv.x > 0.5) o_color = textureGrad(u_image, v_uv, x, y);");
    assert_eq!(fixed("texture-grad", "a.frag", &written).0, written);
}

#[test]
fn ray_flags_are_added() {
    let culling = "\n#extension GL_EXT_ray_flags_primitive_culling : require\nlayout(primitive_culling);";
    let cases = [
        (
            "ray-first-hit",
            "gl_RayFlagsOpaqueEXT",
            ray_query("", "gl_RayFlagsOpaqueEXT | gl_RayFlagsTerminateOnFirstHitEXT"),
        ),
        ("ray-flags-slow", "0u", ray_query(culling, "gl_RayFlagsOpaqueEXT | gl_RayFlagsSkipAABBEXT")),
    ];
    for (rule, flags, expected) in cases {
        let (text, _, after) = fixed(rule, "a.frag", &ray_query("", flags));
        assert_eq!((text, &after["findings"]), (expected, &json!([])));
    }
}

#[test]
fn a_ray_gets_no_second_flag_about_opacity() {
    let written = ray_query("", "gl_RayFlagsCullOpaqueEXT");
    assert_eq!(fixed("ray-flags-slow", "a.frag", &written).0, written);
}

#[test]
fn early_tests_are_declared_unless_the_shader_discards() {
    let shader = |layout: &str, statement: &str| {
        format!(
            "#version 450\nlayout(binding = 0) buffer Seen {{ uint seen; }};\n{layout}void main() {{ {statement} }}\n"
        )
    };
    let (text, _, after) = fixed("fragment-side-effects", "a.frag", &shader("", "seen = 1u;"));
    assert_eq!(text, shader("layout(early_fragment_tests) in;\n\n", "seen = 1u;"));
    assert_eq!(after["costs"][0]["properties"]["uses_late_zs_test"], false);

    let discards = shader("", "seen = 1u; if (gl_FragCoord.x < 8.0) discard;");
    assert_eq!(fixed("fragment-side-effects", "a.frag", &discards).0, discards);
}
