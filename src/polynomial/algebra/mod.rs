//! Polynomials, and what every stage does with them: scaling, evaluation and Newton's method.

pub mod newton;
pub mod program;
pub mod reciprocals;
pub mod scaling;
pub mod terms;

use std::f64::consts::TAU;

use num_complex::Complex64;

/// A point of the unit circle that is as good as random, and the same on every run.
pub fn generic(index: usize) -> Complex64 {
    Complex64::cis(TAU * uniform(index))
}

/// The same between 0 and 1.
pub fn uniform(index: usize) -> f64 {
    mix(mix(mix(index as u64 + 1))) as f64 / u64::MAX as f64
}

/// One round of a hash: folds the halves, and multiplies with the golden ratio's bits.
pub fn mix(bits: u64) -> u64 {
    (bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
