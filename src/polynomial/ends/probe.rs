//! Follows a curve of roots away from a point, across a row of parallel hyperplanes.
//!
//! Near an isolated root of high multiplicity the equations are small too, but only near it, so the row reaches far.
//! Failure says nothing: it is common where branches meet.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use crate::polynomial::algebra::generic;
use crate::polynomial::algebra::newton::{Local, least_squares, term_sizes};
use crate::polynomial::algebra::program::Program;

/// The distances of the hyperplanes from the point, against its size.
const DISTANCES: [f64; 6] = [0.01, 0.03, 0.1, 0.2, 0.4, 0.7];
/// On a multiple curve each iteration gains only a constant factor.
const MAX_ITERATIONS: usize = 80;
/// Coordinates that should be zero are accepted at this size.
const SLACK: f64 = 1e-10;
/// Damps the step along directions in which nothing changes, which surfaces of roots have.
const DAMPING: f64 = 1e-11;

pub fn finds_curve(program: &Program, root: &[Complex64]) -> bool {
    let scales: Vec<f64> = root.iter().map(|unknown| 1.0 + unknown.norm()).collect();
    let probe = Probe { program, root, scales };
    let start = Local::at(program, root.to_vec());
    DISTANCES
        .iter()
        .try_fold(start, |local, &distance| probe.reach(local, distance))
        .is_some()
}

struct Probe<'a> {
    program: &'a Program,
    root: &'a [Complex64],
    scales: Vec<f64>,
}

impl<'a> Probe<'a> {
    /// A root on the hyperplane at this distance, by the Gauss-Newton method.
    fn reach(&self, mut local: Local<'a>, distance: f64) -> Option<Local<'a>> {
        for _ in 0..MAX_ITERATIONS {
            let offsets = (0..self.root.len()).map(|j| generic(j) * (local.point[j] - self.root[j]) / self.scales[j]);
            let miss = offsets.sum::<Complex64>() - distance;
            if miss.norm() < 0.1 * distance && local.is_root(SLACK) {
                return Some(local);
            }
            local = local.after(&self.step(&local, miss)?);
        }
        None
    }

    /// The rows are the equations, the hyperplane and the damping.
    fn step(&self, local: &Local, miss: Complex64) -> Option<DVector<Complex64>> {
        let count = self.root.len();
        let sizes = term_sizes(self.program, &local.point, |size| size.max(DISTANCES[0]));
        let matrix = DMatrix::from_fn(2 * count + 1, count, |i, j| match i.checked_sub(count) {
            None => local.jacobian[(i, j)] * self.scales[j] / sizes[i],
            Some(0) => generic(j),
            Some(row) => Complex64::from(if row == j + 1 { DAMPING } else { 0.0 }),
        });
        let right = DVector::from_fn(2 * count + 1, |i, _| match i.checked_sub(count) {
            None => local.values[i] / sizes[i],
            Some(0) => miss,
            Some(_) => Complex64::ZERO,
        });
        let (step, _) = least_squares(matrix, right)?;
        Some(DVector::from_fn(count, |j, _| step[j] * self.scales[j]))
    }
}
