//! Skia's runtime effects, and Android's AGSL, which is the same language.

mod refusals;
mod syntax;

use super::toolkit::lenient::{self, Clashes};
use super::toolkit::program::{Program, beside};
use super::toolkit::refusals::{Refused, refuse};
use super::toolkit::{add_main, glsl_unit, has_extension, statements, without_own};
use super::{Engine, FileKind, declarations};
use crate::extract::{Candidate, Extracted};
use crate::front::Refusal;
use crate::source::{Language, SourceFile, Stage};

pub static ENGINE: Engine = Engine {
    name: "sksl",
    summary: "AGSL and SkSL, in `.agsl` and `.sksl` files and in strings",
    files: &[FileKind { extension: "agsl", signs: &[] }, FileKind { extension: "sksl", signs: &[] }],
    recognizes,
    accepts: recognizes,
    read,
};

const COLORS: [&str; 3] = ["half4", "float4", "vec4"];
const POSITIONS: [&str; 3] = ["half2", "float2", "vec2"];

/// The `main` that returns a colour.
struct Main {
    name: usize,
    arguments: &'static str,
}

impl Main {
    fn find(file: &SourceFile) -> Option<Self> {
        let is_main = |&at: &usize| file.word(at) == "main" && COLORS.contains(&file.word(at - 1));
        let name = (1..file.tokens.len()).find(is_main)?;
        let close = file.closing(name + 1)?;
        // HLSL has semantics.
        if file.word(close + 1) != "{" || (name..close).any(|at| file.word(at) == ":") {
            return None;
        }
        let is_of = |types: &[&str], parameter: &std::ops::Range<usize>| {
            parameter.clone().any(|at| types.contains(&file.word(at)))
        };
        let arguments = match &statements::list_items(file, name + 1)[..] {
            [position] if is_of(&POSITIONS, position) => "gl_FragCoord.xy",
            [position, color] if is_of(&POSITIONS, position) && is_of(&COLORS, color) => "gl_FragCoord.xy, sksl_paint",
            [color] if is_of(&COLORS, color) => "texelFetch(sksl_source, ivec2(gl_FragCoord.xy), 0)",
            [source, destination] if is_of(&COLORS, source) && is_of(&COLORS, destination) => {
                "texelFetch(sksl_source, ivec2(gl_FragCoord.xy), 0), \
                 texelFetch(sksl_destination, ivec2(gl_FragCoord.xy), 0)"
            }
            _ => return None,
        };
        Some(Self { name, arguments })
    }
}

fn recognizes(candidate: &Candidate) -> bool {
    candidate.language == Language::Glsl
        && (has_extension(candidate, &["agsl", "sksl"]) || Main::find(&candidate.text).is_some())
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let file = &candidate.text;
    let Some(main) = Main::find(file) else {
        return Err(match file.has_entry_point() {
            true => Refusal::Skipped("its `main` is not that of a shader, a colour filter or a blender".to_owned()),
            false => Refusal::Header("it has no `main`, so it is taken for a header".to_owned()),
        });
    };
    let program = Program::of(candidate, &beside);
    let clashes = Clashes::of(&program);
    let (mut text, headers) = program
        .translate(|_, file| [syntax::edits(file), lenient::desktop_syntax(file), clashes.renames(file)].concat());
    add_main(&mut text, file, main.name, &format!("sksl_color = {}({});", clashes.variable("main"), main.arguments));
    let own_names: Vec<&str> = program.files().flat_map(SourceFile::global_names).collect();
    let intrinsics = declarations("SkSL's intrinsics", &without_own(include_str!("intrinsics.glsl"), &own_names));

    let mut unit = glsl_unit(text, Stage::Fragment);
    // A string may be joined to one that defines a function of that name.
    let is_sure = |it: &Refused| candidate.host.is_none() || file.word(it.at) == "while" || file.word(it.at + 1) != "(";
    refuse(std::slice::from_mut(&mut unit), file, refusals::of(file, &own_names).into_iter().filter(is_sure));
    unit.readings = lenient::readings();
    unit.environment.preludes = vec![lenient::prelude(), intrinsics];
    unit.environment.headers = headers.into();
    unit.remedy = Some("if the app joins it to other code, check the whole text in a `.sksl` file".to_owned());
    unit.inferred
        .push("the cost of your code alone, without Skia's clipping, colour conversion and blending".to_owned());
    unit.inferred.extend(file.mentions(&["eval"]).then(|| "one texture sample for each `eval` of a shader".to_owned()));
    Ok(vec![unit].into())
}
