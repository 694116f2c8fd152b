use std::sync::Arc;

use rustc_hash::FxHashMap;
use spirv::BuiltIn;

use super::{Context, Lint, pipeline_constant};
use crate::analysis::Uniformity;
use crate::analysis::threads::{derived_from, is_counter};
use crate::ir::{Address, BLOCK_STRIDE, Inst, Op, Shader, Storage, Value, Variable, VariableId};
use crate::source::Stage;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    // Multiview has no other way to give each view its own data.
    let is_view = |index: Value| {
        shader.accessed(shader.code.strip_modifiers(index)).is_some_and(|it| it.builtin == Some(BuiltIn::ViewIndex))
    };
    let arrays = context.by_variable(|inst| {
        let id = inst.op.address()?.variable;
        let is_dynamic = shader[id].storage == Storage::Uniform && !inst.indices().all(|(index, _)| is_view(index));
        is_dynamic.then(|| if only_picks_block(shader, inst) { shader[id].block } else { id })
    });
    arrays.into_iter().filter_map(|(array, loads)| report(context, array, loads)).collect()
}

/// As in `frames[i].view`, where the array is one of blocks, and each of its members is a variable.
fn only_picks_block(shader: &Shader, load: &Inst) -> bool {
    load.indices().all(|(_, stride)| shader.code.as_bits(stride) == Some(BLOCK_STRIDE))
}

struct Advice {
    index: &'static str,
    help: String,
    /// Where the chosen element would come from, if the remedy can be measured.
    moves_to: Option<Storage>,
}

fn report(context: &Context, array: &Variable, loads: Vec<Value>) -> Option<Lint> {
    let first = context.first_in_source(loads.iter().copied())?;
    let (name, word) = match array.name.split_once('.') {
        Some((instance, _)) if only_picks_block(context.shader, &context.shader[first]) => (instance, instance),
        _ => (array.name.as_str(), array.member_name()),
    };
    let Advice { index, help, moves_to } = advice(context, first, &loads);
    let lint = Lint::at_name(first, &[word], format!("`{name}` is indexed by {index}"))
        .note("it cannot stay in uniform registers, so each thread loads it from memory")
        .help(help)
        .costs_beyond_model();
    Some(match moves_to {
        Some(storage) => lint.change(move |shader| pass_directly(shader, &loads, storage)),
        None => lint,
    })
}

fn advice(context: &Context, first: Value, loads: &[Value]) -> Advice {
    let (shader, analyses) = (context.shader, context.analyses);
    let indices = |load: Value| shader[load].indices().map(|(index, _)| index);
    let all_indices = || loads.iter().flat_map(|&load| indices(load));
    // The variables that an index is, or is one step from.
    let origins = |index: Value| {
        std::iter::once(index).chain(shader[index].args.iter().copied()).filter_map(|it| shader.accessed(it))
    };
    let is_instance = |index: Value| {
        origins(index).any(|it| matches!(it.builtin, Some(BuiltIn::InstanceIndex | BuiltIn::InstanceId)))
    };
    let from_counter = derived_from(shader, analyses, |value| is_counter(analyses, value));
    let follows_counter = |index: Value| {
        is_counter(analyses, index) || (from_counter[index] && analyses.uniformity(index) <= Uniformity::PerDraw)
    };
    let is_vertex = shader.entry.stage == Stage::Vertex;

    if indices(first).any(is_instance) {
        let moves_to = (is_vertex && all_indices().all(is_instance)).then_some(Storage::Input);
        let help = "pass per-instance data as an instanced attribute".to_owned();
        return Advice { index: "the instance index", help, moves_to };
    }
    if indices(first).any(follows_counter) {
        let help = format!("if the loop is short, give it a constant bound, such as {}", pipeline_constant(context));
        return Advice { index: "the counter of a loop that does not unroll", help, moves_to: None };
    }
    if indices(first).all(|index| analyses.uniformity(index) <= Uniformity::PerDraw) {
        let moves_to = all_indices().all(|index| !analyses.graph.is_per_thread(index)).then_some(Storage::Uniform);
        let help = "choose the element on the host and upload only that".to_owned();
        return Advice { index: "a value that is the same for the whole draw", help, moves_to };
    }
    let help = match shader.entry.stage {
        // The joints of a skinned mesh move, so their matrices cannot become attributes.
        Stage::Vertex if indices(first).flat_map(origins).any(Variable::is_user_input) => {
            "load less for each vertex: for skinning, three `{vec4}` rows for a joint, and only the joints that have weight"
        }
        Stage::Vertex => "use constant indices, or pass the value itself as an attribute",
        Stage::Fragment => {
            "choose among a few elements by comparing the index, or look the value up in the vertex shader"
        }
        _ => "use constant indices, or compute the value instead of looking it up",
    };
    Advice { index: "a per-thread value", help: context.say(help), moves_to: None }
}

/// Gives each element that `loads` choose a uniform or an attribute of its own.
fn pass_directly(shader: &mut Shader, loads: &[Value], storage: Storage) {
    let (variables, mut elements) = (Arc::make_mut(&mut shader.variables), FxHashMap::default());
    for &load in loads {
        let inst = &mut shader.code[load];
        let Op::Load(address) = inst.op else { continue };
        let variable = *elements.entry(std::mem::take(&mut inst.args)).or_insert_with(|| {
            let id = VariableId(variables.len() as u32);
            variables.push(Variable { components: 4, ..Variable::new(id, String::new(), storage, inst.ty) });
            id
        });
        inst.op = Op::Load(Address { variable, ..address });
    }
}
