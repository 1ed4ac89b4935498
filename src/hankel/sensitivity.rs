//! The paper's linearized sensitivity `kappa_i = sum_k |inv(Jacobian)[i, k]| * sum_j |u^j|`, where `j` runs over
//! the monomials of equation `k`.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::frame::normalizer;
use crate::model::{ComplexDoubleDouble, Multiplicities};

/// `kappa` of each unknown of a solution, for errors of 1 in the coefficients. `None` if the Jacobian is singular.
pub fn sensitivities(moments: &[Complex64], shape: &Multiplicities, point: &[Complex64]) -> Option<Vec<f64>> {
    let gain = normalizer(moments);
    let scaled: Vec<ComplexDoubleDouble> = moments.iter().map(|moment| (moment * gain).into()).collect();
    let inverse = jacobian(&scaled, shape.as_slice(), point).lu().try_inverse()?;
    let by_degree = monomial_sizes(shape.as_slice(), point);
    // A monomial of total degree `e` has a multiple of moment `k + d - e` as its coefficient in equation `k`.
    let monomials = |k: usize| -> f64 {
        let terms = by_degree.iter().rev().zip(&moments[k..]);
        terms
            .filter(|(_, moment)| **moment != Complex64::ZERO)
            .map(|(size, _)| size)
            .sum()
    };
    let kappa = |i: usize| {
        gain * (0..point.len())
            .map(|k| inverse[(i, k)].norm() * monomials(k))
            .sum::<f64>()
    };
    Some((0..point.len()).map(kappa).collect()).filter(|all: &Vec<f64>| !all.iter().any(|kappa| kappa.is_nan()))
}

/// Column `j` is `-d_j` times the moments after all factors `(shift - u_i)` but one of node `j`. In a cluster
/// these differences cancel most digits of a double.
fn jacobian(moments: &[ComplexDoubleDouble], shape: &[usize], point: &[Complex64]) -> DMatrix<Complex64> {
    let mut matrix = DMatrix::zeros(shape.len(), shape.len());
    for (j, mut column) in matrix.column_iter_mut().enumerate() {
        let mut sequence = moments.to_vec();
        for (i, &unknown) in point.iter().enumerate() {
            for _ in usize::from(i == j)..shape[i] {
                sequence = sequence
                    .windows(2)
                    .map(|pair| pair[1] - pair[0] * unknown.into())
                    .collect();
            }
        }
        column
            .iter_mut()
            .zip(sequence)
            .for_each(|(entry, value)| *entry = value.round() * -(shape[j] as f64));
    }
    matrix
}

/// The sum of `|u^j|` over the monomials of each total degree.
fn monomial_sizes(shape: &[usize], point: &[Complex64]) -> Vec<f64> {
    shape
        .iter()
        .zip(point)
        .fold(vec![1.0], |sums, (&multiplicity, unknown)| {
            let mut extended = vec![0.0; sums.len() + multiplicity];
            for power in 0..=multiplicity {
                let size = unknown.norm().powi(power as i32);
                extended[power..]
                    .iter_mut()
                    .zip(&sums)
                    .for_each(|(total, sum)| *total += size * sum);
            }
            extended
        })
}
