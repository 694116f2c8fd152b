use spirv::BuiltIn;

use super::{Context, Lint, list, memory_access};
use crate::ir::{Op, Value};
use crate::lint::wording::{Fact, Remedy};
use crate::source::edit::{Edit, Fix, Safety};
use crate::source::{FileId, Span};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    if !context.is_fragment() || shader.entry.early_fragment_tests {
        return Vec::new();
    }
    let written = |value: Value| memory_access(shader, value).filter(|(_, writes)| *writes).map(|(memory, _)| memory);
    let writes: Vec<Value> =
        context.per_thread().map(|(value, _)| value).filter(|&value| written(value).is_some()).collect();
    // Early tests would ignore the depth that the shader computes.
    let sets_depth = context.per_thread().any(|(value, inst)| {
        matches!(inst.op, Op::Store(_))
            && shader.accessed(value).is_some_and(|output| output.builtin == Some(BuiltIn::FragDepth))
    });
    let Some(first) = context.first_in_source(writes.iter().copied()).filter(|_| !sets_depth) else {
        return Vec::new();
    };
    let names = list(writes.iter().filter_map(|&write| written(write)).map(|memory| memory.name.as_str()));
    let lint =
        Lint::at_expression(first, format!("writing to {names} moves the depth and stencil test after the shader"))
            .note("hidden fragments are shaded too, and make their writes")
            .remedy(Remedy::DeclareEarlyTests);
    vec![match context.per_thread().any(|(_, inst)| inst.op == Op::Discard) {
        true => lint.note("with early tests, a discarded fragment still writes its depth"),
        false => lint.fix(declare_early_tests(context)),
    }]
}

fn declare_early_tests(context: &Context) -> Option<Fix> {
    let (id, file): (FileId, _) =
        context.sources.iter().next().filter(|_| context.dialect().holds(Fact::HasGlslSyntax))?;
    let mut mains = (0..file.tokens.len()).filter(|&at| file.word(at) == "void" && file.word(at + 1) == "main");
    // A file with several holds several stages.
    let main = mains.next().filter(|_| mains.next().is_none())?;
    let edit = Edit::insert_before(Span::new(id, file.tokens[main].range()), "layout(early_fragment_tests) in;\n\n");
    Some(Fix::new(Safety::Unsafe, [edit]))
}
