//! Least squares by modified Gram-Schmidt, a few columns at a time.
//!
//! A descent factors a matrix of some forty rows at every iteration, adds the Jacobian's columns once
//! it knows the coefficients, and may not allocate. The general routines do none of that. With the target
//! carried along as a last column, this method is as stable as Householder's.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::aligned::Aligned;
use super::triangle::Triangle;
use super::vectors::{add_parts, scale};
use crate::error::Result;

/// A column that keeps less than this share of its length depends on the earlier ones, to rounding.
const DEPENDENT: f64 = 4.0 * f64::EPSILON;

/// Columns of one height, a multiple of [`LANES`], and a target.
#[derive(Debug, Default)]
pub struct Qr {
    height: usize,
    columns: Aligned,
    /// What the columns factored so far leave of the target.
    pub target: Aligned,
    /// The leading columns that come in pairs: a complex vector, and `i` times it. Only the first of a pair is written,
    /// and they are factored as complex columns, in half the passes.
    pub paired: usize,
}

impl Qr {
    /// Makes room for `capacity` columns. It allocates only to grow.
    pub fn reserve(&mut self, height: usize, capacity: usize) -> Result<()> {
        (self.height, self.paired) = (height, 0);
        self.target.resize(height)?;
        self.columns.resize(height * capacity)
    }

    /// A column: of the matrix until it is factored.
    #[inline(always)]
    pub fn column_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.columns[index * self.height..][..self.height]
    }

    /// Makes a column a multiple of a later pair: the real part times the first, and the imaginary part times the second.
    #[inline(always)]
    pub fn combine<S: Simd>(&mut self, simd: S, index: usize, source: usize, factor: Complex64) {
        let (earlier, later) = self.columns.split_at_mut(source * self.height);
        let (slots, (first, second)) = (
            &mut earlier[index * self.height..][..self.height],
            later.split_at(self.height),
        );
        if self.paired > 0 {
            return scale(
                simd,
                factor,
                bytemuck::cast_slice(first),
                bytemuck::cast_slice_mut(slots),
            );
        }
        for (slot, (first, second)) in slots.iter_mut().zip(first.iter().zip(second)) {
            *slot = factor.re * first + factor.im * second;
        }
    }

    /// Factors the columns `done..count`, after the first `done`, and returns the energy left of the target.
    #[inline(always)]
    pub fn extend<S: Simd>(&mut self, simd: S, triangle: &mut Triangle, done: usize, count: usize) -> f64 {
        let (height, size, paired) = (self.height, triangle.size(), self.paired);
        let next = |index: usize| index + 1 + usize::from(index < paired);
        let mut pivot = done;
        while pivot < count {
            let length = energy(simd, &self.columns[pivot * height..][..height]).sqrt();
            (triangle.lengths[pivot], triangle.lengths[next(pivot) - 1]) = (length, length);
            pivot = next(pivot);
        }
        pivot = 0;
        while pivot < count {
            let (earlier, later) = self.columns[..count * height].split_at_mut((pivot + 1) * height);
            let direction = &earlier[pivot * height..];
            if pivot >= done {
                let length = energy(simd, direction).sqrt();
                let kept = if length > DEPENDENT * triangle.lengths[pivot] {
                    length
                } else {
                    0.0
                };
                (pivot..next(pivot)).for_each(|own| triangle.row_mut(own)[own] = kept);
            }
            let length = triangle.row(pivot)[pivot];
            let (mut index, inverse) = (done.max(next(pivot)), if length > 0.0 { 1.0 / length } else { 0.0 });
            while index < count + usize::from(pivot >= done) {
                let (place, column) = match index < count {
                    true => (index, &mut later[(index - pivot - 1) * height..][..height]),
                    false => (size, &mut self.target[..]),
                };
                if pivot < paired {
                    let Complex64 { re, im } = remove_pair(simd, (direction, inverse), column);
                    (triangle.row_mut(pivot)[place], triangle.row_mut(pivot + 1)[place]) = (re, im);
                    if index < paired {
                        (
                            triangle.row_mut(pivot)[place + 1],
                            triangle.row_mut(pivot + 1)[place + 1],
                        ) = (-im, re);
                    }
                } else {
                    triangle.row_mut(pivot)[place] = remove(simd, (direction, inverse), column);
                }
                index = next(index);
            }
            pivot = next(pivot);
        }
        energy(simd, &self.target)
    }
}

/// The inner product of two columns, which unlike [`super::dot`] has no remainders to look for.
#[inline(always)]
fn product<S: Simd>(simd: S, first: &[f64], second: &[f64]) -> f64 {
    let mut sums = [simd.splat_f64s(0.0); 2];
    for (first, second) in first.as_chunks::<LANES>().0.iter().zip(second.as_chunks::<LANES>().0) {
        for (index, (&first, &second)) in S::as_simd_f64s(first)
            .0
            .iter()
            .zip(S::as_simd_f64s(second).0)
            .enumerate()
        {
            sums[index % 2] = simd.mul_add_e_f64s(first, second, sums[index % 2]);
        }
    }
    simd.reduce_sum_f64s(simd.add_f64s(sums[0], sums[1]))
}

#[inline(always)]
fn energy<S: Simd>(simd: S, column: &[f64]) -> f64 {
    product(simd, column, column)
}

/// Takes the component along a direction out of a column, and returns it. The direction comes with its inverse length.
#[inline(always)]
fn remove<S: Simd>(simd: S, (direction, inverse): (&[f64], f64), column: &mut [f64]) -> f64 {
    let component = product(simd, direction, column) * inverse;
    let factor = simd.splat_f64s(-component * inverse);
    for (direction, column) in direction
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(column.as_chunks_mut::<LANES>().0)
    {
        for (&along, value) in S::as_simd_f64s(direction).0.iter().zip(S::as_mut_simd_f64s(column).0) {
            *value = simd.mul_add_e_f64s(factor, along, *value);
        }
    }
    component
}

/// The same for complex vectors.
#[inline(always)]
fn remove_pair<S: Simd>(simd: S, (direction, inverse): (&[f64], f64), column: &mut [f64]) -> Complex64 {
    let (direction, column) = (direction.as_chunks::<LANES>().0, column.as_chunks_mut::<LANES>().0);
    let [mut straight, mut crossed] = [[simd.splat_c64s(Complex64::ZERO); 2]; 2];
    for (direction, column) in direction.iter().zip(&*column) {
        for (index, (&along, &value)) in complex::<S>(direction).iter().zip(complex::<S>(column)).enumerate() {
            straight[index % 2] = add_parts(simd, straight[index % 2], along, value);
            crossed[index % 2] = add_parts(simd, crossed[index % 2], along, simd.swap_re_im_c64s(value));
        }
    }
    let straight = simd.reduce_sum_c64s(simd.add_c64s(straight[0], straight[1]));
    let crossed = simd.reduce_sum_c64s(simd.add_c64s(crossed[0], crossed[1]));
    let component = Complex64::new(straight.re + straight.im, crossed.re - crossed.im) * inverse;
    let factor = simd.splat_c64s(-component * inverse);
    for (direction, column) in direction.iter().zip(column) {
        for (&along, value) in complex::<S>(direction)
            .iter()
            .zip(S::as_mut_simd_c64s(bytemuck::cast_slice_mut(column)).0)
        {
            *value = simd.mul_add_e_c64s(factor, along, *value);
        }
    }
    component
}

#[inline(always)]
fn complex<S: Simd>(doubles: &[f64; LANES]) -> &[S::c64s] {
    S::as_simd_c64s(bytemuck::cast_slice(doubles)).0
}
