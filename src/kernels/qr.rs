//! Least squares by modified Gram-Schmidt, a few columns at a time.
//!
//! A descent factors a matrix of some forty rows at every iteration, adds the Jacobian's columns once
//! it knows the coefficients, and may not allocate. The general routines do none of that. With the target
//! carried along as a last column, this method is as stable as Householder's.

use pulp::Simd;

use super::aligned::Aligned;
use super::triangle::Triangle;
use super::vectors::{add_multiple, dot};
use crate::error::Result;

/// A column that keeps less than this share of its length depends on the earlier ones, to rounding.
const DEPENDENT: f64 = 4.0 * f64::EPSILON;

/// Columns of one height, a multiple of [`LANES`](super::LANES), and a target.
#[derive(Clone, Debug, Default)]
pub struct Qr {
    height: usize,
    columns: Aligned,
    /// What the columns factored so far leave of the target.
    pub target: Aligned,
}

impl Qr {
    /// Makes room for `capacity` columns. It allocates only to grow.
    pub fn reserve(&mut self, height: usize, capacity: usize) -> Result<()> {
        self.height = height;
        self.target.resize(height)?;
        self.columns.resize(height * capacity)
    }

    /// A column: of the matrix until it is factored, of `Q` afterwards.
    #[inline(always)]
    pub fn column_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.columns[index * self.height..][..self.height]
    }

    /// Makes a column the combination of a later one and the next.
    #[inline(always)]
    pub fn combine(&mut self, index: usize, source: usize, factors: [f64; 2]) {
        let (earlier, later) = self.columns.split_at_mut(source * self.height);
        let (first, second) = later.split_at(self.height);
        for (slot, (first, second)) in earlier[index * self.height..].iter_mut().zip(first.iter().zip(second)) {
            *slot = factors[0] * first + factors[1] * second;
        }
    }

    /// Factors the columns `done..count`, after the first `done`, and returns the energy left of the target.
    #[inline(always)]
    pub fn extend<S: Simd>(&mut self, simd: S, triangle: &mut Triangle, done: usize, count: usize) -> f64 {
        let (height, size) = (self.height, triangle.size());
        for index in done..count {
            let column = &self.columns[index * height..][..height];
            triangle.lengths[index] = dot(simd, column, column).sqrt();
        }
        for pivot in 0..count {
            let (earlier, later) = self.columns[..count * height].split_at_mut((pivot + 1) * height);
            let (direction, least) = (&mut earlier[pivot * height..], DEPENDENT * triangle.lengths[pivot]);
            let row = triangle.row_mut(pivot);
            if pivot >= done {
                let length = dot(simd, direction, direction).sqrt();
                row[pivot] = if length > least { length } else { 0.0 };
                let inverse = simd.splat_f64s(if length > least { 1.0 / length } else { 0.0 });
                for vector in S::as_mut_simd_f64s(direction).0 {
                    *vector = simd.mul_f64s(*vector, inverse);
                }
            }
            for index in done.max(pivot + 1)..count {
                row[index] = remove(simd, direction, &mut later[(index - pivot - 1) * height..][..height]);
            }
            if pivot >= done {
                row[size] = remove(simd, direction, &mut self.target);
            }
        }
        dot(simd, &self.target, &self.target)
    }
}

/// Takes the component along a unit direction out of a column, and returns it.
#[inline(always)]
fn remove<S: Simd>(simd: S, direction: &[f64], column: &mut [f64]) -> f64 {
    let component = dot(simd, direction, column);
    add_multiple(simd, -component, direction, column);
    component
}
