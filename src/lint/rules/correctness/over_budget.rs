use super::{Context, Lint};
use crate::report::{Cost, Unit};

pub fn check(context: &Context) -> Vec<Lint> {
    let each_unit = |cost| Unit::MAIN.into_iter().filter_map(move |unit| report(context, cost, unit));
    context.estimates.costs.iter().flat_map(each_unit).collect()
}

fn report(context: &Context, cost: &Cost, unit: Unit) -> Option<Lint> {
    let limits = context.budgets.iter().filter_map(|budget| budget.limit(&cost.gpu, context.shader.entry.stage, unit));
    let limit = limits.reduce(f64::min)?;
    let cycles = cost.longest.unwrap_or(cost.total).get(unit).filter(|&cycles| cycles > limit + 1e-9)?;
    Some(Lint::at_entry(&[], format!("{cycles:.2} {unit:?} cycles on {} are over the budget of {limit:.2}", cost.gpu)))
}
