//! Turns glslang's log into errors at their tokens.

use super::binding::Trouble;
use super::builtins;
use super::flatten::{ADDED_PRECISION, Flattener, IncludeProblem};
use super::{Failure, declarations, tile};
use crate::front::{Cause, CompileError, Refusal};
use crate::source::built_ins::{is_built_in, is_type};
use crate::source::{Focus, Span};
use crate::syntax::is_macro_like;
use crate::syntax::tokens::Syntax;

/// Of a log, to look at.
const MAX_ENTRIES: usize = 200;
const NO_DEFAULT_PRECISION: &str = "type requires declaration of default precision";

pub fn contained(trouble: Trouble) -> Refusal {
    let (Trouble::Died(what) | Trouble::Stopped(what) | Trouble::Rejected(what)) = trouble;
    Refusal::failed(format!("the GLSL compiler, glslang, {what} on this file"))
}

/// `expanded` is the text after preprocessing, or empty if that is what failed.
pub(super) fn explain(log: &str, expanded: &str, flattener: &Flattener) -> Failure {
    let log = &tile::user_name(log);
    let mut entries = log.lines().filter_map(|line| line.strip_prefix("ERROR: "));
    let first = entries.next().unwrap_or(log);
    let later = entries.filter(|entry| !entry.contains("compilation terminated")).take(MAX_ENTRIES);
    // An error with no line comes from linking, after all of the text.
    let line = split_location(first).map(|(line, _)| line);
    let progress = declarations::words_before(expanded, line, flattener.dialect);
    let added =
        if expanded.is_empty() { 0 } else { declarations::words_before(ADDED_PRECISION, None, flattener.dialect) };
    Failure {
        refusal: Refusal::Failed(error(first, flattener)),
        later: later.map(|entry| error(entry, flattener)).collect(),
        expanded: expanded.to_owned(),
        progress,
        progress_with_precision: (!first.contains(NO_DEFAULT_PRECISION)).then_some(progress + added),
    }
}

fn error(entry: &str, flattener: &Flattener) -> CompileError {
    let (line, text) = split_location(entry).map_or((None, entry), |(line, text)| (Some(line), text));
    let (token, detail) = text.trim().strip_prefix('\'').and_then(|rest| rest.split_once("' :")).unwrap_or(("", text));
    let detail = detail.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut span = line.and_then(|line| place(flattener, line, token));
    if detail.contains("unexpected IDENTIFIER") {
        span = span.map(|span| unknown_type_at(span, flattener));
    }
    let word = span.map_or("", |span| flattener.sources.text(span));
    let cause = if extension_for(word, flattener).is_some() { Cause::Other } else { cause(token, &detail, flattener) };
    let (message, help) = match (&flattener.include_problem, token) {
        (Some(IncludeProblem::NotFound(name)), "#include") => (
            format!("cannot find the include `{name}`"),
            Some("name the folder that holds it with `-I DIR`".to_owned()),
        ),
        (Some(IncludeProblem::TooMany), "#include") => (
            "includes nest too deep or too often".to_owned(),
            Some("a file that includes itself needs an include guard".to_owned()),
        ),
        _ if !word.is_ascii() && !word.starts_with('#') => {
            let stray = word.chars().find(|letter| !letter.is_ascii()).map_or(0, u32::from);
            (format!("the character U+{stray:04X} may stand only in a comment"), None)
        }
        (_, "#error") => {
            (format!("#error {detail}"), Some("if the shader needs a macro, set it with `-D NAME=VALUE`".to_owned()))
        }
        _ if detail.starts_with("undefined macro in expression") => {
            let name = detail.rsplit(' ').next().unwrap_or_default();
            (format!("`{name}` is not defined, which GLSL ES forbids in `#if`"), Some(define_help(name)))
        }
        _ if detail.contains("Missing entry point") => (
            "the shader has no `main`".to_owned(),
            Some(
                "if a macro chooses it, set that with `-D NAME`; if the engine adds it, use `--prelude FILE`"
                    .to_owned(),
            ),
        ),
        // The stack of glslang's parser is full.
        _ if detail.starts_with("memory exhausted") => ("statements nest too deep".to_owned(), None),
        _ if extension_for(word, flattener).is_some()
            && (token.is_empty() || detail.starts_with("required extension")) =>
        {
            let extension = extension_for(word, flattener).unwrap_or_default();
            (
                format!("`{word}` needs an extension"),
                Some(format!("add `#extension {extension} : require` above all code")),
            )
        }
        (_, "") => {
            // An unknown type or qualifier shows as a syntax error at its name.
            let is_unknown = detail.contains("unexpected IDENTIFIER") && !word.is_empty();
            let help =
                is_unknown.then(|| format!("`{word}` may be an unknown type or macro; {}", undeclared_help(word)));
            (detail, help)
        }
        _ if detail.starts_with(NO_DEFAULT_PRECISION) => (
            format!("`{token}` has no default precision"),
            Some("add a `precision` statement, or give your engine's with `--prelude FILE`".to_owned()),
        ),
        _ if detail.starts_with("unrecognized layout identifier") && is_macro_like(word) => {
            (format!("`{word}` is not a layout qualifier"), Some(define_help(word)))
        }
        _ if detail.starts_with("no matching overloaded") => {
            (format!("`{token}`: {detail}"), Some(call_help(token, flattener)))
        }
        _ if detail.starts_with("undeclared identifier") => {
            (format!("`{token}` is not declared"), Some(undeclared_help(token)))
        }
        _ => (format!("`{token}`: {detail}"), None),
    };
    CompileError { message, span, help, cause }
}

