//! Scales variables and equations by powers of two, which is exact, so that the coefficients are near one.
//!
//! The logarithms of the coefficients are fitted by least absolute deviations. Least squares would let one
//! negligible coefficient, such as the `1e-30` that stands for a zero, drag all roots out of scale.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::newton::largest;
use super::terms::{Monomial, Polynomial};
use crate::error::{Result, refuse};

/// Within this many bits of the fit, a coefficient counts as in least squares.
const NEAR: f64 = 2.0;
/// Rounds of reweighting. Each about halves the pull of an outlier.
const ROUNDS: usize = 30;
/// Keeps the scale of a variable at one where the coefficients say nothing about it.
const RIDGE: f64 = 1e-6;

/// Variable `j` is `2^variables[j]` times its scaled form, and equation `i` is divided by `2^equations[i]`.
pub struct Scaling {
    variables: Vec<i32>,
    equations: Vec<i32>,
}

impl Scaling {
    pub fn fit(equations: &[Polynomial]) -> Self {
        let count = equations.len();
        let (mut fitted, mut threshold) = (DVector::zeros(2 * count), f64::INFINITY);
        for _ in 0..ROUNDS {
            let Some(next) = refit(equations, &fitted, threshold) else {
                break;
            };
            let change = (&next - &fitted).amax();
            (fitted, threshold) = (next, NEAR);
            if change < 0.02 {
                break;
            }
        }
        let variables = fitted.iter().take(count).map(|bits| bits.round() as i32).collect();
        let mut scaling = Self {
            variables,
            equations: vec![0; count],
        };
        scaling.equations = scaling.largest_bits(equations).collect();
        scaling
    }

    /// The equations in the scaled variables. All are also divided by the one factor that leaves the largest
    /// coefficient of each at one or more, which is 1 for those that the scaling was fitted to.
    pub fn apply(&self, equations: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let common = self.largest_bits(equations).min().unwrap_or(0);
        let scale = |(equation, divisor): (&Polynomial, &i32)| {
            equation.map(|monomial, coefficient| shift(coefficient, self.bits_of(monomial) - divisor - common))
        };
        let scaled: Vec<Polynomial> = equations.iter().zip(&self.equations).map(scale).collect();
        if scaled
            .iter()
            .zip(equations)
            .any(|(new, old)| new.n_terms() < old.n_terms() || !new.is_finite())
        {
            refuse!(
                NotFinite,
                "the coefficients span more than the range of a double, even when scaled"
            );
        }
        Ok(scaled)
    }

    pub fn to_scaled(&self, point: &[Complex64]) -> Vec<Complex64> {
        point
            .iter()
            .zip(&self.variables)
            .map(|(&value, &bits)| shift(value, -bits))
            .collect()
    }

    pub fn to_original(&self, point: &[Complex64]) -> Vec<Complex64> {
        point
            .iter()
            .zip(&self.variables)
            .map(|(&value, &bits)| shift(value, bits))
            .collect()
    }

    /// The largest of the original equations' values, from those of the scaled ones.
    pub fn residual(&self, values: &[Complex64]) -> f64 {
        largest(
            values
                .iter()
                .zip(&self.equations)
                .map(|(&value, &bits)| shift(value, bits).norm()),
        )
    }

    fn bits_of(&self, monomial: &Monomial) -> i32 {
        monomial
            .powers()
            .map(|(variable, exponent)| self.variables[variable] * exponent as i32)
            .sum()
    }

    fn largest_bits(&self, equations: &[Polynomial]) -> impl Iterator<Item = i32> {
        equations.iter().zip(&self.equations).map(|(equation, divisor)| {
            let sizes = equation
                .terms()
                .map(|(monomial, value)| bits(value).floor() as i32 + self.bits_of(monomial));
            sizes.max().unwrap_or(0) - divisor
        })
    }
}

/// One weighted least-squares fit. The unknowns are the bits of each variable, then of each equation.
fn refit(equations: &[Polynomial], fitted: &DVector<f64>, threshold: f64) -> Option<DVector<f64>> {
    let count = equations.len();
    let mut normal = DMatrix::from_fn(
        2 * count,
        2 * count,
        |i, j| if i == j && i < count { RIDGE } else { 0.0 },
    );
    let mut right = DVector::zeros(2 * count);
    for (index, equation) in equations.iter().enumerate() {
        for (monomial, coefficient) in equation.terms() {
            let row = monomial
                .powers()
                .map(|(variable, power)| (variable, power as f64))
                .chain([(count + index, 1.0)]);
            let size = bits(coefficient);
            let deviation = size + row.clone().map(|(j, entry)| entry * fitted[j]).sum::<f64>();
            let weight = (threshold / deviation.abs()).min(1.0);
            for (i, entry) in row.clone() {
                right[i] -= weight * entry * size;
                row.clone()
                    .for_each(|(j, other)| normal[(j, i)] += weight * entry * other);
            }
        }
    }
    // No root of a polynomial with coefficients that doubles can hold lies further out.
    Some(normal.cholesky()?.solve(&right)).filter(|bits| bits.iter().take(count).all(|bits| bits.abs() < 2100.0))
}

fn bits(value: Complex64) -> f64 {
    value.re.abs().max(value.im.abs()).log2()
}

/// `value * 2^bits`, in steps that do not overflow by themselves.
fn shift(value: Complex64, bits: i32) -> Complex64 {
    let bits = bits.clamp(-3000, 3000);
    [bits / 3, bits / 3, bits - 2 * (bits / 3)]
        .iter()
        .fold(value, |value, &part| value * 2_f64.powi(part))
}
