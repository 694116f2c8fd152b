use super::{Context, Lint};
use crate::cost::budget;
use crate::report::{Cost, LineCost, Unit, Variant};

const LINES_NAMED: usize = 3;

pub fn check(context: &Context) -> Vec<Lint> {
    let each_unit = |(index, cost)| Unit::MAIN.into_iter().filter_map(move |unit| report(context, index, cost, unit));
    context.estimates.costs.iter().enumerate().flat_map(each_unit).collect()
}

fn report(context: &Context, index: usize, cost: &Cost, unit: Unit) -> Option<Lint> {
    let limit = budget::tightest(context.budgets, &cost.gpu, context.shader.entry.stage, unit)?;
    let cycles = cost.worst_case().get(unit).filter(|&cycles| cycles > limit + 1e-9)?;
    let part = match cost.variant {
        Variant::Main => "",
        Variant::Position => " for the position",
        Variant::Varying => " for the varyings",
    };
    let message = format!("{cycles:.2} {} cycles{part} on {} are over the budget of {limit:.2}", unit.name(), cost.gpu);
    let share = |line: &LineCost| line.cycles.get(unit).unwrap_or(0.0);
    let mut lines = context.estimates.lines(index, context.sources);
    lines.sort_by(|a, b| share(b).total_cmp(&share(a)));
    let describe = |line: &LineCost| Some(format!("{}:{} takes {:.2}", line.path.as_ref()?, line.line?, share(line)));
    let notes = lines.iter().filter(|line| share(line) > 0.0).filter_map(describe).take(LINES_NAMED);
    let unvalidated =
        (!cost.validated).then(|| "this estimate is from published rates, and is not validated".to_owned());
    Some(
        notes
            .chain(unvalidated)
            .fold(Lint::at_entry(&[], message), Lint::note)
            .help("`shadelint cost --lines` shows every line"),
    )
}
