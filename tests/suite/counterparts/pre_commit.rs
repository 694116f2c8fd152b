//! The hooks, under git and pre-commit.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use super::{attempt, succeed};
use crate::common::{Project, ROOT};

const VERTEX: &str =
    "#version 300 es\nout mediump vec4 tint;\nin vec4 a;\nvoid main() { tint = a; gl_Position = a; }\n";
const FRAGMENT: &str = "#version 300 es\nprecision mediump float;\n#include \"gain.h\"\nin vec4 tint;\nout vec4 o;\nvoid main() { o = tint * GAIN; }\n";
const UNDERFLOW: &str = "precision mediump float;\nvarying vec4 v;\nvoid main() {\n    float guarded = max(v.w, 1e-8);\n    gl_FragColor = v / guarded;\n}\n";

/// A repository of shaders, with the tested binary on its path.
struct Repository(Project);

impl Repository {
    fn new() -> Self {
        let repository = Self(Project::new(&[]));
        succeed(&mut repository.command("git init --quiet"));
        repository
    }

    fn command(&self, line: &str) -> Command {
        let (program, arguments) = line.split_once(' ').unwrap();
        let binaries = Path::new(env!("CARGO_BIN_EXE_shadelint")).parent().unwrap();
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(self.0.path(""));
        command.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        command.env("PRE_COMMIT_HOME", self.0.path(".git/pre-commit")).env("GIT_CONFIG_GLOBAL", "/dev/null");
        for role in ["AUTHOR", "COMMITTER"] {
            command.env(format!("GIT_{role}_NAME"), "test").env(format!("GIT_{role}_EMAIL"), "test@localhost");
        }
        command
    }

    /// A commit that is blocked leaves nothing behind.
    fn commit(&self, files: &[(&str, &str)]) -> (bool, String) {
        files.iter().for_each(|(name, text)| drop(self.0.write(name, text)));
        succeed(&mut self.command("git add --all"));
        let outcome = attempt(&mut self.command("git commit --quiet --message=change"));
        succeed(&mut self.command("git reset --quiet --hard"));
        outcome
    }

    fn with_hook(id: &str) -> (Self, Self) {
        let (hooks, shaders) = (Self::new(), Self::new());
        let manifest = std::fs::read_to_string(format!("{ROOT}/.pre-commit-hooks.yaml")).unwrap();
        assert!(hooks.commit(&[(".pre-commit-hooks.yaml", &manifest)]).0);
        let (url, revision) = (hooks.0.path(""), succeed(&mut hooks.command("git rev-parse HEAD")));
        // `language: system` takes the binary under test, where the hook would build one.
        let language = if id.contains("installed") { "" } else { ", language: system" };
        let hook = format!("hooks: [{{id: {id}{language}}}]");
        let config = format!("repos: [{{repo: '{}', rev: '{}', {hook}}}]", url.display(), revision.trim());
        assert!(shaders.commit(&[(".pre-commit-config.yaml", &config)]).0);
        succeed(&mut shaders.command("pre-commit install"));
        (hooks, shaders)
    }

    fn assert_blocks_bad_commits(&self) -> String {
        let (passed, printed) = self.commit(&[
            ("shadelint.toml", "exclude = ['vendor/**']"),
            ("my shaders/a.vert", VERTEX),
            ("my shaders/a.frag", FRAGMENT),
            ("my shaders/gain.h", "#define GAIN 2.0\n"),
            ("vendor/broken.frag", "void main() { broken }"),
            ("Game.cs", "class Game { static void Main() {} }"),
            ("engine.h", "int main(int argc, char** argv);"),
        ]);
        assert!(passed, "{printed}");
        for (name, text, rule) in [
            ("b.frag", UNDERFLOW, "mediump-underflow"),
            ("my shaders/gain.h", "#define GAIN 2\n", "compile-error"),
            (
                "my shaders/a.vert",
                &VERTEX.replace("vec4 tint", "vec3 tint").replace("= a; gl", "= a.xyz; gl"),
                "stage-mismatch",
            ),
            ("shadelint.toml", "exclude = ['vendor/**']\n[[budget]]\ncycles = 0.01", "over-budget"),
        ] {
            let (passed, printed) = self.commit(&[(name, text)]);
            assert!(!passed && printed.contains(rule), "{name}: {printed}");
        }
        printed
    }
}

#[test]
#[ignore = "needs pre-commit"]
fn the_hook_blocks_a_bad_commit_and_passes_a_good_one() {
    for id in ["shadelint", "shadelint-installed"] {
        let (_hooks, shaders) = Repository::with_hook(id);
        assert!(shaders.assert_blocks_bad_commits().contains("Passed"));
    }
}

#[test]
#[ignore = "needs pre-commit"]
fn the_fixing_hook_mends_the_file_for_the_next_try() {
    for id in ["shadelint-fix", "shadelint-installed-fix"] {
        let (_hooks, shaders) = Repository::with_hook(id);
        let path = shaders.0.write("b.frag", UNDERFLOW);
        succeed(&mut shaders.command("git add --all"));
        assert!(!attempt(&mut shaders.command("git commit --message=change")).0);
        assert!(std::fs::read_to_string(path).unwrap().contains("highp"));
        assert!(shaders.commit(&[]).0);
    }
}

#[test]
#[ignore = "needs git"]
fn the_documented_git_hook_is_silent_until_a_commit_is_bad() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/hooks.md")).unwrap();
    let script = page.split("```").find_map(|block| block.strip_prefix("sh\n").filter(|block| block.starts_with("#!")));
    let shaders = Repository::new();
    let hook = shaders.0.write(".git/hooks/pre-commit", script.unwrap());
    std::fs::set_permissions(hook, std::fs::Permissions::from_mode(0o755)).unwrap();
    assert_eq!(shaders.assert_blocks_bad_commits(), "");
}
