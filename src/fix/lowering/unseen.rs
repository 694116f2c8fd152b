//! The code that `#if` keeps from every build of this run. No sample can show what a lowering does there.

use std::ops::Range;

use crate::analysis::pairs::Entry;
use crate::source::declarations::Declarator;
use crate::source::{FileId, SourceFile};

/// Stretches of tokens in the shader's own file.
pub struct Branches(Vec<Range<usize>>);

impl Branches {
    /// `builds` are one shader under each set of defines. A branch is left out if none has code or a variable in it.
    pub fn left_out_of(builds: &[Entry]) -> Self {
        let Some(file) = builds.first().map(|entry| &entry.file.sources[FileId(0)]) else { return Self(Vec::new()) };
        let mut compiled = Vec::new();
        for shader in builds.iter().map(Entry::unoptimized) {
            let code = shader.sites.iter().filter_map(|site| site.span);
            let spans = code.chain(shader.variables.iter().filter_map(|variable| variable.declaration));
            compiled.extend(spans.filter(|span| span.file == FileId(0)).map(|span| file.token_at(span.start)));
        }
        let is_left_out = |body: &Range<usize>| !compiled.iter().any(|token| body.contains(token));
        Self(file.conditions().0.iter().map(|branch| branch.body.clone()).filter(is_left_out).collect())
    }

    /// Whether one of the branches mentions `name`, in the sense that `declarator` gives it.
    pub fn use_name(&self, file: &SourceFile, name: &str, declarator: Option<Declarator>) -> bool {
        let is_left_out = |at: &&usize| self.0.iter().any(|stretch| stretch.contains(at));
        // A member's name has no scope of its own to resolve it in.
        let may_mean_it = |&at: &usize| file.resolve(name, at).is_none_or(|meant| Some(meant) == declarator);
        file.occurrences(name).iter().filter(is_left_out).any(may_mean_it)
    }
}
