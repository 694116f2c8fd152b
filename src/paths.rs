//! Names a file the same way, however the user wrote its path.

use std::path::{Component, Path, PathBuf};

/// The configuration file, which also marks the root of a project.
pub const CONFIG_NAME: &str = "shadelint.toml";

/// The absolute path. A link to a file keeps its own name and folder, which are what globs are written for.
pub fn locate(path: &Path) -> PathBuf {
    let resolved = match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if !path.is_dir() => {
            Path::new(".").join(folder).canonicalize().map(|folder| folder.join(name))
        }
        _ => path.canonicalize(),
    };
    resolved.or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

/// The way from `folder` to `path`, both absolute.
pub fn relative_to(folder: &Path, path: &Path) -> PathBuf {
    match folder.components().zip(path.components()).take_while(|(a, b)| a == b).count() {
        0 => path.to_owned(),
        shared => {
            let up = folder.components().skip(shared).map(|_| Component::ParentDir);
            up.chain(path.components().skip(shared)).collect()
        }
    }
}
