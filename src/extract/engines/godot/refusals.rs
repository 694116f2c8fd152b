//! What Godot refuses and GLSL does not, as Godot 4.6 and 3.2 answered.

use super::conversions;
use super::project::Project;
use crate::extract::engines::toolkit::refusals::{Refused, uses};
use crate::extract::engines::toolkit::statements;
use crate::source::SourceFile;
use crate::source::declarations::Role;
use crate::syntax::assigns;

/// The built-ins of Godot 3 that Godot 4 lacks, and what it has for each.
const REMOVED: [(&str, &str); 7] = [
    ("SCREEN_TEXTURE", "declare a `uniform sampler2D` with `hint_screen_texture`"),
    ("DEPTH_TEXTURE", "declare a `uniform sampler2D` with `hint_depth_texture`"),
    ("WORLD_MATRIX", "use `MODEL_MATRIX`"),
    ("CAMERA_MATRIX", "use `INV_VIEW_MATRIX`"),
    ("INV_CAMERA_MATRIX", "use `VIEW_MATRIX`"),
    ("NORMALMAP", "use `NORMAL_MAP`"),
    ("ALPHA_SCISSOR", "use `ALPHA_SCISSOR_THRESHOLD`"),
];
const REMOVED_HINTS: [(&str, &str); 6] = [
    ("hint_color", "source_color"),
    ("hint_albedo", "source_color"),
    ("hint_black", "hint_default_black"),
    ("hint_white", "hint_default_white"),
    ("hint_black_albedo", "source_color, hint_default_black"),
    ("hint_aniso", "hint_anisotropy"),
];
const HINT_FAMILIES: [&str; 6] = ["hint_", "filter_", "repeat_", "source_", "instance_", "color_"];
const NOT_IN_COMPATIBILITY: &str = "bitCount bitfieldExtract bitfieldInsert bitfieldReverse dFdxCoarse dFdxFine \
    dFdyCoarse dFdyFine findLSB findMSB fma frexp fwidthCoarse fwidthFine ldexp textureQueryLevels textureQueryLod";
const NOT_IN_GLES2: &str = "dFdx dFdy floatBitsToInt floatBitsToUint fwidth intBitsToFloat modf switch texelFetch \
    textureGrad textureProj textureSize uint uintBitsToFloat uvec2 uvec3 uvec4";
const ONLY_GLSL: &str = "gl_FragColor gl_FragCoord gl_Position precision texture2D textureCube";

/// `own_names` are the global names of the shader and its includes.
pub fn of(file: &SourceFile, project: &Project, processors: &[&str], own_names: &[&str]) -> Vec<Refused> {
    let mut refused = conversions::implicit(file);
    let absent =
        |at: usize, owner: &str, help: &str| Refused::new(at, format!("{owner} has no `{}`", file.word(at)), help);
    let of_glsl = uses(file, ONLY_GLSL, own_names);
    refused.extend(of_glsl.map(|at| absent(at, "Godot's shading language", "use Godot's own in its place")));
    let mut lacking = |words: &str, owner: &str, help: &str| {
        refused.extend(uses(file, words, own_names).map(|at| absent(at, owner, help).only_here()));
    };
    if project.is_godot_4 {
        REMOVED.iter().for_each(|(name, help)| lacking(name, "Godot 4", help));
    }
    if project.is_compatibility {
        let help = "do without it, or put it under `#if CURRENT_RENDERER != RENDERER_COMPATIBILITY`";
        lacking(NOT_IN_COMPATIBILITY, "the Compatibility renderer, which this project uses on phones,", help);
    }
    if project.is_gles_2 {
        lacking(NOT_IN_GLES2, "the GLES2 renderer, which this project uses,", "do without it, or choose GLES3");
    }
    refused.extend(hints(file, project));
    refused.extend(global_variables(file));
    if project.is_godot_4 {
        let is_in_processor =
            |&at: &usize| file.function_at(file.tokens[at].start).is_some_and(|it| processors.contains(&it));
        let returns = uses(file, "return", &[]).filter(is_in_processor);
        refused.extend(returns.map(|at| {
            Refused::new(at, "a processor function may not `return`", "put the rest under `else`").only_here()
        }));
        let writes = uses(file, "TIME", own_names).filter(|&at| assigns(file.word(at + 1)));
        refused.extend(writes.map(|at| Refused::new(at, "`TIME` is read-only", "copy it to a variable")));
    }
    refused
}

fn hints(file: &SourceFile, project: &Project) -> Vec<Refused> {
    let mut refused = Vec::new();
    for uniform in statements::uniforms(file).into_iter().filter(|it| !file.tokens[it.keyword].in_directive) {
        let mut at = uniform.tail.start;
        while at < uniform.tail.end && matches!(file.word(at), ":" | ",") {
            let hint = file.word(at + 1);
            let renamed = REMOVED_HINTS.iter().find(|(old, _)| *old == hint && project.is_godot_4);
            refused.extend(renamed.map(|(_, new)| {
                Refused::new(at + 1, format!("Godot 4 has no `{hint}`"), format!("use `{new}`")).only_here()
            }));
            // A later release may add hints, and a macro may stand for one.
            let may_be_hint = HINT_FAMILIES.iter().any(|start| hint.starts_with(start))
                || hint.contains(char::is_uppercase)
                || file.defines(hint);
            refused
                .extend((!may_be_hint).then(|| Refused::new(at + 1, format!("`{hint}` is not a hint"), "take it out")));
            at = file.closing(at + 2).filter(|_| file.word(at + 2) == "(").unwrap_or(at + 1) + 1;
        }
    }
    refused
}

fn global_variables(file: &SourceFile) -> impl Iterator<Item = Refused> {
    let globals = file.declarations().all.iter().filter(|it| it.role == Role::Global && file.tree().errors.is_empty());
    let is_first_word = |at: usize| at == 0 || matches!(file.word(at - 1), ";" | "}");
    let plain = globals.filter(move |it| is_first_word(it.ty) && crate::source::built_ins::is_type(file.word(it.ty)));
    plain.map(|it| Refused::new(it.ty, "Godot has no global variables", "make it `const`, a `uniform` or a `varying`"))
}
