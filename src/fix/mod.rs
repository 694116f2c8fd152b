//! Source fixes. A rule describes one as a [`Fix`], and `check --fix` applies it.

#[cfg(feature = "cli")]
mod apply;
#[cfg(feature = "cli")]
mod document;
mod edit;
#[cfg(feature = "cli")]
mod linkage;
pub mod qualifiers;

#[cfg(feature = "cli")]
pub use apply::{Fixed, fix};
pub use edit::{Edit, Fix, Safety};
