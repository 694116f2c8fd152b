//! Writes the GLSL that stands around Godot's processor functions: the built-ins that they use, and their results.

use std::fmt::Write;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use super::project::Project;
use super::usage::Usage;
use crate::source::Stage;

static TABLE: LazyLock<Table> =
    LazyLock::new(|| toml::from_str(include_str!("built_ins.toml")).expect("the table of built-ins is valid"));

#[derive(Deserialize)]
struct Table {
    group: Vec<Group>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Group {
    stages: Vec<String>,
    only_godot_3: bool,
    constants: Vec<String>,
    uniforms: Vec<String>,
    inputs: Vec<String>,
    values: Vec<String>,
    functions: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Constant,
    Uniform,
    Input,
    Value,
}

struct BuiltIn {
    kind: Kind,
    ty: &'static str,
    name: &'static str,
    /// What a constant or a value starts as.
    expression: &'static str,
}

impl Group {
    fn applies_to(&self, shader_type: &str, stage: Stage) -> bool {
        let matches = |pattern: &String| {
            let (own_type, own_stage) = pattern.split_once('.').unwrap_or((pattern, "*"));
            ["*", shader_type].contains(&own_type) && ["*", stage.name()].contains(&own_stage)
        };
        self.stages.iter().any(matches)
    }

    fn function_names(&self) -> impl Iterator<Item = &str> {
        let heads =
            self.functions.lines().filter(|line| !line.starts_with(' ')).filter_map(|line| line.split_once('('));
        heads.filter_map(|(head, _)| head.split(' ').next_back())
    }

    fn built_ins(&'static self) -> impl Iterator<Item = BuiltIn> {
        let lists = [
            (Kind::Constant, &self.constants),
            (Kind::Uniform, &self.uniforms),
            (Kind::Input, &self.inputs),
            (Kind::Value, &self.values),
        ];
        let parse = |kind: Kind, entry: &'static str| {
            let (head, expression) = entry.split_once(" = ").unwrap_or((entry, ""));
            let (ty, name) = head.split_once(' ').expect("an entry has a type and a name");
            BuiltIn { kind, ty, name, expression }
        };
        lists.into_iter().flat_map(move |(kind, entries)| entries.iter().map(move |entry| parse(kind, entry)))
    }
}

pub struct Wrapper {
    /// What comes before the shader.
    pub declarations: String,
    /// The statements that end `main`.
    pub results: String,
}

