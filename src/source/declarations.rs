//! What a file declares, and where each name holds, from its syntax tree.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::SourceFile;
use crate::syntax::{Kind, Node, ast};

pub const PRECISIONS: [&str; 3] = ["lowp", "mediump", "highp"];

/// One name that a declaration introduces. Here and below, the numbers are token indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Declarator {
    pub ty: usize,
    pub name: usize,
}

/// Of variables, of one parameter, or of a function's result.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub tokens: Range<usize>,
    /// The first token of its type. In WGSL, of the declaration.
    pub ty: usize,
    pub names: Vec<usize>,
    pub role: Role,
    /// The token from which its names no longer hold.
    scope_end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The members of a block with no name of its own count too.
    Global,
    Member,
    Local,
    /// In the head of a `for`.
    Counter,
    /// These two hold an index of [`Declarations::functions`].
    Parameter(usize),
    Result(usize),
}

/// A prototype or a definition.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: usize,
    pub tokens: Range<usize>,
    pub result: Option<usize>,
    /// The first token of the type of each.
    pub parameters: Vec<usize>,
    pub has_body: bool,
}

/// The definition of a struct or a block.
#[derive(Clone, Debug)]
pub struct TypeDefinition {
    pub name: usize,
    pub tokens: Range<usize>,
}

/// Each list is in the order of the text.
#[derive(Debug, Default)]
pub struct Declarations {
    pub all: Vec<Declaration>,
    pub functions: Vec<Function>,
    pub types: Vec<TypeDefinition>,
    /// The index in `all`, by the token of a name or of a type.
    by_token: FxHashMap<usize, usize>,
}

struct Collector<'a> {
    file: &'a SourceFile,
    found: Declarations,
}

impl Collector<'_> {
    /// Takes in the statements and declarations in `parent`, whose variables have this role.
    fn visit(&mut self, parent: &Node, role: Role, scope_end: usize) {
        for node in parent.children() {
            match node.kind() {
                Kind::Declaration => self.declaration(&ast::Declaration(node), role, scope_end),
                Kind::Function => self.function(&ast::Function(node), scope_end),
                Kind::Loop => self.visit(&node, Role::Counter, self.file.tokens_of(&node).end),
                Kind::Block | Kind::If | Kind::Switch => self.visit(&node, Role::Local, self.file.tokens_of(&node).end),
                _ => {}
            }
        }
    }

    fn first_token(&self, node: &Node) -> usize {
        self.file.token_at(ast::bytes(node).start)
    }

    fn add(&mut self, declaration: Declaration) {
        let index = self.found.all.len();
        self.found.by_token.extend(declaration.names.iter().chain([&declaration.ty]).map(|&token| (token, index)));
        self.found.all.push(declaration);
    }

    fn declaration(&mut self, node: &ast::Declaration, role: Role, scope_end: usize) {
        let tokens = self.file.tokens_of(&node.0);
        let ty = node.ty().map_or(tokens.start, |ty| self.first_token(&ty));
        let names: Vec<usize> = node.names().map(|name| self.first_token(&name)).collect();
        let is_open_block = names.is_empty() && !matches!(self.file.word(ty), "struct" | "class");
        self.add(Declaration { tokens: tokens.clone(), ty, names, role, scope_end });
        let name = node.type_name().map(|name| self.first_token(&name));
        self.found.types.extend(name.map(|name| TypeDefinition { name, tokens }));
        match node.members() {
            Some(members) if is_open_block => self.visit(&members, role, scope_end),
            Some(members) => self.visit(&members, Role::Member, self.file.tokens_of(&members).end),
            None => {}
        }
    }

    fn function(&mut self, node: &ast::Function, scope_end: usize) {
        let Some(name) = node.name().map(|name| self.first_token(&name)) else { return };
        let (index, tokens, body) = (self.found.functions.len(), self.file.tokens_of(&node.0), node.body());
        let result = node.result().map(|ty| self.first_token(&ty));
        if let Some(ty) = result {
            let role = Role::Result(index);
            self.add(Declaration { tokens: tokens.start..name + 1, ty, names: vec![name], role, scope_end });
        }
        let (end, has_body) = (tokens.end, body.is_some());
        self.found.functions.push(Function { name, tokens, result, parameters: Vec::new(), has_body });
        for parameter in node.parameters() {
            let ty = self.first_token(&parameter.ty().unwrap_or_else(|| parameter.0.clone()));
            self.found.functions[index].parameters.push(ty);
            self.declaration(&parameter, Role::Parameter(index), end);
        }
        body.iter().for_each(|body| self.visit(body, Role::Local, end));
    }
}

/// Whether the GLSL type can carry a precision qualifier.
fn takes_precision(word: &str) -> bool {
    let unsigned = word.strip_prefix(['i', 'u']).unwrap_or(word);
    let is_sized =
        |word: &str, stem: &str| word.strip_prefix(stem).is_some_and(|size| size.starts_with(['2', '3', '4']));
    let is_opaque =
        |word: &str| ["sampler", "texture", "image", "subpassInput"].iter().any(|stem| word.starts_with(stem));
    matches!(word, "float" | "int" | "uint")
        || is_sized(unsigned, "vec")
        || is_sized(word, "mat")
        || is_opaque(word)
        || is_opaque(unsigned)
}

