//! Which rules run, from `--select` and `--ignore`.

use std::collections::BTreeMap;

use super::{Rule, all_rules};
use crate::report::Level;
use crate::support::suggest;

#[derive(Clone, Debug, Default)]
pub struct Selection {
    selected: Vec<String>,
    ignored: Vec<String>,
    /// Whether the configuration gave each rule a level or turned it off.
    enabled: BTreeMap<&'static str, bool>,
    /// By rule id, from the configuration.
    pub levels: BTreeMap<String, Level>,
    pub thresholds: BTreeMap<String, f64>,
    pub purpose: Purpose,
}

/// `cost` applies the budgets whatever else the configuration selects.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    #[default]
    Findings,
    FindingsAndBudgets,
    Budgets,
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

    /// Sets the level of a rule, a group or `all`, where `Some(None)` turns it off, and a rule's threshold.
    pub fn configure(
        &mut self,
        name: &str,
        level: Option<Option<Level>>,
        threshold: Option<f64>,
    ) -> Result<(), String> {
        check_name(name)?;
        if name == "compile-error" {
            return Err("`compile-error` is always an error; use `exclude` to leave a file out".to_owned());
        }
        if threshold.is_some() && !all_rules().any(|rule| rule.id == name && rule.traits.has_threshold) {
            return Err(format!("`{name}` has no threshold"));
        }
        self.thresholds.extend(threshold.map(|threshold| (name.to_owned(), threshold)));
        for (rule, level) in all_rules().filter(|rule| rule.is_named(name)).filter_map(|rule| Some((rule, level?))) {
            self.enabled.insert(rule.id, level.is_some());
            self.levels.extend(level.map(|level| (rule.id.to_owned(), level)));
        }
        Ok(())
    }

    /// This selection on top of `below`. To select starts afresh, so that exactly those rules run.
    pub fn over(&self, mut below: Self) -> Self {
        if !self.selected.is_empty() {
            below = Self { selected: self.selected.clone(), ignored: Vec::new(), enabled: BTreeMap::new(), ..below };
        }
        // A rule that was selected below by its id must still yield to a group that is ignored here.
        let is_ignored = |rule: &&Rule| self.ignored.iter().any(|name| rule.is_named(name));
        if self.selected.is_empty() {
            below.enabled.extend(all_rules().filter(is_ignored).map(|rule| (rule.id, false)));
        }
        below.ignored.extend(self.ignored.iter().filter(|_| !self.selected.is_empty()).cloned());
        below.enabled.extend(&self.enabled);
        below.levels.extend(self.levels.clone());
        below.thresholds.extend(self.thresholds.clone());
        Self { purpose: self.purpose, ..below }
    }

    /// Whether every rule that `name` stands for runs.
    pub fn runs_all(&self, name: &str) -> bool {
        all_rules().filter(|rule| rule.is_named(name)).all(|rule| self.runs(rule))
    }

    /// The more specific name wins, and `ignore` wins a tie.
    pub(super) fn runs(&self, rule: &Rule) -> bool {
        if self.enabled.get(rule.id) == Some(&false) {
            return false;
        }
        let listed = |names: &[String], name: &str| names.iter().any(|listed| listed == name);
        let verdict = |name: &str| {
            if listed(&self.ignored, name) { Some(false) } else { listed(&self.selected, name).then_some(true) }
        };
        let is_on_by_default = self.level(rule) != Level::Note || self.is_configured_as_note(rule);
        match (self.purpose, rule.id) {
            (Purpose::Budgets | Purpose::FindingsAndBudgets, "over-budget") => !listed(&self.ignored, rule.id),
            (Purpose::Budgets, _) => false,
            _ => rule.names().find_map(verdict).unwrap_or(self.selected.is_empty() && is_on_by_default),
        }
    }

    fn is_configured_as_note(&self, rule: &Rule) -> bool {
        self.levels.get(rule.id) == Some(&Level::Note)
    }

    /// The level of a finding to which its rule gave the level `own`. The configuration can lower that, but not raise it.
    pub(super) fn level_of_finding(&self, rule: &Rule, own: Option<Level>) -> Level {
        match (own, self.levels.get(rule.id)) {
            (Some(own), Some(&configured)) => own.min_severity(configured),
            (own, _) => own.unwrap_or(self.level(rule)),
        }
    }

    pub(super) fn level(&self, rule: &Rule) -> Level {
        self.levels.get(rule.id).copied().unwrap_or(rule.level)
    }

    pub(super) fn threshold(&self, rule: &Rule) -> Option<f64> {
        self.thresholds.get(rule.id).copied()
    }

    /// A warning that drops to a note is shown only if it was asked for.
    pub(super) fn shows(&self, rule: &Rule, level: Level) -> bool {
        level != Level::Note || !self.selected.is_empty() || self.is_configured_as_note(rule)
    }
}
