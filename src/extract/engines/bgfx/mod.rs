//! bgfx: GLSL with `$input` and `$output` lines, whose types are in a `varying.def.sc`.

use std::ops::Range;

use super::toolkit::preprocessor::open_switches;
use super::toolkit::{Edits, glsl_unit, has_extension, lenient, replace};
use super::{Engine, FileKind, declarations};
use crate::extract::{Candidate, Extracted};
use crate::front::Refusal;
use crate::source::mapped::MappedText;
use crate::source::{SourceFile, Stage};
use crate::syntax::tokens::Syntax;

pub static ENGINE: Engine = Engine {
    name: "bgfx",
    summary: "`.sc` files, with the `varying.def.sc` beside them",
    files: &[FileKind { extension: "sc", signs: &SIGNS }],
    recognizes,
    accepts: recognizes,
    read,
};

const SIGNS: [&str; 4] = ["$input", "$output", "bgfx_shader.sh", "bgfx_compute.sh"];
const VARYINGS: &str = "varying.def.sc";
const HEADERS: [(&str, &str); 2] =
    [("bgfx_shader.sh", include_str!("shader.glsl")), ("bgfx_compute.sh", include_str!("compute.glsl"))];
/// What `shaderc` defines for Android. The rest of its macros are 0.
const MACROS: [(&str, &str); 3] =
    [("BGFX_SHADER_LANGUAGE_GLSL", "320"), ("BGFX_SHADER_LANGUAGE_ESSL", "320"), ("BX_PLATFORM_ANDROID", "1")];
const OTHER_MACROS: &str = "BGFX_SHADER_LANGUAGE_HLSL BGFX_SHADER_LANGUAGE_METAL BGFX_SHADER_LANGUAGE_PSSL \
    BGFX_SHADER_LANGUAGE_SPIRV BGFX_SHADER_LANGUAGE_WGSL BX_PLATFORM_IOS BX_PLATFORM_OSX BX_PLATFORM_WINDOWS";
const OUTPUT: &str = "layout(location = 0) out mediump vec4 bgfx_FragColor;\n#define gl_FragColor bgfx_FragColor\n";
const OUTPUTS: &str = "layout(location = 0) out mediump vec4 bgfx_FragData[4];\n#define gl_FragData bgfx_FragData\n";

fn recognizes(candidate: &Candidate) -> bool {
    has_extension(candidate, &["sc"]) && SIGNS.iter().any(|sign| candidate.text.text.contains(sign))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let (source, surroundings) = (&candidate.text, candidate.request.surroundings);
    if !source.has_entry_point() && !source.text.contains('$') {
        return Err(Refusal::Header("it has no `main`, so it is taken for a header".to_owned()));
    }
    let stage = match () {
        _ if source.mentions(&["NUM_THREADS"]) => Stage::Compute,
        _ if source.text.contains("$output") || source.mentions(&["gl_Position", "a_position"]) => Stage::Vertex,
        _ => Stage::Fragment,
    };
    let varyings = surroundings.folder_with(VARYINGS).and_then(|folder| surroundings.text(&folder.join(VARYINGS)));
    let varyings = SourceFile::new(String::new(), varyings.unwrap_or_default(), Syntax::Glsl);
    let mut edits = interface(source, &varyings).map_err(Refusal::Skipped)?;
    edits.extend(lenient::desktop_glsl(source));

    let mut unit = glsl_unit(MappedText::of(source).rewritten(edits), stage);
    let output = match stage {
        Stage::Fragment if source.mentions(&["gl_FragData"]) => OUTPUTS,
        Stage::Fragment => OUTPUT,
        _ => "",
    };
    unit.environment.preludes = vec![lenient::prelude(), declarations("bgfx's outputs", output)];
    unit.environment.headers = HEADERS.iter().map(|(name, text)| declarations(name, text)).collect();
    let zeros = open_switches([&**source].into_iter()).into_iter().chain(OTHER_MACROS.split_whitespace());
    // A header may define the shader's switches.
    let is_ours = |name: &&str| name.starts_with("BGFX_") || name.starts_with("BX_");
    zeros
        .filter(is_ours)
        .map(|name| (name, "0"))
        .chain(MACROS)
        .for_each(|(name, value)| unit.settings.set_define(name, value));
    for (name, own) in [("VERTEX", Stage::Vertex), ("FRAGMENT", Stage::Fragment), ("COMPUTE", Stage::Compute)] {
        unit.settings.set_define(&format!("BGFX_SHADER_TYPE_{name}"), if own == stage { "1" } else { "0" });
    }
    unit.readings = lenient::readings();
    unit.remedy = Some("give `shaderc`'s include folders with `-I DIR`, and its macros with `-D NAME`".to_owned());
    Ok(vec![unit].into())
}

/// Turns each name of an `$input` or `$output` line into a declaration.
fn interface(source: &SourceFile, varyings: &SourceFile) -> Result<Edits, String> {
    let mut edits = Edits::new();
    for start in (0..source.tokens.len()).filter(|&at| source.word(at) == "$" && source.tokens[at].starts_line) {
        let direction = if source.word(start + 1) == "output" { "out" } else { "in" };
        let end =
            (start + 1..source.tokens.len()).find(|&at| source.tokens[at].starts_line).unwrap_or(source.tokens.len());
        edits.push(replace(source, start..end.min(start + 2), ""));
        for at in start + 2..end {
            let name = source.word(at);
            if varyings.tokens.is_empty() {
                return Err(format!("there is no `{VARYINGS}` beside it to declare `{name}`"));
            }
            // `shaderc` passes over a name that has no type.
            let Some(ty) = type_of(varyings, name).filter(|_| source.tokens[at].is_name) else {
                edits.push(replace(source, at..at + 1, " "));
                continue;
            };
            let words: Vec<&str> = ty.map(|at| varyings.word(at)).collect();
            let (interpolation, ty) =
                words.split_at(words.iter().take_while(|it| matches!(**it, "flat" | "smooth" | "centroid")).count());
            let declaration = format!("{} {direction} {} {name};", interpolation.join(" "), ty.join(" "));
            edits.push(replace(source, at..at + 1, declaration));
        }
    }
    Ok(edits)
}

/// The qualifiers and type before `name`. Of several, the last is the one that is not for HLSL.
fn type_of(varyings: &SourceFile, name: &str) -> Option<Range<usize>> {
    let at = *varyings.occurrences(name).iter().rfind(|&&at| varyings.word(at + 1) == ":")?;
    Some(*varyings.statement(at).start()..at)
}
