use serde_json::Value;

use crate::common::Project;

const PACKAGE: (&str, &str) = ("package.json", r#"{ "dependencies": { "three": "^0.170.0" } }"#);
const VERTEX: &str = "varying vec2 vUv;\nvoid main() {\n    vUv = uv;\n    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);\n}\n";

fn assert_read(files: &[Value], count: usize) {
    assert_eq!(files.len(), count, "{files:?}");
    for file in files {
        assert!(file["status"] == "analyzed" && file["unread"] != true, "{file}");
        assert_eq!(file["inferred"][0], "`--engine three`");
    }
}

#[test]
fn a_material_gets_the_prefix_and_its_own_defines() {
    let script = format!(
        "import {{ ShaderMaterial }} from 'three';\nnew ShaderMaterial({{ defines: {{ CUT: 0.5, MASKED: '', OFF: false }},\n\
         vertexShader: `{VERTEX}`,\nfragmentShader: `varying vec2 vUv; uniform sampler2D map; void main() {{\n\
         #if defined(MASKED) && !defined(OFF)\nif (vUv.x < CUT) discard;\n#endif\n\
         gl_FragColor = texture2D(map, vUv + cameraPosition.xy); }}` }});"
    );
    let project = Project::new(&[("sea.js", &script)]);
    assert_read(&project.check(""), 1);
    let finding = &project.findings("--select discard")[0];
    assert_eq!((finding["line"].as_u64(), finding["column"].as_u64()), (Some(11), Some(18)));
}

#[test]
fn chunks_come_from_the_installed_package_and_their_findings_are_not_the_users() {
    let shader = "#include <glow>\nvoid main() { gl_FragColor = glow(); }\n";
    let project = Project::new(&[PACKAGE, ("src/a.frag", shader)]);
    assert!(project.check("")[0]["reason"].as_str().unwrap().contains("install"));
    project.write(
        "node_modules/three/src/renderers/shaders/ShaderChunk/glow.glsl.js",
        "export default /* glsl */`\nvec4 glow() { if (gl_FragCoord.x < 9.0) discard; return vec4(1); }\n`;",
    );
    assert_read(&project.check(""), 1);
    assert_eq!(project.rules_found("--select discard"), [] as [&str; 0]);
}

#[test]
fn common_chunks_have_stand_ins_where_nothing_is_installed() {
    let shader = "#include <common>\n#include <fog_pars_vertex>\n#include ./lift;\n\
                  void main() {\n#include <begin_vertex>\ntransformed.y += lift() * PI;\n#include <project_vertex>\n}\n";
    let project = Project::new(&[PACKAGE, ("vertex.glsl", shader), ("lift.glsl", "float lift() { return uv.x; }")]);
    assert_read(&project.check("vertex.glsl"), 1);
}

#[test]
fn a_file_takes_the_defines_of_the_module_that_imports_it() {
    let project = Project::new(&[
        PACKAGE,
        ("glsl/a.frag", "void main() {\n#if MODE == 2\ndiscard;\n#endif\ngl_FragColor = vec4(float(STEPS)); }\n"),
        ("a.js", "import fragmentShader from './glsl/a.frag';\nmake({ defines: { MODE: '2' }, fragmentShader });"),
    ]);
    let files = project.check("--select discard");
    assert_read(&files, 1);
    assert_eq!(files[0]["findings"][0]["line"], 3);
    assert!(files[0]["inferred"].as_array().unwrap().contains(&"`-D STEPS=4`".into()), "{}", files[0]);
}

#[test]
fn a_raw_material_and_an_effect_are_read() {
    let raw = "attribute vec3 position; uniform mat4 projectionMatrix; void main() { gl_Position = projectionMatrix * position.xyzz; }";
    let effect =
        "void mainImage(const in vec4 color, const in vec2 uv, out vec4 result) { result = color * saturate(time); }";
    assert_read(&Project::new(&[PACKAGE, ("raw.vert", raw), ("effect.frag", effect)]).check(""), 2);
}

#[test]
fn a_shader_with_a_version_gets_none_of_the_renderers_declarations() {
    let project = Project::new(&[PACKAGE, ("a.vert", "#version 100\nvoid main() { gl_Position = position.xyzz; }")]);
    assert_eq!(project.check("")[0]["status"], "failed");
}

#[test]
fn glslify_modules_keep_their_other_names_to_themselves() {
    let module = "float scale(float x) { return x * 0.5; }\nfloat own(float x) { return scale(x); }\n#pragma glslify: export(own)\n";
    let shader = "#pragma glslify: near = require(./soft)\n#pragma glslify: far = require('./soft.glsl');\n\
        #pragma glslify: grain = require(glsl-noise/simplex/2d)\nuniform float scale;\n\
        void main() { gl_FragColor = vec4(near(scale), far(scale), grain(gl_FragCoord.xy), 1.0); }";
    let project = Project::new(&[PACKAGE, ("a.frag", shader)]);
    assert!(project.check("")[0]["reason"].as_str().unwrap().contains("`./soft` is not found"));
    project.write("soft.glsl", module);
    assert_read(&project.check("a.frag"), 1);
}

#[test]
fn a_computation_gets_its_resolution_and_its_variables() {
    let shader = "void main() { gl_FragColor = texture2D(velocities, gl_FragCoord.xy / resolution.xy); }";
    assert_read(&Project::new(&[PACKAGE, ("step.frag", shader)]).check(""), 1);
}
