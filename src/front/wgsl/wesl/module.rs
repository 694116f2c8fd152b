//! The imports and declarations of one WESL file.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::source::{FileId, SourceFile};

const DECLARING: [&str; 6] = ["fn", "struct", "const", "alias", "override", "var"];

pub struct Module {
    pub id: FileId,
    pub file: Arc<SourceFile>,
    /// The tokens that are compiled. The ranges below are of this list.
    pub live: Vec<usize>,
    /// The path that each imported name stands for.
    pub imports: FxHashMap<String, Vec<String>>,
    /// Each declaration and directive, with its name if it has one.
    pub items: Vec<(Option<String>, Range<usize>)>,
}

impl Module {
    pub fn new(id: FileId, file: Arc<SourceFile>, live: Vec<usize>) -> Self {
        let mut module = Self { id, file, live, imports: FxHashMap::default(), items: Vec::new() };
        let (mut start, mut depth) = (0, 0_usize);
        for at in 0..module.live.len() {
            let word = module.word(at);
            depth = (depth + usize::from(word == "{")).saturating_sub(usize::from(word == "}"));
            let is_import = module.word(start) == "import";
            if depth == 0 && (word == ";" || (word == "}" && !is_import)) {
                match is_import {
                    true => module.add_imports(start + 1..at),
                    false => module.items.push((module.name_in(start..at), start..at + 1)),
                }
                start = at + 1;
            }
        }
        module.items.extend((start < module.live.len()).then_some((None, start..module.live.len())));
        module
    }

    pub fn word(&self, at: usize) -> &str {
        self.live.get(at).map_or("", |&token| self.file.word(token))
    }

    pub fn item(&self, name: &str) -> Option<usize> {
        self.items.iter().position(|(own, _)| own.as_deref() == Some(name))
    }

    fn name_in(&self, mut item: Range<usize>) -> Option<String> {
        let keyword = item.find(|&at| DECLARING.contains(&self.word(at)))?;
        let name = if self.word(keyword + 1) == "<" { item.find(|&at| self.word(at) == ">")? + 1 } else { keyword + 1 };
        Some(self.word(name).to_owned())
    }

    /// As in `a::{b, c::d as e}`.
    fn add_imports(&mut self, tokens: Range<usize>) {
        let (mut path, mut group_starts, mut alias) = (Vec::<String>::new(), Vec::<usize>::new(), None);
        for at in tokens.start..=tokens.end {
            match self.word(at) {
                "{" => group_starts.push(path.len()),
                ending @ ("," | "}" | ";") => {
                    let is_closing = ending == "}";
                    let shared = group_starts.last().copied().unwrap_or(0);
                    if let Some(last) = path.last().filter(|_| self.file.tokens[self.live[at - 1]].is_name) {
                        self.imports.insert(alias.take().unwrap_or_else(|| last.clone()), path.clone());
                    }
                    path.truncate(shared);
                    group_starts.truncate(group_starts.len().saturating_sub(usize::from(is_closing)));
                }
                "::" | ":" | "as" => {}
                name if self.word(at - 1) == "as" => alias = Some(name.to_owned()),
                name => path.push(name.to_owned()),
            }
        }
    }
}
