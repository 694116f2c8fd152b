//! Analyses many files at once, in an order that keeps the cores busy.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::progress::Progress;
use crate::front::Language;
use crate::report::FileReport;
use crate::targets::Target;
use crate::variants;

/// There are this many more files under way than cores, because each waits a while for glslang.
const WAITING: usize = 2;
/// Room for a licence above the `#version` line.
const HEAD_BYTES: u64 = 2048;

/// The report of each file, in the order given.
pub fn analyze(files: &[Target]) -> Result<Vec<FileReport>, String> {
    let threads = std::thread::available_parallelism().map_or(1, usize::from) + WAITING;
    let pool = ThreadPoolBuilder::new().num_threads(threads.min(files.len()).max(1)).build();
    let progress = Progress::new(files.len());
    let analyze = |index: usize| {
        let (file, options) = &files[index];
        let report = variants::analyze(file, options);
        progress.advance();
        (index, report)
    };
    let in_parallel = || order(files).into_iter().par_bridge().map(analyze).collect();
    let mut reports: Vec<_> = pool.map_err(|error| format!("cannot start a thread: {error}"))?.install(in_parallel);
    reports.sort_by_cached_key(|(index, _)| *index);
    Ok(reports.into_iter().map(|(_, report)| report).collect())
}

/// The first file of each GLSL version goes ahead, so that glslang builds their tables side by side.
fn order(files: &[Target]) -> Vec<usize> {
    let versions: Vec<Option<String>> = files.par_iter().map(|(file, _)| version_number(file)).collect();
    let mut seen = FxHashSet::default();
    let (first, rest): (Vec<usize>, Vec<usize>) =
        (0..files.len()).partition(|&index| versions[index].as_ref().is_some_and(|version| seen.insert(version)));
    [first, rest].concat()
}

/// A quick guess, which can only change the order. A pipe is not read, since that would empty it.
fn version_number(file: &Path) -> Option<String> {
    if Language::from_path(file) != Some(Language::Glsl) || !file.is_file() {
        return None;
    }
    let mut head = Vec::with_capacity(HEAD_BYTES as usize);
    File::open(file).ok()?.take(HEAD_BYTES).read_to_end(&mut head).ok()?;
    let directive = head.split(|&byte| byte == b'#').find_map(|rest| rest.strip_prefix(b"version "))?;
    Some(directive.iter().take_while(|byte| byte.is_ascii_digit()).map(|&digit| char::from(digit)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_file_of_each_version_goes_ahead() {
        let folder = tempfile::tempdir().unwrap();
        let texts = ["void main() {}", "#version 450\n", "#version 450 core\n", "// Ours.\n#version 310 es\n"];
        let file = |(index, text)| {
            let path = folder.path().join(format!("{index}.frag"));
            std::fs::write(&path, text).unwrap();
            (path, crate::Options::default())
        };
        assert_eq!(order(&texts.into_iter().enumerate().map(file).collect::<Vec<_>>()), [1, 3, 0, 2]);
    }
}
