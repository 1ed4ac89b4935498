//! Sums against the orthonormal polynomials of low degree, by way of Chebyshev's.
//!
//! Those take one operation a sample to raise, in a recurrence that is stable everywhere. The sums against them then
//! give the ones wanted, at a cost that does not depend on `N` (Wheeler's modified moments).

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::{CHUNK, Chunk};
use super::halves::Sums;
use super::{LANES, monic};

/// The degrees of one parity that are summed side by side. Their sums fill half of the registers.
const DEGREES: usize = 4;

#[repr(C, align(64))]
pub struct Chebyshev {
    /// For each parity the polynomial to be summed next, and the one two degrees below, at the samples of a chunk.
    values: [[[f64; CHUNK]; 2]; 2],
    /// Twice the polynomial of degree 2, by which a degree rises by two.
    factors: [f64; CHUNK],
    len: usize,
    count: usize,
    /// The sum against each of Chebyshev's polynomials.
    moments: Vec<Complex64>,
}

impl Chebyshev {
    /// Whether no digit is lost. Between the samples, the polynomial of degree `m` swings by `exp(m^2 / 2N)`.
    pub fn serves(len: usize, count: usize) -> bool {
        count * count <= 2 * len
    }

    #[inline(always)]
    pub fn new(len: usize, count: usize) -> Self {
        let moments = vec![Complex64::ZERO; count.next_multiple_of(2 * DEGREES)];
        Self {
            len,
            count,
            moments,
            values: [[[0.0; CHUNK]; 2]; 2],
            factors: [0.0; CHUNK],
        }
    }

    /// Sums the next degrees of one parity.
    #[inline(always)]
    fn advance<S: Simd>(&mut self, simd: S, parity: usize, size: usize, half: &Chunk) -> [Complex64; DEGREES] {
        let [mut sum_re, mut sum_im] = [[simd.splat_f64s(0.0); DEGREES]; 2];
        let [values, belows] = &mut self.values[parity];
        let states = S::as_mut_simd_f64s(values)
            .0
            .iter_mut()
            .zip(S::as_mut_simd_f64s(belows).0);
        for ((&re, &im), ((value, below), &factor)) in half
            .vectors::<S>(size)
            .zip(states.zip(S::as_simd_f64s(&self.factors).0))
        {
            let mut pair = (*value, *below);
            for degree in 0..DEGREES {
                sum_re[degree] = simd.mul_add_e_f64s(pair.0, re, sum_re[degree]);
                sum_im[degree] = simd.mul_add_e_f64s(pair.0, im, sum_im[degree]);
                pair = (simd.mul_add_e_f64s(factor, pair.0, simd.neg_f64s(pair.1)), pair.0);
            }
            (*value, *below) = pair;
        }
        let mut sums = [Complex64::ZERO; DEGREES];
        for degree in 0..DEGREES {
            sums[degree] = Complex64::new(
                simd.reduce_sum_f64s(sum_re[degree]),
                simd.reduce_sum_f64s(sum_im[degree]),
            );
        }
        sums
    }
}

impl Sums for Chebyshev {
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, start: usize, size: usize, halves: &[Chunk; 2]) {
        let (first, step) = (0.5 * monic::time(start as f64, self.len), 2.0 / self.len as f64);
        for offset in 0..size.next_multiple_of(LANES).min(CHUNK) {
            let (x, [even, odd]) = (first + step * f64::from(offset as i32), &mut self.values);
            // Degrees below zero mirror those above.
            (even[0][offset], even[1][offset], odd[0][offset], odd[1][offset]) = (1.0, 2.0 * x * x - 1.0, x, x);
            self.factors[offset] = 2.0 * even[1][offset];
        }
        for (parity, half) in halves.iter().enumerate() {
            for first in (parity..self.moments.len()).step_by(2 * DEGREES) {
                for (degree, sum) in self.advance(simd, parity, size, half).into_iter().enumerate() {
                    self.moments[first + 2 * degree] += sum;
                }
            }
        }
    }

    /// Each round holds the sums against one monic polynomial times each of Chebyshev's, where time is twice their `x`.
    #[inline(always)]
    fn finish(self) -> Vec<Complex64> {
        let Self {
            len,
            count,
            moments: mut current,
            ..
        } = self;
        let (mut previous, mut sums) = (vec![Complex64::ZERO; count], Vec::with_capacity(count));
        for degree in 0..count {
            sums.push(current[0]);
            let (coefficient, left) = (monic::coefficient(degree, len), count - degree - 1);
            if left > 0 {
                previous[0] = current[1] * 2.0 - previous[0] * coefficient;
                let (slots, known): (&mut [f64], &[f64]) = (
                    bytemuck::cast_slice_mut(&mut previous[1..left]),
                    bytemuck::cast_slice(&current),
                );
                for (slot, (below, above)) in slots.iter_mut().zip(known.iter().zip(&known[4..])) {
                    *slot = below + above - *slot * coefficient;
                }
            }
            std::mem::swap(&mut previous, &mut current);
        }
        monic::normalize(&mut sums, len);
        sums
    }
}
