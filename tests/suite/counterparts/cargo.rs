//! The build-script API, under Cargo.

use std::path::Path;
use std::process::Command;

use super::{attempt, succeed};
use crate::common::{Project, ROOT, files_in};

fn copy_of_the_example() -> Project {
    let (project, example) = (Project::new(&[]), Path::new(ROOT).join("examples/game"));
    for file in files_in(&example) {
        let name = file.strip_prefix(&example).unwrap().to_str().unwrap();
        if !name.starts_with("target") {
            project.write(name, std::fs::read_to_string(&file).unwrap().replace("\"../..\"", &format!("{ROOT:?}")));
        }
    }
    std::fs::copy(format!("{ROOT}/Cargo.lock"), project.path("Cargo.lock")).unwrap();
    project
}

fn cargo(project: &Project, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments.split(' ')).args(["--color", "never"]).current_dir(project.path(""));
    command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("game"));
    command
}

#[test]
#[ignore = "builds a second crate, which takes a minute or two"]
fn the_example_game_builds_until_a_shader_is_wrong() {
    let game = copy_of_the_example();
    let build = || attempt(&mut cargo(&game, "build"));
    assert!(!succeed(&mut cargo(&game, "build")).contains("warning"));
    assert!(!build().1.contains("Compiling"), "the script ran again with nothing changed");

    let cutout = "@fragment fn main(@location(0) alpha: f32) {\n    if alpha < 0.5 { discard; }\n}";
    game.write("shaders/new\ncargo::error=injected.wgsl", cutout);
    let (passed, printed) = build();
    assert!(passed && printed.contains("injected.wgsl:2:22: ") && printed.contains("[discard]"), "{printed}");

    let config = std::fs::read_to_string(game.path("shadelint.toml")).unwrap();
    game.write("shadelint.toml", config.replace("cycles = 1", "cycles = 0.2"));
    let (passed, printed) = build();
    assert!(!passed && printed.contains("over the budget of 0.20 [over-budget]"), "{printed}");

    game.write("shadelint.toml", config);
    game.write("shaders/sprite.wgsl", "@fragment fn paint() {\n    let color = missing;\n}");
    let (passed, printed) = build();
    assert!(!passed && printed.contains("error: game@0.0.0: shaders/sprite.wgsl:2:17: "), "{printed}");
    assert!(!printed.contains("panicked"), "{printed}");
}

#[test]
#[ignore = "asks Cargo about a second crate"]
fn a_wgsl_user_compiles_no_cpp_and_no_command_line() {
    let tree = succeed(&mut cargo(&copy_of_the_example(), "tree --prefix none"));
    let has = |name: &str| tree.lines().any(|line| line.starts_with(&format!("{name} ")));
    assert_eq!(
        ["naga", "glslang-sys", "cc", "clap", "lsp-server", "rayon"].map(has),
        [true, false, false, false, false, false]
    );
}
