//! Every solution of a record's Hankel system, for those who want to study it or prune it themselves.

use num_complex::Complex64;

use super::decimated::distance_to_torus;
use super::sensitivity::sensitivities;
use super::{PathEnd, check_listing, checked_moments, solve};
use crate::error::{Result, try_filled};

/// The end of every homotopy path of a Hankel system: `s! * prod(d_j)` of them, for `s` unknowns.
///
/// Solutions come first, nearest the torus first. Those that differ only by swapping unknowns of equal
/// multiplicity are neighbours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HankelSolutions {
    /// The `s` unknowns `u_j` at the end of each path, path after path. The true solution is `u_j = z_j^p`.
    pub points: Vec<Complex64>,
    /// The paper's `kappa` of each unknown, arranged as `points`: how far it can move, to first order, when
    /// no coefficient of the system is off by more than 1. Infinite unless the end is [`PathEnd::Regular`].
    pub sensitivities: Vec<f64>,
    /// Why each path stopped.
    pub ends: Vec<PathEnd>,
    /// The step `p`.
    pub decimation: usize,
}

/// Finds all isolated solutions of the paper's Hankel system on the samples `0, p, .., (R-1)p`.
///
/// `decimation` defaults to `floor(N / R)`, so exactly `R` samples are taken as they are.
///
/// # Errors
///
/// If the record is too short, the samples that are read are not finite or all zero, or the solutions are
/// too many to list.
///
/// ```
/// use decimated_homotopy::{Complex64, hankel_solve, synthesize};
///
/// let nodes = [Complex64::cis(0.500), Complex64::cis(0.505)];
/// let record = synthesize(&nodes, &[2, 2], &[Complex64::ONE; 4], 600)?;
/// let found = hankel_solve(&record, &[2, 2], None)?;
/// assert_eq!((found.ends.len(), found.decimation), (8, 100));
/// assert!(found.points[..2].iter().any(|u| (u - nodes[0].powu(100)).norm() < 1e-9));
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn hankel_solve(
    samples: &[Complex64],
    multiplicities: &[u32],
    decimation: Option<usize>,
) -> Result<HankelSolutions> {
    let (shape, moments, decimation) = checked_moments(samples, multiplicities, decimation)?;
    let count = shape.n_nodes();
    let total: f64 = shape
        .as_slice()
        .iter()
        .enumerate()
        .map(|(j, d)| ((j + 1) * d) as f64)
        .product();
    check_listing(total * count as f64, "solutions", &shape)?;

    let orbits = solve(&moments, &shape)?;
    let mut ranked: Vec<_> = orbits.iter().collect();
    ranked.sort_by(|(a, a_end), (b, b_end)| {
        b_end
            .is_solution()
            .cmp(&a_end.is_solution())
            .then(distance_to_torus(a).total_cmp(&distance_to_torus(b)))
    });
    let mut all = HankelSolutions {
        points: try_filled(Complex64::ZERO, total as usize * count)?,
        sensitivities: try_filled(f64::INFINITY, total as usize * count)?,
        ends: try_filled(PathEnd::Lost, total as usize)?,
        decimation,
    };
    let members = all.ends.len() / ranked.len();
    for (orbit, (point, end)) in ranked.into_iter().enumerate() {
        let kappas = (end == PathEnd::Regular)
            .then(|| sensitivities(&moments, &shape, point))
            .flatten();
        for member in 0..members {
            let path = orbit * members + member;
            all.ends[path] = end;
            for (slot, unknown) in (path * count..).zip(permutation(shape.as_slice(), member)) {
                all.points[slot] = point[unknown];
                all.sensitivities[slot] = kappas.as_ref().map_or(f64::INFINITY, |kappas| kappas[unknown]);
            }
        }
    }
    Ok(all)
}

/// The permutation with this number among those that keep the multiplicities. Number 0 moves nothing.
fn permutation(shape: &[usize], mut number: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..shape.len()).collect();
    for j in 1..shape.len() {
        let equals: Vec<usize> = (0..=j).rev().filter(|&i| shape[i] == shape[j]).collect();
        order.swap(j, equals[number % equals.len()]);
        number /= equals.len();
    }
    order
}
