//! The output as users see it. `cargo insta review` accepts a change.

use crate::common::{ROOT, run};

fn assert_output(name: &str, arguments: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.bind(|| insta::assert_snapshot!(name, run(ROOT, arguments).stdout.replace('\\', "/"), arguments));
}

#[test]
fn findings_of_the_corpus() {
    assert_output("corpus_findings", "check corpus --format short");
}

#[test]
fn diagnostics() {
    assert_output("diagnostics", "check corpus/es/foliage.frag corpus/vulkan/ray_shadow.frag");
}

#[test]
fn cost_by_line() {
    assert_output("cost_by_line", "cost corpus/es/water.frag --lines");
}

#[test]
fn gpus_side_by_side() {
    assert_output(
        "gpus_side_by_side",
        "cost corpus/vulkan/pbr.vert corpus/vulkan/pbr.frag --gpu t860,g52,g78,g720,ge8320,adreno-650",
    );
}

#[test]
fn json() {
    assert_output("json", "check corpus/es/tint.frag --format json");
}
