//! One channel of samples with its weights, checked once and seen at unit size.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::{CHUNK, Chunk};
use super::weights::Weights;
use crate::error::{Result, refuse};

/// Sums of squares in this range have neither overflowed nor lost digits to underflow.
const SAFE_ENERGY: Range<f64> = 1e-280..1e300;

#[derive(Clone, Copy, Debug)]
pub enum Samples<'a> {
    Complex(&'a [Complex64]),
    Real(&'a [f64]),
}

impl<'a> Samples<'a> {
    pub fn len(&self) -> usize {
        self.doubles().len() / self.width()
    }

    pub fn is_real(&self) -> bool {
        matches!(self, Self::Real(_))
    }

    /// The doubles in a sample.
    pub fn width(&self) -> usize {
        if self.is_real() { 1 } else { 2 }
    }

    pub fn doubles(&self) -> &'a [f64] {
        match *self {
            Self::Complex(samples) => bytemuck::cast_slice(samples),
            Self::Real(samples) => samples,
        }
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Complex64 {
        match self {
            Self::Complex(samples) => samples[index],
            Self::Real(samples) => samples[index].into(),
        }
    }

    pub fn slice(&self, range: Range<usize>) -> Self {
        match *self {
            Self::Complex(samples) => Self::Complex(&samples[range]),
            Self::Real(samples) => Self::Real(&samples[range]),
        }
    }
}

/// Samples that are finite wherever they have weight. They are read through a factor that brings their size near 1.
#[derive(Clone, Debug)]
pub struct Record<'a> {
    doubles: Cow<'a, [f64]>,
    real: bool,
    weights: Option<Rc<Weights>>,
    scale: f64,
    energy: f64,
}

impl<'a> Record<'a> {
    pub fn new(samples: Samples<'a>, weights: Option<Rc<Weights>>) -> Result<Self> {
        let mut record = Self {
            doubles: samples.doubles().into(),
            real: samples.is_real(),
            weights,
            scale: 1.0,
            energy: 0.0,
        };
        let energy = record.sum_of_squares();
        if SAFE_ENERGY.contains(&energy) {
            record.scale = inverse_power_of_two((energy / samples.len() as f64).sqrt());
            record.energy = energy * record.scale * record.scale;
            return Ok(record);
        }
        let observed = || (0..samples.len()).filter(|&index| record.weight(index) > 0.0);
        if let Some(index) = observed().find(|&index| !samples.at(index).is_finite()) {
            if samples.at(index).is_nan() {
                refuse!(
                    NotFinite,
                    "the sample at index {index} is NaN: if it is missing, set `omit_nan`"
                );
            }
            refuse!(
                NotFinite,
                "the sample at index {index} is infinite: every sample must be finite"
            );
        }
        let size = |index: usize| samples.at(index).re.abs().max(samples.at(index).im.abs());
        record.scale = inverse_power_of_two(observed().map(size).fold(0.0, f64::max));
        record.energy = record.sum_of_squares();
        Ok(record)
    }

