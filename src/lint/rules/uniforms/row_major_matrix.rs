use std::collections::BTreeSet;

use super::{Context, Lint};
use crate::ir::{Storage, Variable, VariableId};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    if !shader.entry.is_opengl {
        return Vec::new();
    }
    let read: BTreeSet<VariableId> = shader.code.iter().filter_map(|(_, it)| Some(it.op.address()?.variable)).collect();
    let report = |matrix: &Variable| {
        Lint::at_declaration(matrix, format!("`{}` is a row-major matrix in a uniform block", matrix.name))
            .help("drop `row_major` and upload it transposed, or keep the data and swap the sides of its products")
    };
    read.into_iter()
        .map(|id| &shader[id])
        .filter(|it| it.storage == Storage::Uniform && it.is_row_major)
        .map(report)
        .collect()
}
