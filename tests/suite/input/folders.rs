//! Walking folders, and `init`.

use super::{FRAGMENT, assert_fails, texts};
use crate::common::Project;

const VERTEX: &str = "void main() { gl_Position = vec4(1.0); }";

#[test]
fn a_walk_leaves_out_what_is_ignored_hidden_or_no_shader() {
    let project = Project::new(&[
        (".gitignore", "build/\n*.gen.vert"),
        ("a.vert", VERTEX),
        ("a.gen.vert", VERTEX),
        ("build/b.vert", VERTEX),
        (".cache/c.vert", VERTEX),
        ("Program.cs", "class Program { static void Main() {} }"),
        ("room.geom", "\x01\x02\x03\x04\x05\x06"),
        ("notes.txt", VERTEX),
    ]);
    assert_eq!(texts(&project.check(""), "path"), ["a.vert"]);
    assert_eq!(texts(&project.check("build a.gen.vert ./a.gen.vert"), "path"), ["build/b.vert", "a.gen.vert"]);
}

#[test]
#[cfg(unix)]
fn links_are_followed_but_never_round_a_loop() {
    let project = Project::new(&[("in/a.vert", VERTEX), ("out/b.vert", VERTEX)]);
    for (target, link) in [(".", "in/loop"), ("../out", "in/linked"), ("../in", "out/back"), ("gone", "in/stray")] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    assert_eq!(texts(&project.check("in"), "path"), ["in/a.vert", "in/linked/b.vert"]);
}

#[test]
fn bad_files_fail_alone() {
    let project = Project::new(&[("a.vert", VERTEX), ("b.vert", "void main() {"), ("c.spv", "no"), ("z.vert", VERTEX)]);
    project.write("d.frag", (0..=255).collect::<Vec<u8>>());
    let files = project.check("");
    assert_eq!(texts(&files, "status"), ["analyzed", "failed", "failed", "failed", "analyzed"]);
    assert_fails(&files[3], "neither text nor SPIR-V");
    assert_eq!(project.run("check").status, 1);
}

#[test]
fn init_finds_include_folders_lists_failures_and_overwrites_nothing() {
    let project = Project::new(&[
        ("src/a.frag", &format!("{FRAGMENT}#include <lib/one.h>\nvoid main() {{ o = one(); }}")),
        ("src/b.vert", "void main() { gl_Position = vec4(size); }"),
        ("engine/lib/one.h", "vec4 one() { return vec4(1.0); }"),
    ]);
    assert!(project.run("init").stdout.contains("1 of 2"));
    let read = || std::fs::read_to_string(project.path("shadelint.toml")).unwrap();
    let written = read();
    assert!(written.contains("include-dirs = [\"engine\"]") && written.contains("src/b.vert: `size`"), "{written}");
    assert_eq!(texts(&project.check(""), "status"), ["analyzed", "failed"]);
    project.write("shadelint.toml", "# Mine.");
    assert_eq!((project.run("init").status, read().as_str()), (2, "# Mine."));
}

#[test]
fn the_examples_that_init_writes_are_valid() {
    let project = Project::new(&[("a.vert", VERTEX), ("engine/prelude.glsl", "")]);
    project.run("init");
    let written = std::fs::read_to_string(project.path("shadelint.toml")).unwrap();
    let settings = written.lines().filter(|line| !line.ends_with('.')).map(|line| line.trim_start_matches("# "));
    project.write("shadelint.toml", settings.collect::<Vec<_>>().join("\n"));
    assert_eq!(project.check("a.vert")[0]["costs"][0]["configuration"], "low");
}
