//! The rule registry. Each rule is one file in its group's folder, one line in that folder's list, and one page.

use super::draft::{Lint, list, relax};
use super::{Context, Rule};
use crate::cost::{Family, Gpu};
use crate::report::Level;

macro_rules! rules {
    ($group:literal: $($module:ident: $id:literal, $level:ident, $holds_for:expr;)*) => {
        pub static RULES: &[Rule] = &[$(Rule {
            id: $id,
            group: $group,
            level: Level::$level,
            page: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/rules/", $id, ".md")),
            holds_for: $holds_for,
            check: $module::check,
        }),*];
    };
}

mod code;
mod compute;
mod correctness;
mod fragment;
mod precision;
mod rays;
mod textures;
mod uniforms;
mod varyings;

pub fn all_rules() -> impl Iterator<Item = &'static Rule> {
    [
        correctness::RULES,
        compute::CORRECTNESS_RULES,
        precision::RULES,
        varyings::RULES,
        fragment::RULES,
        uniforms::RULES,
        textures::RULES,
        compute::RULES,
        code::RULES,
        rays::RULES,
    ]
    .into_iter()
    .flatten()
}

fn any_gpu(_: &Gpu) -> bool {
    true
}
