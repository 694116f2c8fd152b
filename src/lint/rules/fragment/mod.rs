mod alpha_to_coverage;
mod dead_discard;
mod depth_write;
mod discard;
mod fragment_side_effects;
mod framebuffer_fetch;
mod manual_resolve;
mod opaque_blend;
mod prepass_incompatible;
mod shader_clear;
mod tile_budget;

use super::*;
use crate::ir::{Encoding, Op, Shader, Storage, TextureAccess, Value, Variable};

rules! {
    "fragment":
    discard: "discard", Warning, any_gpu;
    dead_discard: "dead-discard", Warning, any_gpu;
    alpha_to_coverage: "alpha-to-coverage", Warning, any_gpu;
    opaque_blend: "opaque-blend", Warning, any_gpu;
    depth_write: "depth-write", Warning, any_gpu;
    fragment_side_effects: "fragment-side-effects", Warning, any_gpu;
    prepass_incompatible: "prepass-incompatible", Warning, |gpu| gpu.fragment_prepass;
    framebuffer_fetch: "framebuffer-fetch", Note, any_gpu;
    tile_budget: "tile-budget", Warning, |gpu| gpu.tile_bits.is_some(), has_threshold;
    manual_resolve: "manual-resolve", Warning, any_gpu;
    shader_clear: "shader-clear", Note, any_gpu;
}

const ALPHA: u64 = 3;

/// One component that a fragment shader writes to an attachment.
struct ColorWrite<'a> {
    store: Value,
    written: Value,
    output: &'a Variable,
    /// Its place in an array of outputs.
    element: u64,
    channel: u64,
}

fn color_writes<'a>(context: &Context<'a>) -> Vec<ColorWrite<'a>> {
    let shader = context.shader;
    let write = |(store, inst): (Value, &crate::ir::Inst)| {
        let Op::Store(address) = inst.op else { return None };
        let (output, written) = (&shader[address.variable], inst.args[0]);
        let component = output.component_at(address.offset);
        (output.is_user_output() && shader[written].op != Op::Undefined).then_some(ColorWrite {
            store,
            written,
            output,
            element: component.vector,
            channel: component.lane,
        })
    };
    context.per_thread().filter(|_| context.is_fragment()).filter_map(write).collect()
}

impl ColorWrite<'_> {
    fn is_opaque_alpha(&self, context: &Context) -> bool {
        self.channel == ALPHA && context.analyses.range(self.written).low >= 1.0
    }
}

/// The buffer or image that `value` accesses, and whether it writes there.
fn memory_access(shader: &Shader, value: Value) -> Option<(&Variable, bool)> {
    let inst = &shader[value];
    match inst.op {
        Op::Texture(texture) => {
            let writes = matches!(texture.access, TextureAccess::Write | TextureAccess::Atomic);
            shader.accessed(inst.args[0]).filter(|_| texture.access != TextureAccess::Size).map(|image| (image, writes))
        }
        op => {
            let buffer = shader.accessed(value).filter(|variable| variable.storage == Storage::Buffer)?;
            Some((buffer, !matches!(op, Op::Load(_))))
        }
    }
}

/// The colour attachments that the shader reads from the tile, with those reads.
fn color_reads<'a>(context: &'a Context) -> Vec<(&'a Variable, Vec<Value>)> {
    let shader = context.shader;
    let only_uses_red =
        |&read: &Value| context.analyses.graph.users(read).iter().all(|&user| shader[user].op == Op::Extract(0));
    let is_depth = |image: &Variable, reads: &[Value]| match image.declared.texture.format {
        Some(format) => format.encoding == Encoding::Depth,
        None => {
            image.builtin.is_some()
                || (crate::analysis::names::suggests_depth(image) && reads.iter().all(only_uses_red))
        }
    };
    let mut images = context.textures();
    images.retain(|(image, uses)| uses.iter().all(|&read| is_tile_read(shader[read].op)) && !is_depth(image, uses));
    images
}

fn is_tile_read(op: Op) -> bool {
    matches!(op, Op::Texture(texture) if texture.access == TextureAccess::Subpass)
}
