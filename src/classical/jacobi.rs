//! The singular value decomposition of a small matrix, by one-sided Jacobi rotations.
//!
//! The projection of a near-colliding record's Hankel matrix is graded over many orders of magnitude, and the
//! vectors of its small singular values decide the nodes. Jacobi's method keeps their relative accuracy, which
//! a reduction to bidiagonal form, as in `nalgebra`, does not promise.

use nalgebra::DMatrix;
use num_complex::Complex64;

/// Convergence is quadratic, and takes about ten sweeps.
const MAX_SWEEPS: usize = 40;

/// `matrix = left * diag(values) * right'`, with the values descending. The right vector of a zero value is zero.
pub struct Svd {
    pub left: DMatrix<Complex64>,
    pub values: Vec<f64>,
    pub right: DMatrix<Complex64>,
}

impl Svd {
    /// Turns the columns of `matrix'` until they are orthogonal. The matrix is square.
    pub fn new(matrix: &DMatrix<Complex64>) -> Self {
        let size = matrix.nrows();
        let (mut columns, mut turns) = (matrix.adjoint(), DMatrix::identity(size, size));
        for _ in 0..MAX_SWEEPS {
            let mut settled = true;
            for pair in (0..size).flat_map(|second| (0..second).map(move |first| (first, second))) {
                if let Some(rotation) = rotation(&columns, pair) {
                    rotate(&mut columns, pair, rotation);
                    rotate(&mut turns, pair, rotation);
                    settled = false;
                }
            }
            if settled {
                break;
            }
        }
        let lengths: Vec<f64> = columns.column_iter().map(|column| column.norm()).collect();
        let mut order: Vec<usize> = (0..size).collect();
        order.sort_by(|&a, &b| lengths[b].total_cmp(&lengths[a]));
        for (mut column, length) in columns.column_iter_mut().zip(&lengths) {
            column.unscale_mut(length.max(f64::MIN_POSITIVE));
        }
        let values = order.iter().map(|&index| lengths[index]).collect();
        Self { left: turns.select_columns(&order), values, right: columns.select_columns(&order) }
    }
}

/// The cosine and the sine that make two columns orthogonal, unless they are so already.
fn rotation(matrix: &DMatrix<Complex64>, (first, second): (usize, usize)) -> Option<(f64, Complex64)> {
    let (first, second) = (matrix.column(first), matrix.column(second));
    let (energies, overlap) = ((first.norm_squared(), second.norm_squared()), first.dotc(&second));
    let size = overlap.norm();
    (size > f64::EPSILON * (matrix.nrows() as f64 * energies.0 * energies.1).sqrt() && size.is_normal()).then(|| {
        let imbalance = (energies.1 - energies.0) / (2.0 * size);
        let tangent = imbalance.signum() / (imbalance.abs() + imbalance.hypot(1.0));
        let cosine = tangent.hypot(1.0).recip();
        (cosine, overlap / size * (tangent * cosine))
    })
}

fn rotate(matrix: &mut DMatrix<Complex64>, (first, second): (usize, usize), (cosine, sine): (f64, Complex64)) {
    let height = matrix.nrows();
    let (before, after) = matrix.as_mut_slice().split_at_mut(second * height);
    for (a, b) in before[first * height..].iter_mut().zip(&mut after[..height]) {
        (*a, *b) = (*a * cosine - *b * sine.conj(), *a * sine + *b * cosine);
    }
}
