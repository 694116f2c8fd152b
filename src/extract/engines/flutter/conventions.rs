//! Code that holds on only some of Flutter's back ends or releases.

use super::super::toolkit::refusals::{uses, warn};
use crate::front::Unit;
use crate::source::SourceFile;

const RULE: &str = "platform-convention";
/// From this release on, Impeller stores what it draws top-down on OpenGL ES too, and defines the macro.
const UNFLIPPED_SINCE: (u32, u32) = (3, 46);
const UNFLIPPED: &str = "IMPELLER_OPENGLES_UNFLIPPED_DEPRECATED";

/// `oldest_release` is the first Flutter that the package allows.
pub fn check(unit: &mut Unit, file: &SourceFile, oldest_release: Option<(u32, u32)>) {
    let is_always_compiled = |at: &usize| file.branches_around(*at).is_empty();
    if let Some(at) = uses(file, "gl_FragCoord", &[]).find(is_always_compiled) {
        let message = "`gl_FragCoord` is in the canvas's coordinates with Skia, and in the target's with Impeller";
        warn(unit, file, at, RULE, [message, "call `FlutterFragCoord()`, from `<flutter/runtime_effect.glsl>`"]);
    }
    if let Some(at) = flip_for_gles(file).filter(|_| oldest_release >= Some(UNFLIPPED_SINCE)) {
        let message =
            "the package's Flutter no longer stores textures upside down on OpenGL ES, so this turns them over";
        warn(unit, file, at, RULE, [message, "remove the flip"]);
    }
}

/// The `y` of `uv.y = 1.0 - uv.y`, straight after a test for OpenGL ES.
fn flip_for_gles(file: &SourceFile) -> Option<usize> {
    let tests_for_gles = |line: &std::ops::Range<usize>| {
        let has = |word: &str| line.clone().any(|at| file.word(at) == word);
        has("IMPELLER_TARGET_OPENGLES") && !has("ifndef") && !has("!")
    };
    let is_flip = |&at: &usize| {
        file.word(at) == "y"
            && file.word(at + 1) == "="
            && file.word(at + 2).starts_with('1')
            && file.word(at + 3) == "-"
    };
    let mut tests = file.directives().filter(tests_for_gles).filter(|_| !file.mentions(&[UNFLIPPED]));
    tests.find_map(|line| (line.end..file.tokens.len()).take_while(|&at| !file.tokens[at].in_directive).find(is_flip))
}
