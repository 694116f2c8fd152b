//! PixiJS: GLSL behind a default precision. Version 8 compiles the syntax of ES 3.00 as ES 1.00, through macros.

use std::sync::Arc;

use super::toolkit::refusals::{Refused, refuse, uses};
use super::toolkit::{lenient, remove};
use super::{Engine, WEBGL1, declarations, lane_ranges, ranges, users};
use crate::extract::hosts::{Module, placeholders, stand_ins};
use crate::extract::{Candidate, Extracted, stages};
use crate::front::{Code, Reading, Refusal, Stages, Unit};
use crate::source::declarations::Declaration;
use crate::source::declared::LaneRanges;
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile, Stage};

pub static ENGINE: Engine = Engine {
    name: "pixi",
    summary: "GLSL, and WGSL with placeholders, in a project or a script that uses PixiJS",
    files: &[],
    recognizes,
    accepts,
    read,
};

const LIBRARY: users::Library = users::Library {
    packages: &["pixi.js", "pixi.js-legacy", "@pixi/"],
    signs: &["\"pixi.js", "\"@pixi/", "PIXI.", "/pixi."],
};
/// They tell its shaders from those of three.js, in a project that has both.
const OWN_NAMES: [&str; 6] = ["vTextureCoord", "aVertexPosition", "aPosition", "uSampler", "uInputSize", "finalColor"];
/// Those of the vertex shaders that it gives a filter, in version 8 and before.
const FILTER_UNIFORMS: [&str; 6] =
    ["uInputSize", "uOutputFrame", "uOutputTexture", "inputSize", "outputFrame", "projectionMatrix"];
const RANGES: [(&str, f64, f64); 7] = [
    ("vTextureCoord", 0.0, 1.0),
    ("{aUV,aTextureCoord}", 0.0, 1.0),
    ("{uInputClamp,inputClamp,filterClamp}", 0.0, 1.0),
    ("{uOutputFrame,outputFrame,uGlobalFrame,filterArea}", 0.0, 4096.0),
    ("uOutputTexture", -1.0, 4096.0),
    ("uResolution", 1.0, 4096.0),
    ("uWorldColorAlpha", 0.0, 1.0),
];
/// A width and a height, and then one over each.
const SIZES: &str = "{uInputSize,inputSize,uInputPixel,inputPixel}";
const SIZE_LANES: LaneRanges = [(1.0, 4096.0), (1.0, 4096.0), (1.0 / 4096.0, 1.0), (1.0 / 4096.0, 1.0)];

fn accepts(Candidate { text, language, host, .. }: &Candidate) -> bool {
    let version = text.directives().find(|line| text.word(line.start + 1) == "version");
    match language {
        Language::Glsl => {
            text.has_entry_point() && version.is_none_or(|line| matches!(text.word(line.start + 2), "100" | "300"))
        }
        Language::Wgsl => host.is_none() && text.has_entry_point() && text.text.contains("${"),
        _ => false,
    }
}

