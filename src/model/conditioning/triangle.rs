//! Upper triangular matrices in double-double, which the linear algebra crates do not offer.

use crate::model::{ComplexDoubleDouble, DoubleDouble};

pub type Row = Vec<ComplexDoubleDouble>;

/// The square of anything smaller loses its low half to underflow.
const NEGLIGIBLE: f64 = 1e-140;

pub fn dot(left: &[ComplexDoubleDouble], right: &[ComplexDoubleDouble]) -> ComplexDoubleDouble {
    left.iter().zip(right).map(|(&left, &right)| left * right).sum()
}

/// A square matrix that is zero below its diagonal.
pub struct Triangle {
    pub rows: Vec<Row>,
}

impl Triangle {
    pub fn zero(size: usize) -> Self {
        Self {
            rows: vec![vec![ComplexDoubleDouble::ZERO; size]; size],
        }
    }

    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zero(size);
        for (index, row) in matrix.rows.iter_mut().enumerate() {
            row[index] = ComplexDoubleDouble::ONE;
        }
        matrix
    }

    /// `row * self`.
    pub fn multiply_row(&self, row: &[ComplexDoubleDouble]) -> Row {
        let mut product = vec![ComplexDoubleDouble::ZERO; row.len()];
        for (index, &weight) in row
            .iter()
            .enumerate()
            .filter(|(_, weight)| **weight != ComplexDoubleDouble::ZERO)
        {
            for (sum, &entry) in product[index..].iter_mut().zip(&self.rows[index][index..]) {
                *sum += weight * entry;
            }
        }
        product
    }

    /// `self * conj(column)`.
    pub fn multiply_conjugate(&self, column: &[ComplexDoubleDouble]) -> Row {
        let conjugate: Row = column.iter().map(|entry| entry.conj()).collect();
        self.rows
            .iter()
            .enumerate()
            .map(|(index, row)| dot(&row[index..], &conjugate[index..]))
            .collect()
    }

    /// `self * other`.
    pub fn multiply(&self, other: &Self) -> Self {
        Self {
            rows: self.rows.iter().map(|row| other.multiply_row(row)).collect(),
        }
    }

    /// Updates the triangle of a QR factorization for one more row, by Givens rotations.
    pub fn absorb(&mut self, mut incoming: Row) {
        for (pivot, row) in self.rows.iter_mut().enumerate() {
            if incoming[pivot].round().l1_norm() < NEGLIGIBLE {
                continue;
            }
            let per_length = DoubleDouble::ONE / (row[pivot].norm_sqr() + incoming[pivot].norm_sqr()).sqrt();
            let (cosine, sine) = (row[pivot].re * per_length, incoming[pivot].scale(per_length));
            for (kept, rest) in row[pivot..].iter_mut().zip(&mut incoming[pivot..]) {
                (*kept, *rest) = (
                    kept.scale(cosine) + sine.conj() * *rest,
                    rest.scale(cosine) - sine * *kept,
                );
            }
        }
    }

    /// The inverse by substitution. It is not finite if the matrix is singular.
    pub fn inverse(&self) -> Self {
        let mut inverse = Self::identity(self.rows.len());
        for (pivot, row) in self.rows.iter().enumerate() {
            let per_pivot = row[pivot].inv();
            for unknowns in &mut inverse.rows[..=pivot] {
                let solved = unknowns[pivot] * per_pivot;
                unknowns[pivot] = solved;
                for (unknown, &entry) in unknowns.iter_mut().zip(row).skip(pivot + 1) {
                    *unknown -= solved * entry;
                }
            }
        }
        inverse
    }

    /// Whether the condition number, with the columns scaled to unit size, is finite and below `limit`.
    pub fn is_conditioned_within(&self, inverse: &Self, limit: f64) -> bool {
        inverse.rows.iter().enumerate().all(|(index, inverse_row)| {
            let column_size: f64 = self.rows.iter().map(|row| row[index].round().norm()).sum();
            column_size * inverse_row.iter().map(|entry| entry.round().norm()).sum::<f64>() < limit
        })
    }
}
