//! Rewrites GLSL with one token on each line, numbered across all files.
//!
//! glslang reports lines but no columns. On this text a line number names the very token, in any include.

use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::binding::Includer;
use super::dialect::Dialect;
use super::expansion::Macros;
use super::{es_macros, tile};
use crate::front::{Include, Includes, Refusal, Settings, limits};
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::tokens::{Syntax, Token};

const MAX_INCLUDE_DEPTH: usize = 64;
const MAX_INCLUDES: usize = 10_000;
const MAX_INCLUDED_BYTES: usize = 32 << 20;
/// glslang lets nobody define a macro that starts with `GL_`, so those of the extensions that we shim are renamed.
const SHIMMED: &str = "SHADELINT_";
pub const ADDED_PRECISION: &str = "precision highp float;";

pub struct Flattener<'a> {
    pub sources: &'a mut Sources,
    /// The token on each line. Line 0 and the lines that we add have none.
    pub lines: Vec<Option<Span>>,
    /// Why the first include that failed did so.
    pub include_problem: Option<IncludeProblem>,
    /// The limit that an include passed.
    pub refusal: Option<Refusal>,
    /// The text names an extension that reads the tile.
    pub uses_tile: bool,
    macros: Macros,
    included_bytes: usize,
    pub dialect: Dialect,
    settings: &'a Settings,
    pub includes: &'a dyn Includes,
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
    pub fn new(sources: &'a mut Sources, dialect: Dialect, settings: &'a Settings, includes: &'a dyn Includes) -> Self {
        let included = FxHashMap::default();
        Self {
            sources,
            lines: vec![None],
            include_problem: None,
            refusal: None,
            uses_tile: false,
            macros: Macros::default(),
            included_bytes: 0,
            dialect,
            settings,
            includes,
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
    pub fn shader(&mut self, files: &[FileId]) -> Result<String, Refusal> {
        let profile = if self.dialect.is_compatibility { " compatibility" } else { "" };
        let mut header = vec![
            format!("#version {}{profile}", self.dialect.version),
            "#extension GL_GOOGLE_include_directive : enable".to_owned(),
        ];
        header.extend(self.settings.defines.iter().map(|(name, value)| format!("#define {name} {value}")));
        let es_macros = es_macros::assumed(self.sources, self.dialect, self.settings);
        header.extend(es_macros.iter().map(|name| format!("#define {name} 1")));
        // glslang crashes when it writes this built-in as SPIR-V.
        header.push("#define ftransform() (gl_ModelViewProjectionMatrix * gl_Vertex)".to_owned());
        if !self.dialect.is_vulkan {
            header.extend(tile::EXTENSIONS.map(|name| format!("#define {SHIMMED}{name} 1")));
        }
        header.extend(self.dialect.adds_precision.then(|| ADDED_PRECISION.to_owned()));
        self.has_macros = !self.settings.defines.is_empty();
        self.lines.extend(header.iter().map(|_| None));
        let mut text = header.join("\n") + "\n";
        files.iter().try_for_each(|&id| self.append(id, &mut text))?;
        Ok(text)
    }

    fn append(&mut self, id: FileId, text: &mut String) -> Result<(), Refusal> {
        let file = &self.sources[id];
        let too_large = |(token, message): (Token, String)| Refusal::at(Some(Span::new(id, token.range())), message);
        if self.lines.len() + file.tokens.len() > 2 * limits::MAX_TOKENS {
            return Err(Refusal::failed(format!("the shader has over {} tokens", limits::MAX_TOKENS)));
        }
        // Code is checked once it is expanded, but glslang's preprocessor recurses on a condition.
        file.directives()
            .try_for_each(|line| limits::check_shape(&file.text, &file.tokens[line]))
            .map_err(too_large)?;
        self.macros.admit(self.sources, id)?;
        self.lines.reserve(file.tokens.len());
        text.reserve(file.text.len() + file.tokens.len());
        let mut start = 0;
        while start < file.tokens.len() {
            // A `#` inside a line must not come to start one.
            let joins = |at: &usize| {
                !file.tokens[*at].starts_line
                    && (file.tokens[*at].in_directive || file.text.as_bytes()[file.tokens[*at].start] == b'#')
            };
            let line = start..start + 1 + (start + 1..file.tokens.len()).take_while(joins).count();
            start = line.end;
            let place = Span::new(id, file.tokens[line.start].start..file.tokens[line.end - 1].end);
            if file.tokens[line.start].in_directive {
                let name = if line.len() > 1 { file.word(line.start + 1) } else { "" };
                if let Some(included) = self.include_in_own_words(file, line.clone()) {
                    self.has_macros = true;
                    self.lines.push(Some(place));
                    text.push_str(&format!("#include \"{included}\"\n"));
                    continue;
                }
                let is_for_glslang = name == "pragma"
                    && ["use_", "STDGL", "glslang_"].iter().any(|known| file.word(line.start + 2).starts_with(known));
                if matches!(name, "version" | "line" | "pragma") && !is_for_glslang {
                    continue;
                }
                if name == "extension"
                    && !self.dialect.is_vulkan
                    && tile::EXTENSIONS.contains(&file.word(line.start + 2))
                {
                    self.uses_tile = true;
                    continue;
                }
                self.has_macros |= name != "extension";
            }
            self.lines.push(Some(place));
            write_line(file, line, text, !self.dialect.is_vulkan);
        }
        Ok(())
    }

    /// The name in an engine's own spelling of `#include`. A pragma that names no file of ours is ignored, as any is.
    fn include_in_own_words<'f>(&self, file: &'f SourceFile, line: Range<usize>) -> Option<&'f str> {
        let name = file.included_name(line.clone())?;
        match file.word(line.start + 1) {
            "include" => None,
            "pragma" => self.includes.find(name, Path::new(&file.path)).map(|_| name),
            _ => Some(name),
        }
    }

    /// The file and its text, for the first time that it is included.
    fn load(&mut self, path: &Path) -> Result<(FileId, String), Refusal> {
        // An earlier attempt, in another dialect, may have read it.
        let known = self.sources.iter().find(|(_, file)| Path::new(&file.path) == path).map(|(id, _)| id);
        let id = match known {
            Some(id) => id,
            None => self.sources.add(self.includes.read(path, Syntax::Glsl)?),
        };
        let mut text = format!("#line {}\n", self.lines.len() - self.dialect.line_directive_lag());
        self.append(id, &mut text)?;
        Ok((id, text))
    }
}

