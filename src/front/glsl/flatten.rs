//! Rewrites GLSL with one token on each line, numbered across all files.
//!
//! glslang reports lines but no columns. On this text a line number names the very token, in any include.

use std::fmt::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::binding::Includer;
use super::dialect::Dialect;
use crate::options::Options;
use crate::source::tokens::Syntax;
use crate::source::{FileId, SourceFile, Sources, Span, decode::decode};

const MAX_INCLUDE_DEPTH: usize = 64;
const MAX_INCLUDES: usize = 10_000;

pub struct Flattener<'a> {
    pub sources: &'a mut Sources,
    /// The token on each line. Line 0 and the lines that we add have none.
    pub lines: Vec<Option<Span>>,
    /// Why the last include failed.
    pub include_problem: Option<IncludeProblem>,
    dialect: Dialect,
    options: &'a Options,
    /// What including each file again gives.
    included: FxHashMap<PathBuf, (FileId, String)>,
    include_count: usize,
    has_macros: bool,
}

pub enum IncludeProblem {
    NotFound(String),
    TooMany,
}

impl<'a> Flattener<'a> {
    pub fn new(sources: &'a mut Sources, dialect: Dialect, options: &'a Options) -> Self {
        let included = FxHashMap::default();
        Self {
            sources,
            lines: vec![None],
            include_problem: None,
            dialect,
            options,
            included,
            include_count: 0,
            has_macros: false,
        }
    }

    /// Without macros, conditions or includes, glslang's separate preprocessing run would change nothing.
    pub fn needs_preprocessing(&self) -> bool {
        self.has_macros
    }

    /// The text for the prelude and the shader, behind our own header.
    pub fn shader(&mut self, files: &[FileId]) -> String {
        let profile = if self.dialect.is_compatibility { " compatibility" } else { "" };
        let mut header = vec![
            format!("#version {}{profile}", self.dialect.version),
            "#extension GL_GOOGLE_include_directive : enable".to_owned(),
        ];
        header.extend(self.options.defines.iter().map(|(name, value)| format!("#define {name} {value}")));
        // glslang crashes when it writes this built-in as SPIR-V.
        header.push("#define ftransform() (gl_ModelViewProjectionMatrix * gl_Vertex)".to_owned());
        header.extend(self.dialect.adds_precision.then(|| "precision highp float;".to_owned()));
        self.has_macros = !self.options.defines.is_empty();
        self.lines.extend(header.iter().map(|_| None));
        let mut text = header.join("\n") + "\n";
        files.iter().for_each(|&id| self.append(id, &mut text));
        text
    }

    fn append(&mut self, id: FileId, text: &mut String) {
        let file = &self.sources[id];
        let mut start = 0;
        while start < file.tokens.len() {
            // A `#` inside a line must not come to start one.
            let joins = |at: &usize| {
                !file.tokens[*at].starts_line && (file.tokens[*at].in_directive || file.word(*at).starts_with('#'))
            };
            let line = start..start + 1 + (start + 1..file.tokens.len()).take_while(joins).count();
            start = line.end;
            if file.tokens[line.start].in_directive {
                let name = if line.len() > 1 { file.word(line.start + 1) } else { "" };
                let is_for_glslang = name == "pragma"
                    && ["use_", "STDGL", "glslang_"].iter().any(|known| file.word(line.start + 2).starts_with(known));
                if matches!(name, "version" | "line" | "pragma") && !is_for_glslang {
                    continue;
                }
                self.has_macros |= name != "extension";
            }
            self.lines.push(Some(Span::new(id, file.tokens[line.start].start..file.tokens[line.end - 1].end)));
            write_line(file, line, text);
        }
    }

    fn find(&self, name: &str, includer: FileId) -> Option<PathBuf> {
        let beside = Path::new(&self.sources[includer].path).parent();
        let beside_shader = Path::new(&self.sources[FileId(0)].path).parent();
        let folders =
            beside.into_iter().chain(self.options.include_dirs.iter().map(PathBuf::as_path)).chain(beside_shader);
        folders.map(|folder| folder.join(name.replace('\\', "/"))).find(|path| path.is_file())
    }

    fn load(&mut self, path: &Path) -> Option<FileId> {
        let name = tidy(path).display().to_string();
        // An earlier attempt, in another dialect, may have read it.
        let known = self.sources.iter().find(|(_, file)| file.path == name).map(|(id, _)| id);
        known
            .or_else(|| Some(self.sources.add(SourceFile::new(name, decode(&std::fs::read(path).ok()?), Syntax::Glsl))))
    }
}

impl Includer for Flattener<'_> {
    /// glslang knows each included file by its index in the sources.
    fn include(&mut self, name: &str, includer: &str, depth: usize) -> Option<(String, String)> {
        self.include_count += 1;
        if depth > MAX_INCLUDE_DEPTH || self.include_count > MAX_INCLUDES {
            self.include_problem = Some(IncludeProblem::TooMany);
            return None;
        }
        self.include_problem = Some(IncludeProblem::NotFound(name.to_owned()));
        let path = self.find(name, FileId(includer.parse().unwrap_or(0)))?;
        let identity = path.canonicalize().ok()?;
        let (id, text) = match self.included.get(&identity) {
            Some(known) => known.clone(),
            None => {
                let id = self.load(&path)?;
                let mut text = String::new();
                let _ = writeln!(text, "#line {}", self.lines.len() - self.dialect.line_directive_lag());
                self.append(id, &mut text);
                let file = &self.sources[id];
                let is_once = file
                    .directives()
                    .any(|line| file.word(line.start + 1) == "pragma" && file.word(line.start + 2) == "once");
                self.included.insert(identity, (id, if is_once { "\n".to_owned() } else { text.clone() }));
                (id, text)
            }
        };
        self.include_problem = None;
        Some((id.0.to_string(), text))
    }
}

fn write_line(file: &SourceFile, tokens: Range<usize>, text: &mut String) {
    for at in tokens.clone() {
        if at > tokens.start && file.tokens[at - 1].end < file.tokens[at].start {
            text.push(' ');
        }
        text.push_str(file.word(at));
    }
    text.push('\n');
}

/// Removes `folder/..` from a path where that names the same file, so that a header has one name in reports.
fn tidy(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        if part == std::path::Component::ParentDir && short.file_name().is_some() {
            short.pop();
        } else {
            short.push(part);
        }
    }
    if short.canonicalize().ok() == path.canonicalize().ok() { short } else { path.to_owned() }
}
