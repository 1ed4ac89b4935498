//! The end of a path on which some coordinates fall to zero as powers of time.
//!
//! Such ends are often highly multiple, so that circles round them close late or never, and may lie among other roots
//! that are all but zero. Yet once those coordinates are zero, the rest is usually a simple root of what remains.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::traveller::Traveller;
use crate::polynomial::algebra::newton::{Local, distance, least_squares, term_sizes};
use crate::polynomial::algebra::program::Program;

/// Quadratic convergence reaches rounding error in fewer.
const MAX_ITERATIONS: usize = 6;
/// The least pivot of a simple root. Rounding leaves that of a double root near 1e-8.
const LEAST_PIVOT: f64 = 1e-3;

/// The end and its error, if the Gauss-Newton method converges to it at once.
pub fn limit(target: &Program, traveller: &Traveller) -> Option<(Vec<Complex64>, f64)> {
    let (point, movement) = traveller.without_vanishing();
    let free: Vec<usize> = (0..point.len()).filter(|&j| point[j] != Complex64::ZERO).collect();
    if free.len() == point.len() {
        return None;
    }
    let (mut local, mut allowed) = (
        Local::at(target, point),
        10.0 * (movement + traveller.noise + f64::EPSILON),
    );
    for _ in 0..MAX_ITERATIONS {
        let (step, pivot) = step(target, &local, &free)?;
        let next = local.after(&step);
        let (size, error) = (distance(&local.point, &next.point), f64::EPSILON / pivot);
        if size <= 4.0 * error {
            return next.is_root(4.0 * error).then_some((next.point, error));
        } else if size > allowed {
            break;
        }
        (local, allowed) = (next, size / 8.0);
    }
    None
}

/// The step in the free coordinates and its least pivot, both against the sizes of coordinates and terms.
fn step(target: &Program, local: &Local, free: &[usize]) -> Option<(DVector<Complex64>, f64)> {
    let mut step = DVector::zeros(local.point.len());
    if free.is_empty() {
        return Some((step, 1.0));
    }
    // An equation that has vanished has no size, and gives a row of zeros.
    let sizes = term_sizes(target, &local.point, |size| size).map(|size| if size > 0.0 { size } else { 1.0 });
    let scale = |column: usize| local.point[free[column]].norm();
    let matrix = DMatrix::from_fn(sizes.len(), free.len(), |i, j| {
        local.jacobian[(i, free[j])] * scale(j) / sizes[i]
    });
    let (solution, pivot) = least_squares(matrix, DVector::from_fn(sizes.len(), |i, _| local.values[i] / sizes[i]))?;
    free.iter()
        .enumerate()
        .for_each(|(column, &j)| step[j] = solution[column] * scale(column));
    (pivot > LEAST_PIVOT).then_some((step, pivot.min(1.0)))
}
