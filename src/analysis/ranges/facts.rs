//! What is known of the values that enter a shader.

use rustc_hash::FxHashMap;
use spirv::BuiltIn;

use super::Range;
use super::assumptions::{Assumption, Assumptions};
use crate::ir::*;

/// The long side of a full-HD phone screen.
pub const SCREEN_PIXELS: f64 = 1920.0;
const LARGEST_TARGET: f64 = 65536.0;

#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub bounds: Range,
    /// The part of the bounds that is known to occur.
    pub reached: Option<Range>,
}

impl From<Range> for Known {
    fn from(range: Range) -> Self {
        Self { bounds: range, reached: Some(range).filter(|range| range.magnitude().is_finite()) }
    }
}

/// Facts from outside the shader's own variables.
#[derive(Clone, Debug, Default)]
pub struct Given {
    /// From the paired vertex shader.
    pub varyings: FxHashMap<Address, Known>,
    /// Present where the analysis is allowed to guess.
    pub assumptions: Option<Assumptions>,
}

pub trait Supplier {
    fn given(&self) -> Given;
}

impl Given {
    pub fn about(&self, shader: &Shader, value: Value) -> Option<Known> {
        let stated = of_assignment(shader, value).map(Known::from).or_else(|| self.about_input(shader, value));
        let assumed = self.assumptions.as_ref().and_then(|all| all.get(&value)).map(|it| it.range());
        match (stated, assumed) {
            (Some(Known { bounds, reached: None }), Some(assumed)) => bounds.intersect(assumed).map(Known::from),
            (None, Some(assumed)) => Some(assumed.into()),
            _ => stated,
        }
    }

    /// What is assumed of `value`, where no fact says what it reaches.
    pub fn assumption(&self, shader: &Shader, value: Value) -> Option<Assumption> {
        let is_known = self.about_input(shader, value).is_some_and(|known| known.reached.is_some());
        self.assumptions.as_ref()?.get(&value).copied().filter(|_| !is_known)
    }

    pub fn is_guessing(&self) -> bool {
        self.assumptions.is_some()
    }

    /// Like [`Self::about`], for a load or a texel only.
    pub fn about_input(&self, shader: &Shader, value: Value) -> Option<Known> {
        let inst = &shader[value];
        match inst.op {
            Op::Load(address) if inst.ty != Type::HANDLE => {
                let variable = &shader[address.variable];
                let lane = (address.offset.wrapping_sub(variable.offset) / SLOT) as usize;
                let of_lane = variable.declared.lanes.and_then(|lanes| lanes.get(lane)).filter(|_| !inst.is_indexed());
                let stated = of_lane.map(|&(low, high)| Range::new(low, high)).or_else(|| declared(variable));
                stated.map(Known::from).or_else(|| match variable.builtin {
                    _ if inst.is_indexed() => None,
                    Some(builtin) if variable.storage == Storage::Input => of_builtin(&shader.entry, builtin, lane),
                    _ => self.varyings.get(&address).copied(),
                })
            }
            Op::Extract(_) => of_texel(shader, inst).map(Known::from).or_else(|| of_last_color(shader, inst)),
            _ => None,
        }
    }
}

/// The range that an annotation gives a statement which assigns `value`.
pub fn of_assignment(shader: &Shader, value: Value) -> Option<Range> {
    let (low, high) = shader[value].origin.stated_range.filter(|_| !shader[value].op.is_literal())?;
    Some(Range::new(low.into(), high.into()))
}

fn declared(variable: &Variable) -> Option<Range> {
    variable.declared.range.map(|(low, high)| Range::new(low, high))
}

fn of_builtin(entry: &EntryPoint, builtin: BuiltIn, lane: usize) -> Option<Known> {
    let below = |count: f64| Range::new(0.0, (count - 1.0).max(0.0)).into();
    Some(match (builtin, lane) {
        (BuiltIn::FragCoord, 0 | 1) => {
            Known { bounds: Range::new(0.0, LARGEST_TARGET), reached: Some(Range::new(0.5, SCREEN_PIXELS - 0.5)) }
        }
        (BuiltIn::FragCoord, 2) => Known { bounds: Range::UNIT, reached: None },
        (BuiltIn::TessCoord | BuiltIn::SamplePosition, _) => Known { bounds: Range::UNIT, reached: None },
        (BuiltIn::PointCoord, _) => Range::UNIT.into(),
        (BuiltIn::LocalInvocationId, _) => below(f64::from(*entry.workgroup_size?.get(lane)?)),
        (BuiltIn::LocalInvocationIndex, _) => below(entry.workgroup_size?.map(f64::from).iter().product()),
        _ => return None,
    })
}

/// The texture that `extract` takes a texel's channel from.
pub fn sampled<'a>(shader: &'a Shader, extract: &Inst) -> Option<(&'a Variable, Texture)> {
    let read = &shader[*extract.args.first().filter(|_| matches!(extract.op, Op::Extract(_)))?];
    let Op::Texture(texture) = read.op else { return None };
    let gives_texels = !matches!(texture.access, TextureAccess::Size | TextureAccess::QueryLod);
    Some((shader.accessed(read.args[0]).filter(|_| gives_texels)?, texture))
}

fn of_texel(shader: &Shader, extract: &Inst) -> Option<Range> {
    let (variable, texture) = sampled(shader, extract)?;
    if texture.compares {
        return Some(Range::UNIT);
    }
    declared(variable).or_else(|| match variable.declared.texture.format?.encoding {
        _ if !extract.ty.is_float() => None,
        Encoding::Unorm | Encoding::Depth | Encoding::Yuv => Some(Range::UNIT),
        Encoding::Snorm => Some(Range::SIGNED_UNIT),
        Encoding::Float | Encoding::Integer | Encoding::Astc => None,
    })
}

/// Whatever its format, a colour buffer holds black and white.
fn of_last_color(shader: &Shader, extract: &Inst) -> Option<Known> {
    let (variable, _) = sampled(shader, extract)?;
    let is_color = variable.name.starts_with("gl_LastFrag") && variable.builtin.is_none();
    is_color.then_some(Known { bounds: Range::UNKNOWN, reached: Some(Range::UNIT) })
}
