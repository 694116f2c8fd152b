//! The text of a call to a built-in function, for the fixes that edit one.

use super::Context;
use crate::ir::Value;
use crate::source::{Focus, Span};
use crate::syntax::ast;

pub struct Call {
    pub name: Span,
    pub arguments: Vec<Span>,
}

impl Call {
    /// The call behind `value`, if it is written out, not made by a macro, and its name starts with one of `names`.
    pub fn find(context: &Context, value: Value, names: &[&str]) -> Option<Self> {
        let name = context.sources.narrow(context.shader.site_of(value).span?, Focus::Name(names));
        let file = &context.sources[name.file];
        let call = file.call_of(file.token_at(name.start))?;
        let is_wanted = call.name().is_some_and(|called| names.iter().any(|start| called.starts_with(start)));
        let arguments = call.arguments().iter().map(|argument| Span::new(name.file, ast::bytes(argument))).collect();
        is_wanted.then_some(Self { name, arguments })
    }
}
