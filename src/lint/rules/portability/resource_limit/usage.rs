//! How much of each resource a shader uses. What is declared but unused does not count.

use std::collections::BTreeSet;

use serde::Deserialize;
use spirv::BuiltIn;

use super::Context;
use super::packing::{Rectangle, rows_needed};
use crate::ir::written::{Binding, BindingKind};
use crate::ir::*;
use crate::source::Language;
use crate::source::Span;
use crate::source::Stage;

#[derive(Clone, Copy, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "kebab-case")]
pub enum Resource {
    VertexUniforms,
    FragmentUniforms,
    UniformBlockSize,
    PushConstants,
    DescriptorSets,
    Varyings,
    Attributes,
    ColorOutputs,
    Textures,
    Samplers,
    StorageBuffers,
    StorageImages,
    InputAttachments,
    SharedMemory,
    WorkgroupSize,
    WorkgroupDepth,
    VertexTextures,
    VertexStorageBuffers,
    VertexStores,
    HalfInterface,
    HalfUniforms,
    ByteStorage,
    ClipDistances,
}

pub struct Words {
    pub name: &'static str,
    pub remedy: &'static str,
}

pub struct Usage<'a> {
    pub amount: u64,
    /// The declaration and name of the variable that takes the most.
    pub largest: Option<(Option<Span>, &'a str)>,
}

impl Resource {
    pub fn words(self) -> Words {
        let (name, remedy) = match self {
            Self::VertexUniforms | Self::FragmentUniforms => {
                ("uniform vectors", "shorten the arrays, or move them to a uniform block or a texture")
            }
            Self::UniformBlockSize => ("bytes in one uniform block", "split the block, or use a buffer or a texture"),
            Self::PushConstants => ("bytes of push constants", "move what changes least to a uniform block"),
            Self::DescriptorSets => ("descriptor sets", "number the sets from 0, and merge those that change together"),
            Self::Varyings => ("varying vectors", "pass fewer, and derive the rest in the fragment shader"),
            Self::Attributes => ("attribute vectors", "pack small attributes together, or fetch them from a texture"),
            Self::ColorOutputs => ("colour outputs", "pack them into fewer, or draw in two passes"),
            Self::Textures => ("textures", "merge some into an atlas or an array texture"),
            Self::Samplers => ("samplers", "merge some textures into an array texture, or let several share a sampler"),
            Self::StorageBuffers => ("storage buffers", "merge some into one buffer"),
            Self::StorageImages => ("storage images", "read through samplers, or split the work into passes"),
            Self::InputAttachments => ("input attachments", "pack them into fewer"),
            Self::SharedMemory => ("bytes of shared memory", "use a smaller tile, or narrower types"),
            Self::WorkgroupSize => ("threads in a workgroup", "use a smaller workgroup, such as 64 threads"),
            Self::WorkgroupDepth => ("threads along z in a workgroup", "put the long side along x"),
            Self::VertexTextures => ("a texture in the vertex stage", "pass the data as attributes or uniforms"),
            Self::VertexStorageBuffers => ("a storage buffer in the vertex stage", "use a uniform block or a texture"),
            Self::VertexStores => ("stores from the vertex stage", "write from a compute shader"),
            Self::HalfInterface => ("16-bit inputs or outputs", "declare them as 32-bit, and convert in the shader"),
            Self::HalfUniforms => ("16-bit members in a uniform block", "declare them as 32-bit, or pack pairs"),
            Self::ByteStorage => ("8-bit members in a buffer", "read 32-bit words, and take the bytes out with shifts"),
            Self::ClipDistances => ("clip or cull distances", "pass the distance as a varying, and discard on it"),
        };
        Words { name, remedy }
    }

