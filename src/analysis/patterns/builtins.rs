//! Built-in functions written out by hand, in a form other than the one that the built-in expands to.

use super::products::{is_authored, leaves};
use super::slices::is_private;
use crate::analysis::Analyses;
use crate::ir::edit::Editor;
use crate::ir::*;

pub enum Handwritten {
    /// `v / length(v)`, found at the reciprocal.
    Normalize { square: Value },
    /// `1.0 / sqrt(x)`.
    InverseSqrt { x: Value },
    /// `sqrt(x * x + y * y)`.
    Length { components: Values },
    /// `a * (1.0 - t) + b * t`.
    Mix { a: Value, b: Value, t: Value },
    /// Two comparisons that choose between a value and its limits.
    Clamp { x: Value, low: Value, high: Value },
    /// `incident + factor * cosine * normal`, with a factor of 2 or -2.
    Reflect { incident: Value, normal: Value, cosine: Value, factor: f64 },
    /// `t * t * (3.0 - 2.0 * t)` of a clamped `t`.
    SmoothStep { t: Value },
}

impl Handwritten {
    /// The function whose last step is `value`.
    pub fn find(shader: &Shader, analyses: &Analyses, value: Value) -> Option<Self> {
        let matcher = Matcher { shader, analyses };
        match shader[value].op {
            _ if !shader[value].ty.is_float() || shader[value].exact => None,
            Op::Sqrt if !shader.site_of(value).mixes_lanes => matcher.length(value),
            _ if !is_authored(shader, value) => None,
            Op::Rcp => matcher.reciprocal_root(value),
            Op::FAdd => matcher.mix(value).or_else(|| matcher.reflect(value)),
            Op::FMul => matcher.smoothstep(value),
            Op::Select => matcher.clamp(value),
            _ => None,
        }
    }

    /// Computes the target as the built-in function does.
    pub fn rewrite(editor: &mut Editor, shape: &Self) {
        match *shape {
            Self::Normalize { square: x } | Self::InverseSqrt { x } => editor.replace(Op::Rsqrt, &[x]),
            Self::Length { ref components } => {
                let mut sum = editor.number(0.0);
                for (index, &component) in (1..).zip(components) {
                    editor.step = 0;
                    let square = editor.emit(Op::FMul, &[component, component]);
                    editor.step = index;
                    sum = editor.emit(Op::FAdd, &[sum, square]);
                }
                editor.replace(Op::Sqrt, &[sum]);
            }
            Self::Mix { a, b, t } => {
                let negated = editor.emit(Op::FNeg, &[a]);
                let difference = editor.emit(Op::FAdd, &[b, negated]);
                let step = editor.emit(Op::FMul, &[difference, t]);
                editor.replace(Op::FAdd, &[step, a]);
            }
            Self::Clamp { x, low, high } => {
                let raised = editor.emit(Op::FMax, &[x, low]);
                editor.replace(Op::FMin, &[raised, high]);
            }
            Self::Reflect { incident, normal, cosine, factor } => {
                let factor = editor.number(factor);
                let step = editor.product(&[cosine, factor, normal]);
                editor.replace(Op::FAdd, &[incident, step]);
            }
            Self::SmoothStep { t } => {
                let (slope, three) = (editor.number(-2.0), editor.number(3.0));
                let (square, falling) = (editor.product(&[t, t]), editor.product(&[t, slope]));
                let ease = editor.emit(Op::FAdd, &[falling, three]);
                editor.replace(Op::FMul, &[square, ease]);
            }
        }
    }
}

struct Matcher<'a> {
    shader: &'a Shader,
    analyses: &'a Analyses<'a>,
}

/// A select that gives `bound` when `tested` is past it, and `otherwise` when not.
struct Limit {
    tested: Value,
    bound: Value,
    otherwise: Value,
    is_lower: bool,
}

