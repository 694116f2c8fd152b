//! The branches of `#if`, as far as the text tells without running the preprocessor.

use std::ops::Range;

use super::tokens::Token;

/// The fields are token indices.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The `#if`, `#elif` or `#else` line.
    pub directive: Range<usize>,
    pub body: Range<usize>,
    /// The index of the branch that its `#if` opens.
    pub first: usize,
    /// The index of the branch that it stands in.
    parent: Option<usize>,
}

/// Every branch, in the order of the text.
#[derive(Debug, Default)]
pub struct Conditions(pub Vec<Branch>);

impl Conditions {
    pub fn new(text: &str, tokens: &[Token], directives: &[Range<usize>]) -> Self {
        let (mut branches, mut open) = (Vec::<Branch>::new(), Vec::<usize>::new());
        for line in directives.iter().filter(|line| line.len() > 1) {
            let keyword = &text[tokens[line.start + 1].range()];
            let mut first = branches.len();
            if matches!(keyword, "elif" | "else" | "endif") {
                let Some(ended) = open.pop() else { continue };
                branches[ended].body.end = line.start;
                first = branches[ended].first;
            }
            if matches!(keyword, "if" | "ifdef" | "ifndef" | "elif" | "else") {
                let parent = open.last().copied();
                open.push(branches.len());
                branches.push(Branch { directive: line.clone(), body: line.end..tokens.len(), first, parent });
            }
        }
        Self(branches)
    }

    /// The branches around the token `at`, the innermost first.
    pub fn around(&self, at: usize) -> impl Iterator<Item = &Branch> {
        let latest = self.0.partition_point(|branch| branch.body.start <= at).checked_sub(1);
        let outwards = std::iter::successors(latest, |&index| self.0[index].parent).map(|index| &self.0[index]);
        outwards.filter(move |branch| branch.body.contains(&at))
    }
}