fn cause(token: &str, detail: &str, flattener: &Flattener) -> Cause {
    const OF_TYPES: [&str; 8] = [
        "wrong operand type",
        "cannot convert from",
        "swizzle selection",
        "vector swizzle",
        "not enough data provided",
        "too many arguments",
        "type does not match, or is not convertible",
        "boolean expression expected",
    ];
    let says = |start: &str| detail.starts_with(start);
    match &flattener.include_problem {
        Some(IncludeProblem::NotFound(name)) if token == "#include" => Cause::MissingInclude(name.clone()),
        _ if token == "#error" => Cause::ErrorDirective,
        _ if says("undefined macro in expression") => {
            Cause::UndefinedInCondition(detail.rsplit(' ').next().unwrap_or_default().to_owned())
        }
        _ if detail.contains("Missing entry point") => Cause::NoEntryPoint,
        _ if says("undeclared identifier") => Cause::UnknownName(token.to_owned()),
        _ if says("no matching overloaded") && builtins::takes_same_types_everywhere(token) => Cause::Types,
        _ if says("no matching overloaded") => Cause::UnknownName(token.to_owned()),
        _ if says("Macro redefined") => Cause::Redefinition(detail.rsplit(' ').next().unwrap_or_default().to_owned()),
        _ if says("redefinition") || says("function already has a body") => Cause::Redefinition(token.to_owned()),
        _ if says("no such field") => Cause::UnknownMember(token.to_owned()),
        _ if says("syntax error") || token == "preprocessor evaluation" => Cause::Syntax,
        _ if OF_TYPES.iter().any(|part| detail.contains(part)) => Cause::Types,
        _ => Cause::Other,
    }
}

/// In `uniform Light sun;` glslang takes an unknown `Light` for the variable, and stumbles only at `sun`.
fn unknown_type_at(span: Span, flattener: &Flattener) -> Span {
    let file = &flattener.sources[span.file];
    let Some(before) = file.token_at(span.start).checked_sub(1) else { return span };
    let is_qualified = before > 0 && builtins::is_qualifier(file.word(before - 1));
    let is_unknown_type = is_qualified
        && file.tokens[before].is_name
        && !builtins::is_qualifier(file.word(before))
        && (!is_type(file.word(before)) || extension_for(file.word(before), flattener).is_some());
    if is_unknown_type { Span::new(span.file, file.tokens[before].range()) } else { span }
}

/// The extension that declares the type `word`.
fn extension_for(word: &str, flattener: &Flattener) -> Option<&'static str> {
    let is_essl_1 = flattener.dialect.version.number < 300;
    match word {
        "samplerExternalOES" if is_essl_1 => Some("GL_OES_EGL_image_external"),
        "samplerExternalOES" => Some("GL_OES_EGL_image_external_essl3"),
        "__samplerExternal2DY2YEXT" => Some("GL_EXT_YUV_target"),
        "float16_t" | "f16vec2" | "f16vec3" | "f16vec4" => Some("GL_EXT_shader_explicit_arithmetic_types_float16"),
        _ => None,
    }
}

fn call_help(name: &str, flattener: &Flattener) -> String {
    if flattener.sources.iter().any(|(_, file)| file.functions(name).next().is_some()) {
        return format!("declare `{name}` above this call, and give it arguments of the types that it takes");
    }
    if let Some(own) = builtins::in_place_of(name, flattener.dialect.version) {
        return format!("`#version {}` has `{own}` for this", flattener.dialect.version);
    }
    match is_built_in(name, Syntax::Glsl) {
        true => format!("`#version {}` has no `{name}` for arguments of these types", flattener.dialect.version),
        false => undeclared_help(name),
    }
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

fn define_help(name: &str) -> String {
    format!("if the host defines it, set it with `-D {name}=VALUE`")
}

fn undeclared_help(name: &str) -> String {
    match is_macro_like(name) {
        true => define_help(name),
        false => "if your engine adds declarations, give them with `--prelude FILE`; if a macro turns them on, set it with `-D`".to_owned(),
    }
}
