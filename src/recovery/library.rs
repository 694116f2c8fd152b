//! The files of a project that may give a shader its context, and what they define.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::{self, Definition};
use super::{names, stages};
use crate::extract::hosts::snippets::{self, Setting};
use crate::extract::hosts::{Host, Module, looks_like_shader_code};
use crate::source::{Language, SourceFile, Stage, built_ins};
use crate::syntax::is_macro_like;
use crate::syntax::tokens::Syntax;

/// Of the files that hold a name, the nearest are searched for its definition.
const MAX_FILES_SEARCHED: usize = 400;
/// Text that holds one of these is for desktops, or for GPUs with extensions.
const SPECIAL_SIGNS: [&str; 11] = [
    "16_t",
    "8_t",
    "64_t",
    "f16",
    "16vec",
    "8vec",
    "#version 11",
    "#version 12",
    "#version 13",
    "#version 15",
    "gl_ModelView",
];

/// Of OpenCL, CUDA, Metal and HLSL, which hosts keep in strings too.
const FOREIGN_WORDS: [&str; 8] =
    ["__kernel", "__global", "__private", "__device__", "namespace", "threadgroup", "cbuffer", "SV_Target"];

pub struct ProjectFile {
    pub located: PathBuf,
    /// As reports name it.
    pub shown: String,
    text: String,
    parsed: OnceLock<Parsed>,
}

#[derive(Default)]
struct Parsed {
    is_shader_file: bool,
    texts: Vec<Text>,
    settings: Vec<Setting>,
    file_names: Vec<(String, usize)>,
    /// The blocks of a host that build a special configuration.
    special_blocks: FxHashSet<usize>,
}

/// A whole file of shader code, or a run of a host's strings.
struct Text {
    file: Arc<SourceFile>,
    stage: Option<Stage>,
    block: usize,
}

/// Where a definition lies, the likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    /// A string or a setting of a program or a build script.
    Host,
    Header,
    /// A shader with an entry point of its own.
    Sibling,
}

#[derive(Clone)]
pub struct Found<'a> {
    pub definition: Definition,
    pub file: &'a ProjectFile,
    pub holder: Holder,
    /// The default precision of floats where it lies.
    pub precision: Option<&'static str>,
    is_special: bool,
}

/// The shader that lacks a name.
#[derive(Clone, Copy)]
pub struct Asker<'a> {
    pub located: &'a Path,
    pub syntax: Syntax,
    pub stage: Option<Stage>,
}

#[derive(Default)]
pub struct Library {
    files: Vec<ProjectFile>,
    /// Those that hold any source code.
    folders: FxHashSet<PathBuf>,
    /// For each name that was asked for, the files that hold it.
    holders: Mutex<FxHashMap<String, Arc<[usize]>>>,
}

impl ProjectFile {
    pub fn new(located: PathBuf, shown: String, text: String) -> Self {
        Self { located, shown, text, parsed: OnceLock::new() }
    }

    pub fn is_shader_file(&self) -> bool {
        self.parsed().is_shader_file
    }

