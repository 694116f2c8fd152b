//! The range that each input is drawn from: the known one, or else one that its name and its use suggest.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::analysis::ranges::facts::{Given, sampled};
use crate::analysis::{Feeds, Range, holders, names};
use crate::ir::*;
use crate::precision::flow::Flow;
use crate::precision::report::Assumption;
use crate::precision::subject::Original;

const ASSUMED_TEXELS: u32 = 256;
const ASSUMED_INTEGERS: Range = Range::new(0.0, 4.0);
const SPECULAR_EXPONENTS: Range = Range::new(1.0, 128.0);
/// The square of this overflows FP16, and the sum of a dozen does not.
pub const BRIGHTEST_TEXEL: f32 = 4096.0;
const ALPHA: u16 = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The same for the four pixels of a quad.
    Uniform,
    Interpolated,
    /// `texels` is how many of them one unit of a coordinate spans.
    Texel {
        texels: f32,
        may_be_hdr: bool,
    },
}

/// How to draw what one instruction reads.
#[derive(Clone)]
pub struct Input {
    /// Stands for the name of the variable.
    pub key: u64,
    /// For a texel, the offset that its channel would have in a vector.
    pub channel_offset: u64,
    pub range: Range,
    pub is_known: bool,
    /// It has no known range, and its name or its use suggests that it may be far larger than `range`.
    pub is_open: bool,
    /// For a direction in space: the offset of its first component. The three are drawn with a length of about 1.
    pub direction_at: Option<u64>,
    pub ty: Type,
    pub role: Role,
    /// The constants that the shader compares it with.
    pub marks: Vec<f64>,
}

pub struct Inputs(ValueMap<Option<Box<Input>>>);

impl Inputs {
    pub fn new(flow: &Flow, original: Original) -> Self {
        let given = original.analyses.given();
        let uses = Uses {
            marks: compared_constants(flow),
            tone_mapped: tone_mapped_textures(flow),
            open: open_inputs(original),
        };
        let mut inputs = ValueMap::new(&flow.shader.code, None);
        for &value in flow.live {
            inputs[value] = input(flow.shader, given, &uses, value).map(Box::new);
        }
        Self(inputs)
    }

    pub fn of(&self, value: Value) -> Option<&Input> {
        self.0[value].as_deref()
    }

    /// The ranges, as the user is told them.
    pub fn assumptions(&self, shader: &Shader) -> Vec<Assumption> {
        let mut all: Vec<Assumption> = Vec::new();
        for (value, _) in shader.code.iter() {
            let (Some(input), Some(variable)) = (self.of(value), source(shader, value)) else { continue };
            let Range { low, high } = input.range;
            let high = if input.may_be_hdr() { BRIGHTEST_TEXEL.into() } else { high };
            let basis = if input.is_known { "known" } else { "assumed" };
            match all.iter_mut().find(|old| old.name == variable.name && old.basis == basis) {
                Some(old) => (old.low, old.high) = (old.low.min(low), old.high.max(high)),
                None => all.push(Assumption { name: variable.name.clone(), low, high, basis }),
            }
        }
        all
    }
}

impl Input {
    pub fn may_be_hdr(&self) -> bool {
        matches!(self.role, Role::Texel { may_be_hdr: true, .. })
    }
}

/// The input or texture that `value` reads.
pub fn source(shader: &Shader, value: Value) -> Option<&Variable> {
    let is_read = matches!(shader[value].op, Op::Load(_) | Op::Extract(_)) && shader[value].ty != Type::HANDLE;
    holders(shader, value).next().filter(|it| is_read && it.storage != Storage::Local)
}

/// What the code shows about the values that it expects.
struct Uses<'a> {
    marks: FxHashMap<VariableId, Vec<f64>>,
    tone_mapped: FxHashSet<&'a str>,
    open: FxHashSet<VariableId>,
}

