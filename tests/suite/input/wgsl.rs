//! WGSL, plain and with Bevy's directives.

use super::{assert_fails, check_one, costs, places, texts};
use crate::common::Project;

const SIGNATURE: &str = "@fragment fn shade(@location(0) tint: vec4f) -> @location(0) vec4f";
const MODULE: &str = "#define_import_path game::alpha

#ifdef NEVER
const UNUSED = 1;
#endif
fn cut(alpha: f32) {
    if alpha < 0.5 { discard; }
}";

#[test]
fn each_entry_point_is_analysed_unless_one_is_chosen() {
    let text = format!("{SIGNATURE} {{ return tint; }}\n@compute @workgroup_size(64) fn step() {{}}");
    let entries = |flags| texts(costs(&check_one("a.wgsl", &text, flags)), "entry").join(" ");
    assert_eq!(["", "--entry step", "--stage frag"].map(entries), ["shade step", "step", "shade"]);
    assert_fails(&check_one("a.wgsl", &text, "--entry main"), "`shade` (fragment), `step` (compute)");
}

#[test]
fn an_override_takes_its_default_or_the_flag() {
    let text = format!("override wavy = false;\n{SIGNATURE} {{ if wavy {{ return sin(tint); }} return tint; }}");
    let is_wavy = |flags| costs(&check_one("a.wgsl", &text, flags))[0]["total"]["sfu"].as_f64() > Some(0.0);
    assert_eq!(["", "--spec wavy=true"].map(is_wavy), [false, true]);
}

#[test]
fn findings_keep_their_places_through_imports_and_branches() {
    let shader = format!(
        "#import game::alpha::{{\n    cut,\n}}\n{SIGNATURE} {{\n#ifdef CUTOUT\n    cut(tint.a);\n#else\n    \
         if tint.r > #{{LIMIT}}.0 {{ discard; }}\n#endif\n    return tint;\n}}"
    );
    let project = Project::new(&[("game/a.wgsl", &shader), ("engine/alpha.wgsl", MODULE)]);
    assert_eq!(places(&project.check("game/a.wgsl -D CUTOUT")[0], "discard"), ["engine/alpha.wgsl:7:22"]);
    assert_eq!(places(&project.check("game/a.wgsl -D LIMIT=1")[0], "discard"), ["game/a.wgsl:8:30"]);
    assert_fails(&project.check("game/a.wgsl")[0], "-D LIMIT=");
    assert_eq!(texts(&project.check("engine/alpha.wgsl -D CUTOUT"), "status"), ["skipped", "analyzed"]);
}

#[test]
fn a_missing_module_names_the_flag() {
    let shader = format!("#import game::alpha\n{SIGNATURE} {{ alpha::cut(tint.a); return tint; }}");
    let (project, engine) = (Project::new(&[("a.wgsl", &shader)]), Project::new(&[("alpha.wgsl", MODULE)]));
    assert_fails(&project.check("")[0], "`game::alpha`");
    assert_fails(&project.check("")[0], "-I DIR");
    project.write("shadelint.toml", format!("include-dirs = [{:?}]", engine.path("")));
    costs(&project.check("")[0]);
}

#[test]
fn a_macro_that_only_names_a_slot_need_not_be_given() {
    let text = format!("@group(#{{MATERIAL}}) @binding(0) var<uniform> k: vec4f;\n{SIGNATURE} {{ return k * tint; }}");
    assert_eq!(check_one("a.wgsl", &text, "")["inferred"][0], "a free slot for `MATERIAL`");
}

#[test]
fn the_header_beside_a_shader_is_taken_for_its_prelude() {
    let shader = format!("{SIGNATURE} {{ return twice(tint); }}");
    let project =
        Project::new(&[("a.wgsl", &shader), ("common.wgsl", "fn twice(v: vec4f) -> vec4f { return v + v; }")]);
    assert_eq!(project.check("a.wgsl")[0]["inferred"][0], "`twice` from common.wgsl");
}

#[test]
fn a_mistake_is_placed_at_its_token() {
    let file = check_one("a.wgsl", &format!("{SIGNATURE} {{\n    return gone;\n}}"), "");
    assert_eq!(places(&file, "compile-error"), ["a.wgsl:2:12"]);
}

#[test]
fn wgpu_extensions_need_no_enable_line() {
    for head in ["", "#ifdef UNUSED\n#endif"] {
        let maps = "@group(0) @binding(0) var maps: binding_array<texture_2d<f32>, 4>;";
        let text = format!("{head}\n{maps}\n{SIGNATURE} {{ return textureLoad(maps[1], vec2i(tint.xy), 0); }}");
        costs(&check_one("a.wgsl", &text, ""));
    }
}

#[test]
fn push_constants_may_have_their_older_name() {
    let text = "var<push_constant> tint: vec4f;\n@fragment fn main() -> @location(0) vec4f { return tint; }";
    super::costs(&super::check_one("a.wgsl", text, ""));
}
