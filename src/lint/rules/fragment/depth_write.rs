use spirv::BuiltIn;

use super::{Context, Lint};
use crate::ir::Op;

pub fn check(context: &Context) -> Vec<Lint> {
    let mut lints = Vec::new();
    for (value, _) in context.per_thread().filter(|(_, inst)| matches!(inst.op, Op::Store(_))) {
        let written = match context.shader.accessed(value).and_then(|variable| variable.builtin) {
            Some(BuiltIn::FragDepth) => "depth",
            Some(BuiltIn::FragStencilRefEXT) => "the stencil reference",
            _ => continue,
        };
        let lint = Lint::at_name(
            value,
            &["gl_FragDepth", "gl_FragStencilRef"],
            format!("writing {written} moves the depth and stencil test after the shader"),
        );
        lints.push(
            lint.note("hidden fragments are shaded too")
                .help("let the rasteriser set it where you can, or draw these objects last"),
        );
    }
    lints
}
