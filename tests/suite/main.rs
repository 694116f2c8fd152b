//! Tests that use shadelint as its users do. They share one binary, because each takes long to link.

mod cache;
mod call_fixes;
mod cli;
mod common;
mod config;
mod context;
mod cost;
#[cfg(unix)]
mod counterparts;
mod docs;
mod engines;
mod fixes;
mod formats;
mod harm;
mod help;
mod input;
mod knowledge;
mod layers;
mod limits;
#[cfg(feature = "lsp")]
mod lsp;
#[cfg(feature = "lsp")]
mod lsp_client;
mod mistakes;
mod pairs;
mod portability;
mod precision;
mod released;
mod remedies;
mod rules;
mod signal;
mod snapshots;
mod strings;
#[cfg(windows)]
mod windows;
