//! The tables of driver bugs and limits, whom their findings hold for, and the public reports in `tests/reports`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use rspirv::binary::Assemble;
use serde_json::Value;

use crate::common::{Project, ROOT, files_in, run};

fn table(path: &str, name: &str) -> Vec<toml::Value> {
    let text = std::fs::read_to_string(Path::new(ROOT).join("src/lint/rules/portability").join(path)).unwrap();
    toml::from_str::<toml::Table>(&text).unwrap()[name].as_array().unwrap().clone()
}

/// The findings of a run in the repository, by the name of their file.
fn findings_by_file(arguments: &str) -> BTreeMap<String, Vec<Value>> {
    let mut findings = BTreeMap::new();
    for file in run(ROOT, &format!("check --format json {arguments}")).json()["files"].as_array().unwrap() {
        let name = Path::new(file["path"].as_str().unwrap()).file_name().unwrap().to_str().unwrap();
        findings.insert(name.to_owned(), file["findings"].as_array().unwrap().clone());
    }
    findings
}

/// No source gives these, so they have a test of their own.
const BUGS_OF_BINARIES: [&str; 2] = ["input-attachment-depth", "several-entry-points"];

/// Each shader in `tests/driver_bugs` has one construct, and takes the way round it under `AVOIDED`.
/// As GLSL words it.
fn construct(bug: &toml::Value) -> String {
    bug["construct"].as_str().unwrap().replace(['{', '}'], "")
}

#[test]
fn every_driver_bug_is_found_and_its_way_round_is_not() {
    let as_written = findings_by_file("tests/driver_bugs --select driver-bug");
    let avoided = findings_by_file("tests/driver_bugs --select driver-bug -D AVOIDED");
    let mut wrong = Vec::new();
    for bug in table("driver_bug/bugs.toml", "bug") {
        let (id, construct) = (bug["id"].as_str().unwrap(), &construct(&bug));
        let is_found = |run: &BTreeMap<String, Vec<Value>>| {
            let findings = run.iter().find(|(file, _)| file.split('.').next() == Some(id)).expect(id).1;
            assert!(findings.iter().all(|finding| finding["rule"] == "driver-bug"), "{id}: {findings:?}");
            findings.iter().any(|finding| finding["message"].as_str().unwrap().starts_with(construct))
        };
        if !BUGS_OF_BINARIES.contains(&id) && (!is_found(&as_written) || is_found(&avoided)) {
            wrong.push(id.to_owned());
        }
    }
    assert!(wrong.is_empty(), "{wrong:?}");
}

/// Fragment entry points that load an input attachment whose type has this `Depth` operand.
fn module(entry_points: &[&str], depth: u32) -> Vec<u8> {
    let mut builder = rspirv::dr::Builder::new();
    builder.capability(spirv::Capability::Shader);
    builder.capability(spirv::Capability::InputAttachment);
    builder.memory_model(spirv::AddressingModel::Logical, spirv::MemoryModel::GLSL450);
    let (void, float) = (builder.type_void(), builder.type_float(32, None));
    let image =
        builder.type_image(float, spirv::Dim::DimSubpassData, depth, 0, 0, 2, spirv::ImageFormat::Unknown, None);
    let pointer = builder.type_pointer(None, spirv::StorageClass::UniformConstant, image);
    let attachment = builder.variable(pointer, None, spirv::StorageClass::UniformConstant, None);
    let signature = builder.type_function(void, []);
    for &name in entry_points {
        let function = builder.begin_function(void, None, spirv::FunctionControl::NONE, signature).unwrap();
        builder.begin_block(None).unwrap();
        builder.load(image, None, attachment, None, []).unwrap();
        builder.ret().unwrap();
        builder.end_function().unwrap();
        builder.entry_point(spirv::ExecutionModel::Fragment, function, name, [attachment]);
        builder.execution_mode(function, spirv::ExecutionMode::OriginUpperLeft, []);
    }
    builder.module().assemble().into_iter().flat_map(u32::to_le_bytes).collect()
}

#[test]
fn driver_bugs_that_only_a_binary_shows_are_found() {
    let messages = |module: Vec<u8>| -> Vec<String> {
        let project = Project::new(&[]);
        project.write("a.spv", module);
        project.findings("--select driver-bug").iter().map(|finding| finding["message"].to_string()).collect()
    };
    assert_eq!(messages(module(&["a"], 0)), [""; 0]);
    assert!(matches!(&messages(module(&["a"], 2))[..], [only] if only.contains("`Depth` operand")));
    assert!(matches!(&messages(module(&["a", "b"], 0))[..], [only] if only.contains("several entry points")));
}

#[test]
fn the_manual_links_to_the_report_of_every_driver_bug() {
    let manual = std::fs::read_to_string(Path::new(ROOT).join("docs/portability.md")).unwrap();
    for bug in table("driver_bug/bugs.toml", "bug") {
        let link = format!("[{}]({})", construct(&bug), bug["report"].as_str().unwrap());
        assert!(manual.contains(&link), "{link}");
    }
}

