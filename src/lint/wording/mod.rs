//! The words of each shading language and engine.
//!
//! A rule asks its dialect for what it needs as it builds a finding, and nothing rewrites the result. A dialect is a
//! file in this folder that lies over another one:
//!
//! ```toml
//! extends = "glsl"
//! lacks = ["gather-texels"]          # remedies that it has no way to write
//! silent_rules = ["highp-sampler"]   # rules that are never true of it
//! names = { mediump = "half" }       # what it calls a word of GLSL, which a text leaves a slot for: {mediump}
//! remedies = { declare-narrow = "declare {} as `half`" }
//! phrases = { branchless-choice = "`select`" }
//! facts = { has_glsl_syntax = false }
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use serde::Deserialize;

use crate::source::Language;
use crate::syntax::tokens::is_name_byte;

/// By the name of a language or an engine.
const TABLES: &[(&str, &str)] = &[
    ("bevy", include_str!("bevy.toml")),
    ("bgfx", include_str!("bgfx.toml")),
    ("cocos", include_str!("cocos.toml")),
    ("filament", include_str!("filament.toml")),
    ("flutter", include_str!("flutter.toml")),
    ("gamemaker", include_str!("gamemaker.toml")),
    ("glsl", include_str!("glsl.toml")),
    ("godot", include_str!("godot.toml")),
    ("hlsl", include_str!("hlsl.toml")),
    ("love", include_str!("love.toml")),
    ("pixi", include_str!("pixi.toml")),
    ("retroarch", include_str!("retroarch.toml")),
    ("shadertoy", include_str!("shadertoy.toml")),
    ("sksl", include_str!("sksl.toml")),
    ("slang", include_str!("slang.toml")),
    ("spirv", include_str!("spirv.toml")),
    ("three", include_str!("three.toml")),
    ("unity", include_str!("unity.toml")),
    ("wgsl", include_str!("wgsl.toml")),
];

/// What to do about a finding, where dialects differ on it. `glsl.toml` has each, with `{}` for its subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Remedy {
    AvoidNoContraction,
    CallBarrier,
    ComputeWide,
    DeclareConst,
    DeclareEarlyTests,
    DeclareNarrow,
    DeclareNarrowVarying,
    DeclareUniformBlock,
    DeclareWide,
    DeclareWideSampler,
    GatherTexels,
    RegroupMatrices,
    SampleAtLevel,
    SampleNotLoad,
    TestBitsForNan,
}

/// A part of a sentence that differs between dialects by more than a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phrase {
    BranchlessChoice,
    FillCommands,
    NarrowCopy,
    NoContractionCause,
    PipelineConstant,
    SkipBoxesFlag,
    SubgroupBuiltins,
}

/// What is true of a language, where that decides whether a rule fires or has a fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fact {
    /// It runs in a browser, which holds GLSL ES 1.00 to its Appendix A.
    EnforcesAppendixA,
    /// Edits that write GLSL's qualifiers and built-ins are valid.
    HasGlslSyntax,
    HasFlatVaryings,
    /// There are defaults, as in `precision highp float;`.
    HasPrecisionStatements,
    /// A texture's declaration says how many bits its texels are read with.
    HasSamplerPrecision,
    /// An input may have fewer components than the output that feeds it, on some devices.
    MayNarrowInputs,
    /// A compiler for HLSL or Slang may have added code that the author did not write.
    MayComeFromHlsl,
    /// A 16-bit type takes half the room in a buffer, where a qualifier leaves the layout as it is.
    NarrowTypesChangeLayout,
    /// The text that we compile is the one that the driver gets.
    ReachesDriverAsRead,
    /// A plain read of an atomic counter is an atomic operation too.
    ReadsCountersAtomically,
    /// `smoothstep` is defined when its edges are in falling order.
    SmoothstepMayFall,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Dialect {
    extends: Option<String>,
    lacks: BTreeSet<Remedy>,
    silent_rules: BTreeSet<String>,
    names: BTreeMap<String, String>,
    /// For a call that samples, the one that takes a level, where that is not what `textureLod` is called.
    with_level: BTreeMap<String, String>,
    remedies: BTreeMap<Remedy, String>,
    phrases: BTreeMap<Phrase, String>,
    facts: BTreeMap<Fact, bool>,
}

