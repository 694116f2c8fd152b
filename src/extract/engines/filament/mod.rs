//! Filament: materials, whose `vertex` and `fragment` blocks each fill in a struct.

mod header;

use std::fmt::Write;
use std::sync::Arc;

use super::toolkit::{add_main, glsl_unit, has_extension, lenient};
use super::{Engine, FileKind, declarations, ranges};
use crate::extract::{Candidate, Extracted};
use crate::front::{Refusal, Unit};
use crate::source::mapped::MappedText;
use crate::source::{SourceFile, Stage};
use header::Object;

pub static ENGINE: Engine = Engine {
    name: "filament",
    summary: "the `vertex` and `fragment` blocks of `.mat` files",
    files: &[FileKind { extension: "mat", signs: &SIGNS }],
    recognizes,
    accepts: recognizes,
    read,
};

const SIGNS: [&str; 3] = ["void material(", "void postProcess(", "void materialVertex("];

/// A function that the engine calls, and the members of the struct that it fills in, each with its first value.
struct Entry {
    name: &'static str,
    stage: Stage,
    inputs: &'static str,
    members: &'static str,
}

const ENTRIES: [Entry; 4] = [
    Entry {
        name: "materialVertex",
        stage: Stage::Vertex,
        inputs: "MaterialVertexInputs",
        members: "vec4 worldPosition = filament_model * mesh_position; vec3 worldNormal = filament_normals * mesh_normal; \
            vec4 color = mesh_color; vec2 uv0 = mesh_uv0; vec2 uv1 = mesh_uv1; mat4 clipSpaceTransform = mat4(1.0)",
    },
    Entry {
        name: "postProcessVertex",
        stage: Stage::Vertex,
        inputs: "PostProcessVertexInputs",
        members: "vec4 position = mesh_position; vec2 normalizedUV = mesh_uv0; vec2 texelCoords = mesh_uv1",
    },
    Entry {
        name: "material",
        stage: Stage::Fragment,
        inputs: "MaterialInputs",
        members: "vec4 baseColor; vec4 emissive; vec4 postLightingColor; float roughness; float metallic; \
            float reflectance; float ambientOcclusion; vec3 normal; vec3 bentNormal; float clearCoat; \
            float clearCoatRoughness; vec3 clearCoatNormal; float anisotropy; vec3 anisotropyDirection; vec3 sheenColor; \
            float sheenRoughness; float thickness; float subsurfacePower; vec3 subsurfaceColor; vec3 specularColor; \
            float glossiness; vec3 absorption; float transmission; float ior; float microThickness; \
            float specularFactor; vec3 specularColorFactor; float postLightingMixFactor",
    },
    Entry {
        name: "postProcess",
        stage: Stage::Fragment,
        inputs: "PostProcessInputs",
        members: "vec4 color; float depth",
    },
];

fn recognizes(candidate: &Candidate) -> bool {
    has_extension(candidate, &["mat"]) && SIGNS.iter().any(|sign| candidate.text.text.contains(sign))
}

/// The token that opens the outermost block of this name.
fn block(file: &SourceFile, name: &str) -> Option<usize> {
    let outermost = std::iter::successors(Some(0), |&at| Some(file.closing(at).unwrap_or(at) + 1));
    outermost.take_while(|&at| at < file.tokens.len()).find(|&at| file.word(at) == "{" && file.word_before(at) == name)
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let file = &candidate.text;
    let open = block(file, "material").ok_or_else(|| Refusal::Skipped("it has no `material` block".to_owned()))?;
    let units: Vec<Unit> = ENTRIES.iter().filter_map(|entry| unit(Object { file, open }, file, entry)).collect();
    if units.is_empty() {
        return Err(Refusal::Skipped("we find no `vertex` or `fragment` block that is closed".to_owned()));
    }
    Ok(units.into())
}

