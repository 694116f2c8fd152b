//! Engines: the dialects that they keep shaders in, and what they put around them.

mod bevy;
mod bgfx;
mod cocos;
mod defold;
mod filament;
mod flutter;
mod gamemaker;
mod godot;
mod love;
mod pixi;
mod retroarch;
mod shadertoy;
mod sksl;
mod sokol;
mod three;
pub(super) mod toolkit;
mod unity;
mod users;
mod vulkano;

use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use globset::Glob;

use super::{Candidate, Extracted};
use crate::front::Refusal;
use crate::front::declare::Facts;
use crate::ir::Declared;
use crate::source::decode::decode;
use crate::source::{Origin, SourceFile};
use crate::support::suggest;
use crate::syntax::tokens::Syntax;
pub use unity::keywords_to_try;

/// The first that recognises a shader reads it.
pub static ENGINES: &[&Engine] = &[
    // One to a line.
    &godot::ENGINE,
    &godot::GLSL_ENGINE,
    &bevy::ENGINE,
    &cocos::ENGINE,
    &bgfx::ENGINE,
    &filament::ENGINE,
    &sokol::ENGINE,
    &retroarch::ENGINE,
    &sksl::ENGINE,
    &flutter::ENGINE,
    &gamemaker::ENGINE,
    &defold::ENGINE,
    &vulkano::ENGINE,
    &love::ENGINE,
    &pixi::ENGINE,
    &three::ENGINE,
    &shadertoy::ENGINE,
    &unity::ENGINE,
];

/// Browsers allow this in WebGL 1, and rewrite the shader for the driver.
pub const WEBGL1: &str = "#extension GL_EXT_shader_non_constant_global_initializers : enable";

pub struct Engine {
    /// As `--engine` takes it.
    pub name: &'static str,
    /// What is read, for `shadelint engines`.
    pub summary: &'static str,
    /// The kinds of file that a walk takes for its sake.
    files: &'static [FileKind],
    /// Whether the text is its own, from the text and the project.
    recognizes: fn(&Candidate) -> bool,
    /// Whether it can read the text, where the user has named the engine.
    accepts: fn(&Candidate) -> bool,
    read: fn(&Candidate) -> Result<Extracted, Refusal>,
}

/// The cache's key holds this text, so it must not hold the addresses of functions.
impl std::fmt::Debug for Engine {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

struct FileKind {
    extension: &'static str,
    /// Where other files share the extension, those with a shader hold one of these.
    signs: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, Default)]
pub enum EngineChoice {
    #[default]
    Detect,
    None,
    Named(&'static Engine),
}

impl FromStr for EngineChoice {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = ENGINES.iter().map(|engine| engine.name);
        match ENGINES.iter().find(|engine| engine.name.eq_ignore_ascii_case(name)) {
            Some(engine) => Ok(Self::Named(engine)),
            None if name.eq_ignore_ascii_case("none") => Ok(Self::None),
            None => Err(suggest::unknown("engine", name, names, "`shadelint engines` lists them")),
        }
    }
}

/// Whether the file is of a kind that an engine keeps shaders in.
pub fn claim(path: &Path, read: &dyn Fn() -> Option<Vec<u8>>) -> bool {
    let extension = path.extension().unwrap_or_default();
    let has_sign = |signs: &[&str]| {
        read().map(|bytes| decode(&bytes)).is_some_and(|text| signs.iter().any(|sign| text.contains(sign)))
    };
    let mut kinds = ENGINES.iter().flat_map(|engine| engine.files);
    kinds.any(|kind| extension.eq_ignore_ascii_case(kind.extension) && (kind.signs.is_empty() || has_sign(kind.signs)))
}

/// The shaders in `candidate`, or `None` if it is no engine's.
pub fn read(candidate: &Candidate) -> Option<Result<Extracted, Refusal>> {
    let (engine, is_detected) = match candidate.request.engine {
        EngineChoice::None => return None,
        EngineChoice::Named(engine) if (engine.accepts)(candidate) => (engine, false),
        _ => (*ENGINES.iter().find(|engine| (engine.recognizes)(candidate))?, true),
    };
    Some((engine.read)(candidate).map(|mut extracted| {
        for unit in &mut extracted.units {
            unit.environment.engine = Some(engine.name);
            unit.inferred.splice(..0, is_detected.then(|| format!("`--engine {}`", engine.name)));
        }
        extracted
    }))
}

/// Declarations that we wrote for an engine, to be known as `name`.
pub fn declarations(name: &str, text: &str) -> Arc<SourceFile> {
    declarations_in(name, text, Syntax::Glsl)
}

pub fn declarations_in(name: &str, text: &str, syntax: Syntax) -> Arc<SourceFile> {
    Arc::new(SourceFile::new(name.to_owned(), text.to_owned(), syntax).with_origin(Origin::Engine))
}

/// The ranges of an engine's built-ins, each as a pattern for the name, the least value and the greatest.
fn ranges(known: &[(&str, f64, f64)]) -> Facts {
    let fact = |&(name, low, high): &(&str, f64, f64)| {
        let pattern = Glob::new(name).expect("an engine's patterns are valid").compile_matcher();
        (pattern, Declared { range: Some((low, high)), ..Declared::default() })
    };
    Facts { variables: known.iter().map(fact).collect(), ..Facts::default() }
}

/// The fact of a vector whose components have ranges of their own.
fn lane_ranges(name: &str, lanes: &'static crate::source::declared::LaneRanges) -> Facts {
    let (low, high) = lanes.iter().fold(lanes[0], |(low, high), lane| (low.min(lane.0), high.max(lane.1)));
    let mut facts = ranges(&[(name, low, high)]);
    facts.variables[0].1.lanes = Some(lanes);
    facts
}
