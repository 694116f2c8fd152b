//! Shaders in the strings of other languages, their hosts.
//!
//! One lexer, driven by a table of `languages`, reads every host. `find` evaluates each expression that may be text,
//! and keeps those that are whole shaders. What only the running program knows is a gap, which `stand_ins` fills:
//!
//! ```text
//! HEAD + "float k = " + gain + ";"   -->   precision mediump float; float k = 0.31;
//! ```

mod annotations;
mod bindings;
mod calls;
mod code;
mod evaluate;
mod find;
mod html;
pub mod imports;
#[cfg(feature = "javascript")]
mod javascript;
mod languages;
mod lengths;
mod lexer;
mod literal;
mod names;
mod nearby;
pub mod placeholders;
mod recognize;
#[cfg(feature = "cli")]
pub mod searches;
mod shaders;
pub mod snippets;
pub mod stand_ins;
#[cfg(test)]
mod tests;
mod text;
mod value;
mod vendored;

use std::path::Path;
use std::sync::Arc;

pub use code::HostCode;
pub use languages::Host;
pub use recognize::looks_like_shader_code;
pub use shaders::{Shader, Strings};
pub use vendored::{is_own_folder, is_vendored};

use super::MAX_SOURCE_BYTES;
use crate::source::SourceFile;
use crate::source::decode::decode;
use crate::support::paths::Shown;
use crate::syntax::tokens::Syntax;
use bindings::Bindings;
use evaluate::{Evaluator, Imports};
use value::{Gap, Piece, Value};

/// A host file, read.
#[derive(Debug)]
pub struct Module {
    pub code: HostCode,
    bindings: Bindings,
}

/// Where a shader stands in its host.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub module: &'a Module,
    /// The first token of its expression.
    pub at: usize,
}

impl Site<'_> {
    /// Whether it stands in a call of the function, macro or constructor `name`.
    pub fn is_argument_of(&self, name: &str) -> bool {
        let code = &self.module.code;
        code.ancestors(self.at).any(|open| code.callee(open) == Some(name))
    }

    /// Where the value of `key: value` starts, in the nearest bracket around it that has the key.
    pub fn property(&self, key: &str) -> Option<usize> {
        let code = &self.module.code;
        code.ancestors(self.at).find_map(|open| code.property(open, key))
    }
}

/// What a file that is named as a host's turns out to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    Strings,
    /// It is GLSL under another name.
    ShaderSource,
    Nothing,
}

impl Module {
    pub fn new(host: &'static Host, path: &Path, text: String) -> Self {
        Self::of_source(host, Arc::new(SourceFile::new(path.shown(), text, Syntax::Glsl)))
    }

    fn of_source(host: &'static Host, file: Arc<SourceFile>) -> Self {
        let code = HostCode::new(host, file);
        Self { bindings: Bindings::new(&code), code }
    }

    /// The expression at the token `at` as the host would print it, if the file tells.
    pub fn constant(&self, at: usize) -> Option<String> {
        let has_gap = |text: &str| text.split_inclusive(|_| true).any(|it| Gap::marked_by(it).is_some());
        match Evaluator::new(self, &|_| None).expression(at).value {
            Value::Text(text) if !has_gap(text.text()) => Some(text.text().to_owned()),
            Value::Number { value, .. } => Some(value.to_string()),
            _ => Some(self.code.word(at)).filter(|word| matches!(*word, "true" | "false")).map(str::to_owned),
        }
    }

    /// The text or the number that another file gets by this name, or as the `.member` of an object.
    fn exported(&self, name: &str, imports: Imports) -> Option<String> {
        let mut evaluator = Evaluator::new(self, imports);
        let value = evaluator.look_up(name.trim_start_matches('.'), self.code.tokens.len(), false);
        let value = match (value, name.strip_prefix('.')) {
            (Value::Unknown(_), Some(member)) => evaluator.look_up(member, self.code.tokens.len(), true),
            (value, _) => value,
        };
        let mut text = evaluator.empty_text();
        evaluator.print(&mut text, &Piece { value: value.clone(), bytes: 0..0 });
        matches!(value, Value::Text(_) | Value::Number { .. }).then(|| text.text().to_owned())
    }

    fn has_shader_string(&self) -> bool {
        recognize::may_hold_shader(&self.code.file.text) && !find::search(self, &|_| None).shaders.is_empty()
    }
}

/// Whether a search of a folder takes this file for its strings.
pub fn is_worth_reading(host: &'static Host, path: &Path, bytes: &[u8]) -> bool {
    let text = decode(bytes);
    bytes.len() <= MAX_SOURCE_BYTES
        && recognize::may_hold_shader(&text)
        && !vendored::is_generated(host, &text)
        && Module::new(host, path, text).has_shader_string()
}

pub fn contents(host: &'static Host, path: &Path, bytes: &[u8]) -> Contents {
    let module = Module::new(host, path, decode(bytes));
    match module.has_shader_string() {
        true => Contents::Strings,
        false if recognize::is_shader_source(&module.code) => Contents::ShaderSource,
        false => Contents::Nothing,
    }
}

impl Module {
    /// `file` as its host's, if it is named as one, or is a shader in a string for C to include.
    pub fn of_file(path: &Path, file: &Arc<SourceFile>) -> Option<Self> {
        let host = Host::of(path).or_else(|| recognize::is_wrapped_for_c(file).then_some(&languages::C))?;
        Some(Self::of_source(host, Arc::clone(file)))
    }

    /// Whether it is a shader or a shader's header under a host's name.
    pub fn is_shader_source(&self) -> bool {
        recognize::is_shader_source(&self.code)
    }
}

/// Reads `bytes` as each host, and panics if a token or a shader has a place outside the file.
#[cfg(any(test, fuzzing))]
pub fn check_invariants(bytes: &[u8]) {
    for host in languages::HOSTS {
        let module = Module::new(host, Path::new("fuzz"), decode(bytes));
        let code = &module.code;
        for (at, token) in code.tokens.iter().enumerate() {
            assert!(code.file.text.get(token.bytes.clone()).is_some());
            assert!(token.partner.is_none_or(|partner| code.tokens[partner].partner == Some(at)));
        }
        recognize::is_shader_source(code);
        let host_annotations = annotations::of_host(code);
        for shader in find::search(&module, &|_| None).shaders {
            let filled = stand_ins::fill(&shader.text, Syntax::Glsl).text;
            let source = annotations::carry(&host_annotations, code, &shader, filled).into_source(Syntax::Glsl);
            let mut places = source.tokens.iter().filter_map(|token| source.place(token.range()));
            assert!(places.all(|place| code.file.text.get(place.bytes).is_some()));
        }
    }
}
