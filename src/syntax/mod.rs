//! A lossless, error-tolerant tree of shader text as the user wrote it, before preprocessing.
//!
//! One grammar takes GLSL, HLSL, Godot's language and SkSL, and shares its expressions with WGSL. It knows no names, so
//! it takes some text that no compiler would. Directives hang in the tree wherever they stand. The regions of `#if` can
//! cut across nodes, so they are a table of their own: [`conditions`].

pub mod ast;
pub mod conditions;
mod kind;
mod parser;
#[cfg(any(test, fuzzing))]
pub mod tests;
pub mod tokens;

use std::ops::Range;

pub use kind::{Kind, Node};
pub use parser::expressions::{BINARY_OPERATORS, assigns};
pub use parser::{QUALIFIERS, is_macro_like, parse};

#[derive(Debug)]
pub struct Tree {
    green: rowan::GreenNode,
    /// The first few, in the order that they were met.
    pub errors: Vec<SyntaxError>,
    /// Some branch of an `#if` was not parsed, because it is another form of a part of one statement.
    pub has_alternatives: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub problem: Problem,
    /// Of the token that it was met at.
    pub bytes: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    Missing(&'static str),
    MissingValue,
    Unclosed,
    Unexpected,
    TooDeep,
}

impl Tree {
    pub fn root(&self) -> Node {
        Node::new_root(self.green.clone())
    }

    /// The innermost node that holds the byte `offset`.
    pub fn node_at(&self, offset: usize) -> Option<Node> {
        let root = self.root();
        let offset = rowan::TextSize::try_from(offset).ok().filter(|&offset| offset < root.text_range().end())?;
        // Unlike `token_at_offset`, this searches a node's children by halves.
        root.covering_element(rowan::TextRange::at(offset, 1.into())).parent()
    }
}
