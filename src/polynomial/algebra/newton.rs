//! Newton's method at one point, and the tests that say what kind of root a point is.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::generic;
use super::program::{Program, Term};

/// The rounding error of a polynomial's value, against the sum of the sizes of its terms.
const ROUNDING: f64 = 2.0 * f64::EPSILON;
/// A root that rounding leaves more uncertain than this is not counted as simple, even in linear equations.
const MAX_UNCERTAINTY: f64 = 1e-2;
/// Quadratic convergence reaches rounding error in fewer.
const MAX_ITERATIONS: usize = 8;

/// The largest difference of two points: absolute in small coordinates, relative in large ones.
pub fn distance(from: &[Complex64], to: &[Complex64]) -> f64 {
    largest(
        from.iter()
            .zip(to)
            .map(|(a, b)| (a - b).l1_norm() / (1.0 + a.l1_norm())),
    )
}

/// The maximum, in which NaN counts as infinite.
pub fn largest(sizes: impl Iterator<Item = f64>) -> f64 {
    sizes
        .map(|size| if size.is_nan() { f64::INFINITY } else { size })
        .fold(0.0, f64::max)
}

/// For each equation, the sum of the sizes of its terms where the coordinates have sizes `size(|x|)`.
pub fn term_sizes(program: &Program, point: &[Complex64], size: impl Fn(f64) -> f64) -> DVector<f64> {
    let table = monomial_sizes(program, point, size);
    DVector::from_fn(point.len(), |i, _| total_size(program.value(i), &table))
}

fn monomial_sizes(program: &Program, point: &[Complex64], size: impl Fn(f64) -> f64) -> Vec<f64> {
    let sizes: Vec<f64> = point.iter().map(|unknown| size(unknown.norm())).collect();
    let mut table = vec![0.0; program.table_len()];
    program.tabulate(1.0, &sizes, &mut table);
    table
}

fn total_size(terms: &[Term], table: &[f64]) -> f64 {
    terms
        .iter()
        .map(|&(coefficient, slot)| coefficient.l1_norm() * table[slot])
        .sum()
}

/// The solution of a system with no fewer rows than columns, unless it is not finite, and the least pivot.
pub fn least_squares(matrix: DMatrix<Complex64>, mut right: DVector<Complex64>) -> Option<(DVector<Complex64>, f64)> {
    let factors = matrix.qr();
    factors.q_tr_mul(&mut right);
    let triangle = factors.unpack_r();
    let solution = triangle.solve_upper_triangular(&right.rows(0, triangle.ncols()))?;
    solution
        .iter()
        .all(|entry| entry.is_finite())
        .then(|| (solution, triangle.map_diagonal(|pivot| pivot.norm()).min()))
}

/// A system's values and Jacobian at a point.
pub struct Local<'a> {
    program: &'a Program,
    pub point: Vec<Complex64>,
    pub values: DVector<Complex64>,
    pub jacobian: DMatrix<Complex64>,
}

impl<'a> Local<'a> {
    pub fn at(program: &'a Program, point: Vec<Complex64>) -> Self {
        let (count, mut table) = (point.len(), vec![Complex64::ZERO; program.table_len()]);
        program.tabulate(Complex64::ONE, &point, &mut table);
        let sum = |terms: &[Term]| terms.iter().map(|&(coefficient, slot)| coefficient * table[slot]).sum();
        let values = DVector::from_fn(count, |i, _| sum(program.value(i)));
        Self {
            program,
            point,
            values,
            jacobian: DMatrix::from_fn(count, count, |i, j| sum(program.derivative(i, j))),
        }
    }

    /// The same system at `point - step`.
    pub fn after(&self, step: &DVector<Complex64>) -> Self {
        Self::at(
            self.program,
            self.point
                .iter()
                .zip(step)
                .map(|(unknown, step)| unknown - step)
                .collect(),
        )
    }

