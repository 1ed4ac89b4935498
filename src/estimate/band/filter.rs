//! The filter that passes a band and the noise floor, and stops whatever stands far above that floor.

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::estimate::assess::Restore;
use crate::estimate::problem::{Node, Sector};
use crate::kernels::{Record, correlations};

/// Noise up to this many times the band's level is passed nearly as it is, so that white noise stays white.
const PASSED: f64 = 10.0;

/// The weight of the band against the residual in it, which then dims the band by about a hundredth.
const STIFFNESS: f64 = 100.0;

/// A line that is passed with less than this gain, 6 dB down, lies in a stopband.
const STOPBAND_GAIN: f64 = 0.5;

/// `y[k] = sum_j taps[j] x[k + j]`, with taps of one order for each channel.
pub struct Filter {
    pub taps: Vec<Vec<Complex64>>,
    /// That of the record before it.
    pub length: f64,
}

/// The normal equations of the filters of one even order, for one residual.
pub struct Design {
    /// The covariance of `order + 1` successive samples.
    covariance: DMatrix<Complex64>,
    /// The same for noise of unit level that fills the band.
    passband: DMatrix<Complex64>,
}

impl Design {
    /// From what a fit leaves of a record.
    pub fn new(record: &Record, mut leftover: Vec<f64>, order: usize, band: Sector) -> Self {
        let samples = leftover.chunks_exact_mut(record.samples().width()).enumerate();
        samples
            .filter(|(index, _)| record.weight(*index) == 0.0)
            .for_each(|(_, missing)| missing.fill(0.0));
        let residual = record.with_samples(leftover);
        let count = record.len() - order;
        let real = record.is_real();
        let product = |first: usize, second: usize| residual.sample(first).conj() * residual.sample(second);
        let mut covariance = DMatrix::zeros(order + 1, order + 1);
        for (lag, mut sum) in correlations(residual.samples(), order).into_iter().enumerate() {
            for row in 0..=order - lag {
                if row > 0 {
                    sum += product(count + row - 1, count + row - 1 + lag) - product(row - 1, row - 1 + lag);
                }
                (covariance[(row, row + lag)], covariance[(row + lag, row)]) = (sum, sum.conj());
            }
        }
        let passband = DMatrix::from_fn(order + 1, order + 1, |row, column| {
            let lag = column as f64 - row as f64;
            let size = if row == column {
                band.reach
            } else {
                (band.reach * lag).sin() / lag
            } / std::f64::consts::PI;
            let turn = Complex64::cis(band.centre * lag);
            size * if real { turn + turn.conj() } else { turn }
        });
        Self {
            covariance: covariance / Complex64::from(count as f64),
            passband,
        }
    }

    /// The filter with the least output that stays near a pure delay: gently, so as to pass noise of this `level`,
    /// and so firmly in the band that a residual as high as `in_band` dims it negligibly. Its mean gain there is 1.
    pub fn taps(&self, level: f64, in_band: f64) -> Option<Vec<Complex64>> {
        let size = self.covariance.nrows();
        let rounding = size as f64 * f64::EPSILON * self.covariance[(0, 0)].re;
        let floor = (PASSED * level).max(rounding);
        let stiffness = DMatrix::identity(size, size).scale(floor) + self.passband.scale(in_band * STIFFNESS);
        let factors = (&self.covariance + &stiffness).cholesky()?;
        let gain = self.passband.column(size / 2).unscale(self.passband[(0, 0)].re);
        let free = factors.solve(&stiffness.column(size / 2));
        let lift = factors.solve(&gain);
        let taps = &free + &lift * ((1.0 - gain.dotc(&free)) / gain.dotc(&lift));
        taps.iter().all(|tap| tap.is_finite()).then(|| taps.as_slice().to_vec())
    }
}

impl Filter {
    /// The taps' sum, each times a node's power at its lag and a power of that lag over `N`.
    fn moment(&self, node: &Node, channel: usize, power: usize) -> Complex64 {
        let weight =
            |lag: f64| (Complex64::new(-node.decay, node.angle) * lag).exp() * (lag / self.length).powi(power as i32);
        self.taps[channel]
            .iter()
            .enumerate()
            .map(|(lag, tap)| tap * weight(lag as f64))
            .sum()
    }

    /// What a plain line's amplitude is multiplied by.
    pub fn gain(&self, node: &Node, channel: usize) -> f64 {
        self.moment(node, channel, 0).norm()
    }

    pub fn stops(&self, node: &Node) -> bool {
        (0..self.taps.len()).any(|channel| self.gain(node, channel) < STOPBAND_GAIN)
    }
}

/// A filter keeps each node, and mixes each coefficient with the higher ones.
impl Restore for Filter {
    fn polynomial(&self, node: &Node, channel: usize, filtered: &[Complex64]) -> Vec<Complex64> {
        let moments: Vec<Complex64> = (0..filtered.len())
            .map(|power| self.moment(node, channel, power))
            .collect();
        let mut polynomial = filtered.to_vec();
        for power in (0..polynomial.len()).rev() {
            let mut value = polynomial[power] * self.stretch().powi(power as i32);
            let mut binomial = 1.0;
            for higher in power + 1..polynomial.len() {
                binomial *= higher as f64 / (higher - power) as f64;
                value -= binomial * polynomial[higher] * moments[higher - power];
            }
            polynomial[power] = value / moments[0];
            polynomial[power].im = if node.on_axis && filtered[power].im == 0.0 {
                0.0
            } else {
                polynomial[power].im
            };
        }
        polynomial
    }

    fn stretch(&self) -> f64 {
        self.length / (self.length + 1.0 - self.taps[0].len() as f64)
    }
}
