use rustc_hash::FxHashMap;

use super::{Context, Lint, accesses};
use crate::analysis::threads::split_index;
use crate::ir::{Address, Op, Shader, Storage, Value};

/// Bounds the search through an index's sums and products.
const MAX_DEPTH: u32 = 6;

/// An access to element `base + constant` of an array of scalars.
#[derive(Clone, Copy)]
struct Element {
    access: Value,
    base: Value,
    constant: u64,
    /// The widest vector that `base` is aligned to.
    width: u64,
}

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let mut lints = Vec::new();
    // Atomics need an array of scalars.
    let is_plain = |uses: &[Value]| !uses.iter().any(|&access| matches!(shader[access].op, Op::Atomic(_)));
    for (variable, uses) in accesses(context, Storage::Buffer).into_iter().filter(|(_, uses)| is_plain(uses)) {
        let bytes = u64::from(variable.ty.bits / 8);
        let mut vectors = FxHashMap::<_, Vec<Element>>::default();
        for element in uses.into_iter().filter_map(|access| element(shader, access, bytes)) {
            let (block, op) = (context.analyses.graph.block_of(element.access), shader[element.access].op);
            vectors.entry((block, op, element.base, element.constant / element.width)).or_default().push(element);
        }
        let spans_elements =
            |vector: &Vec<Element>| vector.iter().any(|element| element.constant != vector[0].constant);
        let elements: Vec<Element> = vectors.into_values().filter(spans_elements).flatten().collect();
        let Some(first) = context.first_in_source(elements.iter().map(|element| element.access)) else { continue };
        let width = elements.iter().map(|element| element.width).min().unwrap_or(4);
        let shape = if width == 3 { "structs of 3 scalars".to_owned() } else { format!("vectors of {width}") };
        let message = format!("adjacent elements of `{}` are accessed one at a time", variable.name);
        let lint = Lint::at_name(first, &[variable.member_name()], message)
            .help(format!("declare it as an array of {shape}, and access each one whole"));
        lints.push(lint.change(move |shader| elements.iter().for_each(|element| use_base(shader, element, bytes))));
    }
    lints
}

fn element(shader: &Shader, access: Value, bytes: u64) -> Option<Element> {
    let inst = &shader[access];
    let &[index, stride] = &inst.args[inst.op.data_operands()..] else { return None };
    let (base, constant) = (shader.code.as_bits(stride) == Some(bytes)).then(|| split_index(shader, index))?;
    let width = [4, 3, 2].into_iter().find(|&width| is_multiple(shader, base, width, MAX_DEPTH))?;
    Some(Element { access, base, constant, width })
}

fn is_multiple(shader: &Shader, value: Value, factor: u64, depth: u32) -> bool {
    let inst = &shader[value];
    let holds = |arg: &Value| depth > 0 && is_multiple(shader, *arg, factor, depth - 1);
    match inst.op {
        Op::Const(bits) => bits.is_multiple_of(factor),
        Op::IMul => inst.args.iter().any(holds),
        Op::IAdd | Op::ISub | Op::Copy | Op::Resize(_) => inst.args.iter().all(holds),
        Op::ShiftLeft => {
            shader.code.as_bits(inst.args[1]).is_some_and(|bits| bits < 32 && (1u64 << bits).is_multiple_of(factor))
        }
        _ => false,
    }
}

/// Gives the access the address that a component of a vector would have.
fn use_base(shader: &mut Shader, element: &Element, bytes: u64) {
    let inst = &mut shader.code[element.access];
    inst.args[inst.op.data_operands()] = element.base;
    if let Op::Load(Address { offset, .. }) | Op::Store(Address { offset, .. }) = &mut inst.op {
        *offset = offset.wrapping_add(element.constant * bytes);
    }
}
