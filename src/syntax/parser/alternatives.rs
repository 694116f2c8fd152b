//! Chooses the branches of `#if` to parse.
//!
//! Most branches hold whole statements, and are parsed one after the other. Others are two forms of one part of a
//! statement, such as two heads for one function, and only the first of those can be.

use std::collections::BTreeMap;

use super::is_macro_like;
use crate::syntax::conditions::{Branch, Conditions};
use crate::syntax::tokens::Token;

/// Each group is scanned once for each that it stands in, so deeper ones are taken as whole statements.
const MAX_NESTING: usize = 32;

/// The indices of the tokens that are in no directive and no alternative.
pub fn code_to_parse(text: &str, tokens: &[Token], conditions: &Conditions) -> Vec<usize> {
    let mut is_code: Vec<bool> = tokens.iter().map(|token| !token.in_directive).collect();
    let mut groups = BTreeMap::<usize, Vec<&Branch>>::new();
    conditions.0.iter().for_each(|branch| groups.entry(branch.first).or_default().push(branch));
    let word = |at: usize| &text[tokens[at].range()];
    // Inner groups come later in the text, and are settled first.
    for group in groups.values().rev() {
        if conditions.around(group[0].directive.start).nth(MAX_NESTING).is_some() {
            continue;
        }
        let is_commented_out = group[0].directive.clone().skip(1).map(word).eq(["if", "0"]);
        let (dead, live) = group.split_at(usize::from(is_commented_out));
        let is_part = |branch: &&Branch| !is_whole(branch.body.clone().filter(|&at| is_code[at]).map(word));
        let alternatives = if live.len() > 1 && live.iter().any(is_part) { &live[1..] } else { &[] };
        for branch in dead.iter().chain(alternatives) {
            is_code[branch.body.clone()].fill(false);
        }
    }
    (0..tokens.len()).filter(|&at| is_code[at]).collect()
}

/// Whether the words close what they open, and end a statement or an item of a list.
fn is_whole<'a>(words: impl Iterator<Item = &'a str>) -> bool {
    let (mut depth, mut ends_well) = (0, true);
    for word in words {
        match word {
            "(" | "[" => depth += 1,
            "{" => (depth, ends_well) = (depth + 1, true),
            ")" | "]" | "}" if depth == 0 => return false,
            ")" | "]" | "}" => depth -= 1,
            _ if depth == 0 => ends_well = matches!(word, ";" | ",") || is_macro_like(word),
            _ => {}
        }
    }
    depth == 0 && ends_well
}
