//! Building and taking apart vectors, matrices, arrays and structs, which costs nothing once they are scalars.

use std::ops::Range;

use spirv::Op as Spv;

use super::super::types::{TypeInfo, check_size};
use super::{Instruction, Item, Lowerer, Result, invalid};
use crate::ir::{Op, Values};

impl Lowerer<'_> {
    pub(super) fn composite(&mut self, op: Spv, instruction: &Instruction) -> Result<Option<Values>> {
        let word = |index: usize| instruction.word(index);
        Ok(Some(match op {
            Spv::Undef => Self::scalar_types(&self.ty(word(0)?)?, false)?
                .into_iter()
                .map(|ty| self.b.code.undefined(ty))
                .collect(),
            Spv::CopyObject | Spv::CopyLogical | Spv::ExpectKHR => self.operand(instruction, 2)?,
            Spv::Image => self.operand(instruction, 2)?.into_iter().take(1).collect(),
            Spv::CompositeConstruct | Spv::ConstantComposite | Spv::SpecConstantComposite | Spv::SampledImage => {
                let mut values = Values::new();
                for &id in instruction.from(2) {
                    values.extend(self.data(id)?);
                    check_size(values.len() as u64)?;
                }
                values
            }
            Spv::CompositeConstructReplicateEXT
            | Spv::ConstantCompositeReplicateEXT
            | Spv::SpecConstantCompositeReplicateEXT => {
                let scalars = check_size(self.ty(word(0)?)?.scalars)?;
                self.operand(instruction, 2)?.iter().copied().cycle().take(scalars).collect()
            }
            Spv::CompositeExtract => {
                let Item::Data(ty, values) = self.item(word(2)?)? else {
                    return invalid("a pointer has no components");
                };
                values[part(ty, instruction.from(3))?].into()
            }
            Spv::CompositeInsert => {
                let (new, (ty, mut values)) = (self.operand(instruction, 2)?, self.typed(word(3)?)?);
                values[part(&ty, instruction.from(4))?].iter_mut().zip(new).for_each(|(old, new)| *old = new);
                values
            }
            Spv::VectorShuffle => {
                let both = [self.operand(instruction, 2)?, self.operand(instruction, 3)?].concat();
                let undefined = self.b.code.undefined(self.b.ty);
                instruction
                    .from(4)
                    .iter()
                    .map(|&index| both.get(index as usize).copied().unwrap_or(undefined))
                    .collect()
            }
            Spv::VectorExtractDynamic => {
                let (vector, index) = (self.operand(instruction, 2)?, self.scalar(word(3)?)?);
                let mut chosen = self.b.at(&vector, 0);
                for (lane, &component) in vector.iter().enumerate().skip(1) {
                    let is_chosen = self.b.equals(index, lane as u64);
                    chosen = self.b.emit(Op::Select, self.b.ty, &[is_chosen, component, chosen]);
                }
                smallvec::smallvec![chosen]
            }
            Spv::VectorInsertDynamic => {
                let (vector, component, index) =
                    (self.operand(instruction, 2)?, self.operand(instruction, 3)?, self.scalar(word(4)?)?);
                let tests: Values = (0..vector.len()).map(|lane| self.b.equals(index, lane as u64)).collect();
                self.b.map(Op::Select, &[&tests, &component, &vector])
            }
            Spv::Select => {
                let (condition, (ty, on_true), on_false) =
                    (self.operand(instruction, 2)?, self.typed(word(3)?)?, self.operand(instruction, 4)?);
                match condition[..] {
                    [condition] if ty.scalars != ty.components() as u64 => self.choose(condition, &on_true, &on_false),
                    _ => self.b.map(Op::Select, &[&condition, &on_true, &on_false]),
                }
            }
            _ => return Ok(None),
        }))
    }
}

/// The scalars of a value of type `whole` that `indices` select.
fn part(whole: &TypeInfo, indices: &[u32]) -> Result<Range<usize>> {
    let found = indices.iter().try_fold((whole, 0u64), |(ty, start), &index| {
        ty.part(index).map(|(part, before)| (&**part, start.saturating_add(before)))
    });
    match found {
        Some((ty, start)) if start.saturating_add(ty.scalars) <= whole.scalars => {
            Ok(start as usize..(start + ty.scalars) as usize)
        }
        _ => invalid("a component index is out of range"),
    }
}
