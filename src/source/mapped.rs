//! Text that is put together from parts of a file, and remembers where each part came from.
//!
//! In Java, `"float a;\n" + "float b;"` becomes a copy of `float a;`, a line feed that stands in for `\n`, and a copy
//! of `float b;`. A finding may point at any of the three, but a fix may edit only the copies.

use std::ops::Range;
use std::sync::Arc;

use super::edit::Replacement;
use super::{Origin, SourceFile};
use crate::syntax::tokens::Syntax;

/// Writes new shader text as its file needs it, such as with a string's escapes. `None` if it cannot be written there.
pub type Quoting = fn(&str) -> Option<String>;

pub fn verbatim(text: &str) -> Option<String> {
    Some(text.to_owned())
}

#[derive(Clone, Debug)]
struct Piece {
    /// Bytes of the shader's text. Never empty.
    text: Range<usize>,
    /// Bytes of the file.
    file: Range<usize>,
    /// `Some` for an exact copy, and `None` for a stand-in.
    quoting: Option<Quoting>,
}

impl Piece {
    /// The bytes of the file behind the part of `range` that lies in this piece.
    fn file_bytes(&self, range: &Range<usize>) -> Range<usize> {
        let in_file = |offset: usize| self.file.start + offset.clamp(self.text.start, self.text.end) - self.text.start;
        if self.quoting.is_some() { in_file(range.start)..in_file(range.end) } else { self.file.clone() }
    }
}

/// Where the parts of a shader's text lie in its file. Text between the pieces is ours, and has no place.
#[derive(Clone, Debug)]
pub struct SourceMap {
    pub file: Arc<SourceFile>,
    /// In the order of the shader's text.
    pieces: Vec<Piece>,
}

impl SourceMap {
    /// The pieces that share a byte with `range`, or hold it if it is empty.
    fn pieces_in(&self, range: &Range<usize>) -> &[Piece] {
        let first = self.pieces.partition_point(|piece| piece.text.end <= range.start);
        let end = self.pieces.partition_point(|piece| piece.text.start < range.end.max(range.start + 1));
        &self.pieces[first..end.max(first)]
    }

    /// The bytes of the file behind `range`, as far as they follow on from its start.
    pub fn file_bytes(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let mut parts = self.pieces_in(range).iter().map(|piece| piece.file_bytes(range));
        let mut bytes = parts.next()?;
        for part in parts {
            // A named constant's text lies elsewhere in the file.
            if part.start < bytes.start || self.file.line(part.start) > self.file.line(bytes.end) + MAX_LINES_BETWEEN {
                break;
            }
            bytes.end = bytes.end.max(part.end);
        }
        Some(bytes)
    }

    /// The offset in the shader's text of the first copy of the file's byte `offset`.
    pub fn text_offset(&self, offset: usize) -> Option<usize> {
        let piece = self.pieces.iter().find(|piece| piece.file.contains(&offset))?;
        Some(piece.text.start + if piece.quoting.is_some() { offset - piece.file.start } else { 0 })
    }

    /// The edit of the file that puts `text` in place of `range`, which must lie within one copy.
    pub fn replacement(&self, range: &Range<usize>, text: &str) -> Option<Replacement> {
        let holds =
            |piece: &&Piece| piece.quoting.is_some() && piece.text.start <= range.start && range.end <= piece.text.end;
        let around = self.pieces_in(&(range.start.saturating_sub(1)..range.end + 1));
        let piece = around.iter().rfind(holds)?;
        Some(Replacement { bytes: piece.file_bytes(range), text: piece.quoting?(text)? })
    }
}

/// Between two joined strings there may be a comment or a blank line.
const MAX_LINES_BETWEEN: usize = 3;

#[derive(Clone, Debug)]
pub struct MappedText {
    text: String,
    map: SourceMap,
}

impl MappedText {
    /// No text yet, to be taken from `file`.
    pub fn new(file: &Arc<SourceFile>) -> Self {
        Self { text: String::new(), map: SourceMap { file: Arc::clone(file), pieces: Vec::new() } }
    }

