//! `shadelint.toml`.
