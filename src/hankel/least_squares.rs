//! The choice where the paper's strategies leave several candidates: the least residual on all samples.
//!
//! Trying `p^s` aliases is out of reach, so each solution proposes two sets. In one, every node lies by
//! the centre of the record's spectrum, which is right for a cluster however noisy the solution is. In
//! the other, each node's angle is read from the record after the other nodes are filtered out. The
//! filter `(shift^p - u)^d` needs no alias, and it uncovers a weak node that shows no peak beside a strong one.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::candidates::{Alias, Candidates};
use super::frame::normalizer;
use crate::error::{ErrorKind, Result};
use crate::model::Multiplicities;

/// Products averaged at each lag for the centre. They find it even where the noise is as strong as the signal.
const CENTRE_PRODUCTS: usize = 1024;
/// The same for a filtered node, which stands well above the noise whenever the solution is any good.
const NODE_PRODUCTS: usize = 64;

/// The proposal that fits the samples best. `all` is not empty.
pub fn choose(
    samples: &[Complex64],
    shape: &Multiplicities,
    all: &[Candidates],
    residual_energy: impl Fn(&[Complex64]) -> Result<f64>,
) -> Result<Vec<Complex64>> {
    let (step, gain) = (all[0].step(), Complex64::from(normalizer(samples)));
    let centre = dominant_angle(samples, &[gain], step, CENTRE_PRODUCTS);
    let (mut least, mut best) = (f64::INFINITY, all[0].fallback());
    for candidates in all {
        let propose = |angle: &dyn Fn(usize) -> f64| {
            let aliases: Vec<Alias> = (0..shape.n_nodes())
                .map(|node| candidates.nearest(node, angle(node)))
                .collect();
            if candidates.admits(&aliases) {
                candidates.nodes(&aliases)
            } else {
                candidates.fallback()
            }
        };
        let isolated = |node: usize| {
            let taps = isolating_filter(candidates.solution(), shape, node, gain);
            dominant_angle(samples, &taps, step, NODE_PRODUCTS)
        };
        let mut proposals = vec![propose(&|_| centre), propose(&isolated)];
        proposals.dedup();
        for nodes in proposals {
            match residual_energy(&nodes) {
                Ok(energy) if energy < least => (least, best) = (energy, nodes),
                // A spurious solution may have nodes that no coefficients fit.
                Err(error) if !matches!(error.kind(), ErrorKind::Degenerate | ErrorKind::NotFinite) => {
                    return Err(error);
                }
                _ => {}
            }
        }
    }
    Ok(best)
}

/// The mean angle of the record's spectrum, well within the spacing of the aliases at this step.
pub fn centre(samples: &[Complex64], step: usize) -> f64 {
    dominant_angle(samples, &[normalizer(samples).into()], step, CENTRE_PRODUCTS)
}

/// The Prony polynomial less one factor of a node. As taps `p` apart, it leaves a pure tone at that node.
fn isolating_filter(solution: &[Complex64], shape: &Multiplicities, node: usize, gain: Complex64) -> Vec<Complex64> {
    let mut taps = vec![gain];
    for (j, (root, &multiplicity)) in solution.iter().zip(shape.as_slice()).enumerate() {
        for _ in usize::from(j == node)..multiplicity {
            taps.insert(0, Complex64::ZERO);
            for k in 1..taps.len() {
                taps[k - 1] = taps[k - 1] - root * taps[k];
            }
        }
    }
    taps
}

/// The mean angle of the filtered record, well within the spacing of the aliases. The autocorrelation
/// at each doubled lag halves the error, while the angle so far tells how many turns it has made.
fn dominant_angle(samples: &[Complex64], taps: &[Complex64], step: usize, products: usize) -> f64 {
    let len = samples.len() - (taps.len() - 1) * step;
    let filtered = |k: usize| {
        taps.iter()
            .enumerate()
            .map(|(i, tap)| tap * samples[k + i * step])
            .sum::<Complex64>()
    };
    let lags = (0..step.next_power_of_two().ilog2()).map(|doublings| 1_usize << doublings);
    lags.fold(0.0, |angle, lag| {
        let starts = (0..len - lag).step_by((len - lag).div_ceil(products));
        let correlation: Complex64 = starts.map(|k| filtered(k + lag) * filtered(k).conj()).sum();
        let surplus = correlation.arg() - angle * lag as f64;
        angle + (surplus - TAU * (surplus / TAU).round()) / lag as f64
    })
}