fn unit(material: Object, file: &Arc<SourceFile>, entry: &Entry) -> Option<Unit> {
    let open = block(file, entry.stage.name())?;
    let close = file.closing(open)?;
    let name = (open..close).find(|&at| file.word(at) == entry.name && file.word_before(at) == "void")?;
    let mut text = MappedText::new(file);
    text.append(&MappedText::of(file), file.tokens[open].end..file.tokens[close].start);
    let is_vertex = entry.stage == Stage::Vertex;
    let variables: Vec<String> = material.names("variables").collect();
    let own_members = variables.iter().filter(|_| is_vertex).map(|name| format!("vec4 {name}"));
    let members: Vec<String> = entry.members.split(';').map(|it| it.trim().to_owned()).chain(own_members).collect();
    let wrapper = Wrapper::new(entry, &members, &|member| (open..close).any(|at| file.word(at) == member));
    add_main(&mut text, file, name, &wrapper.main);

    let mut header = String::from(if is_vertex { "#define FILAMENT_VERTEX\n" } else { "precision mediump float;\n" });
    header += include_str!("material.glsl");
    header += &parameters(material);
    variables.iter().filter(|_| !is_vertex).for_each(|name| _ = writeln!(header, "in highp vec4 variable_{name};"));
    let mut unit = glsl_unit(text, entry.stage);
    // The engine's code lies between the stages, so they are not linked.
    unit.program = Some(entry.name.to_owned());
    unit.environment.preludes =
        vec![lenient::prelude(), declarations("Filament's built-ins", &(header + &wrapper.declarations))];
    unit.environment.facts = ranges(&[("filament_time", 0.0, 1.0), ("vertex_color", 0.0, 1.0)]);
    unit.environment.facts.pipeline.blend =
        material.text("blending").is_some_and(|it| !matches!(&*it, "opaque" | "masked"));
    unit.readings = lenient::readings();
    unit.inferred.push("the cost of your code alone, without Filament's transforms and lighting".to_owned());
    unit.inferred.extend((!is_vertex).then(|| "`precision mediump float`, as on a phone".to_owned()));
    unit.remedy = Some("check the GLSL that `matinfo --print-glsl` writes".to_owned());
    Some(unit)
}

struct Wrapper {
    declarations: String,
    main: String,
}

impl Wrapper {
    /// Each member that the material names is a result, so that the code behind it counts.
    fn new(entry: &Entry, members: &[String], is_named: &dyn Fn(&str) -> bool) -> Self {
        let (mut fields, mut outputs, mut start, mut end) =
            (String::new(), String::new(), String::new(), String::new());
        let is_vertex = entry.stage == Stage::Vertex;
        end += if is_vertex { "gl_Position = mesh_position;\n" } else { "filament_colour = vec4(0.0);\n" };
        for member in members {
            let (declaration, value) = member.split_once(" = ").unzip();
            let Some((ty, name)) = declaration.unwrap_or(member).split_once(' ') else { continue };
            _ = writeln!(fields, "{ty} {name};");
            _ = writeln!(start, "inputs.{name} = {};", value.map_or_else(|| format!("{ty}(1.0)"), str::to_owned));
            let components = ty.strip_prefix("vec").and_then(|size| size.parse().ok()).unwrap_or(1);
            match name {
                _ if !is_named(name) || ty == "mat4" => {}
                "worldPosition" => end += "gl_Position = filament_clipFromWorld * inputs.worldPosition;\n",
                _ if is_vertex => {
                    _ = writeln!(outputs, "out {ty} vertex_{name};");
                    _ = writeln!(end, "vertex_{name} = inputs.{name};");
                }
                _ => _ = writeln!(end, "filament_colour.{} += inputs.{name};", &"xyzw"[..components]),
            }
        }
        let Entry { name, inputs, .. } = entry;
        Self {
            declarations: format!("struct {inputs} {{\n{fields}}};\n{outputs}"),
            main: format!("{inputs} inputs;\n{start}{name}(inputs);\n{end}"),
        }
    }
}

/// The uniforms and constants that the material declares.
fn parameters(material: Object) -> String {
    let (mut members, mut others) = (String::new(), String::new());
    for parameter in material.objects("parameters") {
        let Some((ty, name)) = parameter.text("type").zip(parameter.text("name")) else { continue };
        let precision = match parameter.text("precision").as_deref() {
            _ if ty.starts_with("bool") => "",
            Some("high") => "highp",
            Some("low") => "lowp",
            _ if ty.starts_with("sampler") => "mediump",
            Some("medium") => "mediump",
            _ => "",
        };
        let sampler = match ty.as_str() {
            "sampler2d" | "samplerExternal" => "sampler2D",
            "sampler2dArray" => "sampler2DArray",
            "sampler3d" => "sampler3D",
            "samplerCubemap" => "samplerCube",
            _ => {
                _ = writeln!(members, "{precision} {ty} {name};");
                continue;
            }
        };
        let element = parameter.text("format").map_or("", |format| {
            if format == "int" {
                "i"
            } else if format == "uint" {
                "u"
            } else {
                ""
            }
        });
        _ = writeln!(others, "uniform {precision} {element}{sampler} materialParams_{name};");
    }
    for (ty, name) in material.objects("constants").filter_map(|it| it.text("type").zip(it.text("name"))) {
        _ = writeln!(others, "uniform {ty} materialConstants_{name};");
    }
    if members.is_empty() {
        others
    } else {
        format!("uniform MaterialParams {{\n{members}}} materialParams;\n{others}")
    }
}
