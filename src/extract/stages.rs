//! Works out which stages a GLSL file or string holds, from the settings, its name and its words.

use std::path::Path;
use std::sync::Arc;

use super::Candidate;
use crate::front::{Code, Refusal, Settings, Stages, Unit};
use crate::source::{Language, SourceFile, Stage};

/// The macros that choose a stage in a file that holds two.
const SELECTORS: [[&str; 2]; 4] =
    [["VERTEX", "FRAGMENT"], ["VERTEX_SHADER", "FRAGMENT_SHADER"], ["VERT", "FRAG"], ["COMPILE_VS", "COMPILE_FS"]];
const SELECTED: [Stage; 2] = [Stage::Vertex, Stage::Fragment];

enum Plan {
    Stated(Stage),
    /// The first of these that compiles.
    Guessed(Vec<Stage>),
    /// Each of these, with its macro defined.
    Selected(Vec<(Stage, &'static str)>),
}

/// One unit for most files, and two for a file that chooses its stage with a macro.
pub fn units(path: &Path, file: &Arc<SourceFile>, settings: &Settings) -> Result<Vec<Unit>, Refusal> {
    Ok(planned_units(plan(path, file, settings)?, file))
}

/// A file has strings of several stages, so `--stage` chooses among them and does not name their stage.
pub fn units_of_string(candidate: &Candidate) -> Vec<Unit> {
    let plan = match selectors(&candidate.text, false) {
        Some(macros) => Plan::Selected(SELECTED.into_iter().zip(macros).collect()),
        None => Plan::Stated(stage_of(candidate)),
    };
    planned_units(plan, &candidate.text)
}

/// The one stage of a shader: from its words, or else from its name or that of its file.
pub fn stage_of(Candidate { text, name, request, .. }: &Candidate) -> Stage {
    let by_words = from_words(text);
    if by_words != Stage::Fragment || text.mentions(&["gl_FragColor", "gl_FragData", "gl_FragCoord", "discard"]) {
        return by_words;
    }
    if text.mentions(&["attribute", "project_vertex", "gl_PointSize", "gl_VertexID", "gl_VertexIndex"]) {
        return Stage::Vertex;
    }
    let file_name = request.path.file_name().unwrap_or_default().to_string_lossy();
    let own_name = name.as_deref().and_then(|name| name.rsplit('.').next());
    own_name.into_iter().chain([&*file_name]).find_map(from_name).unwrap_or(Stage::Fragment)
}

fn from_name(name: &str) -> Option<Stage> {
    let name = name.to_ascii_lowercase().replace("invert", "").replace("convert", "").replace("vertical", "");
    let has_word = |word: &str| name.split(|it: char| !it.is_alphabetic()).any(|part| part == word);
    let is_fragment = name.contains("frag") || name.contains("pixel") || has_word("fs") || name.starts_with("fsh");
    let is_vertex = name.contains("vert") || has_word("vs") || name.starts_with("vs");
    is_fragment.then_some(Stage::Fragment).or(is_vertex.then_some(Stage::Vertex))
}

fn planned_units(plan: Plan, file: &Arc<SourceFile>) -> Vec<Unit> {
    let unit = |stages: Stages| Unit::new(Code::Text(Arc::clone(file)), Language::Glsl, stages);
    let selected = |(stage, name): (Stage, &str)| Unit {
        settings: Settings { defines: vec![(name.to_owned(), "1".to_owned())], ..Settings::default() },
        inferred: vec![format!("`-D {name}` for the {stage} stage")],
        ..unit(Stages::Stated(stage))
    };
    match plan {
        Plan::Stated(stage) => vec![unit(Stages::Stated(stage))],
        Plan::Guessed(stages) => vec![unit(Stages::Guessed(stages))],
        Plan::Selected(stages) => stages.into_iter().map(selected).collect(),
    }
}

fn plan(path: &Path, file: &SourceFile, settings: &Settings) -> Result<Plan, Refusal> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let stem = name.trim_end_matches(".glsl").trim_end_matches(".essl").trim_end_matches(".glsles");
    let pragma = file.directives().find(|line| file.word(line.start + 2) == "shader_stage");
    let pragma = pragma.map(|line| file.word(line.start + 4));
    let extension = stem.rsplit_once('.').map(|(_, extension)| extension);
    let stated = settings.stage.or_else(|| pragma.into_iter().chain(extension).find_map(|word| word.parse().ok()));
    // `blur_vert` may be a vertical blur, and `skinned_mesh` no mesh shader, so such an ending is only a hint.
    let hinted: Option<Stage> = stem.rsplit(['_', '-']).next().and_then(|word| word.parse().ok());
    // A file that is named as a stage may get its `main` from an include.
    let has_version = file.has_directive("version");
    let may_be_whole = match stated {
        Some(_) => has_version || file.has_directive("include") || settings.prelude.is_some(),
        None => has_version && file.has_directive("include") && hinted.is_some(),
    };
    if !file.mentions(&["main"]) && !may_be_whole {
        return Err(Refusal::Header("it has no `main`, so it is taken for a header".to_owned()));
    }
    if let Some(macros) = selectors(file, stated.is_some()) {
        let both = SELECTED.into_iter().zip(macros);
        if let Some((chosen, _)) = both.clone().find(|(_, name)| settings.defines(name)) {
            return Ok(Plan::Stated(stated.unwrap_or(chosen)));
        }
        let wanted: Vec<_> = both.filter(|(stage, _)| stated.is_none_or(|stated| stated == *stage)).collect();
        if !wanted.is_empty() {
            return Ok(Plan::Selected(wanted));
        }
    }
    let chosen =
        SELECTED.into_iter().zip(SELECTORS[0]).find(|(_, name)| settings.defines(name)).map(|(stage, _)| stage);
    if let Some(stage) = stated {
        return Ok(Plan::Stated(stage));
    }
    Ok(match (hinted, chosen.unwrap_or_else(|| from_words(file))) {
        // A fragment shader may well compile as a vertex shader that writes no position.
        (Some(Stage::Vertex), Stage::Fragment) if looks_like_fragment(file) => {
            Plan::Guessed(vec![Stage::Fragment, Stage::Vertex])
        }
        (Some(hinted), seen) if hinted != seen => Plan::Guessed(vec![hinted, seen]),
        (Some(hinted), _) => Plan::Stated(hinted),
        (None, seen) => Plan::Guessed(vec![seen]),
    })
}

/// The pair of macros that the file tests, and does not itself define, to choose its stage.
fn selectors(file: &SourceFile, has_stated_stage: bool) -> Option<[&'static str; 2]> {
    let is_in = |directives: &[&str], name: &str| {
        let mut lines = file.directives().filter(|line| directives.contains(&file.word(line.start + 1)));
        lines.any(|mut line| line.any(|at| file.word(at) == name))
    };
    file.directives().find(|line| file.word(line.start + 1).starts_with("if"))?;
    let mains = file.names().filter(|name| name == b"main").count();
    let needed = match (mains > 1, has_stated_stage) {
        (false, true) => return None,
        (false, false) => 2,
        (true, _) => 1,
    };
    SELECTORS.into_iter().find(|pair| {
        pair.iter().filter(|name| is_in(&["if", "ifdef", "ifndef", "elif"], name)).count() >= needed
            && !file
                .directives()
                .any(|line| file.word(line.start + 1) == "define" && pair.contains(&file.word(line.start + 2)))
    })
}

fn looks_like_fragment(file: &SourceFile) -> bool {
    !file.has_directive("include") && file.mentions(&["gl_FragColor", "gl_FragCoord", "texture", "texture2D"])
}

fn from_words(file: &SourceFile) -> Stage {
    let signs: [(Stage, &[&str]); 7] = [
        (Stage::Mesh, &["SetMeshOutputsEXT"]),
        (Stage::Task, &["EmitMeshTasksEXT"]),
        (Stage::Compute, &["local_size_x", "local_size_x_id", "gl_GlobalInvocationID"]),
        (Stage::Geometry, &["EmitVertex"]),
        (Stage::TessellationEvaluation, &["gl_TessCoord"]),
        (Stage::TessellationControl, &["gl_TessLevelOuter"]),
        (Stage::Vertex, &["gl_Position"]),
    ];
    let has_attributes = || file.mentions(&["attribute"]) && file.globals_with("attribute").next().is_some();
    let otherwise =
        || if has_attributes() && !file.mentions(&["gl_FragColor"]) { Stage::Vertex } else { Stage::Fragment };
    signs.iter().find(|(_, words)| file.mentions(words)).map_or_else(otherwise, |sign| sign.0)
}
