//! glslang declares the functions of some extensions whether or not they are enabled, and reserves some words in
//! versions that leave them free. A shader may use such a name for its own, so that gets a prefix while glslang sees it.

use std::sync::Arc;

use super::dialect::Dialect;
use crate::ir::Shader;
use crate::source::SourceFile;
use crate::syntax::tokens::Syntax;

pub const MARK: &str = "shadelintOwn";

/// A part of each extension's name, and its functions.
const FUNCTIONS: [(&str, &[&str]); 2] = [
    (
        "shader_integer_functions2",
        &[
            "absoluteDifference",
            "addSaturate",
            "average",
            "averageRounded",
            "countLeadingZeros",
            "countTrailingZeros",
            "multiply32x16",
            "subtractSaturate",
        ],
    ),
    ("shader_trinary_minmax", &["max3", "mid3", "min3"]),
];
/// It is built in from ES 3.20 on.
const FMA: (&str, &[&str]) = ("gpu_shader5", &["fma"]);
/// Reserved from GLSL 1.30 and ES 3.00 on.
const RESERVED_LATER: [&str; 4] = ["active", "common", "filter", "partition"];

/// `text` has been preprocessed.
pub fn mark(text: String, dialect: Dialect) -> String {
    let lacks_fma = dialect.version.is_es && dialect.version.number < 320;
    let extensions = FUNCTIONS.into_iter().chain(lacks_fma.then_some(FMA));
    let mut names: Vec<&str> = extensions
        .flat_map(|(extension, names)| names.iter().map(move |&name| (extension, name)))
        .filter(|(extension, name)| text.contains(name) && !text.contains(extension))
        .map(|(_, name)| name)
        .collect();
    let free_words = RESERVED_LATER.into_iter().filter(|word| dialect.version.number < 130 && text.contains(word));
    let free_words: Vec<&str> = free_words.collect();
    if names.is_empty() && free_words.is_empty() {
        return text;
    }
    let file = SourceFile::new(String::new(), text, Syntax::Glsl);
    names.retain(|name| file.functions(name).next().is_some());
    names.extend(free_words);
    let (mut marked, mut done) = (String::new(), 0);
    for token in file.tokens.iter().filter(|token| names.contains(&&file.text[token.range()])) {
        marked.extend([&file.text[done..token.start], MARK]);
        done = token.start;
    }
    marked + &file.text[done..]
}

pub fn unmark(shader: &mut Shader) {
    if shader.variables.iter().any(|variable| variable.name.contains(MARK)) {
        Arc::make_mut(&mut shader.variables).iter_mut().for_each(|it| it.name = it.name.replace(MARK, ""));
    }
    if shader.sites.iter().any(|site| site.function.starts_with(MARK)) {
        Arc::make_mut(&mut shader.sites).iter_mut().for_each(|it| it.function = it.function.replace(MARK, "").into());
    }
}
