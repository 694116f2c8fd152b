//! The names that a text uses and does not declare.

use rustc_hash::FxHashSet;

use crate::source::SourceFile;
use crate::source::built_ins::is_built_in;
use crate::syntax::is_macro_like;
use crate::syntax::tokens::Syntax;

/// In the order of their first use. Scopes are not told apart, so a name that any function declares is known.
pub fn unknown(file: &SourceFile) -> Vec<&str> {
    let mut seen = declared(file);
    let uses = (0..file.tokens.len()).filter(|&at| is_use(file, at)).map(|at| file.word(at));
    uses.filter(|name| seen.insert(name) && !is_built_in(name, file.syntax)).collect()
}

pub fn declared(file: &SourceFile) -> FxHashSet<&str> {
    let declarations = file.declarations();
    let variables = declarations.all.iter().flat_map(|declaration| declaration.names.iter().copied());
    let functions = declarations.functions.iter().map(|function| function.name);
    let types = declarations.types.iter().map(|definition| definition.name);
    let macros = file.macros().map(|tokens| tokens.start);
    variables.chain(functions).chain(types).chain(macros).map(|at| file.word(at)).collect()
}

/// Whether the token `at` needs a declaration, unlike a member or a word of an attribute.
pub fn is_use(file: &SourceFile, at: usize) -> bool {
    let token = file.tokens[at];
    if !token.is_name || token.in_directive || matches!(file.word_before(at), "." | "@" | "::") {
        return false;
    }
    let is_in_attribute = match file.syntax {
        Syntax::Glsl => is_in_layout(file, at) && file.word_before(at) != "=" || is_in_double_brackets(file, at),
        Syntax::Wgsl => {
            let keyword = file.word(*file.statement(at).start());
            matches!(keyword, "enable" | "requires" | "diagnostic")
                || matches!(list_owner(file, at), "builtin" | "interpolate" | "diagnostic")
        }
    };
    !is_in_attribute || is_macro_like(file.word(at))
}

pub fn is_in_layout(file: &SourceFile, at: usize) -> bool {
    list_owner(file, at) == "layout"
}

fn is_in_double_brackets(file: &SourceFile, at: usize) -> bool {
    file.word_before(at) == "[" && file.word(at.wrapping_sub(2)) == "["
}

/// The word before the nearest `(` that is open at the token `at`, or "".
pub fn list_owner(file: &SourceFile, at: usize) -> &str {
    const MAX_LIST_TOKENS: usize = 48;
    let nearest = (0..at).rev().take(MAX_LIST_TOKENS).take_while(|&before| !matches!(file.word(before), ";" | "{"));
    let mut open = nearest.filter(|&before| file.word(before) == "(" && file.closing(before).is_some_and(|it| it > at));
    open.next().map_or("", |open| file.word_before(open))
}

/// The names in the statement that holds the token `at`, the nearest first.
pub fn in_statement(file: &SourceFile, at: usize) -> Vec<&str> {
    if at >= file.tokens.len() {
        return Vec::new();
    }
    let is_name = |&token: &usize| file.tokens[token].is_name && file.word_before(token) != ".";
    let mut tokens: Vec<usize> = file.statement(at).filter(is_name).collect();
    tokens.sort_by_key(|&token| (token > at, token.abs_diff(at)));
    tokens.into_iter().map(|token| file.word(token)).collect()
}

/// Whether `text` holds `name` as a whole word.
pub fn holds_word(text: &str, name: &str) -> bool {
    let is_in_word = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    // A flag and an escape may stand straight before it: `-DNAME`, `\nNAME`.
    let starts =
        |before: &str| !before.ends_with(is_in_word) || ["-D", "\\n", "\\t"].iter().any(|it| before.ends_with(it));
    let mut places = memchr::memmem::find_iter(text.as_bytes(), name);
    !name.is_empty() && places.any(|at| starts(&text[..at]) && !text[at + name.len()..].starts_with(is_in_word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_needs_a_declaration_is_unknown() {
        let glsl = "layout(FORMAT, binding = slot) uniform image2D image; struct S { sfp a; };
            void main() { S s; [[unroll]] for (;;) s.b = mix(gain, tone(s.a), gl_FragCoord.x); }";
        let file = SourceFile::new(String::new(), glsl.to_owned(), Syntax::Glsl);
        assert_eq!(unknown(&file), ["FORMAT", "slot", "sfp", "gain", "tone"]);

        let wgsl = "enable f16; var<storage, read_write> a: array<T>;
            @compute @workgroup_size(SIZE) fn f(@builtin(local_invocation_id) id: vec3u) { let b = g(id.x); }";
        let file = SourceFile::new(String::new(), wgsl.to_owned(), Syntax::Wgsl);
        assert_eq!(unknown(&file), ["T", "SIZE", "g"]);
    }
}
