//! Effects for the `postprocessing` library, which calls their functions from a full-screen material of its own.

use std::sync::Arc;

use super::super::declarations;
use super::super::toolkit::{add_main, statements, without_own};
use super::chunks::Chunks;
use crate::source::mapped::MappedText;
use crate::source::{SourceFile, Stage};

pub const RANGES: [(&str, f64, f64); 4] =
    [("vUv", 0.0, 1.0), ("resolution", 1.0, 4096.0), ("texelSize", 1.0 / 4096.0, 1.0), ("aspect", 0.25, 4.0)];

pub struct Effect {
    pub stage: Stage,
    /// The token that names its main function.
    name_at: usize,
    main: String,
}

pub fn entry(text: &SourceFile) -> Option<Effect> {
    if !text.mentions(&["mainImage", "mainUv", "mainSupport"]) || text.has_entry_point() {
        return None;
    }
    let functions = text.defined_functions().collect::<Vec<_>>();
    let find = |name: &str| functions.iter().map(|function| function.name).find(|&at| text.word(at) == name);
    let parameters = |at: usize| statements::list_items(text, at + 1).len();
    if let Some(name_at) = find("mainSupport") {
        let argument = if parameters(name_at) == 0 { "" } else { "vUv" };
        let main =
            format!("vUv = position.xy * 0.5 + 0.5;\nmainSupport({argument});\ngl_Position = vec4(position, 1.0);");
        return Some(Effect { stage: Stage::Vertex, name_at, main });
    }
    // Shadertoy's has two parameters.
    let (image, uv) = (find("mainImage").filter(|&at| parameters(at) > 2), find("mainUv"));
    let moves = if uv.is_some() { "mainUv(at);" } else { "" };
    let shades = match image.map(parameters) {
        Some(3) => "mainImage(texture2D(inputBuffer, at), at, gl_FragColor);",
        Some(_) => "mainImage(texture2D(inputBuffer, at), at, readDepth(at), gl_FragColor);",
        None => "gl_FragColor = texture2D(inputBuffer, at);",
    };
    Some(Effect { stage: Stage::Fragment, name_at: image.or(uv)?, main: format!("vec2 at = vUv;\n{moves}\n{shades}") })
}

impl Effect {
    pub fn add_main(&self, text: &mut MappedText, source: &Arc<SourceFile>) {
        add_main(text, source, self.name_at, &self.main);
    }
}

/// The library puts a prefix on each of an effect's uniforms, so they may be named as keywords are.
pub fn renames(text: &SourceFile) -> Vec<(String, String)> {
    let is_keyword = |name: &&str| matches!(*name, "active" | "filter" | "input" | "output" | "sample");
    text.global_variables().into_iter().filter(is_keyword).map(|name| (name.to_owned(), format!("{name}_"))).collect()
}

pub fn declarations_for(text: &SourceFile, stage: Stage, chunks: &Chunks) -> Arc<SourceFile> {
    let mut all = without_own(include_str!("effect.glsl"), &text.global_names());
    if stage == Stage::Fragment {
        all.extend(["common", "packing"].map(|chunk| chunks.include_if_needed(chunk, text)));
    }
    declarations("the inputs of an effect", &all)
}
