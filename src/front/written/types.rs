//! Sums up each type from those that it is made of, so that no question needs a walk.

use spirv::{Dim, Op};

use super::Definitions;
use crate::front::spirv::{Id, Instruction};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Other,
    Scalar,
    Vector,
    Matrix,
    Array,
    Struct,
    Pointer,
    Texture,
    StorageImage,
    InputAttachment,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TypeFacts<'a> {
    pub id: Id,
    pub form: Form,
    /// The type of an element, or the pointee.
    pub element: Id,
    pub members: &'a [Id],
    /// 1 for an array that is sized at run time.
    pub length: u64,
    /// By the declared layout, with no padding at the end of a struct.
    pub bytes: u64,
    /// How many vectors of one, two, three and four components it is made of.
    pub vectors: [u64; 4],
    pub is_unsigned: bool,
    pub holds: Holds,
}

bitflags::bitflags! {
    /// What a type is, or has anywhere inside it.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Holds: u16 {
        const FLOAT = 1;
        const SIXTEEN_BITS = 1 << 1;
        const STRUCT = 1 << 2;
        const MAT3 = 1 << 3;
        /// A struct within a struct, with a `mat3` in it.
        const NESTED_MAT3 = 1 << 4;
        const SPECIALIZED_LENGTH = 1 << 5;
        const UNKNOWN_DEPTH = 1 << 6;
        const EIGHT_BITS = 1 << 7;
        const SAMPLER = 1 << 8;
    }
}

/// The values of `OpTypeImage`'s operands for "may be depth" and for "used without a sampler".
const DEPTH_UNKNOWN: u32 = 2;
const WITHOUT_SAMPLER: u32 = 2;

/// `None` unless `instruction` declares a type that matters here.
pub fn describe<'a>(definitions: &Definitions<'a>, instruction: &Instruction<'a>) -> Option<TypeFacts<'a>> {
    let (&id, operands) = instruction.operands.split_first()?;
    let facts = match (instruction.op?, operands) {
        (Op::TypeBool, _) => scalar(32),
        (Op::TypeInt, &[bits, signedness]) => TypeFacts { is_unsigned: signedness == 0, ..scalar(bits) },
        (Op::TypeFloat, &[bits, ..]) => TypeFacts { holds: scalar(bits).holds | Holds::FLOAT, ..scalar(bits) },
        (Op::TypeVector, &[element, length]) => {
            let vectors = [1, 2, 3, 4].map(|width| u64::from(width == length));
            TypeFacts { vectors, ..sequence(Form::Vector, definitions.ty(element), length) }
        }
        (Op::TypeMatrix, &[column, length]) => {
            let mut matrix = sequence(Form::Matrix, definitions.ty(column), length);
            matrix.holds.set(Holds::MAT3, matrix.vectors[2] == 3);
            matrix
        }
        (Op::TypeArray, &[element, length]) => array(definitions, id, element, length),
        (Op::TypeRuntimeArray, &[element]) => sequence(Form::Array, definitions.ty(element), 1),
        (Op::TypeStruct, members) => structure(definitions, id, members),
        (Op::TypePointer, &[_, element]) => TypeFacts { form: Form::Pointer, element, bytes: 8, ..Default::default() },
        (Op::TypeSampledImage, &[image]) => {
            let image = definitions.ty(image);
            TypeFacts { holds: image.holds | Holds::SAMPLER, ..image }
        }
        (Op::TypeImage, &[_, dimension, depth, _, _, sampled, ..]) => {
            let form = match sampled {
                _ if dimension == Dim::DimSubpassData as u32 => Form::InputAttachment,
                WITHOUT_SAMPLER => Form::StorageImage,
                _ => Form::Texture,
            };
            let holds = if depth == DEPTH_UNKNOWN { Holds::UNKNOWN_DEPTH } else { Holds::empty() };
            TypeFacts { form, holds, ..Default::default() }
        }
        _ => return None,
    };
    Some(TypeFacts { id, ..facts })
}

fn scalar<'a>(bits: u32) -> TypeFacts<'a> {
    let holds = match bits {
        8 => Holds::EIGHT_BITS,
        16 => Holds::SIXTEEN_BITS,
        _ => Holds::empty(),
    };
    TypeFacts { form: Form::Scalar, bytes: u64::from(bits / 8), vectors: [1, 0, 0, 0], holds, ..Default::default() }
}

fn sequence(form: Form, element: TypeFacts, length: u32) -> TypeFacts {
    let length = u64::from(length);
    TypeFacts {
        form,
        element: element.id,
        members: &[],
        length,
        bytes: element.bytes.saturating_mul(length),
        vectors: element.vectors.map(|count| count.saturating_mul(length)),
        ..element
    }
}

fn array<'a>(definitions: &Definitions<'a>, id: Id, element: Id, length: Id) -> TypeFacts<'a> {
    let fixed = definitions.constant(length);
    let default = || definitions.operands_of(length, Op::SpecConstant)?.first().copied();
    let mut array = sequence(Form::Array, definitions.ty(element), fixed.or_else(default).unwrap_or(1));
    if let Some(stride) = definitions.module.decorations(id, None).array_stride {
        array.bytes = u64::from(stride) * array.length;
    }
    if fixed.is_none() {
        array.holds |= Holds::SPECIALIZED_LENGTH;
    }
    array
}

fn structure<'a>(definitions: &Definitions<'a>, id: Id, members: &'a [Id]) -> TypeFacts<'a> {
    let mut whole = TypeFacts { form: Form::Struct, members, holds: Holds::STRUCT, ..Default::default() };
    for (index, &member) in (0..).zip(members) {
        let member = definitions.ty(member);
        let offset = definitions.module.decorations(id, Some(index)).offset.map_or(whole.bytes, u64::from);
        whole.bytes = whole.bytes.max(offset.saturating_add(member.bytes));
        for (total, count) in whole.vectors.iter_mut().zip(member.vectors) {
            *total = total.saturating_add(count);
        }
        whole.holds |= member.holds;
        if member.holds.contains(Holds::STRUCT | Holds::MAT3) {
            whole.holds |= Holds::NESTED_MAT3;
        }
    }
    whole
}
