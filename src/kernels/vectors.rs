//! Products and sums of vectors of any length.

use std::slice::{from_mut, from_ref};

use bytemuck::{cast_slice, cast_slice_mut};
use num_complex::Complex64;
use pulp::Simd;

/// Runs plain loops with the machine's vectors. The closure and what it calls must be inlined.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// The inner product of `left` with as much of `right`.
#[inline(always)]
pub fn dot<S: Simd>(simd: S, left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (S::as_simd_f64s(left), S::as_simd_f64s(&right[..left.len()]));
    let ((left_groups, left), (right_groups, right)) = (left.as_chunks::<4>(), right.as_chunks::<4>());
    let mut sum = simd.splat_f64s(0.0);
    // Four sums hide the latency of each.
    if !left_groups.is_empty() {
        let mut sums = [sum; 4];
        for (left, right) in left_groups.iter().zip(right_groups) {
            for part in 0..4 {
                sums[part] = simd.mul_add_e_f64s(left[part], right[part], sums[part]);
            }
        }
        sum = simd.add_f64s(simd.add_f64s(sums[0], sums[1]), simd.add_f64s(sums[2], sums[3]));
    }
    for (&left, &right) in left.iter().zip(right) {
        sum = simd.mul_add_e_f64s(left, right, sum);
    }
    let mut total = simd.reduce_sum_f64s(sum);
    for (left, right) in left_rest.iter().zip(right_rest) {
        total += left * right;
    }
    total
}

/// Adds a multiple of as many values as there are sums.
#[inline(always)]
pub fn add_multiple<S: Simd>(simd: S, factor: f64, values: &[f64], sums: &mut [f64]) {
    let ((vectors, rest), (sum_vectors, sum_rest)) =
        (S::as_simd_f64s(&values[..sums.len()]), S::as_mut_simd_f64s(sums));
    for (sum, &vector) in sum_vectors.iter_mut().zip(vectors) {
        *sum = simd.mul_add_e_f64s(simd.splat_f64s(factor), vector, *sum);
    }
    for (sum, value) in sum_rest.iter_mut().zip(rest) {
        *sum += factor * value;
    }
}

/// Fills a column with a multiple of some complex values.
#[inline(always)]
pub fn scale<S: Simd>(simd: S, factor: Complex64, values: &[Complex64], column: &mut [Complex64]) {
    let ((vectors, rest), (slots, last_slots)) = (S::as_simd_c64s(values), S::as_mut_simd_c64s(column));
    for (slot, &vector) in slots.iter_mut().zip(vectors) {
        *slot = simd.mul_e_c64s(simd.splat_c64s(factor), vector);
    }
    last_slots
        .iter_mut()
        .zip(rest)
        .for_each(|(slot, value)| *slot = factor * value);
}

/// Adds the products of two complex vectors' real parts to the real parts of a sum, and likewise the imaginary ones.
#[inline(always)]
pub fn add_parts<S: Simd>(simd: S, mut sum: S::c64s, first: S::c64s, second: S::c64s) -> S::c64s {
    let [first, second]: [&[S::f64s]; 2] = [cast_slice(from_ref(&first)), cast_slice(from_ref(&second))];
    for (index, sum) in cast_slice_mut(from_mut(&mut sum)).iter_mut().enumerate() {
        *sum = simd.mul_add_e_f64s(first[index], second[index], *sum);
    }
    sum
}

/// A vector with this value in all its real and imaginary parts.
#[inline(always)]
pub fn splat_parts<S: Simd>(simd: S, value: f64) -> S::c64s {
    let mut vector = simd.splat_c64s(Complex64::ZERO);
    cast_slice_mut(from_mut(&mut vector)).fill(simd.splat_f64s(value));
    vector
}
