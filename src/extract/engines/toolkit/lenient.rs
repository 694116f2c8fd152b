//! For engines that take a lenient language, and compile it into one that keeps `mediump` on a phone.
//!
//! glslang heeds precisions only in ES and Vulkan, and Vulkan has no loose uniforms. So such a shader is read as
//! ES 3.20 with every leniency that it has, and failing that as desktop GLSL.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashSet;

use super::program::Program;
use super::{Edits, between_directives, remove, replace, statements};
use crate::extract::engines::declarations;
use crate::front::{Api, GlslVersion, Reading, Settings};
use crate::source::SourceFile;

static PRELUDE: LazyLock<Arc<SourceFile>> =
    LazyLock::new(|| declarations("the default precisions", include_str!("lenient.glsl")));

/// Words that GLSL keeps for itself, and that a dialect leaves free.
const RESERVED: &str = "active asm attribute buffer cast centroid class coherent common double enum extern external \
    filter fixed goto half image1D image2D image3D inline input interface invariant layout long main namespace \
    noinline noperspective output packed partition patch precise precision public readonly resource restrict sample \
    shared short sizeof static subroutine superp template this typedef union unsigned using volatile writeonly";

/// The functions of GLSL whose names an author may well take.
const FUNCTIONS: &str = "abs acos acosh all any asin asinh atan atanh average barrier ceil clamp cos cosh cross \
    degrees determinant distance dot equal exp exp2 floor fma fract frexp fwidth inverse isinf isnan ldexp length log \
    log2 max min mix mod modf normalize not outerProduct pow radians reflect refract round roundEven sign sin sinh \
    smoothstep sqrt step tan tanh texture texture2D textureOffset textureSize transpose trunc";

/// Makes everything `highp` by default.
pub fn prelude() -> Arc<SourceFile> {
    Arc::clone(&PRELUDE)
}

pub fn es(number: u16) -> Settings {
    Settings { api: Some(Api::Gles), glsl_version: Some(GlslVersion { number, is_es: true }), ..Settings::default() }
}

pub fn readings() -> Vec<Reading> {
    let version = GlslVersion { number: 460, is_es: false };
    let desktop = Settings { api: Some(Api::Gl), glsl_version: Some(version), ..Settings::default() };
    vec![
        Reading { settings: es(320), inferred: None },
        Reading { settings: desktop, inferred: Some("desktop GLSL, in which `mediump` counts as `highp`".to_owned()) },
    ]
}

/// Rewrites a shader that its engine compiles as desktop GLSL, where `GL_ES` is not defined.
pub fn desktop_glsl(file: &SourceFile) -> Edits {
    let tests = file.directives().flatten().filter(|&at| file.word(at) == "GL_ES");
    tests.map(|at| replace(file, at..at + 1, "ENGINE_GL_ES")).chain(desktop_syntax(file)).collect()
}

/// The names in a program that would clash with GLSL's.
pub struct Clashes<'a> {
    /// Renamed wherever they stand.
    everywhere: FxHashSet<&'a str>,
    /// Variables that are named as a function of GLSL. A call still means that function.
    variables: FxHashSet<&'a str>,
}

impl<'a> Clashes<'a> {
    pub fn of(program: &'a Program) -> Self {
        let built_in: FxHashSet<&str> = FUNCTIONS.split_whitespace().collect();
        let (mut everywhere, mut variables): (FxHashSet<&str>, FxHashSet<&str>) =
            (RESERVED.split_whitespace().collect(), FxHashSet::default());
        for file in program.files() {
            let defined = file.defined_functions().map(|function| file.word(function.name));
            everywhere.extend(defined.filter(|name| built_in.contains(name)));
            let called = (0..file.tokens.len()).filter(|&at| file.word(at + 1) == "(").map(|at| file.word(at));
            variables.extend(called.chain(file.global_variables()).filter(|name| built_in.contains(name)));
        }
        Self { everywhere, variables }
    }

    /// What the name is called in the translation.
    pub fn variable(&self, name: &str) -> String {
        let clashes = self.everywhere.contains(name) || self.variables.contains(name);
        format!("{name}{}", if clashes { "_" } else { "" })
    }

    pub fn renames(&self, file: &SourceFile) -> Edits {
        let clashes = |&at: &usize| {
            let (word, is_called) = (file.word(at), file.word(at + 1) == "(");
            self.everywhere.contains(word) || (!is_called && self.variables.contains(word))
        };
        (0..file.tokens.len())
            .filter(clashes)
            .map(|at| replace(file, at..at + 1, format!("{}_", file.word(at))))
            .collect()
    }
}

/// Rewrites what desktop GLSL takes and ES does not: a `;` after a function, `{1, 2}` for an array, and anything
/// after a uniform's name.
pub fn desktop_syntax(file: &SourceFile) -> Edits {
    let ends = file.defined_functions().map(|function| function.tokens.end);
    let mut edits: Edits = ends.filter(|&at| file.word(at) == ";").map(|at| remove(file, at..at + 1)).collect();
    let tails = statements::uniforms(file).into_iter().flat_map(|uniform| between_directives(file, uniform.tail));
    edits.extend(tails.map(|tokens| remove(file, tokens)));
    for open in (1..file.tokens.len()).filter(|&at| file.word(at) == "{" && file.word(at - 1) == "=") {
        if let Some((element, close)) = element_type(file, open - 1).zip(file.closing(open)) {
            let last = if file.word(close - 1) == "," { close - 1 } else { close };
            edits.extend([replace(file, open..open + 1, format!("{element}[](")), replace(file, last..close + 1, ")")]);
        }
    }
    edits
}

/// The `float` of `float name[2] =` and of `float[2] name =`.
fn element_type(file: &SourceFile, equals: usize) -> Option<&str> {
    let before = |at: usize| match file.word(at.checked_sub(1)?) {
        "]" => file.opening(at - 1)?.checked_sub(1),
        _ => Some(at - 1),
    };
    let element = before(before(equals)?)?;
    file.tokens[element].is_name.then(|| file.word(element))
}
