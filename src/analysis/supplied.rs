//! Which statements depend on names that were guessed or made up.
//!
//! It follows names through the text, since a made-up constant leaves no trace in the IR once it is folded. It tells
//! neither scopes nor order apart, so it errs towards dependence.

use rustc_hash::FxHashSet;

use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::{Kind, Node, assigns, ast};

struct Statement<'a> {
    span: Span,
    /// Its own names, and those of the conditions around it.
    reads: Vec<&'a str>,
    writes: Vec<&'a str>,
}

pub struct Dependence<'a> {
    names: FxHashSet<&'a str>,
    statements: Vec<Statement<'a>>,
    /// A default precision is among the names.
    covers_all: bool,
}

impl<'a> Dependence<'a> {
    pub fn on(seeds: impl Iterator<Item = &'a str>, sources: &'a Sources) -> Self {
        let mut names: FxHashSet<&str> = seeds.collect();
        let (mut pending, mut statements) = (Vec::new(), Vec::new());
        for (id, file) in sources.iter().filter(|_| !names.is_empty()) {
            Collector { sources, id, file, found: &mut pending }.file();
        }
        loop {
            let depends = |statement: &mut Statement| statement.reads.iter().any(|name| names.contains(name));
            let reached: Vec<Statement> = pending.extract_if(.., depends).collect();
            if reached.is_empty() {
                break;
            }
            names.extend(reached.iter().flat_map(|statement| &statement.writes));
            statements.extend(reached);
        }
        let covers_all = statements.iter().any(|statement| statement.reads.first() == Some(&"precision"));
        Self { names, statements, covers_all }
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn covers(&self, span: Span) -> bool {
        self.covers_all || self.statements.iter().any(|statement| statement.span.covers_start_of(span))
    }

    /// Whether the variable depends on them, or is used by a statement that does.
    pub fn touches(&self, name: &str) -> bool {
        let is_used = |part: &str| self.statements.iter().any(|statement| statement.reads.contains(&part));
        self.covers_all || name.split('.').any(|part| self.names.contains(part) || is_used(part))
    }
}

struct Collector<'a, 'b> {
    sources: &'a Sources,
    id: FileId,
    file: &'a SourceFile,
    found: &'b mut Vec<Statement<'a>>,
}

impl<'a> Collector<'a, '_> {
    fn file(&mut self) {
        for tokens in self.file.macros() {
            let span = Span::new(self.id, self.file.tokens[tokens.start].start..self.file.tokens[tokens.end - 1].end);
            let writes = vec![self.file.word(tokens.start)];
            self.found.push(Statement {
                span,
                reads: self.names(tokens.clone()).chain(self.tested_around(tokens.start)).collect(),
                writes,
            });
        }
        self.visit(&self.file.tree().root(), &[]);
    }

    fn names(&self, tokens: std::ops::Range<usize>) -> impl Iterator<Item = &'a str> + use<'a> {
        let file = self.file;
        tokens.filter(move |&at| file.tokens[at].is_name).map(move |at| file.word(at))
    }

    /// The names in the `#if` lines that decide whether the token `at` is compiled.
    fn tested_around(&self, at: usize) -> Vec<&'a str> {
        let conditions = self.file.conditions();
        let lines = conditions.around(at).flat_map(|own| [own, &conditions.0[own.first]]);
        lines.flat_map(|branch| self.names(branch.directive.start + 2..branch.directive.end)).collect()
    }

    fn visit(&mut self, parent: &Node, conditions: &[&'a str]) {
        for node in parent.children() {
            match node.kind() {
                Kind::Function | Kind::Block | Kind::Parameters => self.visit(&node, conditions),
                Kind::If | Kind::Loop | Kind::Switch => {
                    let heads = ast::expressions(&node).flat_map(|head| self.names(self.file.tokens_of(&head)));
                    let conditions: Vec<&str> = heads.chain(conditions.iter().copied()).collect();
                    self.visit(&node, &conditions);
                }
                Kind::Directive => {}
                _ => self.statement(&node, conditions),
            }
        }
    }

    fn statement(&mut self, node: &Node, conditions: &[&'a str]) {
        let (file, tokens, bytes) = (self.file, self.file.tokens_of(node), ast::bytes(node));
        let mut writes: Vec<&str> = Vec::new();
        for at in tokens.clone().filter(|&at| file.tokens[at].is_name) {
            if file.declaration(at).is_some_and(|it| it.names.contains(&at)) || self.is_assigned(at) {
                writes.push(file.word(at));
            } else if file.word(at) == "return" {
                writes.extend(file.function_at(bytes.start));
            } else if file.word(at + 1) == "(" {
                writes.extend(self.passed_by_call(at));
            }
        }
        let reads =
            self.names(tokens.clone()).chain(conditions.iter().copied()).chain(self.tested_around(tokens.start));
        self.found.push(Statement { span: Span::new(self.id, bytes), reads: reads.collect(), writes });
    }

    /// As in `name[i].x += ...`.
    fn is_assigned(&self, name: usize) -> bool {
        let (file, mut at) = (self.file, name + 1);
        while let "." | "[" = file.word(at) {
            at = file.closing(at).unwrap_or(at).max(at + 1) + 1;
        }
        file.word_before(name) != "." && assigns(file.word(at))
    }

    /// The parameters of the function that the token `callee` names, and the arguments that it may write to.
    fn passed_by_call(&self, callee: usize) -> Vec<&'a str> {
        let (name, mut passed) = (self.file.word(callee), Vec::new());
        let mut writes_arguments = false;
        for (_, file) in self.sources.iter() {
            writes_arguments |= file.defines(name);
            for &ty in file.functions(name).flat_map(|function| &function.parameters) {
                passed.extend(file.declared_names(ty).iter().map(|&at| file.word(at)));
                writes_arguments |= file.has_qualifier(ty, "out") || file.has_qualifier(ty, "inout");
            }
        }
        let close = self.file.closing(callee + 1).filter(|_| writes_arguments);
        let is_variable = |name: &&str| !crate::source::built_ins::is_built_in(name, self.file.syntax);
        passed.extend(close.into_iter().flat_map(|close| self.names(callee + 1..close)).filter(is_variable));
        passed
    }
}
