//! Least squares by modified Gram-Schmidt, a few columns at a time.
//!
//! A refinement factors a matrix of some forty rows at every iteration, adds the Jacobian's columns once
//! it knows the coefficients, and may not allocate. The general routines do none of that. With the target
//! carried along as a last column, this method is as stable as Householder's.

use num_complex::Complex64;
use pulp::Simd;

use super::aligned::Aligned;

/// A column that keeps less than this share of its length depends on the earlier ones, to rounding.
const DEPENDENT: f64 = 4.0 * f64::EPSILON;

/// Columns of one height, a multiple of [`LANES`](super::LANES), and a target. A dependent column becomes
/// zero, with a zero on the diagonal and a zero weight.
#[derive(Clone, Debug, Default)]
pub struct Qr {
    height: usize,
    capacity: usize,
    columns: Aligned,
    /// `R`, row after row.
    triangle: Vec<f64>,
    lengths: Vec<f64>,
    projections: Vec<f64>,
    residual: Aligned,
}

impl Qr {
    /// Makes room for `capacity` columns. It allocates only to grow.
    pub fn reserve(&mut self, height: usize, capacity: usize) {
        (self.height, self.capacity) = (height, capacity);
        self.columns.resize(height * capacity);
        self.triangle.resize(capacity * capacity, 0.0);
        self.lengths.resize(capacity, 0.0);
        self.projections.resize(capacity, 0.0);
        self.residual.resize(height);
    }

    #[inline(always)]
    pub fn set_target(&mut self, target: &[f64]) {
        self.residual.copy_from_slice(target);
    }

    /// A column: of the matrix until it is factored, of `Q` afterwards.
    #[inline(always)]
    pub fn column(&self, index: usize) -> &[f64] {
        &self.columns[index * self.height..][..self.height]
    }

    #[inline(always)]
    pub fn column_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.columns[index * self.height..][..self.height]
    }

    /// An entry of `R`.
    #[inline(always)]
    pub fn entry(&self, row: usize, column: usize) -> f64 {
        self.triangle[row * self.capacity + column]
    }

    /// The length that each column had.
    #[inline(always)]
    pub fn lengths(&self) -> &[f64] {
        &self.lengths
    }

    /// The target's component along each column of `Q`.
    #[inline(always)]
    pub fn projections(&self) -> &[f64] {
        &self.projections
    }

    /// Factors the columns `done..count`, after the first `done`, and returns the residual's energy.
    #[inline(always)]
    pub fn extend<S: Simd>(&mut self, simd: S, done: usize, count: usize) -> f64 {
        for index in done..count {
            self.lengths[index] = dot_with(simd, self.column(index), self.column(index)).sqrt();
        }
        for pivot in 0..count {
            let (earlier, later) = self.columns[..count * self.height].split_at_mut((pivot + 1) * self.height);
            let direction = &mut earlier[pivot * self.height..];
            let row = &mut self.triangle[pivot * self.capacity..][..count];
            if pivot >= done {
                let length = dot_with(simd, direction, direction).sqrt();
                let independent = length > DEPENDENT * self.lengths[pivot];
                row[pivot] = if independent { length } else { 0.0 };
                let inverse = simd.splat_f64s(if independent { 1.0 / length } else { 0.0 });
                for vector in S::as_mut_simd_f64s(direction).0 {
                    *vector = simd.mul_f64s(*vector, inverse);
                }
            }
            let first = done.max(pivot + 1);
            for (index, entry) in row.iter_mut().enumerate().skip(first) {
                *entry = remove(simd, direction, &mut later[(index - pivot - 1) * self.height..][..self.height]);
            }
            if pivot >= done {
                self.projections[pivot] = remove(simd, direction, &mut self.residual);
            }
        }
        dot_with(simd, &self.residual, &self.residual)
    }

    /// The weights of the first `weights.len()` columns that come nearest to the target.
    #[inline(always)]
    pub fn solve(&self, weights: &mut [f64]) {
        let count = weights.len();
        for pivot in (0..count).rev() {
            let row = &self.triangle[pivot * self.capacity..][pivot..count];
            let known: f64 = row[1..].iter().zip(&weights[pivot + 1..]).map(|(entry, weight)| entry * weight).sum();
            weights[pivot] = if row[0] > 0.0 { (self.projections[pivot] - known) / row[0] } else { 0.0 };
        }
    }

    /// Turns a linear function of the first weights into the same function of the target's projections.
    /// Returns false if it involves a dependent column, whose weight the target does not determine.
    pub fn pull_back(&self, function: &mut [f64]) -> bool {
        let mut determined = true;
        for pivot in 0..function.len() {
            let known: f64 = (0..pivot).map(|row| self.entry(row, pivot) * function[row]).sum();
            let (rest, diagonal) = (function[pivot] - known, self.entry(pivot, pivot));
            determined &= diagonal > 0.0 || rest == 0.0;
            function[pivot] = if diagonal > 0.0 { rest / diagonal } else { 0.0 };
        }
        determined
    }
}

/// The inner product of two padded columns.
#[pulp::with_simd(dot = pulp::Arch::new())]
#[inline(always)]
pub fn dot_with<'a, S: Simd>(simd: S, left: &'a [f64], right: &'a [f64]) -> f64 {
    let mut sum = simd.splat_f64s(0.0);
    for (&left, &right) in S::as_simd_f64s(left).0.iter().zip(S::as_simd_f64s(right).0) {
        sum = simd.mul_add_e_f64s(left, right, sum);
    }
    simd.reduce_sum_f64s(sum)
}

/// Fills a column with a multiple of some complex values.
#[inline(always)]
pub fn scale<S: Simd>(simd: S, factor: Complex64, values: &[Complex64], column: &mut [Complex64]) {
    let ((vectors, rest), (slots, last_slots)) = (S::as_simd_c64s(values), S::as_mut_simd_c64s(column));
    for (slot, &vector) in slots.iter_mut().zip(vectors) {
        *slot = simd.mul_e_c64s(simd.splat_c64s(factor), vector);
    }
    last_slots.iter_mut().zip(rest).for_each(|(slot, value)| *slot = factor * value);
}

/// Takes the component along a unit direction out of a column, and returns it.
#[inline(always)]
fn remove<S: Simd>(simd: S, direction: &[f64], column: &mut [f64]) -> f64 {
    let component = dot_with(simd, direction, column);
    let factor = simd.splat_f64s(component);
    for (value, &unit) in S::as_mut_simd_f64s(column).0.iter_mut().zip(S::as_simd_f64s(direction).0) {
        *value = simd.negate_mul_add_e_f64s(factor, unit, *value);
    }
    component
}
