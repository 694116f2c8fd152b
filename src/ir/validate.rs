//! Checks the invariants that the module documentation states.

use super::{Block, Construct, Form, Inst, Kind, Node, Op, Shader, Target, Value, ValueMap};

pub fn validate(shader: &Shader) -> Result<(), String> {
    let unseen = ValueMap::new(&shader.code, false);
    let mut validator = Validator { shader, defined: unseen.clone(), visible: unseen, enclosing: Vec::new() };
    shader.code.per_draw.iter().try_for_each(|&value| validator.inst(value))?;
    validator.block(&shader.code.body)
}

struct Validator<'a> {
    shader: &'a Shader,
    defined: ValueMap<bool>,
    visible: ValueMap<bool>,
    enclosing: Vec<&'a Construct>,
}

impl<'a> Validator<'a> {
    fn define(&mut self, value: Value) -> Result<(), String> {
        self.visible[value] = true;
        match std::mem::replace(&mut self.defined[value], true) {
            true => Err(format!("%{} is defined twice", value.0)),
            false => Ok(()),
        }
    }

    fn check_visible(&self, values: &[Value]) -> Result<(), String> {
        match values.iter().find(|&&value| !self.visible[value] && !self.shader[value].op.is_literal()) {
            Some(value) => Err(format!("%{} is used where it is not visible", value.0)),
            None => Ok(()),
        }
    }

    fn inst(&mut self, value: Value) -> Result<(), String> {
        let inst = &self.shader[value];
        self.check_visible(&inst.args)?;
        if !has_fitting_operands(&self.shader.code, inst) {
            return Err(format!("%{} has the wrong operands for {:?}", value.0, inst.op));
        }
        self.define(value)
    }

    fn block(&mut self, block: &'a Block) -> Result<(), String> {
        for node in &block.nodes {
            match node {
                Node::Inst(value) => self.inst(*value)?,
                Node::Construct(construct) => self.construct(construct)?,
            }
        }
        if let Some(target) = block.exit.target() {
            let construct = self.enclosing.iter().rfind(|construct| construct.label == target.label());
            let receivers = match (target, construct) {
                (Target::Break(_), Some(construct)) => &construct.results[..],
                (Target::Continue(_), Some(construct)) if construct.is_loop() => construct.params(),
                _ => return Err(format!("{target:?} is outside its construct")),
            };
            self.check_passed(block.exit.args(), receivers)?;
        }
        let results = block.constructs().flat_map(|construct| construct.results.iter().copied());
        block.insts().chain(results).for_each(|value| self.visible[value] = false);
        Ok(())
    }

    fn check_passed(&self, args: &[Value], receivers: &[Value]) -> Result<(), String> {
        self.check_visible(args)?;
        let kind = |value: &Value| self.shader[*value].ty.kind;
        match args.iter().map(kind).eq(receivers.iter().map(kind)) {
            true => Ok(()),
            false => Err(format!("{args:?} do not match {receivers:?}")),
        }
    }

    fn construct(&mut self, construct: &'a Construct) -> Result<(), String> {
        match &construct.form {
            Form::Loop { params, initial, .. } => self.check_passed(initial, params)?,
            _ => self.check_visible(construct.operands())?,
        }
        construct.params().iter().try_for_each(|&param| self.define(param))?;
        self.enclosing.push(construct);
        construct.blocks().iter().try_for_each(|block| self.block(block))?;
        self.enclosing.pop();
        construct.params().iter().for_each(|&param| self.visible[param] = false);
        construct.results.iter().try_for_each(|&result| self.define(result))
    }
}

/// Whether `inst` has as many operands as its operation takes, each of the right kind.
pub fn has_fitting_operands(code: &super::Code, inst: &Inst) -> bool {
    use Kind::{Bool, Float, Int};
    use Op::*;
    let own = inst.ty.kind;
    let takes = |kinds: &[Kind]| inst.args.iter().map(|&arg| code[arg].ty.kind).eq(kinds.iter().copied());
    match inst.op {
        Const(_) | Undefined | Param => false,
        Copy => takes(&[own]),
        FAdd | FMul | FMin | FMax | Pow | Atan2 => own == Float && takes(&[Float, Float]),
        Fma => own == Float && takes(&[Float, Float, Float]),
        FNeg | FAbs | Saturate | FSign | Round(_) | Rcp | Rsqrt | Sqrt | Exp2 | Log2 | Sin | Cos | Asin | Acos
        | Atan | Mantissa | Convert | Derivative(_) => own == Float && takes(&[Float]),
        Ldexp => own == Float && takes(&[Float, Int]),
        Exponent | ToInt(_) => own == Int && takes(&[Float]),
        ToFloat(_) => own == Float && takes(&[Int]),
        FCompare(_) => own == Bool && takes(&[Float, Float]),
        ICompare(..) => own == Bool && (takes(&[Int, Int]) || takes(&[Bool, Bool])),
        IAdd | ISub | IMul | IMulHigh(_) | IDiv(_) | IRem(_) | IMin(_) | IMax(_) | ShiftLeft | ShiftRight(_) => {
            own == Int && takes(&[Int, Int])
        }
        IAbs | BitCount | BitReverse | FindMsb(_) | FindLsb | Resize(_) | Slice(_) => own == Int && takes(&[Int]),
        And | Or | Xor => own != Float && takes(&[own, own]),
        Not => own != Float && takes(&[own]),
        Select => takes(&[Bool, own, own]),
        Discard => takes(&[Bool]),
        Bitcast | Extract(_) => inst.args.len() == 1,
        Concat => own == Int && !inst.args.is_empty(),
        Load(_) | Store(_) | Atomic(_) => {
            inst.args.len().checked_sub(inst.op.data_operands()).is_some_and(|rest| rest % 2 == 0)
                && inst.indices().all(|(index, stride)| code[index].ty.kind == Int && code.as_bits(stride).is_some())
        }
        Texture(texture) => {
            let lod_operands = match texture.lod {
                super::Lod::Implicit => 0,
                super::Lod::Bias | super::Lod::Explicit => 1,
                super::Lod::Gradient(components) => 2 * usize::from(components),
            };
            inst.args.len() >= texture.coordinate_operands().end + lod_operands
        }
        Intrinsic(super::Intrinsic::RayInitialize) => inst.args.len() > 2,
        Intrinsic(super::Intrinsic::TraceRay) => inst.args.len() > 1,
        Intrinsic(_) => true,
    }
}
