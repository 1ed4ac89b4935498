//! The singular values and left vectors of a small real matrix, by one-sided Jacobi rotations.
//!
//! The projection of a near-colliding record's Hankel matrix is graded over many orders of magnitude, and the
//! vectors of its small singular values decide the nodes. Jacobi's method keeps their relative accuracy, which
//! the QR iteration of `nalgebra` does not promise.

use pulp::Simd;

use crate::kernels::{LANES, dot};

/// Convergence is quadratic, and takes about ten sweeps.
const MAX_SWEEPS: usize = 40;

/// The values descend. The vector of a zero value is zero.
#[derive(Default)]
pub struct Svd {
    pub values: Vec<f64>,
    pub vectors: Vec<Vec<f64>>,
}

impl Svd {
    /// Turns the columns of a square matrix until they are orthogonal.
    pub fn new(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let padded = |column: usize| {
            (0..size.next_multiple_of(LANES))
                .map(|row| if row < size { entry(row, column) } else { 0.0 })
                .collect()
        };
        let mut columns: Vec<(f64, Vec<f64>)> = (0..size).map(|column| (0.0, padded(column))).collect();
        for _ in 0..MAX_SWEEPS {
            if !sweep(&mut columns) {
                break;
            }
        }
        columns.sort_by(|a, b| b.0.total_cmp(&a.0));
        let normalized = |(energy, column): (f64, Vec<f64>)| {
            let factor = if energy.is_normal() { energy.sqrt().recip() } else { 0.0 };
            (
                energy.sqrt(),
                column[..size].iter().map(|value| value * factor).collect(),
            )
        };
        let (values, vectors) = columns.into_iter().map(normalized).unzip();
        Self { values, vectors }
    }
}

/// Each column comes with its energy. Returns whether any pair was turned.
#[pulp::with_simd(sweep = pulp::Arch::new())]
#[inline(always)]
fn sweep_with<S: Simd>(simd: S, columns: &mut [(f64, Vec<f64>)]) -> bool {
    for (energy, column) in columns.iter_mut() {
        *energy = dot(simd, column, column);
    }
    let (size, mut turned) = (columns.len(), false);
    // Pairs of one sum share no column, so their rotations overlap in the processor.
    for sum in 1..(2 * size).saturating_sub(2) {
        for first in (sum + 1).saturating_sub(size)..sum.div_ceil(2) {
            let (earlier, later) = columns.split_at_mut(sum - first);
            let ((left_energy, left), (right_energy, right)) = (&mut earlier[first], &mut later[0]);
            let overlap = dot(simd, left, right);
            let least = f64::EPSILON.powi(2) * size as f64 * *left_energy * *right_energy;
            if overlap * overlap <= least || !(overlap * overlap).is_normal() {
                continue;
            }
            let gap = 0.5 * (*right_energy - *left_energy);
            let tangent = overlap / (gap + (gap * gap + overlap * overlap).sqrt().copysign(gap));
            let cosine = (1.0 + tangent * tangent).sqrt().recip();
            let (cosine, sine) = (simd.splat_f64s(cosine), simd.splat_f64s(tangent * cosine));
            for (a, b) in S::as_mut_simd_f64s(left).0.iter_mut().zip(S::as_mut_simd_f64s(right).0) {
                (*a, *b) = (
                    simd.negate_mul_add_e_f64s(sine, *b, simd.mul_f64s(cosine, *a)),
                    simd.mul_add_e_f64s(sine, *a, simd.mul_f64s(cosine, *b)),
                );
            }
            (*left_energy, *right_energy) = (*left_energy - tangent * overlap, *right_energy + tangent * overlap);
            turned = true;
        }
    }
    turned
}
