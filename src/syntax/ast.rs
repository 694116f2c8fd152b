//! Typed views of nodes. Any part may be missing, since the tree takes any text.

use std::ops::Range;

use super::{Kind, Node};

pub fn bytes(node: &Node) -> Range<usize> {
    node.text_range().into()
}

fn child(node: &Node, kind: Kind) -> Option<Node> {
    node.children().find(|child| child.kind() == kind)
}

pub fn expressions(node: &Node) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(|child| child.kind().is_expression())
}

/// The operators and brackets that stand directly in `node`.
pub fn marks(node: &Node) -> Vec<String> {
    let tokens = node.children_with_tokens().filter_map(|element| element.into_token());
    tokens.filter(|token| token.kind() == Kind::Mark).map(|token| token.text().to_owned()).collect()
}

#[derive(Clone, Debug)]
pub struct Function(pub Node);

#[derive(Clone, Debug)]
pub struct Declaration(pub Node);

#[derive(Clone, Debug)]
pub struct Binary(pub Node);

impl Function {
    pub fn name(&self) -> Option<Node> {
        child(&self.0, Kind::Name)
    }

    pub fn result(&self) -> Option<Node> {
        child(&self.0, Kind::Type)
    }

    pub fn parameters(&self) -> impl Iterator<Item = Declaration> + use<> {
        child(&self.0, Kind::Parameters).into_iter().flat_map(|list| list.children()).filter_map(Declaration::cast)
    }

    pub fn body(&self) -> Option<Node> {
        child(&self.0, Kind::Block)
    }
}

impl Declaration {
    pub fn cast(node: Node) -> Option<Self> {
        (node.kind() == Kind::Declaration).then_some(Self(node))
    }

    pub fn ty(&self) -> Option<Node> {
        child(&self.0, Kind::Type)
    }

    pub fn names(&self) -> impl Iterator<Item = Node> + use<> {
        self.0.children().filter(|it| it.kind() == Kind::Declarator).filter_map(|it| child(&it, Kind::Name))
    }

    /// Of the struct or block that it defines.
    pub fn members(&self) -> Option<Node> {
        child(&self.ty()?, Kind::Members)
    }

    /// Of the struct or block that it defines.
    pub fn type_name(&self) -> Option<Node> {
        child(&self.ty()?, Kind::Name)
    }
}

impl Binary {
    pub fn cast(node: Node) -> Option<Self> {
        (node.kind() == Kind::Binary).then_some(Self(node))
    }

    pub fn operands(&self) -> Vec<Node> {
        expressions(&self.0).collect()
    }

    /// One fewer than the operands, where none is missing.
    pub fn operators(&self) -> Vec<String> {
        marks(&self.0)
    }
}

/// One call in a chain.
#[derive(Clone, Debug)]
pub struct Call {
    /// The name of the function or type, or the member before the brackets.
    pub callee: Node,
    list: Node,
}

impl Call {
    /// The call whose brackets are `list`.
    pub fn with_arguments(list: Node) -> Option<Self> {
        let callee = list.prev_sibling().filter(|_| list.kind() == Kind::Arguments)?;
        Some(Self { callee, list })
    }

    pub fn of_callee(callee: &Node) -> Option<Self> {
        Self::with_arguments(callee.next_sibling()?)
    }

    /// The last word of the callee.
    pub fn name(&self) -> Option<String> {
        let tokens = self.callee.children_with_tokens().filter_map(|element| element.into_token());
        let words = tokens.take_while(|token| token.text() != "<").filter(|token| token.kind() == Kind::Word);
        words.last().map(|word| word.text().to_owned())
    }

    pub fn arguments(&self) -> Vec<Node> {
        expressions(&self.list).collect()
    }
}
