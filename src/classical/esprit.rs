//! Generalized ESPRIT. The `d` leading left singular vectors of the record's Hankel matrix span the model's
//! sequences, and the matrix that shifts that space by one sample has the nodes as its eigenvalues.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::basis::{Basis, inner};
use super::hankel_matrix::HankelMatrix;
use super::lanczos::leading_vectors;
use super::{checked_order, locate};
use crate::error::{Result, refuse};
use crate::model::{Located, Multiplicities};
use crate::progress::Progress;

/// The nodes by ESPRIT. The samples are finite, and at least `2d` in number.
pub fn esprit(samples: &[Complex64], shape: &Multiplicities, progress: &Progress) -> Result<Located> {
    let order = checked_order(shape)?;
    let rows = (samples.len() / 2).max(order + 1);
    let signal = leading_vectors(&mut HankelMatrix::new(samples, rows)?, order, progress)?;

    // The least-squares solution of `signal[..rows - 1] * shift = signal[1..]`, by a QR factorization.
    let mut earlier = Basis::new(rows - 1, order)?;
    let mut triangle = DMatrix::zeros(order, order);
    for (index, vector) in signal.iter().enumerate() {
        progress.poll()?;
        let components = earlier.push(|slot| slot.copy_from_slice(&vector[..rows - 1]));
        triangle.view_mut((0, index), (index + 1, 1)).copy_from_slice(&components);
    }
    let later = DMatrix::from_fn(order, order, |row, column| inner(earlier.vector(row), &signal.vector(column)[1..]));
    let Some(shift) = triangle.solve_upper_triangular(&later) else {
        refuse!(Degenerate, "a node lies at infinity: the samples do not fit multiplicities {shape}");
    };
    locate(shift, shape)
}
