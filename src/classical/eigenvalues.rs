//! The eigenvalues of a small matrix, by the QR algorithm with single complex shifts.
//!
//! The Schur form of `nalgebra` has no exceptional shifts, so it never converges on the companion matrix of
//! evenly spaced nodes, and its double shift cancels to nothing on a tight cluster.

use nalgebra::DMatrix;
use num_complex::Complex64;

use crate::kernels::vectorized;

/// An eigenvalue takes about three steps, and some tens if it is defective.
const MAX_STEPS: usize = 300;
/// After this many steps without an eigenvalue, an arbitrary shift breaks the symmetry that holds them up.
const PATIENCE: usize = 10;

/// `None` if the matrix is empty or not finite.
pub fn eigenvalues(matrix: DMatrix<Complex64>) -> Option<Vec<Complex64>> {
    if matrix.is_empty() || !matrix.norm_squared().is_finite() {
        return None;
    }
    let (mut matrix, mut turns) = (matrix.hessenberg().unpack_h(), Vec::new());
    for last in (1..matrix.nrows()).rev() {
        for steps in 1.. {
            let first = (1..=last).rfind(|&row| splits(&matrix, row)).unwrap_or(0);
            if first == last {
                break;
            }
            if steps == MAX_STEPS {
                return None;
            }
            let exceptional = matrix[(last, last)] + matrix[(last, last - 1)] * Complex64::cis(steps as f64);
            let shift = if steps % PATIENCE == 0 {
                exceptional
            } else {
                wilkinson_shift(&matrix, last)
            };
            vectorized(
                #[inline(always)]
                || step(&mut matrix, first, last, shift, &mut turns),
            );
        }
    }
    Some(matrix.diagonal().iter().copied().collect())
}

/// Whether the entry before a row's diagonal is negligible.
fn splits(matrix: &DMatrix<Complex64>, row: usize) -> bool {
    let neighbours = matrix[(row - 1, row - 1)].l1_norm() + matrix[(row, row)].l1_norm();
    matrix[(row, row - 1)].l1_norm() <= f64::EPSILON * neighbours.max(f64::EPSILON)
}

/// The eigenvalue of the last two rows and columns that is nearer the corner.
fn wilkinson_shift(matrix: &DMatrix<Complex64>, last: usize) -> Complex64 {
    let corner = matrix[(last, last)];
    let half_gap = (matrix[(last - 1, last - 1)] - corner) / 2.0;
    let coupling = matrix[(last, last - 1)] * matrix[(last - 1, last)];
    let root = (half_gap * half_gap + coupling).sqrt();
    let change = coupling
        / if (half_gap.conj() * root).re < 0.0 {
            half_gap - root
        } else {
            half_gap + root
        };
    if change.is_finite() { corner - change } else { corner }
}

/// Factors the block `first..=last`, less the shift, as `QR`, and puts `RQ` plus the shift in its place.
#[inline(always)]
fn step(matrix: &mut DMatrix<Complex64>, first: usize, last: usize, shift: Complex64, turns: &mut Vec<[Complex64; 2]>) {
    (first..=last).for_each(|index| matrix[(index, index)] -= shift);
    let height = matrix.nrows();
    let block = &mut matrix.as_mut_slice()[first * height..(last + 1) * height];
    turns.clear();
    for row in first..last {
        let columns = &mut block[(row - first) * height..];
        let (upper, lower) = (columns[row], columns[row + 1]);
        let inverse = (upper.norm_sqr() + lower.norm_sqr()).sqrt().recip();
        let (cosine, sine) = (upper * inverse, lower * inverse);
        for column in columns.chunks_exact_mut(height) {
            let (upper, lower) = (column[row], column[row + 1]);
            (column[row], column[row + 1]) = (
                cosine.conj() * upper + sine.conj() * lower,
                cosine * lower - sine * upper,
            );
        }
        columns[row + 1] = Complex64::ZERO;
        turns.push([cosine, sine]);
    }
    for (offset, &[cosine, sine]) in turns.iter().enumerate() {
        let (left, right) = block[offset * height..].split_at_mut(height);
        for (left, right) in left[first..first + offset + 2].iter_mut().zip(&mut right[first..]) {
            (*left, *right) = (
                *left * cosine + *right * sine,
                *right * cosine.conj() - *left * sine.conj(),
            );
        }
    }
    (first..=last).for_each(|index| matrix[(index, index)] += shift);
}
