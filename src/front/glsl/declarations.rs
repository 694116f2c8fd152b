//! Finds where globals and struct members are declared, which SPIR-V does not record.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;

/// The line of each name, by the struct or block that declares it ("" for a global).
pub struct Declarations(FxHashMap<(String, String), u32>);

impl Declarations {
    /// Scans flattened text after preprocessing, so macros are expanded and only live branches are left.
    pub fn scan(text: &str, dialect: Dialect) -> Self {
        let mut lines = FxHashMap::default();
        let (mut owner, mut parentheses, mut body_depth) = ("", 0, 0);
        let mut previous = ("", 0);
        for (word, line) in words(text, dialect) {
            match word {
                "{" if body_depth > 0 || matches!(previous.0, ")" | "=") => body_depth += 1,
                "}" if body_depth > 0 => body_depth -= 1,
                _ if body_depth > 0 => {}
                "{" => owner = previous.0,
                "}" => owner = "",
                "(" => parentheses += 1,
                ")" => parentheses -= 1,
                ";" | "," | "[" | "=" if parentheses == 0 => {
                    _ = lines.entry((owner.to_owned(), previous.0.to_owned())).or_insert(previous.1)
                }
                _ => {}
            }
            previous = (word, line);
        }
        Self(lines)
    }

    pub fn line(&self, owner: &str, name: &str) -> Option<u32> {
        self.0.get(&(owner.to_owned(), name.to_owned())).copied()
    }
}

/// The line, as glslang counts them, on which `text` ends.
pub fn last_line(text: &str, dialect: Dialect) -> usize {
    words(text, dialect).last().map_or(0, |(_, line)| line as usize)
}

/// How much of `text` comes before `line`. An include's lines are numbered after the shader's, so numbers do not tell.
pub fn words_before(text: &str, line: Option<usize>, dialect: Dialect) -> usize {
    words(text, dialect).take_while(|word| Some(word.1 as usize) != line).count()
}

/// The names and single marks of `text`, each with its line as glslang counts them.
fn words(text: &str, dialect: Dialect) -> impl Iterator<Item = (&str, u32)> {
    let mut next_line = 1;
    text.lines().flat_map(move |text| {
        let line = next_line;
        let renumbered =
            text.trim_start().strip_prefix("#line ").and_then(|rest| rest.split(' ').next()?.parse::<u32>().ok());
        next_line = renumbered.map_or(line + 1, |number| number + dialect.line_directive_lag() as u32);
        let mut rest = if text.trim_start().starts_with('#') { "" } else { text };
        std::iter::from_fn(move || {
            rest = rest.trim_start();
            let name = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len());
            let word;
            (word, rest) = rest.split_at(name.max(rest.chars().next()?.len_utf8()));
            Some((word, line))
        })
    })
}
