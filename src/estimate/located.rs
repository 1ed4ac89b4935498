//! Coefficients, errors and warnings for nodes that another algorithm found.
//!
//! Those algorithms fall far short of the Cramér-Rao bound, so that bound would be no error bar for them.
//! Their distance from the least-squares fit is added to it.

use num_complex::Complex64;

use super::assess::{Verdict, assess, verdict_on};
use super::cluster::{Cluster, all_terms, group};
use super::fit::Fit;
use super::homotopy_starts::Paths;
use super::polish::polish;
use super::problem::{MARGIN, Problem};
use super::refine::{Goal, Refiner};
use super::spectrum::{Spectrum, measure};
use super::term::{Role, Term, gap, offset};
use super::uncertainty::{Estimate, estimates_from};
use super::varpro::Varpro;
use super::{MOST_SEARCHED, report, search_record};
use crate::error::Result;
use crate::kernels::ResidualSize;
use crate::model::Located;
use crate::request::Request;
use crate::solution::{Solution, Warnings};

/// Local fits of multiple nodes lie a fraction of the spacing apart. Nodes that the descent moves by more than
/// this share of it may have been in reach of the wrong one.
const TRUSTED_MOVE: f64 = 0.02;

/// A node that the descent would move by more bins than this is wrong, and gets a warning.
const NEARBY: f64 = 0.75;

/// A descent that stops at this tolerance is within a standard error of the fit, and leaves the noise level right.
const COARSE: f64 = 0.02;

/// A smaller share of the residual's energy would be lost in the subtraction that finds it.
const LEAST_SHARE: f64 = 1e-9;

/// The solution with these nodes, which have the request's multiplicities.
pub fn complete(request: &Request, located: &Located) -> Result<Solution> {
    let problem = &Problem { margin: NEARBY, ..Problem::new(request) };
    let clusters = group(problem, &problem.terms_at(&located.nodes, request.multiplicities()), &[], &[])?;
    let Comparison { pinned, residual, mut verdict } = match compare_in_white_noise(problem, &clusters) {
        Some(comparison) => comparison,
        None => compare(problem, clusters)?,
    };
    if verdict.warnings.is_empty() && has_strayed(problem, &pinned, &verdict.fit.terms()) {
        verdict = best_fit(problem, &pinned)?;
    }
    for (estimate, term) in verdict.estimates.iter_mut().zip(&pinned) {
        estimate.angle_std = estimate.angle_std.hypot(offset(term.angle, estimate.term.angle));
        estimate.decay_std = estimate.decay_std.hypot(term.decay - estimate.term.decay);
        estimate.term = term.with_role(Role::Sought);
    }
    let paths = Paths { tracked: located.paths_tracked, failed: located.paths_failed, decimation: located.decimation };
    (verdict.residual, verdict.fit.paths) = (residual, paths);
    verdict.warnings.set(Warnings::PATHS_FAILED, paths.failed > 0);
    report::solution(problem, request, verdict)
}

/// The given nodes with their best coefficients, what they leave, and the verdict on the nearest fit.
struct Comparison {
    pinned: Vec<Term>,
    residual: ResidualSize,
    verdict: Verdict,
}

fn compare(problem: &Problem, mut clusters: Vec<Cluster>) -> Result<Comparison> {
    let pinned = pin(problem, &mut clusters)?;
    clusters.iter_mut().flat_map(|cluster| &mut cluster.terms).for_each(|term| term.role = Role::Sought);
    polish(problem, &mut clusters, Goal::ROUGH)?;
    let verdict = assess(problem, Fit { clusters, ..Fit::default() }, problem.record.len().min(MOST_SEARCHED))?;
    Ok(Comparison { residual: measure(problem, &pinned), pinned, verdict })
}

/// The same without a transform, for one cluster whose window is as noisy as the whole residual. A line too weak
/// to tell the two apart is lost in these algorithms' own errors. None in any other case.
fn compare_in_white_noise(problem: &Problem, clusters: &[Cluster]) -> Option<Comparison> {
    let ([cluster], None) = (clusters, problem.noise_bound) else { return None };
    let (mut refiner, mut fitted) = (Refiner::new(Varpro::new(problem, &cluster.window)), cluster.clone());
    let pinned_cost = refiner.varpro.tangent(&mut fitted.terms);
    let pinned = fitted.terms.clone();
    let cost = refiner.resume(&mut fitted.terms, pinned_cost, Goal { tolerance: COARSE, ..Goal::ROUGH });

    // The two models differ only within the window. The residual keeps its shape, in which an outlier shows.
    let residual = measure(problem, &pinned);
    let share = 1.0 - (pinned_cost - cost) / residual.energy;
    let size = ResidualSize { energy: share * residual.energy, largest: share.sqrt() * residual.largest };
    let (spectrum, clusters) = (Spectrum::flat(problem, &pinned, size), vec![fitted]);
    let estimates = estimates_from(&clusters, &[refiner.varpro], &[cost], &spectrum);
    let is_white = share > LEAST_SHARE && estimates.iter().all(Estimate::is_as_noisy_as_its_window);
    let verdict = verdict_on(Fit { clusters, ..Fit::default() }, estimates, &spectrum);
    (is_white && !verdict.warnings.contains(Warnings::MISFIT)).then_some(Comparison { pinned, residual, verdict })
}

fn has_strayed(problem: &Problem, given: &[Term], fitted: &[Term]) -> bool {
    let spacing = |index: usize| gap(given, index).min(problem.bin());
    (0..given.len()).any(|index| given[index].distance(&fitted[index]) > TRUSTED_MOVE * spacing(index))
}

/// The default solve's verdict, with its estimates in the order of the given terms.
fn best_fit(problem: &Problem, given: &[Term]) -> Result<Verdict> {
    let guided = &Problem { guess: Some(given.to_vec()), margin: MARGIN, ..problem.clone() };
    let mut verdict = search_record(guided)?;
    let multiplicities: Vec<usize> = given.iter().map(|term| term.multiplicity).collect();
    let order = report::arrange(guided, &multiplicities, &verdict.fit.terms());
    verdict.estimates = order.into_iter().map(|index| verdict.estimates[index]).collect();
    Ok(verdict)
}

/// The energy that the best coefficients leave with these nodes, in the units in which the record is read.
pub fn residual_energy(request: &Request, nodes: &[Complex64]) -> Result<f64> {
    let problem = &Problem::new(request);
    let mut clusters = group(problem, &problem.terms_at(nodes, request.multiplicities()), &[], &[])?;
    Ok(measure(problem, &pin(problem, &mut clusters)?).energy)
}

/// Makes the terms known ones, and returns them with their best coefficients.
fn pin(problem: &Problem, clusters: &mut [Cluster]) -> Result<Vec<Term>> {
    clusters.iter_mut().flat_map(|cluster| &mut cluster.terms).for_each(|term| term.role = Role::Known);
    polish(problem, clusters, Goal::EXACT)?;
    Ok(all_terms(clusters))
}