    pub fn may_define_names(&self) -> bool {
        let Parsed { texts, settings, is_shader_file, .. } = self.parsed();
        let defines = |text: &Text| {
            let is_shader_code =
                *is_shader_file || text.file.macros().next().is_some() || looks_like_shader_code(&text.file);
            is_shader_code && !text.file.has_entry_point()
        };
        texts.iter().any(defines) || settings.iter().any(|it| it.is_called_macro || built_ins::is_type(&it.value))
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| {
            let syntax = Syntax::of_file(&self.located);
            let file = Arc::new(SourceFile::new(self.shown.clone(), self.text.clone(), syntax));
            let is_shader_file = match (Host::of(&self.located), Language::from_path(&self.located)) {
                (Some(_), _) => Module::of_file(&self.located, &file).is_some_and(|it| it.is_shader_source()),
                (None, Some(_)) => true,
                (None, None) => !is_script(&self.located) && looks_like_shader_code(&file),
            };
            if !is_shader_file {
                return Parsed::of_host(&file);
            }
            let stage = stages::in_name(&self.located.file_name().unwrap_or_default().to_string_lossy());
            let is_hlsl = Language::from_path(&self.located) == Some(Language::Hlsl);
            let texts = Vec::from_iter((!is_hlsl).then_some(Text { file, stage, block: 0 }));
            Parsed { is_shader_file, texts, ..Parsed::default() }
        })
    }

    fn definitions(&self, name: &str, asker: Asker) -> Vec<Found<'_>> {
        let parsed = self.parsed();
        let fits = |text: &&Text| {
            let is_for_stage = text.stage.zip(asker.stage).is_none_or(|(own, wanted)| own == wanted);
            let is_in_language = text.file.syntax == asker.syntax || !parsed.is_shader_file;
            // A header of a stage may serve the other too, where a host's text for a stage does not.
            is_in_language && (is_for_stage || parsed.is_shader_file) && names::holds_word(&text.file.text, name)
        };
        let mut found = Vec::new();
        for text in parsed.texts.iter().filter(fits) {
            let holder = match (text.file.has_entry_point(), parsed.is_shader_file) {
                (true, _) => Holder::Sibling,
                (false, true) => Holder::Header,
                (false, false) => Holder::Host,
            };
            let precision = self.precision(text, holder);
            let is_special = parsed.special_blocks.contains(&text.block);
            let in_language = |it: &Definition| text.file.syntax == asker.syntax || it.is_macro();
            let own = definitions::of(&text.file, name).into_iter().filter(in_language);
            found.extend(own.map(|definition| Found { definition, file: self, holder, precision, is_special }));
        }
        let settings = parsed.settings.iter().filter(|it| it.name.split('(').next() == Some(name) && is_macro(it));
        // The last `else` of a host builds its plainest configuration.
        found.extend(settings.map(|setting| self.found_setting(setting, asker)));
        if !parsed.is_shader_file {
            found.sort_by_key(|it| Reverse(it.definition.line));
        }
        found
    }

    fn found_setting(&self, setting: &Setting, asker: Asker) -> Found<'_> {
        let text = format!("#define {} {}\n", setting.name, setting.value);
        let text = crate::extract::engines::declarations_in(&self.shown, &text, asker.syntax);
        let definition = Definition { text, line: setting.line };
        Found { definition, file: self, holder: Holder::Host, precision: None, is_special: is_special(&setting.value) }
    }

    /// A host keeps its `precision` line in a string of its own.
    fn precision(&self, text: &Text, holder: Holder) -> Option<&'static str> {
        let is_preamble = |other: &&Text| other.stage != Some(Stage::Vertex) && !other.file.has_entry_point();
        let others = self.parsed().texts.iter().filter(|_| holder == Holder::Host).filter(is_preamble);
        let mut texts = std::iter::once(text).filter(|_| holder != Holder::Sibling).chain(others);
        texts.find_map(|text| definitions::float_precision(&text.file))
    }
}

impl Parsed {
    fn of_host(file: &Arc<SourceFile>) -> Self {
        let snippets::Snippets { texts, mut settings, file_names } = snippets::read(file);
        settings.extend(flags(file));
        let special = texts.iter().filter(|snippet| snippet.block != 0 && is_special(snippet.text.text()));
        let special_blocks = special.map(|snippet| snippet.block).collect();
        let is_code = |snippet: &snippets::Snippet| snippet.text.text().contains(['#', ';', '}']);
        let text = |snippet: snippets::Snippet| {
            let is_wgsl = ["fn ", "var<", "@group", ": f32", ": vec"].iter().any(|it| snippet.text.text().contains(it));
            let file = snippet.text.into_source(if is_wgsl { Syntax::Wgsl } else { Syntax::Glsl });
            Text { file, stage: stages::in_name(&snippet.owner), block: snippet.block }
        };
        let texts =
            texts.into_iter().filter(is_code).map(text).filter(|it| !it.file.mentions(&FOREIGN_WORDS)).collect();
        Self { is_shader_file: false, texts, settings, file_names, special_blocks }
    }
}

fn is_script(path: &Path) -> bool {
    path.extension()
        .is_none_or(|extension| !["inc", "inl", "in", "tmpl", "chunk", "sh"].iter().any(|it| extension == *it))
}

fn is_special(text: &str) -> bool {
    SPECIAL_SIGNS.iter().any(|sign| text.contains(sign))
}

/// Programs pair names with values for many other ends.
fn is_macro(setting: &Setting) -> bool {
    let is_type = built_ins::is_type(&setting.value);
    setting.is_called_macro || is_type || (is_macro_like(&setting.name) && !setting.value.contains(' '))
}

/// Each `-DNAME=VALUE` of a file that runs a shader compiler.
fn flags(file: &SourceFile) -> Vec<Setting> {
    let text = &file.text;
    if !["glslc", "glslang", "GLSLC", "GLSLANG", "shaderc"].iter().any(|tool| text.contains(tool)) {
        return Vec::new();
    }
    let flag = |(at, _): (usize, &str)| {
        let written = text[at + 2..].split(|it: char| it.is_whitespace() || "\"',);".contains(it)).next()?;
        let (name, value) = written.split_once('=').unwrap_or((written, "1"));
        let (name, value, line) = (name.to_owned(), value.to_owned(), file.line(at));
        let is_plain = !name.is_empty() && !written.contains(['$', '{', '%']);
        is_plain.then_some(Setting { name, value, line, statement: usize::MAX, is_called_macro: true })
    };
    text.match_indices("-D").filter_map(flag).collect()
}

