use spirv::BuiltIn;

use super::{Context, Lint};
use crate::analysis::Uniformity;
use crate::ir::{Storage, Value};

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let arrays = context.by_variable(|inst| {
        inst.op
            .address()
            .map(|address| address.variable)
            .filter(|&id| inst.is_indexed() && shader[id].storage == Storage::Uniform)
    });
    let mut lints = Vec::new();
    for (array, loads) in arrays {
        let Some(first) = context.first_in_source(loads) else { continue };
        let indices: Vec<Value> = shader[first].indices().map(|(index, _)| index).collect();
        let is_instance = |index: &Value| {
            let sources = std::iter::once(index).chain(&shader[*index].args);
            sources
                .filter_map(|&source| shader.accessed(source)?.builtin)
                .any(|builtin| matches!(builtin, BuiltIn::InstanceIndex | BuiltIn::InstanceId))
        };
        let is_counter = |index: &Value| context.analyses.graph.owner(*index).is_some_and(|owner| owner.is_loop());
        let (index, help) = if indices.iter().any(is_instance) {
            ("the instance index", "pass per-instance data as an instanced attribute")
        } else if indices.iter().any(is_counter) {
            (
                "the counter of a loop that does not unroll",
                "give the loop a small constant bound, such as a specialization constant",
            )
        } else if indices.iter().all(|&index| context.analyses.uniformity(index) <= Uniformity::PerDraw) {
            ("a value that is the same for the whole draw", "choose the element on the host and upload only that")
        } else {
            ("a per-thread value", "use constant indices, or pass the value itself as an attribute or varying")
        };
        let lint = Lint::at_name(first, &[array.member_name()], format!("`{}` is indexed by {index}", array.name));
        lints.push(lint.note("it cannot stay in uniform registers, so each thread loads it from memory").help(help));
    }
    lints
}
