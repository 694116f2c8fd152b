//! GLSL whose entry points are not called `main`, as in `void VS()` and GLSLX's `export void vertex()`.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::engines::toolkit::{Edits, add_main, between_directives, glsl_unit, remove};
use crate::front::Unit;
use crate::source::declarations::Function;
use crate::source::mapped::MappedText;
use crate::source::{SourceFile, Stage};
use crate::support::words::words;

/// A function with no parameters that is exported or named as a stage, that nothing calls, and that gives a result.
pub fn find(file: &SourceFile) -> Vec<(&Function, Stage)> {
    if !file.mentions(&["gl_Position", "gl_FragColor", "gl_FragData"]) || file.has_entry_point() {
        return Vec::new();
    }
    let entry = |function: &'_ Function| {
        let name = file.word(function.name);
        let is_exported = file.functions(name).any(|it| it.result.is_some_and(|ty| file.word_before(ty) == "export"));
        let is_stage_word = |word: &String| {
            word == "main"
                || word == "shader"
                || word == "ps"
                || word.parse::<Stage>().is_ok()
                || matches!(word.as_str(), "vs" | "fs" | "pixel")
        };
        let is_uncalled = file.occurrences(name).len() == file.functions(name).count();
        let takes_nothing =
            matches!(file.word(function.name + 2), ")" | "void") && file.word(function.result?) == "void";
        if !takes_nothing || !is_uncalled || !(is_exported || words(name).iter().all(is_stage_word)) {
            return None;
        }
        let names = reached(file, function);
        let is_fragment = names.contains("gl_FragColor") || names.contains("gl_FragData");
        names.contains("gl_Position").then_some(Stage::Vertex).or(is_fragment.then_some(Stage::Fragment))
    };
    file.defined_functions().filter_map(|function| Some((function, entry(function)?))).collect()
}

/// The names in `entry`, in the macros, and in all that those call.
fn reached<'a>(file: &'a SourceFile, entry: &Function) -> FxHashSet<&'a str> {
    let mut pending: Vec<Range<usize>> = file.macros().chain([entry.tokens.clone()]).collect();
    let mut names = FxHashSet::default();
    while let Some(tokens) = pending.pop() {
        for name in tokens.map(|at| file.word(at)).filter(|name| names.insert(*name)) {
            pending.extend(file.functions(name).map(|function| function.tokens.clone()));
        }
    }
    names
}

/// A unit for each entry point, without the code of the others.
pub fn units(file: &Arc<SourceFile>) -> Option<Vec<Unit>> {
    let unit = |(entry, stage): (&Function, Stage)| {
        let names = reached(file, entry);
        let functions = file.declarations().functions.iter().filter(|it| !names.contains(file.word(it.name)));
        let attributes = file.globals_with("attribute").filter(|_| stage != Stage::Vertex);
        let unused = functions.map(|it| it.tokens.clone()).chain(attributes.map(|it| it.tokens.clone()));
        let exports = file.occurrences("export").iter().map(|&at| at..at + 1);
        let runs = unused.chain(exports).flat_map(|tokens| between_directives(file, tokens));
        let mut text = MappedText::of(file).rewritten(runs.map(|tokens| remove(file, tokens)).collect::<Edits>());
        let name = file.word(entry.name);
        add_main(&mut text, file, entry.name, &format!("{name}();"));
        let mut unit = glsl_unit(text, stage);
        unit.inferred.push(format!("`{name}` as the {stage} entry point"));
        unit.remedy = Some("give what its program adds with `--prelude FILE` or `-D NAME=VALUE`".to_owned());
        unit
    };
    Some(find(file).into_iter().map(unit).collect::<Vec<_>>()).filter(|units| !units.is_empty())
}
