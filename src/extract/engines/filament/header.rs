//! The `material` block of a Filament material, which is JSON whose quotes are optional.

use std::ops::Range;

use crate::source::SourceFile;

#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub file: &'a SourceFile,
    /// The token that opens it.
    pub open: usize,
}

impl<'a> Object<'a> {
    /// The tokens that stand directly in the bracket `open`.
    fn children(self, open: usize) -> impl Iterator<Item = usize> + 'a {
        let (file, close) = (self.file, self.file.closing(open).unwrap_or(open));
        std::iter::successors(Some(open + 1), |&at| Some(file.closing(at).unwrap_or(at) + 1))
            .take_while(move |&at| at < close)
    }

    fn word(self, at: usize) -> &'a str {
        self.file.word(at).trim_matches('"')
    }

    fn value_at(self, key: &str) -> Option<usize> {
        self.children(self.open).find(|&at| self.word(at) == key && self.word(at + 1) == ":").map(|at| at + 2)
    }

    /// A word, with the size of an array if it has one, as `float[4]` does.
    pub fn text(self, key: &str) -> Option<String> {
        let at = self.value_at(key)?;
        let tokens: Range<usize> = at..self.file.closing(at + 1).filter(|_| self.word(at + 1) == "[").unwrap_or(at) + 1;
        Some(tokens.map(|at| self.word(at)).collect())
    }

    fn items(self, key: &str) -> impl Iterator<Item = usize> + 'a {
        self.value_at(key).into_iter().flat_map(move |open| self.children(open)).filter(move |&at| self.word(at) != ",")
    }

    pub fn objects(self, key: &str) -> impl Iterator<Item = Self> + 'a {
        self.items(key).filter(move |&at| self.word(at) == "{").map(move |open| Self { open, ..self })
    }

    /// Each is a word, or an object with a name.
    pub fn names(self, key: &str) -> impl Iterator<Item = String> + 'a {
        let name = move |open: usize| match self.word(open) {
            "{" => Self { open, ..self }.text("name"),
            word => Some(word.to_owned()),
        };
        self.items(key).filter_map(name)
    }
}
