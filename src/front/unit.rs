//! What a front end compiles. A file yields any number of units.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::declare::Facts;
use super::{CompileError, Settings};
use crate::source::{Language, SourceFile, Sources, Span, Stage};

/// One shader, or one module of several entry points, with what its file says about how to compile it.
#[derive(Clone, Debug)]
pub struct Unit {
    pub code: Code,
    pub language: Language,
    pub stages: Stages,
    /// Tells it from the other shaders of its file, as the name of a string does.
    pub name: Option<String>,
    /// Units of one file that name a program are linked with those of the same program, and with no others.
    pub program: Option<String>,
    /// Its macros, API, version and the like. The user's settings win over these.
    pub settings: Settings,
    pub environment: Environment,
    /// What was assumed in taking it from its file.
    pub inferred: Vec<String>,
    /// Set where we may lack some of the shader's context. An error that context could mend then skips it, with this
    /// advice.
    pub remedy: Option<String>,
    /// Its host fills in code that we do not know.
    pub lacks_code: bool,
    /// Some of its text stands in for what a program computes.
    pub has_gaps: bool,
    /// Its program may put code or macros of the project before it, as Godot does not.
    pub takes_context: bool,
    /// What its engine refuses, although it would compile as we read it.
    pub refusal: Option<(Arc<SourceFile>, CompileError)>,
    pub findings: Vec<EngineFinding>,
    /// An engine or a package supplies it, so advice on its speed is of no use.
    pub is_vendored: bool,
    /// For code that a tool writes: where a person makes a change.
    pub generated_from: Option<&'static str>,
    /// Picks the errors that no context could mend. They stay errors in spite of the remedy.
    pub is_own_error: fn(&CompileError, &Sources) -> bool,
    /// Where its settings are in doubt, those to try. The first that compiles is taken.
    pub readings: Vec<Reading>,
}

/// A fault that takes the engine's settings, release or conventions to see.
#[derive(Clone, Debug)]
pub struct EngineFinding {
    pub rule: &'static str,
    pub span: Span,
    pub message: String,
    pub help: String,
    pub is_error: bool,
}

/// One guess at how an engine compiles a unit.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// They lie over the unit's. The text was written for this version and API, so the user's do not replace them.
    pub settings: Settings,
    pub inferred: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Code {
    Text(Arc<SourceFile>),
    Binary(Arc<[u8]>),
}

#[derive(Clone, Debug)]
pub enum Stages {
    /// Each entry point states its own.
    OfEntryPoints,
    Stated(Stage),
    /// The first of these that compiles.
    Guessed(Vec<Stage>),
}

/// What an engine puts around a shader.
#[derive(Clone, Debug, Default)]
pub struct Environment {
    /// The engine's name, which chooses the words of help.
    pub engine: Option<&'static str>,
    /// Compiled before the shader, and before the user's prelude.
    pub preludes: Vec<Arc<SourceFile>>,
    /// What an `#include` gives where no file is found. Each is known by its `path`. One that is mapped from
    /// a file of the user's is that file in plain GLSL, and stands in for it.
    pub headers: Arc<[Arc<SourceFile>]>,
    /// Our own declarations for an engine's header, where none of the above is found.
    pub substitutes: Option<Substitutes>,
    /// Folders of the engine's own includes and modules. They are searched last, and findings in them are dropped.
    pub libraries: Vec<PathBuf>,
    /// The folder that each start of an include's name stands for, such as `Packages/com.example.toon`.
    pub mounts: Vec<(String, PathBuf)>,
    /// Whether a header is the engine's, wherever it was found. It takes the absolute paths of it and the shader.
    pub owns: Option<fn(&Path, &Path) -> bool>,
    /// Where the engine keeps the include of this name.
    pub missing_include_help: Option<fn(&str) -> Option<&'static str>>,
    /// The ranges of its built-ins, and the state of the pipeline.
    pub facts: Facts,
    /// The engine compiles it for Vulkan, although we read it as GLSL ES for the sake of its loose uniforms.
    pub runs_on_vulkan: bool,
    /// The project draws with OpenGL ES, so a shader with no `#version` has to compile as GLSL ES.
    pub is_for_es: bool,
    /// It lies in an Android app, so no Apple GPU runs it.
    pub is_for_android: bool,
    /// Its program fills in the `#version`, so no guess at that can be held against it.
    pub has_open_version: bool,
    /// A macro that we do not see makes a string of it, and may put a default precision first.
    pub is_wrapped: bool,
    /// The vectors that the engine's own code interpolates, beside those that the shader reads.
    pub further_varyings: u64,
    pub precisions: EnginePrecisions,
    /// What the preludes and headers hold that no one stated.
    pub supplied: Vec<Supplied>,
}

#[derive(Clone, Copy, Debug)]
pub struct Substitutes {
    pub for_include: fn(&str) -> Option<Arc<SourceFile>>,
    /// The start of their paths.
    pub folder: &'static str,
    /// Whether the code of the one at this path may be far from the engine's in cost.
    pub is_rough: fn(&str) -> bool,
    /// What a report says where one was used.
    pub note: &'static str,
}

/// A name that a shader lacked.
#[derive(Clone, Debug)]
pub struct Supplied {
    pub name: String,
    pub knowledge: Knowledge,
    /// As a report says it.
    pub description: String,
    /// The file that defines it: its absolute path, and as reports name it.
    pub source: Option<(PathBuf, String)>,
    /// The `NAME=VALUE` that would give the same.
    pub define: Option<String>,
    /// The true one may well cost more or less.
    pub changes_cost: bool,
}

/// How well something is known, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Knowledge {
    /// The project's only definition.
    Found,
    /// One of several.
    Guessed,
    /// Made up, so that the shader compiles.
    StandIn,
}

impl Supplied {
    pub fn new(name: &str, knowledge: Knowledge, description: String) -> Self {
        let changes_cost = knowledge == Knowledge::StandIn;
        Self { name: name.to_owned(), knowledge, description, source: None, define: None, changes_cost }
    }
}

/// The precisions that an engine's own code holds a shader to.
#[derive(Clone, Debug, Default)]
pub struct EnginePrecisions {
    /// The uniforms that its vertex stage declares `highp`. A fragment shader links only if it does the same.
    pub vertex_uniforms: Vec<String>,
    /// The parameters of a function that it declares first.
    pub parameters: Vec<FixedParameter>,
    /// `half` has 16 bits, as it does not with Direct3D's compilers.
    pub has_narrow_half: bool,
    /// The stems of its own names for HLSL's float types.
    pub float_aliases: &'static [&'static str],
    /// What it adds to the type of a texture, such as `sampler2D`, for 32-bit texels.
    pub wide_texture_suffix: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub struct FixedParameter {
    pub function: &'static str,
    pub name: String,
    /// What has the same value at 32 bits.
    pub instead: &'static str,
}

impl Unit {
    pub fn new(code: Code, language: Language, stages: Stages) -> Self {
        Self {
            code,
            language,
            stages,
            name: None,
            program: None,
            settings: Settings::default(),
            environment: Environment::default(),
            inferred: Vec::new(),
            remedy: None,
            lacks_code: false,
            has_gaps: false,
            takes_context: true,
            refusal: None,
            findings: Vec::new(),
            is_vendored: false,
            generated_from: None,
            is_own_error: |_, _| false,
            readings: Vec::new(),
        }
    }
}
