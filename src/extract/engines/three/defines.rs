//! The macros of a material: those in its `defines`, the renderer's counts, and guesses at the rest.

use rustc_hash::FxHashSet;

use super::chunks::Chunks;
use crate::extract::hosts::{HostCode, Site, stand_ins};
use crate::source::SourceFile;
use crate::syntax::is_macro_like;

/// What the renderer counts, each with the array that it sizes.
const COUNTS: [(&str, &str); 17] = [
    ("NUM_DIR_LIGHTS", "directionalLights"),
    ("NUM_POINT_LIGHTS", "pointLights"),
    ("NUM_SPOT_LIGHTS", "spotLights"),
    ("NUM_HEMI_LIGHTS", "hemisphereLights"),
    ("NUM_RECT_AREA_LIGHTS", "rectAreaLights"),
    ("NUM_SUN_LIGHTS", "sunLights"),
    ("NUM_DIR_LIGHT_SHADOWS", "directionalLightShadows"),
    ("NUM_POINT_LIGHT_SHADOWS", "pointLightShadows"),
    ("NUM_SPOT_LIGHT_SHADOWS", "spotLightShadows"),
    ("NUM_SUN_LIGHT_SHADOWS", "sunLightShadows"),
    ("NUM_SPOT_LIGHT_SHADOWS_WITH_MAPS", ""),
    ("NUM_SPOT_LIGHT_MAPS", ""),
    ("NUM_SPOT_LIGHT_COORDS", ""),
    ("NUM_LIGHT_PROBE_GRIDS", ""),
    ("NUM_CLIPPING_PLANES", ""),
    ("UNION_CLIPPING_PLANES", ""),
    ("UNROLLED_LOOP_INDEX", ""),
];
const MAX_DEFINES: usize = 256;

#[derive(Default)]
pub struct Defines {
    pub values: Vec<(String, String)>,
    pub assumptions: Vec<String>,
    /// For names that look like macros and that nothing in sight defines. They are tried if the shader fails without.
    pub guesses: Vec<(String, String)>,
}

/// One entry of a `defines` in JavaScript.
struct Entry<'a> {
    name: &'a str,
    /// The first token of its value.
    value: usize,
    /// The bracket that holds the whole `defines`, unless the entry is set on its own later.
    holder: Option<Option<usize>>,
}

impl Defines {
    pub fn of(shader: &SourceFile, site: Option<Site>, chunks: &Chunks) -> Self {
        let mut known: FxHashSet<&str> = shader.macros().map(|tokens| shader.word(tokens.start)).collect();
        let mut defines = Self::default();
        if let Some(site) = site {
            defines.add_from_host(shader, site, &mut known);
        }
        for (name, array) in COUNTS.into_iter().filter(|(name, _)| known.insert(name)) {
            let is_used = name.starts_with("NUM_") && !array.is_empty() && shader.mentions(&[name, array]);
            defines.assumptions.extend(is_used.then(|| format!("`-D {name}=1`")));
            defines.values.push((name.to_owned(), u8::from(is_used).to_string()));
        }
        known.extend(chunks.used_by(shader).flat_map(SourceFile::global_names));
        let unknown = (0..shader.tokens.len()).filter(|&at| is_free_constant(shader, at, &mut known)).take(MAX_DEFINES);
        let guess = |(index, at)| (shader.word(at).to_owned(), stand_ins::for_macro(shader, shader.word(at), index));
        defines.guesses = unknown.enumerate().map(guess).collect();
        defines
    }

    fn add_from_host<'a>(&mut self, shader: &SourceFile, site: Site<'a>, known: &mut FxHashSet<&'a str>) {
        let code = &site.module.code;
        let mut entries = entries(code);
        let own_holder = Some(code.parent(site.at));
        entries.sort_by_key(|entry| (entry.holder != own_holder, entry.holder.is_none()));
        let holders: FxHashSet<_> = entries.iter().filter_map(|entry| entry.holder).collect();
        for Entry { name, value, holder } in entries {
            // Any other entry may be switched off, or be another material's.
            let is_own = holder == own_holder || (holder.is_some() && holders.len() == 1);
            if !(is_own || needs_value(shader, name)) || !known.insert(name) {
                continue;
            }
            let value = site.module.constant(value).filter(|value| !value.contains('\n')).unwrap_or_else(|| {
                let stand_in = stand_ins::for_macro(shader, name, self.assumptions.len());
                self.assumptions.extend(needs_value(shader, name).then(|| format!("`-D {name}={stand_in}`")));
                stand_in
            });
            self.values.extend((value != "false").then(|| (name.to_owned(), value)));
        }
    }
}

fn entries(code: &HostCode) -> Vec<Entry<'_>> {
    let entry = |key: usize, value: usize, holder| Some(Entry { name: code.key(key)?, value, holder });
    let mut entries = Vec::new();
    for at in (0..code.tokens.len()).filter(|&at| code.word(at).to_ascii_lowercase().ends_with("defines")) {
        let holder = Some(code.parent(at));
        let words = [1, 2, 3, 4, 5].map(|ahead| code.word(at + ahead));
        match words {
            // JSX doubles the brace.
            [":" | "=", "{", ..] => {
                let keys =
                    code.items(at + 2 + usize::from(words[2] == "{")).filter(|&key| code.word(code.after(key)) == ":");
                entries.extend(keys.filter_map(|key| entry(key, code.after(key) + 1, holder)));
            }
            [":" | "=", "new", "Map", "(", "["] => {
                entries.extend(code.items(at + 5).filter_map(|pair| entry(pair + 1, code.after(pair + 1) + 1, holder)));
            }
            [".", "set", "(", ..] => entries.extend(entry(at + 4, code.after(at + 4) + 1, None)),
            [".", _, "=", ..] => entries.extend(entry(at + 2, at + 4, None)),
            ["[", ..] if code.word(code.after(at + 1)) == "=" => {
                entries.extend(entry(at + 2, code.after(at + 1) + 1, None).filter(|_| code.is_quote(at + 2)));
            }
            _ => {}
        }
    }
    entries.retain(|entry| !entry.name.is_empty() && entry.name.bytes().all(crate::syntax::tokens::is_name_byte));
    entries.truncate(MAX_DEFINES);
    entries
}

/// Whether the shader uses the name, and never asks whether it is defined.
fn needs_value(shader: &SourceFile, name: &str) -> bool {
    let uses = shader.occurrences(name);
    !uses.is_empty() && !uses.iter().any(|&at| is_tested(shader, at))
}

fn is_tested(shader: &SourceFile, at: usize) -> bool {
    let before = |count: usize| shader.word(at.wrapping_sub(count));
    matches!(before(1), "ifdef" | "ifndef" | "defined") || before(2) == "defined"
}

/// Whether the token is the first of a name in capitals, and that is a use and no declaration.
fn is_free_constant<'a>(shader: &'a SourceFile, at: usize, seen: &mut FxHashSet<&'a str>) -> bool {
    let (name, before) = (shader.word(at), shader.word(at.wrapping_sub(1)));
    let looks_like_macro = name.len() > 2 && is_macro_like(name) && !name.starts_with("GL_") && !name.starts_with("__");
    if !shader.tokens[at].is_name || !looks_like_macro || !seen.insert(name) {
        return false;
    }
    let is_declared = at > 0 && shader.tokens[at - 1].is_name && !matches!(before, "if" | "elif" | "return");
    !is_declared && before != "." && !matches!(shader.word(at + 1), "(" | "=") && needs_value(shader, name)
}
