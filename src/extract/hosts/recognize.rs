//! Tells a shader from other text.

use super::code::HostCode;
use super::languages::Family;
use super::value::Gap;
use crate::source::{Language, SourceFile};
use crate::syntax::is_macro_like;

const TYPE_STEMS: [&str; 8] = ["vec", "ivec", "uvec", "bvec", "mat", "half", "float", "sampler"];
const FIRST_WORDS: &str = "attribute bool buffer const extern flat float half highp in int invariant layout lowp \
    mediump number out precision shared struct uint uniform varying void \
    @ alias const_assert diagnostic enable fn override requires var";
const DIRECTIVES: &str = "define extension if ifdef ifndef import include line pragma undef version";
const SHADER_WORDS: [&str; 7] = ["uniform", "varying", "layout", "precision", "version", "mediump", "highp"];
/// Words of the hosts that no shader has.
const HOST_WORDS: &str = "-> :: => char class fn func fun function import let local namespace package \
    private public require typedef use using val var";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// A quick test that nearly all source files fail, and that any text with a shader passes.
pub fn may_hold_shader(text: &str) -> bool {
    let has_any = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
    let may_be_glsl = || has_any(&["vec2", "vec3", "vec4", "gl_", "half4", "float4", "#version", "_vertex>"]);
    let has_function = |name: &str| {
        let is_defined = |(at, _): (usize, &str)| {
            let (before, after) = (text[..at].trim_end(), &text[at + name.len()..]);
            let after = ["Image", "Uv", "Support"].iter().find_map(|rest| after.strip_prefix(rest)).unwrap_or(after);
            ["void", "4", "\\t", "\\n"].iter().any(|end| before.ends_with(end)) && after.trim_start().starts_with('(')
        };
        // `contains` is several times faster than finding each place.
        text.contains(name) && text.match_indices(name).any(is_defined)
    };
    let may_be_wgsl = || text.contains("fn ") && has_any(&["@vertex", "@fragment", "@compute"]);
    (may_be_glsl() && ["main", "effect", "position"].into_iter().any(has_function)) || may_be_wgsl()
}

/// The language of a string that is a shader, and the token that names its entry point.
pub fn shader_in(text: &SourceFile) -> Option<(Language, usize)> {
    if !starts_like_a_shader(text) {
        return None;
    }
    let mut tokens = 0..text.tokens.len();
    if let Some(at) = tokens.clone().find(|&at| is_wgsl_entry(text, at)) {
        return text.mentions(&["fn"]).then_some((Language::Wgsl, at));
    }
    let has_shader_word = tokens.clone().map(|at| text.word(at)).any(|word| {
        is_shader_type(word) || word.starts_with("gl_") || word.ends_with("_vertex") || SHADER_WORDS.contains(&word)
    });
    // Metal, HLSL and C++ have some of the same words.
    let is_foreign = text.mentions(&["namespace", "cbuffer", "SV_Target", "SV_Position", "SV_POSITION", "printf"]);
    let entry = tokens.find(|&at| is_glsl_entry(text, at))?;
    (has_shader_word && !is_foreign).then_some((Language::Glsl, entry))
}

/// A vector, a matrix or a sampler.
pub fn is_shader_type(word: &str) -> bool {
    matches!(word, "samplerCube" | "samplerExternalOES")
        || TYPE_STEMS.iter().filter_map(|stem| word.strip_prefix(stem)).any(|size| size.starts_with(['2', '3', '4']))
}

/// A message or a page that quotes a shader does not.
fn starts_like_a_shader(text: &SourceFile) -> bool {
    let Some(first) = (0..text.tokens.len()).find(|&at| Gap::marked_by(text.word(at)).is_none()) else { return false };
    match text.word(first) {
        "#" => is_among(DIRECTIVES, text.word(first + 1)),
        word if is_macro_like(word) => text.word(first + 1) != ":",
        word => is_among(FIRST_WORDS, word) || is_shader_type(word),
    }
}

fn is_wgsl_entry(text: &SourceFile, at: usize) -> bool {
    text.word(at) == "@" && matches!(text.word(at + 1), "vertex" | "fragment" | "compute")
}

/// Whether the token names a function that OpenGL or an engine calls, where it is defined.
fn is_glsl_entry(text: &SourceFile, at: usize) -> bool {
    const MAX_PARAMETER_TOKENS: usize = 48;
    let is_entry = matches!(
        (text.word(at.wrapping_sub(1)), text.word(at)),
        ("void", "main" | "mainImage" | "mainUv" | "mainSupport" | "effect")
            | ("vec4" | "half4" | "float4", "main")
            | ("vec4", "effect" | "position")
    );
    // A colon would be a semantic of HLSL.
    let end = || (at..at + MAX_PARAMETER_TOKENS).find(|&end| matches!(text.word(end), ")" | ":"));
    is_entry && text.word(at + 1) == "(" && end().is_some_and(|end| text.word(end + 1) == "{")
}

/// Whether `word`, followed by `next`, is GLSL and hardly any other language. A C program may have a `vec3` and a `main`.
pub fn is_sign_of_glsl(word: &str, next: &str) -> bool {
    let is_built_in = word.strip_prefix("gl_").is_some_and(|rest| rest.starts_with(char::is_uppercase));
    let starts_type = is_shader_type(next) || matches!(next, "float" | "int" | "bool" | "lowp" | "mediump" | "highp");
    is_built_in
        || matches!((word, next), ("#", "version") | ("layout", "("))
        || (matches!(word, "uniform" | "varying" | "attribute" | "precision") && starts_type)
}

/// Whether a file that is named as a host's is itself a shader or a shader's header.
pub fn is_shader_source(code: &HostCode) -> bool {
    let mut tokens = 0..code.tokens.len();
    let has_sign = tokens.clone().any(|at| is_sign_of_glsl(code.word(at), code.word(at + 1)));
    let may_be_header = code.host.family == Family::C && !code.mentions("main");
    let has_shader_type = may_be_header && tokens.clone().any(|at| is_shader_type(code.word(at)));
    let is_shared_header = may_be_header && (has_sign || has_shader_type) && code.mentions("__cplusplus");
    if is_shared_header || tokens.clone().any(|at| code.reads(at, &["#", "version"])) {
        return true;
    }
    let is_hosts = |at: usize| {
        let is_string = code.is_quote(at) && !matches!(code.before(at, 1), "include" | "error");
        is_string || is_among(HOST_WORDS, code.word(at)) || code.reads(at, &[".", "h", ">"])
    };
    (has_sign || has_shader_type || (may_be_header && code.file.path.ends_with(".h"))) && !tokens.any(is_hosts)
}

/// Whether text is plainly in a shading language, whatever its file is called.
pub fn looks_like_shader_code(text: &SourceFile) -> bool {
    let declares_vector =
        |at: usize| is_shader_type(text.word(at)) && text.tokens.get(at + 1).is_some_and(|it| it.is_name);
    (0..text.tokens.len()).any(|at| is_sign_of_glsl(text.word(at), text.word(at + 1)) || declares_vector(at))
}

/// Whether a file that is named as a shader holds it in a string, for C++ to include.
pub fn is_wrapped_for_c(text: &SourceFile) -> bool {
    let is_raw_string = text.word(0) == "R" && text.word(1).starts_with('"');
    let declares_string = (0..text.tokens.len().min(64)).any(|at| text.word(at) == "char" && text.word(at + 1) == "*");
    is_raw_string || declares_string
}
