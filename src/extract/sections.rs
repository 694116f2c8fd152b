//! GLSL that holds its stages one after the other, for the host to cut apart.

use std::ops::Range;

use super::Candidate;
use crate::front::{Code, Stages, Unit};
use crate::source::declarations::Function;
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile, Stage};
use crate::syntax::tokens::Syntax;

/// Ranges of tokens.
struct Layout {
    /// What goes before every stage.
    shared: Range<usize>,
    sections: Vec<(Range<usize>, Stage)>,
}

/// A unit for each section, or `None` if the text is one shader.
pub fn units(candidate: &Candidate) -> Option<Vec<Unit>> {
    let file = &candidate.text;
    let mains = ends_of_mains(file);
    let Layout { shared, sections } = by_markers(file).or_else(|| by_mains(file, &mains))?;
    // Where macros choose the `main`, the text compiles as it is.
    if !sections.iter().all(|(tokens, _)| mains.iter().any(|end| tokens.contains(end))) {
        return None;
    }
    let whole = MappedText::of(file);
    let unit = |(own, stage): (Range<usize>, Stage)| {
        let mut text = whole.rewritten(vec![(0..file.text.len(), String::new())]);
        for tokens in [shared.clone(), own].into_iter().filter(|tokens| !tokens.is_empty()) {
            text.append(&whole, with_comments(file, tokens));
            text.supply("\n");
        }
        let program = Some(candidate.name.clone().unwrap_or_default());
        Unit { program, ..Unit::new(Code::Text(text.into_source(Syntax::Glsl)), Language::Glsl, Stages::Stated(stage)) }
    };
    Some(sections.into_iter().map(unit).collect())
}

/// The bytes of `tokens`, with the comments above them that may be annotations. Nothing may come before `#version`.
fn with_comments(file: &SourceFile, tokens: Range<usize>) -> Range<usize> {
    let end_of_line = |at: usize| {
        let rest = &file.text[file.tokens[at].end..file.tokens.get(at + 1).map_or(file.text.len(), |next| next.start)];
        file.tokens[at].end + rest.find('\n').unwrap_or(rest.len())
    };
    let start = match tokens.start.checked_sub(1) {
        _ if file.word(tokens.start + 1) == "version" => file.tokens[tokens.start].start,
        Some(before) => end_of_line(before),
        None => 0,
    };
    start..end_of_line(tokens.end - 1)
}

/// The lines that start with a mark which no GLSL does, and name a stage: `--- VERTEX ---`, `[fragment]`, `@vs`.
fn rulers(file: &SourceFile) -> Vec<(Range<usize>, Stage)> {
    let is_start =
        |&at: &usize| file.tokens[at].starts_line && matches!(file.word(at), "--" | "-" | "[" | "@" | "<" | "==");
    let ruler = |start: usize| {
        let end = (start + 1..file.tokens.len()).find(|&at| file.tokens[at].starts_line).unwrap_or(file.tokens.len());
        let mut names = (start..end).filter(|&at| file.tokens[at].is_name).map(|at| file.word(at).to_ascii_lowercase());
        let stage = names.next()?.parse().ok().filter(|_| names.all(|word| word == "shader"))?;
        (start..end).all(|at| !matches!(file.word(at), ";" | "(" | ")" | ",")).then_some((start..end, stage))
    };
    (0..file.tokens.len()).filter(is_start).filter_map(ruler).collect()
}

/// Lines such as `#shader vertex`, `#type fragment` and `#pragma stage vertex`, or else rulers.
fn by_markers(file: &SourceFile) -> Option<Layout> {
    let marker = |line: Range<usize>| {
        let keyword = line.start + 1 + usize::from(file.word(line.start + 1) == "pragma");
        let is_marker = matches!(file.word(keyword), "shader" | "stage" | "type") && keyword + 2 == line.end;
        let stage = match is_marker.then(|| file.word(keyword + 1))? {
            "pixel" => Stage::Fragment,
            name => name.parse().ok()?,
        };
        Some((line, stage))
    };
    let markers: Vec<(Range<usize>, Stage)> = file.directives().filter_map(marker).collect();
    let markers = if markers.is_empty() { rulers(file) } else { markers };
    let [(first, _), _, ..] = &markers[..] else { return None };
    let ends = markers.iter().skip(1).map(|(line, _)| line.start).chain([file.tokens.len()]);
    let sections = markers.iter().zip(ends).map(|((line, stage), end)| (line.end..end, *stage));
    Some(Layout { shared: 0..first.start, sections: sections.collect() })
}

/// The closing brace of each `main` that no `#if` holds, if there may be several.
fn ends_of_mains(file: &SourceFile) -> Vec<usize> {
    if file.names().filter(|name| name == b"main").count() < 2 {
        return Vec::new();
    }
    let is_always_defined = |main: &&Function| main.has_body && file.branches_around(main.name).is_empty();
    file.functions("main").filter(is_always_defined).map(|main| main.tokens.end - 1).collect()
}

/// A vertex shader that ends with its `main`, perhaps a separator such as `$$`, and then a fragment shader.
fn by_mains(file: &SourceFile, ends: &[usize]) -> Option<Layout> {
    let &[first_end, _] = ends else { return None };
    let positions = file.occurrences("gl_Position");
    if positions.is_empty() || positions.iter().any(|&at| at > first_end) {
        return None;
    }
    let is_code = |&at: &usize| file.word(at).starts_with(|it: char| it.is_ascii_alphabetic() || it == '#');
    let second = (first_end + 1..file.tokens.len()).find(is_code)?;
    Some(Layout {
        shared: 0..0,
        sections: vec![(0..first_end + 1, Stage::Vertex), (second..file.tokens.len(), Stage::Fragment)],
    })
}
