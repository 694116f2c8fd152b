use super::product_fixes::Statement;
use super::shared::by_instruction;
use super::{Context, Lint};
use crate::analysis::patterns::builtins::Handwritten;
use crate::ir::Value;
use crate::ir::edit;

pub fn check(context: &Context) -> Vec<Lint> {
    let find = |(value, _)| Some((value, Handwritten::find(context.shader, context.analyses, value)?));
    let found = by_instruction(context, context.per_thread().filter_map(find));
    found.into_iter().map(|copies| report(context, copies)).collect()
}

fn report(context: &Context, copies: Vec<(Value, Handwritten)>) -> Lint {
    let (name, arguments) = match copies[0].1 {
        Handwritten::Normalize { .. } => ("normalize", "v"),
        Handwritten::InverseSqrt { .. } => ("inversesqrt", "x"),
        Handwritten::Length { .. } => ("length", "v"),
        Handwritten::Mix { .. } => ("mix", "a, b, t"),
        Handwritten::Clamp { .. } => ("clamp", "x, low, high"),
        Handwritten::Reflect { factor, .. } => ("reflect", if factor < 0.0 { "v, normal" } else { "-v, normal" }),
        Handwritten::SmoothStep { .. } => ("smoothstep", "low, high, x"),
    };
    let fix = Statement::of(context, copies[0].0).filter(|_| name == "mix").and_then(|it| it.use_mix());
    let name = context.dialect().name(name);
    Lint::at_expression(copies[0].0, format!("this is `{name}` written out by hand"))
        .help(format!("write `{name}({arguments})`"))
        .fix(fix)
        .change(move |shader| edit::rewrite(shader, &copies, Handwritten::rewrite))
}
