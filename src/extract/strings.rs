//! Makes units of the shaders in a host file. The host gives their text, and an engine may then complete it.

use std::sync::Arc;

use super::hosts::{Host, Module, Shader, Site, Strings};
use super::{Candidate, Extracted, Request, Unread, engines, plain_units};
use crate::front::{Api, Refusal, Unit};
use crate::source::{Language, SourceFile};

const REMEDY: &str = "if the program adds to it, give the rest with `--prelude FILE` or `-D NAME=VALUE`";

/// The shaders in the strings of `file`, or `None` if it is itself a shader or a header.
pub fn read(request: Request, file: &Arc<SourceFile>) -> Option<Result<Extracted, Refusal>> {
    let module = Module::of_file(request.path, file)?;
    let extracted = extract(&module, request);
    if !extracted.units.is_empty() || !extracted.unread.is_empty() {
        return Some(Ok(extracted));
    }
    let is_host_code = Host::of(request.path).is_some() && !module.is_shader_source();
    is_host_code.then(|| Err(Refusal::Header("none of its strings is a shader".to_owned())))
}

fn extract(module: &Module, request: Request) -> Extracted {
    let Strings { shaders, unread } = module.strings(request.surroundings);
    let is_android = module.is_in_android_app(request.surroundings);
    let mut extracted = Extracted::default();
    for shader in &shaders {
        let (name, host) = (Some(shader.name.clone()), Some(Site { module, at: shader.at }));
        let candidate = Candidate { request, text: Arc::clone(&shader.text), language: shader.language, name, host };
        let mut more = units(&candidate, module.code.line(shader.at));
        for unit in &mut more.units {
            complete(unit, shader);
            unit.environment.is_for_android = is_android;
            unit.environment.is_wrapped = module.wraps_in_unseen_macro(shader);
            if unit.environment.engine.is_some() || unit.language != Language::Glsl {
                continue;
            }
            unit.settings.api = (is_android && is_for_gles(&shader.text)).then_some(Api::Gles);
            if module.code.host.runs_javascript() && !shader.text.has_directive("version") {
                unit.environment.preludes.push(engines::declarations("WebGL's extensions", engines::WEBGL1));
            }
        }
        extracted.units.append(&mut more.units);
        extracted.unread.append(&mut more.unread);
    }
    if shaders.iter().any(|shader| shader.lacks_code || shader.has_guessed_flow) {
        // The missing code may be what writes or reads a varying, so no two strings are linked.
        extracted.units.iter_mut().for_each(|unit| unit.program.clone_from(&unit.name));
    }
    extracted.unread.extend(unread);
    extracted
}

fn units(candidate: &Candidate, line: usize) -> Extracted {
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

fn complete(unit: &mut Unit, shader: &Shader) {
    unit.name.get_or_insert_with(|| shader.name.clone());
    unit.inferred.extend(shader.assumptions.iter().cloned());
    unit.lacks_code |= shader.lacks_code || shader.has_guessed_flow;
    unit.has_gaps |= !shader.assumptions.is_empty();
    // A program hands such a string to the driver as it is, unless the project shows otherwise.
    let is_whole = shader.text.has_directive("version") && !shader.text.has_directive("include");
    if is_whole && !unit.has_gaps && unit.environment.engine.is_none() {
        return;
    }
    let remedy = unit.remedy.get_or_insert_with(|| REMEDY.to_owned());
    if !shader.assumptions.is_empty() {
        *remedy = format!("we assumed {}; {remedy}", shader.assumptions[..shader.assumptions.len().min(3)].join(", "));
    }
}

/// An Android app may also hold shaders for Vulkan, which state a desktop version.
fn is_for_gles(text: &SourceFile) -> bool {
    let version = text.directives().find(|line| text.word(line.start + 1) == "version");
    let is_es = version.is_none_or(|line| text.word(line.start + 2) == "100" || text.word(line.start + 3) == "es");
    is_es && !text.mentions(&["set", "push_constant", "constant_id"])
}
