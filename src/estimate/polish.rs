//! Brings all clusters to their joint least-squares fit.
//!
//! Refitting them in turn converges only as fast as they are independent. So after each such sweep a joint
//! Gauss-Newton step says how each cluster's data will change when the others follow, and each is refitted
//! to that. The curvature inside a cluster stays with the refinement, which is made for it.

use nalgebra::DVector;

use super::cluster::{Cluster, all_terms, isolate};
use super::coupling::Coupling;
use super::problem::Problem;
use super::refine::{Goal, Refiner};
use super::significance::rounding_level;
use super::spectrum::measure;
use super::varpro::Varpro;
use crate::error::Result;
use crate::kernels::dot;

const MOST_SWEEPS: usize = 40;

/// Sweeps in a row that may fail to cut the imbalance by a fifth.
const MOST_STALLS: usize = 3;

/// The share of a cluster's cost below which the joint step has only rounding to work on.
const FINEST_TOLERANCE: f64 = 1e-10;

/// The ridge after a first joint step that raised the cost.
const FIRST_RIDGE: f64 = 0.05;

pub fn polish(problem: &Problem, clusters: &mut [Cluster], goal: Goal) -> Result<()> {
    let windows: Vec<_> = clusters.iter().map(|cluster| cluster.window.clone()).collect();
    let mut refiners: Vec<_> = windows.iter().map(|window| Refiner::new(Varpro::new(problem, window))).collect();
    let (mut costs, mut data) = (vec![0.0; clusters.len()], Vec::new());
    let (mut ridge, mut energy, mut least_imbalance, mut stalls) = (0.0, None, f64::INFINITY, 0);
    for _ in 0..MOST_SWEEPS {
        for (index, refiner) in refiners.iter_mut().enumerate() {
            isolate(problem, clusters, index, &mut refiner.varpro.data);
            costs[index] = refiner.refine(&mut clusters[index].terms, goal);
        }
        if are_independent(clusters) || problem.effort.is_exhausted() {
            break;
        }
        problem.progress.poll()?;

        // How far each cluster's data have moved along its tangent space since it was fitted.
        let (mut gradient, mut imbalance) = (Vec::new(), 0.0f64);
        for (index, Refiner { varpro, .. }) in refiners.iter().enumerate() {
            isolate(problem, clusters, index, &mut data);
            data.iter_mut().zip(&varpro.data).for_each(|(now, fitted)| *now -= fitted);
            let first = gradient.len();
            gradient.extend((0..varpro.columns()).map(|column| dot(varpro.qr.column(column), &data)));
            let allowed = goal.tolerance.max(FINEST_TOLERANCE) * costs[index] + 1e-3 * rounding_level(problem);
            imbalance = imbalance.max(gradient[first..].iter().map(|slope| slope * slope).sum::<f64>() / allowed);
        }
        stalls = if imbalance < 0.8 * least_imbalance { 0 } else { stalls + 1 };
        least_imbalance = imbalance.min(least_imbalance);
        if imbalance <= 1.0 || stalls > MOST_STALLS {
            break;
        }

        let coupling = Coupling::new(refiners.iter().map(|refiner| &refiner.varpro));
        let Some(factors) = coupling.factor(ridge, &problem.effort) else { break };
        let step = factors.solve(&DVector::from_vec(gradient));
        let swept = clusters.to_vec();
        for (index, refiner) in refiners.iter_mut().enumerate() {
            let Varpro { data, qr, .. } = &mut refiner.varpro;
            for (column, length) in step.as_slice()[coupling.range(index)].iter().enumerate() {
                data.iter_mut().zip(qr.column(column)).for_each(|(value, unit)| *value += length * unit);
            }
            refiner.refine(&mut clusters[index].terms, goal);
        }

        // A step smaller than the noise cannot leave the linear regime, and is not worth a pass over the record.
        if step.norm_squared() > 0.01 * costs.iter().copied().fold(f64::INFINITY, f64::min) + rounding_level(problem) {
            let before = energy.unwrap_or_else(|| measure(problem, &all_terms(&swept)).energy);
            let after = measure(problem, &all_terms(clusters)).energy;
            if after <= before {
                (energy, ridge) = (Some(after), 0.1 * ridge);
            } else {
                clusters.clone_from_slice(&swept);
                (energy, ridge) = (None, (5.0 * ridge).max(FIRST_RIDGE));
            }
        }
    }
    Ok(())
}

/// Whether no cluster sees another, or its own mirror image.
pub fn are_independent(clusters: &[Cluster]) -> bool {
    clusters.len() <= 1 && !clusters.iter().any(|cluster| cluster.window.has_images())
}
