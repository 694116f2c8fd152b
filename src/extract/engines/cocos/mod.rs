//! Cocos Creator 2 and 3: effects, whose passes name GLSL programs in the same file.

mod effect;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::toolkit::preprocessor::open_switches;
use super::toolkit::program::{Program, include_lines};
use super::toolkit::{Edits, add_main, glsl_unit, has_extension, lenient, replace};
use super::{Engine, FileKind, declarations};
use crate::extract::{Candidate, Extracted, Unread};
use crate::front::{Reading, Refusal, Unit};
use crate::source::mapped::MappedText;
use crate::source::{SourceFile, Stage};
use crate::syntax::tokens::Syntax;
use effect::Effect;

pub static ENGINE: Engine = Engine {
    name: "cocos",
    summary: "`.effect` files of Cocos Creator, with their `.chunk` includes",
    files: &[FileKind { extension: "effect", signs: &["CCEffect"] }],
    recognizes,
    accepts: recognizes,
    read,
};

const MAX_PASSES: usize = 16;
const CHUNK_FOLDERS: [&str; 3] = ["", "chunks", "assets/chunks"];
const OLD_NAMES: &str = "#define texture2D texture\n#define textureCube texture\n";
const OUTPUT: &str = "layout(location = 0) out mediump vec4 cc_FragColor;\n#define gl_FragColor cc_FragColor\n";

fn recognizes(candidate: &Candidate) -> bool {
    has_extension(candidate, &["chunk"])
        || (has_extension(candidate, &["effect"]) && candidate.text.text.contains("CCEffect"))
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    if has_extension(candidate, &["chunk"]) {
        return Err(Refusal::Header("it is a chunk, and is checked with the effects that use it".to_owned()));
    }
    let effect = Effect::parse(&candidate.text.text);
    if effect.passes.is_empty() {
        return Err(Refusal::Skipped("its `CCEffect` has no pass that we can read".to_owned()));
    }
    let mut extracted = Extracted::default();
    for (index, pass) in effect.passes.iter().enumerate() {
        for (stage, name, entry) in &pass.stages {
            let skip = |reason: &str| Unread { name: Some(name.clone()), line: 1, reason: reason.to_owned() };
            match effect.program(name) {
                _ if index >= MAX_PASSES => extracted.unread.push(skip("the effect has too many passes")),
                // The engine's own programs, such as `general-vs`, are not the user's to check.
                None => {}
                Some(bytes) => {
                    let mut text = MappedText::new(&candidate.text);
                    append_program(&mut text, candidate, &effect, bytes, &mut vec![name.clone()]);
                    let mut unit = unit(candidate, text.into_source(Syntax::Glsl), *stage, entry.as_deref());
                    (unit.name, unit.program) = (Some(name.clone()), Some(index.to_string()));
                    unit.environment.facts.pipeline.blend = pass.blends;
                    extracted.units.push(unit);
                }
            }
        }
    }
    Ok(extracted)
}

/// Adds a program, with those of the same file that it includes, each once.
fn append_program(
    text: &mut MappedText,
    candidate: &Candidate,
    effect: &Effect,
    bytes: Range<usize>,
    seen: &mut Vec<String>,
) {
    let whole = MappedText::of(&candidate.text);
    let own = SourceFile::new(String::new(), candidate.text.text[bytes.clone()].to_owned(), Syntax::Glsl);
    let mut done = bytes.start;
    for line in include_lines(&own) {
        let Some(included) = effect.program(&line.name) else { continue };
        text.append(&whole, done..bytes.start + line.bytes.start);
        done = bytes.start + line.bytes.end;
        if !seen.contains(&line.name) {
            seen.push(line.name);
            append_program(text, candidate, effect, included, seen);
        }
    }
    text.append(&whole, done..bytes.end);
    text.supply("\n");
}

fn chunk_paths(name: &str, folder: &Path) -> Vec<PathBuf> {
    let file = format!("{}.chunk", name.trim_end_matches(".chunk"));
    folder.ancestors().flat_map(|above| CHUNK_FOLDERS.map(|inner| above.join(inner).join(&file))).collect()
}

