//! The edits that give GLSL variables another precision.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::Variable;
use crate::source::declarations::{Declarator, Function, PRECISIONS, Role};
use crate::source::edit::Edit;
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::QUALIFIERS;

/// Where the source declares `variable`, if it does so in plain GLSL.
pub fn declaration(sources: &Sources, variable: &Variable) -> Option<(FileId, Declarator)> {
    let span = variable.declaration.or(variable.first_use)?;
    let (file, name) = (&sources[span.file], variable.member_name());
    let at = file.token_at(span.start);
    let found = match name.strip_suffix("()") {
        Some(function) => {
            file.declarator(file.functions(function).map(|it| it.name).take_while(|&name| name <= at).last()?)
        }
        None if variable.declaration.is_some() => file.declarator(at).filter(|_| file.word(at) == name),
        None => file.resolve(name, at),
    };
    Some((span.file, found?))
}

/// Gives `precision` to those of `variables` that plain code of the shader's own file declares.
pub fn requalify<'a>(
    sources: &Sources,
    variables: impl IntoIterator<Item = &'a Variable>,
    precision: &str,
) -> Vec<Edit> {
    let found = variables.into_iter().filter_map(|variable| declaration(sources, variable));
    Rewrite::new(sources, precision).declarators(found.filter(|(file, _)| *file == FileId(0)).map(|(_, found)| found))
}

/// Whether a declarator of the shader's own file can be given another precision.
pub fn is_editable(sources: &Sources, declarator: Declarator) -> bool {
    !Rewrite::new(sources, "mediump").declarators([declarator]).is_empty()
}

/// Gives declarations of the shader's own file one precision.
pub struct Rewrite<'a> {
    sources: &'a Sources,
    precision: &'a str,
}

impl<'a> Rewrite<'a> {
    pub fn new(sources: &'a Sources, precision: &'a str) -> Self {
        Self { sources, precision }
    }

    pub fn declarators(&self, declarators: impl IntoIterator<Item = Declarator>) -> Vec<Edit> {
        let mut by_type = BTreeMap::<usize, BTreeSet<usize>>::new();
        for Declarator { ty, name } in declarators {
            by_type.entry(ty).or_default().insert(name);
        }
        by_type.iter().filter_map(|(&ty, names)| self.declaration(ty, names)).flatten().collect()
    }

    fn file(&self) -> &SourceFile {
        &self.sources[FileId(0)]
    }

    fn span(&self, token: usize) -> Span {
        Span::new(FileId(0), self.file().tokens[token].range())
    }

    /// A declaration of several names is split, so that the others keep their precision.
    fn declaration(&self, ty: usize, wanted: &BTreeSet<usize>) -> Option<Vec<Edit>> {
        let file = self.file();
        let is_settled = file.stated_precision(ty).is_some_and(|stated| file.word(stated) == self.precision);
        if is_settled || self.macro_may_set_precision(ty) {
            return None;
        }
        let names = file.declared_names(ty);
        let mut edits = Vec::new();
        if wanted.contains(names.first()?) {
            edits.extend(self.twins(ty).into_iter().chain([ty]).map(|ty| self.qualify(ty)));
        }
        for pair in names.windows(2).filter(|pair| wanted.contains(&pair[0]) != wanted.contains(&pair[1])) {
            let head = self.head(ty, names[0], wanted.contains(&pair[1]))?;
            let is_spaced = file.tokens[pair[1] - 1].end < file.tokens[pair[1]].start;
            edits.push(Edit::replace(self.span(pair[1] - 1), ";"));
            edits.push(Edit::insert_before(self.span(pair[1]), format!("{}{head} ", if is_spaced { "" } else { " " })));
        }
        Some(edits)
    }

    fn qualify(&self, ty: usize) -> Edit {
        match self.file().stated_precision(ty) {
            Some(stated) => Edit::replace(self.span(stated), self.precision),
            None => Edit::insert_before(self.span(ty), format!("{} ", self.precision)),
        }
    }

    /// The qualifiers and type, to start a new declaration with. A location or a `for` header cannot be repeated.
    fn head(&self, ty: usize, first_name: usize, is_wanted: bool) -> Option<String> {
        let file = self.file();
        let mut words: Vec<&str> = file.qualifiers(ty).map(|at| file.word(at)).collect();
        if words.contains(&"layout") || file.declaration(ty)?.role == Role::Counter {
            return None;
        }
        if is_wanted {
            words.retain(|word| !PRECISIONS.contains(word));
            words.push(self.precision);
        }
        let whole_type: String = (ty..first_name).map(|at| file.word(at)).collect();
        words.push(&whole_type);
        Some(words.join(" "))
    }

    /// The same result or parameter in the function's prototypes, which must agree with it.
    pub fn twins(&self, ty: usize) -> Vec<usize> {
        let file = self.file();
        let Some(Role::Parameter(index) | Role::Result(index)) = file.declaration(ty).map(|it| it.role) else {
            return Vec::new();
        };
        let own = &file.declarations().functions[index];
        let signature = |function: &Function| -> Vec<&str> {
            function.parameters.iter().map(|&ty| file.word(ty)).filter(|ty| *ty != "void").collect()
        };
        let position = own.parameters.iter().position(|&parameter| parameter == ty);
        let same =
            file.functions(file.word(own.name)).filter(|it| it.name != own.name && signature(it) == signature(own));
        same.filter_map(|other| position.map_or(other.result, |position| other.parameters.get(position).copied()))
            .collect()
    }

    /// A macro among the qualifiers may give a precision, if only under other defines.
    pub fn macro_may_set_precision(&self, ty: usize) -> bool {
        let file = self.file();
        let is_harmless_macro = |name: &str| {
            let mut bodies = Vec::new();
            for (_, file) in self.sources.iter() {
                let own = file.macros().filter(|tokens| file.word(tokens.start) == name);
                bodies.extend(own.map(|tokens| tokens.skip(1).map(|at| file.word(at)).collect::<Vec<_>>()));
            }
            !bodies.is_empty() && bodies.iter().flatten().all(|word| QUALIFIERS.contains(word))
        };
        let is_plain = |word: &str| QUALIFIERS.contains(&word) || PRECISIONS.contains(&word) || is_harmless_macro(word);
        let mut depth = 0;
        file.qualifiers(ty).any(|at| {
            depth += i32::from(file.word(at) == "(") - i32::from(file.word(at) == ")");
            depth == 0 && file.tokens[at].is_name && !is_plain(file.word(at))
        })
    }
}
