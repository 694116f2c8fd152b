use super::{Context, Lint, accesses};
use crate::analysis::threads::declared_bytes;
use crate::ir::Storage;

/// Half of what Vulkan and OpenGL ES guarantee.
const MAX_BYTES: f64 = 8192.0;

pub fn check(context: &Context) -> Vec<Lint> {
    let used = accesses(context, Storage::Shared);
    let sizes = || used.iter().map(|(variable, _)| (declared_bytes(variable), *variable));
    let (total, limit) =
        (sizes().fold(0u64, |total, (bytes, _)| total.saturating_add(bytes)), context.threshold(MAX_BYTES));
    let largest = sizes().max_by_key(|(bytes, _)| *bytes).filter(|_| total as f64 > limit);
    let lint = largest.map(|(bytes, variable)| {
        Lint::at_declaration(
            variable,
            format!("each workgroup uses {total} bytes of shared memory, over the limit of {limit}"),
        )
        .note(format!("`{}` takes {bytes} of them", variable.name))
        .help("use a smaller workgroup or narrower types, or pack pairs of values into 32 bits")
    });
    lint.into_iter().collect()
}
