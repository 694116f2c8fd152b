//! Finds the file behind an `#import`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use walkdir::{DirEntry, WalkDir};

use crate::config::{FILE_NAME, locate, relative_to};
use crate::front::{Language, files};
use crate::options::Options;
use crate::source::SourceFile;
use crate::source::tokens::Syntax;

const MAX_ENTRIES: usize = 200_000;
/// One run scans a folder about once, and a process that lives on still sees new modules.
const SCAN_LIFETIME: Duration = Duration::from_secs(5);

/// Files by their `#define_import_path`.
type Index = Arc<FxHashMap<String, PathBuf>>;

static SCANS: Mutex<Vec<(PathBuf, Instant, Index)>> = Mutex::new(Vec::new());

/// The modules that `file` may import, in any branch.
pub fn imports(file: &SourceFile) -> Vec<String> {
    naga_oil::compose::get_preprocessor_data(&file.text).1.into_iter().map(|import| import.import).collect()
}

pub fn imported_files(file: &SourceFile, shader: &Path, options: &Options) -> Vec<PathBuf> {
    imports(file).iter().filter_map(|name| find(name, shader, options)).collect()
}

/// Looks in the include folders, and then in the shader's project.
pub fn find(name: &str, shader: &Path, options: &Options) -> Option<PathBuf> {
    let located = locate(shader);
    let here = locate(Path::new("."));
    let as_given = |path: PathBuf| if shader.is_relative() { relative_to(&here, &path) } else { path };
    if let Some(asset) = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
        let listed = options.include_dirs.iter().map(|folder| folder.join(asset));
        let above = located.ancestors().skip(1).map(|folder| as_given(folder.join(asset)));
        return listed.chain(above).find(|path| path.is_file());
    }
    let listed = options.include_dirs.iter().find_map(|folder| Some(folder.join(scan(&locate(folder)).get(name)?)));
    listed.or_else(|| {
        let root = project_root(&located)?;
        Some(as_given(root.join(scan(root).get(name)?)))
    })
}

fn project_root(shader: &Path) -> Option<&Path> {
    let holding = |name: &'static str| shader.ancestors().filter(move |folder| folder.join(name).exists());
    let marked =
        holding(FILE_NAME).take(1).chain(holding(".git").take(1)).max_by_key(|folder| folder.as_os_str().len());
    marked.or_else(|| holding("Cargo.toml").last()).or_else(|| shader.parent())
}

fn scan(root: &Path) -> Index {
    let mut scans = SCANS.lock().unwrap_or_else(PoisonError::into_inner);
    scans.retain(|(_, time, _)| time.elapsed() < SCAN_LIFETIME);
    if let Some((.., index)) = scans.iter().find(|(known, ..)| known == root) {
        return Arc::clone(index);
    }
    let is_source = |entry: &DirEntry| {
        let is_skipped = entry.file_name().as_encoded_bytes().starts_with(b".")
            || entry.file_name() == "node_modules"
            || (entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists());
        entry.depth() == 0 || !is_skipped
    };
    let mut index = FxHashMap::default();
    for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_source).flatten().take(MAX_ENTRIES)
    {
        if let (Some(name), Ok(path)) = (import_path(entry.path()), entry.path().strip_prefix(root)) {
            index.entry(name).or_insert_with(|| path.to_owned());
        }
    }
    let index = Arc::new(index);
    scans.push((root.to_owned(), Instant::now(), Arc::clone(&index)));
    index
}

fn import_path(path: &Path) -> Option<String> {
    let is_wgsl = Language::from_path(path) == Some(Language::Wgsl) && path.is_file();
    let file = is_wgsl.then(|| files::read_source(path, Syntax::Wgsl, &Options::default()).ok())??;
    let line = file.directives().find(|line| file.word(line.start + 1) == "define_import_path")?;
    Some(line.skip(2).map(|at| file.word(at)).collect())
}
