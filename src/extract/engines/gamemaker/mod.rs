//! GameMaker: a `.vsh` and a `.fsh` in GLSL ES 1.00, behind the engine's `gm_` uniforms.

use std::sync::Arc;

use super::toolkit::{has_extension, without_own};
use super::{Engine, declarations, ranges};
use crate::extract::{Candidate, Extracted};
use crate::front::{Code, Refusal, Stages, Unit};
use crate::source::{Language, SourceFile, Stage};

pub static ENGINE: Engine = Engine {
    name: "gamemaker",
    summary: "`.vsh` and `.fsh` files beside their `.yy`, or that use `gm_Matrices` or `gm_BaseTexture`",
    files: &[],
    recognizes,
    accepts,
    read,
};

/// Functions that the engine adds and does not document.
const UNDOCUMENTED: [&str; 6] = ["DoLighting", "DoDirLight", "DoPointLight", "CalcFogFactor", "DoFog", "DoAlphaTest"];

/// A shader of the HLSL type has the same extensions.
fn accepts(candidate: &Candidate) -> bool {
    let text = &candidate.text;
    has_extension(candidate, &["vsh", "fsh"])
        && text.has_entry_point()
        && !text.has_directive("version")
        && (text.mentions(&["gl_Position", "gl_FragColor", "gl_FragData"])
            && !text.mentions(&["SV_POSITION", "SV_TARGET"]))
}

fn recognizes(candidate: &Candidate) -> bool {
    let surroundings = candidate.request.surroundings;
    accepts(candidate)
        && (uses_built_ins(&candidate.text) || surroundings.exists(&surroundings.located().with_extension("yy")))
}

fn uses_built_ins(file: &SourceFile) -> bool {
    file.mentions(&["gm_Matrices", "gm_BaseTexture"]) && !file.global_variables().iter().any(|it| it.starts_with("gm_"))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let file = &candidate.text;
    let (stage, built_ins) = match has_extension(candidate, &["vsh"]) {
        true => (Stage::Vertex, include_str!("vertex.glsl")),
        false => (Stage::Fragment, include_str!("fragment.glsl")),
    };
    let mut own_names = file.global_names();
    let prelude =
        candidate.request.settings.prelude.as_ref().and_then(|path| candidate.request.surroundings.text(path));
    let prelude = prelude.map(|text| SourceFile::new(String::new(), text, file.syntax));
    own_names.extend(prelude.iter().flat_map(SourceFile::global_names));

    let mut unit = Unit::new(Code::Text(Arc::clone(file)), Language::Glsl, Stages::Stated(stage));
    unit.environment.preludes = vec![declarations("GameMaker's built-ins", &without_own(built_ins, &own_names))];
    unit.environment.facts = ranges(&[("in_Colour", 0.0, 1.0), ("gm_AlphaRefValue", 0.0, 1.0)]);
    unit.inferred.extend((stage == Stage::Fragment).then(|| "`precision mediump float`, as on Android".to_owned()));
    let is_extended = file.directives().any(|line| matches!(file.word(line.start + 2), "shady" | "include"));
    if is_extended || file.mentions(&UNDOCUMENTED) {
        unit.remedy = Some("give the code that GameMaker or an extension adds with `--prelude FILE`".to_owned());
    }
    Ok(vec![unit].into())
}
