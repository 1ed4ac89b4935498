//! The paper's `p`.

use crate::error::{Result, refuse};
use crate::model::Multiplicities;

/// The step asked for, or `floor(N / R)`, if the record holds the samples `0, p, .., (R-1)p`.
pub fn checked_decimation(requested: Option<usize>, n_samples: usize, shape: &Multiplicities) -> Result<usize> {
    let largest = n_samples.saturating_sub(1) / (shape.n_parameters() - 1);
    match requested.unwrap_or(n_samples / shape.n_parameters()) {
        0 => refuse!(InvalidOption, "the decimation is 0: it must be at least 1"),
        step if step > largest => refuse!(
            TooFewSamples,
            "decimation {step} reads past the end of {n_samples} samples: multiplicities {shape} allow at most {largest}"
        ),
        step => Ok(step),
    }
}
