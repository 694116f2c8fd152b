//! Facts about a shader as it was written, which lowering and the passes erase.
//!
//! A driver's compiler meets the shader in that form, so its bugs and limits depend on them.

use crate::source::Span;

/// It covers the functions that the entry point can call, and the resources that those name.
#[derive(Clone, Debug, Default)]
pub struct Written {
    pub spellings: Vec<Spelled>,
    pub bindings: Vec<Binding>,
    /// The version of GLSL ES that an OpenGL ES driver compiles it as, whether stated or inferred.
    pub es_version: Option<u16>,
    pub es_faults: Vec<EsFault>,
}

/// One way of writing something, where another way gives the same IR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `vec2[](a, b)`, of floats that are not all constant.
    ArrayConstructor,
    StructConstructor,
    /// `Kernel(float[](1.0, 2.0), x)`.
    ConstantArrayInStruct,
    /// A function writes a struct parameter.
    StructParameterWritten,
    /// A call passes by value, as GLSL does for a `const` parameter.
    ValueParameter,
    /// A call passes a texture.
    TextureParameter,
    /// A call passes an array of textures.
    TextureArrayParameter,
    /// A function hands a matrix that it took by value to another one.
    MatrixParameterPassedOn,
    /// `a & b`, of integer vectors.
    VectorAnd,
    UnsignedSwitch,
    /// The labels of a switch lie very far apart.
    SparseSwitch,
    EmptyFirstCase,
    /// `vector[u.axis]`.
    ComponentByUniform,
    /// `Light light = u.lights[i]`.
    UniformStructCopy,
    /// `registers[3].x = y`, in a global array of 19 or more `vec4`.
    PartialStoreInLargeArray,
    PositionRewritten,
    InstanceIndexRead,
    /// `gl_FragColor += x`.
    OutputReadBack,
    /// `in Surface { ... }`, of the user's own varyings.
    InputBlockRead,
    /// A uniform block holds an array whose length is a specialization constant.
    SpecializedUniformArray,
    /// A uniform block holds a struct that holds a `mat3`.
    Mat3InUniformStruct,
    /// The type of an input attachment leaves open whether it holds depth.
    InputAttachmentOfUnknownDepth,
}

#[derive(Clone, Debug)]
pub struct Spelled {
    pub spelling: Spelling,
    pub span: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingKind {
    /// An OpenGL uniform outside any block.
    LooseUniform,
    UniformBlock,
    PushConstants,
    StorageBlock,
    /// With or without its sampler.
    Texture,
    StorageImage,
    InputAttachment,
}

/// Something that the host supplies.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: String,
    pub declaration: Option<Span>,
    pub kind: BindingKind,
    pub descriptor_set: Option<u32>,
    /// Its elements, if it is an array of fixed length, or else 1.
    pub count: u64,
    /// The size of one block.
    pub bytes: u64,
    /// How many vectors of one, two, three and four components it is made of.
    pub vectors: [u64; 4],
    pub has_structs: bool,
    pub has_16_bit_members: bool,
    pub has_8_bit_members: bool,
    /// A texture that is combined with its sampler.
    pub has_sampler: bool,
}

/// A reason why an OpenGL ES driver refuses a shader that a desktop driver takes.
#[derive(Clone, Debug)]
pub struct EsFault {
    pub kind: EsFaultKind,
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub enum EsFaultKind {
    /// The compiler's error, in the version of GLSL ES that got furthest.
    Rejected {
        version: u16,
        error: String,
    },
    NoFloatPrecision,
    TextBeforeVersion,
    ExtensionAfterCode,
    DesktopExtension,
    /// An extension that many phones lack, with no test for it.
    ScarceExtension,
    DesktopVersion,
}
