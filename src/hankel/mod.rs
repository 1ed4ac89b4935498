//! The Hankel system of a Prony sequence, and the paper's Algorithm 2 on top of it.
//!
//! A sequence with nodes `u_j` of multiplicity `d_j` is annihilated by the product of
//! `(shift - u_j)^d_j`. Applied to `R` terms, that product leaves `s` equations in the `s` nodes, with
//! `s! * prod(d_j)` solutions. Swapping nodes of equal multiplicity turns one solution into another, and
//! only one of each such orbit is computed.

mod candidates;
mod decimated;
mod exhaustive;
mod frame;
mod least_squares;
mod neighbourhood;
mod sensitivity;
mod shape;
mod simple_nodes;
mod solutions;
mod start;
mod system;
mod tableau;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

pub use crate::homotopy::{Ends, PathEnd};
pub use decimated::{decimated_homotopy, distance_to_torus, nearest_to_torus, read_moments};
pub use frame::normalizer;
pub use least_squares::centre;
pub use solutions::{HankelSolutions, hankel_solve};
pub use start::path_count;
pub use tableau::{Tableau, hankel_tableau};

use crate::error::{Result, refuse};
use crate::homotopy::track;
use crate::limits::{MAX_HANKEL_LISTING, MAX_PATHS, check_sample_count};
use crate::model::{Multiplicities, checked_decimation};
use frame::Frame;
use shape::Fixed;
use system::HankelHomotopy;

/// One solution from each orbit of the Hankel system of `R` moments. Unknown `j` has multiplicity `shape[j]`.
pub fn solve(moments: &[Complex64], shape: &Multiplicities) -> Result<Ends> {
    let paths = checked_path_count(shape)?;
    let needed = shape.n_parameters();
    if moments.len() != needed {
        refuse!(
            InvalidArgument,
            "multiplicities {shape} need {needed} moments, not {}",
            moments.len()
        );
    }
    if let Some(index) = moments.iter().position(|moment| !moment.is_finite()) {
        refuse!(
            NotFinite,
            "the moment at index {index} is NaN or infinite: all must be finite"
        );
    }
    if shape.order() == shape.n_nodes() {
        return simple_nodes::solve(moments);
    }
    let (frame, moments) = Frame::balance(moments);
    let degree = shape.as_slice().iter().copied().max().unwrap_or(1);
    let mut ends = match shape.as_slice() {
        [2] => track(&HankelHomotopy::new(&moments, Fixed::<2>, paths), degree),
        [3] => track(&HankelHomotopy::new(&moments, Fixed::<3>, paths), degree),
        [1, 2] => track(&HankelHomotopy::new(&moments, Fixed::<1, 2>, paths), degree),
        [2, 1] => track(&HankelHomotopy::new(&moments, Fixed::<2, 1>, paths), degree),
        [3, 3] => track(&HankelHomotopy::new(&moments, Fixed::<3, 3>, paths), degree),
        [2, 2] => track(&HankelHomotopy::new(&moments, Fixed::<2, 2>, paths), degree),
        [2, 2, 2] => track(&HankelHomotopy::new(&moments, Fixed::<2, 2, 2>, paths), degree),
        any => track(&HankelHomotopy::new(&moments, any, paths), degree),
    }?;
    for path in 0..ends.len() {
        frame.restore(ends.point_mut(path));
    }
    Ok(ends)
}

/// The system of a public call: its shape, its moments and the step between them.
fn checked_moments(
    samples: &[Complex64],
    multiplicities: &[u32],
    decimation: Option<usize>,
) -> Result<(Multiplicities, Vec<Complex64>, usize)> {
    check_sample_count(samples.len())?;
    let shape = Multiplicities::new(multiplicities)?;
    let (given, needed) = (samples.len(), shape.n_parameters());
    if given < needed {
        refuse!(
            TooFewSamples,
            "{given} samples are too few for the Hankel system of {shape}: {needed} are needed"
        );
    }
    let step = checked_decimation(decimation, given, &shape)?;
    if let Some(index) = (0..needed).map(|k| k * step).find(|&index| !samples[index].is_finite()) {
        refuse!(
            NotFinite,
            "the sample at index {index} is {}: each that is read must be finite",
            samples[index]
        );
    }
    let moments = read_moments(samples, &shape, step)?;
    Ok((shape, moments, step))
}

fn check_listing(numbers: f64, items: &str, shape: &Multiplicities) -> Result<()> {
    if numbers > MAX_HANKEL_LISTING as f64 {
        refuse!(
            LimitExceeded,
            "the Hankel system of {shape} has too many {items} to list: the limit is {MAX_HANKEL_LISTING} numbers"
        );
    }
    Ok(())
}

fn checked_path_count(shape: &Multiplicities) -> Result<usize> {
    match path_count(shape) {
        Some(paths) if paths <= MAX_PATHS => Ok(paths),
        _ => refuse!(
            LimitExceeded,
            "multiplicities {shape} need more homotopy paths than the limit of {MAX_PATHS}"
        ),
    }
}
