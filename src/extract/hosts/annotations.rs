//! Carries the host's `// shadelint:` comments into a shader, each to the code of the line that it is about.

use std::ops::Range;

use super::code::HostCode;
use super::find::Found;
use crate::source::mapped::MappedText;
use crate::syntax::tokens::Syntax;

const MAX_ANNOTATIONS: usize = 1024;

pub struct Annotation {
    bytes: Range<usize>,
    /// From `shadelint:` on.
    text: String,
    /// The host's line of code that it covers.
    line: usize,
    stands_alone: bool,
}

pub fn of_host(code: &HostCode) -> Vec<Annotation> {
    let annotation = |bytes: &Range<usize>| {
        let text = code.file.text.get(bytes.clone())?.trim_matches(['/', '*', '-', '<', '!', '>', ' ']);
        let text = text.starts_with("shadelint:").then(|| text.replace("*/", "").replace("/*", ""))?;
        let next = code.tokens.partition_point(|token| token.bytes.start < bytes.start);
        let own_line = code.file.line(bytes.start);
        let stands_alone = next == 0 || code.line(next - 1) != own_line;
        let line = if stands_alone { code.line(next) } else { own_line };
        Some(Annotation { bytes: bytes.clone(), text, line, stands_alone })
    };
    code.comments.iter().filter_map(annotation).take(MAX_ANNOTATIONS).collect()
}

/// `text`, which is that of `shader`, with the annotations that are about it.
pub fn carry(annotations: &[Annotation], code: &HostCode, shader: &Found, text: MappedText) -> MappedText {
    if annotations.is_empty() {
        return text;
    }
    let source = text.clone().into_source(Syntax::Glsl);
    let line_of = |at: usize| source.place(source.tokens[at].range()).map(|place| place.line());
    let lines: Vec<Option<usize>> = (0..source.tokens.len()).map(line_of).collect();
    let mut insertions = Vec::new();
    for annotation in annotations {
        let comment = |offset: usize, text: String| Insertion { offset, text, bytes: Some(annotation.bytes.clone()) };
        let is_about_whole = annotation.stands_alone && declaration_line(code, shader) == annotation.line;
        let is_on_line = |at: &usize| lines[*at] == Some(annotation.line) && !source.tokens[*at].in_directive;
        let first = (0..lines.len()).find(is_on_line);
        if is_about_whole && (first.is_none() || annotation.text.contains("allow(")) {
            let for_file = annotation.text.replace("allow(", "allow-file(");
            insertions.push(comment(source.text.len(), format!("\n/* {for_file} */")));
        } else if let Some(first) = first {
            // Joined strings may make one line of the shader, of which the annotation covers only its own part.
            let last = (first..lines.len()).take_while(is_on_line).last().unwrap_or(first);
            insertions.push(comment(source.tokens[first].start, format!("\n/* {} */\n", annotation.text)));
            insertions.push(Insertion { offset: source.tokens[last].end, text: "\n".to_owned(), bytes: None });
        }
    }
    with_insertions(&text, code, insertions)
}

fn declaration_line(code: &HostCode, shader: &Found) -> usize {
    let is_given_a_name = matches!(code.before(shader.named_at, 1), "=" | ":");
    code.line(shader.named_at - usize::from(is_given_a_name))
}

struct Insertion {
    offset: usize,
    text: String,
    /// The host's comment that it stands in for.
    bytes: Option<Range<usize>>,
}

fn with_insertions(text: &MappedText, code: &HostCode, mut insertions: Vec<Insertion>) -> MappedText {
    insertions.sort_by_key(|insertion| insertion.offset);
    let (mut result, mut done) = (MappedText::new(&code.file), 0);
    for insertion in insertions {
        result.append(text, done..insertion.offset);
        done = insertion.offset;
        match insertion.bytes {
            Some(bytes) => result.stand_in(bytes, &insertion.text),
            None => result.supply(&insertion.text),
        }
    }
    result.append(text, done..text.text().len());
    result
}
