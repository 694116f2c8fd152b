//! Nothing that shadelint does breaks a project, shows what is not its own, or passes over a shader in silence.

use crate::common::Project;

/// Its `dot` overflows, and the fix for that is safe.
const FAR: &str = "#version 300 es\nprecision mediump float;\nout vec4 o;\nvoid main(){\nvec2 p = gl_FragCoord.xy;\nfloat d = dot(p, p);\no = vec4(d);\n}\n";

fn text(project: &Project, name: &str) -> String {
    std::fs::read_to_string(project.path(name)).unwrap()
}

fn is_changed_by_fix(files: &[(&str, &str)]) -> bool {
    let project = Project::new(files);
    assert!(project.rules_found("").contains(&"mediump-overflow".to_owned()));
    project.run("check --fix --unsafe-fixes");
    text(&project, files[0].0) != files[0].1
}

#[test]
fn a_string_of_a_fixed_length_is_not_fixed() {
    let declared = |size: &str| format!("const char source[{size}] = {FAR:?};");
    assert!(is_changed_by_fix(&[("a.c", &declared(""))]));
    assert!(!is_changed_by_fix(&[("a.c", &declared("129"))]));
}

#[test]
fn a_line_that_a_program_searches_for_is_not_fixed() {
    let base = format!("export const base = `{FAR}`;");
    let user = |sought: &str| format!("import {{ base }} from './a.js';\nuse(base.replace('{sought}', other));");
    assert!(is_changed_by_fix(&[("a.js", &base), ("b.js", &user("o = vec4(d);"))]));
    assert!(!is_changed_by_fix(&[("a.js", &base), ("b.js", &user(r"{\nvec2 p = gl_FragCoord.xy;\nfloat d"))]));
}

#[test]
fn a_uniform_that_the_engines_vertex_stage_shares_stays_wide() {
    let filter = "precision highp float;\nin vec2 vTextureCoord;\nout vec4 finalColor;\nuniform sampler2D uTexture;\n\
        uniform vec4 uInputSize;\nvoid main() {\nvec4 c = texture(uTexture, vTextureCoord);\n\
        finalColor = c * c * (3.0 - 2.0 * c) * clamp(uInputSize.z, 0.0, 1.0);\n}\n";
    let project = Project::new(&[("a.frag", filter), ("package.json", r#"{"dependencies": {"pixi.js": "^8.0.0"}}"#)]);
    project.run("precision --fix a.frag");
    let fixed = text(&project, "a.frag");
    let is_wide = fixed.contains("highp vec4 uInputSize")
        || (fixed.contains("highp float;") && fixed.contains("uniform vec4 uInputSize"));
    assert!(fixed != filter && is_wide, "{fixed}");
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link_out_of_the_project() {
    let project = Project::new(&[("outside/a.frag", FAR), ("checkout/.git/HEAD", ""), ("checkout/b.frag", FAR)]);
    std::os::unix::fs::symlink("../outside", project.path("checkout/lib")).unwrap();
    crate::common::run(project.path("checkout"), "check --fix");
    assert!(text(&project, "outside/a.frag") == FAR && text(&project, "checkout/b.frag") != FAR);
}

#[test]
fn an_include_shows_nothing_of_a_file_outside_the_project() {
    let shader = "#include \"../notes.txt\"\nvoid main() {}";
    let project =
        Project::new(&[("notes.txt", "PRIVATE = 1\n"), ("checkout/.git/HEAD", ""), ("checkout/a.frag", shader)]);
    for arguments in ["check", "check --format json", "cost --format html", "init"] {
        let run = crate::common::run(project.path("checkout"), arguments);
        assert!(!(run.stdout + &run.stderr).contains("PRIVATE"), "{arguments}");
    }
    assert!(!text(&project, "checkout/shadelint.toml").contains("PRIVATE"));
}

#[test]
fn a_comment_in_an_east_asian_encoding_keeps_its_bytes_through_a_fix() {
    let comment = b"// \xca\xe4\xb3\xf6\xd1\xd5\xc9\xab\n";
    let project = Project::new(&[]);
    project.write("a.frag", [FAR.as_bytes(), comment].concat());
    project.run("check --fix");
    let fixed = std::fs::read(project.path("a.frag")).unwrap();
    assert!(fixed.ends_with(comment) && String::from_utf8_lossy(&fixed).contains("highp"));
}

#[cfg(unix)]
#[test]
fn a_files_name_starts_no_workflow_command() {
    let run = Project::new(&[("::warning::planted.metal", "x")]).run("check --format github");
    assert!(run.stderr.contains("planted"), "{}", run.stderr);
    assert!(
        !run.stdout.lines().chain(run.stderr.lines()).any(|line| line.trim_start().starts_with("::warning::planted"))
    );
}

#[test]
fn ordinary_c_is_no_shader_and_a_shader_in_python_is_named() {
    let project = Project::new(&[("main.c", "#include \"game.h\"\nint main(void) { vec3 p; start(&p); }")]);
    assert_eq!(project.run("check main.c").status, 0);
    project.write("a.py", "SOURCE = 'void main() { gl_FragColor = vec4(1.0); }'");
    assert!(project.run("check --quiet").stderr.starts_with("a.py: skipped"));
}

#[test]
fn a_changed_file_reaches_the_string_that_imports_it() {
    let host = "import part from './part.glsl?raw';\nconst s = `precision mediump float;\n${part}\nvoid main() { gl_FragColor = f(); }`;";
    let project = Project::new(&[("a.js", host), ("part.glsl", "vec4 f() { return vec4(1.0); }"), (".git/HEAD", "")]);
    assert!(project.check("--no-cache --changed part.glsl").iter().any(|file| file["path"] == "a.js"));
}
