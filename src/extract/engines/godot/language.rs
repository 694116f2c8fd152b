//! Turns a shader in Godot's own language into a unit for each stage.

use super::built_ins::Wrapper;
use super::project::Project;
use super::syntax::Translation;
use super::usage::Usage;
use super::{facts, refusals};
use crate::extract::Candidate;
use crate::extract::engines::declarations;
use crate::extract::engines::toolkit::lenient::{self, Clashes};
use crate::extract::engines::toolkit::program::Program;
use crate::extract::engines::toolkit::refusals::refuse;
use crate::extract::engines::toolkit::{add_main, glsl_unit, has_extension};
use crate::front::{Refusal, Unit};
use crate::source::{SourceFile, Stage};

struct ShaderType {
    name: &'static str,
    /// The processor functions of each stage, in the order that they run.
    vertex: &'static [&'static str],
    fragment: &'static [&'static str],
    /// What its cost leaves out, or how it is read.
    caveat: &'static str,
}

const SHADER_TYPES: [ShaderType; 6] = [
    ShaderType {
        name: "spatial",
        vertex: &["vertex"],
        fragment: &["fragment", "light"],
        caveat: "without Godot's transforms and lighting",
    },
    ShaderType {
        name: "canvas_item",
        vertex: &["vertex"],
        fragment: &["fragment", "light"],
        caveat: "without Godot's transforms and lighting",
    },
    ShaderType {
        name: "particles",
        vertex: &["start", "process", "vertex"],
        fragment: &[],
        caveat: "with each particle as a vertex",
    },
    ShaderType { name: "sky", vertex: &[], fragment: &["sky"], caveat: "without Godot's fog and tone mapping" },
    ShaderType { name: "fog", vertex: &[], fragment: &["fog"], caveat: "with each froxel as a pixel" },
    ShaderType { name: "texture_blit", vertex: &[], fragment: &["blit"], caveat: "without Godot's blending" },
];

const REMEDY: &str = "if Godot accepts it, set what a script adds to it with `-D NAME=VALUE` or `--prelude FILE`";

pub fn states_type(file: &SourceFile) -> bool {
    stated_type(file).is_some()
}

fn stated_type(file: &SourceFile) -> Option<&'static ShaderType> {
    let mut statements =
        (0..file.tokens.len()).filter(|&at| file.word(at) == "shader_type" && file.word(at + 2) == ";");
    statements.find_map(|at| SHADER_TYPES.iter().find(|known| known.name == file.word(at + 1)))
}

pub fn units(candidate: &Candidate) -> Result<Vec<Unit>, Refusal> {
    let project = Project::around(candidate);
    let program = Program::of(candidate, &|name, folder| project.paths(name, folder));
    let Some(shader_type) = program.files().find_map(stated_type) else {
        return Err(Refusal::Skipped(match program.missing().next() {
            Some(name) => format!("cannot find the include `{name}`; `res://` is the folder of `project.godot`"),
            None => "it states no `shader_type` that we know".to_owned(),
        }));
    };
    let is_defined = |name: &&str| program.files().any(|file| file.functions(name).any(|it| it.has_body));
    let among = |names: &[&'static str]| names.iter().copied().filter(is_defined).collect::<Vec<_>>();
    let (vertex, fragment) = (among(shader_type.vertex), among(shader_type.fragment));
    let shader = Shader {
        program: &program,
        project: &project,
        shader_type,
        vertex_usage: Usage::of(&program, &vertex),
        clashes: Clashes::of(&program),
    };
    let stages = [(Stage::Vertex, vertex), (Stage::Fragment, fragment)];
    let written = stages.iter().filter(|(_, processors)| !processors.is_empty());
    let mut units: Vec<Unit> = written.map(|(stage, processors)| shader.unit(*stage, processors)).collect();
    // A script may complete a string, or a file of another kind, before Godot sees it.
    let is_as_godot_reads_it = candidate.host.is_none()
        && has_extension(candidate, &["gdshader", "shader", "tres", "tscn"])
        && program.missing().next().is_none();
    if is_as_godot_reads_it {
        units.iter_mut().for_each(|unit| unit.remedy = None);
        let processors = [shader_type.vertex, shader_type.fragment].concat();
        let refused = refusals::of(&candidate.text, &project, &processors, &shader.vertex_usage.global_names);
        refuse(&mut units, &candidate.text, refused);
    }
    match program.missing().next() {
        Some(name) if units.is_empty() => Err(Refusal::Skipped(format!("cannot find the include `{name}`"))),
        None if units.is_empty() => {
            Err(Refusal::Header("it has no processor function, so no code to check".to_owned()))
        }
        _ => Ok(units),
    }
}

struct Shader<'a> {
    program: &'a Program,
    project: &'a Project,
    shader_type: &'static ShaderType,
    vertex_usage: Usage<'a>,
    clashes: Clashes<'a>,
}

