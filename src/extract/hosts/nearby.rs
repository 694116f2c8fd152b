//! Finds a constant that a shader's file takes from elsewhere with no import that we follow: from a base class, a
//! header or an earlier script.

use std::path::{Path, PathBuf};

use super::{Host, Module, is_own_folder};
use crate::extract::Surroundings;
use crate::syntax::is_macro_like;

/// How many folders the search goes up. Each is searched with its own folders.
const MAX_LEVELS: usize = 3;
const MAX_FILES_IN_FOLDER: usize = 256;
const MAX_FILE_BYTES: usize = 128 << 10;
const MAX_BINDERS: usize = 16;

/// The source files of one folder, with their text.
struct Sources(Vec<(PathBuf, String)>);

/// What each file that binds one name gives it.
struct Texts(Vec<String>);

/// The text of `name`, if the nearest files that bind it agree.
pub fn constant(name: &str, user: &Module, surroundings: &dyn Surroundings) -> Option<String> {
    let (host, located) = (user.code.host, surroundings.located());
    // A script that imports nothing shares its globals with the others. Elsewhere, such a name is a parameter.
    let is_global = host.runs_javascript() && !user.code.mentions("import") && name.len() >= "noiseCode".len();
    let is_constant =
        is_macro_like(name) || name.strip_prefix('k').is_some_and(|it| it.starts_with(char::is_uppercase));
    if (!is_global && !is_constant) || name.contains('.') {
        return None;
    }
    for level in located.ancestors().skip(1).take(MAX_LEVELS) {
        let texts = surroundings.remember(&level.join(name), |around| texts_under(level, name, around));
        if let Some(first) = texts.0.first() {
            return texts.0.iter().all(|other| other == first).then(|| first.clone());
        }
        if surroundings.exists(&level.join(".git")) {
            break;
        }
    }
    None
}

fn texts_under(level: &Path, name: &str, surroundings: &dyn Surroundings) -> Texts {
    let mut folders = surroundings.folders_in(level);
    folders.retain(|folder| is_own_folder(folder));
    folders.truncate(MAX_FILES_IN_FOLDER);
    folders.push(level.to_owned());
    let sources: Vec<_> = folders.iter().map(|it| surroundings.remember(it, |around| read(it, around))).collect();
    let binders = sources.iter().flat_map(|sources| &sources.0).filter(|(_, text)| may_bind(text, name));
    let text = |(path, text): &(PathBuf, String)| {
        let module = Module::new(Host::of(path)?, path, text.clone());
        // A script shares only what it declares outside any function.
        let is_global = module.bindings.in_scope(&module.code, name, module.code.tokens.len()).next().is_some();
        module.exported(name, &|_| None).filter(|_| is_global || !module.code.host.runs_javascript())
    };
    Texts(binders.take(MAX_BINDERS).filter_map(text).collect())
}

fn may_bind(text: &str, name: &str) -> bool {
    let is_bound = |(at, _): (usize, &str)| {
        text[..at].trim_end().ends_with("define") || text[at + name.len()..].trim_start().starts_with(['=', ':', '['])
    };
    text.contains(name) && text.match_indices(name).any(is_bound)
}

fn read(folder: &Path, surroundings: &dyn Surroundings) -> Sources {
    let hosts = surroundings.files_in(folder).into_iter().filter(|path| Host::of(path).is_some());
    let with_text = |path: PathBuf| Some((surroundings.text(&path).filter(|it| it.len() <= MAX_FILE_BYTES)?, path));
    Sources(hosts.take(MAX_FILES_IN_FOLDER).filter_map(with_text).map(|(text, path)| (path, text)).collect())
}
