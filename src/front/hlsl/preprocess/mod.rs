//! HLSL's preprocessor, on tokens that keep their place in the source.
//!
//! glslang's follows GLSL: it refuses redefined and variadic macros, which engines' headers are full of, and it
//! loses the places of a macro's arguments.

mod condition;
mod macros;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::token::Token;
use super::{Problem, Result};
use crate::front::{Cause, Environment, Includes, Refusal};
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::tokens::Syntax;
use macros::Macros;

const MAX_INCLUDE_DEPTH: usize = 64;
const MAX_INCLUDES: usize = 10_000;

/// The code that is left, and the words of each `#pragma` in it.
#[derive(Default)]
pub struct Expanded {
    pub tokens: Vec<Token>,
    pub pragmas: Vec<Vec<Token>>,
}

pub struct Preprocessor<'a> {
    sources: &'a mut Sources,
    includes: &'a dyn Includes,
    environment: &'a Environment,
    macros: Macros,
    /// Code whose macros are not yet expanded. An `#if` may stand among a macro's arguments.
    pending: Vec<Token>,
    output: Expanded,
    loaded: FxHashMap<PathBuf, (FileId, Arc<SourceFile>)>,
    included_once: FxHashSet<FileId>,
    include_count: usize,
    depth: usize,
}

/// One level of `#if`.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Live,
    /// No branch has been taken so far.
    Waiting,
    /// A branch was taken, or the whole `#if` is in dead code.
    Done,
}

/// A line that starts with `#`.
struct Directive<'a> {
    id: FileId,
    file: &'a SourceFile,
    tokens: Range<usize>,
}

impl Directive<'_> {
    fn name(&self) -> &str {
        if self.tokens.len() > 1 { self.file.word(self.tokens.start + 1) } else { "" }
    }

    fn arguments(&self) -> Vec<Token> {
        self.tokens.clone().skip(2).map(|at| Token::at(self.id, self.file, at)).collect()
    }

    fn span(&self) -> Option<Span> {
        let (first, last) = (self.file.tokens[self.tokens.start], self.file.tokens[self.tokens.end - 1]);
        Some(Span::new(self.id, first.start..last.end))
    }
}

impl<'a> Preprocessor<'a> {
    pub fn new(sources: &'a mut Sources, includes: &'a dyn Includes, environment: &'a Environment) -> Self {
        Self {
            sources,
            includes,
            environment,
            macros: Macros::default(),
            pending: Vec::new(),
            output: Expanded::default(),
            loaded: FxHashMap::default(),
            included_once: FxHashSet::default(),
            include_count: 0,
            depth: 0,
        }
    }

    /// As `-D name=value` does.
    pub fn define(&mut self, name: &str, value: &str) {
        let file = SourceFile::new(String::new(), format!("{name} {value}"), Syntax::Glsl);
        let words: Vec<Token> = (0..file.tokens.len()).map(|at| Token::at(FileId(0), &file, at)).collect();
        self.macros.define(&words);
    }

    /// Reads a file that comes before the shader's own.
    pub fn read_prelude(&mut self, file: Arc<SourceFile>) -> Result<()> {
        let id = self.sources.add(Arc::clone(&file));
        self.read(id, &file)
    }

    /// Reads the shader's own file, which is the first of the sources.
    pub fn finish(mut self, file: &SourceFile) -> Result<Expanded> {
        self.read(FileId(0), file)?;
        Ok(self.output)
    }

    fn read(&mut self, id: FileId, file: &SourceFile) -> Result<()> {
        let mut branches: Vec<Branch> = Vec::new();
        let mut next = 0;
        for tokens in file.directives() {
            let is_live = branches.last().is_none_or(|&branch| branch == Branch::Live);
            if is_live {
                self.add_code(id, file, next..tokens.start)?;
            }
            next = tokens.end;
            let directive = Directive { id, file, tokens };
            match directive.name() {
                "if" | "ifdef" | "ifndef" if is_live => branches.push(self.branch(&directive)?),
                "if" | "ifdef" | "ifndef" => branches.push(Branch::Done),
                "elif" | "else" | "endif" => self.end_branch(&directive, &mut branches)?,
                _ if is_live => self.obey(&directive)?,
                _ => {}
            }
        }
        if !branches.is_empty() {
            let end = file.tokens.last().map(|token| Span::new(id, token.range()));
            return Err(Problem::error(end, "an `#if` has no `#endif`"));
        }
        self.add_code(id, file, next..file.tokens.len())?;
        self.expand_pending()
    }

    fn add_code(&mut self, id: FileId, file: &SourceFile, tokens: Range<usize>) -> Result<()> {
        self.pending.extend(tokens.map(|at| Token::at(id, file, at)));
        self.macros.check_size(self.pending.len() + self.output.tokens.len(), self.pending.last())
    }

    fn expand_pending(&mut self) -> Result<()> {
        let expanded = self.macros.expand(std::mem::take(&mut self.pending))?;
        self.output.tokens.extend(expanded);
        Ok(())
    }

