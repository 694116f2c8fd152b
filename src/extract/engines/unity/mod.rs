//! Unity: ShaderLab and compute shaders, compiled as for a phone, and the GLSL that Unity compiles them to.

mod compiled;
mod conventions;
mod headers;
mod keywords;
mod platform;
mod pragmas;
mod settings;
mod shaderlab;
mod supplied;
mod surface;

use std::path::Path;
use std::sync::Arc;

use super::{Engine, FileKind, declarations, ranges};
use crate::extract::{Candidate, Extracted, Unread};
use crate::front::{Code, EnginePrecisions, Environment, Refusal, Stages, Substitutes, Unit};
use crate::source::mapped::{MappedText, verbatim};
use crate::source::{Language, SourceFile, Stage};
use crate::syntax::tokens::Syntax;
use headers::Headers;
use keywords::Keywords;
use pragmas::Pragmas;
use shaderlab::{Block, Program, ShaderLab};
use surface::Surface;

pub use keywords::keywords_to_try;

pub static ENGINE: Engine = Engine {
    name: "unity",
    summary: "ShaderLab `.shader`, `.compute`, and the GLES3 output of \"Compile and show code\"",
    files: &[
        FileKind { extension: "shader", signs: &["CGPROGRAM", "HLSLPROGRAM", "GLSLPROGRAM", "SubShader"] },
        FileKind { extension: "compute", signs: &["#pragma kernel"] },
    ],
    recognizes,
    accepts: recognizes,
    read,
};

const SHOW_CODE: &str = "check what Unity's \"Compile and show code\" writes for GLES3";

const SUBSTITUTES: Substitutes = Substitutes {
    for_include: supplied::header,
    folder: supplied::FOLDER,
    is_rough: supplied::is_rough,
    note: "our own declarations for Unity's headers, which were not found",
};
/// Unity copies these shaders into a project.
const VENDORED_NAMES: [&str; 2] = ["TextMeshPro/", "Hidden/TextMeshPro/"];

const BUILT_IN_RANGES: [(&str, f64, f64); 3] =
    [("_SinTime", -1.0, 1.0), ("_CosTime", -1.0, 1.0), ("_ScreenParams", 1.0, 4096.0)];

#[derive(Clone, Copy)]
enum Kind {
    ShaderLab,
    Compute,
    Compiled,
    Include,
}

fn kind(Candidate { request, text, language, name, .. }: &Candidate) -> Option<Kind> {
    if name.is_some() {
        return None;
    }
    let is_in_project = || request.surroundings.folder_with("ProjectSettings").is_some();
    let has_extension = |wanted: &str| request.path.extension().is_some_and(|it| it.eq_ignore_ascii_case(wanted));
    match language {
        Language::Glsl if compiled::is_compiled(text) => Some(Kind::Compiled),
        Language::Glsl if shaderlab::is_shaderlab(text) => Some(Kind::ShaderLab),
        Language::Glsl if has_extension("compute") && is_compute(text) => Some(Kind::Compute),
        Language::Hlsl if has_extension("cginc") || includes_unitys(text) || is_in_project() => Some(Kind::Include),
        _ => None,
    }
}

fn is_compute(file: &SourceFile) -> bool {
    Pragmas::of(file).named("kernel").next().is_some()
}

fn includes_unitys(file: &SourceFile) -> bool {
    file.text.contains("\"Packages/com.unity.") || file.text.contains("\"UnityCG.cginc\"")
}

fn recognizes(candidate: &Candidate) -> bool {
    kind(candidate).is_some()
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    match kind(candidate) {
        Some(Kind::Compiled) => compiled::read(&candidate.text),
        Some(Kind::ShaderLab) => read_shaderlab(candidate),
        Some(Kind::Compute) => Ok(read_compute(candidate).into()),
        _ => Err(Refusal::Header("Unity compiles it as a part of the shaders that include it".to_owned())),
    }
}

