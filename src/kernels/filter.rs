//! Correlates a sequence with itself, and passes it through a filter.

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::CHUNK;
use super::record::Samples;
use crate::error::{Result, try_filled};

/// Samples that the library owns, laid out as a caller's.
pub struct Sequence {
    doubles: Vec<f64>,
    /// The doubles in a sample.
    width: usize,
}

impl Sequence {
    pub fn zeros(len: usize, real: bool) -> Result<Self> {
        let width = if real { 1 } else { 2 };
        Ok(Self { doubles: try_filled(0.0, width * len)?, width })
    }

    pub fn samples(&self) -> Samples<'_> {
        if self.width == 1 {
            Samples::Real(&self.doubles)
        } else {
            Samples::Complex(bytemuck::cast_slice(&self.doubles))
        }
    }

    pub fn sample(&self, index: usize) -> Complex64 {
        let parts = &self.doubles[self.width * index..][..self.width];
        Complex64::new(parts[0], parts.get(1).copied().unwrap_or(0.0))
    }

    /// Stores samples from index `start` on.
    #[inline(always)]
    pub fn write(&mut self, start: usize, re: &[f64], im: &[f64]) {
        for (slot, (&re, &im)) in self.doubles[self.width * start..].chunks_exact_mut(self.width).zip(re.iter().zip(im))
        {
            slot.copy_from_slice(&[re, im][..self.width]);
        }
    }

    /// `sum_k conj(x[k]) x[k + lag]` for each lag up to `most`, all over the same `k < N - most`.
    pub fn correlations(&self, most: usize) -> Vec<Complex64> {
        correlate(self, most)
    }

    /// Becomes `y[k] = sum_j taps[j] x[k + j]`, for the `k` at which all taps meet a sample.
    pub fn filter(&mut self, taps: &[Complex64]) {
        convolve(self, taps);
    }
}

#[pulp::with_simd(correlate = pulp::Arch::new())]
#[inline(always)]
pub(super) fn correlate_with<S: Simd>(simd: S, sequence: &Sequence, most: usize) -> Vec<Complex64> {
    let Sequence { doubles, width } = sequence;
    let (mut sums, mut turned) = (vec![Complex64::ZERO; most + 1], [0.0; CHUNK]);
    for (start, block) in (0..).step_by(CHUNK).zip(doubles[..doubles.len() - width * most].chunks(CHUNK)) {
        let turned = if *width == 1 { &[] } else { quarter_turn(block, &mut turned) };
        for (lag, sum) in sums.iter_mut().enumerate() {
            let later = &doubles[start + width * lag..];
            *sum += Complex64::new(product(simd, block, later), product(simd, turned, later));
        }
    }
    sums
}

#[pulp::with_simd(convolve = pulp::Arch::new())]
#[inline(always)]
pub(super) fn convolve_with<'a, S: Simd>(simd: S, sequence: &'a mut Sequence, taps: &'a [Complex64]) {
    let Sequence { doubles, width } = sequence;
    let (len, mut turned) = (doubles.len() - *width * (taps.len() - 1), [0.0; CHUNK]);
    for start in (0..len).step_by(CHUNK) {
        let (count, mut by_re, mut by_im) = (CHUNK.min(len - start), [0.0; CHUNK], [0.0; CHUNK]);
        for (lag, tap) in taps.iter().enumerate() {
            let later = &doubles[start + *width * lag..][..count];
            accumulate(simd, tap.re, later, &mut by_re[..count]);
            if tap.im != 0.0 {
                accumulate(simd, tap.im, later, &mut by_im[..count]);
            }
        }
        if *width == 2 {
            accumulate(simd, 1.0, quarter_turn(&by_im[..count], &mut turned), &mut by_re[..count]);
        }
        doubles[start..start + count].copy_from_slice(&by_re[..count]);
    }
    doubles.truncate(len);
}

/// Complex numbers, each two doubles, times `i`.
#[inline(always)]
fn quarter_turn<'a>(values: &[f64], room: &'a mut [f64]) -> &'a [f64] {
    for (slot, [re, im]) in room.as_chunks_mut().0.iter_mut().zip(values.as_chunks().0) {
        *slot = [-im, *re];
    }
    &room[..values.len()]
}

/// The inner product of `left` with as much of `right`.
#[inline(always)]
fn product<S: Simd>(simd: S, left: &[f64], right: &[f64]) -> f64 {
    let (right, whole) = (&right[..left.len()], left.len() - left.len() % S::F64_LANES);
    super::qr::dot_with(simd, left, right) + left[whole..].iter().zip(&right[whole..]).map(|(a, b)| a * b).sum::<f64>()
}

#[inline(always)]
fn accumulate<S: Simd>(simd: S, factor: f64, values: &[f64], sums: &mut [f64]) {
    let ((vectors, rest), (sum_vectors, sum_rest)) = (S::as_simd_f64s(values), S::as_mut_simd_f64s(sums));
    for (sum, &vector) in sum_vectors.iter_mut().zip(vectors) {
        *sum = simd.mul_add_e_f64s(simd.splat_f64s(factor), vector, *sum);
    }
    sum_rest.iter_mut().zip(rest).for_each(|(sum, value)| *sum += factor * value);
}