    /// Other samples of the same kind, given in the units in which these are read.
    pub fn with_samples(&self, doubles: Vec<f64>) -> Record<'static> {
        self.with_weighted_samples(doubles, self.weights.clone())
    }

    /// The same without the weights.
    pub fn with_even_samples(&self, doubles: Vec<f64>) -> Record<'static> {
        self.with_weighted_samples(doubles, None)
    }

    pub(super) fn with_weighted_samples(&self, doubles: Vec<f64>, weights: Option<Rc<Weights>>) -> Record<'static> {
        Record {
            doubles: doubles.into(),
            real: self.real,
            weights,
            scale: 1.0,
            energy: self.energy,
        }
    }

    /// Keeps at most the first `len` samples.
    pub fn truncate(&mut self, len: usize) {
        let count = len.min(self.len()) * self.samples().width();
        match &mut self.doubles {
            Cow::Borrowed(doubles) => *doubles = &doubles[..count],
            Cow::Owned(doubles) => doubles.truncate(count),
        }
    }

    /// The same samples, read `gain` times larger.
    pub fn amplified(self, gain: f64) -> Self {
        Self {
            scale: self.scale * gain,
            energy: self.energy * gain * gain,
            ..self
        }
    }

    /// The weights as samples of their own. None if they are even.
    pub fn window(&self) -> Option<Record<'_>> {
        let doubles = self.weights.as_ref()?.values()[..self.len()].into();
        Some(Record {
            doubles,
            real: true,
            weights: None,
            scale: 1.0,
            energy: self.len() as f64,
        })
    }

    #[inline(always)]
    pub fn samples(&self) -> Samples<'_> {
        if self.real {
            Samples::Real(&self.doubles)
        } else {
            Samples::Complex(bytemuck::cast_slice(&self.doubles))
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        if self.real {
            self.doubles.len()
        } else {
            self.doubles.len() / 2
        }
    }

    #[inline(always)]
    pub fn is_real(&self) -> bool {
        self.real
    }

    #[inline(always)]
    pub fn weights(&self) -> Option<&Weights> {
        self.weights.as_deref()
    }

    pub fn weight(&self, index: usize) -> f64 {
        self.weights().map_or(1.0, |weights| weights.values()[index])
    }

    /// The samples of a range that are not missing.
    pub fn observed(&self, range: Range<usize>) -> usize {
        self.weights().map_or(range.len(), |weights| weights.observed(range))
    }

    /// The factor from the caller's units to those in which the record is read.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// The weighted sum of the squared magnitudes. What is derived from a record keeps this, since its rounding
    /// errors stay in proportion to it.
    pub fn energy(&self) -> f64 {
        self.energy
    }

    /// Zero where it is missing.
    #[inline(always)]
    pub fn sample(&self, index: usize) -> Complex64 {
        if self.weight(index) > 0.0 {
            self.samples().at(index) * self.scale
        } else {
            Complex64::ZERO
        }
    }

    /// What follows the chunk that begins at a sample.
    #[inline(always)]
    pub(super) fn ahead(&self, start: usize) -> Ahead<'_> {
        Ahead {
            doubles: &self.doubles,
            first: (start + CHUNK) * self.samples().width(),
        }
    }

    /// Reads samples as they are: a missing one may be anything.
    #[inline(always)]
    pub fn load(&self, start: usize, count: usize, chunk: &mut Chunk) {
        let slots = chunk.re.iter_mut().zip(&mut chunk.im);
        match self.samples() {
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

    /// Multiplies the values of these samples by some function of their weights, and zeroes the missing ones.
    #[inline(always)]
    pub fn weigh(&self, start: usize, count: usize, chunk: &mut Chunk, function: impl Fn(f64) -> f64) {
        let Some(weights) = self.weights() else { return };
        for ((re, im), &weight) in chunk
            .re
            .iter_mut()
            .zip(&mut chunk.im)
            .zip(&weights.values()[start..start + count])
        {
            let factor = function(weight);
            *re = if weight > 0.0 { *re * factor } else { 0.0 };
            *im = if weight > 0.0 { *im * factor } else { 0.0 };
        }
    }

    /// Reads samples times their weights.
    #[inline(always)]
    pub(super) fn load_weighted(&self, start: usize, count: usize, chunk: &mut Chunk) {
        self.load(start, count, chunk);
        self.weigh(start, count, chunk, |weight| weight);
    }

    /// The same as complex numbers, which lack the factor [`Self::gain`]. A complex record without weights is read in
    /// place, and any other through `copy`.
    #[inline(always)]
    pub(super) fn weighted<'b>(&'b self, range: Range<usize>, copy: &'b mut Vec<Complex64>) -> &'b [Complex64] {
        match (self.samples().slice(range.clone()), self.weights()) {
            (Samples::Complex(samples), None) => return samples,
            (Samples::Real(samples), None) => {
                copy.resize(range.len(), Complex64::ZERO);
                copy.iter_mut()
                    .zip(samples)
                    .for_each(|(slot, sample)| *slot = sample.into());
            }
            (samples, Some(weights)) => {
                copy.resize(range.len(), Complex64::ZERO);
                for (index, (slot, &weight)) in copy.iter_mut().zip(&weights.values()[range]).enumerate() {
                    *slot = if weight > 0.0 {
                        samples.at(index) * self.scale * weight
                    } else {
                        Complex64::ZERO
                    };
                }
            }
        }
        copy
    }

    /// Weighted samples are scaled already, or they could overflow.
    pub(super) fn gain(&self) -> f64 {
        if self.weights.is_some() { 1.0 } else { self.scale }
    }

    fn sum_of_squares(&self) -> f64 {
        match self.weights() {
            None => sum_of_squares(&self.doubles, self.scale),
            Some(weights) => (0..)
                .zip(weights.values())
                .map(|(k, weight)| weight * self.sample(k).norm_sqr())
                .sum(),
        }
    }
}

/// The part of a record that a pass reads next. The processor's own prefetching stops whenever the loads do, which would
/// leave a pass waiting for memory half of the time.
#[derive(Clone, Copy)]
pub(super) struct Ahead<'a> {
    doubles: &'a [f64],
    first: usize,
}

impl Ahead<'_> {
    /// Asks for the cache line of one of its doubles. That does no harm past the record's end.
    #[inline(always)]
    pub fn fetch(self, index: usize) {
        prefetch_index::prefetch_index(self.doubles, self.first + index);
    }

    #[inline(always)]
    pub fn skip(self, count: usize) -> Self {
        Self {
            first: self.first + count,
            ..self
        }
    }
}

/// A power of two near `1 / size`, whose own inverse is finite too.
fn inverse_power_of_two(size: f64) -> f64 {
    if size == 0.0 {
        1.0
    } else {
        (-size.log2().round()).clamp(-1000.0, 1000.0).exp2()
    }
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
