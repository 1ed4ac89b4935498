//! The Hankel matrix of a record, never formed. Its product with a vector is a correlation with the
//! samples, which two transforms give. Several channels stand side by side.
//!
//! Vectors are doubles, laid out as the samples are, so a real record is worked on in real arithmetic.

use std::sync::Arc;

use num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use rustfft::{Fft, FftPlanner};

use crate::error::{Result, try_filled};
use crate::kernels::{Samples, vectorized};

/// `H[i, j] = m[i + j]`, which takes in every sample.
pub struct HankelMatrix {
    pub rows: usize,
    /// Those of all channels.
    pub columns: usize,
    /// The doubles in an entry.
    pub width: usize,
    /// The sum of the squared entries.
    pub energy: f64,
    fourier: Fourier,
    /// What each channel multiplies a vector's transform by.
    spectra: Vec<Complex64>,
    sum: Vec<Complex64>,
    buffer: Vec<Complex64>,
}

impl HankelMatrix {
    /// The channels are finite, alike in kind and length, and are multiplied by `gain`.
    pub fn new(channels: &[Samples], gain: f64, rows: usize) -> Result<Self> {
        let (len, width) = (channels[0].len(), channels[0].width());
        let (columns, mut fourier) = (len + 1 - rows, Fourier::new(len, width == 1)?);
        let mut spectra = try_filled(Complex64::ZERO, fourier.bins * channels.len())?;
        let mut energy = 0.0;
        for (samples, spectrum) in channels.iter().zip(spectra.chunks_exact_mut(fourier.bins)) {
            fourier.forward(samples.doubles(), [gain, -gain], spectrum);
            let factor = 1.0 / fourier.len as f64;
            spectrum.iter_mut().for_each(|value| *value = value.conj() * factor);
            let copies = |index: usize| (index + 1).min(len - index).min(rows.min(columns)) as f64;
            energy += (0..len)
                .map(|index| copies(index) * (samples.at(index) * gain).norm_sqr())
                .sum::<f64>();
        }
        let (sum, buffer) = (
            try_filled(Complex64::ZERO, fourier.bins)?,
            try_filled(Complex64::ZERO, fourier.bins)?,
        );
        Ok(Self {
            rows,
            columns: columns * channels.len(),
            width,
            energy,
            fourier,
            spectra,
            sum,
            buffer,
        })
    }

    /// Writes `H * vector`.
    pub fn multiply(&mut self, vector: &[f64], product: &mut [f64]) {
        let spectra = self.spectra.chunks_exact(self.fourier.bins);
        self.sum.fill(Complex64::ZERO);
        for (part, spectrum) in vector.chunks_exact(vector.len() / spectra.len()).zip(spectra) {
            self.fourier.forward(part, [1.0, 1.0], &mut self.buffer);
            add_product(&self.buffer, spectrum, &mut self.sum);
        }
        self.fourier.backward(&mut self.sum, 1.0, product);
    }

    /// Writes `H' * vector`. The transpose is a Hankel matrix of the same samples.
    pub fn multiply_adjoint(&mut self, vector: &[f64], product: &mut [f64]) {
        let spectra = self.spectra.chunks_exact(self.fourier.bins);
        self.fourier.forward(vector, [1.0, -1.0], &mut self.buffer);
        for (part, spectrum) in product.chunks_exact_mut(product.len() / spectra.len()).zip(spectra) {
            self.sum.fill(Complex64::ZERO);
            add_product(&self.buffer, spectrum, &mut self.sum);
            self.fourier.backward(&mut self.sum, -1.0, part);
        }
    }
}

fn add_product(left: &[Complex64], right: &[Complex64], sums: &mut [Complex64]) {
    vectorized(
        #[inline(always)]
        || {
            sums.iter_mut()
                .zip(left.iter().zip(right))
                .for_each(|(sum, (left, right))| *sum += left * right)
        },
    );
}

/// Transforms with a negative exponent, both forward and backward.
struct Fourier {
    len: usize,
    bins: usize,
    plans: Plans,
    scratch: Vec<Complex64>,
}

enum Plans {
    Complex(Arc<dyn Fft<f64>>),
    Real(Arc<dyn RealToComplex<f64>>, Arc<dyn ComplexToReal<f64>>, Vec<f64>),
}

impl Fourier {
    fn new(samples: usize, real: bool) -> Result<Self> {
        // No index `i + j` passes the end of the record, so a transform as long as that wraps nothing round.
        let len = samples
            .next_power_of_two()
            .min(6 * samples.div_ceil(6).next_power_of_two());
        let padded = try_filled(0.0, if real { len } else { 0 })?;
        // The planner aborts if it finds no room for its tables, so that room is asked for first.
        drop(try_filled(Complex64::ZERO, 3 * len)?);
        let (plans, bins, scratch) = if real {
            let mut planner = RealFftPlanner::new();
            let (forward, backward) = (planner.plan_fft_forward(len), planner.plan_fft_inverse(len));
            let scratch = forward.get_scratch_len().max(backward.get_scratch_len());
            (Plans::Real(forward, backward, padded), len / 2 + 1, scratch)
        } else {
            let plan = FftPlanner::new().plan_fft_forward(len);
            let scratch = plan.get_inplace_scratch_len();
            (Plans::Complex(plan), len, scratch)
        };
        Ok(Self {
            len,
            bins,
            plans,
            scratch: try_filled(Complex64::ZERO, scratch)?,
        })
    }

    /// The transform of values whose real and imaginary parts are multiplied by these factors.
    fn forward(&mut self, values: &[f64], factors: [f64; 2], spectrum: &mut [Complex64]) {
        match &mut self.plans {
            Plans::Complex(plan) => {
                for (slot, [re, im]) in spectrum.iter_mut().zip(values.as_chunks().0) {
                    *slot = Complex64::new(re * factors[0], im * factors[1]);
                }
                spectrum[values.len() / 2..].fill(Complex64::ZERO);
                plan.process_with_scratch(spectrum, &mut self.scratch);
            }
            Plans::Real(plan, _, padded) => {
                padded
                    .iter_mut()
                    .zip(values)
                    .for_each(|(slot, value)| *slot = value * factors[0]);
                padded[values.len()..].fill(0.0);
                plan.process_with_scratch(padded, spectrum, &mut self.scratch)
                    .expect("buffers of the plan's length");
            }
        }
    }

    /// The first values of the transform of a spectrum, with their imaginary parts times `sign`.
    fn backward(&mut self, spectrum: &mut [Complex64], sign: f64, values: &mut [f64]) {
        match &mut self.plans {
            Plans::Complex(plan) => {
                plan.process_with_scratch(spectrum, &mut self.scratch);
                for (slot, value) in values.as_chunks_mut().0.iter_mut().zip(spectrum) {
                    *slot = [value.re, sign * value.im];
                }
            }
            Plans::Real(_, plan, padded) => {
                spectrum.iter_mut().for_each(|value| value.im = -value.im);
                (spectrum[0].im, spectrum[self.bins - 1].im) = (0.0, 0.0);
                plan.process_with_scratch(spectrum, padded, &mut self.scratch)
                    .expect("buffers of the plan's length");
                values.copy_from_slice(&padded[..values.len()]);
            }
        }
    }
}
