//! How a record is laid out as the Hankel matrix whose singular vectors give a start.

use std::ops::Range;

use num_complex::Complex64;

use crate::classical::HankelMatrix;
use crate::error::{Result, try_collected, try_filled};
use crate::estimate::basis::is_short;
use crate::estimate::problem::Data;
use crate::kernels::Samples;

/// The matrix cannot hold weights. A sample with this share of the mean weight has ten times the usual noise, which is
/// as much as it bears.
const LIGHT_WEIGHT: f64 = 0.01;

/// A long record's lines round one angle, decimated: each sample is the sum of a block of `step` demodulated ones. Lines
/// far from it come out at aliases, where a fit finds nothing.
#[derive(Clone, Copy)]
pub struct Zoom {
    pub centre: f64,
    pub step: usize,
}

#[derive(Clone)]
pub struct Reading {
    pub stretch: Range<usize>,
    pub zoom: Option<Zoom>,
    /// Read backwards and conjugated, a record of steady nodes has the same nodes. With those columns too, the matrix
    /// can have a third more rows, and parts lines 1.5 bins apart in place of 2.
    pub both_ways: bool,
}

impl Reading {
    /// The first `most` samples of a stretch at most, as ESPRIT reads them.
    pub fn head(stretch: Range<usize>, most: usize) -> Self {
        Self {
            stretch: stretch.start..stretch.start + stretch.len().min(most),
            zoom: None,
            both_ways: false,
        }
    }

    pub fn matrix(&self, data: &Data) -> Result<HankelMatrix> {
        let Zoom { centre, step } = self.zoom.unwrap_or(Zoom { centre: 0.0, step: 1 });
        let len = self.stretch.len() / step;
        let width = if data.is_real() && self.zoom.is_none() { 1 } else { 2 };
        // This keeps the noise level as it is.
        let gain = (width as f64 / (data.channels[0].samples().width() * step) as f64).sqrt();
        let taps = try_collected((0..step).map(|k| Complex64::from_polar(gain, -centre * k as f64)))?;
        let size = width * len * (1 + usize::from(self.both_ways));
        let mut doubles = try_filled(0.0, data.channels.len() * size)?;
        for (record, slots) in data.channels.iter().zip(doubles.chunks_exact_mut(size)) {
            // Lighter samples are dimmed until they are no noisier than that, as gaps are to zero.
            let sample = |k: usize| record.sample(k) * (record.weight(k) / LIGHT_WEIGHT).sqrt().min(1.0);
            for (index, start) in self.stretch.clone().step_by(step).take(len).enumerate() {
                let sum: Complex64 = (start..).zip(&taps).map(|(k, tap)| sample(k) * tap).sum();
                let value = if self.zoom.is_some() {
                    sum * Complex64::cis(-centre * start as f64)
                } else {
                    sum
                };
                slots[width * index..][..width].copy_from_slice(&[value.re, value.im][..width]);
                if self.both_ways {
                    slots[size - width * (index + 1)..][..width].copy_from_slice(&[value.re, -value.im][..width]);
                }
            }
        }
        let view = |doubles| {
            if width == 1 {
                Samples::Real(doubles)
            } else {
                Samples::Complex(bytemuck::cast_slice(doubles))
            }
        };
        let channels: Vec<Samples> = doubles.chunks_exact(width * len).map(view).collect();
        let rows = if self.both_ways { 2 * len / 3 } else { len / 2 };
        HankelMatrix::new(&channels, 1.0, rows + usize::from(is_short(len)))
    }
}
