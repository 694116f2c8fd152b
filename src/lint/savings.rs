//! Measures remedies by applying them to the IR and running the cost model again, and lets that decide their level.
//!
//! Findings with one remedy are measured together: lowering one of ten products to 16 bits saves nothing, since its
//! conversions eat the gain, while lowering all ten halves the bound. Most groups are settled by that one estimate.

use super::Rule;
use super::draft::{Change, Lint};
use crate::analysis::pairs::Entry;
use crate::cost::{Estimates, Gpu};
use crate::ir::{Shader, passes};
use crate::report::{Finding, Level, Saving, Unit};
use crate::support::timing::{self, Phase};

/// Advice is a warning if its remedy takes this share off the bound of some GPU.
pub const NOTICEABLE_SHARE: f64 = 0.03;
/// Smaller differences are rounding.
const SMALLEST_SAVING: f64 = 1e-4;
/// Each takes an estimate, so the findings of a larger group are only measured as a whole.
const MAX_MEASURED_ALONE: usize = 8;

/// A finding that waits for its measurement.
pub struct Candidate {
    pub rule: &'static Rule,
    pub finding: Finding,
    /// The first gave the finding. The others are inlined or unrolled copies, which the same edit mends.
    pub lints: Vec<Lint>,
    pub gpus: Vec<&'static Gpu>,
    /// It is shown even as a note.
    pub is_asked_for: bool,
}

impl Candidate {
    fn has_to_earn_its_level(&self) -> bool {
        self.rule.is_advice() && self.finding.level == Level::Warning && !self.lints[0].costs_beyond_model
    }

    fn shares_remedy_with(&self, other: &Self) -> bool {
        let key = |it: &Self| {
            let edited_stage = it.lints[0].changed.as_deref().map(std::ptr::from_ref);
            (it.lints[0].measured_as.unwrap_or(it.rule.id), edited_stage, it.has_to_earn_its_level())
        };
        key(self) == key(other) && self.gpus.iter().map(|gpu| &gpu.name).eq(other.gpus.iter().map(|gpu| &gpu.name))
    }
}

/// Gives each candidate its savings, and makes a note of a warning that saves too little.
/// `groups_so_far` numbers the sets of findings that share their savings.
pub fn judge(candidates: &mut [Candidate], own: &Entry, estimates: &Estimates, groups_so_far: &mut usize) {
    for mut group in by_remedy(candidates) {
        let (partner, gpus) = (group[0].lints[0].changed.clone(), group[0].gpus.clone());
        let partner_estimates = partner.as_ref().map(|partner| Estimates::new(partner, &gpus));
        let scales = Scales {
            shader: partner.as_ref().unwrap_or(own),
            before: partner_estimates.as_ref().unwrap_or(estimates),
            gpus: &gpus,
        };
        let mut alone = vec![None; group.len()];
        let (warnings, savings) = match group[0].has_to_earn_its_level() {
            true => scales.worthwhile(&group, &mut alone),
            false => Default::default(),
        };
        *groups_so_far += usize::from(warnings.len() > 1);
        let is_small_group = group.len() <= MAX_MEASURED_ALONE;
        for (index, candidate) in group.iter_mut().enumerate() {
            if warnings.contains(&index) {
                candidate.finding.savings.clone_from(&savings);
                if warnings.len() > 1 {
                    candidate.finding.remedy_group = Some(*groups_so_far);
                    candidate.finding.notes.push(format!("the saving is for {} places together", warnings.len()));
                }
            } else {
                let is_demoted = candidate.has_to_earn_its_level();
                if is_small_group && (candidate.is_asked_for || !is_demoted) {
                    candidate.finding.savings = alone[index].take().unwrap_or_else(|| scales.weigh([&**candidate]));
                }
                if is_demoted {
                    demote(&mut candidate.finding);
                }
            }
            if let Some(partner) = partner.as_ref().filter(|_| !candidate.finding.savings.is_empty()) {
                candidate.finding.notes.push(format!("the saving is in {}", partner.name_for(own)));
            }
        }
    }
}

fn demote(finding: &mut Finding) {
    finding.level = Level::Note;
    if finding.savings.is_empty() {
        finding.notes.push("the estimate shows no saving of note on the selected GPUs".to_owned());
    }
}

