//! The GLSL that Unity compiles a shader to, as "Compile and show code" writes it and as a build holds it.
//!
//! Each program is an `#ifdef VERTEX` and an `#ifdef FRAGMENT` block, after some lines that name its keywords.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::extract::{Extracted, Unread};
use crate::front::{Api, Code, GlslVersion, Refusal, Stages, Unit};
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile, Stage};
use crate::syntax::tokens::Syntax;

/// A file may hold thousands.
const MAX_PROGRAMS: usize = 64;
const BLOCKS: [(&str, Stage); 2] = [("#ifdef VERTEX", Stage::Vertex), ("#ifdef FRAGMENT", Stage::Fragment)];

pub fn is_compiled(file: &SourceFile) -> bool {
    let is_generated =
        || ["SV_Target", "in_POSITION0", "u_xlat", "vs_TEXCOORD"].iter().any(|it| file.text.contains(it));
    file.text.contains("#ifdef VERTEX\n#version ") && is_generated()
}

#[derive(Default)]
struct Program {
    pass: String,
    keywords: Vec<String>,
    /// The bytes of each stage, from its `#version` line on.
    stages: Vec<(Stage, Range<usize>)>,
}

pub fn read(file: &Arc<SourceFile>) -> Result<Extracted, Refusal> {
    let mut programs = programs(&file.text);
    let is_es2 = |program: &Program| file.text[program.stages[0].1.clone()].starts_with("#version 100");
    if !programs.iter().all(is_es2) {
        programs.retain(|program| !is_es2(program));
    }
    // Hardware tiers and keywords that change nothing give the same code again.
    let mut seen = FxHashSet::default();
    let code_of =
        |program: &Program| program.stages.iter().map(|(_, bytes)| &file.text[bytes.clone()]).collect::<Vec<_>>();
    programs.retain(|program| seen.insert(code_of(program)));
    let mut extracted = Extracted::default();
    let mut names = FxHashSet::default();
    for (index, program) in programs.iter().enumerate().take(MAX_PROGRAMS) {
        let mut name = [&program.pass].into_iter().chain(&program.keywords).cloned().collect::<Vec<_>>().join(" ");
        if !names.insert(name.clone()) {
            name = format!("{name} ({index})");
        }
        extracted.units.extend(program.stages.iter().map(|(stage, bytes)| unit(file, bytes.clone(), *stage, &name)));
    }
    if let Some(first) = programs.get(MAX_PROGRAMS) {
        let reason = format!(
            "{} programs after the first {MAX_PROGRAMS}; let Unity skip unused variants, or split the file",
            programs.len() - MAX_PROGRAMS
        );
        extracted.unread.push(Unread { name: None, line: file.line(first.stages[0].1.start), reason });
    }
    Ok(extracted)
}

fn unit(file: &Arc<SourceFile>, bytes: Range<usize>, stage: Stage, name: &str) -> Unit {
    let mut code = MappedText::new(file);
    // Unity would overwrite a fix.
    code.copy(bytes, |_| None);
    // Unity turns these layouts off at run time where the device has only ES 3.0.
    let needs_es31 = code.text().starts_with("#version 300 es") && code.text().contains("UNITY_LOCATION");
    let mut unit = Unit::new(Code::Text(code.into_source(Syntax::Glsl)), Language::Glsl, Stages::Stated(stage));
    unit.settings.api = Some(Api::Gles);
    unit.settings.glsl_version = needs_es31.then_some(GlslVersion { number: 310, is_es: true });
    (unit.name, unit.program) = (Some(name.to_owned()), Some(name.to_owned()));
    unit.generated_from = Some("the shader that Unity compiled");
    unit.remedy = Some("it may use an extension that we lack".to_owned());
    unit
}

fn programs(text: &str) -> Vec<Program> {
    let mut programs: Vec<Program> = Vec::new();
    let (mut pass, mut pass_count, mut keywords) = ("pass 0".to_owned(), 0, Vec::new());
    let mut lines = lines(text).peekable();
    while let Some((_, line)) = lines.next() {
        let block = BLOCKS.iter().find(|(opening, _)| line.trim_start_matches('"') == *opening);
        if let Some((&(_, stage), &(start, _))) = block.zip(lines.peek()) {
            if stage == Stage::Vertex || programs.is_empty() {
                programs.push(Program { pass: pass.clone(), keywords: keywords.clone(), stages: Vec::new() });
            }
            let bytes = start..end_of_block(&mut lines).unwrap_or(text.len());
            programs.last_mut().into_iter().for_each(|program| program.stages.push((stage, bytes.clone())));
        } else if line == "Pass {" {
            pass = format!("pass {pass_count}");
            pass_count += 1;
        } else if let Some(name) = line.strip_prefix("Name \"") {
            pass = name.trim_end_matches('"').to_owned();
        } else if line.starts_with("SubProgram ") || line.starts_with("////////") {
            keywords.clear();
        } else if let Some(list) =
            line.trim_start_matches("Global ").trim_start_matches("Local ").strip_prefix("Keywords")
        {
            let words = list.split([' ', '"', '{', '}', ':']).filter(|word| !matches!(*word, "" | "<none>"));
            keywords
                .extend(words.skip_while(|word| ["set", "in", "this", "variant"].contains(word)).map(str::to_owned));
        }
    }
    programs
}

/// Each line, trimmed, with its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').scan(0, |offset, line| {
        *offset += line.len();
        Some((*offset - line.len(), line.trim()))
    })
}

/// The offset of the `#endif` that closes the current block.
fn end_of_block<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Option<usize> {
    let mut depth = 1;
    lines.find_map(|(offset, line)| {
        depth += i32::from(line.starts_with("#if")) - i32::from(line.starts_with("#endif"));
        (depth == 0).then_some(offset)
    })
}
