//! A shader with the files that it includes, for a dialect in which those need translating too.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::{Edits, bytes_of};
use crate::extract::{Candidate, MAX_SOURCE_BYTES, Surroundings};
use crate::source::SourceFile;
use crate::source::mapped::MappedText;
use crate::support::paths::Shown;
use crate::syntax::tokens::Syntax;

const MAX_FILES: usize = 512;
const MAX_BYTES: usize = 4 * MAX_SOURCE_BYTES;

/// The paths that a name may mean in a file of this folder, in the order to try.
pub type Resolver<'a> = &'a dyn Fn(&str, &Path) -> Vec<PathBuf>;

pub struct Program {
    /// The shader itself is the first.
    pub parts: Vec<Part>,
}

pub struct Part {
    pub located: PathBuf,
    pub file: Arc<SourceFile>,
    pub includes: Vec<IncludeLine>,
}

pub struct IncludeLine {
    pub bytes: Range<usize>,
    pub name: String,
    /// The index of its part. Without one, the line is left to the front end, which knows the include folders.
    pub part: Option<usize>,
}

pub fn beside(name: &str, folder: &Path) -> Vec<PathBuf> {
    vec![folder.join(name)]
}

impl Program {
    pub fn of(candidate: &Candidate, resolve: Resolver) -> Self {
        let surroundings = candidate.request.surroundings;
        Self::gather(surroundings, surroundings.located(), Arc::clone(&candidate.text), resolve)
    }

    /// Follows the includes of every branch.
    pub fn gather(surroundings: &dyn Surroundings, located: PathBuf, file: Arc<SourceFile>, resolve: Resolver) -> Self {
        let mut program = Self { parts: vec![Part { located, file, includes: Vec::new() }] };
        let mut done = 0;
        while let Some(part) = program.parts.get(done) {
            let folder = part.located.parent().unwrap_or(&part.located).to_owned();
            let mut includes = include_lines(&part.file);
            for line in &mut includes {
                let paths = resolve(&line.name.replace('\\', "/"), &folder);
                line.part = paths.iter().find_map(|path| program.open(surroundings, without_dots(path)));
            }
            program.parts[done].includes = includes;
            done += 1;
        }
        program
    }

    fn open(&mut self, surroundings: &dyn Surroundings, located: PathBuf) -> Option<usize> {
        if let Some(known) = self.parts.iter().position(|part| part.located == located) {
            return Some(known);
        }
        if self.parts.len() == MAX_FILES || self.files().map(|file| file.text.len()).sum::<usize>() > MAX_BYTES {
            return None;
        }
        let text = surroundings.text(&located).filter(|text| text.len() <= MAX_SOURCE_BYTES)?;
        let file = SourceFile::new(surroundings.in_users_form(&located).shown(), text, Syntax::Glsl);
        self.parts.push(Part { located, file: Arc::new(file), includes: Vec::new() });
        Some(self.parts.len() - 1)
    }

    pub fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.parts.iter().map(|part| &*part.file)
    }

    /// The names of the includes that were not found.
    pub fn missing(&self) -> impl Iterator<Item = &str> {
        let lines = self.parts.iter().flat_map(|part| &part.includes);
        lines.filter(|line| line.part.is_none()).map(|line| line.name.as_str())
    }

    /// The shader's text after the `edits` of its part, and the same of each include, as headers for its environment.
    pub fn translate(&self, mut edits: impl FnMut(usize, &SourceFile) -> Edits) -> (MappedText, Vec<Arc<SourceFile>>) {
        let mut texts = self.parts.iter().enumerate().map(|(index, part)| {
            let mut edits = edits(index, &part.file);
            let by_path = |line: &IncludeLine| {
                Some((line.bytes.clone(), format!("#include \"{}\"", self.parts[line.part?].file.path)))
            };
            edits.extend(part.includes.iter().filter_map(by_path));
            MappedText::of(&part.file).rewritten(edits)
        });
        let shader = texts.next().expect("a program has its shader");
        (shader, texts.map(|text| text.into_source(Syntax::Glsl)).collect())
    }
}

/// Each `#include`, with RetroArch's `#pragma include_optional` and sokol's `@include`.
pub fn include_lines(file: &SourceFile) -> Vec<IncludeLine> {
    let line_at = |start: usize| {
        let name = match [0, 1, 2].map(|ahead| file.word(start + ahead)) {
            ["#" | "@", "include", _] => start + 2,
            ["#", "pragma", "include_optional"] => start + 3,
            _ => return None,
        };
        let end = (start + 1..file.tokens.len()).find(|&at| file.tokens[at].starts_line).unwrap_or(file.tokens.len());
        let name = &file.text[bytes_of(file, Some(name..end).filter(|tokens| !tokens.is_empty())?)];
        let name = name.trim_end_matches(';').trim_matches(['"', '<', '>']).to_owned();
        Some(IncludeLine { bytes: bytes_of(file, start..end), name, part: None })
    };
    (0..file.tokens.len()).filter(|&at| file.tokens[at].starts_line).filter_map(line_at).collect()
}

fn without_dots(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = short.pop(),
            part => short.push(part),
        }
    }
    short
}
