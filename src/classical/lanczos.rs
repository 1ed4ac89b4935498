//! The leading singular vectors of a large matrix, by Golub-Kahan bidiagonalization with thick restarts.
//!
//! Near a collision the wanted singular values span the whole range of doubles, so `H H'`, which would square
//! that range, is never applied: each product with `H` or `H'` is made orthonormal before the next.

use nalgebra::DMatrix;

use super::basis::Basis;
use super::hankel_matrix::HankelMatrix;
use super::jacobi::Svd;
use crate::error::Result;
use crate::progress::Progress;

/// Vectors beyond twice the wanted number. With these, a signal well above the noise needs no restart.
const SPARE: usize = 6;
/// Vectors beyond the wanted ones that a restart keeps, so that their nearest rivals are not sought again.
const SPARE_KEPT: usize = 2;
/// Only singular values buried among those of the noise need more, and their vectors mean nothing.
const MAX_RESTARTS: usize = 40;
/// The residual allowed, as a share of the first unwanted singular value. That value is the size of the
/// noise, so the error left is a vanishing part of what the noise does.
const TOLERANCE: f64 = 1e-7;

/// The first `count` left singular vectors. The matrix has more rows than that, and at least as many columns.
pub fn leading_vectors(matrix: &mut HankelMatrix, count: usize, progress: &Progress) -> Result<Basis> {
    let size = (2 * count + SPARE).min(matrix.columns);
    let (mut left, mut right) = (Basis::new(matrix.rows, size)?, Basis::new(matrix.columns, size + 1)?);
    // `H * right = left * projected` holds throughout, but for the last of the right vectors.
    let mut projected = DMatrix::zeros(size, size);
    right.push(|_| ());
    let mut restarts = 0;
    loop {
        let mut overhang = 0.0;
        for index in left.len()..size {
            progress.poll()?;
            let components = left.push(|slot| matrix.multiply(right.vector(index), slot));
            projected.view_mut((0, index), (index + 1, 1)).copy_from_slice(&components);
            overhang = right.push(|slot| matrix.multiply_adjoint(left.vector(index), slot))[index + 1].re;
        }
        let svd = Svd::new(&projected);
        let is_settled = |index: usize| {
            overhang * svd.left[(size - 1, index)].norm()
                <= TOLERANCE * svd.values[count] + f64::EPSILON * svd.values[0]
        };
        if size == matrix.columns || restarts == MAX_RESTARTS || (0..count).all(is_settled) {
            left.combine(&svd.left.columns(0, count).into());
            return Ok(left);
        }

        let kept = count + SPARE_KEPT;
        left.combine(&svd.left.columns(0, kept).into());
        let mut weights = svd.right.columns(0, kept).resize(size + 1, kept + 1, 0.0.into());
        weights[(size, kept)] = 1.0.into();
        right.combine(&weights);
        projected.fill(0.0.into());
        projected.set_partial_diagonal(svd.values[..kept].iter().map(|&value| value.into()));
        restarts += 1;
    }
}