impl Library {
    pub fn new(files: Vec<ProjectFile>, folders: FxHashSet<PathBuf>) -> Self {
        Self { files, folders, holders: Mutex::default() }
    }

    /// The files that hold `word`, the nearest to `located` first. That file is among them.
    fn holding(&self, word: &str, located: &Path) -> Vec<&ProjectFile> {
        let known = || self.holders.lock().unwrap_or_else(PoisonError::into_inner);
        let asked = known().get(word).cloned();
        let indices = asked.unwrap_or_else(|| {
            (0..self.files.len()).filter(|&index| names::holds_word(&self.files[index].text, word)).collect()
        });
        known().insert(word.to_owned(), Arc::clone(&indices));
        let mut files: Vec<&ProjectFile> = indices.iter().map(|&index| &self.files[index]).collect();
        files.sort_by_cached_key(|file| Reverse(nearness(&file.located, located)));
        files.truncate(MAX_FILES_SEARCHED);
        files
    }

    /// The other files that hold `word`.
    pub fn others_with(&self, word: &str, located: &Path) -> std::vec::IntoIter<&ProjectFile> {
        let mut files = self.holding(word, located);
        files.retain(|file| file.located != located);
        files.into_iter()
    }

    /// Each different definition of `name`, the likeliest first.
    pub fn definitions(&self, name: &str, asker: Asker) -> Vec<Found<'_>> {
        let files = self.holding(name, asker.located);
        let is_own_text = |found: &Found| found.file.located == asker.located && found.file.is_shader_file();
        let mut found: Vec<Found> = files.iter().flat_map(|file| file.definitions(name, asker)).collect();
        found.retain(|it| !is_own_text(it));
        let rank = |it: &Found| {
            (it.holder == Holder::Sibling, Reverse(nearness(&it.file.located, asker.located)), it.is_special)
        };
        found.sort_by_cached_key(rank);
        let mut seen = FxHashSet::default();
        found.retain(|it| seen.insert(it.definition.words().collect::<Vec<_>>().join(" ")));
        found
    }

    /// The macros of the plainest statement that names the asker's file, as in `build("blur.comp", {{"TAPS", "5"}})`.
    pub fn settings_for(&self, asker: Asker) -> Vec<(String, Found<'_>)> {
        let own_name = asker.located.file_name().unwrap_or_default().to_string_lossy();
        let mut sets: Vec<Vec<(String, Found)>> = Vec::new();
        for file in self.others_with(&own_name, asker.located) {
            let parsed = file.parsed();
            for (_, statement) in parsed.file_names.iter().filter(|(name, _)| Path::new(name).ends_with(&*own_name)) {
                let settings =
                    parsed.settings.iter().filter(|it| it.statement == *statement && is_macro_like(&it.name));
                sets.push(settings.map(|it| (it.name.clone(), file.found_setting(it, asker))).collect());
            }
        }
        let special_count = |set: &Vec<(String, Found)>| set.iter().filter(|(_, found)| found.is_special).count();
        sets.into_iter().filter(|set| !set.is_empty()).min_by_key(special_count).unwrap_or_default()
    }

    /// Whether another shader also uses `name` and does not declare it, or a program has it in a string.
    pub fn is_expected_elsewhere(&self, name: &str, located: &Path) -> bool {
        let lacks = |text: &Text| {
            text.file.has_entry_point()
                && !text.file.has_directive("include")
                && names::unknown(&text.file).contains(&name)
        };
        self.others_with(name, located).any(|file| file.parsed().texts.iter().any(lacks))
    }

    /// Whether some shader names the file in an `#include`.
    pub fn is_included(&self, header: &ProjectFile) -> bool {
        let name = header.located.file_name().unwrap_or_default().to_string_lossy();
        let includes = |text: &Text| text.file.included_names().any(|included| included.ends_with(&*name));
        self.others_with(&name, &header.located).any(|file| file.parsed().texts.iter().any(includes))
    }

    pub fn has_folder(&self, folder: &Path) -> bool {
        self.folders.contains(folder)
    }

    /// The names of the files in `folder`.
    pub fn names_in<'a>(&'a self, folder: &'a Path) -> impl Iterator<Item = &'a str> {
        let beside = self.files.iter().filter(move |file| file.located.parent() == Some(folder));
        beside.filter_map(|file| file.located.file_name()?.to_str())
    }
}

/// How many folders two paths share.
fn nearness(path: &Path, other: &Path) -> usize {
    path.components().zip(other.components()).take_while(|(a, b)| a == b).count()
}
