//! What a pass gets wrong about Unity itself, in a way that shows only on a phone or a headset.

use super::pragmas::Pragmas;
use super::shaderlab::{Program, ShaderLab};
use crate::front::EngineFinding;
use crate::source::{FileId, SourceFile, Span};

const STEREO_MACROS: [&str; 4] = [
    "UNITY_VERTEX_OUTPUT_STEREO",
    "UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO",
    "unity_StereoEyeIndex",
    "SV_RenderTargetArrayIndex",
];
const TO_CLIP_SPACE: [&str; 6] = [
    "UnityObjectToClipPos",
    "UnityWorldToClipPos",
    "TransformObjectToHClip",
    "TransformWorldToHClip",
    "UNITY_MATRIX_MVP",
    "UNITY_MATRIX_VP",
];
const TESTS_OF_DEPTH: [&str; 4] = ["UNITY_REVERSED_Z", "UNITY_NEAR_CLIP_VALUE", "SHADER_API_GLES3", "SHADER_API_GLES"];

/// One pass, whose `code` has what it shares with the others.
pub struct Pass<'a> {
    pub shader: &'a ShaderLab,
    pub program: &'a Program,
    pub code: &'a SourceFile,
    pub pragmas: &'a Pragmas,
}

impl Pass<'_> {
    pub fn findings(&self, stereo_package: Option<&str>) -> Vec<EngineFinding> {
        [self.target(), self.depth_offset(), stereo_package.and_then(|it| self.one_eye(it))]
            .into_iter()
            .flatten()
            .collect()
    }

    fn finding(&self, rule: &'static str, at: usize, message: String, help: &str) -> EngineFinding {
        let span = Span::new(FileId(0), self.code.tokens[at].range());
        EngineFinding { rule, span, message, help: help.to_owned(), is_error: false }
    }

    fn target(&self) -> Option<EngineFinding> {
        let code = self.code;
        let is_high = |&at: &usize| code.word_before(at) == "pragma" && matches!(code.word(at + 1), "4.6" | "5.0");
        let is_for_phones = self.pragmas.allow("gles3") || self.pragmas.allow("vulkan");
        let at = code
            .occurrences("target")
            .iter()
            .copied()
            .find(is_high)
            .filter(|_| is_for_phones && self.shader.subshaders < 2)?;
        let message = format!(
            "`#pragma target {}` needs the Android Extension Pack or Vulkan, and other phones draw nothing of this pass",
            code.word(at + 1)
        );
        Some(self.finding(
            "resource-limit",
            at + 1,
            message,
            "use `#pragma target 4.5` or lower, or add a SubShader that does",
        ))
    }

    /// `position.z += ...`, where the position was just taken to clip space.
    fn depth_offset(&self) -> Option<EngineFinding> {
        let code = self.code;
        let words_before = |end: usize| (*code.statement(end).start()..end).map(|at| code.word(at)).collect::<Vec<_>>();
        let is_clip_position = |target: &[&str], offset_at: usize| {
            let transforms = TO_CLIP_SPACE.iter().flat_map(|name| code.occurrences(name));
            let function = |at: usize| code.function_at(code.tokens[at].start);
            let mut earlier = transforms.filter(|&&at| at < offset_at && function(at) == function(offset_at));
            earlier.any(|&at| {
                words_before(at).split(|word| *word == "=").next().is_some_and(|left| left.ends_with(target))
            })
        };
        let is_offset = |&at: &usize| {
            let before = words_before(at);
            matches!(code.word(at + 1), "+=" | "-=")
                && before.len() > 1
                && before.ends_with(&["."])
                && is_clip_position(&before[..before.len() - 1], at)
        };
        let at = code.occurrences("z").iter().copied().find(is_offset).filter(|_| !code.mentions(&TESTS_OF_DEPTH))?;
        let message =
            "clip-space depth runs the other way on OpenGL ES, so this offset does the opposite there".to_owned();
        Some(self.finding("platform-convention", at, message, "choose its sign with `#if UNITY_REVERSED_Z`"))
    }

    fn one_eye(&self, package: &str) -> Option<EngineFinding> {
        let (code, state) = (self.code, &self.program.state);
        let entry = self.pragmas.named("vertex").find_map(<[String]>::first)?;
        let function = code.functions(entry).find(|function| function.has_body)?;
        let is_drawn_by_camera = !self.shader.name.starts_with("Hidden/")
            && !state
                .light_mode
                .as_ref()
                .is_some_and(|mode| ["ShadowCaster", "Meta"].iter().any(|it| mode.eq_ignore_ascii_case(it)));
        // The project's own header may hold the macros.
        let has_own_header = code.included_names().any(|name| super::supplied::header(name).is_none());
        let draws_geometry = function.tokens.clone().any(|at| TO_CLIP_SPACE.contains(&code.word(at)));
        let message = format!(
            "this pass lacks the stereo macros, so with single-pass instancing in `{package}` it draws in one eye"
        );
        let help = "add `UNITY_VERTEX_INPUT_INSTANCE_ID` and `UNITY_VERTEX_OUTPUT_STEREO` to its structs, and call \
            `UNITY_SETUP_INSTANCE_ID` and `UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO` first";
        (is_drawn_by_camera && draws_geometry && !has_own_header && !code.mentions(&STEREO_MACROS))
            .then(|| self.finding("stereo-support", function.name, message, help))
    }
}
