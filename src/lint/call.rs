//! The text of a call to a built-in function, for the fixes that edit one.

use super::Context;
use crate::ir::Value;
use crate::source::{Focus, Span};

pub struct Call {
    pub name: Span,
    pub arguments: Vec<Span>,
}

impl Call {
    /// The call behind `value`, if it is written out, not made by a macro, and its name starts with one of `names`.
    pub fn find(context: &Context, value: Value, names: &[&str]) -> Option<Self> {
        let name = context.sources.narrow(context.shader.site_of(value).span?, Focus::Name(names));
        let file = &context.sources[name.file];
        let open = file.token_at(name.start) + 1;
        let is_call = names.iter().any(|start| file.word(open - 1).starts_with(start)) && file.word(open) == "(";
        let close = is_call.then(|| file.closing(open))??;
        let (mut arguments, mut first, mut at) = (Vec::new(), open + 1, open + 1);
        while at <= close {
            match file.word(at) {
                "(" | "[" => at = file.closing(at)?,
                word if (word == "," || at == close) && at > first => {
                    arguments.push(Span::new(name.file, file.tokens[first].start..file.tokens[at - 1].end));
                    first = at + 1;
                }
                _ => {}
            }
            at += 1;
        }
        Some(Self { name, arguments })
    }
}
