//! Applies the fixes of many files in rounds, until none is left that the judge allows.
//!
//! In a round each file takes all of its fixes at once, and only a batch that does not stand is halved. Links are
//! judged once every file has had its turn, so that two stages can change a uniform together.

use std::collections::{BTreeMap, VecDeque};
use std::io;
use std::path::PathBuf;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::judge::Version;
use super::{Draft, Fixed, Judge, other_half};
use crate::project::paths::locate;
use crate::project::{Project, Target};
use crate::report::{Finding, Status};
use crate::source::edit::{Patch, Replacement, Safety};

/// Each round may bring the next declaration of a chain to light.
const MAX_ROUNDS: usize = 100;
/// For one file in one round. Each attempt compiles the file again.
const MAX_ATTEMPTS: usize = 128;

pub struct Settled {
    pub fixed: Vec<Fixed>,
    /// The files that have a fix, but cannot be edited.
    pub problems: BTreeMap<PathBuf, io::Error>,
}

/// Applies every fix in `targets` that is no bolder than `boldest`, starting with the files that `offer` one.
/// `on_attempt` is called for each trial compilation.
pub fn settle(
    project: &Project,
    targets: &[Target],
    offers: impl Fn(&Target) -> bool,
    boldest: Safety,
    on_attempt: &(dyn Fn() + Sync),
) -> Settled {
    let run = Run { targets, boldest, judge: Judge::default(), on_attempt };
    let (mut draft, mut problems) = (Draft::new(project), BTreeMap::new());
    let mut pending: Vec<&Target> = targets.iter().filter(|target| offers(target)).collect();
    for _ in 0..MAX_ROUNDS {
        let edited = run.round(&draft, &pending, &mut problems);
        if edited.is_empty() {
            break;
        }
        // An edit can bring a fix to the other stage, or clear the way for one that was refused.
        let is_edited = |target: &&Target| edited.iter().any(|file| file.path == target.path);
        let partners = targets.iter().filter(is_edited).flat_map(|target| project.partner_files(target));
        let mut due: FxHashSet<PathBuf> = partners.map(|path| locate(&path)).collect();
        due.extend(
            pending
                .iter()
                .map(|target| &target.path)
                .chain(edited.iter().map(|file| &file.path))
                .map(|path| locate(path)),
        );
        pending = targets.iter().filter(|target| due.contains(&locate(&target.path))).collect();
        draft = draft.with(edited);
    }
    Settled { fixed: draft.into_files(), problems }
}

struct Run<'a> {
    targets: &'a [Target],
    boldest: Safety,
    judge: Judge,
    on_attempt: &'a (dyn Fn() + Sync),
}

/// Whether a file must link with the others as they are, or may count on their edits.
#[derive(Clone, Copy, PartialEq)]
enum Links {
    Judged,
    Deferred,
}

