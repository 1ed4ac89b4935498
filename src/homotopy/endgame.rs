//! Cauchy's endgame, for a path that ends at a singular point.
//!
//! Near `t = 0` such a path is a power series in a root of `t`. Led round a small circle until it closes, its mean
//! is the constant term, the end point, and so is found from points at which the equations are well conditioned.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::leg::{Family, carry};
use super::step_control::StepControl;
use crate::error::Result;

/// Points on each turn. The error of the mean is the radius, against that of convergence, to this power.
/// The second serves a radius below the rounding error of 1.
const SAMPLES: (usize, usize) = (6, 3);
/// A path has closed when it is this much nearer to its start than it has been on the way.
const CLOSED: f64 = 1e-3;

struct Circuit {
    path: usize,
    point: Vec<Complex64>,
    sum: Vec<Complex64>,
    /// The furthest it has been from its start.
    reach: f64,
}

/// The mean of each path round the circle through `t = radius`, where the path is at `starts`.
/// `None` if it was lost, or did not close in `max_turns`. `poll` may cancel.
pub fn circle_means(
    family: &impl Family,
    radius: f64,
    starts: &[&[Complex64]],
    max_turns: usize,
    poll: &dyn Fn() -> Result<()>,
) -> Result<Vec<Option<Vec<Complex64>>>> {
    let mut means = vec![None; starts.len()];
    let origin = vec![Complex64::ZERO; family.dimension()];
    let begin = |path: usize| Circuit {
        path,
        point: starts[path].to_vec(),
        sum: origin.clone(),
        reach: 0.0,
    };
    let mut circuits: Vec<Circuit> = (0..starts.len()).map(begin).collect();
    let samples = if radius < f64::EPSILON { SAMPLES.1 } else { SAMPLES.0 };
    let time = |sample: usize| Complex64::from_polar(radius, TAU * (sample % samples) as f64 / samples as f64);
    for sample in 1..=samples * max_turns {
        if circuits.is_empty() {
            break;
        }
        poll()?;
        let points: Vec<&[Complex64]> = circuits.iter().map(|circuit| &circuit.point[..]).collect();
        let mut stops = carry(family, (time(sample - 1), time(sample)), &points, &StepControl::ARCS)?.into_iter();
        circuits.retain_mut(|circuit| {
            let Some(stop) = stops.next().flatten() else {
                return false;
            };
            circuit.point = stop.point;
            circuit
                .sum
                .iter_mut()
                .zip(&circuit.point)
                .for_each(|(sum, unknown)| *sum += unknown);
            let gaps = starts[circuit.path]
                .iter()
                .zip(&circuit.point)
                .map(|(a, b)| (a - b).norm() / (1.0 + a.norm()));
            let gap = gaps.fold(0.0, f64::max);
            circuit.reach = circuit.reach.max(gap);
            let closed = sample % samples == 0 && gap <= CLOSED * circuit.reach + 4.0 * (stop.noise + f64::EPSILON);
            if closed {
                means[circuit.path] = Some(circuit.sum.iter().map(|sum| sum / sample as f64).collect());
            }
            !closed
        });
    }
    Ok(means)
}
