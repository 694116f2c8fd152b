//! The macros with which a program tells a shader its stage, such as `FRAG_SHADER`.

use crate::front::{Stages, Unit};
use crate::source::{Language, Origin, Sources, Stage};
use crate::support::words::words;

/// These may follow the stage in the name of such a macro.
const ENDINGS: [&str; 4] = ["shader", "stage", "program", "main"];
/// With one of these, the macro is a feature's: `USE_VERTEX`, `PER_PIXEL`.
const FEATURE_WORDS: [&str; 10] = ["use", "has", "per", "enable", "no", "in", "custom", "gl", "need", "with"];

fn of_word(word: &str) -> Option<Stage> {
    match word {
        "vert" | "vertex" | "vs" | "vsh" => Some(Stage::Vertex),
        "frag" | "fragment" | "fs" | "fsh" | "ps" | "pixel" => Some(Stage::Fragment),
        "comp" | "compute" | "cs" => Some(Stage::Compute),
        _ => None,
    }
}

/// The one stage that the words of a name speak of.
pub fn in_name(name: &str) -> Option<Stage> {
    let words = words(name);
    let mut stages = words.iter().filter_map(|word| of_word(word));
    let first = stages.next()?;
    stages.all(|other| other == first).then_some(first)
}

fn selected_by(name: &str) -> Option<Stage> {
    let mut words = words(name);
    words.pop_if(|last| ENDINGS.contains(&last.as_str()));
    let is_feature = words.iter().any(|word| FEATURE_WORDS.contains(&word.as_str()));
    of_word(words.last()?).filter(|_| !is_feature && words.len() <= 3)
}

/// The unit for each stage that it may have, with the macros of that stage which its sources test and nothing defines.
pub fn selected(unit: &Unit, sources: &Sources) -> Option<Vec<Unit>> {
    let users = || sources.iter().map(|(_, file)| file).filter(|file| !matches!(file.origin, Origin::Engine));
    let mut macros: Vec<(Stage, &str)> = Vec::new();
    for file in users().filter(|_| unit.language == Language::Glsl) {
        let tested = file.conditions().0.iter().flat_map(|branch| branch.directive.clone().skip(2));
        let is_flag =
            |&at: &usize| !matches!(file.word_before(at), "==" | "!=") && !matches!(file.word(at + 1), "==" | "!=");
        macros.extend(tested.filter(is_flag).filter_map(|at| Some((selected_by(file.word(at))?, file.word(at)))));
    }
    if macros.iter().any(|(_, name)| unit.settings.defines(name)) {
        return None;
    }
    macros.retain(|(_, name)| sources.iter().all(|(_, file)| !file.defines(name)));
    macros.sort_by_key(|&(stage, name)| (stage as u8, name));
    macros.dedup();
    let mut stages: Vec<Stage> = macros.iter().map(|(stage, _)| *stage).collect();
    stages.dedup();
    match &unit.stages {
        Stages::Stated(own) => stages.retain(|stage| stage == own),
        Stages::Guessed(own) if stages.len() == 1 => stages.retain(|stage| own.contains(stage)),
        _ => {}
    }
    let for_stage = |&stage: &Stage| {
        let mut unit = Unit { stages: Stages::Stated(stage), ..unit.clone() };
        for (_, name) in macros.iter().filter(|(own, _)| *own == stage) {
            unit.settings.set_define(name, "1");
            unit.inferred.push(format!("`-D {name}` for the {stage} stage"));
        }
        unit
    };
    (!stages.is_empty()).then(|| stages.iter().map(for_stage).collect())
}