fn unit(candidate: &Candidate, source: Arc<SourceFile>, stage: Stage, entry: Option<&str>) -> Unit {
    let surroundings = candidate.request.surroundings;
    let program = Program::gather(surroundings, surroundings.located(), Arc::clone(&source), &chunk_paths);
    let has_texture_variable = program.files().any(|file| file.global_variables().contains(&"texture"));
    let (mut text, mut headers) = program.translate(|part, file| {
        let once = (part > 0).then(|| (0..0, "#pragma once\n".to_owned()));
        let variables = file.occurrences("texture").iter().filter(|&&at| {
            has_texture_variable && file.word(at + 1) != "(" && !matches!(file.word(at - 1), "<" | "/" | "-")
        });
        let renames = variables.map(|&at| replace(file, at..at + 1, "texture_"));
        let qualifiers = old_qualifiers(file, stage).chain(descriptor_sets(file));
        pragmas(file).into_iter().chain(once).chain(renames).chain(qualifiers).collect()
    });
    if let Some(name) = entry {
        let result = if stage == Stage::Vertex {
            "gl_Position = "
        } else if stage == Stage::Fragment {
            "cc_FragColor = "
        } else {
            ""
        };
        let at = source.functions(name).next().map_or(0, |function| function.name);
        add_main(&mut text, &source, at, &format!("{result}{name}();"));
    }
    let stand_ins: Vec<Arc<SourceFile>> = program.missing().filter_map(built_in_chunk).collect();
    let mut unit = glsl_unit(text, stage);
    unit.inferred.extend((!stand_ins.is_empty()).then(|| "our own declarations for the engine's chunks".to_owned()));
    headers.extend(stand_ins);
    let has_own_output = program.files().any(|file| file.globals_with("out").next().is_some());
    let output = if stage == Stage::Fragment && (entry.is_some() || !has_own_output) { OUTPUT } else { "" };
    unit.environment.preludes = vec![lenient::prelude(), declarations("Cocos's header", &[OLD_NAMES, output].concat())];
    unit.readings = readings(&program, &headers);
    unit.environment.headers = headers.into();
    unit.remedy = Some("name the `editor/assets/chunks` folder of the engine with `-I DIR`".to_owned());
    unit
}

/// `#pragma define` is `#define`, unless it only tells the editor of a macro's values. Then the first is taken.
fn pragmas(file: &SourceFile) -> Edits {
    let is_define = |line: &Range<usize>| {
        line.len() > 3 && file.word(line.start + 1) == "pragma" && file.word(line.start + 2) == "define"
    };
    let edit = |line: Range<usize>| {
        let name = line.start + if file.word(line.start + 3) == "-" { 5 } else { 3 };
        if name > line.start + 3 || matches!(file.word(name + 1), "range" | "options" | "editor") {
            let first = line.clone().find(|&at| file.word(at) == "[").map_or("0", |open| file.word(open + 1));
            let name = file.word(name);
            return replace(file, line, format!("#ifndef {name}\n#define {name} {first}\n#endif"));
        }
        replace(file, line.start..line.start + 3, "#define")
    };
    file.directives().filter(is_define).map(edit).collect()
}

fn old_qualifiers(file: &SourceFile, stage: Stage) -> impl Iterator<Item = (Range<usize>, String)> {
    let varying = if stage == Stage::Vertex { "out" } else { "in" };
    let renamed = [("attribute", "in"), ("varying", varying)].into_iter();
    renamed.flat_map(move |(old, new)| file.occurrences(old).iter().map(move |&at| replace(file, at..at + 1, new)))
}

/// The `set = 1,` of a layout, which Cocos takes out for OpenGL ES.
fn descriptor_sets(file: &SourceFile) -> impl Iterator<Item = (Range<usize>, String)> {
    let is_set =
        |at: &&usize| file.word(**at + 1) == "=" && file.word(**at + 3) == "," && file.word_before(**at) == "(";
    file.occurrences("set").iter().filter(is_set).map(|&at| replace(file, at..at + 4, ""))
}

fn built_in_chunk(name: &str) -> Option<Arc<SourceFile>> {
    let last = name.rsplit('/').next()?;
    let sections = include_str!("chunks.glsl").split("// chunk ").skip(1).filter_map(|it| it.split_once('\n'));
    let (index, (_, text)) =
        sections.enumerate().find(|(_, (names, _))| names.split(' ').any(|known| known == last))?;
    Some(declarations(name, &format!("#ifndef COCOS_CHUNK_{index}\n#define COCOS_CHUNK_{index}\n{text}#endif\n")))
}

/// A material turns an effect's macros on. Most turn on its texture.
fn readings(program: &Program, headers: &[Arc<SourceFile>]) -> Vec<Reading> {
    let switches = open_switches(program.files().chain(headers.iter().map(Arc::as_ref)));
    let mut set_by_pragmas = BTreeSet::new();
    for file in program.files() {
        for (bytes, _) in pragmas(file) {
            set_by_pragmas.insert(file.word(file.token_at(bytes.end)));
            set_by_pragmas.extend(file.text[bytes].split_whitespace());
        }
    }
    let switches: Vec<&str> = switches.difference(&set_by_pragmas).copied().collect();
    let reading = |is_on: &dyn Fn(&str) -> bool| {
        let mut settings = lenient::es(320);
        settings.defines =
            switches.iter().map(|name| ((*name).to_owned(), u8::from(is_on(name)).to_string())).collect();
        let on: Vec<String> = switches.iter().filter(|name| is_on(name)).map(|name| format!("`-D {name}=1`")).collect();
        Reading { settings, inferred: (!on.is_empty()).then(|| on.join(", ")) }
    };
    let mut readings = vec![reading(&|name| name == "USE_TEXTURE"), reading(&|name| !name.starts_with("CC_"))];
    readings.dedup_by(|a, b| a.settings == b.settings);
    readings
}
