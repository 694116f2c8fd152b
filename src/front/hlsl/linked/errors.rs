//! Tells a mistake in the shader from a gap in glslang or in what we know of the project.

use super::super::{Problem, outside};
use super::Slice;
use super::text::Text;
use crate::front::Cause;
use crate::front::glsl::Trouble;
use crate::source::Span;

/// What glslang puts before the name of a built-in method.
const METHOD: &str = "__BI_";

pub fn unsupported(span: Option<Span>, what: &str) -> Problem {
    Problem::lacks_context(span, format!("the built-in HLSL compiler cannot take {what}"), outside::HOW_TO_GET_DXC)
}

pub fn explain(trouble: Trouble, slice: &Slice, text: &Text) -> Problem {
    let log = match trouble {
        Trouble::Rejected(log) => log,
        Trouble::Died(what) => return unsupported(None, &format!("this shader: it {what}")),
        Trouble::Stopped(what) => {
            return Problem::error(None, format!("the HLSL compiler, glslang, {what} on this file"));
        }
    };
    let outline = slice.outline;
    let Message { line, subject, detail } = Message::first_of(&log);
    let token = line.and_then(|line| text.token(line));
    let span = token.and_then(|at| outline.tokens.span(at));
    let is_undeclared = outline.declaring(subject).next().is_none();
    match detail.as_str() {
        "Expected" if subject == ";" && token.is_some_and(|at| lacks_semicolon(slice, at)) => {
            Problem::error(token.and_then(|at| outline.tokens.span(at - 1)), "expected `;` after this")
                .caused_by(Cause::Syntax)
        }
        "vector swizzle selection out of range" | "unknown swizzle selection" => {
            Problem::error(span, format!("`{subject}`: {detail}")).caused_by(Cause::Types)
        }
        _ if subject.starts_with(METHOD) => {
            unsupported(span, &format!("`{}` with these arguments", subject.trim_start_matches(METHOD)))
        }
        "unknown variable" | "no matching overloaded function found" if is_undeclared && !subject.contains("::") => {
            let remedy = "if your engine declares it, use `--prelude FILE` or `-D`; if it is newer HLSL, ";
            let what = format!("`{subject}` is unknown, or does not take these arguments");
            Problem::lacks_context(span, what, remedy.to_owned() + outside::HOW_TO_GET_DXC)
                .caused_by(Cause::UnknownName(subject.to_owned()))
        }
        "Expected" => {
            let found = token.map_or("", |at| outline.word(at));
            unsupported(span, &format!("`{found}`, where it expects {subject}"))
        }
        _ if subject.is_empty() => unsupported(span, &format!("this shader: {detail}")),
        _ => unsupported(span, &format!("`{subject}`: {detail}")),
    }
}

/// Whether a statement ends before `next` beyond doubt. After an unknown type or macro, the same error is no proof.
fn lacks_semicolon(slice: &Slice, next: usize) -> bool {
    let outline = slice.outline;
    let is_in_body =
        outline.functions().filter_map(|it| it.body).any(|open| outline.tokens.inside(open).contains(&next));
    let before = (0..next).rev().take_while(|&at| !matches!(outline.word(at), ";" | "{" | "}"));
    let is_statement = before.into_iter().any(|at| matches!(outline.word(at), "=" | "+=" | "-=" | "*=" | "return"));
    is_in_body && is_statement && outline.tokens.is_name(next)
}

/// `ERROR: 0:12: 'subject' : detail`
struct Message<'a> {
    line: Option<u32>,
    subject: &'a str,
    detail: String,
}

impl<'a> Message<'a> {
    fn first_of(log: &'a str) -> Self {
        let first = log.lines().find_map(|line| line.strip_prefix("ERROR: ")).unwrap_or(log);
        let line = first.split(':').nth(1).and_then(|number| number.parse().ok());
        let (subject, detail) =
            first.split_once('\'').and_then(|(_, rest)| rest.split_once("' :")).unwrap_or(("", first));
        Self { line, subject, detail: detail.split_whitespace().collect::<Vec<_>>().join(" ") }
    }
}
