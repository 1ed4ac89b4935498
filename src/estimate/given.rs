//! Coefficients, errors and warnings for nodes that another algorithm found.
//!
//! Those algorithms fall far short of the Cramér-Rao bound, so that bound would be no error bar for them.
//! Their distance from the least-squares fit is added to it.

use num_complex::Complex64;

use super::assess::{Verdict, assess};
use super::cluster::{Cluster, all_terms, group};
use super::fit::Fit;
use super::homotopy_starts::Paths;
use super::polish::polish;
use super::problem::{MARGIN, Problem};
use super::refine::Goal;
use super::spectrum::measure;
use super::term::{Role, Term, offset};
use super::uncertainty::Estimate;
use super::{MOST_SEARCHED, report, search_record};
use crate::error::Result;
use crate::model::Located;
use crate::request::Request;
use crate::solution::{Solution, Warnings};

/// Local fits of multiple nodes lie a fraction of the spacing apart. Nodes that the descent moves by more than
/// this share of it may have been in reach of the wrong one.
const TRUSTED_MOVE: f64 = 0.02;

/// A node that the descent would move by more bins than this is wrong, and gets a warning.
const NEARBY: f64 = 0.75;

/// The solution with these nodes, which have the request's multiplicities.
pub fn complete(request: &Request, located: &Located) -> Result<Solution> {
    let problem = &Problem { margin: NEARBY, ..Problem::new(request) };
    let mut clusters = pin(problem, &problem.terms_at(&located.nodes, request.multiplicities()))?;
    let pinned = all_terms(&clusters);
    clusters.iter_mut().flat_map(|cluster| &mut cluster.terms).for_each(|term| term.role = Role::Sought);
    polish(problem, &mut clusters, Goal::ROUGH)?;

    let paths = Paths { tracked: located.paths_tracked, failed: located.paths_failed, decimation: located.decimation };
    let fit = Fit { clusters, paths, ..Fit::default() };
    // A line too weak to lift the residual above the level round the nodes is lost in these algorithms' own errors.
    let mut verdict = assess(problem, fit, 0)?;
    if !verdict.estimates.iter().all(Estimate::is_as_noisy_as_its_window) {
        verdict = assess(problem, verdict.fit, problem.record.len().min(MOST_SEARCHED))?;
    }
    if verdict.warnings.is_empty() && has_strayed(problem, &pinned, &verdict.fit.terms()) {
        verdict = best_fit(problem, &pinned, paths)?;
    }
    for (estimate, term) in verdict.estimates.iter_mut().zip(&pinned) {
        estimate.angle_std = estimate.angle_std.hypot(offset(term.angle, estimate.term.angle));
        estimate.decay_std = estimate.decay_std.hypot(term.decay - estimate.term.decay);
        estimate.term = term.with_role(Role::Sought);
    }
    verdict.residual = measure(problem, &pinned);
    report::solution(problem, request, verdict)
}

fn has_strayed(problem: &Problem, given: &[Term], fitted: &[Term]) -> bool {
    let spacing = |index: usize| {
        let others = given[..index].iter().chain(&given[index + 1..]);
        others.map(|other| other.distance(&given[index])).fold(problem.bin(), f64::min)
    };
    (0..given.len()).any(|index| given[index].distance(&fitted[index]) > TRUSTED_MOVE * spacing(index))
}

/// The default solve's verdict, with its estimates in the order of the given terms.
fn best_fit(problem: &Problem, given: &[Term], paths: Paths) -> Result<Verdict> {
    let guided = &Problem { guess: Some(given.to_vec()), margin: MARGIN, ..problem.clone() };
    let mut verdict = search_record(guided)?;
    let multiplicities: Vec<usize> = given.iter().map(|term| term.multiplicity).collect();
    let order = report::arrange(guided, &multiplicities, &verdict.fit.terms());
    verdict.estimates = order.into_iter().map(|index| verdict.estimates[index]).collect();
    verdict.warnings.set(Warnings::PATHS_FAILED, paths.failed > 0);
    verdict.fit.paths = paths;
    Ok(verdict)
}

/// The energy that the best coefficients leave with these nodes, in the units in which the record is read.
pub fn residual_energy(request: &Request, nodes: &[Complex64]) -> Result<f64> {
    let problem = &Problem::new(request);
    let clusters = pin(problem, &problem.terms_at(nodes, request.multiplicities()))?;
    Ok(measure(problem, &all_terms(&clusters)).energy)
}

/// The terms with their best coefficients, as known nodes.
fn pin(problem: &Problem, terms: &[Term]) -> Result<Vec<Cluster>> {
    let mut clusters = group(problem, terms, &[], &[])?;
    clusters.iter_mut().flat_map(|cluster| &mut cluster.terms).for_each(|term| term.role = Role::Known);
    polish(problem, &mut clusters, Goal::EXACT)?;
    Ok(clusters)
}
