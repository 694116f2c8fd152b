use super::support::{analyzed, at, marked, reason};
use crate::common::Project;

const RADIAL: &str = "void main() { vec2 p = gl_FragCoord.xy; gl_FragColor = vec4(dot(p, p)); }";

fn game(shader: &str) -> Project {
    let cut = "void cut(float alpha) { if (alpha < 0.5) discard; }";
    Project::new(&[("game.project", "[project]"), ("main/a.fp", shader), ("lib/cut.glsl", cut)])
}

fn modern(shader: &str) -> String {
    format!("#version 140\nout vec4 color;\n{}", shader.replace("gl_FragColor", "color"))
}

#[test]
fn only_a_shader_with_no_version_is_mediump_by_default() {
    let overflows = |shader: &str| !game(shader).rules_found("--select mediump-overflow").is_empty();
    assert!(overflows(RADIAL));
    assert!(!overflows(&modern(RADIAL)));
    assert!(overflows(&modern(&RADIAL.replace("vec2 p", "mediump vec2 p"))));
}

#[test]
fn an_include_is_found_from_the_root_and_reaches_its_shaders() {
    let project = game(&modern("#include \"/lib/cut.glsl\"\nvoid main() { cut(gl_FragCoord.z); color = vec4(1); }"));
    analyzed(&project, "main");
    assert_eq!(marked(&project, "--select discard --changed lib/cut.glsl"), [at("lib/cut.glsl", 1, "discard")]);
}

#[test]
fn a_slip_is_an_error_and_an_include_of_the_engine_is_not() {
    assert_eq!(marked(&game(&modern("void main() { color = oops; }")), "main"), [at("main/a.fp", 3, "oops")]);
    let lit = modern("#include \"/builtins/materials/lighting.glsl\"\nvoid main() { color = lit(); }");
    assert!(reason(&game(&lit), "main").contains("-I DIR"));
}
