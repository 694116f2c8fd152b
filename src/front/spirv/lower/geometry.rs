//! Vector and matrix functions. Matrices are lists of scalars, column by column.

use spirv::{GlslStd450Op as Glsl, Op as Spv};

use super::{Instruction, Lowerer, Result, invalid};
use crate::ir::*;

impl Lowerer<'_> {
    pub(super) fn linear_algebra(&mut self, op: Spv, instruction: &Instruction) -> Result<Option<Values>> {
        if !matches!(
            op,
            Spv::Dot
                | Spv::MatrixTimesVector
                | Spv::VectorTimesMatrix
                | Spv::MatrixTimesMatrix
                | Spv::OuterProduct
                | Spv::Transpose
        ) {
            return Ok(None);
        }
        self.b.mixes_lanes = true;
        let (ty, a) = self.typed(instruction.word(2)?)?;
        let rows = ty.components();
        if op == Spv::Transpose {
            return Ok(Some((0..rows).flat_map(|row| a.iter().copied().skip(row).step_by(rows)).collect()));
        }
        let b = self.operand(instruction, 3)?;
        if a.len() < rows || a.len().max(b.len()) > 256 {
            return invalid("a product's operand is not a vector or matrix");
        }
        Ok(Some(match op {
            Spv::Dot => self.dot(&a, &b).into_iter().collect(),
            Spv::VectorTimesMatrix => {
                let transposed: Values = (0..rows).flat_map(|row| b.iter().copied().skip(row).step_by(rows)).collect();
                self.transform(&transposed, (b.len() / rows).max(1), &a)
            }
            Spv::OuterProduct => b.iter().flat_map(|&factor| self.b.mul(&a, &[factor])).collect(),
            _ => b.chunks(a.len() / rows).flat_map(|column| self.transform(&a, rows, column)).collect(),
        }))
    }

    fn transform(&mut self, matrix: &[Value], rows: usize, vector: &[Value]) -> Values {
        let mut total = Values::new();
        for (column, &factor) in matrix.chunks(rows).zip(vector) {
            let term = self.b.mul(column, &[factor]);
            total = if total.is_empty() { term } else { self.b.add(&total, &term) };
        }
        total
    }

    fn dot(&mut self, a: &[Value], b: &[Value]) -> [Value; 1] {
        let mut products = self.b.mul(a, b);
        if products.len() == 4 && self.b.ty.is_half() {
            products = self.b.add(&products[..2], &products[2..]);
        }
        [self.b.reduce(Op::FAdd, self.b.ty, &products)]
    }

    fn length(&mut self, vector: &[Value]) -> Values {
        if vector.len() == 1 {
            return self.b.map(Op::FAbs, &[vector]);
        }
        let square = self.dot(vector, vector);
        self.b.map(Op::Sqrt, &[&square])
    }

    pub(super) fn geometric(&mut self, function: Glsl, operands: &[Values]) -> Option<Values> {
        self.b.mixes_lanes = true;
        Some(match (function, operands) {
            (Glsl::Length, [a]) => self.length(a),
            (Glsl::Distance, [a, b]) => {
                let difference = self.b.sub(a, b);
                self.length(&difference)
            }
            (Glsl::Normalize, [a]) => {
                let square = self.dot(a, a);
                let factor = self.b.map(Op::Rsqrt, &[&square]);
                self.b.mul(a, &factor)
            }
            (Glsl::Cross, [a, b]) if a.len() == 3 && b.len() == 3 => {
                let forward = self.b.mul(&[a[1], a[2], a[0]], &[b[2], b[0], b[1]]);
                let backward = self.b.mul(&[a[2], a[0], a[1]], &[b[1], b[2], b[0]]);
                self.b.sub(&forward, &backward)
            }
            (Glsl::FaceForward, [normal, incident, reference]) => {
                let (facing, zero) = (self.dot(reference, incident), self.b.number(0.0));
                let (is_front, flipped) = (self.b.less(&facing, &zero), self.b.map(Op::FNeg, &[normal]));
                self.b.map(Op::Select, &[&is_front, normal, &flipped])
            }
            (Glsl::Reflect, [incident, normal]) => {
                let cosine = self.dot(normal, incident);
                let factor = self.b.scale(&cosine, -2.0);
                let step = self.b.mul(normal, &factor);
                self.b.add(incident, &step)
            }
            (Glsl::Refract, [incident, normal, ratio]) => self.refract(incident, normal, ratio),
            (Glsl::Determinant, [matrix]) => {
                let all: Vec<usize> = (0..square_size(matrix)?).collect();
                self.minor(matrix, &all, &all)
            }
            (Glsl::MatrixInverse, [matrix]) => self.inverse(matrix, square_size(matrix)?),
            _ => return None,
        })
    }

    fn refract(&mut self, incident: &[Value], normal: &[Value], ratio: &[Value]) -> Values {
        let cosine = self.dot(normal, incident);
        let b = &mut self.b;
        let (zero, one) = (b.number(0.0), b.number(1.0));
        let (cosine_squared, ratio_squared) = (b.mul(&cosine, &cosine), b.mul(ratio, ratio));
        let sine_squared = b.sub(&one, &cosine_squared);
        let bent = b.mul(&ratio_squared, &sine_squared);
        let rest = b.sub(&one, &bent);
        let (root, along) = (b.map(Op::Sqrt, &[&rest]), b.mul(ratio, &cosine));
        let factor = b.add(&along, &root);
        let (scaled, step) = (b.mul(incident, ratio), b.mul(normal, &factor));
        let (refracted, is_reflected) = (b.sub(&scaled, &step), b.less(&rest, &zero));
        b.map(Op::Select, &[&is_reflected, &zero, &refracted])
    }

    /// The determinant of some columns and rows. Value numbering later shares the smaller minors.
    fn minor(&mut self, matrix: &[Value], columns: &[usize], rows: &[usize]) -> Values {
        let Some((&column, other_columns)) = columns.split_first() else {
            return self.b.number(1.0).into_iter().collect();
        };
        let mut total: Values = self.b.number(0.0).into_iter().collect();
        for (position, &row) in rows.iter().enumerate() {
            let rest = self.minor(matrix, other_columns, &without(rows, position));
            let term = self.b.mul(&[matrix[column * matrix.len().isqrt() + row]], &rest);
            total = if position % 2 == 0 { self.b.add(&total, &term) } else { self.b.sub(&total, &term) };
        }
        total
    }

    fn inverse(&mut self, matrix: &[Value], size: usize) -> Values {
        let all: Vec<usize> = (0..size).collect();
        let mut adjugate = Values::new();
        for (column, row) in (0..size * size).map(|index| (index / size, index % size)) {
            let minor = self.minor(matrix, &without(&all, row), &without(&all, column));
            adjugate.extend(if (row + column) % 2 == 0 { minor } else { self.b.map(Op::FNeg, &[&minor]) });
        }
        let determinant = self.minor(matrix, &all, &all);
        self.b.div(&adjugate, &determinant)
    }
}

fn square_size(matrix: &[Value]) -> Option<usize> {
    (2..=4).find(|size| size * size == matrix.len())
}

fn without(indices: &[usize], position: usize) -> Vec<usize> {
    [&indices[..position], &indices[position + 1..]].concat()
}