impl Shader<'_> {
    fn unit(&self, stage: Stage, processors: &[&'static str]) -> Unit {
        let Self { program, project, shader_type, vertex_usage, clashes } = self;
        let usage = &Usage::of(program, processors);
        let translation = Translation { stage, project, usage, vertex_usage, clashes };
        let (mut text, headers) = program.translate(|part, file| {
            let mut edits = translation.edits(file);
            // Godot includes a file only once.
            edits.extend((part > 0).then(|| (0..0, "#pragma once\n".to_owned())));
            edits
        });
        let wrapper = Wrapper::new(shader_type.name, stage, project, usage);
        let file = &program.parts[0].file;
        let entry = file.defined_functions().map(|it| it.name).find(|&at| processors.contains(&file.word(at)));
        let calls: String = processors.iter().map(|name| call(name)).collect();
        add_main(&mut text, file, entry.unwrap_or(0), &(calls + &wrapper.results));

        let mut unit = glsl_unit(text, stage);
        unit.program = Some(file.path.clone());
        unit.readings = lenient::readings();
        unit.settings.defines = self.renderer_macros();
        unit.environment.preludes = vec![lenient::prelude(), declarations("Godot's built-ins", &wrapper.declarations)];
        unit.environment.headers = headers.into();
        unit.environment.facts = facts::of(program, project, shader_type.name, usage, vertex_usage, clashes);
        unit.environment.runs_on_vulkan = !project.is_godot_3 && !project.is_compatibility;
        if shader_type.name == "spatial" && stage == Stage::Fragment {
            let for_lighting = ["VERTEX", "NORMAL"].into_iter().filter(|name| !usage.mentions(name));
            unit.environment.further_varyings = for_lighting.count() as u64;
        }
        (unit.remedy, unit.takes_context) = (Some(REMEDY.to_owned()), false);
        unit.inferred.push(format!("the cost of your code alone, {}", shader_type.caveat));
        unit.inferred.extend(processors.contains(&"light").then(|| "one light for `light()`".to_owned()));
        if project.has_mediump_fragments && stage == Stage::Fragment {
            unit.inferred.push("`mediump` by default, as in the GLES2 renderer on Android".to_owned());
        }
        unit
    }

    fn renderer_macros(&self) -> Vec<(String, String)> {
        let current = if self.project.is_compatibility { 0 } else { 1 };
        let macros = [
            ("RENDERER_COMPATIBILITY", 0),
            ("RENDERER_MOBILE", 1),
            ("RENDERER_FORWARD_PLUS", 2),
            ("CURRENT_RENDERER", current),
        ];
        macros.iter().map(|(name, value)| ((*name).to_owned(), value.to_string())).collect()
    }
}

fn call(processor: &str) -> String {
    match processor {
        // Only a new particle starts.
        "start" => "if (gl_VertexID == gl_InstanceID) start();\n".to_owned(),
        name => format!("{name}();\n"),
    }
}
