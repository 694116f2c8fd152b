//! Runs one thread of a shader on inputs that are drawn from a seed.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::*;

const MAX_STEPS: usize = 1_000_000;

/// What a thread leaves behind: each scalar that it wrote for others to see, by variable name and offset.
#[derive(Debug, Default)]
pub struct Outcome {
    pub discarded: bool,
    pub written: BTreeMap<(String, u64), f64>,
}

/// Returns `None` if the thread does not finish.
pub fn interpret(shader: &Shader, seed: u64) -> Option<Outcome> {
    let mut thread = Thread {
        shader,
        seed,
        values: ValueMap::new(&shader.code, 0),
        memory: BTreeMap::new(),
        outcome: Outcome::default(),
        steps: 0,
    };
    shader.code.per_draw.iter().for_each(|&value| thread.inst(value));
    thread.block(&shader.code.body);
    if thread.outcome.discarded {
        thread.outcome.written.clear();
    }
    (thread.steps < MAX_STEPS).then_some(thread.outcome)
}

struct Thread<'a> {
    shader: &'a Shader,
    seed: u64,
    values: ValueMap<u64>,
    memory: BTreeMap<(VariableId, u64), u64>,
    outcome: Outcome,
    steps: usize,
}

impl Thread<'_> {
    fn bits(&self, value: Value) -> u64 {
        self.shader.code.as_bits(value).unwrap_or(self.values[value])
    }

    fn number(&self, value: Value) -> f64 {
        match self.shader[value].ty {
            ty if ty.is_float() => f64::from_bits(self.bits(value)),
            ty => eval::sign_extend((self.bits(value), ty)) as f64,
        }
    }

    fn assign(&mut self, receivers: &[Value], bits: Vec<u64>) {
        receivers.iter().zip(bits).for_each(|(&receiver, bits)| self.values[receiver] = bits);
    }

    /// Returns the jump that left the block, or `None` when the thread has ended.
    fn block(&mut self, block: &Block) -> Option<(Target, Vec<u64>)> {
        for node in &block.nodes {
            match node {
                Node::Inst(value) => self.inst(*value),
                Node::Construct(construct) => match self.construct(construct)? {
                    (Target::Break(label), bits) if label == construct.label => self.assign(&construct.results, bits),
                    jump => return Some(jump),
                },
            }
        }
        self.steps += 1;
        let target = block.exit.target().filter(|_| self.steps < MAX_STEPS && !self.outcome.discarded)?;
        Some((target, block.exit.args().iter().map(|&arg| self.bits(arg)).collect()))
    }

    fn construct(&mut self, construct: &Construct) -> Option<(Target, Vec<u64>)> {
        match &construct.form {
            Form::Scope(body) => self.block(body),
            Form::If { condition, sides } => self.block(&sides[usize::from(self.bits(*condition) == 0)]),
            Form::Loop { params, initial, body, .. } => {
                let repeat = Target::Continue(construct.label);
                let mut jump = (repeat, initial.iter().map(|&value| self.bits(value)).collect());
                while jump.0 == repeat {
                    self.assign(params, jump.1);
                    jump = self.block(body)?;
                }
                Some(jump)
            }
        }
    }

    /// A float in [-2, 2), a small integer or a bool, fixed by the seed and `key`.
    fn draw(&self, ty: Type, key: impl std::hash::Hash) -> u64 {
        let random = FxBuildHasher.hash_one((FxBuildHasher.hash_one(key), self.seed)) >> 8;
        match ty.kind {
            Kind::Float => ((random % 256) as f64 / 64.0 - 2.0).to_bits(),
            Kind::Handle => random & ty.mask(),
            _ => (random % 4) & ty.mask(),
        }
    }

    fn inst(&mut self, value: Value) {
        let inst = &self.shader[value];
        self.values[value] = match inst.op {
            Op::Load(address) | Op::Store(address) | Op::Atomic(address) => self.access(inst, address),
            Op::Discard => {
                self.outcome.discarded |= self.bits(inst.args[0]) != 0;
                0
            }
            // Every texture is a smooth function of its coordinates, so rounding cannot change the texel.
            Op::Texture(texture) => {
                let coordinates: f64 =
                    inst.args[texture.coordinate_operands()].iter().map(|&arg| self.number(arg)).sum();
                (coordinates + (self.bits(inst.args[0]) % 16) as f64).to_bits()
            }
            Op::Extract(component) if inst.ty.is_float() => {
                (0.5 + 0.5 * (f64::from_bits(self.bits(inst.args[0])) + f64::from(component)).sin()).to_bits()
            }
            Op::Extract(component) => self.draw(inst.ty, component),
            op => {
                let operands: Vec<_> = inst.args.iter().map(|&arg| (self.bits(arg), self.shader[arg].ty)).collect();
                eval::evaluate(op, inst.ty, &operands).unwrap_or(0)
            }
        };
    }

    fn access(&mut self, inst: &Inst, address: Address) -> u64 {
        let distance =
            |(index, stride): (Value, Value)| (self.number(index) as i64 as u64).wrapping_mul(self.bits(stride));
        let offset = inst.indices().map(distance).fold(address.offset, u64::wrapping_add);
        let variable = &self.shader[address.variable];
        let held = match self.memory.get(&(address.variable, offset)).or(variable.table.get(&offset)) {
            Some(&bits) => bits,
            None if matches!(variable.storage, Storage::Local | Storage::Table) => 0,
            None => self.draw(inst.ty, (&variable.name, offset)),
        };
        if inst.op.data_operands() > 0 {
            self.memory.insert((address.variable, offset), self.bits(inst.args[0]));
            if variable.storage != Storage::Local {
                self.outcome.written.insert((variable.name.clone(), offset), self.number(inst.args[0]));
            }
        }
        held
    }
}
