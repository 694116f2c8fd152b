//! Takes the shaders out of a file, as units.

pub mod engines;
mod entries;
pub mod hosts;
mod manifests;
mod platforms;
mod sections;
mod stages;
mod strings;
mod surroundings;
mod unread;

use std::path::Path;
use std::sync::Arc;

pub use engines::EngineChoice;
pub use surroundings::{Remembered, Surroundings};

use crate::front::{Code, Refusal, Settings, Stages, Unit};
use crate::source::decode::decode;
use crate::source::{Language, SourceFile};
use crate::support::paths::Shown;

pub const MAX_SOURCE_BYTES: usize = 4 << 20;

/// A file whose shaders are wanted.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub path: &'a Path,
    pub settings: &'a Settings,
    pub engine: EngineChoice,
    pub surroundings: &'a dyn Surroundings,
}

/// Text that may be a shader: a whole file, or one string of it.
#[derive(Clone)]
pub struct Candidate<'a> {
    pub request: Request<'a>,
    pub text: Arc<SourceFile>,
    pub language: Language,
    /// What its file calls it. `None` for a whole file.
    pub name: Option<String>,
    /// Where a string stands in its host. `None` for a whole file.
    pub host: Option<hosts::Site<'a>>,
}

#[derive(Default)]
pub struct Extracted {
    pub units: Vec<Unit>,
    pub unread: Vec<Unread>,
}

/// One of a file's shaders that is skipped.
#[derive(Clone, Debug)]
pub struct Unread {
    pub name: Option<String>,
    /// Of the file, counting from 1.
    pub line: usize,
    /// Why, and what would help.
    pub reason: String,
}

impl Unread {
    pub fn describe(&self) -> String {
        match &self.name {
            Some(name) => format!("`{name}`: {}", self.reason),
            None => self.reason.clone(),
        }
    }
}

impl From<Vec<Unit>> for Extracted {
    fn from(units: Vec<Unit>) -> Self {
        Self { units, unread: Vec::new() }
    }
}

/// Whether a file that is not named as GLSL, WGSL, HLSL or SPIR-V holds shaders. `read` is called only if its name
/// leaves that open.
pub fn holds_other_shaders(path: &Path, read: &dyn Fn() -> Option<Vec<u8>>) -> bool {
    engines::claim(path, read) || unread::reason(path, read).is_some()
}

/// Whether the text has an entry point of any name.
pub fn has_entry_point(file: &SourceFile) -> bool {
    file.has_entry_point() || !entries::find(file).is_empty()
}

pub fn shaders(request: Request, bytes: &[u8]) -> Result<Extracted, Refusal> {
    let path = request.path;
    let whole = |code: Code, language: Language| Ok(vec![Unit::new(code, language, Stages::OfEntryPoints)].into());
    let language = Language::detect(path, bytes);
    let text = || Arc::new(SourceFile::new(path.shown(), decode(bytes), language.syntax()));
    match language {
        Language::Spirv => whole(Code::Binary(bytes.into()), language),
        Language::SpirvAssembly => whole(Code::Text(text()), language),
        Language::Glsl | Language::Wgsl | Language::Hlsl => {
            check_source_size(path, bytes)?;
            let text = check_is_text(text())?;
            if let Some(strings) = strings::read(request, &text) {
                return strings;
            }
            let candidate = Candidate { request, text, language, name: None, host: None };
            engines::read(&candidate).unwrap_or_else(|| match unread::reason(path, &|| Some(bytes.to_vec())) {
                Some(reason) => Err(Refusal::Skipped(reason.to_owned())),
                None if is_other_language(&candidate) => Err(Refusal::Header("it is not shader code".to_owned())),
                None => {
                    let mut units = plain_units(&candidate)?;
                    platforms::mark(&mut units, &candidate.text, request.surroundings);
                    Ok(units.into())
                }
            })
        }
    }
}

/// A file that is named outright may have any extension, and a `main` alone does not make it GLSL.
fn is_other_language(Candidate { request, text, .. }: &Candidate) -> bool {
    let is_named_as_shader = Language::from_path(request.path).is_some() || request.settings.stage.is_some();
    !is_named_as_shader && text.has_entry_point() && !hosts::looks_like_shader_code(text)
}

/// The units of a shader that needs no engine.
fn plain_units(candidate: &Candidate) -> Result<Vec<Unit>, Refusal> {
    let Candidate { request, text, language, .. } = candidate;
    let whole = |language: Language| Ok(vec![Unit::new(Code::Text(Arc::clone(text)), language, Stages::OfEntryPoints)]);
    match language {
        Language::Glsl if is_hlsl(text) => whole(Language::Hlsl),
        Language::Glsl => match sections::units(candidate).or_else(|| entries::units(text)) {
            Some(units) => Ok(units),
            None if candidate.host.is_some() => Ok(stages::units_of_string(candidate)),
            None => stages::units(request.path, text, request.settings),
        },
        _ => whole(*language),
    }
}

fn check_is_text(file: Arc<SourceFile>) -> Result<Arc<SourceFile>, Refusal> {
    let controls = file.text.bytes().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    if controls > 4 && controls > file.text.len() / 32 {
        return Err(Refusal::failed("the file is neither text nor SPIR-V"));
    }
    Ok(file)
}

/// A scene or a bundle may be large for other reasons than its shaders, and is no error.
fn check_source_size(path: &Path, bytes: &[u8]) -> Result<(), Refusal> {
    let holds_more = || hosts::Host::of(path).is_some() || engines::claim(path, &|| Some(bytes.to_vec()));
    if bytes.len() > MAX_SOURCE_BYTES && Language::from_path(path).is_none() && holds_more() {
        let limit = MAX_SOURCE_BYTES >> 20;
        return Err(Refusal::Skipped(format!("it is over {limit} MiB; keep its shaders in files of their own")));
    }
    check_size(MAX_SOURCE_BYTES, path, bytes)
}

pub fn check_size(limit: usize, path: &Path, bytes: &[u8]) -> Result<(), Refusal> {
    if bytes.len() > limit {
        return Err(Refusal::failed(format!("{} is over {} MiB", path.shown(), limit >> 20)));
    }
    Ok(())
}

/// HLSL is often kept in files named `.vert` and `.frag`.
fn is_hlsl(file: &SourceFile) -> bool {
    let is_semantic =
        |at: usize| file.word(at) == ":" && (file.word(at + 1).starts_with("SV_") || file.word(at + 1) == "register");
    let is_attribute = |at: usize| {
        file.word(at) == "["
            && matches!(file.word(at + 1), "vk" | "numthreads" | "shader")
            && matches!(file.word(at + 2), "::" | "(")
    };
    // A GLSL file may keep a line of HLSL under a macro, for a host that translates it.
    let is_for_all_builds =
        |at: usize| !file.mentions(&["varying", "gl_FragColor", "gl_Position"]) || file.branches_around(at).is_empty();
    let last_sign = || (0..file.tokens.len()).rfind(|&at| is_semantic(at) || is_attribute(at));
    !file.has_directive("version") && last_sign().is_some_and(is_for_all_builds)
}
