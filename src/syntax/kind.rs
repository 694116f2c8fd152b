//! The kinds of token and node.

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind { $($(#[$doc])* $name,)* }

        const ALL: &[Kind] = &[$(Kind::$name,)*];
    };
}

kinds! {
    /// All the blanks and comments between two tokens.
    Trivia,
    Word,
    /// Any other token.
    Mark,

    Root,
    Directive,
    /// The tokens of an `#if` branch that was not parsed.
    Alternative,
    /// Tokens that fit nowhere.
    Error,
    /// What holds no code, such as `precision highp float;`, `render_mode unshaded;` or a `technique`.
    Setting,
    /// `[unroll]` or `@location(0)`.
    Attribute,

    Function,
    Parameters,
    /// Of variables, of a parameter or of a type.
    Declaration,
    Qualifier,
    Type,
    /// The braces of a struct or an interface block.
    Members,
    Declarator,
    /// The word that a declarator or a function introduces.
    Name,
    /// What follows a colon: a semantic, Godot's hints, or WGSL's type.
    Hints,

    Block,
    /// With all its `else if`s.
    If,
    Loop,
    Switch,
    Label,
    Jump,
    ExpressionStatement,
    /// A macro that stands for statements or declarations.
    MacroStatement,

    NameReference,
    Literal,
    Parenthesized,
    /// `{1, 2}`.
    List,
    /// A value with its calls, indices, members and increments.
    Chain,
    Arguments,
    Index,
    Member,
    /// A sign or a cast, and its operand.
    Unary,
    /// A run of operators that bind equally, as in `a * b / c`.
    Binary,
    Conditional,
    Assignment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shading {}

impl rowan::Language for Shading {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

pub type Node = rowan::SyntaxNode<Shading>;

impl Kind {
    pub fn is_expression(self) -> bool {
        self >= Self::NameReference && !matches!(self, Self::Arguments | Self::Index | Self::Member)
    }
}
