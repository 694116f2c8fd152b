use rustc_hash::FxHashMap;

use super::{ADRENO_CONSTANT_BYTES, Context, Lint};
use crate::ir::{BLOCK_STRIDE, SLOT, Storage, Value, Variable, VariableId};
use crate::lint::wording::Remedy;

/// A uniform block pads each array element and matrix column to this.
const ROW_BYTES: u64 = 16;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    // `None` for a buffer that cannot be a uniform block.
    let mut sizes: FxHashMap<VariableId, Option<u64>> = FxHashMap::default();
    for member in shader.variables.iter().filter(|variable| variable.storage == Storage::Buffer) {
        let size = sizes.entry(member.block).or_insert(Some(0));
        *size = size.filter(|_| member.read_only && !member.is_unsized).map(|size| size.saturating_add(bytes(member)));
    }
    // A buffer reference has a stride of one byte.
    let is_bound_alone = |load: &Value| {
        shader[*load].indices().all(|(_, stride)| !matches!(shader.code.as_bits(stride), Some(1 | BLOCK_STRIDE)))
    };
    let report = |(first, loads): (&Variable, Vec<Value>)| {
        let size =
            (*sizes.get(&first.block)?).filter(|&size| size as f64 <= context.threshold(ADRENO_CONSTANT_BYTES))?;
        let message = format!("`{}` is in a read-only storage buffer of about {size} bytes", first.name);
        let lint = Lint::at_declaration(first, message).note("a uniform block that small is loaded once for the draw");
        loads.iter().all(is_bound_alone).then(|| lint.remedy(Remedy::DeclareUniformBlock))
    };
    let buffers = context.by_variable(|inst| Some(shader[inst.op.address()?.variable].block));
    buffers.into_iter().filter_map(report).collect()
}

fn bytes(member: &Variable) -> u64 {
    match member.scalars / u64::from(member.components.max(1)) {
        // The components of an array of structs are not known, so it counts as tightly packed.
        rows if rows > 1 && member.components > 1 => rows.saturating_mul(ROW_BYTES),
        _ => member.scalars.saturating_mul(SLOT),
    }
}
