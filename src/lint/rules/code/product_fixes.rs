//! Rewrites products in the source. A fix is offered only where one piece of the statement fits what the IR showed.

use std::ops::Range;

use super::Context;
use crate::ir::Value;
use crate::source::edit::{Edit, Fix, Safety};
use crate::source::{Focus, SourceFile, Span};
use crate::syntax::ast::{self, Binary};
use crate::syntax::{Kind, Node};

/// `a * b * c`, with the brackets of `(a * b) * c` dropped, and without a sign in front.
struct Product {
    bytes: Range<usize>,
    factors: Vec<Node>,
}

impl Product {
    /// The factors that `node` starts with, up to a division.
    fn of(node: &Node) -> Option<Self> {
        let run = Binary::cast(node.clone())?;
        let count = 1 + run.operators().iter().take_while(|operator| *operator == "*").count();
        let mut factors: Vec<Node> = run.operands().into_iter().take(count).collect();
        if factors.first()?.kind() == Kind::Unary && matches!(&*ast::marks(&factors[0]).concat(), "-" | "+") {
            factors[0] = factors[0].first_child()?;
        }
        let bytes = ast::bytes(factors.first()?).start..ast::bytes(factors.last()?).end;
        if factors.len() < 2 || factors.iter().any(|factor| factor.kind() == Kind::Unary) {
            return None;
        }
        let bracketed = factors[0].first_child().filter(|_| factors[0].kind() == Kind::Parenthesized);
        if let Some(inner) = bracketed.and_then(|inner| Self::whole(&inner)) {
            factors.splice(..1, inner.factors);
        }
        Some(Self { bytes, factors })
    }

    /// The product that is all of `node`.
    fn whole(node: &Node) -> Option<Self> {
        Self::of(node).filter(|product| product.bytes == ast::bytes(node))
    }
}

pub struct Statement<'a> {
    context: &'a Context<'a>,
    file: &'a SourceFile,
    span: Span,
}

impl<'a> Statement<'a> {
    pub fn of(context: &'a Context<'a>, value: Value) -> Option<Self> {
        let span = context.sources.narrow(context.shader.site_of(value).span?, Focus::Statement);
        Some(Self { context, file: &context.sources[span.file], span })
    }

    pub fn holds(&self, value: Value) -> bool {
        self.context.shader.site_of(value).span.is_some_and(|span| self.span.covers_start_of(span))
    }

    /// `v * x * y` to `v * (x * y)`.
    pub fn group_scalars(&self, vectors: usize, scalars: usize) -> Option<Fix> {
        let product = only(self.products().into_iter().filter(|it| it.factors.len() == vectors + scalars))?;
        let (moved, kept): (Vec<Node>, Vec<Node>) = product.factors.into_iter().partition(|it| self.is_scalar(it));
        let text = format!("{} * ({})", self.join(&kept), self.join(&moved));
        (moved.len() == scalars).then(|| self.replace(product.bytes.clone(), text))
    }

    /// `M * N * v` to `M * (N * v)`.
    pub fn group_last_two(&self) -> Option<Fix> {
        let product = only(self.products().into_iter().filter(|it| it.factors.len() > 2))?;
        let (first, last) = product.factors.split_at(product.factors.len() - 2);
        let text = format!("{} * ({})", self.join(first), self.join(last));
        (!product.factors.iter().any(|it| self.is_scalar(it))).then(|| self.replace(product.bytes.clone(), text))
    }

    /// `a * (1.0 - t) + b * t` to `mix(a, b, t)`.
    pub fn use_mix(&self) -> Option<Fix> {
        let rewrite = |node: Node| {
            let sum = Binary::cast(node).filter(|sum| sum.operators().first().is_some_and(|first| first == "+"))?;
            let [left, right, ..] = &sum.operands()[..] else { return None };
            let (left, right) = (Product::whole(left)?, Product::whole(right)?);
            let text = self.mix(&left, &right).or_else(|| self.mix(&right, &left))?;
            Some(self.replace(left.bytes.start..right.bytes.end, text))
        };
        only(self.file.nodes_in(self.span.range()).filter_map(rewrite))
    }

    fn mix(&self, fading: &Product, rising: &Product) -> Option<String> {
        let orders = |product: &Product| match &product.factors[..] {
            [a, b] => vec![(a.clone(), b.clone()), (b.clone(), a.clone())],
            _ => Vec::new(),
        };
        let words = |node: &Node| self.file.tokens_of(node).map(|at| self.file.word(at)).collect::<Vec<&str>>();
        orders(fading).iter().find_map(|(a, rest)| {
            let ["(", "1.0" | "1." | "1" | "1.0f", "-", weight @ .., ")"] = &words(rest)[..] else { return None };
            let (b, t) = orders(rising).into_iter().find(|(_, t)| words(t) == weight)?;
            Some(format!("mix({a}, {b}, {t})"))
        })
    }

    fn products(&self) -> Vec<Product> {
        self.file.nodes_in(self.span.range()).filter_map(|node| Product::of(&node)).collect()
    }

    /// A number, one component, or a name that only scalars have.
    fn is_scalar(&self, factor: &Node) -> bool {
        let word = self.file.word(self.file.tokens_of(factor).end - 1);
        let mut named = self.context.shader.variables.iter().filter(|it| it.member_name() == word).peekable();
        let is_member = factor.last_child().is_some_and(|last| last.kind() == Kind::Member);
        match named.peek() {
            Some(_) => named.all(|variable| variable.scalars == 1 && variable.ty.is_float()),
            None => (is_member && word.len() == 1 && "xyzwrgbastpq".contains(word)) || factor.kind() == Kind::Literal,
        }
    }

    fn join(&self, factors: &[Node]) -> String {
        factors.iter().map(Node::to_string).collect::<Vec<String>>().join(" * ")
    }

    /// Another order of operations rounds differently.
    fn replace(&self, bytes: Range<usize>, text: String) -> Fix {
        Fix::new(Safety::Unsafe, [Edit::replace(Span::new(self.span.file, bytes), text)])
    }
}

fn only<T>(mut candidates: impl Iterator<Item = T>) -> Option<T> {
    candidates.next().filter(|_| candidates.next().is_none())
}
