//! Scalar types with precision.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Void,
    Bool,
    /// Signedness belongs to the operation.
    Int,
    Float,
    /// A texture, sampler, acceleration structure or ray query.
    Handle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub kind: Kind,
    pub bits: u8,
    /// mediump, lowp or `RelaxedPrecision`: declared at 32 bits, run at 16.
    pub relaxed: bool,
}

impl Type {
    pub const VOID: Self = Self::new(Kind::Void, 0);
    pub const BOOL: Self = Self::new(Kind::Bool, 1);
    pub const HANDLE: Self = Self::new(Kind::Handle, 32);
    pub const I32: Self = Self::new(Kind::Int, 32);
    pub const I64: Self = Self::new(Kind::Int, 64);
    pub const F16: Self = Self::new(Kind::Float, 16);
    pub const F32: Self = Self::new(Kind::Float, 32);

    pub const fn new(kind: Kind, bits: u8) -> Self {
        Self { kind, bits, relaxed: false }
    }

    /// This type at mediump if `relaxed`, and at its full width if not. Only 32-bit numbers can be relaxed.
    pub fn with_relaxed(self, relaxed: bool) -> Self {
        Self { relaxed: relaxed && self.bits == 32 && matches!(self.kind, Kind::Int | Kind::Float), ..self }
    }

    pub fn is_float(self) -> bool {
        self.kind == Kind::Float
    }

    /// The bits that a mobile GPU computes this type in.
    pub fn width(self) -> u8 {
        if self.relaxed { 16 } else { self.bits }
    }

    pub fn is_half(self) -> bool {
        self.is_float() && self.width() == 16
    }

    pub fn is_full_float(self) -> bool {
        self == Self::F32
    }

    pub fn mask(self) -> u64 {
        if self.bits >= 64 { u64::MAX } else { (1 << self.bits) - 1 }
    }
}
