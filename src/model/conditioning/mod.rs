//! The paper's componentwise condition numbers: the row sums of `|pinv(J)|`.
//!
//! Near a collision the Jacobian `J` is singular to any fixed precision, so it is never formed. Its
//! columns span the same sequences as a basis of divided differences, which stays well conditioned
//! as nodes merge, and the change of basis has a closed form without cancellation. What is left of
//! the ill-conditioning, that of high powers of `k`, is absorbed by double-double arithmetic.

mod newton_basis;
mod triangle;

use num_complex::Complex64;

use crate::error::{Result, refuse};
use crate::limits::{MAX_CONDITIONING_WORK, check_sample_count};
use crate::model::{ComplexDoubleDouble, DoubleDouble, Parameters, checked_decimation};
use newton_basis::NewtonBasis;
use triangle::Row;

/// Double-double has 32 digits. Six are promised, and five are kept for the growth of rounding errors.
const MAX_BASIS_CONDITION: f64 = 1e21;

/// How far each parameter can move, to first order, when no sample is off by more than 1.
///
/// Each list is in the paper's order: the coefficients of the first node, lowest power first, then
/// that node, then the same for the next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conditioning {
    /// For the least-squares fit to all samples.
    pub full: Vec<f64>,
    /// For the exact fit to the `R` samples `0, p, .., (R-1)p`. Infinite if these do not determine it.
    pub decimated: Vec<f64>,
    /// The step `p`.
    pub decimation: usize,
}

/// The full and decimated condition numbers of a model, to six digits or better.
///
/// The arguments are those of [`synthesize`](crate::synthesize); `decimation` defaults to
/// `floor(N / R)`. Time grows as `N R^2`, and memory does not depend on `N`.
///
/// # Errors
///
/// If the samples are fewer than the parameters or do not determine them: two nodes coincide, or a
/// node or a leading coefficient is zero.
///
/// ```
/// use decimated_homotopy::{Complex64, condition_numbers};
///
/// let nodes = [Complex64::cis(0.5), Complex64::cis(0.501)];
/// let numbers = condition_numbers(&nodes, &[1, 1], &[Complex64::ONE; 2], 1000, None)?;
/// assert!(numbers.decimated[1] < 10.0 * numbers.full[1], "four samples do nearly as well as all");
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn condition_numbers(
    nodes: &[Complex64],
    multiplicities: &[u32],
    coefficients: &[Complex64],
    n_samples: usize,
    decimation: Option<usize>,
) -> Result<Conditioning> {
    let parameters = Parameters::new(nodes, multiplicities, coefficients)?;
    let size = parameters.shape().n_parameters();
    check_size(size, n_samples)?;
    let decimation = checked_decimation(decimation, n_samples, parameters.shape())?;
    check_regular(&parameters)?;

    let Some(full) = row_sums(&parameters, 1, n_samples) else {
        refuse!(
            Degenerate,
            "the Jacobian overflows or is too near singular: use fewer close nodes, and none far outside the circle"
        );
    };
    let decimated = row_sums(&parameters, decimation, size).unwrap_or_else(|| vec![f64::INFINITY; size]);
    Ok(Conditioning {
        full,
        decimated,
        decimation,
    })
}

fn check_size(size: usize, n_samples: usize) -> Result<()> {
    check_sample_count(n_samples)?;
    if n_samples < size {
        refuse!(
            TooFewSamples,
            "{n_samples} samples are too few for {size} parameters: {size} are needed"
        );
    }
    let work = (size as f64).powi(2) * (n_samples as f64 + size as f64 * (n_samples as f64).log2());
    if work > MAX_CONDITIONING_WORK {
        refuse!(
            LimitExceeded,
            "{size} parameters and {n_samples} samples take {work:.1e} steps: the limit is {MAX_CONDITIONING_WORK:e}"
        );
    }
    Ok(())
}