/// The candidates that describe their remedy and may be shown.
fn by_remedy(candidates: &mut [Candidate]) -> Vec<Vec<&mut Candidate>> {
    let mut groups: Vec<Vec<&mut Candidate>> = Vec::new();
    for candidate in candidates {
        if candidate.lints[0].change.is_none() || (candidate.finding.level == Level::Note && !candidate.is_asked_for) {
            continue;
        }
        match groups.iter_mut().find(|group| group[0].shares_remedy_with(candidate)) {
            Some(group) => group.push(candidate),
            None => groups.push(vec![candidate]),
        }
    }
    groups
}

/// One shader with its cost, to weigh remedies against.
struct Scales<'a> {
    shader: &'a Shader,
    before: &'a Estimates,
    gpus: &'a [&'static Gpu],
}

impl Scales<'_> {
    fn weigh<'c>(&self, candidates: impl IntoIterator<Item = &'c Candidate>) -> Vec<Saving> {
        let lints = candidates.into_iter().flat_map(|candidate| &candidate.lints);
        let changes: Vec<&Change> = lints.filter_map(|lint| lint.change.as_deref()).collect();
        measure_all(self.shader, &changes, self.before, self.gpus)
    }

    /// The indices of the members that are worth a warning, and what they save together.
    /// `alone` keeps what was measured of single members on the way.
    fn worthwhile(&self, group: &[&mut Candidate], alone: &mut [Option<Vec<Saving>>]) -> (Vec<usize>, Vec<Saving>) {
        let weigh = |members: &[usize]| self.weigh(members.iter().map(|&index| &*group[index]));
        let everyone: Vec<usize> = (0..group.len()).collect();
        let of_everyone = weigh(&everyone);
        if group.len() == 1 {
            alone[0] = Some(of_everyone.clone());
        }
        if best_share(&of_everyone) < NOTICEABLE_SHARE {
            return Default::default();
        }
        if !(2..=MAX_MEASURED_ALONE).contains(&group.len()) {
            return (everyone, of_everyone);
        }
        // A finding that adds next to nothing does not become a warning by standing beside a large one.
        let mut large = everyone.clone();
        large.retain(|&index| best_share(alone[index].insert(weigh(&[index])).iter()) >= NOTICEABLE_SHARE);
        let of_large = match large[..] {
            _ if large.is_empty() || large == everyone => return (everyone, of_everyone),
            [only] => alone[only].clone().unwrap_or_default(),
            _ => weigh(&large),
        };
        let rest_adds =
            |saving: &Saving| saving.share() - best_share(of_large.iter().filter(|it| it.gpu == saving.gpu));
        match of_everyone.iter().any(|saving| rest_adds(saving) >= NOTICEABLE_SHARE) {
            true => (everyone, of_everyone),
            false => (large, of_large),
        }
    }
}

fn best_share<'a>(savings: impl IntoIterator<Item = &'a Saving>) -> f64 {
    savings.into_iter().map(Saving::share).fold(0.0, f64::max)
}

pub fn measure(shader: &Shader, change: &Change, before: &Estimates, gpus: &[&'static Gpu]) -> Vec<Saving> {
    measure_all(shader, &[change], before, gpus)
}

fn measure_all(shader: &Shader, changes: &[&Change], before: &Estimates, gpus: &[&'static Gpu]) -> Vec<Saving> {
    let after = timing::measure(Phase::Savings, || {
        let mut changed = shader.clone();
        changes.iter().for_each(|change| change(&mut changed));
        passes::sweep(&mut changed);
        Estimates::new(&changed, gpus)
    });
    let mut savings = Vec::new();
    for gpu in gpus {
        let (old, new) = (before.all_variants(gpu), after.all_variants(gpu));
        for unit in Unit::MAIN {
            let cycles = old.get(unit).unwrap_or(0.0) - new.get(unit).unwrap_or(0.0);
            // Work that only moves to a busier unit is no saving.
            if cycles > SMALLEST_SAVING && new.bound() < old.bound() + SMALLEST_SAVING {
                let (bound_before, bound_cycles) = (old.bound(), (old.bound() - new.bound()).max(0.0));
                savings.push(Saving {
                    validated: gpu.validated,
                    gpu: gpu.name.clone(),
                    unit,
                    cycles,
                    bound_cycles,
                    bound_before,
                });
            }
        }
    }
    savings
}
