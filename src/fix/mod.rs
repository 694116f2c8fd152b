//! Source edits that mend findings.
