//! Tells the source code that a project's own people write from what they copied or built.

use std::path::Path;

use super::Host;

const FOLDERS: [&str; 14] = [
    "3rdparty",
    "3rd_party",
    "bower_components",
    "carthage",
    "dist",
    "external",
    "externals",
    "node_modules",
    "pods",
    "third-party",
    "third_party",
    "thirdparty",
    "vendor",
    "vendors",
];
const ENDINGS: [&str; 4] = [".min.js", "-min.js", ".bundle.js", ".d.ts"];
/// A script of this size is a library or a bundle.
const MAX_SCRIPT_BYTES: usize = 256 << 10;
const MAX_MEAN_LINE_BYTES: usize = 400;
/// A short module may well be one string on one line.
const MIN_MINIFIED_BYTES: usize = 8 << 10;

/// `path` starts from the folder that the user named.
pub fn is_vendored(path: &Path) -> bool {
    let mut folders = path.parent().into_iter().flatten();
    folders.any(|folder| FOLDERS.iter().any(|known| folder.eq_ignore_ascii_case(known)))
        || ENDINGS.iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
}

/// Whether a search for the code around a shader goes into this folder.
pub fn is_own_folder(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    !name.starts_with('.') && name != "target" && !FOLDERS.iter().any(|known| name.eq_ignore_ascii_case(known))
}

pub fn is_generated(host: &Host, text: &str) -> bool {
    // A long line with hardly a statement in it is an inline image or a table.
    let is_data = |line: &&str| line.len() > MAX_MEAN_LINE_BYTES * (1 + line.matches([';', '{']).count());
    let (lines, bytes) =
        text.lines().filter(|line| !is_data(line)).fold((0, 0), |all, line| (all.0 + 1, all.1 + line.len()));
    let is_minified = bytes > MIN_MINIFIED_BYTES && bytes > MAX_MEAN_LINE_BYTES * lines;
    host.runs_javascript() && (bytes > MAX_SCRIPT_BYTES || is_minified)
}
