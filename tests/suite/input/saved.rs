//! Files as editors save them.

use crate::common::Project;

/// `text` as editors save it. Its only non-ASCII character may be `é`, in a comment.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let legacy = |letter: &[u8]| text.split('é').map(str::as_bytes).collect::<Vec<_>>().join(letter);
    let marked = format!("\u{feff}{text}");
    vec![
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", legacy(b"\xe9")),
        ("Shift-JIS", legacy(b"\x95\x5c")),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing NUL", format!("{text}\0").into()),
        ("tabs", text.replace("    ", "\t\t\t\t").into()),
    ]
}

const GLSL: &str = "// café
#version 300 es
precision mediump float;
#define LIMIT \\
    0.5
in highp vec4 tint; // café
out vec4 color;
#include \"cut.glsl\"
void main() {
    color = tint;
    cut(color.a);
}
";
const HEADER: &str = "// café\nvoid cut(float alpha) {\n    if (alpha < LIMIT) discard;\n}\n";
const WGSL: &str = "// café
@fragment fn main(@location(0) tint: vec4f) -> @location(0) vec4f {
    if tint.a < 0.5 { discard; }
    return tint;
}
";

fn assert_forms_read_alike(files: &[(&str, &str)]) {
    let project = Project::new(files);
    let check = || project.run(&format!("check --format json {}", files[0].0)).json();
    let clean = check();
    assert!(super::places(&clean["files"][0], "discard").len() == 1, "{clean}");
    for (name, text) in files {
        for (form, bytes) in saved_forms(text) {
            project.write(name, bytes);
            assert_eq!(check(), clean, "{name} with {form}");
        }
    }
}

#[test]
fn every_form_of_a_shader_and_its_include_reads_alike() {
    assert_forms_read_alike(&[("a.frag", GLSL), ("cut.glsl", HEADER)]);
}

#[test]
#[cfg(feature = "wgsl")]
fn every_form_of_wgsl_reads_alike() {
    assert_forms_read_alike(&[("a.wgsl", WGSL)]);
}

#[test]
fn paths_may_hold_spaces_and_any_letters() {
    let shader = GLSL.replace("cut.glsl", "é 表/cut off.glsl");
    let project = Project::new(&[("my shaders/水 é.frag", &shader), ("my shaders/é 表/cut off.glsl", HEADER)]);
    assert_eq!(super::places(&project.check("")[1], "discard"), ["my shaders/é 表/cut off.glsl:3:24"]);
}

#[test]
fn a_pasted_character_that_cannot_be_seen_is_named() {
    super::assert_fails(&super::check_one("a.vert", "void\u{a0}main() {}", ""), "U+00A0");
}
