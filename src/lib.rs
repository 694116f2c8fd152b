//! A linter and cycle estimator for mobile GPU shaders, in GLSL, GLSL ES, WGSL and SPIR-V.
//!
//! ```
//! # #[cfg(feature = "glsl")] {
//! let options = shadelint::Options::default().gpu("Mali-G78")?;
//! let report = shadelint::analyze("corpus/es/tint.frag", &options);
//! assert_eq!(report.findings[0].rule, "highp-varying");
//! assert!(report.costs[0].total.bound() < 1.0);
//! # }
//! # Ok::<(), shadelint::OptionsError>(())
//! ```

#![deny(unsafe_code)]
// A build that leaves out a front end or the command line also leaves some shared code unused.
#![cfg_attr(
    not(all(feature = "cli", feature = "glsl", feature = "javascript", feature = "lsp", feature = "wgsl")),
    allow(dead_code)
)]

mod analysis;
mod build_script;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod cost;
mod extract;
#[cfg(feature = "cli")]
mod fix;
mod front;
#[cfg(fuzzing)]
pub mod fuzzing;
mod ir;
mod lint;
#[cfg(feature = "lsp")]
mod lsp;
mod options;
mod precision;
mod project;
mod recovery;
#[cfg(feature = "cli")]
mod render;
mod report;
mod source;
mod support;
mod syntax;

pub use build_script::Build;
pub use options::{Options, OptionsError};
pub use project::analyze;
pub use report::{Cost, Cycles, FileReport, Finding, Level, Status, Variant};
