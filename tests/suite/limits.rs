//! Input past each limit is refused or marked as partial, and a compiler's crash costs one file.
#![cfg(all(feature = "cli", feature = "glsl"))]

use serde_json::Value;
use shadelint::Options;

use crate::common::{Project, report};
use crate::input::{FRAGMENT, assert_fails, costs, texts};

fn shader(globals: &str, body: &str) -> String {
    format!("{FRAGMENT}{globals}\nvoid main() {{ float x = v.x;\n{body}\no = vec4(x); }}")
}

/// The library has no worker, so a crash of glslang here would end the tests.
fn in_process(globals: &str, body: &str) -> Value {
    report("a.frag", shader(globals, body), &Options::default())
}

/// `line(n, n + 1)` for each `n` below `count`.
fn chain(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|at| line(at, at + 1) + "\n").collect()
}

#[test]
fn file_size() {
    let large = " ".repeat((4 << 20) + 1);
    assert_fails(&report("a.frag", &large, &Options::default()), "over 4 MiB");
    let project = Project::new(&[("a.frag", &shader("#include \"large.h\"", "")), ("large.h", &large)]);
    std::fs::File::create(project.path("b.spv")).unwrap().set_len((64 << 20) + 1).unwrap();
    let files = project.check("");
    assert_fails(&files[0], "large.h is over 4 MiB");
    assert_fails(&files[1], "over 64 MiB");
}

#[test]
fn tokens() {
    assert_fails(&in_process("", &";".repeat(2_000_000)), "over 1000000 tokens");
}

#[test]
fn nesting() {
    let nested = |depth: usize| in_process("", &format!("x = {}x{};", "(".repeat(depth), ")".repeat(depth)));
    costs(&nested(900));
    assert_fails(&nested(1_001), "nest over 1000");
    assert_fails(&in_process("", &"{".repeat(1_001)), "nest over 1000");
    assert_fails(&in_process("", &"if (x > 0.0) x = 1.0; else ".repeat(5_000)), "nest too deep");
}

#[test]
fn expression_length() {
    for operator in ["+ x", ", x"] {
        assert_fails(&in_process("", &format!("x = (x {});", operator.repeat(10_001))), "over 10000 operators");
    }
    costs(&in_process(&format!("const float TABLE[] = float[](0.0{});", ", -1.0".repeat(10_001)), "x *= TABLE[9];"));
}

#[test]
fn include_depth() {
    let project = Project::new(&[("a.frag", &shader("#include \"a.h\"", "")), ("a.h", "#include \"a.h\"")]);
    assert_fails(&project.check("")[0], "include guard");
}

#[test]
fn include_totals() {
    let including = |header: &str, times: usize| {
        let project = Project::new(&[("a.frag", &shader(&"#include \"a.h\"\n".repeat(times), "")), ("a.h", header)]);
        project.check("").remove(0)
    };
    costs(&including("", 100));
    assert_fails(&including("", 10_001), "too often");
    assert_fails(
        &including(&format!("#if 0\n{}#endif", format!("{}\n", "x".repeat(1_000)).repeat(1_000)), 40),
        "too often",
    );
}

#[test]
#[cfg(feature = "wgsl")]
fn wgsl_with_directives() {
    const ENTRY: &str = "@compute @workgroup_size(64) fn main() {}\n";
    let padded = format!("#ifdef A\n#endif\n{ENTRY}//{}", " ".repeat(1 << 20));
    assert_fails(&report("a.wgsl", padded, &Options::default()), "1 MiB");
    let project =
        Project::new(&[("a.wgsl", &format!("#import m0\n{ENTRY}fn f() {{ m0::f(); }}")), ("shadelint.toml", "")]);
    for at in 0..=1_000 {
        let next = at + 1;
        project.write(
            &format!("modules/{at}.wgsl"),
            format!("#define_import_path m{at}\n#import m{next}\nfn f() {{ m{next}::f(); }}"),
        );
    }
    assert_fails(&project.check("a.wgsl")[0], "over 1000 modules");
}

#[test]
fn macro_expansion() {
    let doubling = |count| "#define A0 x +\n".to_owned() + &chain(count, |a, b| format!("#define A{b} A{a} A{a}"));
    costs(&in_process(&doubling(8), "x = A8 x;"));
    assert_fails(&in_process(&doubling(40), "x = A40 x;"), "macros expand");
    let nested = format!("x = {}x{};", "TWICE(".repeat(40), ")".repeat(40));
    assert_fails(&in_process("#define TWICE(a) a + a", &nested), "macros expand");
}

#[test]
fn inlining_gives_a_partial_estimate() {
    let calls = chain(40, |a, b| format!("float f{b}(float x) {{ return f{a}(f{a}(x)); }}"));
    let text = shader(&format!("float f0(float x) {{ return x; }}\n{calls}"), "x = f40(x);");
    assert_eq!(costs(&report("a.frag", text, &Options::default()))[0]["partial"], true);
}

#[test]
fn ir_size() {
    assert_fails(&in_process("", "float a[70000]; float b[70000] = a;"), "over 65536 components");
    assert_fails(&in_process("", &format!("float a[60000], b[60000]; {}", "b = a;".repeat(20))), "scalar instructions");
    let calls = chain(1_100, |a, b| format!("void f{b}() {{ f{a}(); }}"));
    assert_fails(&in_process(&format!("void f0() {{}}\n{calls}"), "f1100();"), "nest over 1000");
}

#[test]
#[cfg(feature = "wgsl")]
fn entry_points() {
    let text = chain(257, |at, _| format!("@compute @workgroup_size(64) fn entry{at}() {{}}"));
    assert_fails(&report("a.wgsl", &text, &Options::default()), "over 256 entry points");
    costs(&report("a.wgsl", &text, &Options::default().entry("entry256")));
}

#[test]
fn variants() {
    let matrix = chain(9, |at, _| format!("FLAG{at} = [false, true]"));
    let run = Project::new(&[("shadelint.toml", &format!("[matrix]\n{matrix}")), ("a.frag", "")]).run("check");
    assert!(run.status == 2 && run.stderr.contains("over 256 variants"), "{}", run.stderr);
}

#[test]
fn a_crash_of_glslang_costs_one_file() {
    // This undoes our guard against a built-in that glslang cannot write as SPIR-V.
    let crash = "#version 120\n#undef ftransform\nvoid main() { gl_Position = ftransform(); }";
    let good = shader("", "");
    let files = Project::new(&[("a.frag", &good), ("b.vert", crash), ("c.frag", &good), ("d.frag", &good)]).check("");
    assert_eq!(texts(&files, "status"), ["analyzed", "failed", "analyzed", "analyzed"]);
    assert_fails(&files[1], "glslang, crashed");
}
