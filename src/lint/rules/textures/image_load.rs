use super::{Context, Lint};
use crate::ir::{Op, Texture, TextureAccess, Value};
use crate::lint::wording::Remedy;

pub fn check(context: &Context) -> Vec<Lint> {
    let access = |value: &Value| match context.shader[*value].op {
        Op::Texture(texture) => Some(texture.access),
        _ => None,
    };
    let mut lints = Vec::new();
    for (image, mut uses) in context.textures() {
        let is_written =
            uses.iter().any(|value| matches!(access(value), Some(TextureAccess::Write | TextureAccess::Atomic)));
        uses.retain(|value| access(value) == Some(TextureAccess::Read));
        let Some(first) = context.first_in_source(uses.iter().copied()).filter(|_| !is_written && !image.coherent)
        else {
            continue;
        };
        let lint = Lint::at_name(
            first,
            &["imageLoad", "textureLoad"],
            format!("`{}` is only read, but through the load/store unit", image.name),
        )
        .note("storage images also lose framebuffer compression")
        .remedy(Remedy::SampleNotLoad);
        lints.push(lint.costs_beyond_model().change(move |shader| {
            for &value in &uses {
                if let Op::Texture(texture) = shader[value].op {
                    shader.code[value].op = Op::Texture(Texture { access: TextureAccess::Fetch, ..texture });
                }
            }
        }));
    }
    lints
}
