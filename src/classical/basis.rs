//! Long orthonormal vectors, real or complex, added one at a time.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use num_complex::Complex64;
use pulp::Simd;

use crate::error::{Result, try_filled};
use crate::kernels::{add_multiple, dot};

/// A pass of Gram-Schmidt that leaves this share of a vector's length has made it orthogonal to rounding.
const SETTLED: f64 = FRAC_1_SQRT_2;
/// Two passes settle any vector with a direction of its own, and a third one what rounding leaves of another.
const MAX_PASSES: usize = 3;

pub struct Basis {
    /// The doubles in an entry.
    width: usize,
    pub vectors: Vec<Vec<f64>>,
}

impl Basis {
    pub fn new(width: usize) -> Self {
        Self {
            width,
            vectors: Vec::new(),
        }
    }

    /// Adds the direction of a vector, and returns its length apart from the earlier ones. If it brings no direction
    /// of its own, an arbitrary one is added, with a length of zero.
    pub fn push(&mut self, mut vector: Vec<f64>) -> f64 {
        let length = orthonormalize(self, &mut vector);
        if length == 0.0 {
            fill_erratically(&mut vector, self.vectors.len() + 1);
            orthonormalize(self, &mut vector);
        }
        self.vectors.push(vector);
        length
    }

    /// The combination of the first vectors with these weights.
    pub fn combination(&self, weights: &[f64]) -> Result<Vec<f64>> {
        let mut sum = try_filled(0.0, self.vectors[0].len())?;
        combine(&self.vectors, weights, &mut sum);
        Ok(sum)
    }
}

/// Values with no pattern, and other ones for each seed.
pub fn fill_erratically(vector: &mut [f64], seed: usize) {
    for (slot, index) in vector.iter_mut().zip(1u32..) {
        let index = f64::from(index);
        let turns = SQRT_2 * (seed + 1) as f64 * index * index.sqrt();
        *slot = turns - (turns as u64) as f64 - 0.5;
    }
}

#[pulp::with_simd(combine = pulp::Arch::new())]
#[inline(always)]
fn combine_with<'a, S: Simd>(simd: S, vectors: &'a [Vec<f64>], weights: &'a [f64], sum: &'a mut [f64]) {
    for (vector, &weight) in vectors.iter().zip(weights) {
        add_multiple(simd, weight, vector, sum);
    }
}

/// Returns the vector's length apart from the basis, or zero if it has none.
#[pulp::with_simd(orthonormalize = pulp::Arch::new())]
#[inline(always)]
fn orthonormalize_with<'a, S: Simd>(simd: S, basis: &'a Basis, vector: &'a mut [f64]) -> f64 {
    let mut length = dot(simd, vector, vector).sqrt();
    for _ in 0..MAX_PASSES {
        for direction in &basis.vectors {
            let share = inner_with(simd, direction, vector, basis.width);
            if basis.width == 1 {
                add_multiple(simd, -share.re, direction, vector);
                continue;
            }
            let ((units, last_units), (values, last_values)) = (
                S::as_simd_c64s(bytemuck::cast_slice(direction)),
                S::as_mut_simd_c64s(bytemuck::cast_slice_mut(vector)),
            );
            for (value, &unit) in values.iter_mut().zip(units) {
                *value = simd.mul_add_e_c64s(simd.splat_c64s(-share), unit, *value);
            }
            last_values
                .iter_mut()
                .zip(last_units)
                .for_each(|(value, unit)| *value -= share * unit);
        }
        let before = std::mem::replace(&mut length, dot(simd, vector, vector).sqrt());
        if length > SETTLED * before && (length * f64::EPSILON).powi(2).is_normal() {
            let factor = length.recip();
            vector.iter_mut().for_each(|value| *value *= factor);
            return length;
        }
    }
    0.0
}

/// `left' * right`, for vectors of one length whose entries are `width` doubles.
#[pulp::with_simd(inner = pulp::Arch::new())]
#[inline(always)]
pub fn inner_with<'a, S: Simd>(simd: S, left: &'a [f64], right: &'a [f64], width: usize) -> Complex64 {
    if width == 1 {
        return dot(simd, left, right).into();
    }
    let (left, right): (&[Complex64], &[Complex64]) = (bytemuck::cast_slice(left), bytemuck::cast_slice(right));
    let (groups, mut sums) = (
        S::as_simd_c64s(left).0.as_chunks::<4>().0,
        [simd.splat_c64s(Complex64::ZERO); 4],
    );
    for (left, right) in groups.iter().zip(S::as_simd_c64s(right).0.as_chunks::<4>().0) {
        for part in 0..4 {
            sums[part] = simd.conj_mul_add_e_c64s(left[part], right[part], sums[part]);
        }
    }
    let sum = simd.add_c64s(simd.add_c64s(sums[0], sums[1]), simd.add_c64s(sums[2], sums[3]));
    let done = size_of_val(groups) / size_of::<Complex64>();
    left[done..]
        .iter()
        .zip(&right[done..])
        .fold(simd.reduce_sum_c64s(sum), |sum, (left, right)| {
            sum + left.conj() * right
        })
}
