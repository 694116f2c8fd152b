//! Tables over a file's tokens, so that looking for a bracket or a name does not scan the file.

use rustc_hash::FxHashMap;

use super::SourceFile;

#[derive(Debug)]
pub(super) struct Brackets {
    /// For a bracket, the one that matches it.
    partners: Vec<Option<usize>>,
    /// The innermost opening bracket around each token. A closing bracket lies inside its own.
    enclosing: Vec<Option<usize>>,
}

impl SourceFile {
    fn brackets(&self) -> &Brackets {
        self.brackets.get_or_init(|| {
            let (mut partners, mut enclosing, mut open) = (vec![None; self.tokens.len()], Vec::new(), Vec::new());
            for at in 0..self.tokens.len() {
                enclosing.push(open.last().copied());
                match self.word(at) {
                    "(" | "[" | "{" => open.push(at),
                    ")" | "]" | "}" => {
                        if let Some(first) = open.pop() {
                            (partners[first], partners[at]) = (Some(at), Some(first));
                        }
                    }
                    _ => {}
                }
            }
            Brackets { partners, enclosing }
        })
    }

    /// The bracket that closes the one at `open`. A token that is no bracket is its own end.
    pub fn closing(&self, open: usize) -> Option<usize> {
        self.partner(open).filter(|&close| close >= open)
    }

    /// The bracket that opens the one at `close`. A token that is no bracket is its own start.
    pub fn opening(&self, close: usize) -> Option<usize> {
        self.partner(close).filter(|&open| open <= close)
    }

    fn partner(&self, at: usize) -> Option<usize> {
        match self.word(at) {
            "" => None,
            "(" | "[" | "{" | ")" | "]" | "}" => self.brackets().partners[at],
            _ => Some(at),
        }
    }

    /// The bracket that closes those around the token `inside`, or else the end of the file.
    pub fn end_of_brackets(&self, inside: usize) -> usize {
        let open = self.brackets().enclosing.get(inside).copied().flatten();
        open.and_then(|open| self.closing(open)).unwrap_or(self.tokens.len())
    }

    /// The tokens that spell `name`, in order.
    pub fn occurrences(&self, name: &str) -> &[usize] {
        let by_name = self.occurrences.get_or_init(|| {
            let mut by_name = FxHashMap::<Box<str>, Vec<usize>>::default();
            for at in (0..self.tokens.len()).filter(|&at| self.tokens[at].is_name) {
                match by_name.get_mut(self.word(at)) {
                    Some(known) => known.push(at),
                    None => _ = by_name.insert(self.word(at).into(), vec![at]),
                }
            }
            by_name
        });
        by_name.get(name).map_or(&[], Vec::as_slice)
    }
}
