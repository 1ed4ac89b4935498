//! Records with known contents, and the Cramér-Rao bound on their angles.

use std::f64::consts::TAU;

use decimated_homotopy::Complex64;
use fastrand::Rng;
use nalgebra::DMatrix;

#[derive(Clone, Debug)]
pub struct Line {
    pub angle: f64,
    pub decay: f64,
    /// Of the powers of `k / N`.
    pub coefficients: Vec<Complex64>,
}

#[derive(Clone, Debug)]
pub struct Signal {
    pub len: usize,
    pub lines: Vec<Line>,
}

impl Signal {
    pub fn empty(len: usize) -> Self {
        Self { len, lines: Vec::new() }
    }

    /// Adds steady nodes from `angle` upwards, `width / N` apart, with random coefficients of about this size.
    pub fn with(mut self, rng: &mut Rng, shape: &[u32], angle: f64, width: f64, size: f64) -> Self {
        for (index, &multiplicity) in (0..).zip(shape) {
            let coefficients = (0..multiplicity)
                .map(|_| Complex64::from_polar(size * (0.5 + rng.f64()), TAU * rng.f64()))
                .collect();
            self.lines.push(Line {
                angle: angle + f64::from(index) * width / self.len as f64,
                decay: 0.0,
                coefficients,
            });
        }
        self
    }

    /// Simple lines between 0.1 and 3 and within 20 dB, the fastest of which may fall by `fastest` e-folds.
    pub fn modes(rng: &mut Rng, len: usize, count: usize, fastest: f64) -> Self {
        let line = |index: usize| Line {
            angle: 0.1 + 2.9 * (index as f64 + 0.85 * rng.f64()) / count as f64,
            decay: fastest * 0.1f64.powf(rng.f64()) / len as f64,
            coefficients: vec![Complex64::from_polar(0.1f64.powf(rng.f64()), TAU * rng.f64())],
        };
        Self {
            len,
            lines: (0..count).map(line).collect(),
        }
    }

    pub fn shape(&self) -> Vec<u32> {
        self.lines.iter().map(|line| line.coefficients.len() as u32).collect()
    }

    fn wave(&self, line: &Line, power: usize, k: usize) -> Complex64 {
        (Complex64::new(-line.decay, line.angle) * k as f64).exp() * (k as f64 / self.len as f64).powi(power as i32)
    }

    pub fn sample(&self, k: usize) -> Complex64 {
        let terms = self
            .lines
            .iter()
            .flat_map(|line| line.coefficients.iter().enumerate().map(move |term| (line, term)));
        terms
            .map(|(line, (power, coefficient))| coefficient * self.wave(line, power, k))
            .sum()
    }

    /// With complex white noise of this standard deviation.
    pub fn complex(&self, rng: &mut Rng, noise: f64) -> Vec<Complex64> {
        (0..self.len).map(|k| self.sample(k) + noise * normal(rng)).collect()
    }

    /// The real part, with real white noise of this standard deviation.
    pub fn real(&self, rng: &mut Rng, noise: f64) -> Vec<f64> {
        (0..self.len)
            .map(|k| self.sample(k).re + noise * 2f64.sqrt() * normal(rng).re)
            .collect()
    }

    /// The least standard deviation of each angle, for noise of size 1.
    pub fn bound(&self, real: bool, damped: bool) -> Vec<f64> {
        self.weighted_bound(real, damped, |_| 1.0)
    }

    /// The same where the noise of each sample has the inverse of a weight as its variance.
    pub fn weighted_bound(&self, real: bool, damped: bool, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut columns = Vec::new();
        let mut push = |line: &Line, power: usize, factor: Complex64| {
            let values = (0..self.len).map(|k| factor * self.wave(line, power, k) * weight(k).sqrt());
            columns.push(
                values
                    .flat_map(|value| [value.re, if real { 0.0 } else { value.im }])
                    .collect::<Vec<_>>(),
            );
        };
        let slope = |line: &Line| line.coefficients[line.coefficients.len() - 1] * self.len as f64;
        self.lines
            .iter()
            .for_each(|line| push(line, line.coefficients.len(), Complex64::I * slope(line)));
        for line in &self.lines {
            for power in 0..line.coefficients.len() {
                push(line, power, Complex64::ONE);
                push(line, power, Complex64::I);
            }
            if damped {
                push(line, line.coefficients.len(), slope(line));
            }
        }
        let triangle = DMatrix::from_vec(2 * self.len, columns.len(), columns.concat())
            .qr()
            .r();
        let inverse = triangle
            .solve_upper_triangular(&DMatrix::identity(columns.len(), columns.len()))
            .unwrap();
        (0..self.lines.len())
            .map(|node| inverse.row(node).norm() * if real { 1.0 } else { 0.5f64.sqrt() })
            .collect()
    }
}

/// A complex normal number of variance 1.
pub fn normal(rng: &mut Rng) -> Complex64 {
    Complex64::from_polar((-(1.0 - rng.f64()).ln()).sqrt(), TAU * rng.f64())
}
