//! Tells a file's independent errors from those that only follow from an earlier one.
//!
//! After an error glslang goes on with a guess, such as that an unknown name is a float. Whatever then uses that name,
//! or a variable whose declaration failed, is likely to draw an error that is nobody's mistake.

use crate::front::CompileError;
use crate::source::{Focus, Sources, Span};

const MAX_ERRORS: usize = 20;

/// Those of the `later` errors that do not follow from `first`, or from one another.
pub fn independent(first: &CompileError, later: Vec<CompileError>, sources: &Sources) -> Vec<CompileError> {
    let mut tainted = Tainted { sources, statements: Vec::new(), names: Vec::new() };
    tainted.admit(first);
    later.into_iter().filter(|error| tainted.admit(error)).take(MAX_ERRORS - 1).collect()
}

struct Tainted<'a> {
    sources: &'a Sources,
    statements: Vec<Span>,
    /// Those that were unknown, and those that a failed statement declares.
    names: Vec<&'a str>,
}

impl Tainted<'_> {
    /// Whether `error` is independent of those before it.
    fn admit(&mut self, error: &CompileError) -> bool {
        let Some(span) = error.span else { return false };
        let (file, statement) = (&self.sources[span.file], self.sources.narrow(span, Focus::Statement));
        let tokens = file.token_at(statement.start)..file.token_at(statement.end);
        let uses_tainted_name = tokens.clone().any(|at| self.names.contains(&file.word(at)));
        let is_new = !self.statements.contains(&statement) && !uses_tainted_name;
        self.statements.push(statement);
        let declared = tokens.filter(|&at| file.declarator(at).is_some());
        self.names.extend(declared.map(|at| file.word(at)));
        let is_unknown = ["is not declared", "has no default precision"].iter().any(|end| error.message.ends_with(end));
        self.names.extend(is_unknown.then(|| self.sources.text(span)));
        is_new
    }
}
