//! Finds the values that cost nothing, because a neighbouring instruction computes them on the way.

use super::Features;
use crate::analysis::Graph;
use crate::ir::*;

pub fn absorbed(shader: &Shader, graph: &Graph, features: Features) -> ValueMap<bool> {
    let fusion = Fusion { shader, graph, features };
    let mut absorbed = ValueMap::new(&shader.code, false);
    for (value, inst) in shader.code.iter().filter(|(value, _)| graph.is_per_thread(*value)) {
        absorbed[value] = match inst.op {
            Op::FNeg | Op::FAbs => graph.users(value).iter().all(|&user| takes_signs(shader[user].op)),
            Op::FMul => fusion.is_inside_sums(value) || fusion.scales_an_exponential(value),
            Op::Saturate => fusion.can_clamp_result(inst.args[0]),
            Op::FMax => shader.code.as_float(inst.args[1]) == Some(0.0) && fusion.can_clamp_result(inst.args[0]),
            Op::FCompare(_) | Op::ICompare(..) => features.fuses_comparison && fusion.is_inside_tests(value),
            Op::And | Op::Or if inst.ty == Type::BOOL => {
                features.fuses_comparison && inst.args.iter().any(|&arg| fusion.is_private_comparison(arg))
            }
            // A mask before a constant shift is a mask after it.
            Op::And if fusion.is_private(value) && fusion.is_shifted_field(graph.users(value)[0]) => true,
            Op::Or if inst.args.iter().any(|&arg| fusion.is_shifted_field(arg)) => false,
            Op::And | Op::Or | Op::Xor => inst
                .args
                .iter()
                .any(|&arg| matches!(shader[arg].op, Op::ShiftLeft | Op::ShiftRight(_)) && fusion.is_private(arg)),
            Op::Not | Op::Copy | Op::Bitcast | Op::Slice(_) | Op::Extract(_) => true,
            _ => false,
        };
    }
    absorbed
}

fn takes_signs(op: Op) -> bool {
    op.is_transcendental()
        || matches!(
            op,
            Op::FAdd
                | Op::FMul
                | Op::Fma
                | Op::FMin
                | Op::FMax
                | Op::FCompare(_)
                | Op::Round(_)
                | Op::FNeg
                | Op::FAbs
                | Op::Saturate
                | Op::Convert
        )
}

struct Fusion<'a> {
    shader: &'a Shader,
    graph: &'a Graph<'a>,
    features: Features,
}

/// `(x & mask) << shift` with constants, which is one instruction.
pub fn is_shifted_field(shader: &Shader, value: Value) -> bool {
    let has_constant = |inst: &Inst| shader[inst.args[1]].op.is_literal();
    let inst = &shader[value];
    matches!(inst.op, Op::ShiftLeft | Op::ShiftRight(_))
        && has_constant(inst)
        && shader[inst.args[0]].op == Op::And
        && has_constant(&shader[inst.args[0]])
}

/// `value` without a negation.
fn unsigned(shader: &Shader, value: Value) -> Value {
    if shader[value].op == Op::FNeg { shader[value].args[0] } else { value }
}

/// The product that `sum` would take into a multiply-add. One that nothing else needs is preferred.
pub fn fused_product(shader: &Shader, graph: &Graph, sum: Value) -> Option<Value> {
    let inst = &shader[sum];
    let fits = |product: &Value| {
        let factor = &shader[*product];
        factor.op == Op::FMul && !factor.exact && graph.is_per_thread(*product) && factor.ty.width() <= inst.ty.width()
    };
    let products = inst.args.iter().rev().map(|&arg| unsigned(shader, arg)).filter(fits);
    products.min_by_key(|&product| graph.users(product).len()).filter(|_| inst.op == Op::FAdd && !inst.exact)
}

impl Fusion<'_> {
    fn is_private(&self, value: Value) -> bool {
        self.graph.is_per_thread(value) && self.graph.users(value).len() == 1 && self.graph.branches_on(value) == 0
    }

    fn is_shifted_field(&self, value: Value) -> bool {
        is_shifted_field(self.shader, value)
    }

    fn is_private_comparison(&self, value: Value) -> bool {
        let inner = if self.shader[value].op == Op::Not { self.shader[value].args[0] } else { value };
        matches!(self.shader[inner].op, Op::FCompare(_) | Op::ICompare(..)) && self.is_private(inner)
    }

    fn is_inside_sums(&self, product: Value) -> bool {
        let through_negation = |user: &Value| match self.shader[*user].op {
            Op::FNeg => self.graph.users(*user).to_vec(),
            _ => vec![*user],
        };
        let takes_it = |sum: Value| {
            fused_product(self.shader, self.graph, sum) == Some(product)
                && self.shader[sum].args[0] != self.shader[sum].args[1]
        };
        self.features.fuses_multiply_add && self.graph.users(product).iter().flat_map(through_negation).all(takes_it)
    }

    /// The exponential starts with a multiplication of its own.
    fn scales_an_exponential(&self, product: Value) -> bool {
        self.features.scales_exponential
            && self.graph.users(product).iter().all(|&user| self.shader[user].op == Op::Exp2)
    }

    fn can_clamp_result(&self, value: Value) -> bool {
        self.features.clamps_results
            && matches!(self.shader[value].op, Op::FAdd | Op::FMul | Op::Fma | Op::FMin | Op::FMax | Op::Convert)
            && self.is_private(value)
    }

    fn is_inside_tests(&self, comparison: Value) -> bool {
        let operands = &self.shader[comparison].args;
        let is_half =
            operands.iter().all(|&operand| self.shader[operand].ty.width() == 16 || !self.graph.is_per_thread(operand));
        let tests_it = |user: &Value| match self.shader[*user].op {
            Op::Select => self.shader[*user].args[0] == comparison && (self.shader[*user].ty.width() == 16) == is_half,
            Op::Discard => true,
            _ => false,
        };
        self.graph.branches_on(comparison) == 0 && self.graph.users(comparison).iter().all(tests_it)
    }
}
