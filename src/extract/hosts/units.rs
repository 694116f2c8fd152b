//! Makes units of the shaders that a host file's strings hold.

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::{self, Found, MAX_SHADERS, Search};
use super::imports::Importer;
use super::languages::Family;
use super::lengths::FixedLengths;
use super::stand_ins::{self, Filled};
use super::{Module, Site, annotations, calls, nearby, text};
use crate::extract::{Candidate, Extracted, Request, Surroundings, Unread, engines, plain_units};
use crate::front::{Api, Refusal, Unit};
use crate::source::{Language, SourceFile};

/// Browsers allow this in WebGL 1, and rewrite the shader for the driver.
pub const WEBGL1: &str = "#extension GL_EXT_shader_non_constant_global_initializers : enable";
const REMEDY: &str = "if the program adds to it, give the rest with `--prelude FILE` or `-D NAME=VALUE`";

pub fn extract(module: &Module, request: Request) -> Extracted {
    let code = &module.code;
    let search = search_with_other_files(module, request.surroundings);
    let annotations = annotations::of_host(code);
    let (trims, is_android) = (trims_what_it_is_given(module), is_android(module, request));
    let (mut extracted, mut lacks_code) = (Extracted::default(), false);
    let fixed_lengths = FixedLengths::of(code);
    for shader in &search.shaders {
        let mut filled = stand_ins::fill(&shader.text, shader.language.syntax());
        if shader.trail.has_guessed_flow {
            filled.assumptions.push(format!("one way through the code that builds `{}`", shader.name));
        }
        lacks_code |= filled.lacks_code || shader.trail.has_guessed_flow;
        // What comes before `#version` is then not known.
        let text = if trims || filled.lacks_code { text::trimmed(&filled.text) } else { filled.text.clone() };
        let text = if fixed_lengths.hold(shader, code) { text.uneditable() } else { text };
        let text = annotations::carry(&annotations, code, shader, text).into_source(shader.language.syntax());
        let (name, host) = (Some(shader.name.clone()), Some(Site { module, at: shader.at }));
        let candidate = Candidate { request, text, language: shader.language, name, host };
        let mut more = read(&candidate, code.line(shader.at));
        for unit in &mut more.units {
            complete(unit, shader, &filled);
            if unit.environment.engine.is_some() || unit.language != Language::Glsl {
                continue;
            }
            unit.settings.api = (is_android && is_for_gles(&candidate.text)).then_some(Api::Gles);
            if code.host.runs_javascript() && !candidate.text.has_directive("version") {
                unit.environment.preludes.push(engines::declarations("WebGL's extensions", WEBGL1));
            }
        }
        extracted.units.append(&mut more.units);
        extracted.unread.append(&mut more.unread);
    }
    if lacks_code {
        // The missing code may be what writes or reads a varying, so no two strings are linked.
        extracted.units.iter_mut().for_each(|unit| unit.program.clone_from(&unit.name));
    }
    extracted.unread.extend(search.stopped_at.map(|at| Unread {
        name: None,
        line: code.line(at),
        reason: format!("the rest of the file, which has over {MAX_SHADERS} shaders or builds too much text"),
    }));
    extracted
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

fn read(candidate: &Candidate, line: usize) -> Extracted {
    let read = || engines::read(candidate).unwrap_or_else(|| plain_units(candidate).map(Extracted::from));
    let reason = match is_unfinished(&candidate.text) {
        true => "it is only a part of a shader, which the program puts together".to_owned(),
        false => match read() {
            Ok(extracted) => return extracted,
            Err(Refusal::Header(_)) => "it has no `main`, and is not known as an engine's".to_owned(),
            Err(Refusal::Skipped(reason)) => reason,
            Err(Refusal::Failed(error)) => error.message,
        },
    };
    Extracted { units: Vec::new(), unread: vec![Unread { name: candidate.name.clone(), line, reason }] }
}

fn is_unfinished(text: &SourceFile) -> bool {
    let count = |brace: &str| (0..text.tokens.len()).filter(|&at| text.word(at) == brace).count();
    count("{") != count("}") && !text.has_directive("else")
}

fn complete(unit: &mut Unit, shader: &Found, filled: &Filled) {
    unit.name.get_or_insert_with(|| shader.name.clone());
    unit.inferred.extend(filled.assumptions.iter().cloned());
    unit.lacks_code = filled.lacks_code;
    let remedy = unit.remedy.get_or_insert_with(|| REMEDY.to_owned());
    if !filled.assumptions.is_empty() {
        *remedy = format!("we assumed {}; {remedy}", filled.assumptions[..filled.assumptions.len().min(3)].join(", "));
    }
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

fn is_android(module: &Module, request: Request) -> bool {
    let is_in_app = || request.surroundings.folder_with("AndroidManifest.xml").is_some();
    match module.code.host.family {
        Family::Java | Family::Kotlin => module.code.mentions("android") || is_in_app(),
        Family::C => is_in_app(),
        _ => false,
    }
}

/// An Android app may also hold shaders for Vulkan, which state a desktop version.
fn is_for_gles(text: &SourceFile) -> bool {
    let version = text.directives().find(|line| text.word(line.start + 1) == "version");
    let is_es = version.is_none_or(|line| text.word(line.start + 2) == "100" || text.word(line.start + 3) == "es");
    is_es && !text.mentions(&["set", "push_constant", "constant_id"])
}
