use super::{Context, Lint};
use crate::ir::{BLOCK_STRIDE, Storage, Value, Variable};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let arrays = context.by_variable(|inst| {
        let variable = &shader[inst.op.address()?.variable];
        let picks_block = inst.indices().any(|(_, stride)| shader.code.as_bits(stride) == Some(BLOCK_STRIDE));
        (picks_block && variable.storage == Storage::Uniform && !shader.entry.is_opengl).then_some(variable.block)
    });
    let report = |(member, loads): (&Variable, Vec<Value>)| {
        let name = member.name.split('.').next()?;
        let message = format!("`{name}` is an array of uniform buffers, indexed at run time");
        let lint = Lint::at_name(context.first_in_source(loads)?, &[name], message);
        Some(lint.help("make them read-only storage buffers, which Mali indexes faster"))
    };
    arrays.into_iter().filter_map(report).collect()
}