    fn branch(&mut self, directive: &Directive) -> Result<Branch> {
        let arguments = self.answer_has_include(directive.arguments(), directive.file);
        let is_defined = || arguments.first().is_some_and(|name| self.macros.has(&name.text));
        let holds = match directive.name() {
            "ifdef" => is_defined(),
            "ifndef" => !is_defined(),
            "else" => true,
            _ => condition::holds(&self.macros.expand_condition(arguments)?)
                .ok_or_else(|| Problem::unreadable(directive.span(), "this condition cannot be evaluated"))?,
        };
        Ok(if holds { Branch::Live } else { Branch::Waiting })
    }

    fn end_branch(&mut self, directive: &Directive, branches: &mut Vec<Branch>) -> Result<()> {
        match (directive.name(), branches.pop()) {
            (name, None) => return Err(Problem::error(directive.span(), format!("`#{name}` has no `#if`"))),
            ("endif", _) => {}
            (_, Some(Branch::Waiting)) => branches.push(self.branch(directive)?),
            _ => branches.push(Branch::Done),
        }
        Ok(())
    }

    fn obey(&mut self, directive: &Directive) -> Result<()> {
        let arguments = directive.arguments();
        self.macros.spend(arguments.len(), arguments.first())?;
        match directive.name() {
            "define" => {
                self.expand_pending()?;
                self.macros.define(&arguments);
            }
            "undef" => {
                self.expand_pending()?;
                arguments.iter().take(1).for_each(|name| self.macros.remove(&name.text));
            }
            "include" | "include_with_pragmas" => {
                self.expand_pending()?;
                self.include(directive, arguments)?;
            }
            "pragma" if arguments.first().is_some_and(|word| word.is("once")) => {
                self.included_once.insert(directive.id);
            }
            "pragma" => self.output.pragmas.push(arguments),
            "error" => {
                let line = directive.span().map_or("", |span| self.sources.text(span));
                let remedy = "if the shader needs a macro, set it with `-D NAME=VALUE`";
                return Err(Problem::lacks_context(directive.span(), format!("`{line}` is reached"), remedy)
                    .caused_by(Cause::ErrorDirective));
            }
            _ => {}
        }
        Ok(())
    }

    fn include(&mut self, directive: &Directive, mut arguments: Vec<Token>) -> Result<()> {
        if arguments.first().is_some_and(|first| first.is_name) {
            arguments = self.macros.expand(arguments)?;
        }
        let quoted: String = arguments.iter().map(|token| &*token.text).collect();
        let name = quoted.trim_matches(['"', '<', '>']);
        self.include_count += 1;
        if self.depth == MAX_INCLUDE_DEPTH || self.include_count > MAX_INCLUDES {
            let message = "includes nest too deep or too often; a file that includes itself needs an include guard";
            return Err(Problem::error(directive.span(), message));
        }
        let Some((id, file)) = self.load(name, Path::new(&directive.file.path)).map_err(Problem::Refused)? else {
            return Err(self.missing_include(name, directive.span()));
        };
        if self.included_once.contains(&id) {
            return Ok(());
        }
        self.macros.spend(file.directives().count(), arguments.first())?;
        self.depth += 1;
        self.read(id, &file)?;
        self.depth -= 1;
        Ok(())
    }

    fn missing_include(&self, name: &str, span: Option<Span>) -> Problem {
        let engines_help = self.environment.missing_include_help.and_then(|help| help(name));
        let remedy = engines_help.unwrap_or("name the folder that holds it with `-I DIR`");
        let problem = Problem::lacks_context(span, format!("cannot find the include `{name}`"), remedy);
        Problem::Refused(problem.into_refusal(self.sources))
    }

    /// Replaces each `__has_include("name")` with 1 or 0.
    fn answer_has_include(&self, mut condition: Vec<Token>, includer: &SourceFile) -> Vec<Token> {
        let is_question = |words: &[Token]| words[0].is("__has_include") && words[3].is(")");
        let mut from = 0;
        while let Some(at) = condition[from..].windows(4).position(is_question).map(|at| from + at) {
            let found = self.includes.find(condition[at + 2].text.trim_matches('"'), Path::new(&includer.path));
            condition.splice(at..at + 4, [Token::new(if found.is_some() { "1" } else { "0" }, None)]);
            from = at;
        }
        condition
    }

    fn load(&mut self, name: &str, includer: &Path) -> Result<Option<(FileId, Arc<SourceFile>)>, Refusal> {
        let Some(found) = self.includes.find(name, includer) else { return Ok(None) };
        if !self.loaded.contains_key(&found.identity) {
            let file = self.includes.read(&found.path, self.sources[FileId(0)].syntax)?;
            self.loaded.insert(found.identity.clone(), (self.sources.add(Arc::clone(&file)), file));
        }
        Ok(self.loaded.get(&found.identity).cloned())
    }
}
