//! Finds the source that a module's debug information speaks of, and leads back to it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::spirv::{Id, Module, Position};
use super::{Context, Declaration, Includes, Locator};
use crate::ir::Storage;
use crate::source::{FileId, Language, SourceFile, Sources, Span};
use crate::syntax::tokens::Syntax;

/// A module may name any file, and reports quote it, so only what looks like source is read.
const OTHER_EXTENSIONS: [&str; 10] = ["rs", "h", "inc", "glslh", "cginc", "fx", "fxh", "shader", "compute", "slangh"];
const MAX_FILES: usize = 1_024;
/// For a file that is not at hand, and stands as that many empty lines.
const MAX_BLANK_LINES: u32 = 100_000;

/// The file behind each name in a module.
pub struct DebugFiles(FxHashMap<Id, FileId>);

impl DebugFiles {
    /// Adds the files to the context's sources. `known` gives those that are there already.
    pub fn load(
        module: &Module,
        includes: &dyn Includes,
        context: &mut Context,
        known: impl Fn(&str) -> Option<FileId>,
    ) -> Self {
        let mentions = mentions(module);
        let mut found = BTreeMap::new();
        for (&name, mention) in mentions.iter().take(MAX_FILES) {
            let file = known(name).or_else(|| {
                let file = find_source(module, name, mention.last_line, includes, &mut context.inferred)?;
                Some(add_once(&mut context.sources, file))
            });
            found.extend(file.map(|file| (name, file)));
        }
        // Code from a missing library is best shown at its caller. With no source at all, line numbers still help.
        if found.is_empty() {
            for (&name, mention) in mentions.iter().take(MAX_FILES).filter(|(_, it)| it.last_line <= MAX_BLANK_LINES) {
                let blank = SourceFile::new(name.to_owned(), "\n".repeat(mention.last_line as usize), Syntax::Glsl);
                found.insert(name, context.sources.add(blank));
            }
        }
        let ids = found.iter().flat_map(|(name, &file)| mentions[name].ids.iter().map(move |&id| (id, file)));
        Self(ids.collect())
    }

    pub fn locator<'a>(&'a self, sources: &'a Sources) -> impl Locator {
        DebugLocator { files: &self.0, sources }
    }
}

#[derive(Default)]
struct Mention {
    ids: Vec<Id>,
    last_line: u32,
}

/// The files that code comes from, by name.
fn mentions<'a>(module: &'a Module) -> BTreeMap<&'a str, Mention> {
    let instructions = module.functions.values().flat_map(|function| function.blocks.values().flatten());
    let mut last_lines = FxHashMap::<Id, u32>::default();
    for Position { file, line, .. } in instructions.filter_map(|instruction| module.debug.position(instruction)) {
        last_lines.entry(file).and_modify(|last| *last = line.max(*last)).or_insert(line);
    }
    let mut mentions = BTreeMap::<&str, Mention>::new();
    for (id, line) in last_lines.into_iter().filter(|&(id, _)| !module.debug.file_name(id).is_empty()) {
        let mention = mentions.entry(module.debug.file_name(id)).or_default();
        mention.ids.push(id);
        mention.last_line = mention.last_line.max(line);
    }
    mentions
}

fn add_once(sources: &mut Sources, file: Arc<SourceFile>) -> FileId {
    let known = sources.iter().find(|(_, known)| known.path == file.path && known.text == file.text).map(|(id, _)| id);
    known.unwrap_or_else(|| sources.add(file))
}

/// The embedded text, which is what was compiled, or else the file on disk.
fn find_source(
    module: &Module,
    name: &str,
    last_line: u32,
    includes: &dyn Includes,
    inferred: &mut Vec<String>,
) -> Option<Arc<SourceFile>> {
    let on_disk = read_from_disk(name, includes);
    let Some(embedded) = module.debug.text(name).map(|text| crate::source::decode::decode(text.as_bytes())) else {
        let file = on_disk.filter(|file| file.line_range(last_line as usize).is_some())?;
        inferred.push(format!("that `{}` is as it was compiled", file.path));
        return Some(file);
    };
    let path = match on_disk {
        Some(file) if file.text.trim_end() == embedded.trim_end() => return Some(file),
        Some(file) => {
            inferred.push(format!("the module's own copy of `{}`, which has changed since", file.path));
            file.path.clone()
        }
        None => name.to_owned(),
    };
    Some(Arc::new(SourceFile::new(path, embedded, Syntax::of_file(Path::new(name)))))
}

