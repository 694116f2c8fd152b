use crate::common::Project;

const VARYINGS: &str = "vec3 a_position : POSITION;\nmediump vec4 v_uv : TEXCOORD0 = vec4(0.0);\n";
const VERTEX: &str = "$input a_position\n$output v_uv\n#include <bgfx_shader.sh>\n\
    void main() { v_uv = a_position.xyzz; gl_Position = mul(u_modelViewProj, vec4(a_position, 1)); }\n";
const FRAGMENT: &str = "$input v_uv\n#include <bgfx_shader.sh>\nSAMPLER2D(s_image, 0);\nvoid main() {\n\
    vec4 texel = texture2D(s_image, v_uv.xy) * v_uv.w * v_uv.z;\nif (texel.a < 0.5) discard;\ngl_FragColor = saturate(texel);\n}\n";

#[test]
fn both_stages_are_read_with_the_types_of_their_varyings() {
    let project = Project::new(&[("vs_a.sc", VERTEX), ("fs_a.sc", FRAGMENT), ("varying.def.sc", VARYINGS)]);
    let files = project.check("");
    assert_eq!([&files[0]["costs"][0]["stage"], &files[1]["costs"][0]["stage"]], ["fragment", "vertex"]);
    assert_eq!(project.findings("fs_a.sc --select discard")[0]["line"], 6);
    let varying = |project: &Project| project.check("fs_a.sc")[0]["costs"][0]["total"]["varying"].as_f64().unwrap();
    let narrow = varying(&project);
    project.write("varying.def.sc", VARYINGS.replace("mediump ", ""));
    assert!(varying(&project) > narrow);
}

#[test]
fn without_its_varyings_a_shader_is_skipped() {
    let project = Project::new(&[("fs_a.sc", FRAGMENT)]);
    assert!(project.check("")[0]["reason"].as_str().unwrap().contains("varying.def.sc"));
}
