//! The way from naga's spans and names back to the user's files.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::compose::undecorate;
use crate::front::{Declaration, Locator};
use crate::ir::Storage;
use crate::source::{FileId, SourceFile, Sources, Span};

/// One file, as a part of the text that naga read.
pub struct Part {
    pub file: FileId,
    /// The offset of its first byte in naga's spans.
    pub start: usize,
    /// What naga read, if that is not the file's own text. It has the same lines, after one of ours.
    pub processed: Option<SourceFile>,
}

pub struct Origins {
    pub parts: Vec<Part>,
    /// Where C's preprocessor made the text: the offset of each of its tokens, and where that was written.
    pub tokens: Vec<(usize, Span)>,
}

impl Origins {
    pub fn place(&self, span: naga::Span, sources: &Sources) -> Option<Span> {
        let range = span.to_range()?;
        if !self.tokens.is_empty() {
            let written =
                |offset: usize| Some(self.tokens[..self.tokens.partition_point(|it| it.0 <= offset)].last()?.1);
            let (first, last) = (written(range.start)?, written(range.end.saturating_sub(1))?);
            let follows_on = last.file == first.file && last.end >= first.end;
            return Some(if follows_on { Span { end: last.end, ..first } } else { first });
        }
        let part = self.parts.iter().filter(|part| part.start <= range.start).max_by_key(|part| part.start)?;
        part.place(range.start - part.start..range.end.saturating_sub(part.start), sources)
    }
}

impl Part {
    pub fn place(&self, range: Range<usize>, sources: &Sources) -> Option<Span> {
        let file = &sources[self.file];
        let Some(processed) = &self.processed else {
            let end = range.end.min(file.text.len());
            let start = range.start.min(end);
            return file.text.get(start..end).map(|_| Span::new(self.file, start..end));
        };
        let line = processed.line(range.start);
        let on_line =
            |file: &SourceFile, line| file.line_range(line).map(|at| file.token_at(at.start)..file.token_at(at.end));
        let (before, tokens) =
            (on_line(processed, line)?.start..processed.token_at(range.start), on_line(file, line - 1)?);
        // Paths and macros change the number of tokens, so a word is sought by its spelling first.
        let word = undecorate(processed.word(before.end));
        let repeats = before.clone().filter(|&at| undecorate(processed.word(at)) == word).count();
        let same = tokens.clone().filter(|&at| file.word(at) == word).nth(repeats);
        let at = same.or_else(|| tokens.take(before.len() + 1).next_back())?;
        Some(Span::new(self.file, file.tokens[at].range()))
    }

    /// The tokens of the file that are in no directive, and in no branch that was left out.
    fn live_tokens(&self, file: &SourceFile) -> Vec<usize> {
        let is_live = |at: &usize| {
            self.processed.as_ref().is_none_or(|processed| {
                let line = processed.line_range(file.line(file.tokens[*at].start) + 1);
                line.is_some_and(|line| processed.token_at(line.start) < processed.token_at(line.end))
            })
        };
        (0..file.tokens.len()).filter(is_live).collect()
    }
}

pub struct Places<'a> {
    sources: &'a Sources,
    numbered: Vec<Span>,
    /// By the struct or function that declares a name, or "" for a global.
    declarations: FxHashMap<(&'a str, &'a str), Span>,
    /// The types of each function's parameters.
    parameter_types: FxHashMap<&'a str, Vec<&'a str>>,
    result_types: FxHashMap<&'a str, &'a str>,
}

impl<'a> Places<'a> {
    pub fn new(sources: &'a Sources, origins: &Origins) -> Self {
        let mut places = Self {
            sources,
            numbered: Vec::new(),
            declarations: FxHashMap::default(),
            parameter_types: FxHashMap::default(),
            result_types: FxHashMap::default(),
        };
        let compiled: FxHashSet<(FileId, usize)> = origins.tokens.iter().map(|(_, it)| (it.file, it.start)).collect();
        for part in &origins.parts {
            let file = &sources[part.file];
            let mut live = part.live_tokens(file);
            live.retain(|&at| compiled.is_empty() || compiled.contains(&(part.file, file.tokens[at].start)));
            places.index(file, part, live);
        }
        places
    }

    fn index(&mut self, file: &'a SourceFile, part: &Part, live: Vec<usize>) {
        let (mut owner, mut is_function, mut body_depth) = ("", false, 0_usize);
        for at in live {
            let is_declared = match (file.word(at), file.word(at + 1)) {
                ("{", _) if is_function => {
                    body_depth += 1;
                    false
                }
                ("}", _) if at < 3 || file.word(at - 3) != "#" || is_function => {
                    body_depth = body_depth.saturating_sub(1);
                    if body_depth == 0 {
                        (owner, is_function) = ("", false);
                    }
                    false
                }
                _ if body_depth > 0 => false,
                ("-", ">") if is_function => {
                    self.result_types.insert(owner, last_of_path(file, at + 2));
                    false
                }
                (keyword @ ("struct" | "fn"), name) => {
                    (owner, is_function) = (name, keyword == "fn");
                    false
                }
                (_, next) => next == ":" || (at > 0 && matches!(file.word(at - 1), "var" | ">") && next == "="),
            };
            if is_declared {
                self.declarations
                    .entry((owner, file.word(at)))
                    .or_insert(Span::new(part.file, file.tokens[at].range()));
                self.parameter_types.entry(owner).or_default().extend(is_function.then(|| last_of_path(file, at + 2)));
            }
        }
    }

    /// A span whose start names the first token of `place`.
    pub fn number(&mut self, place: Option<Span>) -> naga::Span {
        let token = place.and_then(|place| {
            let file = &self.sources[place.file];
            Some(Span::new(place.file, file.tokens.get(file.token_at(place.start))?.range()))
        });
        let Some(token) = token else { return naga::Span::UNDEFINED };
        if self.numbered.last() != Some(&token) {
            self.numbered.push(token);
        }
        naga::Span::new(self.numbered.len() as u32, self.numbered.len() as u32)
    }

    pub fn count(&self) -> usize {
        self.numbered.len()
    }
}

/// `c` in the `a::b::c` that starts at token `start`.
fn last_of_path(file: &SourceFile, start: usize) -> &str {
    file.word((start..).step_by(2).find(|&at| file.word(at + 1) != "::").unwrap_or(start))
}

impl Locator for Places<'_> {
    fn place(&self, _: u32, column: u32) -> Option<Span> {
        // Code that naga made up has the first column.
        self.numbered.get((column as usize).checked_sub(2)?).copied()
    }

    fn declaration(&self, declaration: &Declaration) -> Option<Span> {
        let &Declaration { entry, owner, name, storage } = declaration;
        let declared_in = |owner: &str| self.declarations.get(&(owner, name)).copied();
        match storage {
            // An input is a parameter of its entry point, or a member of one.
            Storage::Input => {
                declared_in(entry).or_else(|| self.parameter_types.get(entry)?.iter().find_map(|ty| declared_in(ty)))
            }
            Storage::Output => declared_in(self.result_types.get(entry)?),
            _ => declared_in(&undecorate(owner)),
        }
    }
}