impl Run<'_> {
    /// The files that one round changes.
    fn round(&self, draft: &Draft, pending: &[&Target], problems: &mut BTreeMap<PathBuf, io::Error>) -> Vec<Fixed> {
        let attempt = |target: &&Target| self.fix_file(draft, target, Links::Deferred);
        let attempts: Vec<_> = pending.par_iter().with_max_len(1).map(attempt).collect();
        let mut edited = BTreeMap::new();
        for (target, attempt) in pending.iter().zip(attempts) {
            match attempt {
                Ok(file) => edited.extend(file.map(|file| (file.path.clone(), file))),
                Err(problem) => drop(problems.insert(target.path.clone(), problem)),
            }
        }
        self.add_other_halves(draft, &mut edited);
        for target in self.withdraw_unlinkable(draft, &mut edited) {
            let alone = self.fix_file(&draft.with(edited.values().cloned()), target, Links::Judged);
            edited.extend(alone.ok().flatten().map(|file| (file.path.clone(), file)));
        }
        edited.into_values().collect()
    }

    /// The file with as many of its fixes as stand, or `None` if none does.
    fn fix_file(&self, draft: &Draft, target: &Target, links: Links) -> io::Result<Option<Fixed>> {
        let original = Version::new(draft.project(), target);
        // Safe fixes come first, since what they raise decides what may be lowered.
        for safety in [Safety::Safe, Safety::Unsafe].into_iter().filter(|&safety| safety <= self.boldest) {
            let is_analyzed = original.report.status == Status::Analyzed;
            let offered = original.report.findings.iter().filter(|it| is_analyzed && it.safety() == Some(safety));
            let fixed = self.fix_in_batches(draft, target, &original, offered.collect(), links)?;
            if fixed.is_some() {
                return Ok(fixed);
            }
        }
        Ok(None)
    }

    fn fix_in_batches(
        &self,
        draft: &Draft,
        target: &Target,
        original: &Version,
        offered: Vec<&Finding>,
        links: Links,
    ) -> io::Result<Option<Fixed>> {
        let (mut batches, mut kept) = (VecDeque::from([offered]), Batch::default());
        let (mut best, mut best_version) = (None, None);
        for _ in 0..MAX_ATTEMPTS {
            let Some(mut batch) = batches.pop_front() else { break };
            let mut trial = kept.clone();
            // A fix that overlaps another waits for the next round.
            let taken: Vec<&Finding> =
                batch.iter().copied().filter(|it| it.fix.as_ref().is_some_and(|fix| trial.add(fix))).collect();
            if trial.replacements == kept.replacements {
                continue;
            }
            (self.on_attempt)();
            let file = draft.edit(&target.path, &trial.replacements, trial.count)?;
            let next = draft.with([file.clone()]);
            let version = Version::new(next.project(), target);
            let keeps_links =
                || links == Links::Deferred || self.judge.keeps_links(target, draft.project(), next.project());
            let is_better = version.improves_on(best_version.as_ref().unwrap_or(original), &taken);
            if is_better && self.judge.keeps_searches(target, draft.project(), next.project()) && keeps_links() {
                (kept, best, best_version) = (trial, Some(file), Some(version));
            } else if batch.len() > 1 {
                let second_half = batch.split_off(batch.len() / 2);
                batches.extend([batch, second_half]);
            }
        }
        Ok(best)
    }

    /// Only the files of the run are edited.
    fn add_other_halves(&self, draft: &Draft, edited: &mut BTreeMap<PathBuf, Fixed>) {
        let next = draft.with(edited.values().cloned());
        let patches = |target: &Target| other_half::patches(target, draft.project(), next.project());
        let found: Vec<(PathBuf, Patch)> = self.among(edited).into_par_iter().flat_map_iter(patches).collect();
        let mut by_file = BTreeMap::<PathBuf, Batch>::new();
        for (path, patch) in found.iter().filter(|(_, patch)| patch.safety <= self.boldest) {
            by_file.entry(locate(path)).or_default().add(patch);
        }
        for target in self.targets.iter().filter(|_| !by_file.is_empty()) {
            let Some(batch) = by_file.get(&locate(&target.path)) else { continue };
            let Ok(file) = next.edit(&target.path, &batch.replacements, 0) else { continue };
            let completed = next.with([file.clone()]);
            if Version::new(completed.project(), target).compiles_as(&Version::new(next.project(), target))
                && self.judge.keeps_searches(target, next.project(), completed.project())
            {
                edited.insert(file.path.clone(), file);
            }
        }
    }

    /// Takes back the edits of each file that no longer links, and returns those files.
    fn withdraw_unlinkable(&self, draft: &Draft, edited: &mut BTreeMap<PathBuf, Fixed>) -> Vec<&Target> {
        let mut withdrawn = Vec::new();
        loop {
            let next = draft.with(edited.values().cloned());
            let is_unlinkable = |target: &&Target| !self.judge.keeps_links(target, draft.project(), next.project());
            let unlinkable: Vec<&Target> = self.among(edited).into_par_iter().filter(is_unlinkable).collect();
            if unlinkable.is_empty() {
                return withdrawn;
            }
            edited.retain(|path, _| unlinkable.iter().all(|target| target.path != *path));
            withdrawn.extend(unlinkable);
        }
    }

    fn among(&self, edited: &BTreeMap<PathBuf, Fixed>) -> Vec<&Target> {
        self.targets.iter().filter(|target| edited.contains_key(&target.path)).collect()
    }
}

/// Patches that can be made together.
#[derive(Clone, Default)]
struct Batch {
    /// In order.
    replacements: Vec<Replacement>,
    count: usize,
}

impl Batch {
    /// Returns false, and adds nothing, if the patch touches text that another one changes in another way.
    fn add(&mut self, patch: &Patch) -> bool {
        let touching = |new: &Replacement| {
            let first = self.replacements.partition_point(|known| known.bytes.end < new.bytes.start);
            let end = self.replacements.partition_point(|known| known.bytes.start <= new.bytes.end);
            &self.replacements[first..end]
        };
        let new: Vec<&Replacement> = patch.replacements.iter().filter(|new| !touching(new).contains(new)).collect();
        let collides = |new: &&Replacement| !touching(new).is_empty();
        if new.iter().any(collides) {
            return false;
        }
        for replacement in new {
            let at = self.replacements.partition_point(|known| known.bytes.start <= replacement.bytes.start);
            self.replacements.insert(at, replacement.clone());
        }
        self.count += 1;
        true
    }
}
