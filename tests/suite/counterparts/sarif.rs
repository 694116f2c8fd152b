//! The SARIF log against its schema.

use std::process::Command;

use super::{attempt, succeed};
use crate::common::{Project, ROOT};

#[test]
#[ignore = "needs check-jsonschema, and SARIF_SCHEMA set to the schema's file"]
fn the_log_validates_against_the_schema() {
    let project = Project::new(&[("naïve name.frag", "void main() { broken }"), ("no_lines.spv", "not a module")]);
    std::os::unix::fs::symlink(format!("{ROOT}/corpus"), project.path("corpus")).unwrap();
    let log = project.run("check --select all --format sarif").stdout;
    let validate = |log: &str| {
        let mut command = Command::new("check-jsonschema");
        // One of the schema's own patterns has a stray bracket, which only Python's dialect accepts.
        command
            .args(["--regex-variant", "python", "--schemafile"])
            .arg(std::env::var_os("SARIF_SCHEMA").unwrap())
            .arg(project.write("log.json", log));
        command
    };
    succeed(&mut validate(&log));
    assert!(!attempt(&mut validate(&log.replace("\"warning\"", "\"mild\""))).0);
}
