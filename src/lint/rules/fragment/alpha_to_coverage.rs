use spirv::BuiltIn;

use super::{Context, Lint};
use crate::ir::{Op, SLOT, Storage, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let (mut lints, mut color_stores) = (Vec::new(), Vec::new());
    for (value, inst) in context.per_thread().filter(|_| context.is_fragment()) {
        let Op::Store(address) = inst.op else { continue };
        let variable = &context.shader[address.variable];
        if variable.builtin == Some(BuiltIn::SampleMask) {
            let lint = Lint::at_name(
                value,
                &["gl_SampleMask"],
                "writing the sample mask makes the whole draw update depth and stencil late",
            );
            lints.push(lint.help("leave the mask alone in draws that do not need it"));
        } else if variable.storage == Storage::Output
            && variable.builtin.is_none()
            && variable.location.unwrap_or(0) == 0
        {
            color_stores.push((value, address.offset - variable.offset));
        }
    }
    if context.pipeline.alpha_to_coverage {
        lints.extend(declared(context, &color_stores));
    }
    lints
}

fn declared(context: &Context, color_stores: &[(Value, u64)]) -> Option<Lint> {
    let alpha =
        color_stores.iter().find(|(_, offset)| *offset == 3 * SLOT).map(|(store, _)| context.shader[*store].args[0]);
    let (store, _) = *color_stores.first()?;
    Some(match alpha.and_then(|alpha| context.shader.code.as_float(alpha)) {
        Some(constant) if constant >= 1.0 => {
            Lint::at_statement(store, "alpha-to-coverage is on, but alpha is always 1")
                .note("it changes no pixel, yet depth and stencil are updated late")
                .help("turn alpha-to-coverage off for this pipeline")
        }
        _ => Lint::at_statement(store, "alpha-to-coverage makes the whole draw update depth and stencil late")
            .help("use it only for the draws that need it, and draw those front to back after opaque ones"),
    })
}