impl Wrapper {
    pub fn new(shader_type: &str, stage: Stage, project: &Project, usage: &Usage) -> Self {
        let applies =
            |group: &&Group| group.applies_to(shader_type, stage) && (project.is_godot_3 || !group.only_godot_3);
        let groups: Vec<&'static Group> = TABLE.group.iter().filter(applies).collect();
        let built_ins = needed(&groups, stage, usage);
        let is_result = |it: &&BuiltIn| it.kind != Kind::Constant && usage.writes(it.name);
        let written: Vec<&BuiltIn> = built_ins.iter().filter(is_result).collect();

        let mut declarations = String::new();
        if project.has_mediump_fragments && stage == Stage::Fragment {
            declarations.push_str("precision mediump float;\nprecision mediump int;\n");
        }
        for built_in in &built_ins {
            declarations += &declaration(built_in, stage, is_result(&built_in));
        }
        // Godot 3 lacks these functions, so a shader for it may have its own.
        let is_wanted = |name: &str| usage.mentions(name) && !usage.global_names.contains(&name);
        for group in groups.iter().filter(|group| group.function_names().any(is_wanted)) {
            declarations += &group.functions;
        }
        let results = match stage {
            Stage::Vertex => vertex_results(&built_ins, &written, &mut declarations),
            _ => fragment_results(&written, &mut declarations),
        };
        Self { declarations, results }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
}

/// The built-ins that the shader uses and does not declare itself, each after those that it is computed from.
fn needed(groups: &[&'static Group], stage: Stage, usage: &Usage) -> Vec<BuiltIn> {
    let mut seen = FxHashSet::default();
    let mut all: Vec<BuiltIn> = groups.iter().flat_map(|group| group.built_ins()).collect();
    all.retain(|it| seen.insert(it.name) && !usage.global_names.contains(&it.name));
    all.sort_by_key(|it| it.kind);
    let mut wanted: FxHashSet<&str> = (stage == Stage::Vertex).then_some("VERTEX").into_iter().collect();
    for built_in in all.iter().rev() {
        if wanted.contains(built_in.name) || usage.mentions(built_in.name) {
            wanted.extend(words(built_in.expression).chain([built_in.name]));
        }
    }
    all.retain(|it| wanted.contains(it.name));
    all
}

fn declaration(BuiltIn { kind, ty, name, expression }: &BuiltIn, stage: Stage, is_written: bool) -> String {
    let precision = if *ty == "bool" { "" } else { "highp " };
    let storage = match kind {
        Kind::Constant => return format!("const {ty} {name} = {expression};\n"),
        // As a macro, it puts the write to the depth buffer on the author's own line.
        Kind::Value if *name == "DEPTH" && is_written => return "#define DEPTH gl_FragDepth\n".to_owned(),
        Kind::Value if *name == "FRAGCOORD" => return format!("highp {ty} {name} = {expression};\n"),
        Kind::Value => return format!("{ty} {name} = {expression};\n"),
        Kind::Uniform => format!("uniform {precision}"),
        // Godot works out a light's values for each pixel, so no vertex shader could.
        Kind::Input if stage == Stage::Fragment && name.starts_with("godot_light_") => "flat in ".to_owned(),
        Kind::Input if *name == "VERTEX" && *ty == "vec3" => "in highp ".to_owned(),
        Kind::Input => "in ".to_owned(),
    };
    match is_written {
        true => format!("{storage}{ty} in_{name};\n{ty} {name} = in_{name};\n"),
        false => format!("{storage}{ty} {name};\n"),
    }
}

/// The position, through the matrices that the shader sets, and an output for each other result.
fn vertex_results(built_ins: &[BuiltIn], written: &[&BuiltIn], declarations: &mut String) -> String {
    let mut position = match built_ins.iter().find(|it| it.name == "VERTEX").map(|it| it.ty) {
        Some("vec2") => "vec4(VERTEX, 0.0, 1.0)".to_owned(),
        Some(_) => "vec4(VERTEX, 1.0)".to_owned(),
        None => "vec4(0.0)".to_owned(),
    };
    let mut results = String::new();
    for BuiltIn { kind, ty, name, .. } in written {
        match (*name, *ty) {
            ("VERTEX", _) => {}
            ("POSITION", _) => position = "POSITION".to_owned(),
            (_, "mat4") if *kind == Kind::Uniform => position = format!("{name} * ({position})"),
            (_, ty) => {
                let ty = if ty == "bool" { "float" } else { ty };
                _ = writeln!(declarations, "out {ty} out_{name};");
                _ = writeln!(results, "out_{name} = {ty}({name});");
            }
        }
    }
    results + &format!("gl_Position = {position};")
}

/// One colour that depends on every result, in place of the lighting.
fn fragment_results(written: &[&BuiltIn], declarations: &mut String) -> String {
    declarations.push_str("out vec4 godot_color;\n");
    let is_written = |name: &str| written.iter().any(|it| it.name == name);
    let scissor = ["ALPHA_SCISSOR_THRESHOLD", "ALPHA_SCISSOR"].into_iter().find(|name| is_written(name));
    let scissor = scissor.filter(|_| is_written("ALPHA"));
    let term = |BuiltIn { ty, name, .. }: &&BuiltIn| match *ty {
        _ if *name == "DEPTH" || Some(*name) == scissor => None,
        "vec4" => Some((*name).to_owned()),
        "vec3" => Some(format!("vec4({name}, 0.0)")),
        "vec2" => Some(format!("vec4({name}, 0.0, 0.0)")),
        "float" => Some(format!("vec4(0.0, 0.0, 0.0, {name})")),
        _ => None,
    };
    let color = written.iter().filter_map(term).reduce(|sum, term| format!("{sum} + {term}"));
    let test = scissor.map(|threshold| format!("if (ALPHA < {threshold}) discard;\n")).unwrap_or_default();
    format!("{test}godot_color = {};", color.as_deref().unwrap_or("vec4(1.0)"))
}

/// The type of the built-in `name`, where every stage agrees on it.
pub fn type_of(name: &str) -> Option<&'static str> {
    static TYPES: LazyLock<FxHashMap<&str, Option<&str>>> = LazyLock::new(|| {
        let mut types = FxHashMap::default();
        for BuiltIn { name, ty, .. } in TABLE.group.iter().flat_map(Group::built_ins) {
            let known: &mut Option<&str> = types.entry(name).or_insert(Some(ty));
            *known = known.filter(|known| *known == ty || (known.starts_with("vec") && ty.starts_with("vec")));
        }
        types
    });
    *TYPES.get(name)?
}
