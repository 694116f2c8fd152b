//! Recognises each [`Spelling`] that lies in a function's instructions.

use smallvec::SmallVec;
use spirv::{BuiltIn, Op, StorageClass};

use super::Definitions;
use super::types::{Form, Holds, TypeFacts};
use crate::front::spirv::{Id, Instruction};
use crate::ir::written::Spelling;

/// Labels this far apart make a switch sparse.
const SPARSE_LABELS: i64 = 1 << 16;
/// The length of a `vec4` array from which [`Spelling::PartialStoreInLargeArray`] holds.
const LARGE_ARRAY: u64 = 19;

type Spellings = SmallVec<[Spelling; 2]>;

/// Follows one function, block by block.
pub struct Finder<'a> {
    definitions: &'a Definitions<'a>,
    block: usize,
    /// The last block that wrote all of `gl_Position`.
    position_block: Option<usize>,
}

impl<'a> Finder<'a> {
    pub fn new(definitions: &'a Definitions<'a>) -> Self {
        Self { definitions, block: 0, position_block: None }
    }

    pub fn start_block(&mut self, index: usize) {
        self.block = index;
    }

    pub fn spellings(&mut self, function: Id, instruction: &Instruction) -> Spellings {
        use Spelling::*;
        let definitions = self.definitions;
        match (instruction.op, instruction.operands) {
            (Some(Op::CompositeConstruct), &[ty, _, ref parts @ ..]) => {
                let is_struct = definitions.ty(ty).form == Form::Struct;
                those(&[
                    (ArrayConstructor, is_float_array(definitions.ty(ty))),
                    (StructConstructor, is_struct),
                    (ConstantArrayInStruct, is_struct && parts.iter().any(|&part| self.is_constant_array(part))),
                ])
            }
            (Some(Op::Load), &[ty, _, pointer, ..]) => those(&[
                (
                    InstanceIndexRead,
                    matches!(self.builtin(pointer), Some(BuiltIn::InstanceId | BuiltIn::InstanceIndex)),
                ),
                (UniformStructCopy, definitions.ty(ty).form == Form::Struct && self.is_uniform_element(pointer)),
                (OutputReadBack, definitions.storage_class(definitions.root(pointer)) == Some(StorageClass::Output)),
                (InputBlockRead, self.is_in_input_block(pointer)),
            ]),
            (Some(Op::Store), &[pointer, ..]) => those(&[
                (StructParameterWritten, self.is_member_of_parameter(pointer)),
                (PartialStoreInLargeArray, self.is_part_of_large_array(pointer)),
                (PositionRewritten, self.rewrites_position(pointer)),
            ]),
            (Some(Op::AccessChain), &[_, pointer, ..]) => {
                let is_chosen = |(outer, index): (TypeFacts, Id)| outer.form == Form::Vector && self.is_uniform(index);
                those(&[(ComponentByUniform, definitions.last_step(pointer).is_some_and(is_chosen))])
            }
            (Some(Op::VectorExtractDynamic), &[_, _, _, index]) => {
                those(&[(ComponentByUniform, self.is_uniform(index))])
            }
            (Some(Op::FunctionCall), &[_, _, callee, ref arguments @ ..]) => {
                let callee = definitions.module.functions.get(&callee);
                let taken = || callee.into_iter().flat_map(|it| &it.parameter_types).map(|&ty| definitions.ty(ty));
                let mut passed_on = arguments.iter().filter_map(|&argument| definitions.parameter_type(argument));
                those(&[
                    (ValueParameter, taken().any(|ty| ty.vectors != [0; 4])),
                    (TextureParameter, taken().any(|ty| definitions.ty(ty.element).form == Form::Texture)),
                    (TextureArrayParameter, taken().any(|ty| self.is_texture_array(definitions.ty(ty.element)))),
                    (MatrixParameterPassedOn, passed_on.any(|ty| ty.form == Form::Matrix)),
                ])
            }
            (Some(Op::BitwiseAnd), &[ty, ..]) => those(&[(VectorAnd, definitions.ty(ty).form == Form::Vector)]),
            (Some(Op::Switch), &[selector, _, ref cases @ ..]) => self.switch(function, selector, cases),
            _ => Spellings::new(),
        }
    }

