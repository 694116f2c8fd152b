//! Interval arithmetic.

/// An infinite end means that nothing is known on that side. Integers count as signed, and a bool as 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub const UNKNOWN: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const UNIT: Self = Self::new(0.0, 1.0);
    pub const SIGNED_UNIT: Self = Self::new(-1.0, 1.0);
    pub const FALSE: Self = Self::new(0.0, 0.0);
    pub const TRUE: Self = Self::new(1.0, 1.0);

    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    pub fn around(ends: &[f64]) -> Self {
        if ends.iter().any(|end| end.is_nan()) {
            return Self::UNKNOWN;
        }
        ends.iter().map(|&end| Self::new(end, end)).reduce(Self::union).unwrap_or(Self::UNKNOWN)
    }

    pub fn union(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn intersect(self, other: Self) -> Option<Self> {
        Some(Self::new(self.low.max(other.low), self.high.min(other.high))).filter(|both| both.low <= both.high)
    }

    /// The largest size that the value can have.
    pub fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// The end that is further from zero.
    pub fn extreme(self) -> f64 {
        if -self.low > self.high { self.low } else { self.high }
    }

    pub fn contains(self, number: f64) -> bool {
        (self.low..=self.high).contains(&number)
    }

    pub fn encloses(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn scaled(self, factor: f64) -> Self {
        self.times(Self::new(factor, factor))
    }

    /// For a function that only rises or only falls.
    pub(super) fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self::around(&[function(self.low), function(self.high)])
    }

    /// For a function that is monotonic in each operand.
    pub(super) fn corners(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        let (Self { low: a, high: b }, Self { low: c, high: d }) = (self, other);
        Self::around(&[function(a, c), function(a, d), function(b, c), function(b, d)])
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::around(&[self.low + other.low, self.high + other.high])
    }

    /// An infinite end stands for some finite number, so zero times it is zero.
    pub(super) fn times(self, other: Self) -> Self {
        self.corners(other, |a, b| if a == 0.0 || b == 0.0 { 0.0 } else { a * b })
    }

    pub fn abs(self) -> Self {
        if self.contains(0.0) { Self::new(0.0, self.magnitude()) } else { self.map(f64::abs) }
    }

    pub(super) fn clamped(self, to: Self) -> Self {
        self.map(|end| end.clamp(to.low, to.high))
    }

    /// Gives up on each end that `next` moves.
    pub(super) fn widen(self, next: Self) -> Self {
        Self::new(
            if next.low < self.low { f64::NEG_INFINITY } else { self.low },
            if next.high > self.high { f64::INFINITY } else { self.high },
        )
    }
}
