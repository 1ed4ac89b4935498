//! The paper's Algorithm 2: solve the Hankel system of every `p`-th sample, then prune its solutions and
//! their aliases down to one.

use num_complex::Complex64;

use super::candidates::Candidates;
use super::neighbourhood::Neighbourhood;
use super::{Ends, checked_path_count, exhaustive, least_squares, solve};
use crate::error::{Result, refuse};
use crate::model::{Located, Multiplicities, checked_decimation};
use crate::options::{Options, Pruning};

/// The nodes by Algorithm 2. The samples are finite, and at least `2d` in number.
///
/// `residual_energy` gives the least-squares misfit of some nodes on all samples, in any unit. It is called
/// only where the pruning leaves several candidates.
pub fn decimated_homotopy(
    samples: &[Complex64],
    shape: &Multiplicities,
    options: &Options,
    residual_energy: impl Fn(&[Complex64]) -> Result<f64>,
) -> Result<Located> {
    let prefilter = options.pruning.contains(Pruning::PREFILTER);
    let exhaustive = options.pruning.contains(Pruning::EXHAUSTIVE);
    let step = checked_decimation(options.decimation, samples.len(), shape)?;
    let near = Neighbourhood::from_options(options, shape, samples.len())?;
    let paths = checked_path_count(shape)?;
    if exhaustive {
        let aliases = near.as_ref().map_or(step as f64, |near| near.fewest_aliases(step));
        exhaustive::check_size(if prefilter { 1.0 } else { paths as f64 } * aliases.powi(shape.n_nodes() as i32))?;
    }

    let ends = solve(&read_moments(samples, shape, step)?, shape)?;
    let nearest = nearest_to_torus(&ends)?;
    let kept = finite_solutions(&ends).filter(|&point| !prefilter || std::ptr::eq(point, nearest));
    let candidates: Vec<Candidates> = kept
        .filter_map(|point| Candidates::new(point, step, near.as_ref()))
        .collect();
    let nodes = match (&candidates[..], &near) {
        ([], Some(near)) => refuse!(
            NoCandidate,
            "no candidate lies within {:e} of the initial nodes: give a better guess or a larger radius",
            near.radius()
        ),
        ([only], _) if only.count() == 1.0 => only.fallback(),
        _ if exhaustive => exhaustive::search(samples, shape, &candidates)?,
        _ => least_squares::choose(samples, shape, &candidates, residual_energy)?,
    };
    Ok(Located {
        nodes,
        decimation: step,
        paths_tracked: ends.len(),
        paths_failed: ends.failed(),
    })
}

/// The samples `0, p, .., (R-1)p`, which the record holds.
pub fn read_moments(samples: &[Complex64], shape: &Multiplicities, step: usize) -> Result<Vec<Complex64>> {
    let moments: Vec<Complex64> = samples
        .iter()
        .step_by(step)
        .take(shape.n_parameters())
        .copied()
        .collect();
    if moments.iter().all(|&moment| moment == Complex64::ZERO) {
        refuse!(
            Degenerate,
            "the {} samples read at decimation {step} are all zero: they hold no nodes",
            moments.len()
        );
    }
    Ok(moments)
}

fn finite_solutions(ends: &Ends) -> impl Iterator<Item = &[Complex64]> {
    ends.iter().filter(|(_, end)| end.is_solution()).map(|(point, _)| point)
}

pub fn distance_to_torus(point: &[Complex64]) -> f64 {
    point
        .iter()
        .map(|unknown| (1.0 - unknown.norm_sqr().sqrt()).abs())
        .fold(0.0, f64::max)
}

/// The solution that pre-filtering keeps.
pub fn nearest_to_torus(ends: &Ends) -> Result<&[Complex64]> {
    let Some(nearest) = finite_solutions(ends).min_by(|a, b| distance_to_torus(a).total_cmp(&distance_to_torus(b)))
    else {
        refuse!(
            NoCandidate,
            "the Hankel system has no finite solution: try other multiplicities or another decimation"
        );
    };
    Ok(nearest)
}
