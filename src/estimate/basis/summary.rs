//! The summary of a record round one cluster.
//!
//! Near a cluster the demodulated record is close to a polynomial in `k`, so a few dozen projections on
//! orthonormal polynomials stand in for all `N` samples. Coordinates are real numbers, scaled so that their squares
//! sum to an energy of the record. Models are projected exactly too, which keeps a fit unbiased however few rows
//! there are. Under a [`Metric`] that holds only as far as the rows hold the model.

use num_complex::Complex64;
use pulp::{Scalar, Simd};

use super::columns::{Workspace, columns};
use super::extent::{Extent, View};
use super::metric::Metric;
use super::polynomials::Polynomials;
use crate::error::Result;
use crate::estimate::problem::{Budget, Data, Domain, Node, TEST_RARITY, offset, order};
use crate::kernels::{LANES, project, scale};
use crate::limits::MAX_MULTIPLICITY;

pub struct Summary {
    pub extent: Extent,
    pub strength: f64,
    polynomials: Polynomials,
    rows: usize,
    /// The real numbers in a row.
    parts: usize,
    /// Those of all channels that a metric has not lost.
    numbers: usize,
    channels: Vec<Channel>,
}

struct Channel {
    coordinates: Vec<f64>,
    metric: Option<Metric>,
}

impl Summary {
    /// One pass over the data.
    pub fn new(data: &Data, extent: Extent, budget: &Budget) -> Result<Self> {
        let rows = extent.rows(data.len());
        let parts = if extent.view == View::Mirrored { 1 } else { 2 };
        let is_skewed = data.is_weighted() || extent.view == View::OneSided;
        let polynomials = Polynomials::new(
            data.len(),
            (rows + MAX_MULTIPLICITY as usize).max(if is_skewed { 2 * rows } else { 0 }),
        );
        let mut channels = Vec::with_capacity(data.channels.len());
        for record in &data.channels {
            budget.spend(
                record.len() * (4 + rows / 4) * if record.weights().is_some() { 3 } else { 1 } + 40 * rows * rows,
            );
            budget.poll()?;
            let mut coordinates = vec![0.0; (rows * parts).next_multiple_of(LANES)];
            set(
                Scalar,
                &project(record, extent.sector.centre, rows),
                Complex64::ONE,
                parts,
                &mut coordinates,
            );
            let metric = is_skewed
                .then(|| Metric::new(record, &polynomials, extent.sector.centre, rows, parts))
                .transpose()?;
            if let Some(metric) = &metric {
                metric
                    .triangle
                    .pull_back(&mut coordinates[..rows * parts], rows * parts);
            }
            channels.push(Channel { coordinates, metric });
        }
        let kept = |metric: &Metric| {
            (0..rows * parts)
                .filter(|&row| metric.triangle.row(row)[row] > 0.0)
                .count()
        };
        let numbers = channels
            .iter()
            .map(|channel| channel.metric.as_ref().map_or(rows * parts, kept))
            .sum();
        Ok(Self {
            extent,
            strength: data.strength(),
            polynomials,
            rows,
            parts,
            numbers,
            channels,
        })
    }

    pub fn channels(&self) -> usize {
        self.channels.len()
    }

    pub fn numbers(&self) -> usize {
        self.numbers
    }

    /// The rows of a node's wave times `(k / N)^l` for each `l` up to its multiplicity, one `stride` apart.
    #[inline(always)]
    fn waves(&self, node: &Node, stride: usize, waves: &mut [Complex64]) {
        let rows = self.rows;
        let top = node.multiplicity;
        self.polynomials.wave(
            offset(node.angle, self.extent.sector.centre),
            node.decay,
            &mut waves[..rows + top],
        );
        for power in 1..=top {
            let (lower, higher) = waves[(power - 1) * stride..].split_at_mut(stride);
            self.polynomials.raise(&lower[..rows + top + 1 - power], higher);
        }
    }

    /// See [`super::Basis::write`].
    #[inline(always)]
    pub(super) fn write<S: Simd>(
        &self,
        simd: S,
        channel: usize,
        nodes: &[Node],
        domain: &Domain,
        workspace: &mut Workspace,
    ) -> Result<()> {
        let Channel { coordinates, metric } = &self.channels[channel];
        let stride = self.rows + MAX_MULTIPLICITY as usize;
        workspace.reserve(self.rows * self.parts, nodes.len())?;
        let Workspace {
            qr,
            first_top,
            waves,
            plain,
            spare_rows,
            ..
        } = workspace;
        let is_complex = metric.is_none() && self.parts == 2 && *spare_rows == 0;
        qr.paired = if is_complex { 2 * order(nodes) } else { 0 };
        if channel == 0 {
            waves.resize(stride * (order(nodes) + nodes.len()), Complex64::ZERO);
            let mut first = 0;
            for node in nodes {
                self.waves(node, stride, &mut waves[first..]);
                first += stride * (node.multiplicity + 1);
            }
        }
        qr.target[..coordinates.len()].copy_from_slice(coordinates);
        if *spare_rows > 0 {
            qr.target[coordinates.len()..].fill(0.0);
        }
        let mut done = 0;
        for column in columns(nodes, domain, *first_top).filter(|column| !(is_complex && column.turned)) {
            done += usize::from(!column.turned);
            let wave = &waves[(done - 1) * stride..][..self.rows];
            let slots = qr.column_mut(column.index);
            let factor = if column.turned { Complex64::I } else { Complex64::ONE };
            match metric {
                None => set(simd, wave, factor, self.parts, slots),
                Some(metric) => {
                    plain.resize(coordinates.len(), 0.0);
                    set(simd, wave, factor, self.parts, plain);
                    metric.apply(simd, plain, slots);
                }
            }
        }
        Ok(())
    }

