use spirv::Dim;

use super::{Context, Lint, accesses, at_workgroup_size};
use crate::analysis::threads::{Step, Steps, derived_from, is_id_along, is_subgroup_operation};
use crate::ir::{Op, Storage, Value};

/// A shorter line of threads has no square to become.
const MIN_THREADS: u32 = 16;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let Some([x, y, _]) =
        shader.entry.workgroup_size.filter(|&[x, y, z]| x.min(y) == 1 && x.max(y) >= MIN_THREADS && z == 1)
    else {
        return Vec::new();
    };
    // Threads that work together on a row need that shape.
    let cooperates = !accesses(context, Storage::Shared).is_empty()
        || context.per_thread().any(|(_, inst)| is_subgroup_operation(inst.op));
    let Some(steps) = Steps::new(shader, context.analyses).filter(|_| !cooperates) else { return Vec::new() };
    let across =
        derived_from(shader, context.analyses, |value| is_id_along(shader, value, |axis| axis == 1 - steps.axis));
    let walks_a_line = |&access: &Value| {
        let Op::Texture(texture) = shader[access].op else { return false };
        let &[u, v, ..] = &shader[access].args[texture.coordinate_operands()] else { return false };
        let is_line = |along: Value, fixed: Value| {
            steps.of(along).is_even_progress() && steps.of(fixed) == Step::NONE && across[fixed]
        };
        texture.dimension == Dim::Dim2D && (is_line(u, v) || is_line(v, u))
    };
    let image = context.textures().into_iter().find(|(_, uses)| uses.iter().any(walks_a_line));
    let lint = image.map(|(image, _)| {
        at_workgroup_size(context, format!("a {x}x{y} workgroup covers one line of the 2D image `{}`", image.name))
            .note("images are stored in square blocks, so a line uses little of each block that it fetches")
            .help("use a square workgroup such as 8x8, and change the dispatch to match")
    });
    lint.into_iter().collect()
}