fn read_shaderlab(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let file = &candidate.text;
    let shader = ShaderLab::parse(file);
    if shader.programs.is_empty() && file.mentions(&["SubProgram", "Disassembly"]) {
        return Err(Refusal::Skipped(format!("it holds no OpenGL ES code that Unity generated; {SHOW_CODE}")));
    }
    let reader = Reader::new(candidate);
    let mut extracted = Extracted::default();
    for program in &shader.programs {
        match reader.pass(&shader, program) {
            Ok(units) => extracted.units.extend(units),
            Err(reason) => {
                let line = file.line(program.code.start);
                extracted.unread.push(Unread { name: Some(program.name.clone()), line, reason });
            }
        }
    }
    if let Some(start) = shader.first_left_out {
        let reason = format!("the passes after the first {}; split the file", shaderlab::MAX_PROGRAMS);
        extracted.unread.push(Unread { name: None, line: file.line(start), reason });
    }
    Ok(extracted)
}

/// Each kernel is compiled by itself, with the macros that follow its name.
fn read_compute(candidate: &Candidate) -> Vec<Unit> {
    let (reader, pragmas) = (Reader::new(candidate), Pragmas::of(&candidate.text));
    let kernel = |words: &[String]| {
        let (entry, defines) = words.split_first().filter(|(entry, _)| reader.is_wanted(entry))?;
        let mut unit = reader.unit(&candidate.text, &pragmas, Stage::Compute, Block::Compute);
        for define in defines {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            unit.settings.set_define(name, value);
        }
        unit.settings.entry = Some(entry.clone());
        unit.name = Some(entry.clone());
        Some(unit)
    };
    pragmas.named("kernel").filter_map(kernel).collect()
}

/// What the programs of one file share.
struct Reader<'a> {
    candidate: &'a Candidate<'a>,
    headers: Arc<Headers>,
    keywords: Keywords,
}

impl<'a> Reader<'a> {
    fn new(candidate: &'a Candidate<'a>) -> Self {
        let keywords = Keywords::declared_by(&Pragmas::of(&candidate.text));
        Self { candidate, headers: Headers::find(candidate.request.surroundings), keywords }
    }

    fn is_wanted(&self, entry: &str) -> bool {
        self.candidate.request.settings.entry.as_ref().is_none_or(|wanted| wanted == entry)
    }

    /// A unit for each stage of a pass, or why there is none.
    fn pass(&self, shader: &ShaderLab, program: &Program) -> Result<Vec<Unit>, String> {
        let mut code = MappedText::new(&self.candidate.text);
        for bytes in program.shared_code.iter().chain([&program.code]) {
            code.copy(bytes.clone(), verbatim);
            code.supply("\n");
        }
        let code = code.into_source(Syntax::Glsl);
        let pragmas = Pragmas::of(&code);
        if program.block == Block::Glsl {
            return Err(format!("a `GLSLPROGRAM` is not read; {SHOW_CODE}"));
        }
        let mut units = match pragmas.named("surface").next().and_then(|words| Surface::new(&code, words)) {
            Some(surface) => self.surface(&surface, &code, &pragmas, program),
            None => {
                let pass = conventions::Pass { shader, program, code: &code, pragmas: &pragmas };
                self.stages(&code, &pass)
            }
        };
        let properties: Vec<_> = shader.ranges.iter().map(|it| (it.name.as_str(), it.low, it.high)).collect();
        for unit in &mut units {
            unit.name = Some(program.name.clone());
            unit.program.get_or_insert_with(|| program.name.clone());
            unit.is_vendored |= VENDORED_NAMES.iter().any(|start| shader.name.starts_with(start));
            if let Some(light_mode) = &program.state.light_mode {
                unit.settings.set_define(&format!("UNITY_PASS_{}", light_mode.to_ascii_uppercase()), "1");
            }
            unit.environment.facts = ranges(&properties).over(std::mem::take(&mut unit.environment.facts));
            unit.environment.facts.pipeline = program.state.pipeline;
        }
        Ok(units)
    }

