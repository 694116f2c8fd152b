//! LÖVE 11: an `effect` for the fragment stage and a `position` for the vertex stage, often in one text.

use std::ops::Range;
use std::sync::Arc;

use super::toolkit::{add_main, bytes_of, glsl_unit, lenient, replace, statements};
use super::{Engine, FileKind, declarations, lane_ranges, ranges};
use crate::extract::{Candidate, Extracted};
use crate::front::{FixedParameter, GlslVersion, Reading, Refusal, Settings, Unit};
use crate::source::declared::LaneRanges;
use crate::source::mapped::MappedText;
use crate::source::{Language, SourceFile, Stage};

pub static ENGINE: Engine = Engine {
    name: "love",
    summary: "LÖVE's GLSL, with an `effect` or a `position` and no `main`",
    files: &[FileKind { extension: "shader", signs: &["vec4 effect(", "vec4 position("] }],
    recognizes,
    accepts: recognizes,
    read,
};

const FIXED_PARAMETERS: &str = "`mediump` for the parameters of `effect`, which LÖVE does not let change \
    (for `highp`, read `VaryingTexCoord` or `love_PixelCoord`)";
/// The size in pixels, and then the scale and offset that flip `y`.
const SCREEN_LANES: LaneRanges = [(256.0, 4096.0), (256.0, 4096.0), (-1.0, 1.0), (0.0, 4096.0)];
const RANGES: [(&str, f64, f64); 4] = [
    ("VaryingColor", 0.0, 1.0),
    ("VaryingTexCoord", 0.0, 1.0),
    ("VertexColor", 0.0, 1.0),
    ("VertexTexCoord", 0.0, 1.0),
];

/// A function that the engine calls.
struct Entry {
    result: &'static str,
    name: &'static str,
    stage: Stage,
    /// The engine declares it first, so on a phone its precisions are fixed.
    prototype: &'static str,
    /// What has the value of each parameter at 32 bits.
    wide_parameters: &'static [&'static str],
    main: &'static str,
}

const ENTRIES: [Entry; 3] = [
    Entry {
        result: "vec4",
        name: "position",
        stage: Stage::Vertex,
        prototype: "vec4 position(mat4 transform, vec4 local);",
        wide_parameters: &[],
        main: "VaryingTexCoord = VertexTexCoord;\nVaryingColor = VertexColor * ConstantColor;\n\
               gl_Position = position(TransformProjectionMatrix, VertexPosition);",
    },
    Entry {
        result: "vec4",
        name: "effect",
        stage: Stage::Fragment,
        prototype: "vec4 effect(vec4 color, Image image, vec2 uv, vec2 pixel);",
        wide_parameters: &[
            "a `highp` copy of it",
            "an `extern highp Image`",
            "`VaryingTexCoord.xy`",
            "a `highp` copy of `love_PixelCoord`",
        ],
        main: "love_PixelColor = effect(VaryingColor, MainTex, VaryingTexCoord.xy, love_PixelCoord);",
    },
    Entry {
        result: "void",
        name: "effect",
        stage: Stage::Fragment,
        prototype: "",
        wide_parameters: &[],
        main: "effect();",
    },
];

fn recognizes(Candidate { text, language, .. }: &Candidate) -> bool {
    *language == Language::Glsl
        && text.mentions(&["effect", "position"])
        && !text.mentions(&["main", "mainImage"])
        && !entries(text).is_empty()
}

/// Each with the token of its name.
fn entries(text: &SourceFile) -> Vec<(&'static Entry, usize)> {
    let names: Vec<usize> = text.defined_functions().map(|function| function.name).collect();
    let find = |entry: &'static Entry| {
        let is_it = |at: &&usize| text.word(**at) == entry.name && text.word(**at - 1) == entry.result;
        // A header may have a `position` or an `effect` of its own.
        let has_signature = |at: &&usize| match entry.prototype.matches(',').count() {
            0 => text.mentions(&["love_Canvases", "love_PixelColor"]),
            commas => statements::list_items(text, **at + 1).len() == commas + 1,
        };
        Some((entry, *names.iter().filter(is_it).find(has_signature)?))
    };
    ENTRIES.iter().filter_map(find).collect()
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let entries = entries(&candidate.text);
    let program = (entries.len() > 1).then(|| candidate.name.clone().unwrap_or_default());
    let units =
        entries.into_iter().map(|(entry, at)| Unit { program: program.clone(), ..unit(&candidate.text, entry, at) });
    Ok(units.collect::<Vec<_>>().into())
}

