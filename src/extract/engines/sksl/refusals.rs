//! What Skia refuses in a runtime effect with no `#version 300`. It holds one to the limits of GLSL ES 1.00.

use crate::extract::engines::toolkit::refusals::{Refused, uses};
use crate::source::SourceFile;

const NEWER_WORDS: &str = "acosh asinh atanh cosh dFdx dFdy determinant do floatBitsToInt fwidth isinf isnan modf \
    outerProduct round roundEven sinh tanh transpose trunc uint while";
const NEWER_OPERATORS: [&str; 7] = ["%", "&", "|", "^", "<<", ">>", "~"];

pub fn of(file: &SourceFile, own_names: &[&str]) -> Vec<Refused> {
    if file.has_directive("version") || !file.tree().errors.is_empty() {
        return Vec::new();
    }
    let is_operator = |&at: &usize| !file.tokens[at].in_directive && NEWER_OPERATORS.contains(&file.word(at));
    let newer = uses(file, NEWER_WORDS, own_names).chain((0..file.tokens.len()).filter(is_operator));
    let lacks = |at: usize| {
        Refused::new(at, format!("a runtime effect has no `{}`", file.word(at)), "keep to what GLSL ES 1.00 has")
    };
    let discards =
        uses(file, "discard", &[]).map(|at| Refused::new(at, "a runtime effect cannot `discard`", "return `half4(0)`"));
    newer.map(lacks).chain(discards).chain(uses(file, "for", &[]).filter_map(|at| open_bound(file, at))).collect()
}

/// The variable in the condition of the loop at the token `keyword`, other than its counter.
fn open_bound(file: &SourceFile, keyword: usize) -> Option<Refused> {
    let head = keyword + 2..file.closing(keyword + 1)?;
    let condition = head.clone().skip_while(|&at| file.word(at) != ";").skip(1).take_while(|&at| file.word(at) != ";");
    let is_variable = |&at: &usize| {
        let declarator =
            file.resolve(file.word(at), at).filter(|_| file.word_before(at) != "." && file.word(at + 1) != "(");
        declarator.is_some_and(|it| !head.contains(&it.name) && !file.has_qualifier(it.ty, "const"))
    };
    let at = condition.filter(|&at| file.tokens[at].is_name).find(is_variable)?;
    Some(Refused::new(
        at,
        "a loop of a runtime effect needs a constant bound",
        "count to a constant, and `break` early",
    ))
}