impl Dialect {
    pub fn of(language: Language) -> &'static Self {
        let name = match language {
            Language::Glsl => "glsl",
            Language::Wgsl => "wgsl",
            Language::Hlsl => "hlsl",
            Language::Spirv | Language::SpirvAssembly => "spirv",
        };
        Self::named(name).expect("each language has a table")
    }

    /// The dialect of the file `NAME.toml`.
    pub fn named(name: &str) -> Option<&'static Self> {
        static PARSED: [OnceLock<Dialect>; TABLES.len()] = [const { OnceLock::new() }; TABLES.len()];
        let index = TABLES.iter().position(|(known, _)| *known == name)?;
        Some(PARSED[index].get_or_init(|| Self::parse(TABLES[index].1)))
    }

    fn parse(table: &str) -> Self {
        let own: Self = toml::from_str(table).expect("the built-in dialects are valid");
        let Some(base) = &own.extends else { return own };
        let mut merged = Self::named(base).expect("a dialect extends a built-in one").clone();
        merged.lacks.extend(own.lacks);
        merged.silent_rules.extend(own.silent_rules);
        merged.names.extend(own.names);
        merged.with_level.extend(own.with_level);
        merged.remedies.extend(own.remedies);
        merged.phrases.extend(own.phrases);
        merged.facts.extend(own.facts);
        merged
    }

    pub fn holds(&self, fact: Fact) -> bool {
        self.facts.get(&fact) == Some(&true)
    }

    pub fn silences(&self, rule_id: &str) -> bool {
        self.silent_rules.contains(rule_id)
    }

    /// What this dialect calls a keyword, type or built-in of GLSL.
    pub fn name<'a>(&'a self, glsl: &'a str) -> &'a str {
        self.names.get(glsl).map_or(glsl, String::as_str)
    }

    pub fn phrase(&self, phrase: Phrase) -> &str {
        &self.phrases[&phrase]
    }

    pub fn phrase_about(&self, phrase: Phrase, subject: &str) -> String {
        self.fill(self.phrase(phrase)).replace("{}", subject)
    }

    /// `template`, which is ours and holds none of the user's text, with a name in each slot such as `{mediump}`.
    pub fn fill(&self, template: &str) -> String {
        let mut parts = template.split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            match part.split_once('}').filter(|(slot, _)| !slot.is_empty() && slot.bytes().all(is_name_byte)) {
                Some((slot, rest)) => text.extend([self.name(slot), rest]),
                None => text.extend(["{", part]),
            }
        }
        text
    }

    /// `None` if the dialect has no way to write it.
    pub fn help(&self, remedy: Remedy, subject: &str) -> Option<String> {
        (!self.lacks.contains(&remedy)).then(|| self.fill(&self.remedies[&remedy]).replace("{}", subject))
    }

    /// The call that takes a level, in place of the one among the `words` of a statement.
    pub fn sample_with_level<'a>(&self, mut words: impl Iterator<Item = &'a str>) -> &str {
        words.find_map(|word| self.with_level.get(word)).map_or(self.name("textureLod"), String::as_str)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lint::all_rules;

    #[test]
    fn every_dialect_has_every_text_and_names_real_rules() {
        for (name, _) in TABLES {
            let dialect = Dialect::named(name).unwrap();
            assert_eq!(dialect.phrases.len(), Phrase::SubgroupBuiltins as usize + 1, "{name}");
            assert_eq!(dialect.remedies.len(), Remedy::TestBitsForNan as usize + 1, "{name}");
            assert!(dialect.silent_rules.iter().all(|id| all_rules().any(|rule| rule.id == id)), "{name}");
        }
    }

    #[test]
    fn only_slots_are_filled_and_the_subject_stays_as_it_is() {
        let dialect = Dialect::parse("extends = 'glsl'\nlacks = ['gather-texels']\nnames = { highp = 'float' }");
        assert_eq!(dialect.fill("`highp` {highp} {mix} { a }"), "`highp` float mix { a }");
        assert_eq!(dialect.help(Remedy::DeclareWide, "`{highp}`").unwrap(), "declare `{highp}` `float`");
        assert_eq!(dialect.help(Remedy::GatherTexels, ""), None);
    }
}
