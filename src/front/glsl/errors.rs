//! Turns glslang's log into one error at its token. Later errors mostly follow from the first.

use super::flatten::{Flattener, IncludeProblem};
use crate::front::{CompileError, Refusal};
use crate::source::{Focus, Span};

pub fn explain(log: &str, flattener: &Flattener) -> Refusal {
    let first = log.lines().find_map(|line| line.strip_prefix("ERROR: ")).unwrap_or(log);
    let (line, text) = split_location(first).map_or((None, first), |(line, text)| (Some(line), text));
    let (token, detail) = text.trim().strip_prefix('\'').and_then(|rest| rest.split_once("' :")).unwrap_or(("", text));
    let detail = detail.split_whitespace().collect::<Vec<_>>().join(" ");
    let span = line.and_then(|line| place(flattener, line, token));
    let (message, help) = match (&flattener.include_problem, token) {
        (Some(IncludeProblem::NotFound(name)), "#include") => (
            format!("cannot find the include `{name}`"),
            Some("name the folder that holds it with `-I DIR`".to_owned()),
        ),
        (Some(IncludeProblem::TooMany), "#include") => (
            "includes nest too deep or too often".to_owned(),
            Some("a file that includes itself needs an include guard".to_owned()),
        ),
        (_, "#error") => {
            (format!("#error {detail}"), Some("if the shader needs a macro, set it with `-D NAME=VALUE`".to_owned()))
        }
        (_, "") => (detail, None),
        _ if detail.starts_with("undeclared identifier") => {
            (format!("`{token}` is not declared"), Some(undeclared_help(token)))
        }
        _ => (format!("`{token}`: {detail}"), None),
    };
    Refusal::Failed(CompileError { message, span, help })
}

/// Splits `file:line: text`.
fn split_location(error: &str) -> Option<(usize, &str)> {
    let (line, text) = error.split_once(':')?.1.split_once(':')?;
    Some((line.parse().ok()?, text))
}

fn place(flattener: &Flattener, line: usize, token: &str) -> Option<Span> {
    // An error at the end of the file lies past the last token.
    let span = flattener.lines.iter().take(line + 1).rev().find_map(|span| *span)?;
    let sources = &*flattener.sources;
    if token.is_empty() || sources.text(span).starts_with('#') {
        return Some(span);
    }
    let named = sources.narrow(span, Focus::Name(&[token]));
    Some(if sources.text(named) == token { named } else { span })
}

fn undeclared_help(name: &str) -> String {
    match name.contains(|c: char| c.is_ascii_lowercase()) {
        true => "if your engine adds declarations to its shaders, give them with `--prelude FILE`".to_owned(),
        false => format!("if the host defines it, set it with `-D {name}=VALUE`"),
    }
}
