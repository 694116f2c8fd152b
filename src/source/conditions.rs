//! Which `#if` branches hold a token, as far as the text tells without running the preprocessor.

use super::SourceFile;

impl SourceFile {
    pub fn has_conditions(&self) -> bool {
        !self.conditions().0.is_empty()
    }

    /// The directives that open the branches around the token `at`, the outermost first.
    pub fn branches_around(&self, at: usize) -> Vec<usize> {
        let mut directives: Vec<usize> = self.conditions().around(at).map(|branch| branch.directive.start).collect();
        directives.reverse();
        directives
    }

    /// Whether a directive stands between two tokens of the statement that holds the token `at`.
    pub fn is_statement_cut(&self, at: usize) -> bool {
        let is_code = |index: &usize| !self.tokens[*index].in_directive;
        let ends_statement = |index: &usize| is_code(index) && matches!(self.word(*index), ";" | "{" | "}");
        let after_previous = (0..at.min(self.tokens.len())).rfind(ends_statement).map_or(0, |end| end + 1);
        let end = (at..self.tokens.len()).find(ends_statement).unwrap_or(self.tokens.len());
        (after_previous..end).skip_while(|index| !is_code(index)).any(|index| !is_code(&index))
    }

    /// Whether the name at the token `at` stands in a statement that declares uniforms, in any branch.
    pub fn declares_uniform(&self, at: usize) -> bool {
        !self.tokens[at].in_directive && (*self.statement(at).start()..at).any(|before| self.word(before) == "uniform")
    }

    pub fn defines(&self, name: &str) -> bool {
        self.macros().any(|tokens| self.word(tokens.start) == name)
    }
}