fn input(shader: &Shader, given: &Given, uses: &Uses, value: Value) -> Option<Input> {
    let inst = &shader[value];
    let assumed = match inst.op {
        _ if inst.ty == Type::HANDLE => return None,
        Op::Load(address) | Op::Atomic(address) if shader[address.variable].storage != Storage::Local => {
            let marks = uses.marks.get(&address.variable).map_or(&[][..], Vec::as_slice);
            let input = from_memory(&shader[address.variable], inst.ty, marks);
            Input { is_open: inst.ty.is_float() && uses.open.contains(&address.variable), ..input }
        }
        Op::Extract(channel) => match sampled(shader, inst) {
            Some((variable, texture)) => from_texture(variable, texture, channel, inst.ty, uses),
            None => from_query(shader, value),
        },
        _ => return None,
    };
    let known = given.about_input(shader, value).map(|known| known.reached.unwrap_or(known.bounds));
    let Some(range) = known.filter(|range| range.magnitude().is_finite()) else { return Some(assumed) };
    let role = match assumed.role {
        Role::Texel { texels, .. } => Role::Texel { texels, may_be_hdr: false },
        role => role,
    };
    let marks = assumed.marks.iter().copied().filter(|&mark| range.contains(mark)).collect();
    Some(Input { range, is_known: true, is_open: false, direction_at: None, role, marks, ..assumed })
}

fn assumed(key: impl Hash, ty: Type) -> Input {
    let range = if ty.kind == Kind::Int { ASSUMED_INTEGERS } else { Range::UNIT };
    let key = FxBuildHasher.hash_one(key);
    Input {
        key,
        channel_offset: 0,
        range,
        is_known: false,
        is_open: false,
        direction_at: None,
        ty,
        role: Role::Uniform,
        marks: Vec::new(),
    }
}

fn from_memory(variable: &Variable, ty: Type, marks: &[f64]) -> Input {
    let plain = assumed(&variable.name, ty);
    let by_name = match ty.kind {
        Kind::Float if names::suggests_specular_exponent(variable) => SPECULAR_EXPONENTS,
        Kind::Float if names::suggests_direction(variable) => Range::SIGNED_UNIT,
        _ => plain.range,
    };
    // A shader that tests an input against a constant expects values on both sides of it.
    let beyond = |&mark: &f64| if by_name.contains(mark) { by_name } else { Range::around(&[mark, 1.25 * mark]) };
    let range = marks.iter().map(beyond).fold(by_name, Range::union);
    let is_interpolated = variable.storage == Storage::Input && ty.is_float() && !variable.interpolation.flat;
    let role = if is_interpolated { Role::Interpolated } else { Role::Uniform };
    let is_direction = range == Range::SIGNED_UNIT && variable.components >= 3 && variable.scalars <= 4;
    let direction_at = is_direction.then_some(variable.offset);
    Input { range, role, direction_at, marks: marks.to_vec(), ..plain }
}

fn from_texture(variable: &Variable, texture: Texture, channel: u16, ty: Type, uses: &Uses) -> Input {
    let state = variable.declared.texture;
    let texels = match texture.access {
        TextureAccess::Sample | TextureAccess::Gather(_) => state.size.unwrap_or(ASSUMED_TEXELS),
        _ => 1,
    };
    let holds_light = match state.format {
        Some(format) => format.encoding == Encoding::Float,
        None => names::suggests_radiance(variable) || uses.tone_mapped.contains(&*variable.name),
    };
    let role = Role::Texel { texels: texels as f32, may_be_hdr: holds_light && ty.is_float() && channel < ALPHA };
    Input { channel_offset: u64::from(channel) * SLOT, role, ..assumed(&variable.name, ty) }
}

/// The size of a texture, or a result of an intrinsic.
fn from_query(shader: &Shader, extract: Value) -> Input {
    let (inst, query) = (&shader[extract], &shader[shader[extract].args[0]]);
    let plain = assumed((query.op, inst.op), inst.ty);
    let Op::Texture(Texture { access: TextureAccess::Size, .. }) = query.op else { return plain };
    let size = shader.accessed(query.args[0]).and_then(|it| it.declared.texture.size).unwrap_or(ASSUMED_TEXELS);
    Input { range: Range::new(size.into(), size.into()), ..plain }
}

