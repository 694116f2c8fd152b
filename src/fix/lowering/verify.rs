//! Judges the edited text itself. The search only models what a compiler makes of a lowering.

use std::cell::OnceCell;

use super::Run;
use crate::analysis::pairs::{Entry, Pairing};
use crate::fix::judge::Version;
use crate::fix::{Draft, Fixed};
use crate::precision::{Original, Reference};
use crate::project::{Project, Target};
use crate::report::Level;
use crate::source::FileId;

pub struct Verifier<'a> {
    run: &'a Run<'a>,
    draft: &'a Draft,
    target: &'a Target,
    before: Version<'a>,
    /// Each entry point in each variant, with its results once they are needed.
    shaders: Vec<(Entry, OnceCell<Reference>)>,
}

impl<'a> Verifier<'a> {
    pub fn new(run: &'a Run<'a>, draft: &'a Draft, target: &'a Target) -> Self {
        let shaders = all_builds(draft.project(), target).map(|entry| (entry, OnceCell::new())).collect();
        Self { run, draft, target, before: Version::new(draft.project(), target), shaders }
    }

    /// Fails with the reason why `fixed` may not replace the file.
    pub fn check(&self, fixed: &Fixed) -> Result<(), String> {
        let (old, edited) = (self.draft.project(), self.draft.with([fixed.clone()]));
        let after = Version::new(edited.project(), self.target);
        if !after.compiles_as(&self.before) {
            return Err("it would not compile as it does now".into());
        }
        if !self.run.judge.keeps_links(self.target, old, edited.project()) {
            return Err("it might no longer link with another stage".into());
        }
        if !self.run.judge.keeps_searches(self.target, old, edited.project()) {
            return Err("the program looks for text that this would change".into());
        }
        if let Some(rule) = new_warning(&self.before, &after) {
            return Err(format!("it would get a new `{rule}` warning"));
        }
        if !after.adds_no_fault_to(&self.before) {
            return Err("a rule of the `correctness` group would object".into());
        }
        self.emulate(edited.project())
    }

    fn emulate(&self, edited: &Project) -> Result<(), String> {
        for ((before, reference), after) in self.shaders.iter().zip(all_builds(edited, self.target)) {
            if before.file.sources[FileId(0)].text == after.file.sources[FileId(0)].text {
                continue;
            }
            let [before, after] = [before.clone(), after].map(Pairing::new);
            let reference = reference.get_or_init(|| {
                Reference::new(Original { pairing: &before, analyses: &before.analyses() }, self.run.settings)
            });
            let verdict = reference.judge(Original { pairing: &after, analyses: &after.analyses() });
            verdict.map_err(|objection| objection.to_string())?;
        }
        Ok(())
    }
}

fn all_builds(project: &Project, target: &Target) -> impl Iterator<Item = Entry> {
    target.in_each_variant().into_iter().flat_map(|variant| project.open(&variant).unwrap_or_default())
}

/// A rule that has more warnings or errors `after` than `before`.
pub fn new_warning(before: &Version, after: &Version) -> Option<&'static str> {
    let warned = |version: &Version| -> Vec<&'static str> {
        version.report.findings.iter().filter(|finding| finding.level != Level::Note).map(|it| it.rule).collect()
    };
    let (old, new) = (warned(before), warned(after));
    let count = |rules: &[&str], rule: &str| rules.iter().filter(|&&it| it == rule).count();
    new.iter().copied().find(|rule| count(&new, rule) > count(&old, rule))
}