    /// `cases` are pairs of a label and a block.
    fn switch(&self, function: Id, selector: Id, cases: &[u32]) -> Spellings {
        let labels = || cases.iter().step_by(2).map(|&label| i64::from(label.cast_signed()));
        let spread = labels().max().unwrap_or(0) - labels().min().unwrap_or(0);
        let blocks = self.definitions.module.functions.get(&function).map(|function| &function.blocks);
        let first_case = cases.get(1).and_then(|block| blocks?.get(block));
        let does_nothing = |instruction: &Instruction| matches!(instruction.op, Some(Op::Line | Op::Branch));
        those(&[
            (Spelling::UnsignedSwitch, self.definitions.type_of(selector).is_unsigned),
            (Spelling::SparseSwitch, spread >= SPARSE_LABELS),
            (Spelling::EmptyFirstCase, first_case.is_some_and(|block| block.iter().all(does_nothing))),
        ])
    }

    fn is_constant_array(&self, value: Id) -> bool {
        self.definitions.operands_of(value, Op::ConstantComposite).is_some()
            && self.definitions.type_of(value).form == Form::Array
    }

    fn is_texture_array(&self, ty: TypeFacts) -> bool {
        ty.form == Form::Array && self.definitions.ty(ty.element).form == Form::Texture
    }

    fn points_to_uniform(&self, pointer: Id) -> bool {
        let class = self.definitions.storage_class(self.definitions.root(pointer));
        matches!(class, Some(StorageClass::Uniform | StorageClass::PushConstant))
    }

    /// Whether `value` is read straight from a uniform block.
    fn is_uniform(&self, value: Id) -> bool {
        matches!(self.definitions.operands_of(value, Op::Load), Some(&[pointer, ..]) if self.points_to_uniform(pointer))
    }

    fn is_uniform_element(&self, pointer: Id) -> bool {
        self.points_to_uniform(pointer)
            && self.definitions.last_step(pointer).is_some_and(|(outer, _)| outer.form == Form::Array)
    }

    fn is_in_input_block(&self, pointer: Id) -> bool {
        let variable = self.definitions.root(pointer);
        self.definitions.storage_class(variable) == Some(StorageClass::Input)
            && self.definitions.pointee(variable).form == Form::Struct
            && self.builtin(pointer).is_none()
    }

    fn is_member_of_parameter(&self, pointer: Id) -> bool {
        let parameter = self.definitions.parameter_type(self.definitions.root(pointer));
        parameter.is_some_and(|parameter| self.definitions.ty(parameter.element).form == Form::Struct)
    }

    /// Whether `pointer` is `x`, `y` or `z` of a fixed element in a large global array of `vec4`.
    fn is_part_of_large_array(&self, pointer: Id) -> bool {
        let definitions = self.definitions;
        let Some((array, &[element, component])) = definitions.chain(pointer) else { return false };
        let ty = definitions.pointee(array);
        definitions.storage_class(array) == Some(StorageClass::Private)
            && ty.length >= LARGE_ARRAY
            && ty.vectors == [0, 0, 0, ty.length]
            && definitions.constant(element).is_some()
            && definitions.constant(component).is_some_and(|component| component < 3)
    }

    /// The built-in that `pointer` points into, be it a variable or a member of `gl_PerVertex`.
    fn builtin(&self, pointer: Id) -> Option<BuiltIn> {
        let (definitions, module) = (self.definitions, self.definitions.module);
        let variable = definitions.root(pointer);
        if !matches!(definitions.storage_class(variable)?, StorageClass::Input | StorageClass::Output) {
            return None;
        }
        module.decorations(variable, None).builtin.or_else(|| {
            let member = definitions.constant(*definitions.chain(pointer)?.1.first()?)?;
            module.decorations(definitions.pointee(variable).id, Some(member)).builtin
        })
    }

    /// Writes in two branches do not count: the first must be in this block, or in the one that starts the function.
    fn rewrites_position(&mut self, pointer: Id) -> bool {
        if self.builtin(pointer) != Some(BuiltIn::Position) {
            return false;
        }
        let is_written = self.position_block.is_some_and(|block| block == 0 || block == self.block);
        if self.definitions.pointee(pointer).form == Form::Vector {
            self.position_block = Some(self.block);
        }
        is_written
    }
}

fn is_float_array(ty: TypeFacts) -> bool {
    ty.form == Form::Array && ty.holds.contains(Holds::FLOAT) && !ty.holds.contains(Holds::STRUCT)
}

fn those(candidates: &[(Spelling, bool)]) -> Spellings {
    candidates.iter().filter(|(_, is_present)| *is_present).map(|(spelling, _)| *spelling).collect()
}
