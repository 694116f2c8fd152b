//! Evaluates the condition of an `#if`, once its macros are expanded.

use super::super::token::Token;
use crate::front::limits::MAX_NESTING;
use crate::syntax::BINARY_OPERATORS;

/// `None` if the tokens are no expression. Words after it are ignored, as Microsoft's compilers do.
pub fn holds(tokens: &[Token]) -> Option<bool> {
    Some(Parser { rest: tokens }.choice(0)? != 0)
}

struct Parser<'a> {
    rest: &'a [Token],
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<&'a Token> {
        self.rest.split_off_first()
    }

    fn skip(&mut self, mark: &str) -> bool {
        self.rest.first().is_some_and(|token| token.is(mark)) && self.next().is_some()
    }

    fn choice(&mut self, depth: usize) -> Option<i64> {
        let condition = self.binary(0, depth)?;
        if !self.skip("?") {
            return Some(condition);
        }
        let on_true = self.choice(depth + 1)?;
        self.skip(":").then_some(())?;
        let on_false = self.choice(depth + 1)?;
        Some(if condition != 0 { on_true } else { on_false })
    }

    /// An expression of operators no looser than those of `lowest`.
    fn binary(&mut self, lowest: usize, depth: usize) -> Option<i64> {
        let mut left = self.unary(depth)?;
        let level_of = |token: &Token| BINARY_OPERATORS.iter().position(|level| level.contains(&&*token.text));
        while let Some(level) = self.rest.first().and_then(level_of).filter(|&level| level >= lowest) {
            let operator = self.next()?;
            left = apply(&operator.text, left, self.binary(level + 1, depth + 1)?);
        }
        Some(left)
    }

    fn unary(&mut self, depth: usize) -> Option<i64> {
        let token = self.next().filter(|_| depth <= MAX_NESTING)?;
        match &*token.text {
            "!" => Some((self.unary(depth + 1)? == 0).into()),
            "~" => Some(!self.unary(depth + 1)?),
            "-" => Some(self.unary(depth + 1)?.wrapping_neg()),
            "+" => self.unary(depth + 1),
            "(" => self.choice(depth + 1).filter(|_| self.skip(")")),
            "true" => Some(1),
            // A name that is no macro.
            _ if token.is_name => Some(0),
            text => number(text),
        }
    }
}

fn apply(operator: &str, left: i64, right: i64) -> i64 {
    match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "<<" => left.wrapping_shl(right as u32),
        ">>" => left.wrapping_shr(right as u32),
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left.checked_div(right).unwrap_or(0),
        _ => left.checked_rem(right).unwrap_or(0),
    }
}

fn number(text: &str) -> Option<i64> {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']).to_ascii_lowercase();
    let (digits, radix) = match digits.strip_prefix("0x") {
        Some(hexadecimal) => (hexadecimal, 16),
        None if digits.starts_with('0') => (&digits[..], 8),
        None => (&digits[..], 10),
    };
    u64::from_str_radix(digits, radix).ok().map(|number| number as i64)
}
