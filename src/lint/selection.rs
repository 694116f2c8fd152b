//! Which rules run, from `--select` and `--ignore`.

use std::collections::BTreeMap;

use super::{Rule, all_rules};
use crate::report::Level;
use crate::suggest;

#[derive(Clone, Debug, Default)]
pub struct Selection {
    selected: Vec<String>,
    ignored: Vec<String>,
    /// By rule id, from the configuration.
    pub levels: BTreeMap<String, Level>,
    pub thresholds: BTreeMap<String, f64>,
}

/// Fails unless `name` is a rule, a group or `all`.
pub fn check_name(name: &str) -> Result<(), String> {
    let names = all_rules().flat_map(|rule| [rule.id, rule.group]);
    match all_rules().any(|rule| rule.is_named(name)) {
        true => Ok(()),
        false => Err(suggest::unknown("rule", name, names, "`shadelint rules` lists them")),
    }
}

impl Selection {
    pub fn select(&mut self, name: &str) -> Result<(), String> {
        check_name(name).map(|()| self.selected.push(name.to_owned()))
    }

    pub fn ignore(&mut self, name: &str) -> Result<(), String> {
        check_name(name).map(|()| self.ignored.push(name.to_owned()))
    }

    /// The more specific name wins, and `ignore` wins a tie.
    pub(super) fn runs(&self, rule: &Rule) -> bool {
        let listed = |names: &[String], name: &str| names.iter().any(|listed| listed == name);
        let verdict = |name: &str| {
            if listed(&self.ignored, name) { Some(false) } else { listed(&self.selected, name).then_some(true) }
        };
        [rule.id, rule.group, "all"]
            .into_iter()
            .find_map(verdict)
            .unwrap_or(self.selected.is_empty() && self.level(rule) != Level::Note)
    }

    pub(super) fn level(&self, rule: &Rule) -> Level {
        self.levels.get(rule.id).copied().unwrap_or(rule.level)
    }

    pub(super) fn threshold(&self, rule: &Rule) -> Option<f64> {
        self.thresholds.get(rule.id).copied()
    }

    /// A warning that drops to a note is shown only if it was asked for.
    pub(super) fn shows(&self, level: Level) -> bool {
        level != Level::Note || !self.selected.is_empty()
    }
}