impl Includer for Flattener<'_> {
    /// glslang knows each included file by its index in the sources.
    fn include(&mut self, name: &str, includer: &str, depth: usize) -> Option<(String, String)> {
        self.include_count += 1;
        if depth > MAX_INCLUDE_DEPTH || self.include_count > MAX_INCLUDES || self.included_bytes > MAX_INCLUDED_BYTES {
            self.include_problem.get_or_insert(IncludeProblem::TooMany);
            return None;
        }
        let path_of = |id: usize| self.sources.iter().nth(id).map(|(_, file)| Path::new(&file.path));
        let Some(Include { path, identity }) = self.includes.find(name, path_of(includer.parse().unwrap_or(0))?) else {
            self.include_problem.get_or_insert_with(|| IncludeProblem::NotFound(name.to_owned()));
            return None;
        };
        let (id, text) = match self.included.get(&identity) {
            Some(known) => known.clone(),
            None => {
                let (id, text) = self.load(&path).map_err(|refusal| self.refusal = Some(refusal)).ok()?;
                let file = &self.sources[id];
                let is_once = file
                    .directives()
                    .any(|line| file.word(line.start + 1) == "pragma" && file.word(line.start + 2) == "once");
                self.included.insert(identity, (id, if is_once { "\n".to_owned() } else { text.clone() }));
                (id, text)
            }
        };
        self.included_bytes += text.len();
        Some((id.0.to_string(), text))
    }
}

fn write_line(file: &SourceFile, tokens: Range<usize>, text: &mut String, shims: bool) {
    for at in tokens.clone() {
        if at > tokens.start && file.tokens[at - 1].end < file.tokens[at].start {
            text.push(' ');
        }
        if shims && file.tokens[at].in_directive && tile::EXTENSIONS.contains(&file.word(at)) {
            text.push_str(SHIMMED);
        }
        text.push_str(file.word(at));
    }
    text.push('\n');
}
