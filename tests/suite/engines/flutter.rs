use super::support::{analyzed, at, marked, reason};
use crate::common::Project;

const HEAD: &str =
    "#version 460 core\n#include <flutter/runtime_effect.glsl>\nuniform float gain = 1;\nout vec4 color;\n";
const SQUARE: &str = "void main() { vec2 p = FlutterFragCoord(); color = vec4(dot(p, p) / 2); }";

fn overflows(precision: &str) -> bool {
    let project = Project::new(&[("a.frag", &format!("{HEAD}{precision}\n{SQUARE}"))]);
    analyzed(&project, "");
    !project.rules_found("--select mediump-overflow").is_empty()
}

#[test]
fn it_is_highp_unless_it_asks_for_less_and_gl_es_is_not_defined() {
    assert!(!overflows(""));
    assert!(overflows("precision mediump float;"));
    assert!(!overflows("#ifdef GL_ES\nprecision mediump float;\n#endif"));
}

#[test]
fn the_pieces_of_a_listed_shader_are_no_shaders_of_their_own() {
    let project = Project::new(&[
        ("pubspec.yaml", "flutter:\n  shaders:\n    # effects\n    - fx/a.frag\n  assets:\n    - images/\n"),
        (
            "fx/a.frag",
            "#include <parts/head.frag>\nvoid paint() { if (gain > color.a) discard; }\n#include <parts/main.frag>",
        ),
        ("fx/parts/head.frag", HEAD),
        ("fx/parts/main.frag", "void main() { color = vec4(FlutterFragCoord().x); paint(); }"),
    ]);
    assert_eq!(marked(&project, "--select discard,compile-error"), [at("fx/a.frag", 2, "discard")]);
    assert_eq!(project.run("check --deny-skipped").status, 0);
}

#[test]
fn a_slip_is_an_error_and_a_header_of_the_sdk_is_not() {
    let project = Project::new(&[("a.frag", &format!("{HEAD}void main() {{ float sample_ = 1; color = oops; }}"))]);
    assert_eq!(marked(&project, ""), [at("a.frag", 5, "oops")]);
    project.write(
        "a.frag",
        format!("{HEAD}#include <impeller/color.glsl>\nvoid main() {{ color = IPPremultiply(vec4(1)); }}"),
    );
    assert!(reason(&project, "").contains("shader_lib"));
}
