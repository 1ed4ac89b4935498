//! The summary of a record round one cluster.
//!
//! Near a cluster the demodulated record is close to a polynomial in `k`, so a few dozen projections on
//! orthonormal polynomials stand in for all `N` samples. Terms are projected exactly too, which keeps a
//! fit unbiased however few rows there are. Coordinates are real numbers, scaled so that their squares
//! sum to an energy of the record.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use num_complex::Complex64;
use pulp::{Scalar, Simd};

use super::extent::{Extent, View, is_short};
use super::polynomials::Polynomials;
use super::problem::Problem;
use super::term::{Term, offset};
use crate::kernels::{LANES, project, scale};
use crate::limits::MAX_MULTIPLICITY;

pub struct Window {
    pub extent: Extent,
    /// None for a short record, whose rows are its samples.
    pub polynomials: Option<Polynomials>,
    pub rows: usize,
    /// Whether a row is one real number, and not a complex one.
    real_rows: bool,
    /// The record's coordinates.
    pub summary: Vec<f64>,
}

impl Window {
    /// One pass over the record.
    pub fn new(problem: &Problem, extent: Extent) -> Self {
        let (record, rows, short) = (&problem.record, extent.rows(problem), is_short(problem));
        let polynomials = (!short).then(|| Polynomials::new(record.len(), rows + 2 * MAX_MULTIPLICITY as usize));
        let real_rows = record.is_real() && (short || extent.view == View::Mirrored);
        let mut window = Self { extent, polynomials, rows, real_rows, summary: Vec::new() };
        problem.effort.spend(record.len() * (8 + rows / 2));
        let values = if short {
            (0..rows).map(|index| record.sample(index)).collect()
        } else {
            project(record, extent.arc.centre, rows)
        };
        let mut summary = vec![0.0; window.size().next_multiple_of(LANES)];
        // A real sinusoid puts half its amplitude on each side of the axis.
        window.set(Scalar, &values, if window.has_images() { 2.0 } else { 1.0 }.into(), &mut summary);
        window.summary = summary;
        window
    }

    /// The real numbers in the summary.
    pub fn size(&self) -> usize {
        if self.real_rows { self.rows } else { 2 * self.rows }
    }

    /// The length of a vector of coordinates, which is padded with zeros.
    pub fn height(&self) -> usize {
        self.summary.len()
    }

    /// Whether the mirror images of terms are seen apart from the terms themselves.
    #[inline(always)]
    pub fn has_images(&self) -> bool {
        self.extent.view == View::OneSided && !self.real_rows
    }

    /// The amplitude of the function that a unit coordinate stands for.
    pub fn amplitude(&self) -> f64 {
        if self.has_images() { SQRT_2 } else { 1.0 }
    }

    /// The room that [`Self::waves`] needs for each wave.
    pub fn stride(&self) -> usize {
        self.rows + MAX_MULTIPLICITY as usize
    }

    /// The rows of a wave times `(k / N)^l` for each `l < count`, one [`Self::stride`] apart.
    #[inline(always)]
    pub fn waves(&self, angle: f64, decay: f64, count: usize, waves: &mut [Complex64]) {
        let (rows, stride) = (self.rows, self.stride());
        match &self.polynomials {
            Some(polynomials) => {
                polynomials.wave(offset(angle, self.extent.arc.centre), decay, &mut waves[..rows + count - 1])
            }
            None => {
                let (node, mut power) = (Complex64::new(-decay, angle).exp(), Complex64::ONE);
                for slot in &mut waves[..rows] {
                    (*slot, power) = (power, power * node);
                }
            }
        }
        for power in 1..count {
            let (lower, higher) = waves[(power - 1) * stride..].split_at_mut(stride);
            match &self.polynomials {
                Some(polynomials) => polynomials.raise(&lower[..rows + count - power], higher),
                None => (0..rows).for_each(|row| higher[row] = lower[row] * (row as f64 / rows as f64)),
            }
        }
    }

    /// Makes some coordinates those of `factor` times a wave.
    #[inline(always)]
    pub fn set<S: Simd>(&self, simd: S, wave: &[Complex64], factor: Complex64, coordinates: &mut [f64]) {
        let (wave, (used, padding)) = (&wave[..self.rows], coordinates.split_at_mut(self.size()));
        if self.real_rows {
            used.iter_mut().zip(wave).for_each(|(slot, value)| *slot = (factor * value).re);
        } else {
            scale(
                simd,
                factor * if self.has_images() { FRAC_1_SQRT_2 } else { 1.0 },
                wave,
                bytemuck::cast_slice_mut(used),
            );
        }
        if !padding.is_empty() {
            padding.fill(0.0);
        }
    }

    /// The record's coordinates without the other clusters' terms, and without any mirror image.
    pub fn isolate<'a>(&self, own: &[Term], others: impl Iterator<Item = &'a Term>, data: &mut Vec<f64>) {
        data.clone_from(&self.summary);
        let (mut waves, mut part) = (Vec::new(), vec![0.0; self.height()]);
        let mut subtract = |term: &Term, image: bool| {
            waves.resize(self.stride() * term.multiplicity, Complex64::ZERO);
            self.waves(if image { -term.angle } else { term.angle }, term.decay, term.multiplicity, &mut waves);
            for (wave, &coefficient) in waves.chunks_exact(self.stride()).zip(term.polynomial()) {
                self.set(Scalar, wave, if image { coefficient.conj() } else { coefficient }, &mut part);
                data.iter_mut().zip(&part).for_each(|(value, part)| *value -= part);
            }
        };
        for term in others {
            subtract(term, false);
            if self.has_images() {
                subtract(term, true);
            }
        }
        if self.has_images() {
            own.iter().for_each(|term| subtract(term, true));
        }
    }

    /// Coordinates as one complex number a row.
    pub fn to_rows(&self, coordinates: &[f64]) -> Vec<Complex64> {
        match self.real_rows {
            true => coordinates[..self.rows].iter().map(Complex64::from).collect(),
            false => bytemuck::cast_slice(coordinates)[..self.rows].to_vec(),
        }
    }

    /// The angles between which the summary speaks for a node now at `angle`.
    pub fn angle_range(&self, angle: f64) -> (f64, f64) {
        let (low, high) = match self.polynomials {
            Some(_) => self.extent.arc.ends_near(angle),
            None => (f64::NEG_INFINITY, f64::INFINITY),
        };
        if self.extent.view == View::Complex { (low, high) } else { (low.max(0.0), high.min(PI)) }
    }

    /// The largest decay or growth for which the summary speaks.
    pub fn most_decay(&self) -> f64 {
        if self.polynomials.is_some() { self.extent.most_decay } else { f64::INFINITY }
    }
}
