//! Sampling, fetching and image access.

use spirv::{Dim, ImageOperands, Op as Spv};

use super::super::types::{Shape, TypeInfo};
use super::{Instruction, Lowerer, Result, invalid};
use crate::ir::*;

/// The access, whether a depth reference follows the coordinates, and whether they are projective.
fn classify(op: Spv) -> Option<(TextureAccess, bool, bool)> {
    use TextureAccess::*;
    Some(match op {
        Spv::ImageSampleImplicitLod | Spv::ImageSampleExplicitLod => (Sample, false, false),
        Spv::ImageSparseSampleImplicitLod | Spv::ImageSparseSampleExplicitLod => (Sample, false, false),
        Spv::ImageSampleDrefImplicitLod | Spv::ImageSampleDrefExplicitLod => (Sample, true, false),
        Spv::ImageSparseSampleDrefImplicitLod | Spv::ImageSparseSampleDrefExplicitLod => (Sample, true, false),
        Spv::ImageSampleProjImplicitLod | Spv::ImageSampleProjExplicitLod => (Sample, false, true),
        Spv::ImageSampleProjDrefImplicitLod | Spv::ImageSampleProjDrefExplicitLod => (Sample, true, true),
        Spv::ImageGather | Spv::ImageSparseGather => (Gather(0), false, false),
        Spv::ImageDrefGather | Spv::ImageSparseDrefGather => (Gather(0), true, false),
        Spv::ImageFetch | Spv::ImageSparseFetch => (Fetch, false, false),
        Spv::ImageRead | Spv::ImageSparseRead => (Read, false, false),
        Spv::ImageWrite => (Write, false, false),
        Spv::ImageTexelPointer => (Atomic, false, false),
        Spv::ImageQueryLod => (QueryLod, false, false),
        Spv::ImageQuerySize | Spv::ImageQuerySizeLod | Spv::ImageQueryLevels | Spv::ImageQuerySamples => {
            (Size, false, false)
        }
        Spv::ColorAttachmentReadEXT => (Subpass, false, false),
        _ => return None,
    })
}

fn coordinate_count(image: &TypeInfo) -> Result<(Dim, usize)> {
    let Shape::Image { dimension, arrayed, .. } = image.shape else {
        return invalid("a texture instruction has no image");
    };
    let axes = match dimension {
        Dim::Dim1D | Dim::DimBuffer => 1,
        Dim::Dim3D | Dim::DimCube => 3,
        _ => 2,
    };
    Ok((dimension, axes + usize::from(arrayed)))
}

impl Lowerer<'_> {
    /// Returns whether `op` is a texture instruction.
    pub(super) fn texture(&mut self, op: Spv, instruction: &Instruction) -> Result<bool> {
        let Some((access, compares, projects)) = classify(op) else { return Ok(false) };
        let first = if access == TextureAccess::Write { 0 } else { 2 };
        let (image_type, image) = self.image(instruction.word(first)?)?;
        let (dimension, needed) = coordinate_count(&image_type)?;
        let mut texture = Texture { access, dimension, coordinates: 0, lod: Lod::Implicit, compares };
        let mut operands: Values =
            smallvec::smallvec![self.b.at(&image, 0), self.b.at(&image, image.len().saturating_sub(1))];
        let mut rest = instruction.from(first + 1);
        if matches!(access, TextureAccess::Size | TextureAccess::Subpass) {
            // The opcode keeps a query for the size apart from one for the levels.
            operands.push(self.b.code.int(Type::I32, op as u64));
            operands.extend(self.operands(rest)?.concat());
            return self.texture_results(instruction, texture, &operands).map(|()| true);
        }
        let given = self.operand(instruction, first + 1)?;
        let has_extra =
            compares || matches!(access, TextureAccess::Gather(_) | TextureAccess::Write | TextureAccess::Atomic);
        let mut extra = if has_extra { self.operand(instruction, first + 2)? } else { Values::new() };
        rest = instruction.from(first + 2 + usize::from(has_extra));
        let mut coordinates: Values = given.iter().copied().take(needed).collect();
        if projects {
            let result = std::mem::replace(&mut self.b.ty, Type::F32);
            let divisor = [self.b.at(&given, needed)];
            (coordinates, extra) =
                (self.b.div(&coordinates, &divisor), if compares { self.b.div(&extra, &divisor) } else { extra });
            self.b.ty = result;
        }
        texture.access = match access {
            TextureAccess::Read if dimension == Dim::DimSubpassData => TextureAccess::Subpass,
            TextureAccess::Gather(_) if !compares => {
                TextureAccess::Gather(self.constant(instruction.word(first + 2)?).unwrap_or(0) as u8)
            }
            _ => access,
        };
        texture.coordinates = coordinates.len() as u8;
        operands.extend(coordinates);
        texture.lod = self.image_operands(rest, &mut operands)?;
        operands.extend(extra);
        match access {
            TextureAccess::Write => drop(self.b.emit(Op::Texture(texture), Type::VOID, &operands)),
            TextureAccess::Atomic => {
                let mut pointer =
                    self.temporary("", self.pointee(&*self.ty(instruction.word(0)?)?), Storage::Buffer, false);
                pointer.texel = Some((texture, operands));
                self.define_pointer(instruction.word(1)?, pointer);
            }
            _ => self.texture_results(instruction, texture, &operands)?,
        }
        Ok(true)
    }

    /// An image given as a value or, for a texel pointer, as a pointer.
    fn image(&mut self, id: u32) -> Result<(std::rc::Rc<TypeInfo>, Values)> {
        match self.item(id)?.clone() {
            super::Item::Data(ty, values) => Ok((ty, values)),
            super::Item::Pointer(pointer) => Ok((pointer.pointee(), self.load(&pointer)?)),
        }
    }

    /// Appends the optional operands. SPIR-V lists the level of detail first among them.
    fn image_operands(&mut self, words: &[u32], operands: &mut Values) -> Result<Lod> {
        let Some((&mask, ids)) = words.split_first() else { return Ok(Lod::Implicit) };
        let (mask, values) = (ImageOperands::from_bits_truncate(mask), self.operands(ids)?);
        operands.extend(values.iter().flatten().copied());
        Ok(match values.first() {
            Some(gradient) if mask.contains(ImageOperands::GRAD) => Lod::Gradient(gradient.len() as u8),
            Some(_) if mask.contains(ImageOperands::LOD) => Lod::Explicit,
            Some(_) if mask.contains(ImageOperands::BIAS) => Lod::Bias,
            _ => Lod::Implicit,
        })
    }

    fn texture_results(&mut self, instruction: &Instruction, texture: Texture, operands: &[Value]) -> Result<()> {
        let types = Self::scalar_types(&self.ty(instruction.word(0)?)?, self.b.ty.relaxed)?;
        let values = self.with_results(Op::Texture(texture), operands, &types);
        self.define(instruction, values)
    }
}
