//! `#include`, and headers that are named outright.

use super::{FRAGMENT, assert_fails, costs, places, texts};
use crate::common::Project;

const CUT: &str = "#pragma once\nvoid cut() { if (v.a < 0.5) discard; }";

fn including(name: &str) -> String {
    format!("{FRAGMENT}#include {name}\nvoid main() {{ cut(); o = v; }}")
}

#[test]
fn an_include_is_sought_in_the_project_and_is_an_error_only_where_it_should_be_there() {
    let project = Project::new(&[("src/a.frag", &including("<lib/cut.h>")), ("engine/lib/cut.h", CUT)]);
    let file = &project.check("")[0];
    assert_eq!(
        (places(file, "discard"), &file["inferred"][0]),
        (vec!["engine/lib/cut.h:2:29".to_owned()], &"`-I engine`".into())
    );
    project.write("src/a.frag", including("<library/of/others.h>"));
    assert_eq!(project.check("")[0]["status"], "skipped");
    project.write("src/a.frag", including("\"gone.h\""));
    assert_eq!(places(&project.check("")[0], "compile-error"), ["src/a.frag:5:1"]);
}

#[test]
fn names_may_start_with_a_slash_or_use_backslashes() {
    for name in ["\"/lib/cut.h\"", "\"lib\\cut.h\""] {
        costs(&Project::new(&[("a.frag", &including(name)), ("lib/cut.h", CUT)]).check("")[0]);
    }
}

#[test]
fn includes_nest_from_their_own_folder_and_only_once() {
    let all = "#include \"cut.h\"\n#include \"../lib/cut.h\"\n#if 0\n#include \"gone.h\"\n#endif";
    let project = Project::new(&[("a.frag", &including("\"lib/all.h\"")), ("lib/all.h", all), ("lib/cut.h", CUT)]);
    assert_eq!(places(&project.check("")[0], "discard"), ["lib/cut.h:2:29"]);
}

#[test]
fn an_error_in_a_header_is_placed_there() {
    let project = Project::new(&[("a.frag", &including("\"cut.h\"")), ("cut.h", "\nvoid cut() { o = gone; }")]);
    assert_eq!(places(&project.check("")[0], "compile-error"), ["cut.h:2:18"]);
}

#[test]
fn the_error_is_that_of_the_api_that_gets_furthest() {
    let shader = "#version 310 es\n#include \"a.h\"\nvoid main() { gone(); }";
    let project = Project::new(&[("a.frag", shader), ("a.h", "uniform lowp texture2D map;")]);
    assert_fails(&project.check("")[0], "`gone`");
}

#[test]
fn naming_a_header_checks_its_includers_and_its_finding_appears_once() {
    let project = Project::new(&[
        ("a.frag", &including("\"lib/cut.h\"")),
        ("deep/b.frag", &including("\"../lib/all.h\"")),
        ("other.frag", &format!("{FRAGMENT}void main() {{}}")),
        ("lib/all.h", "#include \"cut.h\""),
        ("lib/cut.h", CUT),
    ]);
    let files = project.check("lib/cut.h");
    assert_eq!(texts(&files, "path"), ["lib/cut.h", "a.frag", "deep/b.frag"]);
    assert_eq!(files.iter().flat_map(|file| places(file, "discard")).collect::<Vec<_>>(), ["lib/cut.h:2:29"]);
}

#[test]
fn engines_have_their_own_words_for_an_include() {
    let lines =
        ["#import \"lib/cut.glsl\"", "#pragma include \"cut\"", "#game_include <lib/cut.glsl>", "#include <cut>"];
    for line in lines {
        let shader = format!("{FRAGMENT}{line}\nvoid main() {{ cut(); o = v; }}");
        let project = Project::new(&[("a.frag", &shader), ("lib/cut.glsl", CUT)]);
        assert_eq!(places(&project.check("a.frag")[0], "discard"), ["lib/cut.glsl:2:29"], "{line}");
        assert!(texts(&project.check("lib/cut.glsl"), "path").contains(&"a.frag"), "{line}");
    }
}

#[test]
fn a_pragma_that_names_no_file_is_ignored() {
    let shader = format!("{FRAGMENT}#pragma include \"absent\"\nvoid main() {{ o = v; }}");
    costs(&Project::new(&[("a.frag", &shader)]).check("")[0]);
}
