//! What a fix is: edits of the decoded text that are made together or not at all.

use std::ops::Range;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::Serialize;

use super::{Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, BorshSerialize, BorshDeserialize)]
#[serde(rename_all = "lowercase")]
pub enum Safety {
    /// It cannot make the picture worse, in any build of the file. `--fix` applies it.
    Safe,
    /// It may change results, as a lower precision or reordered maths can. It needs `--unsafe-fixes`.
    Unsafe,
}

/// Replaces the text of `span`. A line feed in `text` is written as the file's own line end.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert_before(span: Span, text: impl Into<String>) -> Self {
        Self::replace(Span { end: span.start, ..span }, text)
    }
}

/// A rule need not check that its fix compiles or lies outside macros: one that does not is never written.
/// Nor need it think of other builds of the file, which `analysis::builds` does.
/// The fixed code must no longer draw the finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub safety: Safety,
    pub edits: Vec<Edit>,
}

impl Fix {
    pub fn new(safety: Safety, edits: impl IntoIterator<Item = Edit>) -> Self {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort();
        edits.dedup();
        Self { safety, edits }
    }

    /// The fix as it must be made in the shader's file, or `None` if it cannot be.
    pub fn to_patch(&self, sources: &Sources) -> Option<Patch> {
        if !self.is_applicable(sources) {
            return None;
        }
        let mut replacements: Vec<Replacement> =
            self.edits.iter().map(|edit| sources.replacement(edit)).collect::<Option<_>>()?;
        // A map may reorder the text, or use one part of the file twice.
        replacements.sort_by_key(|replacement| (replacement.bytes.start, replacement.bytes.end));
        replacements.dedup();
        let are_apart = replacements.windows(2).all(|pair| pair[0].bytes.end <= pair[1].bytes.start);
        are_apart.then_some(Patch { safety: self.safety, replacements })
    }

    /// Whether it edits something, and only plain code of the shader's own file. Other shaders share a header.
    fn is_applicable(&self, sources: &Sources) -> bool {
        let is_plain_code = |edit: &Edit| {
            let file = &sources[edit.span.file];
            let touched =
                file.token_at(edit.span.start)..=file.token_at(edit.span.end.saturating_sub(1).max(edit.span.start));
            let adds_lines = edit.span.range().is_empty() && edit.text.ends_with('\n') && edit.text.starts_with('#');
            edit.span.file.0 == 0
                && file.text.get(edit.span.range()).is_some()
                && (adds_lines || !touched.filter_map(|at| file.tokens.get(at)).any(|token| token.in_directive))
        };
        !self.edits.is_empty()
            && self.edits.iter().all(is_plain_code)
            && self.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start)
    }
}

/// A [`Fix`] after the source map: it edits the file that holds the shader.
#[derive(Clone, Debug, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub struct Patch {
    pub safety: Safety,
    /// In order, and apart from one another.
    pub replacements: Vec<Replacement>,
}

/// New text for bytes of a file's decoded text.
#[derive(Clone, Debug, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub struct Replacement {
    pub bytes: Range<usize>,
    pub text: String,
}