#[test]
fn with_no_gpu_selected_findings_hold_for_every_vendor() {
    let count = |arguments: &str| {
        let findings = findings_by_file(&format!("tests/driver_bugs/fetch-offset.frag {arguments}"));
        findings["fetch-offset.frag"].iter().filter(|finding| finding["rule"] == "driver-bug").count()
    };
    assert_eq!([count(""), count("--gpu Adreno-650"), count("--gpu Mali-G78")], [1, 1, 0]);
}

#[test]
fn limits_of_the_oldest_gpus_hold_only_when_one_is_selected() {
    let shader = "uniform mat4 u_bones[40];\nattribute vec4 a_point;\n\
                  void main() { gl_Position = u_bones[int(a_point.w)] * a_point; }\n";
    let project = Project::new(&[("skin.vert", shader)]);
    assert!(project.findings("--select resource-limit").is_empty());
    let findings = project.findings("--select resource-limit --gpu PowerVR-SGX543");
    assert_eq!(findings[0]["message"], "this shader uses 160 uniform vectors, and OpenGL ES 2 guarantees only 128");
}

#[test]
fn a_limit_is_only_a_note_in_desktop_opengl() {
    let body = "uniform mat4 u_bones[80];\nin vec4 a_point;\n\
                void main() { gl_Position = u_bones[int(a_point.w)] * a_point; }\n";
    let level = |version: &str| {
        let project = Project::new(&[("skin.vert", format!("#version {version}\n{body}").as_str())]);
        project.findings("--select resource-limit")[0]["level"].clone()
    };
    assert_eq!([level("300 es"), level("330")], ["warning", "note"]);
}

#[test]
fn the_api_and_the_prelude_decide_what_is_an_es_fault() {
    let project = Project::new(&[
        ("plain.frag", "varying vec4 v_tint;\nvoid main() { gl_FragColor = v_tint; }\n"),
        ("int.frag", "precision mediump float;\nvarying vec4 v_tint;\nvoid main() { gl_FragColor = v_tint * 2; }\n"),
        ("desktop.frag", "#version 120\nvoid main() { gl_FragColor = vec4(1.0); }\n"),
        ("engine.h", "precision mediump float;\nfloat twice(float x) { return x * 2; }\n"),
    ]);
    let found = |arguments: &str| project.rules_found(&format!("--select es-compatibility {arguments}"));
    assert!(found("plain.frag").is_empty());
    assert_eq!(found("plain.frag --api gles"), ["es-compatibility"]);
    assert!(found("plain.frag --prelude engine.h").is_empty());
    assert_eq!(found("int.frag"), ["es-compatibility"]);
    assert!(found("int.frag --api gl").is_empty());
    assert!(found("desktop.frag").is_empty());
    assert_eq!(found("desktop.frag --api gles"), ["es-compatibility"]);
    assert_eq!(project.run("check int.frag").status, 0);
}

#[test]
fn a_string_for_android_gets_its_es_error_and_is_not_skipped() {
    let kotlin = "import android.opengl.GLES20\nval SHADER = \"\"\"\nuniform float u_size;\n\
                  void main() { gl_Position = vec4(u_size * 2); }\n\"\"\"\n";
    let findings = Project::new(&[("Quad.kt", kotlin)]).findings("");
    assert_eq!((findings[0]["rule"].as_str(), findings[0]["line"].as_u64()), (Some("es-compatibility"), Some(4)));
}

/// A bad shader ends in `//@ caught RULE` or `//@ missed`. It is caught if, with default flags, it gets a finding of a
/// correctness or portability rule that its good twin does not get.
#[test]
fn public_reports_are_caught_or_missed_as_marked() {
    let listing = run(ROOT, "rules --format json").json();
    let finds_faults = |rule: &&Value| rule["group"] == "correctness" || rule["group"] == "portability";
    let fault_rules: Vec<&Value> = listing["rules"].as_array().unwrap().iter().filter(finds_faults).collect();
    let findings = findings_by_file("tests/reports");
    let faults_in = |name: &str| -> BTreeSet<&str> {
        let is_fault = |finding: &&Value| fault_rules.iter().any(|rule| rule["id"] == finding["rule"]);
        findings[name].iter().filter(is_fault).map(|finding| finding["rule"].as_str().unwrap()).collect()
    };
    let mut wrong = Vec::new();
    for path in files_in("tests/reports") {
        let (name, text) = (path.file_name().unwrap().to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        if !text.contains("//@ report https://") {
            continue;
        }
        let caught = &faults_in(name) - &faults_in(&name.replace(".bad.", ".good."));
        let is_as_marked = match text.lines().find_map(|line| line.strip_prefix("//@ caught ")) {
            Some(rule) => caught.contains(rule),
            None => text.contains("//@ missed") && caught.is_empty(),
        };
        if !is_as_marked {
            wrong.push(format!("{name}: {caught:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
