//! A least-squares problem reduced to an upper triangle `R` and the target's projections.

use std::ops::{Mul, SubAssign};

use pulp::Simd;

use super::vectors::add_multiple;
use crate::error::{Result, try_make_room};

/// A column of a Gram matrix that keeps under this share of its squared length has no more than three digits left.
pub const DEPENDENT: f64 = 1e-12;

/// A dependent column has a zero row, and gets a zero weight.
#[derive(Clone, Debug, Default)]
pub struct Triangle {
    size: usize,
    /// Row after row, each followed by its projection.
    entries: Vec<f64>,
    /// The length that each column had.
    pub lengths: Vec<f64>,
}

impl Triangle {
    /// Makes a zero triangle of `size` columns. It allocates only to grow.
    pub fn reset(&mut self, size: usize) -> Result<()> {
        self.size = size;
        self.entries.clear();
        try_make_room(&mut self.entries, size * (size + 1))?;
        self.entries.resize(size * (size + 1), 0.0);
        self.lengths.resize(size, 0.0);
        Ok(())
    }

    /// `clone_from`, which allocates only to grow.
    pub fn copy_from(&mut self, other: &Self) {
        self.size = other.size;
        self.entries.clone_from(&other.entries);
        self.lengths.clone_from(&other.lengths);
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.size
    }

    /// A whole row, and then its projection.
    #[inline(always)]
    pub fn row(&self, index: usize) -> &[f64] {
        &self.entries[index * (self.size + 1)..][..=self.size]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.entries[index * (self.size + 1)..][..=self.size]
    }

    /// The target's component along a column of `Q`.
    #[inline(always)]
    pub fn projection(&self, index: usize) -> f64 {
        self.row(index)[self.size]
    }

    /// Cholesky's method on the columns `done..count`, which hold the upper half of the Gram matrix, with the target's
    /// products as their projections. A column that keeps under `floor` of its squared length is dependent.
    #[inline(always)]
    pub fn factor<S: Simd>(&mut self, simd: S, done: usize, count: usize, floor: f64) {
        let (size, stride) = (self.size, self.size + 1);
        for pivot in 0..count {
            let (earlier, later) = self.entries.split_at_mut(pivot * stride);
            let (row, first) = (&mut later[..stride], pivot.max(done));
            for above in earlier.chunks_exact(stride) {
                add_multiple(simd, -above[pivot], &above[first..], &mut row[first..count]);
                if pivot >= done {
                    row[size] -= above[pivot] * above[size];
                }
            }
            let diagonal = match pivot >= done {
                true if row[pivot] > floor * self.lengths[pivot].powi(2) => row[pivot].sqrt(),
                true => 0.0,
                false => row[pivot],
            };
            let inverse = if diagonal > 0.0 { 1.0 / diagonal } else { 0.0 };
            row[first..count].iter_mut().for_each(|entry| *entry *= inverse);
            if pivot >= done {
                row[size] *= inverse;
            }
        }
    }

    /// Rotates one more equation into the triangle. It is laid out as a row, is zero before `start`, and is used up.
    #[inline(always)]
    pub fn absorb(&mut self, equation: &mut [f64], start: usize) {
        for pivot in start..self.size {
            let (row, equation) = (&mut self.row_mut(pivot)[pivot..], &mut equation[pivot..]);
            let length = (row[0] * row[0] + equation[0] * equation[0]).sqrt();
            if equation[0] != 0.0 && length > 0.0 {
                let (cosine, sine) = (row[0] / length, equation[0] / length);
                for (kept, spare) in row.iter_mut().zip(equation) {
                    (*kept, *spare) = (cosine * *kept + sine * *spare, cosine * *spare - sine * *kept);
                }
            }
        }
    }

    /// The weights of the first `weights.len()` columns that come nearest to the target.
    #[inline(always)]
    pub fn solve(&self, weights: &mut [f64]) {
        weights
            .iter_mut()
            .enumerate()
            .for_each(|(index, weight)| *weight = self.projection(index));
        self.divide(weights);
    }

    /// Multiplies by the inverse of the leading triangle.
    #[inline(always)]
    pub fn divide(&self, values: &mut [f64]) {
        for pivot in (0..values.len()).rev() {
            let row = &self.row(pivot)[pivot..values.len()];
            let known: f64 = row[1..]
                .iter()
                .zip(&values[pivot + 1..])
                .map(|(entry, value)| entry * value)
                .sum();
            values[pivot] = if row[0] > 0.0 {
                (values[pivot] - known) / row[0]
            } else {
                0.0
            };
        }
    }

    /// Turns a linear function of the weights into the same function of the first `count` projections and the
    /// remaining weights. A dependent column's weight is taken as fixed. A complex function is two real ones at once.
    #[inline(always)]
    pub fn pull_back<T: Copy + Default + PartialEq + Mul<f64, Output = T> + SubAssign>(
        &self,
        function: &mut [T],
        count: usize,
    ) {
        let mut rest = function;
        for (pivot, row) in self.entries.chunks_exact(self.size + 1).enumerate().take(count) {
            let Some((value, later)) = rest.split_first_mut() else {
                break;
            };
            if *value != T::default() {
                let found = if row[pivot] > 0.0 {
                    *value * (1.0 / row[pivot])
                } else {
                    T::default()
                };
                later
                    .iter_mut()
                    .zip(&row[pivot + 1..])
                    .for_each(|(slot, &entry)| *slot -= found * entry);
                *value = found;
            }
            rest = later;
        }
    }

    /// The share of its squared length that a column has apart from the earlier ones.
    #[inline(always)]
    pub fn independence(&self, index: usize) -> f64 {
        if self.row(index)[index] > 0.0 {
            (self.row(index)[index] / self.lengths[index]).powi(2)
        } else {
            0.0
        }
    }
}
