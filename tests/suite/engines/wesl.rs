use serde_json::Value;

use crate::common::Project;

const LIGHTS: &str = "import super::types::Lamp;\n@group(0) @binding(0) var<uniform> lamp: Lamp;\n\
    @if(SHADOWS) {\n@group(0) @binding(1) var map: texture_2d<f32>;\n}\n\
    fn shade(at: vec2i) -> vec4f {\n@if(SHADOWS && !FLAT)\nreturn lamp.colour * textureLoad(map, at, 0);\n@else\nreturn lamp.colour;\n}\n";
const SHADER: &str = "import package::lights::{shade as lit};\nstruct Lamp { own: f32 }\n\
    @fragment fn main(@builtin(position) at: vec4f, @if(FLAT) @location(0) a: vec2<f32>) -> @location(0) vec4f {\n\
    return lit(vec2i(at.xy));\n}\n";

fn project() -> Project {
    let types = "struct Lamp {\n@if(FLAT)\nsizes: array<vec4<f32>, 2>,\ncolour: vec4f }\nfn unused() { unknown(); }";
    Project::new(&[("src/pass/a.wesl", SHADER), ("src/lights.wesl", LIGHTS), ("src/types.wesl", types)])
}

fn texture_cycles(report: &Value) -> f64 {
    report["costs"][0]["total"]["texture"].as_f64().unwrap_or_else(|| panic!("{report}"))
}

#[test]
fn imports_are_linked_and_features_choose_the_code() {
    let cycles = ["", "-D SHADOWS", "-D SHADOWS -D FLAT"]
        .map(|flags| texture_cycles(&project().check(&format!("src/pass/a.wesl {flags}"))[0]));
    assert!(cycles[0] == 0.0 && cycles[1] > 0.0 && cycles[2] == 0.0, "{cycles:?}");
}

#[test]
fn an_error_is_placed_in_the_module_that_has_it() {
    let project = project();
    project.write("src/lights.wesl", LIGHTS.replace("return lamp.colour;", "return lamp.color;"));
    let error = &project.findings("src/pass/a.wesl")[0];
    assert_eq!((error["path"].as_str(), error["line"].as_u64()), (Some("src/lights.wesl"), Some(10)), "{error}");
}

#[test]
fn a_module_of_bevy_that_is_not_on_the_machine_skips_the_shader() {
    let shader = "import bevy_pbr::render::forward_io::VertexOutput;\n\
        @fragment fn fragment(in: VertexOutput) -> @location(0) vec4f { return in.position; }";
    let project = Project::new(&[("assets/a.wesl", shader)]);
    assert!(project.check("")[0]["reason"].as_str().unwrap().contains("bevy_pbr::render::forward_io"));
    project.write(
        "engine/bevy_pbr-0.20.0/src/render/forward_io.wesl",
        "struct VertexOutput { @builtin(position) position: vec4f }",
    );
    assert_eq!(project.check("")[0]["status"], "analyzed");
}
