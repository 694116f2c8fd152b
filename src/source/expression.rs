//! Finds the expression that an instruction was compiled from.
//!
//! glslang gives an instruction the last name that it read on the way: for the product in `a * f(b) + c`, that is `b`.
//! So the search starts at that token and widens, from `b` to `f(b)` to `a * f(b)`, until the operator fits.

use std::ops::{Range, RangeInclusive};

use super::SourceFile;
use crate::syntax::ast::{self, Binary, Call};
use crate::syntax::{Kind, Node};

/// In `heads`, it stands for a call of any function.
pub const ANY_CALL: &str = "()";

#[derive(Clone, Copy, Debug)]
pub struct Sought<'a> {
    /// The operators and functions that it may have. With none, it is the operand that the token is part of.
    pub heads: &'a [&'a str],
    /// How many such expressions lie between it and the token: one for the sum in `a + f(1.0 - b)`.
    pub nested: usize,
}

struct Expression {
    bytes: Range<usize>,
    head: Head,
}

enum Head {
    None,
    /// For `+=`, it is `+`.
    Operator(String),
    Call(String),
}

impl Head {
    fn is_one_of(&self, heads: &[&str]) -> bool {
        const TYPE_STEMS: [&str; 6] = ["vec", "ivec", "mat", "float", "int", "half"];
        let is_type = |name: &str| TYPE_STEMS.iter().any(|stem| name.trim_start_matches(['u', 'b']).starts_with(stem));
        match self {
            Self::None => false,
            Self::Operator(operator) => heads.contains(&operator.as_str()),
            Self::Call(name) => heads.contains(&name.as_str()) || (heads.contains(&ANY_CALL) && !is_type(name)),
        }
    }
}

/// The expressions around the byte `anchor` of `innermost`, from the inside out, up to a plain assignment.
fn expressions_around(innermost: Node, anchor: usize) -> Vec<Expression> {
    let (mut found, mut head) = (Vec::new(), Head::None);
    for node in innermost.ancestors() {
        let bytes = ast::bytes(&node);
        let is_operands_part = node.parent().is_some_and(|parent| matches!(parent.kind(), Kind::Chain | Kind::Unary));
        match node.kind() {
            Kind::Arguments => {
                head = Call::with_arguments(node).and_then(|it| it.name()).map_or(Head::None, Head::Call)
            }
            Kind::Index | Kind::Member => {}
            Kind::Binary => found.extend(left_groups(&Binary(node), anchor)),
            Kind::Conditional => found.push(Expression { bytes, head: Head::Operator("?".to_owned()) }),
            Kind::Assignment => match ast::marks(&node).concat().trim_end_matches('=') {
                "" => break,
                operator => found.push(Expression { bytes, head: Head::Operator(operator.to_owned()) }),
            },
            // An operand takes in its sign, calls, indices and members.
            kind if kind.is_expression() && is_operands_part => {}
            kind if kind.is_expression() => {
                found.push(Expression { bytes, head: std::mem::replace(&mut head, Head::None) })
            }
            _ => break,
        }
    }
    found
}

/// Operators group from the left, so `a * b * c` holds `a * b`.
fn left_groups(run: &Binary, anchor: usize) -> impl Iterator<Item = Expression> + use<> {
    let start = ast::bytes(&run.0).start;
    let ends = run.operands().into_iter().skip(1).map(|operand| ast::bytes(&operand).end);
    let groups = ends.zip(run.operators()).filter(move |(end, _)| *end > anchor);
    groups.map(move |(end, operator)| Expression { bytes: start..end, head: Head::Operator(operator) })
}

impl SourceFile {
    /// The smallest expression around `anchor` that fits `sought`, or else the largest.
    pub(super) fn expression(&self, anchor: usize, Sought { heads, mut nested }: Sought) -> RangeInclusive<usize> {
        let (start, mut found) = (self.tokens[anchor].start, self.tokens[anchor].range());
        for Expression { bytes, head } in
            self.tree().node_at(start).map_or(Vec::new(), |it| expressions_around(it, start))
        {
            found = bytes;
            let fits = head.is_one_of(heads);
            if heads.is_empty() || (fits && nested == 0) {
                break;
            }
            nested -= usize::from(fits);
        }
        self.token_at(found.start)..=self.token_at(found.end - 1)
    }