    fn stages(&self, code: &Arc<SourceFile>, pass: &conventions::Pass) -> Vec<Unit> {
        let mut stages = pass.pragmas.stages(|entry| self.is_wanted(entry));
        if pass.pragmas.stages(|_| true).is_empty() {
            // `#include_with_pragmas` may name them.
            stages = vec![Stage::Vertex, Stage::Fragment];
        }
        let findings = pass.findings(self.headers.settings.stereo_package);
        let unit = |stage: Stage| Unit {
            findings: findings.clone(),
            ..self.unit(code, pass.pragmas, stage, pass.program.block)
        };
        stages.into_iter().map(unit).collect()
    }

    fn surface(&self, surface: &Surface, code: &Arc<SourceFile>, pragmas: &Pragmas, program: &Program) -> Vec<Unit> {
        let unit = |(stage, function, entry): (Stage, &str, String)| {
            let (whole, mut text) = (MappedText::of(code), MappedText::of(code));
            let name = code.functions(function).next().map_or(0..0, |it| code.tokens[it.name].range());
            text.supply(&format!(
                "\n#pragma {} {}\n{} ",
                stage.name(),
                surface::ENTRY,
                if stage == Stage::Vertex { "float4" } else { "half4" }
            ));
            text.append_in_place_of(&whole, name, surface::ENTRY);
            text.supply(&entry);
            let mut unit = self.unit(&text.into_source(Syntax::Glsl), pragmas, stage, Block::Cg);
            unit.settings
                .set_defines(&["DIRECTIONAL", "UNITY_PASS_FORWARDBASE"].map(|name| (name.to_owned(), "1".to_owned())));
            unit.environment
                .preludes
                .push(declarations("a surface shader's headers", include_str!("supplied/surface.hlsl")));
            // Unity's code lies between the stages.
            unit.program = Some(format!("{} {stage}", program.name));
            unit.inferred.push("the cost of your code alone, without Unity's transforms and lighting".to_owned());
            unit
        };
        surface.stages().into_iter().filter(|_| self.is_wanted(surface::ENTRY)).map(unit).collect()
    }

    fn unit(&self, code: &Arc<SourceFile>, pragmas: &Pragmas, stage: Stage, block: Block) -> Unit {
        let request = &self.candidate.request;
        let own_keywords = Keywords::declared_by(pragmas);
        let mut unit = Unit::new(Code::Text(Arc::clone(code)), Language::Hlsl, Stages::Stated(stage));
        unit.settings.defines = platform::defines(pragmas, stage, request.settings.api, self.headers.version);
        unit.settings.set_defines(&own_keywords.defaults(request.settings));
        unit.inferred.extend(self.keywords.note_on_those_left_off(request.settings));
        let in_users_form = |folder: &Path| request.surroundings.in_users_form(folder);
        unit.environment = Environment {
            preludes: platform::preludes(
                block,
                &self.headers.settings,
                &self.keywords.that_are_off(&own_keywords, stage),
            ),
            libraries: self.headers.built_in.iter().map(|folder| in_users_form(folder)).collect(),
            mounts: self.headers.mounts.iter().map(|(name, folder)| (name.clone(), in_users_form(folder))).collect(),
            substitutes: Some(SUBSTITUTES),
            owns: Some(headers::is_unitys),
            missing_include_help: Some(headers::help_for_missing),
            facts: ranges(&BUILT_IN_RANGES),
            precisions: EnginePrecisions {
                has_narrow_half: true,
                float_aliases: &["fixed", "real"],
                wide_texture_suffix: Some("_float"),
                ..EnginePrecisions::default()
            },
            ..Environment::default()
        };
        unit.is_vendored = request.surroundings.located().iter().any(|folder| folder == "PackageCache");
        unit.remedy = Some(match block == Block::Cg && self.headers.built_in.is_none() {
            true => format!("{SHOW_CODE}, unless it only lacks headers: {}", headers::WHERE_BUILT_IN_ARE),
            false => SHOW_CODE.to_owned(),
        });
        unit
    }
}
