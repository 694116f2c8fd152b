//! What the rules about code, uniforms and precision share.

use super::{Context, Lint};
use crate::analysis::patterns::branches::Branch;
use crate::ir::{Value, Variable};
use crate::lint::draft::Place;
use crate::report::Cost;
use crate::source::tokens::Syntax;
use crate::source::{Focus, Sources, Span};

/// At some text that no instruction or declaration of the IR stands for.
pub fn at_span(span: Span, message: String) -> Lint {
    Lint { place: Place::Declaration(Some(span), String::new()), ..Lint::at_entry(&[], message) }
}

/// At the `if`, `switch` or loop, since its condition may be computed far from it.
pub fn at_branch(context: &Context, branch: &Branch, message: String) -> Lint {
    const KEYWORDS: [&str; 5] = ["if", "switch", "for", "while", "loop"];
    match context.shader[branch.construct.site].span {
        Some(span) => {
            let keyword = context.sources.narrow(span, Focus::Name(&KEYWORDS));
            let is_keyword = KEYWORDS.contains(&context.sources.text(keyword));
            at_span(if is_keyword { keyword } else { context.sources.narrow(span, Focus::Statement) }, message)
        }
        None => Lint::at_statement(branch.condition, message),
    }
}

/// The costs on the GPUs that the rule holds for.
pub fn costs<'a>(context: &'a Context) -> impl Iterator<Item = (&'static super::Gpu, &'a Cost)> {
    let on_gpu = |cost: &'a Cost| Some((*context.gpus.iter().find(|gpu| gpu.name == cost.gpu)?, cost));
    context.estimates.costs.iter().filter_map(on_gpu)
}

/// Gathers the lanes and the inlined and unrolled copies of each instruction.
pub fn by_instruction<T>(context: &Context, found: impl IntoIterator<Item = (Value, T)>) -> Vec<Vec<(Value, T)>> {
    let mut groups = std::collections::BTreeMap::<usize, Vec<(Value, T)>>::new();
    found.into_iter().for_each(|item| groups.entry(context.shader.site_of(item.0).offset).or_default().push(item));
    groups.into_values().collect()
}

/// The words that give a variable's type and qualifiers. The IR has neither an integer's sign nor `lowp`.
pub fn words_of<'a>(sources: &'a Sources, variable: &Variable) -> Vec<&'a str> {
    let Some(span) = variable.declaration else { return Vec::new() };
    let file = &sources[span.file];
    let name = file.token_at(span.start);
    let before = (0..name).rev().take_while(|&at| !file.tokens[at].in_directive).map(|at| file.word(at));
    let after = (name + 1..file.tokens.len()).map(|at| file.word(at));
    match file.syntax {
        Syntax::Glsl => before.take_while(|word| !matches!(*word, ";" | "{" | "}")).collect(),
        Syntax::Wgsl => after.take_while(|word| !matches!(*word, "," | ";" | ")" | "}")).collect(),
    }
}