    /// All the text of `source`, which may itself be mapped.
    pub fn of(source: &Arc<SourceFile>) -> Self {
        if let Origin::Mapped(map) = &source.origin {
            return Self { text: source.text.clone(), map: map.clone() };
        }
        let mut whole = Self::new(source);
        whole.copy(0..source.text.len(), verbatim);
        whole
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Roughly the bytes of memory that a copy takes.
    pub fn size(&self) -> usize {
        self.text.len() + size_of_val(self.map.pieces.as_slice())
    }

    /// Adds these bytes of the file as they are.
    pub fn copy(&mut self, bytes: Range<usize>, quoting: Quoting) {
        let file = Arc::clone(&self.map.file);
        self.push(file.text.get(bytes.clone()).unwrap_or_default(), bytes, Some(quoting));
    }

    /// Adds `text` in place of these bytes of the file: an escape, an interpolation or a word of a dialect.
    pub fn stand_in(&mut self, bytes: Range<usize>, text: &str) {
        self.push(text, bytes, None);
    }

    /// Adds text of our own. A finding in it is not the user's.
    pub fn supply(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn push(&mut self, text: &str, file: Range<usize>, quoting: Option<Quoting>) {
        if !text.is_empty() {
            self.map.pieces.push(Piece { text: self.text.len()..self.text.len() + text.len(), file, quoting });
            self.text.push_str(text);
        }
    }

    /// Adds a range of another text from the same file.
    pub fn append(&mut self, other: &Self, range: Range<usize>) {
        let Some(text) = other.text.get(range.clone()).filter(|text| !text.is_empty()) else { return };
        let start = self.text.len();
        let moved = |offset: usize| start + offset.clamp(range.start, range.end) - range.start;
        for piece in other.map.pieces_in(&range) {
            let text = moved(piece.text.start)..moved(piece.text.end);
            self.map.pieces.push(Piece { text, file: piece.file_bytes(&range), quoting: piece.quoting });
        }
        self.text.push_str(text);
    }

    /// Adds `text` in place of a range of another text from the same file.
    pub fn append_in_place_of(&mut self, other: &Self, range: Range<usize>, text: &str) {
        match other.map.file_bytes(&range).filter(|_| !range.is_empty()) {
            Some(bytes) => self.stand_in(bytes, text),
            None => self.supply(text),
        }
    }

    /// The text with each range replaced. An empty range inserts text of our own. Of ranges that overlap, the first wins.
    pub fn rewritten(&self, mut edits: Vec<(Range<usize>, String)>) -> Self {
        edits.sort_by_key(|(range, _)| (range.start, !range.is_empty()));
        let (mut result, mut done) = (Self::new(&self.map.file), 0);
        for (range, text) in edits {
            if range.start >= done {
                result.append(self, done..range.start);
                done = range.end;
                result.append_in_place_of(self, range, &text);
            }
        }
        result.append(self, done..self.text.len());
        result
    }

    /// The same text with the same places, which no fix may edit.
    pub fn uneditable(mut self) -> Self {
        for quoting in self.map.pieces.iter_mut().filter_map(|piece| piece.quoting.as_mut()) {
            *quoting = |_| None;
        }
        self
    }

    pub fn into_source(self, syntax: Syntax) -> Arc<SourceFile> {
        let source = SourceFile::new(self.map.file.path.clone(), self.text, syntax);
        Arc::new(source.with_origin(Origin::Mapped(self.map)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const JAVA: &str = r#"s = "float a;\n" + "float b;";"#;

    fn joined() -> MappedText {
        let escaped = |text: &str| Some(text.replace('\n', "\\n"));
        let mut text = MappedText::new(&Arc::new(SourceFile::new(String::new(), JAVA.to_owned(), Syntax::Glsl)));
        text.copy(5..13, escaped);
        text.stand_in(13..15, "\n");
        text.copy(20..28, escaped);
        text
    }

    fn behind(text: &MappedText, part: &str) -> Option<&'static str> {
        let start = text.text.find(part).unwrap();
        Some(&JAVA[text.map.file_bytes(&(start..start + part.len()))?])
    }

    #[test]
    fn a_place_goes_back_through_escapes_joins_and_rewrites() {
        let text = joined().rewritten(vec![(0..0, "int ours;".to_owned()), (9..14, "highp vec2".to_owned())]);
        assert_eq!(text.text, "int ours;float a;\nhighp vec2 b;");
        assert_eq!(behind(&text, "ours"), None);
        assert_eq!(behind(&text, "vec2"), Some("float"));
        assert_eq!(behind(&text, "a;\nhighp vec2 b"), Some(r#"a;\n" + "float b"#));
    }

    #[test]
    fn only_a_copy_takes_an_edit_and_with_its_escapes() {
        let map = joined().map;
        assert_eq!(map.replacement(&(9..9), "x\n"), Some(Replacement { bytes: 20..20, text: "x\\n".to_owned() }));
        assert_eq!(map.replacement(&(8..8), "x"), Some(Replacement { bytes: 13..13, text: "x".to_owned() }));
        assert_eq!(map.replacement(&(6..14), "x"), None);
    }
}
