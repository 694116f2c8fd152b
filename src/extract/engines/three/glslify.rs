//! glslify's `#pragma glslify: name = require(module)`, which brings in one function under a name of the user's.

use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::super::toolkit::{Edits, bytes_of};
use crate::extract::{MAX_SOURCE_BYTES, Surroundings};
use crate::source::SourceFile;
use crate::syntax::tokens::Syntax;

const MAX_MODULES: usize = 64;

pub struct Linker<'a> {
    surroundings: &'a dyn Surroundings,
    modules: usize,
    bytes: usize,
    /// A noise function was made up, since its package is not installed.
    pub has_stand_ins: bool,
}

/// One line of glslify's.
enum Pragma<'a> {
    Require { name: &'a str, module: &'a str },
    Export(&'a str),
}

fn pragmas(file: &SourceFile) -> impl Iterator<Item = (Range<usize>, Pragma<'_>)> {
    file.directives().filter(|line| file.word(line.start + 2) == "glslify").filter_map(|line| {
        let written = &file.text[bytes_of(file, line.clone())];
        let argument = written.split_once('(')?.1.split([')', ',']).next()?.trim_matches([' ', '"', '\'']);
        let pragma = match (file.word(line.start + 4), file.word(line.start + 6)) {
            ("export", _) => Pragma::Export(argument),
            (name, "require") => Pragma::Require { name, module: argument },
            _ => return None,
        };
        Some((line, pragma))
    })
}

impl<'a> Linker<'a> {
    pub fn new(surroundings: &'a dyn Surroundings) -> Self {
        Self { surroundings, modules: 0, bytes: 0, has_stand_ins: false }
    }

    /// Puts each module before the line that requires it, as text that is not the user's. The error says what is missing.
    pub fn insertions(&mut self, shader: &SourceFile) -> Result<Edits, String> {
        let (located, mut edits) = (self.surroundings.located(), Edits::new());
        for (line, pragma) in pragmas(shader) {
            if let Pragma::Require { name, module } = pragma {
                let start = shader.tokens[line.start].start;
                edits.push((start..start, self.required(module, name, &located)?));
            }
        }
        Ok(edits)
    }

    /// The text of a module, with its export called `name` and its other names made its own.
    fn required(&mut self, module: &str, name: &str, user: &Path) -> Result<String, String> {
        self.modules += 1;
        if self.modules > MAX_MODULES || self.bytes > MAX_SOURCE_BYTES {
            return Err(format!("it requires over {MAX_MODULES} glslify modules, or too much text"));
        }
        let Some((text, path)) = self.find(module, user) else {
            self.has_stand_ins = true;
            let missing = || format!("the glslify module `{module}` is not found; install the project's packages");
            return noise_stand_in(module, name).ok_or_else(missing);
        };
        self.bytes += text.len();
        let (file, suffix) = (SourceFile::new(String::new(), text, Syntax::Glsl), format!("_{}", self.modules));
        let mut own: FxHashSet<&str> = file.global_names().into_iter().collect();
        let (mut exported, mut linked) = ("", String::new());
        for (_, pragma) in pragmas(&file) {
            match pragma {
                Pragma::Export(function) => exported = function,
                Pragma::Require { name: inner, module } => {
                    own.insert(inner);
                    linked += &self.required(module, &format!("{inner}{suffix}"), &path)?;
                }
            }
        }
        for (at, token) in file.tokens.iter().enumerate() {
            let (word, is_member) = (file.word(at), file.word(at.wrapping_sub(1)) == ".");
            linked += &file.text[at.checked_sub(1).map_or(0, |last| file.tokens[last].end)..token.start];
            linked += if word == exported && !is_member { name } else { word };
            linked += if word != exported && !is_member && own.contains(word) { &suffix } else { "" };
        }
        Ok(linked + "\n")
    }

    fn find(&self, module: &str, user: &Path) -> Option<(String, PathBuf)> {
        let folders: Vec<PathBuf> = match module.starts_with('.') {
            true => user.parent().map(PathBuf::from).into_iter().collect(),
            false => user.ancestors().skip(1).map(|folder| folder.join("node_modules")).collect(),
        };
        let names = [format!("{module}.glsl"), format!("{module}/index.glsl"), module.to_owned()];
        let mut paths = folders.iter().flat_map(|folder| names.iter().map(move |name| folder.join(name)));
        paths.find_map(|path| Some((self.surroundings.text(&path)?, path)))
    }
}

/// The functions of `glsl-noise` have their form in their names: `glsl-noise/simplex/3d`.
fn noise_stand_in(module: &str, name: &str) -> Option<String> {
    let (kind, size) = module.strip_prefix("glsl-noise/")?.split_once('/')?;
    let vector = format!("highp vec{}", size.chars().next().filter(|size| ('2'..='4').contains(size))?);
    let period = if kind == "periodic" { format!(", {vector} period") } else { String::new() };
    Some(format!("highp float {name}({vector} at{period}) {{ return sin(dot(at, fract(at))); }}\n"))
}
