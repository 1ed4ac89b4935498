//! The entry points of the Rust API: check the call, then run its algorithm.

use num_complex::Complex64;

use crate::error::Result;
use crate::kernels::Samples;
use crate::options::{Algorithm, Options};
use crate::progress::Progress;
use crate::request::Request;
use crate::solution::Solution;
use crate::{classical, estimate, hankel};

/// Fits `m[k] = sum_j z_j^k * poly_j(k)` to a complex record, where `poly_j` has `multiplicities[j]`
/// coefficients. With no multiplicities it finds the simplest structure that the noise allows.
///
/// # Errors
///
/// If the request cannot be answered. An answer that is merely doubtful carries [`Solution::warnings`].
///
/// ```
/// use decimated_homotopy::{Complex64, Options, solve, synthesize};
///
/// // Two lines a twelfth of an FFT bin apart.
/// let nodes = [Complex64::cis(0.7000), Complex64::cis(0.7005)];
/// let record = synthesize(&nodes, &[1, 1], &[Complex64::ONE, Complex64::I], 1000)?;
/// let found = solve(&record, &[1, 1], &Options::new())?;
/// assert!((found.angles[1] - 0.7005).abs() < 1e-12 && found.warnings.is_empty());
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn solve(samples: &[Complex64], multiplicities: &[u32], options: &Options) -> Result<Solution> {
    solve_record(
        (Samples::Complex(samples), options.weights.as_deref()),
        multiplicities,
        options,
        options.reporter(),
    )
}

/// Fits the real part of the same sum to a real record. Each sinusoid is one node, with its angle in
/// `[0, pi]` and its amplitude `abs(a)`. An offset or a pure decay is one node too.
///
/// # Errors
///
/// As [`solve`]. Only the default algorithm and ESPRIT take real records.
///
/// ```
/// use decimated_homotopy::{Options, solve_real};
///
/// let record: Vec<f64> = (0..500).map(|k| 3.0 + 2.0 * (0.4 * f64::from(k)).cos()).collect();
/// let found = solve_real(&record, &[], &Options::new())?;
/// assert_eq!(found.multiplicities, [1, 1]);
/// assert!(found.angles[0] == 0.0 && (found.coefficients[1].norm() - 2.0).abs() < 1e-12);
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn solve_real(samples: &[f64], multiplicities: &[u32], options: &Options) -> Result<Solution> {
    solve_record(
        (Samples::Real(samples), options.weights.as_deref()),
        multiplicities,
        options,
        options.reporter(),
    )
}

/// The record comes with its weights, if it has any.
pub fn solve_record<'a>(
    record: (Samples<'a>, Option<&[f64]>),
    multiplicities: &[u32],
    options: &'a Options,
    progress: Progress<'a>,
) -> Result<Solution> {
    let request = Request::new(record, multiplicities, options, progress)?;
    request.progress.poll()?;
    let solution = run(&request)?;
    request.progress.reach(1.0)?;
    Ok(solution)
}

fn run(request: &Request) -> Result<Solution> {
    // The request was refused if another algorithm was asked for anything else.
    let (samples, shape) = match (request.samples, &request.shape) {
        (Samples::Complex(samples), Some(shape)) => (samples, shape),
        (_, Some(shape)) if request.options.algorithm == Algorithm::Esprit => {
            return estimate::complete(request, &estimate::real_esprit(request, shape)?);
        }
        _ => return estimate::solve(request),
    };
    let located = match request.options.algorithm {
        Algorithm::Auto => return estimate::solve(request),
        Algorithm::Decimated => hankel::decimated_homotopy(samples, shape, request.options, |nodes| {
            estimate::residual_energy(request, nodes)
        })?,
        Algorithm::SingleNode => classical::single_node(samples, shape, request.options)?,
        Algorithm::Esprit => classical::esprit(samples, shape, &request.progress)?,
        Algorithm::Prony => classical::prony(samples, shape)?,
    };
    estimate::complete(request, &located)
}
