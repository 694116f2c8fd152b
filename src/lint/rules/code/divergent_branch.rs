use super::shared::at_branch;
use super::{Context, Lint};
use crate::analysis::Uniformity;
use crate::analysis::patterns::branches::{self, Branch};

const MIN_SIDE_WORK: f64 = 16.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let is_costly = |branch: &&Branch| {
        branch.ends_loop.is_none()
            && context.analyses.uniformity(branch.condition) == Uniformity::PerThread
            && branch.work.iter().all(|&work| work >= context.threshold(MIN_SIDE_WORK))
    };
    let report = |branch| {
        at_branch(context, branch, "this branch can differ between threads, and both its sides are costly".to_owned())
            .note("where neighbouring threads disagree, all of them wait for both sides")
            .help("move what the sides share out of the branch, or split the work so that neighbours agree")
    };
    branches::all(context.shader).iter().filter(is_costly).map(report).collect()
}
