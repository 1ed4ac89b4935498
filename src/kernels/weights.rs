//! How much each sample of a record counts.

use std::ops::Range;

use num_complex::Complex64;

/// Inverse variances, scaled to a mean of 1. A missing sample has weight 0.
#[derive(Clone, Debug)]
pub struct Weights {
    values: Vec<f64>,
    observed: usize,
    concentration: f64,
    factor: f64,
}

impl Weights {
    /// The values are finite and not negative.
    pub fn new(mut values: Vec<f64>) -> Self {
        let largest = values.iter().fold(0.0, |largest: f64, &value| largest.max(value));
        if largest == 0.0 {
            return Self {
                values,
                observed: 0,
                concentration: 1.0,
                factor: 1.0,
            };
        }
        values.iter_mut().for_each(|value| *value /= largest);
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.iter_mut().for_each(|value| *value /= mean);
        let observed = values.iter().filter(|&&value| value > 0.0).count();
        let concentration = values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64;
        Self {
            values,
            observed,
            concentration,
            factor: 1.0 / largest / mean,
        }
    }

    #[inline(always)]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The samples of a range that are not missing.
    pub fn observed(&self, range: Range<usize>) -> usize {
        match range.len() == self.values.len() {
            true => self.observed,
            false => self.values[range].iter().filter(|&&value| value > 0.0).count(),
        }
    }

    /// The record's length over that of an evenly weighted one that averages noise as well.
    pub fn concentration(&self) -> f64 {
        self.concentration
    }

    /// The weighted mean of `cos(angle t)` over the first `len` samples, where `t` counts from their middle.
    pub(super) fn mean_cosine(&self, len: usize, angle: f64) -> f64 {
        let (step, mut wave) = (Complex64::cis(angle), Complex64::cis(-0.5 * angle * (len - 1) as f64));
        let (mut sum, mut total) = (0.0, 0.0);
        for weight in &self.values[..len] {
            (sum, total, wave) = (sum + weight * wave.re, total + weight, wave * step);
        }
        if total > 0.0 { sum / total } else { 0.0 }
    }

    /// What the values given were multiplied by.
    pub fn factor(&self) -> f64 {
        self.factor
    }
}
