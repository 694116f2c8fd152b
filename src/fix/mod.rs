//! Source fixes. A rule describes one as a [`Fix`], and `check --fix` applies it.

mod edit;

pub use edit::{Edit, Fix, Safety};
