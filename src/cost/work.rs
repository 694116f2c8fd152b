//! Counts of work, before a GPU's rates turn them into cycles.

use std::ops::{Add, Mul};

#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    /// Issue slots on the architecture's arithmetic pipes, in its own order.
    pub pipes: [f64; 3],
    /// Cycles of the load/store unit.
    pub load_store: f64,
    /// 32-bit components interpolated.
    pub varyings: f64,
    /// Bilinear samples.
    pub texels: f64,
    /// Selected operations, as a measure of code size.
    pub operations: f64,
    /// Arithmetic instructions on floats, and those of them at 16 bits.
    pub float_instructions: f64,
    pub half_instructions: f64,
}

impl Work {
    pub fn on_pipes(pipes: [f64; 3]) -> Self {
        Self { pipes, ..Self::default() }
    }

    pub fn half_percent(&self) -> u32 {
        if self.float_instructions > 0.0 {
            (100.0 * self.half_instructions / self.float_instructions).round() as u32
        } else {
            0
        }
    }

    /// Orders paths from cheap to dear, in rough arithmetic issue slots.
    pub fn weight(&self) -> f64 {
        self.pipes.iter().sum::<f64>() + 16.0 * self.load_store + 2.0 * self.varyings + 8.0 * self.texels
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            pipes: std::array::from_fn(|pipe| self.pipes[pipe] + other.pipes[pipe]),
            load_store: self.load_store + other.load_store,
            varyings: self.varyings + other.varyings,
            texels: self.texels + other.texels,
            operations: self.operations + other.operations,
            float_instructions: self.float_instructions + other.float_instructions,
            half_instructions: self.half_instructions + other.half_instructions,
        }
    }
}

impl Mul<f64> for Work {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self {
            pipes: self.pipes.map(|slots| slots * times),
            load_store: self.load_store * times,
            varyings: self.varyings * times,
            texels: self.texels * times,
            operations: self.operations * times,
            float_instructions: self.float_instructions * times,
            half_instructions: self.half_instructions * times,
        }
    }
}

impl std::iter::Sum for Work {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
