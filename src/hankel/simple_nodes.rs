//! Simple nodes have one orbit, and need no path to reach it: the Hankel system is linear in the
//! coefficients of the Prony polynomial, whose roots are the nodes.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::frame::normalize;
use crate::error::Result;
use crate::homotopy::{Ends, PathEnd};

/// Aberth's method needs about ten sweeps, and some tens where roots differ widely in size or are multiple.
const MAX_SWEEPS: usize = 200;
/// An arbitrary turn of the first guesses, which must not share a real polynomial's symmetry.
const OFFSET: f64 = 0.7;

/// The one orbit of `2s` moments.
pub fn solve(moments: &[Complex64]) -> Result<Ends> {
    let count = moments.len() / 2;
    let mut moments = moments.to_vec();
    normalize(&mut moments);
    let coefficients = |ridge: f64| {
        let matrix = DMatrix::from_fn(count, count, |k, i| moments[k + i] + if k == i { ridge } else { 0.0 });
        let solution = matrix.lu().solve(&DVector::from_fn(count, |k, _| -moments[k + count]));
        solution.filter(|solution| solution.iter().all(|coefficient| coefficient.norm_sqr().is_finite()))
    };
    // A singular matrix means fewer nodes than were asked for. A ridge picks one of the many solutions.
    let (coefficients, end) = match coefficients(0.0) {
        Some(exact) => (Some(exact), PathEnd::Regular),
        None => (coefficients(f64::EPSILON.sqrt()), PathEnd::Singular),
    };
    let mut ends = Ends::lost(count, 1)?;
    if coefficients.is_some_and(|coefficients| find_roots(coefficients.as_slice(), ends.point_mut(0))) {
        ends.set_end(0, end);
    }
    Ok(ends)
}

/// Aberth's method on the monic polynomial with these lower coefficients, constant first.
/// Returns whether every root is as good as rounding allows; the roots are finite either way.
fn find_roots(coefficients: &[Complex64], roots: &mut [Complex64]) -> bool {
    let degree = roots.len() as f64;
    let centre = -coefficients[roots.len() - 1] / degree;
    let (value, _, rounding) = evaluate(coefficients, centre);
    let radius = (value.l1_norm() + rounding).powf(degree.recip());
    let radius = if radius.is_finite() { radius } else { centre.l1_norm() };
    for (j, root) in roots.iter_mut().enumerate() {
        *root = centre + Complex64::from_polar(radius, (TAU * j as f64 + OFFSET) / degree);
    }
    (0..MAX_SWEEPS).any(|_| {
        let mut settled = true;
        for j in 0..roots.len() {
            let (value, slope, rounding) = evaluate(coefficients, roots[j]);
            let others = roots[..j].iter().chain(&roots[j + 1..]);
            let repulsion: Complex64 = others.map(|other| (roots[j] - other).inv()).sum();
            let update = value / (slope - value * repulsion);
            settled &= value.l1_norm() <= rounding && rounding.is_finite();
            if update.is_finite() {
                roots[j] -= update;
            }
        }
        settled
    })
}

/// The polynomial, its derivative, and a bound on the rounding error of the former, by Horner's rule.
fn evaluate(coefficients: &[Complex64], at: Complex64) -> (Complex64, Complex64, f64) {
    let (mut value, mut slope, mut magnitude) = (Complex64::ONE, Complex64::ZERO, 1.0);
    let size = at.norm_sqr().sqrt();
    for coefficient in coefficients.iter().rev() {
        slope = slope * at + value;
        value = value * at + coefficient;
        magnitude = magnitude * size + value.l1_norm();
    }
    (value, slope, 4.0 * f64::EPSILON * magnitude + f64::MIN_POSITIVE)
}
