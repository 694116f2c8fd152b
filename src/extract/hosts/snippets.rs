//! The pieces of shader text and the macros that a host may put around a shader which lies elsewhere.

use std::path::Path;
use std::sync::Arc;

use super::code::HostCode;
use super::languages::HOSTS;
use super::lexer::Kind;
use super::value::Gap;
use super::{Host, literal};
use crate::source::SourceFile;
use crate::source::mapped::MappedText;

/// How far back a statement is followed.
const MAX_STATEMENT_TOKENS: usize = 256;

/// A run of strings that the host joins. What it computes in between is a gap.
pub struct Snippet {
    pub text: MappedText,
    /// The names that its statement starts with, which may tell its stage.
    pub owner: String,
    /// The same for the snippets of one block of the host.
    pub block: usize,
}

/// A name with its value, as in `define("TAPS", "5")`, `{ TAPS: 5 }` or `defines["TAPS"] = 5`.
pub struct Setting {
    pub name: String,
    pub value: String,
    pub line: usize,
    /// The same for the settings of one statement.
    pub statement: usize,
    /// Its statement speaks of defines or macros.
    pub is_called_macro: bool,
}

#[derive(Default)]
pub struct Snippets {
    pub texts: Vec<Snippet>,
    pub settings: Vec<Setting>,
    /// Each string of one word that has a dot, as the name of a file does, with its statement.
    pub file_names: Vec<(String, usize)>,
}

pub fn read(file: &Arc<SourceFile>) -> Snippets {
    // Dart has the strings of Python and of most other scripts.
    let like_a_script = || Host::of(Path::new("script.dart")).unwrap_or(HOSTS[0]);
    let code = HostCode::new(Host::of(Path::new(&file.path)).unwrap_or_else(like_a_script), Arc::clone(file));
    let (mut found, mut at) = (Snippets::default(), 0);
    while at < code.tokens.len() {
        found.settings.extend(setting(&code, at));
        if !code.is_quote(at) {
            at += 1;
            continue;
        }
        let (text, end) = joined(&code, at);
        if text.text().trim().contains(char::is_whitespace) {
            let owner = (statement_start(&code, at)..at).take(8).map(|at| code.word(at)).collect::<Vec<_>>().join(" ");
            found.texts.push(Snippet { text, owner, block: block(&code, at) });
        } else if text.text().contains('.') {
            found.file_names.push((text.text().to_owned(), statement_start(&code, at)));
        }
        at = end;
    }
    found
}

/// The text of the strings that follow on from the one at `start`, and the token after them.
fn joined(code: &HostCode, start: usize) -> (MappedText, usize) {
    let (mut text, mut at) = (MappedText::new(&code.file), start);
    while let Some(Kind::Quote(quote)) = code.kind(at) {
        for part in code.children(at) {
            match code.kind(part) {
                Some(Kind::Text) => literal::add_run(&mut text, code, quote, part),
                _ => text.stand_in(code.bytes(part..code.after(part)), Gap::Anything.mark()),
            }
        }
        at = code.after(at);
        if code.word(at) == code.host.join || code.word(at) == "<<" {
            at += 1;
            if !code.is_quote(at) {
                text.stand_in(code.bytes(at..at + 1), Gap::Anything.mark());
            }
        }
    }
    (text, at)
}

/// The setting whose name is the token `at`.
fn setting(code: &HostCode, at: usize) -> Option<Setting> {
    let (name, next) = (code.key(at)?, code.after(at));
    let value_at = match code.word(next) {
        ":" => next + 1,
        "," if code.is_quote(at) && code.parent(at) == at.checked_sub(1) => next + 1,
        "]" if code.is_quote(at) && code.word(next + 1) == "=" => next + 2,
        _ => return None,
    };
    let (value, end) = match code.kind(value_at)? {
        Kind::Quote(_) => {
            let (text, end) = joined(code, value_at);
            (text.text().to_owned(), end)
        }
        Kind::Number => (code.word(value_at).to_owned(), value_at + 1),
        _ => return None,
    };
    if !matches!(code.word(end), "," | ")" | "}" | "]" | ";") || value.contains(['\n', '\u{e000}']) {
        return None;
    }
    let statement = statement_start(code, at);
    let speaks_of_macros = |at: usize| ["efine", "acro"].iter().any(|part| code.word(at).contains(part));
    let owners = code.parent(at).into_iter().flat_map(|open| open.saturating_sub(4)..open);
    let is_called_macro = owners.chain((statement..at).take(4)).any(speaks_of_macros);
    Some(Setting { name: name.to_owned(), value, line: code.line(at), statement, is_called_macro })
}

fn is_block(code: &HostCode, open: usize) -> bool {
    code.word(open) == "{" && matches!(code.before(open, 1), ")" | "else" | ";" | "}" | "=>")
}

fn block(code: &HostCode, at: usize) -> usize {
    code.ancestors(at).find(|&open| is_block(code, open)).unwrap_or(0)
}

fn statement_start(code: &HostCode, at: usize) -> usize {
    let outermost = code.ancestors(at).take_while(|&open| !is_block(code, open)).last().unwrap_or(at);
    let ends_statement = |&before: &usize| {
        let is_brace = is_block(code, code.opener(before).unwrap_or(before));
        code.word(before) == ";" || is_brace
    };
    let earliest = outermost.saturating_sub(MAX_STATEMENT_TOKENS);
    (earliest..outermost).rfind(ends_statement).map_or(earliest, |end| end + 1)
}
