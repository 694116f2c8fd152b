//! Applies the fixes that rules describe, for `check --fix`.

mod apply;
mod document;
mod linkage;

pub use apply::{Fixed, fix};