/// The name is as the build saw it, so its leading folders are dropped one by one.
fn read_from_disk(name: &str, includes: &dyn Includes) -> Option<Arc<SourceFile>> {
    let path = Path::new(name);
    let is_source = match Language::from_path(path) {
        Some(language) => !matches!(language, Language::Spirv | Language::SpirvAssembly),
        None => OTHER_EXTENSIONS.contains(&path.extension()?.to_str()?),
    };
    let tails = name.match_indices(['/', '\\']).map(|(at, _)| &name[at + 1..]);
    // An includer with no folder stands for the current one.
    let find = |name: &str| includes.find(name, Path::new("module"));
    let mut ways = std::iter::once(name).chain(tails).filter(|_| is_source).filter_map(find);
    let first = ways.next()?;
    // Compilers like absolute paths, and reports do not.
    let shorter = ways.find(|way| way.identity == first.identity && way.path.is_relative());
    let found = shorter.filter(|_| first.path.is_absolute()).unwrap_or(first);
    includes.read(&found.path, Syntax::of_file(path)).ok()
}

struct DebugLocator<'a> {
    files: &'a FxHashMap<Id, FileId>,
    sources: &'a Sources,
}

impl Locator for DebugLocator<'_> {
    fn place(&self, _: u32, _: u32) -> Option<Span> {
        None
    }

    fn position(&self, Position { file, line, column }: Position) -> Option<Span> {
        let id = *self.files.get(&file)?;
        let file = &self.sources[id];
        let line = file.line_range(line as usize)?;
        let token_from = |offset: usize| file.tokens.get(file.token_at(offset)).filter(|token| token.start < line.end);
        let token = token_from(line.start + column.saturating_sub(1) as usize).or_else(|| token_from(line.start));
        Some(Span::new(id, token.map_or(line.start..line.start, |token| token.range())))
    }

    /// A declaration is told by its looks, and only where one alone fits.
    fn declaration(&self, declaration: &Declaration) -> Option<Span> {
        let name = declaration.name.rsplit('.').next()?;
        let mut candidates = Vec::new();
        for (id, file) in self.sources.iter().filter(|(id, _)| self.files.values().any(|known| known == id)) {
            for &at in file.occurrences(name).iter().filter(|&&at| looks_declared(file, at)) {
                let fit = fit(file, at, declaration);
                candidates.extend(fit.map(|fit| (fit, Span::new(id, file.tokens[at].range()))));
            }
        }
        let best = candidates.iter().map(|&(fit, _)| fit).max()?;
        candidates.retain(|&(fit, _)| fit == best);
        (candidates.len() == 1).then(|| candidates[0].1)
    }
}

/// DXC names inputs and outputs by their semantics, which follow a colon.
fn looks_declared(file: &SourceFile, at: usize) -> bool {
    let Some(before) = at.checked_sub(1).filter(|_| !file.tokens[at].in_directive) else { return false };
    let follows_type = file.tokens[before].is_name || matches!(file.word(before), ">" | "]" | "}" | ":");
    follows_type && matches!(file.word(at + 1), ";" | ":" | "," | "[" | "=" | ")")
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// Compilers move loose uniforms into blocks, and take an entry point's structs apart.
    Possible,
    Exact,
}

fn fit(file: &SourceFile, at: usize, declaration: &Declaration) -> Option<Fit> {
    let Some(open) = file.opening(file.end_of_brackets(at)) else {
        return Some(if declaration.owner.is_empty() { Fit::Exact } else { Fit::Possible });
    };
    if file.word(open) == "(" {
        return matches!(declaration.storage, Storage::Input | Storage::Output).then_some(Fit::Possible);
    }
    // Its name follows one of these within a few tokens, as in `cbuffer Lights : register(b0) {`.
    let is_keyword = |&at: &usize| matches!(file.word(at), "struct" | "cbuffer" | "uniform" | "buffer" | "in" | "out");
    let head = (0..open).rev().take(9).take_while(|&at| !matches!(file.word(at), ";" | "{" | "}"));
    let keyword = head.into_iter().find(is_keyword).filter(|&at| matches!(file.word(at + 2), "{" | ":"))?;
    // DXC writes `type.Lights`, and Slang `Lights_std140`.
    let owner = declaration.owner.rsplit('.').next()?;
    let is_owner =
        owner.strip_prefix(file.word(keyword + 1)).is_some_and(|rest| rest.is_empty() || rest.starts_with('_'));
    Some(if is_owner { Fit::Exact } else { Fit::Possible })
}
