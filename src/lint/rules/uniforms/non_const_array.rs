use super::{Context, Family, Level, Lint};
use crate::ir::{Storage, Variable};
use crate::lint::wording::Remedy;
use crate::source::edit::{Edit, Fix, Safety};
use crate::source::{Focus, Span};
use crate::syntax::tokens::Syntax;

pub fn check(context: &Context) -> Vec<Lint> {
    let shader = context.shader;
    let could_be_const = |it: &Variable| it.storage == Storage::Table && it.is_array && !it.qualifiers.is_const;
    let tables =
        context.by_variable(|inst| Some(inst.op.address()?.variable).filter(|&id| could_be_const(&shader[id])));
    tables.into_iter().filter_map(|(array, _)| report(context, array)).collect()
}

fn report(context: &Context, array: &Variable) -> Option<Lint> {
    // An array that is filled element by element cannot be `const`.
    let name = context.sources.narrow(array.qualifiers.initialized_at?, Focus::Name(&[&array.name]));
    let message = format!("`{}` is never written after it is initialised, but is not `const`", array.name);
    let is_written_out = context.sources.text(name) == array.name;
    let lint = Lint::at_span(name, message)
        .remedy(Remedy::DeclareConst)
        .fix(is_written_out.then(|| make_const(context, name)));
    let is_powervr = |family| matches!(family, Family::Sgx | Family::Rogue | Family::LaterPowerVr);
    Some(match context.gpus.iter().any(|gpu| is_powervr(gpu.family())) {
        true => lint.note("PowerVR's compiler may then keep a copy for each thread"),
        false => lint.level(Level::Note).note("this is known to cost time on PowerVR, but not on the selected GPUs"),
    })
}

fn make_const(context: &Context, name: Span) -> Fix {
    let start = context.sources.narrow(name, Focus::Statement).start;
    let before_name = Span { start, end: name.start, ..name };
    let edit = match context.sources[name.file].syntax {
        Syntax::Wgsl => Edit::replace(before_name, "const "),
        _ => Edit::insert_before(before_name, "const "),
    };
    Fix::new(Safety::Safe, [edit])
}
