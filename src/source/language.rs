//! The languages that a shader can be in.

use std::path::Path;

use super::Stage;
use crate::syntax::tokens::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Glsl,
    Wgsl,
    Spirv,
    SpirvAssembly,
    Hlsl,
}

impl Language {
    /// The language that a file's name implies, or `None` if it does not look like a shader.
    pub fn from_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "spv" | "spirv" => Some(Self::Spirv),
            "spvasm" => Some(Self::SpirvAssembly),
            "wgsl" | "wesl" => Some(Self::Wgsl),
            "hlsl" | "hlsli" | "slang" | "cginc" | "fx" | "fxh" => Some(Self::Hlsl),
            "glsl" | "essl" | "glsles" | "glslx" => Some(Self::Glsl),
            other => other.parse::<Stage>().ok().map(|_| Self::Glsl),
        }
    }

    /// A file that was named outright is GLSL unless its name or first word says otherwise.
    pub fn detect(path: &Path, bytes: &[u8]) -> Self {
        match Self::from_path(path) {
            _ if has_spirv_magic(bytes) => Self::Spirv,
            // The disassembler's first line.
            Some(Self::Spirv) if bytes.starts_with(b"; SPIR-V") => Self::SpirvAssembly,
            named => named.unwrap_or(Self::Glsl),
        }
    }

    pub fn syntax(self) -> Syntax {
        if self == Self::Wgsl { Syntax::Wgsl } else { Syntax::Glsl }
    }
}

impl Syntax {
    /// Any source that is not named as WGSL is scanned as GLSL.
    pub fn of_file(path: &Path) -> Self {
        Language::from_path(path).map_or(Self::Glsl, Language::syntax)
    }
}

pub fn has_spirv_magic(bytes: &[u8]) -> bool {
    bytes.starts_with(&spirv::MAGIC_NUMBER.to_le_bytes()) || bytes.starts_with(&spirv::MAGIC_NUMBER.to_be_bytes())
}
