//! The shaders that a host file's strings hold, as text with its gaps filled.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::{self, MAX_SHADERS, Search};
use super::imports::Importer;
use super::languages::Family;
use super::lengths::FixedLengths;
use super::{Module, annotations, calls, nearby, stand_ins, text};
use crate::extract::{Surroundings, Unread};
use crate::source::{Language, SourceFile};

pub struct Shader {
    pub name: String,
    /// The first token of its expression.
    pub at: usize,
    pub text: Arc<SourceFile>,
    pub language: Language,
    /// What stands in for what, as a report says it.
    pub assumptions: Vec<String>,
    /// Statements or declarations were left out.
    pub lacks_code: bool,
    /// A branch of the host was chosen, or a loop was not followed.
    pub has_guessed_flow: bool,
}

pub struct Strings {
    pub shaders: Vec<Shader>,
    /// What a limit left out.
    pub unread: Option<Unread>,
}

impl Module {
    pub fn strings(&self, surroundings: &dyn Surroundings) -> Strings {
        let (code, search) = (&self.code, search_with_other_files(self, surroundings));
        let (annotations, fixed_lengths) = (annotations::of_host(code), FixedLengths::of(code));
        let trims = trims_what_it_is_given(self);
        let mut shaders = Vec::new();
        for found in &search.shaders {
            let (syntax, has_guessed_flow) = (found.language.syntax(), found.trail.has_guessed_flow);
            let stand_ins::Filled { text, mut assumptions, lacks_code } = stand_ins::fill(&found.text, syntax);
            if has_guessed_flow {
                assumptions.push(format!("one way through the code that builds `{}`", found.name));
            }
            // What comes before `#version` is then not known.
            let text = if trims || lacks_code { text::trimmed(&text) } else { text };
            let text = if fixed_lengths.hold(found, code) { text.uneditable() } else { text };
            let text = annotations::carry(&annotations, code, found, text).into_source(syntax);
            let (name, at, language) = (found.name.clone(), found.at, found.language);
            shaders.push(Shader { name, at, text, language, assumptions, lacks_code, has_guessed_flow });
        }
        let reason = format!("the rest of the file, which has over {MAX_SHADERS} shaders or builds too much text");
        Strings { shaders, unread: search.stopped_at.map(|at| Unread { name: None, line: code.line(at), reason }) }
    }

    /// Whether the shader is the argument of a macro that another file defines.
    pub fn wraps_in_unseen_macro(&self, shader: &Shader) -> bool {
        let (code, name) = (&self.code, self.code.word(shader.at));
        code.host.family == Family::C
            && crate::syntax::is_macro_like(name)
            && code.word(shader.at + 1) == "("
            && !code.file.defines(name)
    }

    pub fn is_in_android_app(&self, surroundings: &dyn Surroundings) -> bool {
        let is_in_app = || surroundings.folder_with("AndroidManifest.xml").is_some();
        match self.code.host.family {
            Family::Java | Family::Kotlin => self.code.mentions("android") || is_in_app(),
            Family::C => is_in_app(),
            _ => false,
        }
    }
}

/// Other files are read only for the names that the file's own shaders lack.
fn search_with_other_files(module: &Module, surroundings: &dyn Surroundings) -> Search {
    let alone = find::search(module, &|_| None);
    let unbound: FxHashSet<&str> = alone.shaders.iter().flat_map(|it| &it.trail.unbound).map(String::as_str).collect();
    if unbound.is_empty() {
        return alone;
    }
    let (importer, located) = (Importer::new(surroundings), surroundings.located());
    let imported = importer.for_module(&module.code, &located, 0);
    let text_of = |name: &str| imported(name).or_else(|| nearby::constant(name, module, surroundings));
    let texts: FxHashMap<&str, String> = unbound.into_iter().filter_map(|name| Some((name, text_of(name)?))).collect();
    if texts.is_empty() { alone } else { find::search(module, &|name| texts.get(name).cloned()) }
}

/// Whether the file may trim a shader on its way to the driver, where we cannot follow it.
fn trims_what_it_is_given(module: &Module) -> bool {
    let code = &module.code;
    let trims_unknown_text = |at: usize| {
        let is_method = calls::trims(code.word(at)) && code.before(at, 1) == "." && code.is_name(at.wrapping_sub(2));
        is_method && !module.bindings.all(code.before(at, 2)).iter().any(|binding| code.is_quote(binding.value))
    };
    // A page that does not call the driver itself leaves that to a library, and those trim a script's text.
    let uses_library = code.host.family == Family::Html && !code.mentions("shaderSource");
    uses_library || (0..code.tokens.len()).any(trims_unknown_text)
}
