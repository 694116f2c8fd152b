//! Source text: decoding, tokens, annotations and the places that findings point at.

pub mod annotations;
pub mod built_ins;
mod conditions;
pub mod declarations;
pub mod declared;
pub mod decode;
pub mod edit;
pub mod expression;
pub mod hlsl_types;
mod index;
mod language;
pub mod map;
pub mod mapped;
mod narrow;
mod stage;

use std::ops::{Index, Range};
use std::sync::{Arc, OnceLock};

pub use language::{Language, has_spirv_magic};
pub use narrow::Focus;
pub use stage::Stage;

use crate::syntax::conditions::Conditions;
use crate::syntax::tokens::{self, Syntax, Token};
use crate::syntax::{self, Node, Tree, ast};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub usize);

/// A byte range of one file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start, end: range.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn covers_start_of(self, other: Span) -> bool {
        self.file == other.file && self.range().contains(&other.start)
    }
}

/// Whose text a [`SourceFile`] is.
#[derive(Debug)]
pub enum Origin {
    /// The whole of a file of the user's.
    Written,
    /// Taken from parts of such a file.
    Mapped(mapped::SourceMap),
    /// An engine's own file, or our declarations for it. Nothing in it is the user's to change.
    Engine,
}

#[derive(Debug)]
pub struct SourceFile {
    pub path: String,
    pub origin: Origin,
    pub text: String,
    pub syntax: Syntax,
    pub tokens: Vec<Token>,
    pub comments: Vec<Range<usize>>,
    line_starts: Vec<usize>,
    directives: Vec<Range<usize>>,
    conditions: OnceLock<Conditions>,
    tree: OnceLock<Tree>,
    declarations: OnceLock<declarations::Declarations>,
    brackets: OnceLock<index::Brackets>,
    occurrences: OnceLock<rustc_hash::FxHashMap<Box<str>, Vec<usize>>>,
}

impl SourceFile {
    pub fn new(path: String, text: String, syntax: Syntax) -> Self {
        let (tokens, comments) = tokens::scan(&text, syntax);
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self {
            directives: tokens::directives(&tokens),
            path,
            origin: Origin::Written,
            text,
            syntax,
            tokens,
            comments,
            line_starts,
            conditions: OnceLock::new(),
            tree: OnceLock::new(),
            declarations: OnceLock::new(),
            brackets: OnceLock::new(),
            occurrences: OnceLock::new(),
        }
    }

    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The text of the token at `index`, or "" past the end.
    pub fn word(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| &self.text[token.range()])
    }

    /// The text of the token before `at`, or "" at the start.
    pub fn word_before(&self, at: usize) -> &str {
        self.word(at.wrapping_sub(1))
    }

    /// The names in the file, in order and with repeats.
    pub fn names(&self) -> impl Iterator<Item = &[u8]> {
        self.tokens.iter().filter(|token| token.is_name).map(|token| &self.text.as_bytes()[token.range()])
    }

    /// The index of the token that holds `offset`, or else of the next one.
    pub fn token_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.end <= offset)
    }

    /// The line of `offset`, counting from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of `offset` in characters, counting from 1.
    pub fn column(&self, offset: usize) -> usize {
        let start = self.line_starts[self.line(offset) - 1];
        self.text.get(start..offset).map_or(0, |before| before.chars().count()) + 1
    }

    /// The bytes of a line, counting from 1, with its line end.
    pub fn line_range(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(start..self.line_starts.get(line).copied().unwrap_or(self.text.len()))
    }

    pub fn conditions(&self) -> &Conditions {
        self.conditions.get_or_init(|| Conditions::new(&self.text, &self.tokens, &self.directives))
    }

    /// Most files are never asked for it.
    pub fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| syntax::parse(&self.text, &self.tokens, self.conditions(), self.syntax))
    }

    pub fn tokens_of(&self, node: &Node) -> Range<usize> {
        let bytes = ast::bytes(node);
        self.token_at(bytes.start)..self.token_at(bytes.end)
    }

    /// The tokens of each `#define`, from the macro's name on.
    pub fn macros(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let defines = self.directives().filter(|line| line.len() > 2 && self.word(line.start + 1) == "define");
        defines.map(|line| line.start + 2..line.end)
    }

    /// The lines of every directive, as ranges of token indices.
    pub fn directives(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        self.directives.iter().cloned()
    }

    pub fn has_directive(&self, name: &str) -> bool {
        self.directives().any(|line| self.word(line.start + 1) == name)
    }

    /// The name in the directive at `line`, if that is `#include` or an engine's word for it, such as `#import`,
    /// `#pragma include` or `#game_include`.
    pub fn included_name(&self, line: Range<usize>) -> Option<&str> {
        let keyword = line.start + 1 + usize::from(self.word(line.start + 1) == "pragma");
        let is_include = self.word(keyword).split('_').any(|word| matches!(word, "include" | "import"));
        let name = (is_include && keyword + 1 < line.end).then(|| keyword + 1..line.end)?;
        let written = &self.text[self.tokens[name.start].start..self.tokens[name.end - 1].end];
        Some(written.trim_matches(['"', '<', '>', '(', ')', ';']))
    }

    pub fn included_names(&self) -> impl Iterator<Item = &str> {
        self.directives().filter_map(|line| self.included_name(line))
    }

    /// Whether one of `words` stands anywhere outside a comment.
    pub fn mentions(&self, words: &[&str]) -> bool {
        self.names().any(|name| words.iter().any(|word| word.as_bytes() == name))
    }

    pub fn has_entry_point(&self) -> bool {
        (0..self.tokens.len()).any(|at| self.starts_entry_point(at))
    }

    /// Whether the token `at` is GLSL's `main`, or starts the attribute that gives a WGSL function its stage.
    pub fn starts_entry_point(&self, at: usize) -> bool {
        match self.syntax {
            Syntax::Glsl => self.word(at) == "main",
            Syntax::Wgsl => {
                self.word(at) == "@" && matches!(self.word(at + 1), "vertex" | "fragment" | "compute" | "mesh" | "task")
            }
        }
    }
}

/// The files that make up one shader. The first is the shader itself.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<Arc<SourceFile>>,
}

impl Sources {
    pub fn add(&mut self, file: impl Into<Arc<SourceFile>>) -> FileId {
        self.files.push(file.into());
        FileId(self.files.len() - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        self.files.iter().enumerate().map(|(index, file)| (FileId(index), &**file))
    }

    pub fn shared(&self) -> &[Arc<SourceFile>] {
        &self.files
    }

    pub fn text(&self, span: Span) -> &str {
        self[span.file].text.get(span.range()).unwrap_or("")
    }
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, id: FileId) -> &SourceFile {
        &self.files[id.0]
    }
}
