//! Finds, in the project itself, what a program puts around a shader that does not compile alone.
//!
//! It runs only after a failed compile. Each round reads what the last error lacks, supplies it, and compiles again:
//!
//! ```text
//! sfp x = gain;   -->   #define sfp float      from a string of the host
//!                       uniform float gain;    a stand-in
//! ```
//!
//! `mistakes` first keeps the author's own errors from being covered up.

mod branches;
mod definitions;
mod library;
mod mistakes;
mod names;
mod search;
mod stages;
mod stand_ins;
mod supplies;
mod templates;

use std::cell::OnceCell;
use std::path::Path;
use std::sync::Arc;

pub use library::{Library, ProjectFile};

use crate::front::{Code, Compiled, Failure, Refusal, Unit};
use crate::source::{Language, SourceFile};
use search::Search;

/// For one stage of one shader.
pub const MAX_COMPILES: usize = 32;

pub type Outcome = Result<Compiled, Box<Failure>>;

/// A library that is read on first use, since most errors need none.
pub struct LazyLibrary<'a> {
    read: &'a dyn Fn() -> Arc<Library>,
    library: OnceCell<Arc<Library>>,
}

impl<'a> LazyLibrary<'a> {
    pub fn new(read: &'a dyn Fn() -> Arc<Library>) -> Self {
        Self { read, library: OnceCell::new() }
    }

    fn get(&self) -> &Library {
        self.library.get_or_init(self.read)
    }
}

/// What recovery may use.
#[derive(Clone, Copy)]
pub struct Workshop<'a> {
    pub compile: &'a dyn Fn(&Unit) -> Outcome,
    pub library: &'a LazyLibrary<'a>,
    /// The absolute path of the shader's file.
    pub located: &'a Path,
    /// The user has said which macros are set, so an `#if` is not ours to turn on.
    pub has_variants: bool,
}

pub fn may_lack_names(text: &SourceFile) -> bool {
    text.has_directive("include") || !names::unknown(text).is_empty()
}

/// What becomes of a unit that met `failure`: an outcome for each of its stages. An error that is left is the author's,
/// and whatever may be for want of context is a skip.
pub fn recover(unit: &Unit, failure: Box<Failure>, workshop: Workshop) -> Vec<Outcome> {
    if failure.doubt.is_some() {
        return vec![Err(Search::new(unit, workshop).settle_doubt(failure))];
    }
    let is_placed_in_text = matches!(unit.code, Code::Text(_)) && failure.sources.iter().next().is_some();
    let is_source = matches!(unit.language, Language::Glsl | Language::Wgsl | Language::Hlsl);
    if !matches!(failure.refusal, Refusal::Failed(_)) || !is_placed_in_text || !is_source {
        return vec![Err(failure)];
    }
    let variations = templates::filled(unit).map_or_else(
        || stages::selected(unit, &failure.sources),
        |filled| Some(stages::selected(&filled, &failure.sources).unwrap_or_else(|| vec![filled])),
    );
    let Some(units) = variations else { return vec![Search::new(unit, workshop).run(failure)] };
    let one = |unit: &Unit| (workshop.compile)(unit).or_else(|failure| Search::new(unit, workshop).run(failure));
    units.iter().map(one).collect()
}
