//! What values can be. [`bounds`] proves limits that no value leaves, and [`reach`] shows what a value does come to.
//!
//! Bounds justify "this is safe" and "this never happens". They overestimate, so "this will break" needs a reach.

pub mod bounds;
pub mod facts;
mod idioms;
mod interval;
pub mod reach;
#[cfg(all(test, feature = "glsl", feature = "wgsl"))]
mod tests;
mod transfer;

pub use interval::Range;

pub const HALF_MAX: f64 = 65504.0;
/// The smallest normal FP16 number. GPUs may flush smaller ones to zero.
pub const HALF_MIN: f64 = 1.0 / 16384.0;
