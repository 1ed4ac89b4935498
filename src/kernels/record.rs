//! The caller's samples, checked once and seen at unit size.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::Chunk;
use crate::error::{Result, refuse};

/// Sums of squares in this range have neither overflowed nor lost digits to underflow.
const SAFE_ENERGY: std::ops::Range<f64> = 1e-280..1e300;

#[derive(Clone, Copy, Debug)]
pub enum Samples<'a> {
    Complex(&'a [Complex64]),
    Real(&'a [f64]),
}

impl Samples<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Complex(samples) => samples.len(),
            Self::Real(samples) => samples.len(),
        }
    }

    fn doubles(&self) -> &[f64] {
        match self {
            Self::Complex(samples) => bytemuck::cast_slice(samples),
            Self::Real(samples) => samples,
        }
    }
}

/// Finite samples. They are read through a power of two that brings their size near 1.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    samples: Samples<'a>,
    scale: f64,
    energy: f64,
}

impl<'a> Record<'a> {
    pub fn new(samples: Samples<'a>) -> Result<Self> {
        let doubles = samples.doubles();
        let energy = sum_of_squares(doubles, 1.0);
        if SAFE_ENERGY.contains(&energy) {
            let scale = inverse_power_of_two((energy / samples.len() as f64).sqrt());
            return Ok(Self { samples, scale, energy: energy * scale * scale });
        }
        if let Some(position) = doubles.iter().position(|value| !value.is_finite()) {
            let index = position / (doubles.len() / samples.len());
            let fault = if doubles[position].is_nan() { "NaN" } else { "infinite" };
            refuse!(NotFinite, "the sample at index {index} is {fault}: every sample must be finite");
        }
        let scale = inverse_power_of_two(doubles.iter().fold(0.0, |largest, value| value.abs().max(largest)));
        Ok(Self { samples, scale, energy: sum_of_squares(doubles, scale) })
    }

    pub fn len(&self) -> usize {
        self.samples.len()
    }

    /// The record without the end that has died away below rounding, but with at least `least` samples.
    pub fn until_silent(&self, least: usize) -> Self {
        let is_heard = |&index: &usize| self.sample(index).norm_sqr() > f64::EPSILON.powi(2) * self.energy;
        let len = (least..self.len()).rfind(is_heard).map_or(least.min(self.len()), |last| last + 1);
        let samples = match self.samples {
            Samples::Complex(samples) => Samples::Complex(&samples[..len]),
            Samples::Real(samples) => Samples::Real(&samples[..len]),
        };
        Self { samples, ..*self }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.samples, Samples::Real(_))
    }

    /// The factor from the caller's units to those in which the record is read.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The sum of the squared magnitudes.
    pub fn energy(&self) -> f64 {
        self.energy
    }

    pub fn sample(&self, index: usize) -> Complex64 {
        match self.samples {
            Samples::Complex(samples) => samples[index] * self.scale,
            Samples::Real(samples) => (samples[index] * self.scale).into(),
        }
    }

    /// The doubles from a sample on, for [`prefetch`].
    #[inline(always)]
    pub(super) fn ahead(&self, start: usize) -> &[f64] {
        self.samples.doubles().get(start * if self.is_real() { 1 } else { 2 }..).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn load(&self, start: usize, count: usize, chunk: &mut Chunk) {
        let slots = chunk.re.iter_mut().zip(&mut chunk.im);
        match self.samples {
            Samples::Complex(samples) => {
                for ((re, im), sample) in slots.zip(&samples[start..start + count]) {
                    (*re, *im) = (sample.re * self.scale, sample.im * self.scale);
                }
            }
            Samples::Real(samples) => {
                for ((re, im), sample) in slots.zip(&samples[start..start + count]) {
                    (*re, *im) = (sample * self.scale, 0.0);
                }
            }
        }
    }
}

/// Asks for a cache line of the next chunk while the present one is worked on. The processor's own prefetching
/// stops whenever the loads do, which would leave a pass waiting for memory half of the time.
#[inline(always)]
pub(super) fn prefetch(ahead: &[f64], line: usize) {
    if LANES * line < ahead.len() {
        prefetch_index::prefetch_index(ahead, LANES * line);
    }
}

/// A power of two near `1 / size`, whose own inverse is finite too.
fn inverse_power_of_two(size: f64) -> f64 {
    if size == 0.0 { 1.0 } else { (-size.log2().round()).clamp(-1000.0, 1000.0).exp2() }
}

#[pulp::with_simd(sum_of_squares = pulp::Arch::new())]
#[inline(always)]
pub(super) fn sum_of_squares_with<S: Simd>(simd: S, values: &[f64], scale: f64) -> f64 {
    let (vectors, rest) = S::as_simd_f64s(values);
    let (groups, odd_vectors) = vectors.as_chunks::<4>();
    let mut sums = [simd.splat_f64s(0.0); 4];
    for group in groups {
        for (sum, &vector) in sums.iter_mut().zip(group) {
            let scaled = simd.mul_f64s(vector, simd.splat_f64s(scale));
            *sum = simd.mul_add_e_f64s(scaled, scaled, *sum);
        }
    }
    let sum = simd.add_f64s(simd.add_f64s(sums[0], sums[1]), simd.add_f64s(sums[2], sums[3]));
    let leftovers = bytemuck::cast_slice::<_, f64>(odd_vectors).iter().chain(rest);
    simd.reduce_sum_f64s(sum) + leftovers.map(|value| (value * scale).powi(2)).sum::<f64>()
}