fn unit(source: &Arc<SourceFile>, entry: &Entry, name_at: usize) -> Unit {
    // Rules find a texture read by the start of its name.
    let reads = source.occurrences("Texel").iter().map(|&at| replace(source, at..at + 1, "textureTexel"));
    let mut text = MappedText::of(source).rewritten(reads.chain(fixed_parameters(source, name_at)).collect());
    add_main(&mut text, source, name_at, entry.main);
    let is_glsl3 = source
        .directives()
        .any(|line| source.word(line.start + 2) == "language" && source.word(line.start + 3) != "glsl1");
    let macros = [
        (if entry.stage == Stage::Vertex { "VERTEX" } else { "PIXEL" }, true),
        ("LOVE_GLSL3", is_glsl3),
        ("LOVE_ONLY_2D", !source.mentions(&["CubeImage", "ArrayImage", "VolumeImage", "samplerCube"])),
        ("LOVE_MULTI_CANVAS", source.mentions(&["love_Canvases"])),
        ("LOVE_HAS_MAIN_TEX", entry.result == "vec4"),
    ];
    let mut unit = glsl_unit(text, entry.stage);
    unit.settings.defines = macros.iter().filter(|it| it.1).map(|it| (it.0.to_owned(), "1".to_owned())).collect();
    let built_ins = format!("{}{}\n", include_str!("built_ins.glsl"), entry.prototype);
    unit.environment.preludes = vec![declarations("LÖVE's built-ins", &built_ins)];
    unit.environment.facts = lane_ranges("love_ScreenSize", &SCREEN_LANES).over(ranges(&RANGES));
    unit.inferred.extend((entry.name == "effect" && entry.result == "vec4").then(|| FIXED_PARAMETERS.to_owned()));
    unit.environment.precisions.parameters = parameters(source, entry, name_at);
    unit.readings = readings(is_glsl3);
    unit.remedy = Some("if the game adds code to it, give that with `--prelude FILE`".to_owned());
    unit
}

/// What the author calls each of them.
fn parameters(source: &SourceFile, entry: &Entry, name_at: usize) -> Vec<FixedParameter> {
    let named = statements::list_items(source, name_at + 1).into_iter().zip(entry.wide_parameters);
    let parameter = |(tokens, instead): (Range<usize>, &&'static str)| FixedParameter {
        function: entry.name,
        name: source.word(tokens.end - 1).to_owned(),
        instead,
    };
    named.map(parameter).collect()
}

/// The parameters as they are, but as text that no fix may edit.
fn fixed_parameters(source: &SourceFile, name_at: usize) -> Option<(Range<usize>, String)> {
    let bytes = bytes_of(source, name_at + 1..source.closing(name_at + 1)? + 1);
    Some((bytes.clone(), source.text[bytes].to_owned()))
}

fn readings(is_glsl3: bool) -> Vec<Reading> {
    let reading =
        |settings: Settings, inferred: Option<&str>| Reading { settings, inferred: inferred.map(str::to_owned) };
    if is_glsl3 {
        let desktop = Settings { glsl_version: Some(GlslVersion { number: 330, is_es: false }), ..Settings::default() };
        return vec![
            reading(lenient::es(300), None),
            reading(desktop, Some("desktop GLSL, since a phone would refuse it")),
        ];
    }
    vec![
        // LÖVE holds it to this version even on a phone that has a newer one.
        reading(lenient::es(100), None),
        // With no version given, the front end goes on to desktop GLSL, and keeps the reason why ES refused.
        reading(Settings::default(), None),
    ]
}
