//! How a rule is declared. Each group's `mod.rs` lists its rules, one on a line:
//!
//! ```text
//! rules! {
//!     "compute":
//!     workgroup_shape: "workgroup-shape", Warning, any_gpu;
//!     workgroup_size: "workgroup-size", Warning, Gpu::is_mali, has_threshold;
//! }
//! ```
//!
//! A line gives the module with the `check` function, the id, the default level, the GPUs that the rule holds for,
//! and then the names of the [`Traits`] that it has.

use std::collections::BTreeSet;

use super::Context;
use super::draft::Lint;
use crate::cost::{Family, Gpu};
use crate::report::Level;

#[derive(Debug)]
pub struct Rule {
    pub id: &'static str,
    pub group: &'static str,
    pub level: Level,
    /// The text of `rules/ID.md`.
    pub page: &'static str,
    pub traits: Traits,
    pub(super) holds_for: fn(&Gpu) -> bool,
    pub(super) check: fn(&Context) -> Vec<Lint>,
}

#[derive(Clone, Copy, Debug)]
pub struct Traits {
    /// It asks for `Context::threshold`, which the configuration may set.
    pub has_threshold: bool,
    /// Some or all of it rests on what a SPIR-V module does not record, such as `lowp` or the API.
    pub needs_source: bool,
    /// The name `portability` stands for it, as well as that of its own group.
    pub also_in_portability: bool,
}

impl Traits {
    pub(super) const NONE: Self = Self { has_threshold: false, needs_source: false, also_in_portability: false };
}

/// Declares the `RULES` of one group.
macro_rules! rules {
    ($group:literal: $($module:ident: $id:literal, $level:ident, $holds_for:expr $(, $trait:ident)*;)*) => {
        #[allow(clippy::needless_update, reason = "a rule may have every trait")]
        pub static RULES: &[Rule] = &[$(Rule {
            id: $id,
            group: $group,
            level: Level::$level,
            page: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/rules/", $id, ".md")),
            traits: $crate::lint::rule::Traits { $($trait: true,)* ..$crate::lint::rule::Traits::NONE },
            holds_for: $holds_for,
            check: $module::check,
        }),*];
    };
}
pub(super) use rules;

impl Rule {
    /// The first paragraph of the rule's page.
    pub fn summary(&self) -> String {
        self.page.replace('\r', "").split("\n\n").nth(1).unwrap_or_default().replace('\n', " ")
    }

    /// The families with a GPU that the rule holds for.
    pub fn families(&self) -> BTreeSet<Family> {
        Gpu::all().iter().filter(|gpu| (self.holds_for)(gpu)).map(Gpu::family).collect()
    }

    /// It is about speed, and not about what renders wrong or fails to build.
    pub fn is_advice(&self) -> bool {
        !matches!(self.group, "correctness" | "portability")
    }

    /// What the rule finds, in the shader's dialect.
    pub(super) fn run(&self, context: &Context) -> Vec<Lint> {
        let dialect = context.dialect();
        if context.gpus.is_empty() || dialect.silences(self.id) {
            return Vec::new();
        }
        let mut lints = (self.check)(context);
        // Advice that cannot be followed is not given, while a fault is still reported.
        lints.retain_mut(|lint| {
            let Some((remedy, subject)) = &lint.remedy else { return true };
            lint.help = dialect.help(*remedy, subject);
            lint.fix.take_if(|_| lint.help.is_none());
            lint.help.is_some() || !self.is_advice()
        });
        lints
    }

    /// What selects it, the most specific first.
    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> {
        let portability = self.traits.also_in_portability.then_some("portability");
        [Some(self.id), Some(self.group), portability, Some("all")].into_iter().flatten()
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        self.names().any(|own| own == name)
    }
}
