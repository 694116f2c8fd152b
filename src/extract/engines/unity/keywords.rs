//! `multi_compile` and `shader_feature`. Each line declares a set of keywords, of which one is on, or none.

use std::path::Path;

use super::pragmas::Pragmas;
use super::{is_compute, shaderlab};
use crate::front::Settings;
use crate::source::{SourceFile, Stage};

/// Every variant compiles every pass, and a lit shader may have fifty keywords.
const MAX_KEYWORDS_TRIED: usize = 8;
/// A shader of many passes gets fewer keywords, so that their product stays under this.
const MAX_PASSES_TRIED: usize = 16;

/// The keyword that is always on in each of Unity's shortcuts. The others depend on the scene, and stay off.
const SHORTCUTS: [(&str, &str); 5] = [
    ("multi_compile_fwdbase", "DIRECTIONAL"),
    ("multi_compile_fwdadd", "POINT"),
    ("multi_compile_lightpass", "POINT"),
    ("multi_compile_shadowcaster", "SHADOWS_DEPTH"),
    ("multi_compile_shadowcollector", "SHADOWS_SCREEN"),
];

struct Set {
    names: Vec<String>,
    /// Otherwise the first is on unless another is.
    may_be_off: bool,
    /// A material's choice, and not the engine's.
    is_feature: bool,
    only_in: Option<Stage>,
}

pub struct Keywords {
    sets: Vec<Set>,
    most_tried: usize,
}

impl Keywords {
    pub fn declared_by(pragmas: &Pragmas) -> Self {
        let passes = pragmas.named("fragment").count().max(1);
        Self {
            sets: pragmas.iter().filter_map(|(name, words)| Set::parse(name, words)).collect(),
            most_tried: (MAX_PASSES_TRIED / passes).clamp(1, MAX_KEYWORDS_TRIED),
        }
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.sets.iter().flat_map(|set| &set.names).map(String::as_str)
    }

    /// The first keyword of each set that needs one, and in which the user has set none.
    pub fn defaults(&self, user: &Settings) -> Vec<(String, String)> {
        let needs_one = |set: &&Set| !set.may_be_off && !set.names.iter().any(|name| user.defines(name));
        self.sets.iter().filter(needs_one).map(|set| (set.names[0].clone(), "1".to_owned())).collect()
    }

    /// Those of the file that a stage of the pass `own` never sees, because only others declare them.
    pub fn that_are_off(&self, own: &Self, stage: Stage) -> Vec<&str> {
        let own_sets = || own.sets.iter().filter(|set| set.only_in.is_none_or(|only| only == stage));
        self.names().filter(|name| !own_sets().any(|set| set.names.iter().any(|own| own == name))).collect()
    }

    /// Those that are off by default, each once and with the set that it is in.
    fn optional(&self) -> Vec<(&str, &Set)> {
        let mut optional: Vec<(&str, &Set)> = Vec::new();
        for set in &self.sets {
            for name in set.names.iter().skip(usize::from(!set.may_be_off)) {
                if optional.iter().all(|(known, _)| known != name) {
                    optional.push((name, set));
                }
            }
        }
        optional
    }

    pub fn note_on_those_left_off(&self, user: &Settings) -> Option<String> {
        let count = self.optional().len();
        let is_default = !self.names().any(|name| user.defines(name));
        (is_default && count > self.most_tried)
            .then(|| format!("that {} of its {count} keywords are enough to try", self.most_tried))
    }
}

impl Set {
    fn parse(pragma: &str, words: &[String]) -> Option<Self> {
        if let Some((_, keyword)) = SHORTCUTS.iter().find(|(shortcut, _)| pragma.starts_with(shortcut)) {
            return Some(Self {
                names: vec![(*keyword).to_owned()],
                may_be_off: false,
                is_feature: false,
                only_in: None,
            });
        }
        let is_feature = pragma.starts_with("shader_feature");
        let suffix = pragma.strip_prefix(if is_feature { "shader_feature" } else { "multi_compile" })?;
        let only_in = match suffix.trim_start_matches("_local") {
            "" => None,
            "_vertex" => Some(Stage::Vertex),
            "_fragment" => Some(Stage::Fragment),
            "_geometry" => Some(Stage::Geometry),
            "_hull" => Some(Stage::TessellationControl),
            "_domain" => Some(Stage::TessellationEvaluation),
            _ => return None,
        };
        let is_blank = |word: &String| word.bytes().all(|byte| byte == b'_');
        let is_name = |word: &&String| !is_blank(word) && word.bytes().all(crate::syntax::tokens::is_name_byte);
        let names: Vec<String> = words.iter().filter(is_name).cloned().collect();
        let may_be_off = words.iter().any(is_blank) || (is_feature && names.len() == 1);
        (!names.is_empty()).then_some(Self { names, may_be_off, is_feature, only_in })
    }
}

/// The keywords to try one at a time beside the default, unless the user has chosen some. Those that the file's own
/// code tests come first, and then a material's features.
pub fn keywords_to_try(path: &Path, read: &dyn Fn() -> Option<SourceFile>, user: &Settings) -> Vec<String> {
    let may_be_unitys = path.extension().is_some_and(|it| it == "shader" || it == "compute");
    let Some(file) = &may_be_unitys.then(read).flatten() else { return Vec::new() };
    let keywords = Keywords::declared_by(&Pragmas::of(file));
    if !(shaderlab::is_shaderlab(file) || is_compute(file)) || keywords.names().any(|name| user.defines(name)) {
        return Vec::new();
    }
    let conditions: Vec<_> = file.directives().filter(|line| file.word(line.start + 1) != "pragma").collect();
    let is_tested = |name: &str| file.occurrences(name).iter().any(|at| conditions.iter().any(|it| it.contains(at)));
    let mut optional = keywords.optional();
    optional.sort_by_cached_key(|&(name, set)| (!is_tested(name), !set.is_feature));
    optional.into_iter().take(keywords.most_tried).map(|(name, _)| name.to_owned()).collect()
}
