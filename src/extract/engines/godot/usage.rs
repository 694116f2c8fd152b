//! Which functions one stage of a Godot shader runs, and which names they read and write.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::extract::engines::toolkit::program::Program;
use crate::extract::engines::toolkit::statements;
use crate::source::SourceFile;
use crate::syntax::assigns;

/// A function or a macro.
struct Definition<'a> {
    file: &'a SourceFile,
    name: usize,
    tokens: Range<usize>,
}

type Definitions<'a> = FxHashMap<&'a str, Vec<Definition<'a>>>;

pub struct Usage<'a> {
    /// Of the whole program.
    pub global_names: Vec<&'a str>,
    mentioned: FxHashSet<&'a str>,
    written: FxHashSet<&'a str>,
}

impl<'a> Usage<'a> {
    /// Follows calls and macros from the `processors`, and from the declarations outside functions.
    pub fn of(program: &'a Program, processors: &[&'a str]) -> Self {
        let definitions = definitions(program);
        let global_names = program.files().flat_map(SourceFile::global_names).collect();
        let mut usage = Self { global_names, mentioned: FxHashSet::default(), written: FxHashSet::default() };
        let mut pending: Vec<&str> = program.files().flat_map(names_outside_functions).collect();
        pending.extend(processors);
        while let Some(name) = pending.pop() {
            if !usage.mentioned.insert(name) {
                continue;
            }
            for Definition { file, tokens, .. } in definitions.get(name).into_iter().flatten() {
                for at in tokens.clone().filter(|&at| file.tokens[at].is_name && !is_member(file, at)) {
                    pending.push(file.word(at));
                    usage.written.extend(is_written(file, at, &definitions).then(|| file.word(at)));
                }
            }
        }
        usage.follow_aliases(&definitions);
        usage
    }

    /// After `#define SPEED CUSTOM.x`, a write to `SPEED` is one to `CUSTOM`.
    fn follow_aliases(&mut self, definitions: &Definitions<'a>) {
        let mut pending: Vec<&str> = self.written.iter().copied().collect();
        while let Some(name) = pending.pop() {
            let macros = definitions.get(name).into_iter().flatten().filter(|it| it.file.tokens[it.name].in_directive);
            for Definition { file, tokens, .. } in macros {
                let target = tokens.clone().skip(1).find(|&at| file.tokens[at].is_name).map(|at| file.word(at));
                pending.extend(target.filter(|target| self.written.insert(target)));
            }
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.mentioned.contains(name)
    }

    pub fn writes(&self, name: &str) -> bool {
        self.written.contains(name)
    }
}

fn definitions(program: &Program) -> Definitions<'_> {
    let mut definitions = Definitions::default();
    for file in program.files() {
        let functions = file.defined_functions().map(|function| (function.name, function.tokens.clone()));
        for (name, tokens) in functions.chain(file.macros().map(|tokens| (tokens.start, tokens))) {
            definitions.entry(file.word(name)).or_default().push(Definition { file, name, tokens });
        }
    }
    definitions
}

fn names_outside_functions(file: &SourceFile) -> Vec<&str> {
    let mut gaps = Vec::new();
    let mut start = 0;
    for function in file.defined_functions() {
        gaps.push(start..function.tokens.start);
        start = function.tokens.end;
    }
    gaps.push(start..file.tokens.len());
    let is_code = |&at: &usize| file.tokens[at].is_name && !file.tokens[at].in_directive;
    gaps.into_iter().flatten().filter(is_code).map(|at| file.word(at)).collect()
}

fn is_member(file: &SourceFile, at: usize) -> bool {
    at > 0 && file.word(at - 1) == "."
}

fn is_written(file: &SourceFile, name: usize, definitions: &Definitions) -> bool {
    let mut after = name + 1;
    loop {
        after = match (file.word(after), file.closing(after)) {
            (".", _) => after + 2,
            ("[", Some(close)) => close + 1,
            _ => break,
        };
    }
    let before = name.checked_sub(1).map_or("", |at| file.word(at));
    let is_whole_argument = matches!(before, "(" | ",") && matches!(file.word(after), ")" | ",");
    assigns(file.word(after))
        || matches!(before, "++" | "--")
        || (is_whole_argument && is_passed_out(file, name, definitions).unwrap_or(false))
}

/// Whether the argument at `name` goes to an `out` parameter, or to a macro that assigns its parameter.
fn is_passed_out(file: &SourceFile, name: usize, definitions: &Definitions) -> Option<bool> {
    let open = file.opening(file.end_of_brackets(name))?;
    let callees = definitions.get(file.word(open.checked_sub(1)?))?;
    let position = statements::list_items(file, open).iter().position(|argument| argument.contains(&name))?;
    let writes_parameter = |Definition { file, name, tokens }: &Definition| {
        let Some(parameter) = statements::list_items(file, name + 1).into_iter().nth(position) else { return false };
        if !file.tokens[*name].in_directive {
            return parameter.clone().any(|at| matches!(file.word(at), "out" | "inout"));
        }
        let mut uses = (parameter.end..tokens.end).filter(|&at| file.word(at) == file.word(parameter.start));
        uses.any(|at| is_written(file, at, &Definitions::default()))
    };
    Some(callees.iter().any(writes_parameter))
}
