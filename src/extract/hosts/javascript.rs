//! Asks a real parser for what no lexer of JavaScript can tell: the text of JSX, and which `/` starts a pattern.

use std::ops::{ControlFlow, Range};

use tree_sitter::{Language, ParseOptions, ParseState, Parser};

/// The parser calls back about once in a hundred steps. Recovering from errors can take time out of all proportion.
const BYTES_FOR_A_CALL: usize = 8;
const MIN_CALLS: usize = 1000;

/// The bytes within `part` that are no code and no string of JavaScript, in order. `None` if the parser gives up.
pub fn opaque_ranges(path: &str, text: &str, part: Range<usize>) -> Option<Vec<Range<usize>>> {
    let grammar: Language = match path.rsplit('.').next() {
        Some("ts" | "mts" | "cts") => tree_sitter_typescript::LANGUAGE_TYPESCRIPT.into(),
        Some("tsx" | "vue" | "svelte") => tree_sitter_typescript::LANGUAGE_TSX.into(),
        _ => tree_sitter_javascript::LANGUAGE.into(),
    };
    let mut parser = Parser::new();
    parser.set_language(&grammar).ok()?;
    let (script, mut calls) = (&text.as_bytes()[part.clone()], 0);
    let mut watch = |_: &ParseState| {
        calls += 1;
        if calls > MIN_CALLS + script.len() / BYTES_FOR_A_CALL {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let options = ParseOptions::new().progress_callback(&mut watch);
    let tree = parser.parse_with_options(&mut |at, _| script.get(at..).unwrap_or_default(), None, Some(options))?;

    let (mut cursor, mut ranges) = (tree.walk(), Vec::new());
    loop {
        let node = cursor.node();
        let is_opaque = matches!(node.kind(), "regex" | "jsx_text");
        let bytes = part.start + node.start_byte()..part.start + node.end_byte();
        if is_opaque && text.get(bytes.clone()).is_some() {
            ranges.push(bytes);
        }
        if !is_opaque && cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return Some(ranges);
            }
        }
    }
}