    /// `None` if the shader uses none, or the resource is another stage's.
    pub fn usage<'a>(self, context: &Context<'a>) -> Option<Usage<'a>> {
        let shader: &'a Shader = context.shader;
        let (is_vertex, is_fragment) = (shader.entry.stage == Stage::Vertex, context.is_fragment());
        let bound = |kind: BindingKind| shader.written.bindings.iter().filter(move |binding| binding.kind == kind);
        let count = |kind: BindingKind| total(bound(kind).map(|binding| of_binding(binding, binding.count)));
        let size = |kind: BindingKind| greatest(bound(kind).map(|binding| of_binding(binding, binding.bytes)));
        let in_workgroup = |amount: u64| Usage { amount, largest: None };
        match self {
            Self::VertexUniforms if is_vertex => loose_uniforms(shader),
            Self::FragmentUniforms if is_fragment => loose_uniforms(shader),
            Self::UniformBlockSize => size(BindingKind::UniformBlock),
            Self::PushConstants => size(BindingKind::PushConstants),
            Self::DescriptorSets => descriptor_sets(shader),
            Self::Varyings => varyings(context),
            Self::Attributes if is_vertex => total(live(shader, Variable::is_user_input).into_iter().map(of_vectors)),
            Self::ColorOutputs if is_fragment => color_outputs(shader),
            Self::Textures => count(BindingKind::Texture),
            Self::Samplers => {
                total(bound(BindingKind::Texture).filter(|it| it.has_sampler).map(|it| of_binding(it, it.count)))
            }
            Self::StorageBuffers => count(BindingKind::StorageBlock),
            Self::StorageImages => count(BindingKind::StorageImage),
            Self::InputAttachments => count(BindingKind::InputAttachment),
            Self::SharedMemory => {
                let bytes = |it: &'a Variable| of_variable(it, it.scalars.saturating_mul(u64::from(it.ty.bits / 8)));
                total(live(shader, |variable| variable.storage == Storage::Shared).into_iter().map(bytes))
            }
            Self::WorkgroupSize => {
                Some(in_workgroup(shader.entry.workgroup_size?.into_iter().map(u64::from).fold(1, u64::saturating_mul)))
            }
            Self::WorkgroupDepth => Some(in_workgroup(shader.entry.workgroup_size?[2].into())),
            Self::VertexTextures if is_vertex => count(BindingKind::Texture),
            Self::VertexStorageBuffers if is_vertex => count(BindingKind::StorageBlock),
            Self::VertexStores if is_vertex => {
                any(shader, |it| it.storage == Storage::Buffer && is_written(shader, it))
            }
            // WebGPU implementations widen these where the driver lacks the feature.
            Self::HalfInterface if context.language != Language::Wgsl => {
                any(shader, |it| (it.is_user_input() || it.is_user_output()) && it.ty.bits == 16)
            }
            Self::HalfUniforms => {
                let blocks = bound(BindingKind::UniformBlock).filter(|block| block.has_16_bit_members);
                greatest(blocks.map(|block| of_binding(block, 1)))
            }
            Self::ByteStorage => {
                let blocks = bound(BindingKind::StorageBlock).filter(|block| block.has_8_bit_members);
                greatest(blocks.map(|block| of_binding(block, 1)))
            }
            Self::ClipDistances => {
                any(shader, |it| matches!(it.builtin, Some(BuiltIn::ClipDistance | BuiltIn::CullDistance)))
            }
            _ => None,
        }
    }
}

fn of_binding(binding: &Binding, amount: u64) -> Usage<'_> {
    Usage { amount, largest: Some((binding.declaration, &binding.name)) }
}

fn of_variable(variable: &Variable, amount: u64) -> Usage<'_> {
    Usage { amount, largest: Some((variable.declaration, &variable.name)) }
}

fn of_vectors(variable: &Variable) -> Usage<'_> {
    of_variable(variable, rectangle(variable).rows)
}

fn greatest<'a>(parts: impl Iterator<Item = Usage<'a>>) -> Option<Usage<'a>> {
    parts.max_by_key(|part| part.amount)
}

fn total<'a>(parts: impl Iterator<Item = Usage<'a>> + Clone) -> Option<Usage<'a>> {
    let amount = parts.clone().map(|part| part.amount).fold(0, u64::saturating_add);
    Some(Usage { amount, ..greatest(parts)? })
}

fn any(shader: &Shader, is_wanted: impl Fn(&Variable) -> bool) -> Option<Usage<'_>> {
    live(shader, is_wanted).first().map(|variable| of_variable(variable, 1))
}

