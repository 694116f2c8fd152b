//! Operations.

use super::VariableId;

/// The constant part of an address. Run-time parts follow an access's other operands, as (index, stride) pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub variable: VariableId,
    pub offset: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    Signed,
    Unsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Down,
    Up,
    TowardZero,
    NearestEven,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    X,
    Y,
}

/// Every pass matches on it, which a tag of its own makes cheaper than one packed into a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Op {
    /// Integers are masked to their width. A float of any width is the bits of an `f64`.
    Const(u64),
    Undefined,
    /// A construct's result or a loop's parameter.
    Param,
    Copy,

    FAdd,
    FMul,
    /// Only where the source demands one rounding; other products are fused by the cost model.
    Fma,
    FNeg,
    FAbs,
    FMin,
    FMax,
    Saturate,
    FSign,
    Round(Rounding),
    Rcp,
    Rsqrt,
    Sqrt,
    Exp2,
    Log2,
    Pow,
    Sin,
    Cos,
    Asin,
    Acos,
    Atan,
    Atan2,
    Ldexp,
    Mantissa,
    Exponent,
    FCompare(Comparison),

    IAdd,
    ISub,
    IMul,
    IMulHigh(Sign),
    IDiv(Sign),
    IRem(Sign),
    IMin(Sign),
    IMax(Sign),
    IAbs,
    And,
    Or,
    Xor,
    Not,
    ShiftLeft,
    ShiftRight(Sign),
    BitCount,
    BitReverse,
    FindMsb(Sign),
    FindLsb,
    ICompare(Comparison, Sign),

    /// Condition, value if true, value if false.
    Select,
    /// Float to float: a cast, or an assignment to a variable of lower precision.
    Convert,
    Resize(Sign),
    ToFloat(Sign),
    ToInt(Sign),
    Bitcast,
    /// Joins narrow integers into a wide one, lowest first.
    Concat,
    /// One narrow part of a wide integer.
    Slice(u8),

    Derivative(Axis),
    Load(Address),
    /// The value, then the address.
    Store(Address),
    /// The value and the comparator, then the address.
    Atomic(Address),
    Texture(Texture),
    /// One component of a texture's or intrinsic's result.
    Extract(u16),
    /// Drops the fragment if its operand is true.
    Discard,
    Intrinsic(Intrinsic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextureAccess {
    Sample,
    Gather(u8),
    Fetch,
    /// `imageLoad`.
    Read,
    Write,
    Atomic,
    /// A read of the tile buffer.
    Subpass,
    /// Size, levels or samples, which are the same for the whole draw.
    Size,
    QueryLod,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lod {
    Implicit,
    Bias,
    Explicit,
    /// The x gradient, then the y gradient, with this many components each.
    Gradient(u8),
}

/// Operands: the image, the sampler, the coordinates, the level of detail, then all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Texture {
    pub access: TextureAccess,
    pub dimension: spirv::Dim,
    pub coordinates: u8,
    pub lod: Lod,
    pub compares: bool,
}

impl Texture {
    pub fn coordinate_operands(self) -> std::ops::Range<usize> {
        2..2 + usize::from(self.coordinates)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Intrinsic {
    Barrier,
    MemoryBarrier,
    /// A vote, ballot or election.
    SubgroupVote,
    SubgroupShuffle,
    /// A reduction or scan.
    SubgroupReduce,
    /// An input interpolated again at another position.
    Interpolate,
    /// The length of a run-time array.
    ArrayLength,
    IsHelper,
    /// Operands: the query, the structure, the flags, then the ray.
    RayInitialize,
    RayProceed,
    RayConfirm,
    RayGenerate,
    RayTerminate,
    /// What kind of thing the committed or the candidate intersection is.
    RayHitKind {
        committed: bool,
    },
    /// Any other fact about that intersection.
    RayHitDetail {
        committed: bool,
    },
    /// A fact about the ray itself.
    RayInput,
    /// Operands: the structure, the flags, then the ray.
    TraceRay,
    /// An instruction that has no model, by its SPIR-V opcode.
    Unmodelled(u16),
}

/// How freely an operation can be moved, merged and removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purity {
    /// The result depends on the operands alone.
    Pure,
    /// The result depends on memory or on other threads; unused, it can go.
    Reads,
    Writes,
}

impl Op {
    pub fn address(self) -> Option<Address> {
        match self {
            Self::Load(address) | Self::Store(address) | Self::Atomic(address) => Some(address),
            _ => None,
        }
    }

    /// How many operands come before an access's run-time address.
    pub fn data_operands(self) -> usize {
        match self {
            Self::Store(_) => 1,
            Self::Atomic(_) => 2,
            _ => 0,
        }
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Self::Const(_) | Self::Undefined)
    }

    /// Computed from its operands alone, within one thread.
    pub fn is_arithmetic(self) -> bool {
        use Op::*;
        !matches!(
            self,
            Const(_)
                | Undefined
                | Param
                | Derivative(_)
                | Load(_)
                | Store(_)
                | Atomic(_)
                | Texture(_)
                | Extract(_)
                | Discard
                | Intrinsic(_)
        )
    }

    /// Arithmetic that no GPU spends an instruction on when the consumer can absorb it.
    pub fn is_modifier(self) -> bool {
        matches!(self, Self::Copy | Self::FNeg | Self::FAbs | Self::Saturate | Self::Bitcast | Self::Convert)
    }

    pub fn is_transcendental(self) -> bool {
        use Op::*;
        matches!(self, Rcp | Rsqrt | Sqrt | Exp2 | Log2 | Pow | Sin | Cos | Asin | Acos | Atan | Atan2)
    }

    pub fn is_commutative(self) -> bool {
        use Comparison::{Equal, NotEqual};
        use Op::*;
        matches!(
            self,
            FAdd | FMul
                | FMin
                | FMax
                | IAdd
                | IMul
                | IMin(_)
                | IMax(_)
                | And
                | Or
                | Xor
                | FCompare(Equal | NotEqual)
                | ICompare(Equal | NotEqual, _)
        )
    }

    pub fn purity(self, variables: &[super::Variable]) -> Purity {
        use Intrinsic::*;
        match self {
            Self::Load(address) if !variables[address.variable.index()].read_only => Purity::Reads,
            Self::Store(_) | Self::Atomic(_) | Self::Discard => Purity::Writes,
            Self::Texture(texture) => match texture.access {
                TextureAccess::Write | TextureAccess::Atomic => Purity::Writes,
                TextureAccess::Read => Purity::Reads,
                _ => Purity::Pure,
            },
            Self::Intrinsic(Interpolate | ArrayLength) => Purity::Pure,
            Self::Intrinsic(
                SubgroupVote
                | SubgroupShuffle
                | SubgroupReduce
                | IsHelper
                | RayHitKind { .. }
                | RayHitDetail { .. }
                | RayInput,
            ) => Purity::Reads,
            Self::Intrinsic(_) => Purity::Writes,
            _ => Purity::Pure,
        }
    }
}
