//! Splits a vertex shader as index-driven vertex shading does: positions first, the rest only for visible triangles.

use std::collections::BTreeSet;

use spirv::BuiltIn;

use crate::ir::*;
use crate::report::Variant;

/// The variant that an output belongs to.
fn variant_of(shader: &Shader, value: Value) -> Option<Variant> {
    let output = shader
        .accessed(value)
        .filter(|variable| variable.storage == Storage::Output && matches!(shader[value].op, Op::Store(_)))?;
    Some(match output.builtin {
        Some(BuiltIn::Position | BuiltIn::PointSize | BuiltIn::Layer | BuiltIn::ViewportIndex) => Variant::Position,
        _ => Variant::Varying,
    })
}

pub fn split(shader: &Shader) -> &'static [Variant] {
    let has_varyings = shader.code.iter().any(|(value, _)| variant_of(shader, value) == Some(Variant::Varying));
    match (has_varyings, shader.entry.is_opengl) {
        // A side effect must happen once for each vertex, so it cannot be split.
        _ if super::properties::has_side_effects(shader) => &[Variant::Main],
        (true, _) => &[Variant::Position, Variant::Varying],
        (false, true) => &[Variant::Main],
        (false, false) => &[Variant::Position],
    }
}

pub fn extract(whole: &Shader, variant: Variant) -> Shader {
    let mut shader = whole.clone();
    if variant != Variant::Main {
        let belongs = |node: &Node| !matches!(node, Node::Inst(value) if variant_of(whole, *value).is_some_and(|other| other != variant));
        shader.code.body.for_each_block_mut(&mut |block| block.nodes.retain(belongs));
        passes::sweep(&mut shader);
    }
    shader
}

/// The attributes that a variant reads, by name.
pub fn attributes(shader: &Shader) -> BTreeSet<&str> {
    let read = shader.code.iter().filter_map(|(value, _)| shader.accessed(value));
    read.filter(|variable| variable.is_user_input()).map(|variable| variable.name.as_str()).collect()
}
