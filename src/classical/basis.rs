//! Long orthonormal vectors, added one at a time.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2, TAU};

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::error::{Result, try_filled};

/// A pass of Gram-Schmidt that leaves this share of a vector's length has made it orthogonal to rounding.
const SETTLED: f64 = FRAC_1_SQRT_2;
/// Two passes settle any vector with a direction of its own, and a third one what rounding leaves of another.
const MAX_PASSES: usize = 3;
/// Sums are taken in halves down to this length, so that their rounding errors do not grow with the record.
const RUN: usize = 128;

/// Orthonormal vectors of one length. Any past the dimension of their space are zero.
pub struct Basis {
    height: usize,
    len: usize,
    values: Vec<Complex64>,
}

impl Basis {
    /// Room for `capacity` vectors.
    pub fn new(height: usize, capacity: usize) -> Result<Self> {
        Ok(Self { height, len: 0, values: try_filled(Complex64::ZERO, height.saturating_mul(capacity))? })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn vector(&self, index: usize) -> &[Complex64] {
        &self.values[index * self.height..][..self.height]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Complex64]> {
        self.values.chunks_exact(self.height).take(self.len)
    }

    /// Adds the direction of the vector that `write` gives, and returns that vector's components in the new
    /// basis. If it brings no direction of its own, an arbitrary one is added, with a component of zero.
    pub fn push(&mut self, write: impl FnOnce(&mut [Complex64])) -> Vec<Complex64> {
        let (earlier, rest) = self.values.split_at_mut(self.len * self.height);
        let vector = &mut rest[..self.height];
        write(vector);
        let (mut components, is_new) = orthonormalize(vector, earlier);
        if !is_new {
            let rate = SQRT_2 * (self.len + 1) as f64;
            for (k, slot) in vector.iter_mut().enumerate() {
                *slot = Complex64::cis(TAU * (rate * (k as f64 + 1.0).powf(1.5)).fract());
            }
            if self.len >= self.height || !orthonormalize(vector, earlier).1 {
                vector.fill(Complex64::ZERO);
            }
        }
        self.len += 1;
        components.resize(self.len, Complex64::ZERO);
        components
    }

    /// Replaces the vectors by their combinations with the weights in each column, which are orthonormal.
    pub fn combine(&mut self, weights: &DMatrix<Complex64>) {
        let mut block = vec![Complex64::ZERO; RUN * weights.ncols()];
        for start in (0..self.height).step_by(RUN) {
            let len = RUN.min(self.height - start);
            for (sum, column) in block.chunks_exact_mut(RUN).zip(weights.column_iter()) {
                sum.fill(Complex64::ZERO);
                self.iter().zip(&column).for_each(|(vector, &weight)| add_multiple(sum, weight, &vector[start..]));
            }
            for (vector, sum) in self.values.chunks_exact_mut(self.height).zip(block.chunks_exact(RUN)) {
                vector[start..][..len].copy_from_slice(&sum[..len]);
            }
        }
        self.len = weights.ncols();
    }
}

/// Returns the vector's components along the earlier ones, then its length apart from them if it has any.
fn orthonormalize(vector: &mut [Complex64], earlier: &[Complex64]) -> (Vec<Complex64>, bool) {
    let mut components = vec![Complex64::ZERO; earlier.len() / vector.len()];
    let mut length = inner(vector, vector).re.sqrt();
    for _ in 0..MAX_PASSES {
        for (component, direction) in components.iter_mut().zip(earlier.chunks_exact(vector.len())) {
            let share = inner(direction, vector);
            add_multiple(vector, -share, direction);
            *component += share;
        }
        let before = std::mem::replace(&mut length, inner(vector, vector).re.sqrt());
        if length > SETTLED * before && (length * f64::EPSILON).powi(2).is_normal() {
            let factor = length.recip();
            vector.iter_mut().for_each(|value| *value *= factor);
            components.push(length.into());
            return (components, true);
        }
    }
    (components, false)
}

/// `left' * right`, for vectors of one length.
pub fn inner(left: &[Complex64], right: &[Complex64]) -> Complex64 {
    if left.len() <= RUN {
        return left.iter().zip(right).map(|(left, right)| left.conj() * right).sum();
    }
    let half = left.len() / 2;
    inner(&left[..half], &right[..half]) + inner(&left[half..], &right[half..])
}

fn add_multiple(sum: &mut [Complex64], factor: Complex64, vector: &[Complex64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, value)| *sum += factor * value);
}
