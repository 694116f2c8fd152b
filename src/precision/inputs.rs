//! The inputs of each sample. They depend on names and not on the IR, so a changed shader gets the same ones.

use std::f64::consts::TAU;
use std::hash::Hash;

use super::report::Assumption;
use crate::analysis::ranges::facts::{Given, sampled};
use crate::analysis::{Range, holders, names};
use crate::ir::interpret::random;
use crate::ir::*;

/// A texture is a wave of this many texels, which is a soft gradient and not fine detail.
const WAVE_TEXELS: f64 = 128.0;
const ASSUMED_TEXELS: u32 = 256;
/// The share of draws at each end of a known range, where faults gather.
const AT_EACH_END: f64 = 1.0 / 16.0;

/// The range that `value` is drawn from, and whether that is known.
fn range(shader: &Shader, given: &Given, value: Value) -> (Range, bool) {
    let inst = &shader[value];
    if let Some(known) = given.about_input(shader, value).map(|known| known.reached.unwrap_or(known.bounds))
        && known.magnitude().is_finite()
    {
        return (known, true);
    }
    let is_size = matches!(inst.op, Op::Extract(_)) && sampled(shader, inst).is_none();
    let assumed = match inst.ty.kind {
        Kind::Int if is_size => Range::new(ASSUMED_TEXELS.into(), ASSUMED_TEXELS.into()),
        Kind::Int => Range::new(0.0, 4.0),
        Kind::Float if shader.accessed(value).is_some_and(names::suggests_direction) => Range::SIGNED_UNIT,
        _ => Range::UNIT,
    };
    (assumed, false)
}

/// The input or texture that `value` reads.
pub fn source(shader: &Shader, value: Value) -> Option<&Variable> {
    let is_read = matches!(shader[value].op, Op::Load(_) | Op::Extract(_)) && shader[value].ty != Type::HANDLE;
    holders(shader, value).next().filter(|it| is_read && !matches!(it.storage, Storage::Local | Storage::Table))
}

pub fn assumptions(shader: &Shader, given: &Given) -> Vec<Assumption> {
    let mut all: Vec<Assumption> = Vec::new();
    for (value, variable) in shader.code.iter().filter_map(|(value, _)| Some((value, source(shader, value)?))) {
        let (Range { low, high }, is_known) = range(shader, given, value);
        let basis = if is_known { "known" } else { "assumed" };
        match all.iter_mut().find(|old| old.name == variable.name && old.basis == basis) {
            Some(old) => (old.low, old.high) = (old.low.min(low), old.high.max(high)),
            None => all.push(Assumption { name: variable.name.clone(), low, high, basis }),
        }
    }
    all
}

/// One choice of every input.
#[derive(Clone, Copy)]
pub struct Sample(pub u64);

impl Sample {
    pub fn draw(self, range: Range, is_known: bool, key: impl Hash) -> f64 {
        let along = match (self.0, is_known) {
            (_, false) => random(self.0, key),
            (0, _) => 1.0,
            (1, _) => 0.0,
            _ => ((random(self.0, key) - AT_EACH_END) / (1.0 - 2.0 * AT_EACH_END)).clamp(0.0, 1.0),
        };
        range.low + (range.high - range.low) * along
    }

    pub fn input(self, shader: &Shader, given: &Given, load: Value, address: Address) -> f64 {
        let (range, is_known) = range(shader, given, load);
        self.draw(range, is_known, (&shader[address.variable].name, address.offset))
    }

    /// A wave that is cut off at both ends of the range, since images hold many texels of exactly 0 and 1.
    pub fn texel(self, shader: &Shader, given: &Given, extract: Value, position: f64) -> f64 {
        let (inst, (range, is_known)) = (&shader[extract], range(shader, given, extract));
        let Some((variable, texture)) = sampled(shader, inst).filter(|_| inst.ty.is_float()) else {
            return self.draw(range, is_known, (shader.site_of(extract).offset, inst.op));
        };
        let texels = match texture.access {
            TextureAccess::Sample | TextureAccess::Gather(_) => {
                variable.declared.texture.size.unwrap_or(ASSUMED_TEXELS)
            }
            _ => 1,
        };
        let waves = position / f64::from(texture.coordinates.max(1)) * f64::from(texels) / WAVE_TEXELS;
        let phase = random(self.0, (&variable.name, inst.op)) + if waves.is_finite() { waves } else { 0.0 };
        range.low + (range.high - range.low) * (0.5 + 0.52 * (TAU * phase).sin()).clamp(0.0, 1.0)
    }
}