    /// `J^-1 right`, unless that is not finite. Rows are scaled first, for the sake of the pivots.
    fn solve(&self, mut right: DMatrix<Complex64>) -> Option<DMatrix<Complex64>> {
        let mut matrix = self.jacobian.clone();
        for (mut row, mut right) in matrix.row_iter_mut().zip(right.row_iter_mut()) {
            let size: f64 = row
                .iter()
                .zip(&self.point)
                .map(|(entry, x)| entry.l1_norm() * (1.0 + x.l1_norm()))
                .sum();
            row.unscale_mut(size);
            right.unscale_mut(size);
        }
        (matrix.lu().solve_mut(&mut right) && right.iter().all(|entry| entry.is_finite())).then_some(right)
    }

    fn solve_column(&self, right: &DVector<Complex64>) -> Option<DVector<Complex64>> {
        Some(
            self.solve(DMatrix::from_column_slice(right.len(), 1, right.as_slice()))?
                .column(0)
                .into(),
        )
    }

    /// What Newton's method subtracts from the point.
    pub fn step(&self) -> Option<DVector<Complex64>> {
        self.solve_column(&self.values)
    }

    fn size_of(&self, step: &DVector<Complex64>) -> f64 {
        largest(
            step.iter()
                .zip(&self.point)
                .map(|(step, unknown)| step.l1_norm() / (1.0 + unknown.l1_norm())),
        )
    }

    /// Whether the values are as small as rounding, and an error of `slack` in the coordinates, would leave them.
    pub fn is_root(&self, slack: f64) -> bool {
        let sizes = term_sizes(self.program, &self.point, |size| size);
        (0..sizes.len()).all(|i| {
            let slopes = self.jacobian.row(i);
            let linear: f64 = slopes
                .iter()
                .zip(&self.point)
                .map(|(slope, x)| slope.l1_norm() * (1.0 + x.l1_norm()))
                .sum();
            self.values[i].norm() <= 8.0 * ROUNDING * sizes[i] + slack * linear
        })
    }

    /// The simple root within `reach` to which Newton's method converges at once, and the uncertainty of that root.
    pub fn converge(mut self, reach: f64) -> Option<(Vec<Complex64>, f64)> {
        let mut allowed = reach;
        for iteration in 0..MAX_ITERATIONS {
            let step = self.step()?;
            let size = self.size_of(&step);
            if size > allowed && iteration == 0 {
                return None;
            } else if size > allowed || size < f64::EPSILON * f64::EPSILON {
                break;
            }
            (self, allowed) = (self.after(&step), size / 8.0);
            if size < f64::EPSILON {
                break;
            }
        }
        let uncertainty = self.uncertainty_if_simple().filter(|_| self.is_root(f64::EPSILON))?;
        Some((self.point, uncertainty))
    }

    /// A root is simple if the Jacobian's determinant stays nearly the same wherever rounding may have put the root, and
    /// however it has changed the entries. A small step or a large determinant alone would depend on the scale, and
    /// passes at a multiple root at zero.
    fn uncertainty_if_simple(&self) -> Option<f64> {
        let (count, table) = (self.point.len(), monomial_sizes(self.program, &self.point, |size| size));
        let rounding = |terms: &[Term]| ROUNDING * total_size(terms, &table);
        let errors = DVector::from_fn(count, |i, _| {
            generic(i) * (self.values[i].norm() + rounding(self.program.value(i)))
        });
        let shift = self.solve_column(&errors)?;
        let uncertainty = self.size_of(&shift);
        let blur = DMatrix::from_fn(count, count, |i, j| {
            generic((i + 1) * count + j) * rounding(self.program.derivative(i, j))
        });
        let ratio = self
            .solve(self.after(&shift.scale(4.0)).jacobian + blur)?
            .lu()
            .determinant();
        (uncertainty < MAX_UNCERTAINTY && (ratio - 1.0).norm() < 0.1).then_some(uncertainty)
    }

    /// Near 1 where the equations pin the point down as well as their terms allow, and 0 where they are singular.
    pub fn inverse_condition(&self) -> f64 {
        let sizes = term_sizes(self.program, &self.point, |size| size.max(1.0));
        self.solve(DMatrix::from_diagonal(&sizes.map(Complex64::from)))
            .map_or(0.0, |inverse| {
                let rows = inverse.row_iter().zip(&self.point);
                let condition =
                    largest(rows.map(|(row, x)| row.iter().map(|e| e.norm()).sum::<f64>() / x.norm().max(1.0)));
                condition.recip().min(1.0)
            })
    }
}
