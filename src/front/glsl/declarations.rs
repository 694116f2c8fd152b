//! Finds where globals and struct members are declared, which SPIR-V does not record.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use crate::source::tokens::is_name_byte;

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
    let (bytes, mut at, mut line, mut starts_line) = (text.as_bytes(), 0, 1, true);
    std::iter::from_fn(move || {
        loop {
            let start = at;
            at += 1;
            match *bytes.get(start)? {
                b'\n' => (line, starts_line) = (line + 1, true),
                b' ' | b'\t' | b'\r' => {}
                b'#' if starts_line => {
                    let directive = text[start..].split('\n').next().unwrap_or_default();
                    let number =
                        directive.strip_prefix("#line ").and_then(|it| it.split(' ').next()?.parse::<u32>().ok());
                    line = number.map_or(line + 1, |number| number + dialect.line_directive_lag() as u32);
                    at += directive.len();
                }
                first => {
                    let continues = |byte: u8| {
                        if first.is_ascii() { is_name_byte(first) && is_name_byte(byte) } else { !byte.is_ascii() }
                    };
                    at += bytes[at..].iter().take_while(|&&byte| continues(byte)).count();
                    starts_line = false;
                    return Some((&text[start..at], line));
                }
            }
        }
    })
}
