//! Runs a shader for 64 samples side by side, as a GPU runs a warp, and rounds the chosen values to FP16.
//!
//! Each value has a register with one lane for each sample. An instruction computes every lane. A mask says which
//! lanes have come this way, and only stores and jumps heed it.

pub mod lanes;
mod memory;
mod operations;
#[cfg(all(test, feature = "glsl"))]
mod tests;

use std::collections::BTreeMap;

pub use memory::{Cell, Output};

use super::sampling::{Batch, Inputs};
use super::widths::Widths;
use crate::ir::*;
use crate::support::deadline;
use lanes::{LANES, Lanes, Mask, blend, lanes_of, mask_where};
use memory::Memory;

/// What the threads of one run leave behind.
pub struct Outcome {
    /// The threads that came to an end.
    pub finished: Mask,
    pub discarded: Mask,
    pub outputs: BTreeMap<Output, Cell>,
    pub steps: usize,
}

/// A value that has just been computed.
pub struct Step<'a> {
    pub value: Value,
    /// For a parameter, the value that a jump has passed to it.
    pub from: Option<Value>,
    pub active: Mask,
    registers: &'a [Lanes],
}

impl Step<'_> {
    /// What `value`, which is this step's or an earlier one, holds.
    pub fn lanes(&self, value: Value) -> &Lanes {
        &self.registers[value.index()]
    }
}

/// The registers for one shader, which all its runs share.
pub struct Machine {
    registers: Vec<Lanes>,
}

/// What to run.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub shader: &'a Shader,
    pub inputs: &'a Inputs,
    pub batch: &'a Batch,
    pub widths: &'a Widths,
    /// No block is started after this many instructions and blocks, and the threads then count as unfinished.
    pub max_steps: usize,
}

impl Machine {
    pub fn new(shader: &Shader) -> Self {
        let constant = |(value, inst): (Value, &Inst)| {
            [shader.code.as_bits(value).map_or(0, |bits| lanes::narrow(inst.ty, bits)); LANES]
        };
        Self { registers: shader.code.iter().map(constant).collect() }
    }

    pub fn run(&mut self, job: Job, observe: &mut dyn FnMut(Step)) -> Outcome {
        let mut run = Run {
            job,
            observe,
            registers: &mut self.registers,
            operands: Vec::new(),
            memory: Memory::default(),
            frames: Vec::new(),
            finished: 0,
            discarded: 0,
            steps: 0,
        };
        run.block(&job.shader.code.body, job.batch.occupied());
        let Run { finished, discarded, memory, steps, .. } = run;
        Outcome { finished, discarded, outputs: memory.into_outputs(job.shader), steps }
    }
}

/// A construct that is being run, and the threads that have jumped to it.
struct Frame<'a> {
    construct: &'a Construct,
    leaving: Mask,
    repeating: Mask,
}

struct Run<'a> {
    job: Job<'a>,
    observe: &'a mut dyn FnMut(Step),
    registers: &'a mut [Lanes],
    /// Copies of the current instruction's operands, which it may round.
    operands: Vec<Lanes>,
    memory: Memory,
    frames: Vec<Frame<'a>>,
    finished: Mask,
    discarded: Mask,
    steps: usize,
}

impl<'a> Run<'a> {
    fn block(&mut self, block: &'a Block, mut active: Mask) {
        if active == 0 || self.steps > self.job.max_steps || self.memory.is_full() {
            return;
        }
        deadline::checkpoint();
        self.steps += 1 + block.nodes.len();
        for node in &block.nodes {
            match node {
                Node::Inst(value) => self.instruction(*value, active),
                Node::Construct(construct) => active = self.construct(construct, active),
            }
            if active == 0 {
                return;
            }
        }
        match &block.exit {
            Exit::Jump(target, args) => self.jump(*target, args, active),
            Exit::Stop | Exit::Unreachable => self.finished |= active,
        }
    }

    /// Returns the threads that go on after the construct.
    fn construct(&mut self, construct: &'a Construct, active: Mask) -> Mask {
        let depth = self.frames.len();
        self.frames.push(Frame { construct, leaving: 0, repeating: active });
        match &construct.form {
            Form::Scope(body) => self.block(body, active),
            Form::If { condition, sides } => {
                let holds = mask_where(&self.registers[condition.index()], |bits| bits != 0);
                self.block(&sides[0], active & holds);
                self.block(&sides[1], active & !holds);
            }
            Form::Loop { params, initial, body, .. } => {
                self.assign(params, initial, active);
                while self.frames[depth].repeating != 0 {
                    let repeating = std::mem::take(&mut self.frames[depth].repeating);
                    self.block(body, repeating);
                }
            }
        }
        self.frames.pop().map_or(0, |frame| frame.leaving)
    }

    fn jump(&mut self, target: Target, args: &[Value], active: Mask) {
        let Some(frame) = self.frames.iter_mut().rfind(|frame| frame.construct.label == target.label()) else { return };
        match target {
            Target::Break(_) => frame.leaving |= active,
            Target::Continue(_) => frame.repeating |= active,
        }
        let construct = frame.construct;
        self.assign(construct.receivers(target), args, active);
    }

