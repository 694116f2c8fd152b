//! Describes each resource that the code names.

use spirv::StorageClass;

use super::Scan;
use super::types::{Form, Holds, TypeFacts};
use crate::front::Declaration;
use crate::front::spirv::Id;
use crate::ir::Storage;
use crate::ir::written::{Binding, BindingKind, Spelled, Spelling};
use crate::source::Span;

/// The spellings that lie in the type of a binding.
const SPELLED_TYPES: [(BindingKind, Holds, Spelling); 3] = [
    (BindingKind::UniformBlock, Holds::SPECIALIZED_LENGTH, Spelling::SpecializedUniformArray),
    (BindingKind::UniformBlock, Holds::NESTED_MAT3, Spelling::Mat3InUniformStruct),
    (BindingKind::InputAttachment, Holds::UNKNOWN_DEPTH, Spelling::InputAttachmentOfUnknownDepth),
];

impl Scan<'_> {
    /// Records `variable`, if the host supplies it.
    pub(super) fn bind(&mut self, variable: Id, first_use: Option<Span>) {
        let module = self.definitions.module;
        let whole = self.definitions.pointee(variable);
        let (element, count) = match whole.form {
            Form::Array => (self.definitions.ty(whole.element), whole.length),
            _ => (whole, 1),
        };
        let Some(kind) = self.kind(variable, element) else { return };
        let names = [module.name(variable, None), module.name(element.id, None)];
        let name =
            names.into_iter().find(|name| !name.is_empty()).map_or_else(|| format!("%{variable}"), str::to_owned);
        let declaration = self.declaration(variable, element, kind).or(first_use);
        for (spelled_kind, holds, spelling) in SPELLED_TYPES {
            if kind == spelled_kind && element.holds.contains(holds) {
                self.written.spellings.push(Spelled { spelling, span: declaration });
            }
        }
        self.written.bindings.push(Binding {
            name,
            declaration,
            kind,
            descriptor_set: module.decorations(variable, None).descriptor_set,
            count,
            bytes: element.bytes,
            vectors: whole.vectors,
            has_structs: whole.holds.contains(Holds::STRUCT),
            has_16_bit_members: whole.holds.contains(Holds::SIXTEEN_BITS),
            has_8_bit_members: whole.holds.contains(Holds::EIGHT_BITS),
            has_sampler: whole.holds.contains(Holds::SAMPLER),
        });
    }

    fn kind(&self, variable: Id, element: TypeFacts) -> Option<BindingKind> {
        let decorations = self.definitions.module.decorations(element.id, None);
        Some(match (self.definitions.storage_class(variable)?, element.form) {
            (StorageClass::PushConstant, _) => BindingKind::PushConstants,
            (StorageClass::StorageBuffer, _) => BindingKind::StorageBlock,
            (StorageClass::Uniform, _) if decorations.is_buffer_block => BindingKind::StorageBlock,
            (StorageClass::Uniform, _) => BindingKind::UniformBlock,
            (StorageClass::UniformConstant, Form::Texture) => BindingKind::Texture,
            (StorageClass::UniformConstant, Form::StorageImage) => BindingKind::StorageImage,
            (StorageClass::UniformConstant, Form::InputAttachment) => BindingKind::InputAttachment,
            (StorageClass::UniformConstant, _) if element.vectors != [0; 4] => BindingKind::LooseUniform,
            _ => return None,
        })
    }

    /// A block with no name of its own is placed at its first member.
    fn declaration(&self, variable: Id, element: TypeFacts, kind: BindingKind) -> Option<Span> {
        let module = self.definitions.module;
        let (owner, name) = match module.name(variable, None) {
            "" => (module.name(element.id, None), module.name(element.id, Some(0))),
            name => ("", name),
        };
        let storage = match kind {
            BindingKind::LooseUniform | BindingKind::UniformBlock | BindingKind::PushConstants => Storage::Uniform,
            BindingKind::StorageBlock => Storage::Buffer,
            BindingKind::Texture | BindingKind::StorageImage | BindingKind::InputAttachment => Storage::Resource,
        };
        let declaration = Declaration { entry: &self.entry.name, owner, name, storage };
        self.locator.declaration(&declaration).filter(|_| !name.is_empty())
    }
}
