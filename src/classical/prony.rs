//! Prony's method: the first `2d` samples give the Prony polynomial, whose roots are the nodes.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::eigenvalues::eigenvalues;
use super::{checked_order, locate};
use crate::error::{Result, refuse};
use crate::hankel::normalizer;
use crate::model::{Located, Multiplicities};

/// The nodes by Prony's method. The samples are finite, and at least `2d` in number.
pub fn prony(samples: &[Complex64], shape: &Multiplicities) -> Result<Located> {
    let order = checked_order(shape)?;
    let gain = normalizer(&samples[..2 * order]);
    let matrix = DMatrix::from_fn(order, order, |k, i| samples[k + i] * gain);
    let Some(recurrence) = matrix
        .lu()
        .solve(&DVector::from_fn(order, |k, _| samples[k + order] * gain))
    else {
        refuse!(
            Degenerate,
            "the first {} samples do not determine multiplicities {shape}: ask for fewer, or choose another algorithm",
            2 * order
        );
    };
    // Roots found one by one would have independent errors. Those of eigenvalues cancel in a group's mean.
    let companion = |row, column| {
        if column + 1 == order {
            recurrence[row]
        } else {
            f64::from(row == column + 1).into()
        }
    };
    locate(eigenvalues(DMatrix::from_fn(order, order, companion)), shape)
}