pub fn is_place_or_clock(variable: &Variable) -> bool {
    names::suggests_full_precision(variable) && !names::suggests_coordinate(variable)
}

/// The inputs that may be in pixels, metres or seconds, and not from 0 to 1.
fn open_inputs(original: Original) -> FxHashSet<VariableId> {
    let shader = original.optimized();
    let is_open = |value: Value, variable: &Variable| {
        let feeds = original.analyses.feeds(value);
        // A varying like `v_toLight` has the scale of the scene until the shader normalises it.
        let is_span =
            variable.is_user_input() && names::suggests_scene_vector(variable) && feeds.contains(Feeds::NORMALIZE);
        let is_measure = feeds.contains(Feeds::DISTANCE) || names::suggests_measure(variable);
        is_place_or_clock(variable) || is_span || (is_measure && !names::suggests_bounded(variable))
    };
    let loads = shader.code.iter().filter_map(|(value, inst)| Some((value, inst.op.address()?.variable)));
    loads.filter(|&(value, id)| is_open(value, &shader[id])).map(|(_, id)| id).collect()
}

fn compared_constants(flow: &Flow) -> FxHashMap<VariableId, Vec<f64>> {
    let shader = flow.shader;
    let mut marks = FxHashMap::<VariableId, Vec<f64>>::default();
    for inst in flow.live.iter().map(|&value| &shader[value]) {
        let (Op::FCompare(_) | Op::ICompare(..), &[a, b]) = (inst.op, &inst.args[..]) else { continue };
        let [a, b] = [a, b].map(|operand| shader.code.strip_modifiers(operand));
        for (input, constant) in [(a, b), (b, a)] {
            if let (Op::Load(address), Some(bits)) = (shader[input].op, shader.code.as_bits(constant)) {
                let mark = interpret::number(shader[constant].ty, bits);
                // A huge constant stands for "none", and a range that long would hide all ordinary values.
                marks.entry(address.variable).or_default().extend((mark.abs() <= 1024.0).then_some(mark));
            }
        }
    }
    marks
}

/// The textures whose three colour channels all enter a curve such as `x / (x + 1)`, `1 - exp(-x)` or `log(x)`.
fn tone_mapped_textures<'a>(flow: &Flow<'a>) -> FxHashSet<&'a str> {
    let shader = flow.shader;
    let is_polynomial = |value: Value| {
        let is_length = shader.site_of(value).mixes_lanes && shader.site_of(value).builtin.is_some();
        !is_length
            && matches!(
                shader[value].op,
                Op::FAdd | Op::FMul | Op::FNeg | Op::FMax | Op::Copy | Op::Convert | Op::Param
            )
    };
    // x / (x + 1) and its kin add a constant to the divisor, which a ratio of two colours does not.
    let is_offset = |value: &Value| {
        let sum = &shader[shader.code.strip_modifiers(*value)];
        let is_constant = |arg: &Value| shader[shader.code.strip_copies(*arg)].op.is_literal();
        let is_negated = |arg: &Value| shader[*arg].op == Op::FNeg;
        sum.op == Op::FAdd && sum.args.iter().any(is_constant) && !sum.args.iter().any(is_negated)
    };
    let curves = flow.live.iter().filter_map(|&value| match shader[value].op {
        Op::Rcp => Some(shader[value].args[0]).filter(is_offset),
        Op::Exp2 | Op::Log2 => Some(shader[value].args[0]),
        _ => None,
    });
    let behind = flow.sources_through(curves, is_polynomial);
    let textures_of = |channel: u16| -> FxHashSet<&str> {
        let texels = flow.live.iter().filter(|&&value| behind[value] && shader[value].op == Op::Extract(channel));
        texels.filter_map(|&texel| Some(&*sampled(shader, &shader[texel])?.0.name)).collect()
    };
    (0..ALPHA).map(textures_of).reduce(|all, next| &all & &next).unwrap_or_default()
}
