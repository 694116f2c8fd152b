//! Framebuffer fetch and pixel local storage.

use super::{assert_fails, check_one, costs, places};

fn shader(version: &str, extension: &str, body: &str) -> String {
    format!("#version {version}\n#extension GL_{extension} : require\nprecision mediump float;\n{body}")
}

#[test]
fn every_form_of_colour_fetch_reads_the_colour_buffer() {
    for (version, extension, body) in [
        ("100", "EXT_shader_framebuffer_fetch", "void main() { gl_FragColor = gl_LastFragData[0] * 0.5; }"),
        ("100", "ARM_shader_framebuffer_fetch", "void main() { gl_FragColor = gl_LastFragColorARM * 0.5; }"),
        ("300 es", "EXT_shader_framebuffer_fetch", "layout(location = 0) inout vec4 c; void main() { c *= 0.5; }"),
        (
            "300 es",
            "EXT_shader_framebuffer_fetch_non_coherent",
            "layout(location = 0, noncoherent) inout vec4 c; void halve(inout vec4 x) { x *= 0.5; }\n\
             void main() { halve(c); }",
        ),
    ] {
        let file = check_one("a.frag", &shader(version, extension, body), "");
        let cost = &costs(&file)[0];
        assert!(cost["properties"]["reads_color_buffer"] == true && cost["total"]["texture"] == 0.0, "{body}: {cost}");
    }
}

#[test]
fn an_inout_that_is_only_written_reads_nothing() {
    let text = shader("300 es", "EXT_shader_framebuffer_fetch", "inout vec4 c; void main() { c = vec4(1.0); }");
    assert_eq!(costs(&check_one("a.frag", &text, ""))[0]["properties"]["reads_color_buffer"], false);
}

#[test]
fn a_depth_fetch_is_no_colour_read() {
    let body = "void main() { gl_FragColor = vec4(gl_LastFragDepthARM + float(gl_LastFragStencilARM)); }";
    let file = check_one("a.frag", &shader("100", "ARM_shader_framebuffer_fetch_depth_stencil", body), "");
    assert_eq!(costs(&file)[0]["properties"]["reads_color_buffer"], false);
}

#[test]
fn the_extension_defines_its_macro_and_must_be_asked_for() {
    let body = "#ifndef GL_ARM_shader_framebuffer_fetch\n#error none\n#endif\n\
                void main() { gl_FragColor = gl_LastFragColorARM; }";
    costs(&check_one("a.frag", &shader("100", "ARM_shader_framebuffer_fetch", body), ""));
    assert_fails(&check_one("a.frag", body, ""), "gl_LastFragColorARM");
}

#[test]
fn pixel_local_storage_keeps_its_work_and_its_places() {
    let body = "__pixel_localEXT Tile { layout(rgba8) vec4 albedo; layout(r32f) highp float depth; } tile;\n\
                void main() {\n    if (tile.depth < 0.5) discard;\n    tile.albedo = sqrt(tile.albedo);\n}";
    let file = check_one("a.frag", &shader("300 es", "EXT_shader_pixel_local_storage", body), "");
    assert!(costs(&file)[0]["total"]["sfu"].as_f64() >= Some(1.0), "{file}");
    assert_eq!(places(&file, "discard"), ["a.frag:6:27"]);
}
