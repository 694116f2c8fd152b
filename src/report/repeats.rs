//! Keeps a finding that several shaders share to one report.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::{FileReport, Finding, Level, Status};
use crate::config;

/// A header's finding is the same for every shader that includes it.
pub fn drop_repeats(reports: &mut [FileReport]) {
    let identity = |finding: &Finding| {
        let message = (finding.level == Level::Error).then(|| finding.message.clone());
        (finding.rule, config::locate(Path::new(&finding.path)), finding.line, finding.column, message)
    };
    let mut seen = FxHashSet::default();
    for report in reports.iter_mut().filter(|report| report.status == Status::Analyzed) {
        report.findings.retain(|finding| !seen.contains(&identity(finding)));
        seen.extend(report.findings.iter().map(identity));
    }
}
