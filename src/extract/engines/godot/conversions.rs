//! Finds where an integer meets a float. Godot converts one only as an argument, or as the default of a uniform.

use super::built_ins;
use crate::extract::engines::toolkit::refusals::Refused;
use crate::source::SourceFile;
use crate::syntax::{Kind, Node, ast};

/// These give floats, whatever they take.
const FLOAT_FUNCTIONS: &str = "acos asin atan ceil cos cross distance dot exp floor fract length log mod normalize pow sin smoothstep sqrt step tan";
const MIXING_OPERATORS: [&str; 15] =
    ["+", "-", "*", "/", "<", ">", "<=", ">=", "==", "!=", "=", "+=", "-=", "*=", "/="];

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Integer,
    Float,
}

pub fn implicit(file: &SourceFile) -> Vec<Refused> {
    let refused = |integer: Node| {
        let at = file.tokens_of(&integer).start;
        Refused::new(
            at,
            "Godot does not convert this integer to a float",
            "write `1.0` for `1`, and `float(i)` for `i`",
        )
    };
    if !file.tree().errors.is_empty() {
        return Vec::new();
    }
    file.tree().root().descendants().filter_map(|node| converted(file, &node)).map(refused).collect()
}

/// The operand of `node` that would have to become a float.
fn converted(file: &SourceFile, node: &Node) -> Option<Node> {
    let first = file.tokens_of(node).start;
    let wanted = match node.kind() {
        Kind::Binary | Kind::Assignment
            if ast::marks(node).iter().all(|it| MIXING_OPERATORS.contains(&it.as_str())) =>
        {
            ast::expressions(node).filter_map(|operand| element(file, &operand)).find(|it| *it == Element::Float)
        }
        Kind::Declarator => {
            let ty = file.declaration(first)?.ty;
            of_type(file.word(ty)).filter(|_| !file.has_qualifier(ty, "uniform"))
        }
        Kind::Jump => result_of(file, file.function_at(ast::bytes(node).start)?),
        _ => None,
    };
    // The size of an array is an integer too.
    let is_value = |operand: &Node| file.word_before(file.tokens_of(operand).start) != "[";
    let mut operands = ast::expressions(node).filter(|_| wanted == Some(Element::Float)).filter(is_value);
    operands.find(|operand| element(file, operand) == Some(Element::Integer))
}

fn of_type(name: &str) -> Option<Element> {
    match name.trim_end_matches(['2', '3', '4']) {
        "float" | "vec" | "mat" => Some(Element::Float),
        "int" | "uint" | "ivec" | "uvec" => Some(Element::Integer),
        _ => None,
    }
}

fn result_of(file: &SourceFile, function: &str) -> Option<Element> {
    let mut results = file.functions(function).map(|it| of_type(file.word(it.result?)));
    let first = results.next()?;
    first.filter(|_| results.all(|other| other == first))
}

/// `None` wherever the text alone does not tell.
fn element(file: &SourceFile, node: &Node) -> Option<Element> {
    let at = file.tokens_of(node).start;
    let word = file.word(at);
    match node.kind() {
        Kind::Literal if word.trim_end_matches('u').bytes().all(|it| it.is_ascii_digit()) => Some(Element::Integer),
        Kind::Literal => word.trim_end_matches('f').parse::<f64>().ok().map(|_| Element::Float),
        Kind::NameReference if file.defines(word) => None,
        Kind::NameReference => match file.resolve(word, at) {
            Some(declarator) => of_type(file.word(declarator.ty)),
            None => of_type(built_ins::type_of(word).filter(|_| !file.global_names().contains(&word))?),
        },
        Kind::Parenthesized => element(file, &ast::expressions(node).next()?),
        Kind::Unary if matches!(word, "-" | "+") => element(file, &ast::expressions(node).last()?),
        Kind::Binary if ast::marks(node).iter().all(|it| MIXING_OPERATORS[..4].contains(&it.as_str())) => {
            ast::expressions(node).find_map(|operand| element(file, &operand))
        }
        Kind::Chain => {
            let calls: Vec<usize> =
                node.children().enumerate().filter(|(_, it)| it.kind() == Kind::Arguments).map(|it| it.0).collect();
            match calls[..] {
                [] => element(file, &node.first_child()?),
                [1] if FLOAT_FUNCTIONS.split(' ').any(|known| known == word) => Some(Element::Float),
                [1] => of_type(word).or_else(|| result_of(file, word)),
                _ => None,
            }
        }
        _ => None,
    }
}