impl Matcher<'_> {
    /// `value` without a negation, and its sign.
    fn signed(&self, value: Value) -> (Value, f64) {
        if self.shader[value].op == Op::FNeg { (self.shader[value].args[0], -1.0) } else { (value, 1.0) }
    }

    /// A product as its constant factor and its other factors.
    fn factors(&self, value: Value) -> (f64, Values) {
        let (product, mut constant) = self.signed(value);
        // The lanes of a vector share a scalar that was doubled. Any other shared product is a value of its own.
        let is_scaled = |inner: Value| self.shader.code.as_float(self.shader[inner].args[1]).map(f64::abs) == Some(2.0);
        let is_inner =
            |inner| is_authored(self.shader, inner) && (is_private(self.analyses, inner) || is_scaled(inner));
        let mut factors = leaves(self.shader, product, Op::FMul, is_inner);
        factors.retain(|factor| self.shader.code.as_float(*factor).map(|number| constant *= number).is_none());
        (constant, factors)
    }

    fn terms(&self, sum: Value) -> Values {
        leaves(self.shader, sum, Op::FAdd, |_| true)
    }

    /// The values whose squares add up to `sum`.
    fn squared(&self, sum: Value) -> Option<Values> {
        let base = |term: Value| match (self.shader[term].op, &self.shader[term].args[..]) {
            (Op::FMul, &[a, b]) if a == b => Some(a),
            (Op::Pow, &[a, power]) if self.shader.code.as_float(power) == Some(2.0) => Some(a),
            _ => None,
        };
        self.terms(sum).into_iter().map(base).collect::<Option<Values>>().filter(|bases| (2..=4).contains(&bases.len()))
    }

    fn length(&self, root: Value) -> Option<Handwritten> {
        let sum = self.shader[root].args[0];
        let is_spelled_out = is_private(self.analyses, sum)
            && !self.shader.site_of(sum).mixes_lanes
            && self.terms(sum).iter().all(|&term| is_private(self.analyses, term));
        let is_normalizing = self.analyses.graph.users(root).iter().any(|&user| {
            self.shader[user].op == Op::Rcp && matches!(self.reciprocal_root(user), Some(Handwritten::Normalize { .. }))
        });
        let components = self.squared(sum).filter(|_| is_spelled_out && !is_normalizing)?;
        Some(Handwritten::Length { components })
    }

    fn reciprocal_root(&self, reciprocal: Value) -> Option<Handwritten> {
        let root = self.shader[reciprocal].args[0];
        // Where the length is needed anyway, dividing by it is the cheap way.
        if self.shader[root].op != Op::Sqrt || !is_private(self.analyses, root) {
            return None;
        }
        let (square, users) = (self.shader[root].args[0], self.analyses.graph.users(reciprocal));
        let components = self.squared(square).unwrap_or_default();
        let scales_component =
            |&user: &Value| self.shader.code.orders(user, Op::FMul).any(|(a, _)| components.contains(&a));
        let is_division = |&user: &Value| self.shader[user].origin.site == self.shader[reciprocal].origin.site;
        if users.iter().all(scales_component) {
            return Some(Handwritten::Normalize { square });
        }
        let is_plain = !users.iter().any(is_division) && !self.shader.site_of(root).mixes_lanes;
        is_plain.then_some(Handwritten::InverseSqrt { x: square })
    }

    fn mix(&self, sum: Value) -> Option<Handwritten> {
        let is_complement = |rest: Value, t: Value| {
            self.shader
                .code
                .orders(rest, Op::FAdd)
                .any(|(one, negated)| self.shader.code.as_float(one) == Some(1.0) && self.signed(negated) == (t, -1.0))
        };
        let mut sides = self.shader.code.orders(sum, Op::FAdd).filter(|&(first, second)| {
            [first, second].into_iter().all(|side| is_private(self.analyses, side) && is_authored(self.shader, side))
        });
        sides.find_map(|(first, second)| {
            self.shader.code.orders(first, Op::FMul).find_map(|(a, rest)| {
                let (b, t) = self.shader.code.orders(second, Op::FMul).find(|&(_, t)| is_complement(rest, t))?;
                Some(Handwritten::Mix { a, b, t })
            })
        })
    }

    fn reflect(&self, sum: Value) -> Option<Handwritten> {
        self.shader.code.orders(sum, Op::FAdd).find_map(|(incident, step)| {
            let (factor, factors) = self.factors(step);
            let (&[first, second], (plain, sign)) = (&factors[..], self.signed(incident)) else { return None };
            let is_dot = |&(cosine, normal): &(Value, Value)| {
                let multiplies =
                    |&term: &Value| self.shader.code.orders(term, Op::FMul).any(|pair| pair == (plain, normal));
                self.shader[cosine].op == Op::FAdd && self.terms(cosine).iter().any(multiplies)
            };
            let orders = [(first, second), (second, first)];
            let (cosine, normal) = orders.into_iter().filter(|_| factor * sign == -2.0).find(is_dot)?;
            Some(Handwritten::Reflect { incident, normal, cosine, factor })
        })
    }

    fn smoothstep(&self, product: Value) -> Option<Handwritten> {
        let (constant, mut factors) = self.factors(product);
        // The clamped value is computed before the polynomial of it.
        factors.sort();
        let [t, again, ease] = factors[..] else { return None };
        let is_ease = self.shader.code.orders(ease, Op::FAdd).any(|(three, falling)| {
            self.shader.code.as_float(three) == Some(3.0) && self.factors(falling) == (-2.0, smallvec::smallvec![t])
        });
        (constant == 1.0 && t == again && self.shader[t].op == Op::Saturate && is_ease)
            .then_some(Handwritten::SmoothStep { t })
    }

    /// Each way to read `select` as a limit.
    fn limits(&self, select: Value) -> Vec<Limit> {
        let (Op::Select, &[test, on_true, on_false]) = (self.shader[select].op, &self.shader[select].args[..]) else {
            return Vec::new();
        };
        let test = &self.shader[test];
        let (Op::FCompare(Comparison::Less | Comparison::LessEqual), &[small, large]) = (test.op, &test.args[..])
        else {
            return Vec::new();
        };
        let readings = [
            (on_true == large, Limit { tested: small, bound: large, otherwise: on_false, is_lower: true }),
            (on_true == small, Limit { tested: large, bound: small, otherwise: on_false, is_lower: false }),
            (on_false == large, Limit { tested: small, bound: large, otherwise: on_true, is_lower: false }),
            (on_false == small, Limit { tested: large, bound: small, otherwise: on_true, is_lower: true }),
        ];
        readings.into_iter().filter_map(|(fits, limit)| fits.then_some(limit)).collect()
    }

    fn clamp(&self, select: Value) -> Option<Handwritten> {
        let mut outers = self.limits(select).into_iter().filter(|outer| is_authored(self.shader, outer.otherwise));
        outers.find_map(|outer| {
            let inner = self.limits(outer.otherwise).into_iter().find(|inner| {
                inner.tested == inner.otherwise
                    && inner.is_lower != outer.is_lower
                    && [inner.tested, outer.otherwise].contains(&outer.tested)
                    && self.analyses.graph.is_per_thread(inner.tested)
            })?;
            let (low, high) = if inner.is_lower { (inner.bound, outer.bound) } else { (outer.bound, inner.bound) };
            // `clamp` is undefined if the limits cross, as two distances may.
            let is_ordered = self.analyses.range(low).high <= self.analyses.range(high).low
                || ![low, high].iter().any(|&limit| self.analyses.graph.is_per_thread(limit));
            is_ordered.then_some(Handwritten::Clamp { x: inner.tested, low, high })
        })
    }
}
