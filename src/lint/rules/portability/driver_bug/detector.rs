//! Ties each entry of `bugs.toml` to the code that finds its construct.

use serde::Deserialize;
use spirv::GlslStd450Op as Glsl;

use super::{Context, Found, arithmetic, first_spelled, interface, structs, textures};
use crate::ir::written::Spelling;
use crate::source::Language;
use crate::source::Stage;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Detector {
    ArrayConstructor,
    ArrayLength,
    ColorTest,
    ComponentByUniform,
    ConstMatrixPassedOn,
    ConstParameter,
    ConstantArrayInStruct,
    CubeGradient,
    DepthAtFarPlane,
    EmptyFirstCase,
    ExternalParameter,
    ExternalSize,
    FetchOffset,
    FlatIntegerVector,
    FlatLoopBound,
    FlatScalarCoordinate,
    FlatVarying,
    FrontFacingInFunction,
    IdleInstanceId,
    InputAttachmentDepth,
    InputAttachmentWithSpecialization,
    LargeSine,
    MaskToBooleans,
    Mat3InUniformStruct,
    MatrixArrayIndex,
    MatrixEquality,
    MediumpMatrixVarying,
    MediumpPack,
    NegatedShift,
    NoPerspective,
    PackBytes,
    PackHalf,
    PartialStoreInLargeArray,
    OutputReadBack,
    PositionRewritten,
    SamplerArrayParameter,
    SamplerParameter,
    SeveralEntryPoints,
    SignBitShift,
    SparseSwitch,
    SpecializedUniformArray,
    StructConstructor,
    StructParameterWritten,
    StructPrecision,
    UniformAsVarying,
    UniformStructCopy,
    UnpackShorts,
    UnsignedSwitch,
    VaryingArray,
    VaryingBlock,
    Vec3Derivative,
    VectorAnd,
    VertexIndexGlobal,
    VertexIndexTable,
}

impl Detector {
    pub(super) fn find<'a>(self, context: &Context<'a>) -> Option<Found<'a>> {
        let spelled = |spelling: Spelling| first_spelled(context, spelling);
        let spelled_in = |stage: Stage, spelling| spelled(spelling).filter(|_| context.shader.entry.stage == stage);
        // Other languages pass every parameter by value, and no report is of them.
        let spelled_in_glsl = |spelling| spelled(spelling).filter(|_| context.language == Language::Glsl);
        match self {
            Self::ArrayConstructor => spelled_in(Stage::Fragment, Spelling::ArrayConstructor),
            Self::ArrayLength => arithmetic::array_length(context),
            Self::ColorTest => arithmetic::color_test(context),
            Self::ComponentByUniform => spelled(Spelling::ComponentByUniform),
            Self::ConstMatrixPassedOn => spelled_in_glsl(Spelling::MatrixParameterPassedOn),
            Self::ConstParameter => spelled_in_glsl(Spelling::ValueParameter),
            Self::ConstantArrayInStruct => spelled(Spelling::ConstantArrayInStruct),
            Self::CubeGradient => textures::cube_gradient(context),
            Self::DepthAtFarPlane => interface::depth_at_far_plane(context),
            Self::EmptyFirstCase => spelled(Spelling::EmptyFirstCase),
            Self::ExternalParameter => {
                spelled(Spelling::TextureParameter).filter(|_| textures::uses_external_in_function(context))
            }
            Self::ExternalSize => textures::size_of_unsampled_external(context),
            Self::FetchOffset => textures::fetch_offset(context),
            Self::FlatIntegerVector => interface::flat_integer_vector(context),
            Self::FlatLoopBound => interface::flat_loop_bound(context),
            Self::FlatScalarCoordinate => textures::flat_scalar_coordinate(context),
            Self::FlatVarying => interface::flat_float_varying(context),
            Self::FrontFacingInFunction => interface::front_facing_in_function(context),
            Self::IdleInstanceId => spelled(Spelling::InstanceIndexRead).filter(|_| !interface::uses_instance(context)),
            Self::InputAttachmentDepth => spelled(Spelling::InputAttachmentOfUnknownDepth),
            Self::InputAttachmentWithSpecialization => textures::input_attachment_with_specialization(context),
            Self::LargeSine => arithmetic::large_sine(context),
            Self::MaskToBooleans => spelled(Spelling::VectorAnd).and_then(|_| arithmetic::mask_to_booleans(context)),
            Self::Mat3InUniformStruct => spelled(Spelling::Mat3InUniformStruct),
            Self::MatrixArrayIndex => interface::matrix_array_index(context),
            Self::MatrixEquality => arithmetic::matrix_equality(context),
            Self::MediumpMatrixVarying => interface::mediump_matrix_varying(context),
            Self::MediumpPack => arithmetic::mediump_pack(context),
            Self::NegatedShift => arithmetic::negated_shift(context),
            Self::NoPerspective => interface::no_perspective(context),
            Self::PackBytes => arithmetic::call(
                context,
                &[Glsl::PackUnorm4x8, Glsl::PackSnorm4x8, Glsl::UnpackUnorm4x8, Glsl::UnpackSnorm4x8],
            ),
            Self::PackHalf => arithmetic::call(context, &[Glsl::PackHalf2x16]),
            Self::PartialStoreInLargeArray => spelled_in(Stage::Vertex, Spelling::PartialStoreInLargeArray),
            Self::OutputReadBack => spelled_in(Stage::Fragment, Spelling::OutputReadBack),
            Self::PositionRewritten => spelled_in(Stage::Vertex, Spelling::PositionRewritten),
            Self::SamplerArrayParameter => spelled(Spelling::TextureArrayParameter),
            Self::SamplerParameter => spelled(Spelling::TextureParameter),
            Self::SeveralEntryPoints => interface::several_entry_points(context),
            Self::SignBitShift => arithmetic::sign_bit_shift(context),
            Self::SparseSwitch => spelled(Spelling::SparseSwitch),
            Self::SpecializedUniformArray => spelled(Spelling::SpecializedUniformArray),
            Self::StructConstructor => spelled_in(Stage::Fragment, Spelling::StructConstructor),
            Self::StructParameterWritten => spelled_in(Stage::Fragment, Spelling::StructParameterWritten),
            Self::StructPrecision => structs::member_that_needs_highp(context),
            Self::UniformAsVarying => interface::uniform_as_varying(context),
            Self::UniformStructCopy => spelled_in(Stage::Vertex, Spelling::UniformStructCopy),
            Self::UnpackShorts => arithmetic::call(context, &[Glsl::UnpackUnorm2x16, Glsl::UnpackSnorm2x16]),
            Self::UnsignedSwitch => spelled(Spelling::UnsignedSwitch),
            Self::VaryingArray => interface::varying_array(context),
            Self::VaryingBlock => spelled_in(Stage::Fragment, Spelling::InputBlockRead),
            Self::Vec3Derivative => textures::vec3_derivative(context),
            Self::VectorAnd => spelled(Spelling::VectorAnd),
            Self::VertexIndexGlobal => interface::global_by_vertex_index(context),
            Self::VertexIndexTable => interface::local_by_vertex_index(context),
        }
    }
}
