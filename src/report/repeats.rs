//! Keeps a finding that several shaders share to one report.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{FileReport, Finding, Level, Status};
use crate::paths;

/// A header's finding is the same for every shader that includes it.
pub fn drop_repeats(reports: &mut [FileReport]) {
    let (mut seen, mut places) = (FxHashSet::default(), FxHashMap::default());
    let mut identity = |finding: &Finding| {
        let message = (finding.level == Level::Error).then(|| finding.message.clone());
        let place = places.entry(finding.path.clone()).or_insert_with(|| paths::locate(Path::new(&finding.path)));
        (finding.rule, place.clone().into_os_string(), finding.line, finding.column, message)
    };
    for report in reports.iter_mut().filter(|report| report.status == Status::Analyzed) {
        report.findings.retain(|finding| !seen.contains(&identity(finding)));
        seen.extend(report.findings.iter().map(&mut identity));
    }
}