/// The variables that live code reads or writes, in the order of their declarations.
fn live(shader: &Shader, is_wanted: impl Fn(&Variable) -> bool) -> Vec<&Variable> {
    if !shader.variables.iter().any(&is_wanted) {
        return Vec::new();
    }
    let mut variables: Vec<VariableId> = crate::analysis::pairs::accessed(shader).into_iter().collect();
    variables.sort_by_key(|&id| (shader[id].declaration, id));
    variables.into_iter().map(|id| &shader[id]).filter(|variable| is_wanted(variable)).collect()
}

fn is_written(shader: &Shader, variable: &Variable) -> bool {
    shader.code.iter().any(|(_, inst)| match inst.op {
        Op::Store(address) | Op::Atomic(address) => std::ptr::eq(&shader[address.variable], variable),
        _ => false,
    })
}

fn rectangle(variable: &Variable) -> Rectangle {
    let width = variable.components.max(1);
    Rectangle { width: width as usize, rows: variable.scalars.div_ceil(width.into()) }
}

/// The sets below the highest one must be in the layout too.
fn descriptor_sets(shader: &Shader) -> Option<Usage<'_>> {
    /// No desktop GPU has more either, so a higher number stands in for one that the engine chooses.
    const MOST_ANYWHERE: u32 = 32;
    greatest(shader.written.bindings.iter().filter_map(|binding| {
        let set = binding.descriptor_set.filter(|&set| set < MOST_ANYWHERE)?;
        Some(of_binding(binding, u64::from(set) + 1))
    }))
}

fn loose_uniforms(shader: &Shader) -> Option<Usage<'_>> {
    let read = live(shader, |variable| variable.storage == Storage::Uniform);
    let is_read = |uniform: &&Binding| read.iter().any(|it| it.name.split('.').next() == Some(&uniform.name));
    let loose = shader.written.bindings.iter().filter(|binding| binding.kind == BindingKind::LooseUniform);
    let uniforms: Vec<&Binding> = loose.filter(is_read).collect();
    let mut rectangles = Vec::new();
    for uniform in &uniforms {
        for (width, rows) in (1..).zip(uniform.vectors) {
            let whole = Rectangle { width, rows };
            match uniform.has_structs {
                // Each member of each struct is a variable of its own.
                true => rectangles.extend(whole.in_pieces()),
                false => rectangles.push(whole),
            }
        }
    }
    let sizes = uniforms.iter().map(|it| of_binding(it, it.vectors.into_iter().fold(0, u64::saturating_add)));
    Some(Usage { amount: rows_needed(rectangles), ..greatest(sizes)? })
}

/// A vertex shader answers for its varyings only while its fragment shader, which decides what is live, is unknown.
fn varyings<'a>(context: &Context<'a>) -> Option<Usage<'a>> {
    /// No phone offers fewer, so up to here the partner need not be looked for.
    const ALWAYS_OFFERED: u64 = 8;
    let shader: &'a Shader = context.shader;
    let varyings = match shader.entry.stage {
        Stage::Fragment => live(shader, Variable::is_user_input),
        Stage::Vertex => live(shader, Variable::is_user_output),
        _ => return None,
    };
    let mut usage = total(varyings.iter().map(|varying| of_vectors(varying)))?;
    if shader.entry.is_opengl {
        // iOS counts components, and links an array of nine `vec2` into its eight vectors.
        usage.amount = rows_needed(varyings.into_iter().flat_map(|varying| rectangle(varying).in_pieces()).collect());
    }
    usage.amount += context.pairing.own.file.further_varyings;
    (usage.amount > ALWAYS_OFFERED && (context.is_fragment() || context.pairing.links().is_empty())).then_some(usage)
}

/// Of an array such as `gl_FragData`, only the elements that are written count.
fn color_outputs(shader: &Shader) -> Option<Usage<'_>> {
    let element = |(_, inst): (Value, &Inst)| {
        let Op::Store(address) = inst.op else { return None };
        let output = Some(&shader[address.variable]).filter(|output| output.is_user_output())?;
        Some((address.variable, address.offset / (SLOT * u64::from(output.components.max(1)))))
    };
    let written: BTreeSet<(VariableId, u64)> = shader.code.iter().filter_map(element).collect();
    total(written.iter().map(|&(output, _)| of_variable(&shader[output], 1)))
}