    /// The polynomial components of a model in each channel.
    fn components(&self, nodes: &[Node], coefficients: &[Complex64]) -> Vec<Vec<Complex64>> {
        let stride = self.rows + MAX_MULTIPLICITY as usize;
        let mut first = 0;
        let mut sums = vec![vec![Complex64::ZERO; self.rows]; self.channels.len()];
        for node in nodes {
            let mut waves = vec![Complex64::ZERO; stride * (node.multiplicity + 1)];
            self.waves(node, stride, &mut waves);
            for (sums, own) in sums.iter_mut().zip(coefficients.chunks_exact(order(nodes))) {
                for (wave, coefficient) in waves.chunks_exact(stride).zip(&own[first..][..node.multiplicity]) {
                    sums.iter_mut()
                        .zip(wave)
                        .for_each(|(sum, value)| *sum += coefficient * value);
                }
            }
            first += node.multiplicity;
        }
        sums
    }

    /// Adds a model, so that the summary of a residual holds one cluster again.
    pub fn add(&mut self, nodes: &[Node], coefficients: &[Complex64]) {
        for (sums, Channel { coordinates, metric }) in
            self.components(nodes, coefficients).iter().zip(&mut self.channels)
        {
            let mut added = vec![0.0; coordinates.len()];
            set(Scalar, sums, Complex64::ONE, self.parts, &mut added);
            if let Some(metric) = metric {
                metric.apply(Scalar, &added.clone(), &mut added);
            }
            coordinates
                .iter_mut()
                .zip(added)
                .for_each(|(value, added)| *value += added);
        }
    }

    /// A bound on the energy by which the coordinates of a model err. Its last rows bound those that are left out.
    pub fn truncation(&self, (nodes, coefficients): (&[Node], &[Complex64])) -> f64 {
        let mut metrics = self.channels.iter().flat_map(|channel| &channel.metric).peekable();
        if metrics.peek().is_none() {
            return 0.0;
        }
        if !metrics.all(|metric| metric.is_exact) {
            return f64::INFINITY;
        }
        self.components(nodes, coefficients)
            .iter()
            .flat_map(|sums| &sums[self.rows - 2..])
            .map(Complex64::norm_sqr)
            .sum()
    }

    /// See [`super::Basis::envelope`].
    pub(super) fn envelope(&self, channel: usize, parameters: usize, indices: &[usize]) -> Vec<Complex64> {
        let Channel { coordinates, metric } = &self.channels[channel];
        let mut values = coordinates[..self.rows * self.parts].to_vec();
        if let Some(metric) = metric {
            // A polynomial that holds only noise would swing wildly in a gap, so the degree is kept low.
            let tail = &values[values.len() - values.len() / 4..];
            let least = 2.0 * TEST_RARITY * tail.iter().map(|value| value * value).sum::<f64>() / tail.len() as f64;
            let last = values.iter().rposition(|value| value * value > least).unwrap_or(0);
            values.truncate((last / self.parts + 1).max(parameters) * self.parts);
            metric.triangle.divide(&mut values);
        }
        let row = |parts: &[f64]| Complex64::new(parts[0], parts.get(1).copied().unwrap_or(0.0));
        self.polynomials
            .evaluate(&values.chunks_exact(self.parts).map(row).collect::<Vec<_>>(), indices)
    }
}

/// Writes `factor` times some rows, or the real parts of that, and then zeros.
#[inline(always)]
fn set<S: Simd>(simd: S, rows: &[Complex64], factor: Complex64, parts: usize, slots: &mut [f64]) {
    let (used, padding) = slots.split_at_mut(parts * rows.len());
    if parts == 1 {
        used.iter_mut()
            .zip(rows)
            .for_each(|(slot, value)| *slot = (factor * value).re);
    } else {
        scale(simd, factor, rows, bytemuck::cast_slice_mut(used));
    }
    if !padding.is_empty() {
        padding.fill(0.0);
    }
}
