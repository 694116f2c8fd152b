use super::product_fixes::Statement;
use super::shared::by_instruction;
use super::{Context, Level, Lint};
use crate::analysis::patterns::lanes;
use crate::analysis::patterns::products::{self, Regrouped, Scaled};
use crate::ir::edit;
use crate::ir::{Op, Value};
use crate::lint::wording::Remedy;

/// Regrouping a `vec3` and two scalars saves this many.
const MIN_SAVED_MULTIPLIES: f64 = 2.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let (shader, analyses) = (context.shader, context.analyses);
    let vectors = lanes::vectors(shader, analyses);
    let is_worthwhile = |lanes: &Vec<(Value, Scaled)>| {
        ((lanes.len() - 1) * (lanes[0].1.scalars.len() - 1)) as f64 >= context.threshold(MIN_SAVED_MULTIPLIES)
    };
    let scaled = vectors.iter().filter_map(|lanes| products::scaled_twice(shader, analyses, lanes));
    let chains = vectors.iter().filter_map(|lanes| products::matrix_chain(shader, analyses, lanes));
    let scaled = by_instruction(context, scaled.filter(is_worthwhile).flatten())
        .into_iter()
        .map(|it| report_scalars(context, it));
    scaled.chain(by_instruction(context, chains.flatten()).into_iter().map(|it| report_matrices(context, it))).collect()
}

fn report_scalars(context: &Context, lanes: Vec<(Value, Scaled)>) -> Lint {
    let (last, Scaled { own, scalars, start }) = &lanes[0];
    let lint = Lint::at_expression(*last, format!("a vector is multiplied by {} scalars in turn", scalars.len()))
        .help("multiply the scalars together first, as in `v * (x * y)`");
    let lint = match Statement::of(context, *last) {
        Some(statement) if statement.holds(*start) => lint.fix(statement.group_scalars(own.len(), scalars.len())),
        // Regrouping across statements gives up a named value for a small gain.
        Some(_) => lint.level(Level::Note).note("the first multiplication is in an earlier statement"),
        None => lint,
    };
    lint.change(move |shader| edit::rewrite(shader, &lanes, Scaled::rewrite))
}

fn report_matrices(context: &Context, lanes: Vec<(Value, Regrouped)>) -> Lint {
    let (shader, (last, regrouped)) = (context.shader, &lanes[0]);
    // The whole chain is here, the vector ends it, and one pair of brackets leaves no product of matrices.
    let is_plain = |statement: &Statement| {
        let goes_on = |&user: &Value| shader[user].op == Op::FMul && statement.holds(user);
        statement.holds(regrouped.inner_product)
            && !context.analyses.graph.users(*last).iter().any(goes_on)
            && !regrouped.leaves_product(shader, context.analyses)
    };
    Lint::at_expression(*last, "each thread multiplies two matrices, only to transform one vector")
        .fix(Statement::of(context, *last).filter(is_plain).and_then(|it| it.group_last_two()))
        .remedy(Remedy::RegroupMatrices)
        .change(move |shader| edit::rewrite(shader, &lanes, Regrouped::rewrite))
}
