//! Shapes of computation that several rules look for.

pub mod branches;
pub mod builtins;
pub mod lanes;
pub mod products;
pub mod slices;
pub mod work;
