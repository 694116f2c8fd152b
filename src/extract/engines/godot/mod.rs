//! Godot 3 and 4: its shading language, in files and in scenes, and the GLSL of its `RenderingDevice`.

mod built_ins;
mod conversions;
mod facts;
mod language;
mod project;
mod refusals;
mod resources;
mod sections;
mod syntax;
mod usage;

use super::toolkit::has_extension;
use super::{Engine, FileKind};
use crate::extract::{Candidate, Extracted, Unread};
use crate::front::{CompileError, Refusal, Unit};
use crate::syntax::tokens::Syntax;

pub static ENGINE: Engine = Engine {
    name: "godot",
    summary: "`.gdshader` and `.shader` files, and shaders in `.tres` and `.tscn`",
    files: &[
        FileKind { extension: "gdshader", signs: &[] },
        FileKind { extension: "shader", signs: &["shader_type "] },
        FileKind { extension: "tres", signs: &["shader_type "] },
        FileKind { extension: "tscn", signs: &["shader_type "] },
    ],
    recognizes,
    accepts: recognizes,
    read,
};

/// An engine of its own, since its language is plain GLSL.
pub static GLSL_ENGINE: Engine = Engine {
    name: "godot-glsl",
    summary: "GLSL for Godot's `RenderingDevice`, in sections such as `#[compute]`",
    files: &[],
    recognizes: sections::has_stage,
    accepts: sections::has_stage,
    read: sections::read,
};

const RESOURCES: [&str; 2] = ["tres", "tscn"];

fn recognizes(candidate: &Candidate) -> bool {
    let text = &candidate.text;
    has_extension(candidate, &["gdshader", "gdshaderinc"])
        || has_extension(candidate, &RESOURCES)
        || (text.text.contains("shader_type") && language::states_type(text))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    if has_extension(candidate, &["gdshaderinc"]) {
        Err(Refusal::Header("it is an include, and is checked with the shaders that use it".to_owned()))
    } else if has_extension(candidate, &RESOURCES) {
        Ok(read_resource(candidate))
    } else {
        language::units(candidate).map(Extracted::from)
    }
}

fn read_resource(candidate: &Candidate) -> Extracted {
    let mut extracted = Extracted::default();
    for shader in resources::shaders(&candidate.text) {
        let named = |mut unit: Unit| {
            unit.name.clone_from(&shader.name);
            unit.program = Some(shader.line.to_string());
            unit.inferred.extend(shader.is_visual.then(|| "the code that Godot wrote for a visual shader".to_owned()));
            // Godot writes the code of a visual shader anew when it loads one.
            if shader.is_visual {
                (unit.refusal, unit.findings) = (None, Vec::new());
                unit.remedy = Some("open it in Godot and save it again".to_owned());
            }
            unit.generated_from = shader.is_visual.then_some("the nodes of the visual shader");
            unit
        };
        match language::units(&Candidate { text: shader.text.into_source(Syntax::Glsl), ..candidate.clone() }) {
            Ok(units) => extracted.units.extend(units.into_iter().map(named)),
            Err(Refusal::Skipped(reason) | Refusal::Failed(CompileError { message: reason, .. })) => {
                extracted.unread.push(Unread { name: shader.name, line: shader.line, reason })
            }
            Err(Refusal::Header(_)) => {}
        }
    }
    extracted
}
