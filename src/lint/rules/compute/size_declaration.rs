//! Finds where the source gives the size of a workgroup, which SPIR-V does not record.

use super::{Context, Lint};
use crate::lint::draft::Place;
use crate::source::{SourceFile, Span};
use crate::syntax::tokens::Syntax;

const GLSL_NAMES: &[&str] = &["local_size_x", "local_size_y", "local_size_x_id"];

pub fn at_workgroup_size(context: &Context, message: String) -> Lint {
    let entry = &context.shader.entry;
    let span = context.sources.iter().find_map(|(id, file)| {
        let at = match file.syntax {
            Syntax::Wgsl => attribute_of(file, &entry.name)?,
            _ => matching_layout(file, entry.workgroup_size?[0])?,
        };
        Some(Span::new(id, file.tokens[at].range()))
    });
    let mut lint = Lint::at_entry(GLSL_NAMES, message);
    if span.is_some() {
        lint.place = Place::Declaration(span, entry.name.clone());
    }
    lint
}

/// The preprocessor may choose among several layouts.
fn matching_layout(file: &SourceFile, width: u32) -> Option<usize> {
    (0..file.tokens.len()).find(|&at| {
        file.word(at) == GLSL_NAMES[0] && !file.tokens[at].in_directive && file.word(at + 2).parse() == Ok(width)
    })
}

fn attribute_of(file: &SourceFile, function: &str) -> Option<usize> {
    let keyword = (0..file.tokens.len()).find(|&at| file.word(at) == "fn" && file.word(at + 1) == function)?;
    (0..keyword)
        .rev()
        .take_while(|&at| !matches!(file.word(at), "}" | ";"))
        .find(|&at| file.word(at) == "workgroup_size")
}
