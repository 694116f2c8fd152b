//! Rewrites Godot's own syntax as GLSL, for one stage.

use std::ops::Range;

use super::project::Project;
use super::usage::Usage;
use crate::extract::engines::toolkit::lenient::{self, Clashes};
use crate::extract::engines::toolkit::statements::{self, Uniform};
use crate::extract::engines::toolkit::{Edits, between_directives, bytes_of, remove, replace};
use crate::source::declarations::{Function, PRECISIONS};
use crate::source::{SourceFile, Stage};

pub struct Translation<'a> {
    pub stage: Stage,
    pub project: &'a Project,
    pub usage: &'a Usage<'a>,
    pub vertex_usage: &'a Usage<'a>,
    pub clashes: &'a Clashes<'a>,
}

impl Translation<'_> {
    pub fn edits(&self, file: &SourceFile) -> Edits {
        // Godot leaves out what a stage does not call, so a function may use what only the other stage has.
        let mut unused = file.defined_functions().collect::<Vec<_>>();
        unused.retain(|function| !self.usage.mentions(file.word(function.name)));
        let mut edits: Edits = unused.iter().flat_map(|function| removal(file, function)).collect();
        edits.extend(statements::uniforms(file).iter().flat_map(|uniform| self.uniform(file, uniform)));
        let mut at = 0;
        while at < file.tokens.len() {
            let next = self.statement(file, at, &mut edits);
            at = next.max(at + 1);
        }
        edits.extend(lenient::desktop_syntax(file));
        edits.extend(self.clashes.renames(file));
        edits
    }

    /// Rewrites what starts at the token `at`, and gives the token to go on from.
    fn statement(&self, file: &SourceFile, at: usize, edits: &mut Edits) -> usize {
        match file.word(at) {
            "shader_type" | "render_mode" | "stencil_mode" | "group_uniforms" => {
                let end = statements::statement_end(file, at);
                let end = end + usize::from(file.word(end) == ";");
                edits.extend(between_directives(file, at..end).map(|tokens| remove(file, tokens)));
                end
            }
            "varying" => {
                let end = statements::statement_end(file, at);
                edits.push(self.varying(file, at..end));
                end
            }
            "," if file.word(at + 1) == ")" => {
                edits.push(remove(file, at..at + 1));
                at
            }
            "switch" => {
                edits.extend(scoped_cases(file, at).into_iter().flatten());
                at
            }
            word => {
                let digits =
                    word.strip_suffix('f').filter(|it| !it.is_empty() && it.bytes().all(|it| it.is_ascii_digit()));
                edits.extend(digits.map(|digits| replace(file, at..at + 1, format!("{digits}.0"))));
                at
            }
        }
    }

    fn uniform(&self, file: &SourceFile, Uniform { keyword, .. }: &Uniform) -> Edits {
        let scope = keyword.checked_sub(1).filter(|&at| matches!(file.word(at), "global" | "instance"));
        let mut edits: Edits = scope.map(|at| remove(file, at..at + 1)).into_iter().collect();
        // The GLES2 renderer makes uniforms `highp`, so that both stages agree.
        let next = file.word(keyword + 1);
        if self.project.has_mediump_fragments && !PRECISIONS.contains(&next) && !next.starts_with('b') {
            edits.push(replace(file, *keyword..keyword + 1, "uniform highp"));
        }
        edits
    }

    fn varying(&self, file: &SourceFile, tokens: Range<usize>) -> (Range<usize>, String) {
        let keyword = tokens.start..tokens.start + 1;
        let qualifiers = keyword.start..keyword.end + usize::from(matches!(file.word(keyword.end), "flat" | "smooth"));
        let is_boolean = matches!(file.word(qualifiers.end), "bool" | "bvec2" | "bvec3" | "bvec4");
        let name =
            tokens.skip(1).rfind(|&at| file.tokens[at].is_name && file.word(at - 1) != "[").map(|at| file.word(at));
        let is_set_per_pixel = name.is_some_and(|name| self.usage.writes(name) && !self.vertex_usage.writes(name));
        match self.stage {
            // It carries a value from `fragment()` to `light()`, which are one stage.
            _ if is_boolean || is_set_per_pixel => remove(file, qualifiers),
            Stage::Vertex => replace(file, keyword, "out"),
            _ => replace(file, keyword, "in"),
        }
    }
}

/// Puts braces around each case of a `switch`, since in Godot each is a scope of its own.
fn scoped_cases(file: &SourceFile, keyword: usize) -> Option<Edits> {
    let open = Some(file.closing(keyword + 1)? + 1).filter(|&at| file.word(at) == "{")?;
    let close = file.closing(open)?;
    let (mut edits, mut at, mut is_label) = (Edits::new(), open + 1, false);
    while at < close {
        match file.word(at) {
            label @ ("case" | "default") => {
                edits.extend((!edits.is_empty()).then(|| replace(file, at..at + 1, format!("}} {label}"))));
                is_label = true;
            }
            ":" if std::mem::take(&mut is_label) => edits.push(replace(file, at..at + 1, ": {")),
            _ => {}
        }
        at = file.closing(at).unwrap_or(at) + 1;
    }
    edits.extend((!edits.is_empty()).then(|| replace(file, close..close + 1, "} }")));
    Some(edits)
}

/// Takes out a function with the comments above it, since an annotation there would pass to the next code.
fn removal(file: &SourceFile, function: &Function) -> Edits {
    let end = function.tokens.end + usize::from(file.word(function.tokens.end) == ";");
    let runs = between_directives(file, function.tokens.start..end);
    let mut edits: Edits = runs.map(|tokens| (bytes_of(file, tokens), "\n".to_owned())).collect();
    let previous_end = function.tokens.start.checked_sub(1).map_or(0, |at| file.tokens[at].end);
    let later = &file.comments[file.comments.partition_point(|comment| comment.start < previous_end)..];
    let above = later.iter().take_while(|comment| comment.end <= file.tokens[function.tokens.start].start);
    let covers_function = |comment: &&Range<usize>| {
        let is_for_file = ["allow-file", "pipeline"].iter().any(|name| file.text[(*comment).clone()].contains(name));
        !is_for_file && (previous_end == 0 || file.line(comment.start) > file.line(previous_end))
    };
    edits.extend(above.filter(covers_function).map(|comment| (comment.clone(), " ".to_owned())));
    edits
}
