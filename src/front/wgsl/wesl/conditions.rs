//! Resolves WESL's `@if`, `@elif` and `@else`.

use std::ops::Range;

use crate::source::SourceFile;

const ENDS_WITH_BLOCK: [&str; 10] =
    ["fn", "struct", "for", "while", "loop", "switch", "continuing", "case", "default", "if"];

/// The tokens of `file` that are compiled when `is_set` tells the features.
pub fn live_tokens(file: &SourceFile, is_set: &dyn Fn(&str) -> bool) -> Vec<usize> {
    let mut resolver = Resolver { file, is_set, live: Vec::new() };
    resolver.run(0..file.tokens.len(), Within::Module);
    resolver.live
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Module,
    /// Members or parameters, which end at a comma.
    List,
    Statements,
}

struct Resolver<'a> {
    file: &'a SourceFile,
    is_set: &'a dyn Fn(&str) -> bool,
    live: Vec<usize>,
}

impl Resolver<'_> {
    fn after(&self, at: usize) -> usize {
        self.file.closing(at).unwrap_or(at) + 1
    }

    fn run(&mut self, tokens: Range<usize>, within: Within) {
        let (file, mut at, mut is_taken) = (self.file, tokens.start, false);
        while at < tokens.end {
            let keyword = if file.word(at) == "@" { file.word(at + 1) } else { "" };
            if !matches!(keyword, "if" | "elif" | "else") {
                self.copy(at, within);
                at = self.after(at);
                continue;
            }
            let start = if keyword == "else" { at + 2 } else { self.after(at + 2) };
            let holds = (keyword == "if" || !is_taken) && (keyword == "else" || self.holds(at + 3..start - 1));
            is_taken = holds || (is_taken && keyword != "if");
            at = self.end_of_part(start..tokens.end, within).max(start);
            match file.word(start) {
                // As in Bevy, these braces open no scope.
                "{" if holds && at > start + 1 => self.run(start + 1..at - 1, within),
                _ if holds => self.run(start..at, within),
                _ => {}
            }
        }
    }

    /// Keeps the token `at`, and what is live in the brackets that it opens.
    fn copy(&mut self, at: usize, within: Within) {
        self.live.push(at);
        let Some(close) = self.file.closing(at).filter(|&close| close > at) else { return };
        let is_struct = within == Within::Module && self.file.word(at.wrapping_sub(2)) == "struct";
        self.run(at + 1..close, if is_struct || self.file.word(at) != "{" { Within::List } else { Within::Statements });
        self.live.push(close);
    }

    /// The token after the declaration, member or statement that `tokens` start with.
    fn end_of_part(&self, tokens: Range<usize>, within: Within) -> usize {
        let (file, mut at) = (self.file, tokens.start);
        while file.word(at) == "@" {
            at = if file.word(at + 2) == "(" { self.after(at + 2) } else { at + 2 };
        }
        let ends_with_block = file.word(at) == "{" || ENDS_WITH_BLOCK.contains(&file.word(at));
        let mut angles = 0;
        while at < tokens.end {
            let (word, next) = (file.word(at), self.after(at));
            angles += word.matches('<').count() as isize - word.matches('>').count() as isize;
            let ends = match word {
                "{" => ends_with_block && file.word(next) != "else",
                "," => within == Within::List && angles <= 0,
                _ => word == ";",
            };
            at = next;
            if ends {
                break;
            }
        }
        at.min(tokens.end)
    }

    fn holds(&self, tokens: Range<usize>) -> bool {
        let (mut any, mut all, mut is_negated, mut at) = (false, true, false, tokens.start);
        while at < tokens.end {
            match self.file.word(at) {
                "||" => (any, all) = (any || all, true),
                "&&" => {}
                "!" => is_negated = !is_negated,
                "(" => all &= self.holds(at + 1..self.after(at) - 1) != std::mem::take(&mut is_negated),
                name => all &= (name == "true" || (self.is_set)(name)) != std::mem::take(&mut is_negated),
            }
            at = self.after(at);
        }
        any || all
    }
}
