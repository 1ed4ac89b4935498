//! The monic polynomials that are orthogonal over `N` samples. Time runs from -2 to 2, which keeps them near 1.

use num_complex::Complex64;

/// The time of a sample.
#[inline(always)]
pub fn time(index: f64, len: usize) -> f64 {
    (4.0 * index + 2.0 - 2.0 * len as f64) * (1.0 / len as f64)
}

/// `b` in `p_(m+1) = time p_m - b p_(m-1)`.
#[inline(always)]
pub fn coefficient(degree: usize, len: usize) -> f64 {
    let square = (degree * degree) as f64;
    4.0 * square * (1.0 - square / (len as f64).powi(2)) / (4.0 * square - 1.0)
}

/// Turns the sums against these polynomials into those against the orthonormal ones.
pub fn normalize(sums: &mut [Complex64], len: usize) {
    let mut square = len as f64;
    for (degree, sum) in sums.iter_mut().enumerate() {
        *sum /= square.sqrt();
        square *= coefficient(degree + 1, len);
    }
}