    /// A receiver may be among the arguments, so all are read before any is set.
    fn assign(&mut self, receivers: &[Value], args: &[Value], active: Mask) {
        self.read_operands(args);
        for (&receiver, lanes) in receivers.iter().zip(&self.operands) {
            blend(&mut self.registers[receiver.index()], lanes, active);
        }
        for (&receiver, &arg) in receivers.iter().zip(args) {
            (self.observe)(Step { value: receiver, from: Some(arg), active, registers: self.registers });
        }
    }

    fn read_operands(&mut self, args: &[Value]) {
        self.operands.clear();
        self.operands.extend(args.iter().map(|arg| self.registers[arg.index()]));
    }

    fn instruction(&mut self, value: Value, active: Mask) {
        let Job { shader, batch, widths, .. } = self.job;
        let (inst, is_half) = (&shader[value], widths.is_half(value));
        self.read_operands(&inst.args);
        // A read of a texture or of memory has a precision of its own, which its operands do not take.
        if is_half && !matches!(inst.op, Op::Load(_) | Op::Texture(_) | Op::Extract(_) | Op::Bitcast) {
            for (&arg, operand) in inst.args.iter().zip(&mut self.operands) {
                if shader[arg].ty.is_float() && !widths.is_half(arg) {
                    lanes::round_to_half(operand, batch.smallest_halves());
                }
            }
        }
        let mut result = self.result(value, active);
        let only_passes_on = matches!(inst.op, Op::Copy | Op::Convert | Op::FNeg | Op::Texture(_));
        if is_half && inst.ty.is_float() && !only_passes_on {
            lanes::round_to_half(&mut result, batch.smallest_halves());
        }
        self.registers[value.index()] = result;
        (self.observe)(Step { value, from: None, active, registers: self.registers });
    }

    fn result(&mut self, value: Value, active: Mask) -> Lanes {
        let Job { shader, inputs, batch, .. } = self.job;
        let inst = &shader[value];
        match inst.op {
            Op::Load(address) | Op::Store(address) | Op::Atomic(address) => self.access(value, address, active),
            Op::Discard => {
                self.discarded |= active & mask_where(&self.operands[0], |bits| bits != 0);
                [0; LANES]
            }
            Op::Texture(texture) if texture.access == TextureAccess::Write => self.write_texel(inst, texture, active),
            Op::Texture(texture) => self.position(inst, texture),
            Op::Extract(_) => inputs.of(value).map_or([0; LANES], |input| batch.texel(input, &self.operands[0])),
            Op::Derivative(axis) => operations::derivative(axis, &self.operands[0], active),
            Op::Intrinsic(Intrinsic::Interpolate) => self.operands[0],
            Op::Intrinsic(_) => [0; LANES],
            _ => operations::compute(shader, inst, &self.operands, active),
        }
    }

    /// Where a texture is read, as one number: the mean of the coordinates.
    fn position(&self, inst: &Inst, texture: Texture) -> Lanes {
        let mut position = [0.0; LANES];
        for index in texture.coordinate_operands() {
            let ty = self.job.shader[inst.args[index]].ty;
            for (sum, &bits) in position.iter_mut().zip(&self.operands[index]) {
                let coordinate = if ty.is_float() { f32::from_bits(bits) } else { bits.cast_signed() as f32 };
                *sum += coordinate / f32::from(texture.coordinates);
            }
        }
        position.map(f32::to_bits)
    }

    fn write_texel(&mut self, inst: &Inst, texture: Texture, active: Mask) -> Lanes {
        let shader = self.job.shader;
        if let Some(image) = shader[inst.args[0]].op.address() {
            for (channel, index) in (0..).zip(texture.coordinate_operands().end..inst.args.len()) {
                let address = Address { offset: channel * SLOT, ..image };
                self.memory.store(address, shader[inst.args[index]].ty, &self.operands[index], active);
            }
        }
        [0; LANES]
    }

    /// Serves the threads in groups that have the same address.
    fn access(&mut self, value: Value, base: Address, mut waiting: Mask) -> Lanes {
        let Job { shader, inputs, batch, .. } = self.job;
        let (inst, mut held) = (&shader[value], [0; LANES]);
        let offsets = inst.is_indexed().then(|| self.offsets(inst, base));
        while let Some(first) = lanes_of(waiting).next() {
            let (offset, group) = match &offsets {
                Some(offsets) => {
                    let same = lanes_of(waiting).filter(|&lane| offsets[lane] == offsets[first]);
                    (offsets[first], same.fold(0, |group, lane| group | 1 << lane))
                }
                None => (base.offset, waiting),
            };
            waiting &= !group;
            let address = Address { offset, ..base };
            if let Some(input) = inputs.of(value) {
                batch.read(input, offset, group, &mut held);
            }
            self.memory.load(address, &mut held, group);
            if inst.op.data_operands() > 0 {
                self.memory.store(address, shader[inst.args[0]].ty, &self.operands[0], group);
            }
        }
        held
    }

    fn offsets(&self, inst: &Inst, base: Address) -> [u64; LANES] {
        let mut offsets = [base.offset; LANES];
        for (index, stride) in inst.indices() {
            let stride = self.job.shader.code.as_bits(stride).unwrap_or_default();
            for (offset, &bits) in offsets.iter_mut().zip(&self.registers[index.index()]) {
                *offset = offset.wrapping_add(i64::from(bits.cast_signed()).cast_unsigned().wrapping_mul(stride));
            }
        }
        offsets
    }
}
