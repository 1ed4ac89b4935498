//! How much each sample of a record counts.

use std::ops::Range;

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
            return Self { values, observed: 0, concentration: 1.0, factor: 1.0 };
        }
        values.iter_mut().for_each(|value| *value /= largest);
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.iter_mut().for_each(|value| *value /= mean);
        let observed = values.iter().filter(|&&value| value > 0.0).count();
        let concentration = values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64;
        Self { values, observed, concentration, factor: 1.0 / largest / mean }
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

    /// What the values given were multiplied by.
    pub fn factor(&self) -> f64 {
        self.factor
    }
}