fn check_regular(parameters: &Parameters) -> Result<()> {
    for (index, (node, polynomial)) in parameters.terms().enumerate() {
        if node == Complex64::ZERO {
            refuse!(
                Degenerate,
                "the node at index {index} is 0: condition numbers need nonzero nodes"
            );
        }
        if polynomial.last() == Some(&Complex64::ZERO) {
            refuse!(
                Degenerate,
                "the leading coefficient of the node at index {index} is 0: lower its multiplicity"
            );
        }
    }
    if let Some((first, second)) = collision(parameters.nodes(), 1) {
        refuse!(
            Degenerate,
            "the nodes at index {first} and index {second} coincide: merge them into one"
        );
    }
    Ok(())
}

/// Two nodes whose powers differ by no more than the rounding of the nodes accounts for.
fn collision(nodes: &[Complex64], step: usize) -> Option<(usize, usize)> {
    let powers = raise(nodes, step);
    let tolerance = 2.0 * f64::EPSILON * step as f64;
    let mut pairs = (0..nodes.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    pairs.find(|&(first, second)| {
        (powers[first] - powers[second]).round().norm() <= tolerance * powers[first].round().norm()
    })
}

fn raise(nodes: &[Complex64], step: usize) -> Row {
    nodes
        .iter()
        .map(|&node| ComplexDoubleDouble::from(node).powu(step))
        .collect()
}

/// The condition numbers for `count` samples, `step` apart, or `None` if their Jacobian is singular.
fn row_sums(parameters: &Parameters, step: usize, count: usize) -> Option<Vec<f64>> {
    if collision(parameters.nodes(), step).is_some() {
        return None;
    }
    let basis = NewtonBasis::new(&raise(parameters.nodes(), step), parameters.shape(), count);
    let factor = basis.triangular_factor(count);
    let inverse = factor.inverse();
    if !factor.is_conditioned_within(&inverse, MAX_BASIS_CONDITION) {
        return None;
    }
    // With the basis F = Q T, the pseudo-inverse is (change of basis) T^-1 T^-H F^H. Its rows are
    // conjugated here, which keeps their magnitudes and spares conjugating every row of F.
    let weights: Vec<Row> = parameter_rows(parameters, &basis, step)
        .map(|row| inverse.multiply_conjugate(&inverse.multiply_row(&row)))
        .collect();

    let mut sums = vec![0.0; weights.len()];
    let mut values = basis.first_row();
    for _ in 0..count {
        for (sum, weights) in sums.iter_mut().zip(&weights) {
            *sum += triangle::dot(weights, &values).round().norm();
        }
        basis.advance(&mut values);
    }
    // Double-double arithmetic turns an overflow into NaN.
    Some(
        sums.into_iter()
            .map(|sum| if sum.is_nan() { f64::INFINITY } else { sum })
            .collect(),
    )
}

/// For each parameter, its change per unit of each basis sequence.
///
/// Moving a node by `dz` adds `dz/z * k * poly(k) * z^k`. That alone reaches the power `k^d`, which
/// therefore fixes `dz`; the rest of each lower power is the change of its coefficient.
fn parameter_rows(parameters: &Parameters, basis: &NewtonBasis, step: usize) -> impl Iterator<Item = Row> {
    let per_sample = DoubleDouble::ONE / (step as f64).into();
    parameters
        .terms()
        .enumerate()
        .flat_map(move |(index, (node, polynomial))| {
            let mut rows = basis.power_coefficients(index);
            let mut unit = DoubleDouble::ONE;
            for row in &mut rows {
                row.iter_mut().for_each(|entry| *entry = entry.scale(unit));
                unit *= per_sample;
            }
            let degree = polynomial.len();
            let per_leading = ComplexDoubleDouble::from(polynomial[degree - 1]).inv();
            for column in 0..rows[degree].len() {
                let top = rows[degree][column];
                for power in 1..degree {
                    rows[power][column] -= per_leading * polynomial[power - 1].into() * top;
                }
                rows[degree][column] = per_leading * node.into() * top;
            }
            rows
        })
}