    /// The nodes that lie within these bytes of one statement, each before those that it holds.
    pub fn nodes_in(&self, statement: Range<usize>) -> impl Iterator<Item = Node> + use<> {
        let holds_all = |node: &Node| ast::bytes(node).end >= statement.end;
        let whole = self.tree().node_at(statement.start).and_then(|first| first.ancestors().find(holds_all));
        let is_within =
            move |node: &Node| statement.start <= ast::bytes(node).start && ast::bytes(node).end <= statement.end;
        whole.into_iter().flat_map(|whole| whole.descendants()).filter(is_within)
    }

    /// What `statement` assigns to last, or declares with a value.
    pub(super) fn assignment_target(&self, statement: &RangeInclusive<usize>) -> Option<RangeInclusive<usize>> {
        let bytes = self.tokens[*statement.start()].start..self.tokens[*statement.end()].end;
        let assigns = |node: &Node| {
            node.kind() == Kind::Assignment
                || (node.kind() == Kind::Declarator && ast::expressions(node).next().is_some())
        };
        let target = self.tokens_of(&self.nodes_in(bytes).filter(assigns).last()?.first_child()?);
        (!target.is_empty()).then(|| target.start..=target.end - 1)
    }

    /// The call that has the token `name` as its callee.
    pub fn call_of(&self, name: usize) -> Option<Call> {
        Call::of_callee(&self.tree().node_at(self.tokens.get(name)?.start)?)
    }
}

#[cfg(test)]
mod tests {
    use super::{ANY_CALL, Sought};
    use crate::source::{Focus, SourceFile, Sources, Span};
    use crate::syntax::tokens::Syntax;

    /// The text around the token that follows `@`.
    fn narrowed(marked: &str, focus: Focus) -> String {
        let (mut sources, start) = (Sources::default(), marked.find('@').unwrap());
        let file = sources.add(SourceFile::new(String::new(), marked.replace('@', ""), Syntax::Glsl));
        sources.text(sources.narrow(Span::new(file, start..start + 1), focus)).to_owned()
    }

    #[test]
    fn the_search_widens_until_the_operator_fits() {
        let cases: [(&str, &[&str], &str); 9] = [
            ("vec3 c = a + b.x * -f(d, e) * g[@i] * h + j;", &["*"], "b.x * -f(d, e) * g[i]"),
            ("c = f(a, b * c - d * @e + 1.0, g);", &["+", "-"], "b * c - d * e"),
            ("return 2.0 * pow(a, b + c@) + d;", &[ANY_CALL], "pow(a, b + c)"),
            ("c = 1.0 + sin(vec2(@a)).x;", &[ANY_CALL], "sin(vec2(a)).x"),
            ("if (a) @c += b * d;", &["+"], "c += b * d"),
            ("float c = a * @b + 1.0, d = 1.0;", &["/"], "a * b + 1.0"),
            ("c = a > @b ? d : e + 1.0;", &["?", ":"], "a > b ? d : e + 1.0"),
            ("if (@a * 2.0 > 1.0) discard;", &["/"], "a * 2.0 > 1.0"),
            ("c = a * @lights[i].color + b;", &[], "lights[i].color"),
        ];
        for (marked, heads, expected) in cases {
            assert_eq!(narrowed(marked, Focus::Expression(Sought { heads, nested: 0 })), expected);
        }
        let outer_sum = Focus::Expression(Sought { heads: &["+", "-"], nested: 1 });
        assert_eq!(narrowed("c = g(a + f(1.0 - @b), d);", outer_sum), "a + f(1.0 - b)");
        assert_eq!(narrowed("if (a) out[i].x = @b;", Focus::Target), "out[i].x");
    }
}
