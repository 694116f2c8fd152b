//! Applies the fixes that rules describe. Each is first made in a draft of the project, and kept only if the judge
//! finds that the result stands. The command line and the editor share that judge.

mod diff;
mod document;
mod draft;
mod judge;
mod linkage;
mod lowering;
mod other_half;
#[cfg(all(test, feature = "glsl"))]
mod properties;
mod searches;
mod settle;

pub use draft::{Draft, Fixed, OUTSIDE_PROJECT};
pub use judge::Judge;
pub use lowering::{Lowered, lower};
pub use settle::{Settled, settle};
