//! Follows JavaScript's imports to the text of other modules and of shader files.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::code::HostCode;
use super::{Host, Module};
use crate::extract::{MAX_SOURCE_BYTES, Surroundings};
use crate::source::Language;
use crate::support::paths::Shown;

type Lookup<'a> = dyn Fn(&str) -> Option<String> + 'a;

const MAX_DEPTH: usize = 3;
const MAX_FILES: usize = 64;
/// Of modules that an index passes on.
const MAX_READS: usize = 256;
const ENDINGS: [&str; 7] = ["", ".js", ".ts", ".jsx", ".tsx", "/index.js", "/index.ts"];
/// TypeScript imports a module by the name that it will have once it is compiled.
const COMPILED_FROM: [(&str, &str); 4] = [("js", "ts"), ("js", "tsx"), ("jsx", "tsx"), ("mjs", "mts")];

pub struct Import<'a> {
    pub local_name: &'a str,
    pub exported_name: &'a str,
    /// As it is written.
    pub from: &'a str,
}

/// Each name of each `import ... from "..."`.
pub fn of(code: &HostCode) -> Vec<Import<'_>> {
    let mut imports = Vec::new();
    for start in (0..code.tokens.len()).filter(|&at| code.word(at) == "import") {
        let mut clause = std::iter::successors(Some(start + 1), |&at| Some(code.after(at))).take(5);
        let Some(end) = clause.find(|&at| code.word(at) == "from") else { continue };
        let Some(from) = code.key(end + 1) else { continue };
        if code.is_name(start + 1) {
            imports.push(Import { local_name: code.word(start + 1), exported_name: "default", from });
        }
        if code.reads(start + 1, &["*", "as"]) {
            imports.push(Import { local_name: code.word(start + 3), exported_name: "*", from });
        }
        for item in code.opener(end - 1).into_iter().flat_map(|open| code.items(open)) {
            let local = if code.word(item + 1) == "as" { item + 2 } else { item };
            imports.push(Import { local_name: code.word(local), exported_name: code.word(item), from });
        }
    }
    imports
}

/// The modules of each `export ... from "..."`.
fn passed_on(code: &HostCode) -> impl Iterator<Item = &str> {
    let starts = (0..code.tokens.len()).filter(|&at| code.word(at) == "export");
    starts.map(|at| code.after(at + 1)).filter(|&at| code.word(at) == "from").filter_map(|at| code.key(at + 1))
}

/// The file that a relative import names. A bundler's query, such as `?raw`, is not part of it.
pub fn relative_path(importer: &Path, from: &str) -> Option<PathBuf> {
    let name = from.split('?').next().filter(|name| name.starts_with('.'))?;
    let mut path = importer.parent()?.to_owned();
    for part in name.split('/').filter(|part| *part != ".") {
        match part {
            ".." => drop(path.pop()),
            _ => path.push(part),
        }
    }
    Some(path)
}

pub struct Importer<'a> {
    surroundings: &'a dyn Surroundings,
    /// By file and exported name.
    known: RefCell<FxHashMap<(PathBuf, String), Option<String>>>,
    reads: Cell<usize>,
}

impl<'a> Importer<'a> {
    pub fn new(surroundings: &'a dyn Surroundings) -> Self {
        Self { surroundings, known: RefCell::default(), reads: Cell::new(0) }
    }

    /// Gives the text of each name that `code`, which lies at `path`, imports.
    pub fn for_module(&self, code: &HostCode, path: &Path, depth: usize) -> impl Fn(&str) -> Option<String> {
        let imports = if code.host.runs_javascript() && depth < MAX_DEPTH { of(code) } else { Vec::new() };
        let source = |it: &Import| Some((relative_path(path, it.from)?, it.exported_name.to_owned()));
        let sources: FxHashMap<_, _> = imports.iter().filter_map(|it| Some((it.local_name, source(it)?))).collect();
        move |name| {
            // `Owner.member` is sought as `member` in the owner's module.
            let (owner, member) = name.split_once('.').map_or((name, None), |(owner, member)| (owner, Some(member)));
            let (path, exported) = sources.get(owner)?;
            let source = &(path.clone(), member.map_or_else(|| exported.clone(), |member| format!(".{member}")));
            if let Some(known) = self.known.borrow().get(source) {
                return known.clone();
            }
            let has_room = self.known.borrow().len() < MAX_FILES;
            let text = has_room.then(|| self.exported(&source.0, &source.1, depth))?;
            self.known.borrow_mut().insert(source.clone(), text.clone());
            text
        }
    }

    fn exported(&self, stem: &Path, name: &str, depth: usize) -> Option<String> {
        let paths = ENDINGS.iter().map(|ending| PathBuf::from(format!("{}{ending}", stem.shown())));
        let uncompiled =
            COMPILED_FROM.iter().filter(|(compiled, _)| stem.extension().is_some_and(|it| it == *compiled));
        let paths = paths.chain(uncompiled.map(|(_, source)| stem.with_extension(source)));
        let mut readable = paths.filter(|path| Host::of(path).is_some() || Language::from_path(path).is_some());
        let (text, path) = readable.find_map(|path| Some((self.surroundings.text(&path)?, path)))?;
        if text.len() > MAX_SOURCE_BYTES {
            return None;
        }
        let Some(host) = Host::of(&path) else { return (!name.starts_with('.')).then_some(text) };
        let module = Module::new(host, &path, text);
        let imports: Box<Lookup> = Box::new(self.for_module(&module.code, &path, depth + 1));
        let exported_again = |from: &str| {
            let has_room = depth < MAX_DEPTH && self.reads.replace(self.reads.get() + 1) < MAX_READS;
            self.exported(&relative_path(&path, from).filter(|_| has_room)?, name, depth + 1)
        };
        module.exported(name, &imports).or_else(|| passed_on(&module.code).find_map(exported_again))
    }
}
