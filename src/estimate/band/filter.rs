//! The filter that passes a band and the noise floor, and stops whatever stands far above that floor.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::problem::Arc;
use super::term::Term;
use crate::kernels::Sequence;

/// Noise up to this many times the band's level is passed nearly as it is, so that white noise stays white.
const PASSED: f64 = 10.0;

/// Dimming the band costs this many times the energy that doing so would remove.
const FIRMNESS: f64 = 100.0;

/// `y[k] = sum_j taps[j] x[k + j]`.
pub struct Filter {
    pub taps: Vec<Complex64>,
}

/// The normal equations of the filters of one even order, for one residual.
pub struct Design {
    /// The covariance of `order + 1` successive samples.
    covariance: DMatrix<Complex64>,
    /// The same for noise of unit level that fills the band.
    passband: DMatrix<Complex64>,
}

impl Design {
    pub fn new(residual: &Sequence, order: usize, band: Arc, real: bool) -> Self {
        let count = residual.samples().len() - order;
        let product = |first: usize, second: usize| residual.sample(first).conj() * residual.sample(second);
        let mut covariance = DMatrix::zeros(order + 1, order + 1);
        for (lag, mut sum) in residual.correlations(order).into_iter().enumerate() {
            for row in 0..=order - lag {
                if row > 0 {
                    sum += product(count + row - 1, count + row - 1 + lag) - product(row - 1, row - 1 + lag);
                }
                (covariance[(row, row + lag)], covariance[(row + lag, row)]) = (sum, sum.conj());
            }
        }
        let passband = DMatrix::from_fn(order + 1, order + 1, |row, column| {
            let lag = column as f64 - row as f64;
            let size = if row == column { band.reach } else { (band.reach * lag).sin() / lag } / std::f64::consts::PI;
            let turn = Complex64::cis(band.centre * lag);
            size * if real { turn + turn.conj() } else { turn }
        });
        Self { covariance: covariance / Complex64::from(count as f64), passband }
    }

    /// The filter with the least output that stays near a pure delay: gently, so as to pass noise of this `level`,
    /// and firmly in the band, where the residual may be as high as `in_band`. Its mean gain there is 1.
    pub fn filter(&self, level: f64, in_band: f64) -> Option<Filter> {
        let size = self.covariance.nrows();
        let rounding = size as f64 * f64::EPSILON * self.covariance[(0, 0)].re;
        let floor = (PASSED * level).max(rounding);
        let stiffness = DMatrix::identity(size, size).scale(floor) + self.passband.scale(FIRMNESS * in_band);
        let factors = (&self.covariance + &stiffness).cholesky()?;
        let gain = self.passband.column(size / 2).unscale(self.passband[(0, 0)].re);
        let (free, lift) = (factors.solve(&stiffness.column(size / 2)), factors.solve(&gain));
        let taps = &free + &lift * ((1.0 - gain.dotc(&free)) / gain.dotc(&lift));
        taps.iter().all(|tap| tap.is_finite()).then(|| Filter { taps: taps.as_slice().to_vec() })
    }
}

impl Filter {
    /// The samples that the output is shorter by.
    pub fn order(&self) -> usize {
        self.taps.len() - 1
    }

    /// The term of a record of `length` samples that the filter turns into this one. A filter keeps the node,
    /// and mixes each coefficient with the higher ones. Also returns the filter's gain at the node.
    pub fn undo(&self, term: &Term, length: f64) -> (Term, f64) {
        let (exponent, shorter) = (Complex64::new(-term.decay, term.angle), length - self.order() as f64);
        let moment = |power: usize| -> Complex64 {
            let weight = |lag: f64| (exponent * lag).exp() * (lag / length).powi(power as i32);
            self.taps.iter().enumerate().map(|(lag, tap)| tap * weight(lag as f64)).sum()
        };
        let moments: Vec<Complex64> = (0..term.multiplicity).map(moment).collect();
        let mut original = *term;
        let polynomial = original.polynomial_mut();
        for power in (0..polynomial.len()).rev() {
            let (mut value, mut binomial) = (polynomial[power] * (length / shorter).powi(power as i32), 1.0);
            for higher in power + 1..polynomial.len() {
                binomial *= higher as f64 / (higher - power) as f64;
                value -= binomial * polynomial[higher] * moments[higher - power];
            }
            polynomial[power] = value / moments[0];
            polynomial[power].im = if term.on_axis { 0.0 } else { polynomial[power].im };
        }
        (original, moments[0].norm())
    }
}
