//! Shaders in the dialects of engines. Each engine's tests are a module of their own.

mod bevy;
mod bgfx;
mod cocos;
mod damaged;
mod defold;
mod filament;
mod flutter;
mod gamemaker;
mod godot;
mod love;
mod pixi;
mod retroarch;
mod shadertoy;
mod sksl;
mod sokol;
mod support;
mod three;
mod unity;
mod vulkano;
mod wesl;

use crate::common::Project;

const TOY: &str = "void mainImage(out vec4 color, in vec2 at) { color = vec4(iTime); }\n";

#[test]
fn detection_is_stated_and_can_be_turned_off() {
    let project = Project::new(&[("toy.glsl", TOY)]);
    assert_eq!(project.check("")[0]["inferred"][0], "`--engine shadertoy`");
    assert_eq!(project.check("--engine none")[0]["status"], "skipped");
    project.write("shadelint.toml", "engine = \"none\"");
    assert_eq!(project.check("")[0]["status"], "skipped");
    assert_eq!(project.check("--engine shadertoy")[0]["status"], "analyzed");
}

#[test]
fn an_unknown_engine_is_a_usage_error_with_the_nearest_name() {
    let run = Project::new(&[]).run("check --engine shadertoi");
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("did you mean `shadertoy`"), "{}", run.stderr);
}

#[test]
fn a_shader_that_lacks_its_context_is_skipped_and_fails_only_on_request() {
    let project = Project::new(&[("toy.glsl", &TOY.replace("iTime", "common(at)"))]);
    let file = &project.check("")[0];
    assert_eq!(file["status"], "skipped");
    assert!(file["reason"].as_str().unwrap().contains("--prelude"), "{file}");
    assert_eq!((project.run("check").status, project.run("check --deny-skipped").status), (0, 1));
}

#[test]
fn a_kind_that_is_not_read_is_named_and_its_lookalikes_and_headers_are_not_held_against_the_run() {
    let project = Project::new(&[("rock.mat", "%YAML 1.1\nMaterial:\n"), ("light.glsl", "float light;\n")]);
    assert_eq!(project.check("").len(), 1);
    assert_eq!(project.run("check --deny-skipped").status, 0);
    project.write("rock.metal", "fragment half4 rock() { return 0; }");
    assert!(project.check("")[1]["reason"].as_str().unwrap().contains("Metal"));
    assert_eq!(project.run("check --deny-skipped").status, 1);
    for flags in ["--quiet", "--format short", "--format sarif", "--format github"] {
        assert!(project.run(&format!("check {flags}")).stderr.starts_with("rock.metal: skipped: Metal"), "{flags}");
    }
}
