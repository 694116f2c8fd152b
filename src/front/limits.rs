//! Limits on source text, far above real shaders. They keep the compilers, which recurse, within time and stack.

use crate::syntax::tokens::Token;

pub const MAX_TOKENS: usize = 1_000_000;
pub const MAX_NESTING: usize = 1_000;
const MAX_OPERATORS: usize = 10_000;

struct Bracket {
    /// Those on the way into it, which bounds the depth of the expression's tree.
    operators: usize,
    /// Its commas part items, and are not operators.
    is_list: bool,
}

fn is_callee(word: &[u8]) -> bool {
    !matches!(word, b"return" | b"if" | b"while" | b"for" | b"switch")
        && word.last().is_some_and(|last| last.is_ascii_alphanumeric() || b"_]>".contains(last))
}

/// Whether `text` has so few brackets and marks in all that [`check_shape`] cannot fail.
pub fn is_plainly_small(text: &str) -> bool {
    let count = |is_counted: fn(u8) -> bool| text.bytes().filter(|&byte| is_counted(byte)).count();
    text.len() <= MAX_TOKENS
        && count(|byte| matches!(byte, b'(' | b'[' | b'{')) <= MAX_NESTING
        && (text.len() <= MAX_OPERATORS || count(|byte| byte.is_ascii_punctuation()) <= MAX_OPERATORS)
}

/// The error is the first token past a limit, and the message.
pub fn check_shape(text: &str, tokens: &[Token]) -> Result<(), (Token, String)> {
    if let Some(&token) = tokens.get(MAX_TOKENS) {
        return Err((token, format!("the shader has over {MAX_TOKENS} tokens")));
    }
    let (mut outer, mut operators, mut previous) = (Vec::<Bracket>::new(), 0, &b""[..]);
    for &token in tokens {
        let word = &text.as_bytes()[token.range()];
        match word {
            b"{" => {
                operators = 0;
                let is_inner_list = previous != b")" && outer.last().is_some_and(|bracket| bracket.is_list);
                outer.push(Bracket { operators, is_list: previous == b"=" || is_inner_list });
            }
            b"(" | b"[" => {
                outer.push(Bracket { operators: operators + 1, is_list: word == b"(" && is_callee(previous) })
            }
            b")" | b"]" | b"}" => operators = outer.pop().map_or(0, |bracket| bracket.operators),
            b"," if outer.last().is_some_and(|bracket| !bracket.is_list) => operators += 1,
            b"," | b";" => operators = outer.last().map_or(0, |bracket| bracket.operators),
            [b'.', b'0'..=b'9', ..] | b"#" => {}
            [first, ..] if first.is_ascii_punctuation() && !token.is_name => operators += 1,
            _ => {}
        }
        previous = word;
        if outer.len() > MAX_NESTING {
            return Err((token, format!("brackets nest over {MAX_NESTING} deep")));
        }
        if operators > MAX_OPERATORS {
            return Err((token, format!("one expression has over {MAX_OPERATORS} operators")));
        }
    }
    Ok(())
}