impl SourceFile {
    pub fn declarations(&self) -> &Declarations {
        self.declarations.get_or_init(|| {
            let mut collector = Collector { file: self, found: Declarations::default() };
            collector.visit(&self.tree().root(), Role::Global, self.tokens.len());
            collector.found
        })
    }

    /// The declaration that has the token `at` as one of its names, or as the start of its type.
    pub fn declaration(&self, at: usize) -> Option<&Declaration> {
        let declarations = self.declarations();
        Some(&declarations.all[*declarations.by_token.get(&at)?])
    }

    /// The declarator whose name is the token `name`, if that declares something which can carry a precision.
    pub fn declarator(&self, name: usize) -> Option<Declarator> {
        let ty = self.declaration(name)?.ty;
        (ty != name && takes_precision(self.word(ty))).then_some(Declarator { ty, name })
    }

    /// The declarator that `name` means at the token `at`.
    pub fn resolve(&self, name: &str, at: usize) -> Option<Declarator> {
        let all = self.occurrences(name);
        let mut nearest_first = all[..all.partition_point(|&token| token <= at)].iter().rev().copied();
        let holds = |&token: &usize| self.declaration(token).is_some_and(|it| it.ty != token && it.scope_end > at);
        self.declarator(nearest_first.find(holds)?)
    }

    /// The prototypes and definitions of the functions called `name`.
    pub fn functions<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Function> {
        self.occurrences(name).iter().filter_map(|&at| match self.declaration(at)? {
            &Declaration { role: Role::Result(index), ty, .. } if ty != at => {
                Some(&self.declarations().functions[index])
            }
            _ => None,
        })
    }

    pub fn defined_functions(&self) -> impl Iterator<Item = &Function> {
        self.declarations().functions.iter().filter(|function| function.has_body)
    }

    /// The name of the function whose parameters or body hold the byte `offset`.
    pub fn function_at(&self, offset: usize) -> Option<&str> {
        let (functions, at) = (&self.declarations().functions, self.token_at(offset));
        let latest = functions[..functions.partition_point(|function| function.name < at)].last()?;
        latest.tokens.contains(&at).then(|| self.word(latest.name))
    }

    /// The tokens of the names of the global variables.
    pub fn globals(&self) -> impl Iterator<Item = usize> {
        let globals = self.declarations().all.iter().filter(|declaration| declaration.role == Role::Global);
        globals.flat_map(|declaration| declaration.names.iter().copied())
    }

    pub fn global_variables(&self) -> Vec<&str> {
        self.globals().map(|name| self.word(name)).collect()
    }

    /// The names of the functions, structs, macros and global variables.
    pub fn global_names(&self) -> Vec<&str> {
        let functions = self.defined_functions().map(|function| function.name);
        let structs =
            self.declarations().types.iter().map(|it| it.name).filter(|&name| self.word_before(name) == "struct");
        let others = functions.chain(structs).chain(self.macros().map(|tokens| tokens.start));
        others.chain(self.globals()).map(|name| self.word(name)).collect()
    }

    /// The global declarations that have this qualifier.
    pub fn globals_with<'a>(&'a self, qualifier: &'a str) -> impl Iterator<Item = &'a Declaration> {
        self.declarations().all.iter().filter(move |it| it.role == Role::Global && self.has_qualifier(it.ty, qualifier))
    }

    /// Every name that the declaration of type `ty` introduces.
    pub fn declared_names(&self, ty: usize) -> &[usize] {
        self.declaration(ty).map_or(&[], |declaration| &declaration.names)
    }

    /// The tokens before the type `ty` that belong to its declaration in every build.
    pub fn qualifiers(&self, ty: usize) -> Range<usize> {
        let start = self.declaration(ty).map_or(ty, |declaration| declaration.tokens.start);
        (start..ty).rfind(|&at| self.tokens[at].in_directive).map_or(start, |last| last + 1)..ty
    }

    pub fn has_qualifier(&self, ty: usize, qualifier: &str) -> bool {
        self.qualifiers(ty).any(|at| self.word(at) == qualifier)
    }

    pub fn stated_precision(&self, ty: usize) -> Option<usize> {
        self.qualifiers(ty).find(|&at| PRECISIONS.contains(&self.word(at)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::tokens::Syntax;

    fn file(text: &str) -> SourceFile {
        SourceFile::new(String::new(), text.to_owned(), Syntax::Glsl)
    }

    #[test]
    fn only_what_is_declared_at_the_top_is_global() {
        let file = file(
            "#define A(x) (x\n#define Z )\nstruct S { float member; }; uniform B { float b; };
             float c = other, d[2]; highp float[2] f(float parameter) { float local; }",
        );
        assert_eq!(file.global_names(), ["f", "S", "A", "Z", "b", "c", "d"]);
        assert_eq!(file.word(file.declarations().functions[0].tokens.start), "highp");
    }

    #[test]
    fn a_name_means_the_nearest_declaration_that_still_holds() {
        let file = file("vec2 a; void f(vec3 a) { for (int a = 0;;) a; { S a; a; } a; } vec4 b = a;");
        let uses = file.occurrences("a").iter().filter(|&&at| file.declaration(at).is_none());
        let types: Vec<Option<&str>> = uses.map(|&at| Some(file.word(file.resolve("a", at)?.ty))).collect();
        assert_eq!(types, [Some("int"), None, Some("vec3"), Some("vec2")]);
    }
}
