//! Limits on source text, far above real shaders. They keep the compilers, which recurse, within time and stack.

use crate::source::tokens::Token;

pub const MAX_TOKENS: usize = 1_000_000;
pub const MAX_NESTING: usize = 1_000;
const MAX_OPERATORS: usize = 10_000;

/// The error is the first token past a limit, and the message.
pub fn check_shape(text: &str, tokens: &[Token]) -> Result<(), (Token, String)> {
    if let Some(&token) = tokens.get(MAX_TOKENS) {
        return Err((token, format!("the shader has over {MAX_TOKENS} tokens")));
    }
    // The operators so far on the way into each open bracket, which bounds the depth of the expression's tree.
    let (mut outer, mut operators) = (Vec::new(), 0);
    for &token in tokens {
        match text.as_bytes()[token.range()] {
            [b'{'] => outer.push(std::mem::take(&mut operators)),
            [b'(' | b'['] => outer.push(operators + 1),
            [b')' | b']'] => operators = outer.pop().unwrap_or(0),
            [b'}'] => operators = outer.pop().map_or(0, |_| 0),
            [b',' | b';'] => operators = outer.last().copied().unwrap_or(0),
            [b'.', b'0'..=b'9', ..] | [b'#'] => {}
            [first, ..] if first.is_ascii_punctuation() && !token.is_name => operators += 1,
            _ => {}
        }
        if outer.len() > MAX_NESTING {
            return Err((token, format!("brackets nest over {MAX_NESTING} deep")));
        }
        if operators > MAX_OPERATORS {
            return Err((token, format!("one expression has over {MAX_OPERATORS} operators")));
        }
    }
    Ok(())
}
