//! Tests that use shadelint as its users do. They share one binary, because each takes long to link.

mod common;
mod rules;