fn recognizes(candidate: &Candidate) -> bool {
    accepts(candidate)
        && users::is_for_library(candidate, &LIBRARY)
        && (candidate.text.mentions(&OWN_NAMES) || !super::three::is_used(candidate))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let (source, syntax) = (&candidate.text, candidate.language.syntax());
    let is_es3 = source
        .directives()
        .any(|line| source.word(line.start + 1) == "version" && source.word(line.start + 2) == "300");
    let text = MappedText::of(source).rewritten(Vec::from_iter(final_color(source).filter(|_| !is_es3)));
    // Filters are often files with placeholders, which their class replaces.
    let filled = stand_ins::fill(&placeholders::marked(&text), syntax);
    let mut unit = Unit::new(Code::Text(filled.text.into_source(syntax)), candidate.language, Stages::OfEntryPoints);
    unit.has_gaps = !filled.assumptions.is_empty();
    (unit.inferred, unit.lacks_code) = (filled.assumptions, filled.lacks_code);
    unit.remedy = Some("if the program adds code to it, give that with `--prelude FILE`".to_owned());
    if candidate.language == Language::Glsl {
        let stage = stages::stage_of(candidate);
        unit.stages = Stages::Stated(stage);
        unit.environment.preludes = vec![prelude(source, stage, prefers_highp(candidate))];
        unit.environment.facts = lane_ranges(SIZES, &SIZE_LANES).over(ranges(&RANGES));
        unit.readings = readings(is_es3, stage);
        if !is_es3
            && stage == Stage::Fragment
            && users::required_version(candidate, "pixi.js").is_some_and(|it| it.0 == 8)
        {
            refuse(std::slice::from_mut(&mut unit), source, in_parameters(source));
        }
        if stage == Stage::Fragment {
            unit.environment.precisions.vertex_uniforms = FILTER_UNIFORMS.map(str::to_owned).into();
        }
    }
    Ok(vec![unit].into())
}

fn in_parameters(text: &SourceFile) -> impl Iterator<Item = Refused> {
    let qualifiers = uses(text, "in", &[]).filter(|&at| text.function_at(text.tokens[at].start).is_some());
    qualifiers.map(|at| {
        Refused::new(
            at,
            "PixiJS 8 defines `in` as `varying`, which a parameter cannot be",
            "take it out; it is the default",
        )
        .only_here()
    })
}

/// The engine takes out this one declaration.
fn final_color(text: &SourceFile) -> Option<(std::ops::Range<usize>, String)> {
    let is_it = |it: &&Declaration| it.tokens.clone().map(|at| text.word(at)).eq(["out", "vec4", "finalColor", ";"]);
    text.globals_with("out").find(is_it).map(|declaration| remove(text, declaration.tokens.clone()))
}

/// Whether the code that holds or loads the shader asks for `highp` fragments.
fn prefers_highp(candidate: &Candidate) -> bool {
    let asks = |module: &Module| {
        let file = &module.code.file;
        let setting =
            ["preferredFragmentPrecision", "PRECISION_FRAGMENT"].into_iter().flat_map(|it| file.occurrences(it));
        let mut values = setting.filter_map(|&at| file.text[file.tokens[at].end..].split([',', ';', '}', '\n']).next());
        values.any(|value| value.contains("highp") || value.contains("HIGH"))
    };
    match candidate.host {
        Some(site) => asks(site.module),
        None => users::references(candidate, "package.json").iter().any(|reference| asks(&reference.module)),
    }
}

fn prelude(text: &SourceFile, stage: Stage, prefers_highp: bool) -> Arc<SourceFile> {
    // Older versions have no macros, and their shaders may use these words for parameters and variables.
    let has_new_syntax = text.globals_with("in").chain(text.globals_with("out")).next().is_some()
        || (0..text.tokens.len()).any(|at| text.word(at) == "texture" && text.word(at + 1) == "(");
    let (precision, macros) = match stage {
        Stage::Vertex => ("highp", "#define in attribute\n#define out varying"),
        _ => (
            if prefers_highp { "highp" } else { "mediump" },
            "#define in varying\n#define texture texture2D\n#define finalColor gl_FragColor",
        ),
    };
    let macros = if has_new_syntax { macros } else { "" };
    declarations(
        "PixiJS's header",
        &format!("#if __VERSION__ == 100\n{WEBGL1}\n{macros}\n#endif\nprecision {precision} float;\n"),
    )
}

fn readings(is_es3: bool, stage: Stage) -> Vec<Reading> {
    let own = Reading { settings: lenient::es(if is_es3 { 300 } else { 100 }), inferred: None };
    // The fragment shader chooses the version of both.
    let partners =
        Reading { settings: lenient::es(300), inferred: Some("`#version 300 es` in its partner".to_owned()) };
    [own].into_iter().chain((stage == Stage::Vertex && !is_es3).then_some(partners)).collect()
}
