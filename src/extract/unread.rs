//! Kinds of shader file that we know but cannot read, so that a run does not pass over them in silence.

use std::path::Path;

use crate::source::decode::decode;

struct Kind {
    extensions: &'static [&'static str],
    /// Where other files share the extension, the shaders hold one of these.
    signs: &'static [&'static str],
    reason: &'static str,
}

const KINDS: &[Kind] = &[
    Kind {
        extensions: &[
            "py", "go", "hx", "zig", "nim", "odin", "d", "scala", "groovy", "pde", "qml", "rb", "jl", "gd", "elm",
            "cljs",
        ],
        signs: &["gl_FragColor", "gl_FragCoord", "gl_Position", "#version 3", "#version 4"],
        reason: "the strings of this language are not read; keep its shaders in files of their own",
    },
    Kind { extensions: &["metal"], signs: &[], reason: "Metal is not read" },
    Kind { extensions: &["usf"], signs: &[], reason: "Unreal's shaders are not read; check the SPIR-V that it dumps" },
    Kind { extensions: &["cg", "cgfx"], signs: &["float4"], reason: "Cg is not read" },
    Kind {
        extensions: &["xsl", "sdsl", "xksl"],
        signs: &["stage override ", "stage stream "],
        reason: "Stride's shading language is not read",
    },
    Kind {
        extensions: &["shadergraph"],
        signs: &[],
        reason: "Shader Graph is not read; check what Unity's \"Compile and show code\" writes for GLES3",
    },
];

/// Why the shader at `path` is not read, if it is of such a kind.
pub fn reason(path: &Path, read: &dyn Fn() -> Option<Vec<u8>>) -> Option<&'static str> {
    let extension = path.extension()?.to_str()?;
    let kind = KINDS.iter().find(|kind| kind.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension)))?;
    let has_sign = |bytes: Vec<u8>| {
        let text = decode(&bytes);
        kind.signs.iter().any(|sign| text.contains(sign))
    };
    (kind.signs.is_empty() || read().is_some_and(has_sign)).then_some(kind.reason)
}
