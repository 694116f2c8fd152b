//! The vertex shader's side of `highp-varying`: an output that every paired fragment shader takes at 16 bits.

use std::sync::Arc;

use super::{Context, Level, Lint, outputs};
use crate::lint::requalify::lowering;
use crate::precision::is_only_read_narrow;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let mut lints = Vec::new();
    for (id, _) in outputs(context).into_iter().filter(|(id, _)| shader[*id].ty.is_full_float()) {
        if !is_only_read_narrow(context.pairing, id) || !context.emulator_allows(&[&shader[id]], &[]) {
            continue;
        }
        let message = format!("`{}` is highp here, but only read as mediump", shader[id].name);
        let lint = Lint::at_declaration(&shader[id], message)
            .help(context.say("declare it `{mediump}` here too"))
            .change(move |shader| {
                let output = &mut Arc::make_mut(&mut shader.variables)[id.index()];
                output.ty = output.ty.with_relaxed(true);
            });
        let lint = lint.fix(lowering(context, &[&shader[id]]));
        lints.push(match shader.entry.is_opengl {
            true => lint.level(Level::Note).note("an OpenGL ES driver may narrow it when it links the stages"),
            false => lint.note("every vertex writes it to memory at 32 bits"),
        });
    }
    lints
}
