//! Coefficients, errors and warnings for nodes that another algorithm found.
//!
//! Those algorithms fall far short of the Cramér-Rao bound, so that bound would be no error bar for them.
//! Their distance from the nearest least-squares fit is added to it.

use num_complex::Complex64;

use super::assess::assess;
use super::cluster::{Cluster, all_terms, group};
use super::fit::Fit;
use super::homotopy_starts::Paths;
use super::polish::polish;
use super::problem::Problem;
use super::refine::Goal;
use super::spectrum::measure;
use super::term::{Role, Term, offset};
use super::{MOST_SEARCHED, report};
use crate::error::Result;
use crate::model::Located;
use crate::request::Request;
use crate::solution::Solution;

/// The solution with these nodes, which have the request's multiplicities.
pub fn complete(request: &Request, located: &Located) -> Result<Solution> {
    let problem = &Problem::new(request);
    let mut clusters = pin(problem, &problem.terms_at(&located.nodes, request.multiplicities()))?;
    let pinned = all_terms(&clusters);
    clusters.iter_mut().flat_map(|cluster| &mut cluster.terms).for_each(|term| term.role = Role::Sought);
    polish(problem, &mut clusters, Goal::ROUGH)?;

    let paths = Paths { tracked: located.paths_tracked, failed: located.paths_failed, decimation: located.decimation };
    let fit = Fit { clusters, alternatives: Vec::new(), paths };
    let mut verdict = assess(problem, fit, problem.record.len().min(MOST_SEARCHED))?;
    for (estimate, term) in verdict.estimates.iter_mut().zip(&pinned) {
        estimate.angle_std = estimate.angle_std.hypot(offset(term.angle, estimate.term.angle));
        estimate.decay_std = estimate.decay_std.hypot(term.decay - estimate.term.decay);
        estimate.term = term.with_role(Role::Sought);
    }
    verdict.residual = measure(problem, &pinned, None);
    report::solution(problem, request, verdict)
}

/// The energy that the best coefficients leave with these nodes, in the units in which the record is read.
pub fn residual_energy(request: &Request, nodes: &[Complex64]) -> Result<f64> {
    let problem = &Problem::new(request);
    let clusters = pin(problem, &problem.terms_at(nodes, request.multiplicities()))?;
    Ok(measure(problem, &all_terms(&clusters), None).energy)
}

/// The terms with their best coefficients, as known nodes.
fn pin(problem: &Problem, terms: &[Term]) -> Result<Vec<Cluster>> {
    let mut clusters = group(problem, terms, &[], &[])?;
    clusters.iter_mut().flat_map(|cluster| &mut cluster.terms).for_each(|term| term.role = Role::Known);
    polish(problem, &mut clusters, Goal::EXACT)?;
    Ok(clusters)
}
