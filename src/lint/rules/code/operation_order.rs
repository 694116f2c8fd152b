use super::shared::by_instruction;
use super::{Context, Lint};
use crate::analysis::patterns::products::{self, Regrouped, Scaled};
use crate::analysis::patterns::{edit, lanes};
use crate::ir::Value;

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
    let scaled = by_instruction(context, scaled.filter(is_worthwhile).flatten()).into_iter().map(report_scalars);
    scaled.chain(by_instruction(context, chains.flatten()).into_iter().map(report_matrices)).collect()
}

fn report_scalars(lanes: Vec<(Value, Scaled)>) -> Lint {
    let message = format!("a vector is multiplied by {} scalars, one after another", lanes[0].1.scalars.len());
    Lint::at_statement(lanes[0].0, message)
        .help("multiply the scalars together first, as in `v * (x * y)`")
        .change(move |shader| edit::rewrite(shader, &lanes, Scaled::rewrite))
}

fn report_matrices(lanes: Vec<(Value, Regrouped)>) -> Lint {
    Lint::at_statement(lanes[0].0, "each thread multiplies two matrices, only to transform one vector")
        .help("transform the vector by each in turn, as in `M * (N * v)`")
        .change(move |shader| edit::rewrite(shader, &lanes, Regrouped::rewrite))
}
