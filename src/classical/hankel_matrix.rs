//! The Hankel matrix of a record, never formed. Its product with a vector is a correlation with the
//! samples, which two transforms give.

use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use crate::error::{Result, try_filled};
use crate::hankel::normalizer;

/// The matrix `H[i, j] = m[i + j]` that takes in every sample, scaled so that its entries are at most about 1.
pub struct HankelMatrix {
    pub rows: usize,
    pub columns: usize,
    transform: Arc<dyn Fft<f64>>,
    /// The inverse transform of the samples.
    spectrum: Vec<Complex64>,
    buffer: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl HankelMatrix {
    pub fn new(samples: &[Complex64], rows: usize) -> Result<Self> {
        // No index `i + j` passes the end of the record, so a transform as long as that wraps nothing round.
        let len = samples.len().next_power_of_two().min(3 * samples.len().div_ceil(3).next_power_of_two());
        let (mut spectrum, buffer) = (try_filled(Complex64::ZERO, len)?, try_filled(Complex64::ZERO, len)?);
        // The planner aborts if it finds no room for its tables, so that room is asked for first.
        drop(try_filled(Complex64::ZERO, 2 * len)?);
        let transform = FftPlanner::new().plan_fft_forward(len);
        let mut scratch = try_filled(Complex64::ZERO, transform.get_inplace_scratch_len())?;

        let gain = normalizer(samples);
        spectrum.iter_mut().zip(samples).for_each(|(slot, sample)| *slot = sample.conj() * gain);
        transform.process_with_scratch(&mut spectrum, &mut scratch);
        spectrum.iter_mut().for_each(|value| *value = value.conj() / len as f64);
        Ok(Self { rows, columns: samples.len() + 1 - rows, transform, spectrum, buffer, scratch })
    }

    /// Writes `H * vector`.
    pub fn multiply(&mut self, vector: &[Complex64], product: &mut [Complex64]) {
        product.copy_from_slice(&self.correlate(vector.iter().copied())[..product.len()]);
    }

    /// Writes `H' * vector`. The transpose is a Hankel matrix of the same samples.
    pub fn multiply_adjoint(&mut self, vector: &[Complex64], product: &mut [Complex64]) {
        let sums = self.correlate(vector.iter().map(Complex64::conj));
        product.iter_mut().zip(sums).for_each(|(slot, sum)| *slot = sum.conj());
    }

    /// The sums `sum_j m[i + j] weights[j]`.
    fn correlate(&mut self, weights: impl ExactSizeIterator<Item = Complex64>) -> &[Complex64] {
        self.buffer[weights.len()..].fill(Complex64::ZERO);
        self.buffer.iter_mut().zip(weights).for_each(|(slot, weight)| *slot = weight);
        self.transform.process_with_scratch(&mut self.buffer, &mut self.scratch);
        self.buffer.iter_mut().zip(&self.spectrum).for_each(|(value, factor)| *value *= factor);
        self.transform.process_with_scratch(&mut self.buffer, &mut self.scratch);
        &self.buffer
    }
}
