//! The variants that a shader gets from its engine's keywords, where the configuration names none.

use super::config::DefineSet;
use super::{Project, Target};
use crate::extract::{EngineChoice, engines};
use crate::syntax::tokens::Syntax;

impl Project {
    pub(super) fn with_keyword_variants(&self, mut target: Target) -> Target {
        if !target.variants.is_empty() || matches!(target.options.engine, Some(EngineChoice::None)) {
            return target;
        }
        let read = || self.files.source(&target.path, Syntax::Glsl).ok();
        let keywords = engines::keywords_to_try(&target.path, &read, &target.options.compile);
        if !keywords.is_empty() {
            let alone = |name: String| DefineSet { defines: vec![(name.clone(), "1".to_owned())], name };
            let default = DefineSet { name: "default".to_owned(), defines: Vec::new() };
            target.variants = std::iter::once(default).chain(keywords.into_iter().map(alone)).collect();
        }
        target
    }
}
