//! One run of a shader, with some of its 16-bit values rounded to FP16.

use std::collections::BTreeMap;

use super::inputs::{Sample, source};
use super::report::Reading;
use crate::analysis::Range;
use crate::analysis::ranges::facts::Given;
use crate::analysis::ranges::figure;
use crate::ir::interpret::{self, Outcome, World};
use crate::ir::*;

const MAX_STEPS: usize = 200_000;
/// From black to white.
pub const FULL_SCALE: f64 = 255.0;
/// One thread has no neighbours, so a derivative is that of a value which crosses 0 to 1 in some hundred pixels.
const SLOPE: Range = Range::new(1.0 / 512.0, 1.0 / 128.0);

/// A finished run.
pub struct Run {
    pub outcome: Outcome,
    pub steps: usize,
    /// Where the NaN or infinity that came closest to the end of the run arose, and whether it was a NaN.
    pub non_finite: Option<(Value, bool)>,
}

pub struct Emulator<'a> {
    shader: &'a Shader,
    given: &'a Given,
    sample: Sample,
    rounds: &'a dyn Fn(Value) -> bool,
    steps: usize,
    /// For each value that is not finite, the value where that arose.
    causes: ValueMap<Option<(Value, bool)>>,
    latest_cause: Option<(Value, bool)>,
    readings: Option<BTreeMap<&'a str, BTreeMap<u64, f32>>>,
}

impl<'a> Emulator<'a> {
    /// `rounds` says which of the 16-bit values are rounded. The others keep 32 bits.
    pub fn new(shader: &'a Shader, given: &'a Given, sample: Sample, rounds: &'a dyn Fn(Value) -> bool) -> Self {
        let causes = ValueMap::new(&shader.code, None);
        Self { shader, given, sample, rounds, steps: 0, causes, latest_cause: None, readings: None }
    }

    pub fn run(mut self) -> Option<Run> {
        let outcome = interpret::run(self.shader, &mut self, MAX_STEPS)?;
        Some(Run { outcome, steps: self.steps, non_finite: self.latest_cause })
    }

    /// What the run reads from each input, and first from each texture.
    pub fn readings(mut self) -> Vec<Reading> {
        self.readings = Some(BTreeMap::new());
        interpret::run(self.shader, &mut self, MAX_STEPS);
        let reading = |(name, values): (&str, BTreeMap<u64, f32>)| Reading {
            name: name.to_owned(),
            values: values.into_values().collect(),
        };
        self.readings.into_iter().flatten().map(reading).collect()
    }

    fn read(&mut self, value: Value, component: u64, number: f64) -> u64 {
        let ty = self.shader[value].ty;
        let bits = interpret::bits(ty, number);
        if let Some(readings) = &mut self.readings
            && let Some(variable) = source(self.shader, value)
        {
            readings.entry(&variable.name).or_default().entry(component).or_insert(interpret::number(ty, bits) as f32);
        }
        bits
    }
}

impl World for Emulator<'_> {
    fn input(&mut self, load: Value, address: Address) -> u64 {
        // A handle is added to a texture's position, and the texture's name already sets it apart.
        let is_handle = self.shader[load].ty == Type::HANDLE;
        let number = if is_handle { 0.0 } else { self.sample.input(self.shader, self.given, load, address) };
        self.read(load, address.offset, number)
    }

    fn texel(&mut self, extract: Value, position: f64) -> u64 {
        let Op::Extract(channel) = self.shader[extract].op else { return 0 };
        self.read(extract, channel.into(), self.sample.texel(self.shader, self.given, extract, position))
    }

    fn computed_as(&self, value: Value, ty: Type) -> Type {
        match ty.is_half() {
            // A select only passes on an operand, which may be a wider one.
            true if (self.rounds)(value) && self.shader[value].op != Op::Select => Type::F16,
            true => Type::F32,
            false => ty,
        }
    }

    fn result(&mut self, value: Value, bits: u64) -> u64 {
        let inst = &self.shader[value];
        self.steps += 1;
        if !inst.ty.is_float() {
            return bits;
        }
        let number = match inst.op {
            Op::Derivative(_) => self.sample.draw(SLOPE, false, (self.shader.site_of(value).offset, inst.op)),
            _ => f64::from_bits(bits),
        };
        let is_read = !inst.op.is_arithmetic() && inst.op != Op::Param;
        let number = if is_read { eval::round_to(self.computed_as(value, inst.ty), number) } else { number };
        self.causes[value] = (!number.is_finite()).then(|| {
            let inherited = inst.args.iter().find_map(|&arg| self.causes[arg]);
            let carried = self.latest_cause.filter(|_| inst.op == Op::Param);
            inherited.or(carried).unwrap_or((value, number.is_nan()))
        });
        self.latest_cause = self.causes[value].or(self.latest_cause);
        number.to_bits()
    }
}

/// How far `rounded` is from `exact`, in 8-bit steps of 1, or of the exact value where that is larger.
fn steps(exact: f64, rounded: f64) -> f64 {
    match (exact.is_finite(), rounded.is_finite()) {
        (true, true) => ((rounded - exact).abs() / exact.abs().max(1.0)).min(1.0) * FULL_SCALE,
        (true, false) => FULL_SCALE,
        (false, _) => 0.0,
    }
}

type Output = (String, u64);

/// The output that differs most, with its value in each run.
fn furthest<'a>(exact: &'a Outcome, rounded: &Outcome) -> Option<(&'a Output, f64, f64)> {
    let pairs =
        exact.written.iter().map(|(output, &own)| (output, own, *rounded.written.get(output).unwrap_or(&f64::NAN)));
    pairs.max_by(|a, b| steps(a.1, a.2).total_cmp(&steps(b.1, b.2)))
}

pub fn error(exact: &Outcome, rounded: Option<&Run>) -> f64 {
    match rounded.map(|run| &run.outcome).filter(|rounded| rounded.discarded == exact.discarded) {
        Some(rounded) => furthest(exact, rounded).map_or(0.0, |(_, exact, rounded)| steps(exact, rounded)),
        None => FULL_SCALE,
    }
}

pub fn difference(shader: &Shader, exact: &Outcome, rounded: Option<&Run>) -> String {
    let Some(rounded) = rounded.map(|run| &run.outcome) else { return "a loop does not end in FP16".to_owned() };
    match furthest(exact, rounded).filter(|_| rounded.discarded == exact.discarded) {
        Some(((name, offset), exact, rounded)) => {
            let vector = shader.variables.iter().find(|it| it.name == *name && (2..=4).contains(&it.scalars));
            let lane =
                vector.and_then(|it| [".x", ".y", ".z", ".w"].get((offset.wrapping_sub(it.offset) / SLOT) as usize));
            let show =
                |number: f64| if (1e-3..1e3).contains(&number.abs()) { format!("{number:.4}") } else { figure(number) };
            format!("`{name}{}` is {} in FP32 and {} in FP16", lane.unwrap_or(&""), show(exact), show(rounded))
        }
        None => format!("only {} discards the fragment", if exact.discarded { "FP32" } else { "FP16" }),
    }
}
