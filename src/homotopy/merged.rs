//! Finds paths that ended at the same simple solution, which only a jump can cause.
//!
//! Ends are sorted by a key that no permutation of the unknowns changes, so only neighbours in that
//! order need comparing.

use num_complex::Complex64;

use super::Homotopy;
use super::ends::{Ends, PathEnd};

/// Ten times the Newton update that makes an end regular.
const SAME: f64 = 1e-8;
/// An arbitrary direction off the axes, so that conjugate solutions get different keys.
const DIRECTION: Complex64 = Complex64::new(0.8, 0.6);

/// Each regular end that repeats another, as `(kept, repeated)`.
pub fn pairs(homotopy: &impl Homotopy, ends: &Ends) -> Vec<(usize, usize)> {
    let regular = (0..ends.len()).filter(|&path| ends.end(path) == PathEnd::Regular);
    let mut sorted: Vec<(f64, usize)> = regular.map(|path| (key(ends.point(path)), path)).collect();
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let window = 2.0 * SAME * homotopy.dimension() as f64;
    let repeat = |(rank, &(key, path)): (usize, &(f64, usize))| {
        let mut near = sorted[..rank]
            .iter()
            .rev()
            .take_while(|earlier| key - earlier.0 <= window);
        near.find(|earlier| same(homotopy, ends.point(earlier.1), ends.point(path)))
            .map(|earlier| (earlier.1, path))
    };
    sorted.iter().enumerate().filter_map(repeat).collect()
}

fn key(point: &[Complex64]) -> f64 {
    point
        .iter()
        .map(|unknown| (unknown * DIRECTION).re / (1.0 + unknown.norm_sqr()))
        .sum()
}

fn same(homotopy: &impl Homotopy, first: &[Complex64], second: &[Complex64]) -> bool {
    let close = |a: Complex64, b: Complex64| (a - b).norm_sqr() <= SAME * SAME * (1.0 + a.norm_sqr());
    let matched = |i: usize| (0..second.len()).any(|j| homotopy.interchangeable(i, j) && close(first[i], second[j]));
    (0..first.len()).all(matched)
}
