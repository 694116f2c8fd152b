//! A program may patch a shader with `replace`, or read its declarations with a regular expression. An edit must leave
//! what those look for.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use regex::{Regex, RegexBuilder};

use crate::extract::hosts::searches::{self, Sought};
use crate::extract::hosts::{Host, Module};
use crate::front::Code;
use crate::project::{Project, Target};

/// A longer text is a shader that is handed on.
const MAX_SOUGHT_BYTES: usize = 1024;
/// A search with no word, as for a comma or for `\s+`, is after nothing that a fix takes away.
const MIN_WORD_LETTERS: usize = 3;

/// What the source code of each project looks for, by its root.
#[derive(Default)]
pub struct Searches(Mutex<BTreeMap<PathBuf, Arc<Vec<Regex>>>>);

impl Searches {
    /// Whether a search finds less in the file in `new` than it did in `old`.
    pub fn are_defeated(&self, target: &Target, old: &Project, new: &Project) -> bool {
        let searches = {
            let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            Arc::clone(known.entry(old.root_of(target)).or_insert_with(|| Arc::new(in_project(target, old))))
        };
        if searches.is_empty() {
            return false;
        }
        let (before, after) = (texts(target, old), texts(target, new));
        let finds_less = |search: &Regex| {
            before.iter().zip(&after).any(|(old, new)| search.find_iter(new).count() < search.find_iter(old).count())
        };
        searches.iter().any(finds_less)
    }
}

/// The file, and each of its shaders with its escapes undone.
fn texts(target: &Target, project: &Project) -> Vec<String> {
    let units = project.extract(target).map(|file| file.units).unwrap_or_default();
    let shaders = units.into_iter().filter_map(|unit| match unit.code {
        Code::Text(file) => Some(file.text.clone()),
        Code::Binary(_) => None,
    });
    std::iter::once(project.source(&target.path).text).chain(shaders).collect()
}

fn in_project(target: &Target, project: &Project) -> Vec<Regex> {
    let read = |path: PathBuf| Some(Module::new(Host::of(&path)?, &path, project.source(&path).text));
    let modules = project.source_code_around(target).into_iter().filter_map(read);
    let sought: BTreeSet<Sought> = modules.flat_map(|module| searches::in_module(&module)).collect();
    let mut patterns = BTreeSet::new();
    for sought in &sought {
        let (Sought::Text(text) | Sought::Pattern(text)) = sought;
        let has_word = text.split(|it: char| !it.is_ascii_alphabetic()).any(|word| word.len() >= MIN_WORD_LETTERS);
        if has_word && text.len() <= MAX_SOUGHT_BYTES {
            patterns.insert(text.clone());
            patterns.extend(matches!(sought, Sought::Text(_)).then(|| regex::escape(text)));
        }
    }
    patterns.iter().filter_map(|pattern| RegexBuilder::new(pattern).multi_line(true).build().ok()).collect()
}
