//! Shadertoy, and the programs that take its shaders: a `mainImage` in GLSL ES 3.00, with a fixed set of inputs.

use std::sync::Arc;

use super::toolkit::program::{Program, beside};
use super::toolkit::{Edits, add_main, glsl_unit, lenient, remove, replace, without_own};
use super::{Engine, declarations, ranges};
use crate::extract::{Candidate, Extracted};
use crate::front::{Reading, Refusal, Settings};
use crate::source::{Language, SourceFile, Stage};
use crate::support::paths::Shown;
use crate::syntax::tokens::Syntax;

pub static ENGINE: Engine = Engine {
    name: "shadertoy",
    summary: "GLSL with a `mainImage` and no `main`, as Shadertoy and ghostty take it",
    files: &[],
    recognizes,
    accepts,
    read,
};

const CHANNELS: usize = 4;

fn accepts(Candidate { text, language, .. }: &Candidate) -> bool {
    *language == Language::Glsl && text.mentions(&["mainImage"]) && !text.has_entry_point()
}

/// A `main` may also come from an include or the user's prelude.
fn recognizes(candidate: &Candidate) -> bool {
    if !accepts(candidate) {
        return false;
    }
    let (program, request) = (Program::of(candidate, &beside), candidate.request);
    let prelude = request.settings.prelude.as_ref().and_then(|path| request.surroundings.text(path));
    let prelude_has_main =
        prelude.is_some_and(|text| SourceFile::new(String::new(), text, Syntax::Glsl).has_entry_point());
    let may_get_main = program.missing().next().is_some() && request.path.extension().is_some_and(|it| it != "glsl");
    !prelude_has_main && !may_get_main && !program.files().any(SourceFile::has_entry_point)
}

fn read(candidate: &Candidate) -> Result<Extracted, Refusal> {
    let file = &candidate.text;
    let program = Program::of(candidate, &beside);
    let common = common_tab(candidate, &program);
    let files = || program.files().chain(common.as_deref());
    let own_names: Vec<&str> = files().flat_map(SourceFile::global_names).collect();
    let (mut text, headers) =
        program.translate(|_, file| [editor_directives(file), lenient::desktop_syntax(file)].concat());

    let own_output = file.globals_with("out").find_map(|output| output.names.first()).map(|&name| file.word(name));
    let mut inputs = without_own(include_str!("inputs.glsl"), &own_names);
    inputs.extend(own_output.is_none().then_some("out vec4 shadertoy_color;\n"));
    let entry = file.functions("mainImage").last().map_or(0, |function| function.name);
    add_main(
        &mut text,
        file,
        entry,
        &format!("mainImage({}, gl_FragCoord.xy);", own_output.unwrap_or("shadertoy_color")),
    );

    let mut unit = glsl_unit(text, Stage::Fragment);
    unit.settings.defines = (0..CHANNELS).map(|channel| channel_type(channel, "sampler2D")).collect();
    let used: Vec<usize> = (0..CHANNELS).filter(|channel| file.mentions(&[&format!("iChannel{channel}")])).collect();
    unit.readings = readings(&used);
    unit.environment.preludes = vec![lenient::prelude(), declarations("Shadertoy's inputs", &inputs)];
    unit.environment.headers = headers.into();
    unit.environment.facts =
        ranges(&[("iResolution", 1.0, 4096.0), ("iMouse", -4096.0, 4096.0), ("iTimeDelta", 0.0, 1.0)]);
    unit.inferred.extend(common.iter().map(|common| format!("{} as the Common tab", common.path)));
    unit.environment.preludes.extend(common);
    unit.remedy = Some("if it shares code with other passes, give that with `--prelude FILE`".to_owned());
    Ok(vec![unit].into())
}

fn channel_type(channel: usize, ty: &str) -> (String, String) {
    (format!("SHADERTOY_CHANNEL_{channel}"), ty.to_owned())
}

/// As the site compiles it; as ghostty does; and then with each choice of the `used` channels as cube maps.
fn readings(used: &[usize]) -> Vec<Reading> {
    let with_cubes = |choice: usize| {
        let cubes: Vec<usize> = (0..used.len()).filter(|bit| choice >> bit & 1 == 1).map(|bit| used[bit]).collect();
        let names: Vec<String> = cubes.iter().map(|channel| format!("`iChannel{channel}`")).collect();
        let defines = cubes.iter().map(|&channel| channel_type(channel, "samplerCube")).collect();
        let inferred = (choice > 0).then(|| format!("a cube map in {}", names.join(" and ")));
        Reading { settings: Settings { defines, ..lenient::es(300) }, inferred }
    };
    let mut readings: Vec<Reading> = (0..1 << used.len()).map(with_cubes).collect();
    readings.extend(lenient::readings());
    readings
}

/// Editors bind channels with `#iChannel0 "file"`, and declare sliders with `#iUniform float x = 1.0 in {0.0, 2.0}`.
fn editor_directives(file: &SourceFile) -> Edits {
    let edit = |line: std::ops::Range<usize>| match file.word(line.start + 1) {
        "iUniform" => {
            let (ty, name) = (file.word(line.start + 2).replace("color3", "vec3"), file.word(line.start + 3));
            Some(replace(file, line, format!("uniform {ty} {name};")))
        }
        name if name.starts_with("iChannel") => Some(remove(file, line)),
        _ => None,
    };
    file.directives().filter_map(edit).collect()
}

/// A file beside the shader, named like `common.glsl`, that defines something which the shader only uses.
fn common_tab(candidate: &Candidate, program: &Program) -> Option<Arc<SourceFile>> {
    let request = candidate.request;
    if request.settings.prelude.is_some() || program.parts.len() > 1 {
        return None;
    }
    let located = request.surroundings.located();
    let stem = |path: &std::path::Path| path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let own_stem = stem(&located);
    let is_common = |path: &&std::path::PathBuf| {
        path.extension() == located.extension()
            && stem(path).strip_suffix("common").is_some_and(|it| own_stem.starts_with(it))
    };
    let neighbours = request.surroundings.remember(located.parent()?, |it| it.files_in(&located.with_file_name("")));
    let path = neighbours.iter().rfind(is_common).filter(|path| **path != located)?;
    let name = request.surroundings.in_users_form(path).shown();
    let common = SourceFile::new(name, request.surroundings.text(path)?, Syntax::Glsl);
    let own_names = candidate.text.global_names();
    let is_borrowed = |name: &&str| !candidate.text.occurrences(name).is_empty() && !own_names.contains(name);
    common.global_names().iter().any(is_borrowed).then(|| Arc::new(common))
}
