//! What can be said of a fit: its error bars, its rivals, what it could have missed, and why it or some of its nodes may
//! be wrong.

mod advice;
mod detection;
mod diagnosis;
mod errors;
mod impurity;
mod misfit;
mod rivals;
mod selection;
mod shadow;
#[cfg(test)]
mod tests;
mod unresolved;
mod verdict;

pub use advice::{Cause, advice};
pub use errors::{Estimate, Restore, estimates};
pub use verdict::Verdict;

use super::evidence::{Examined, SURE};
use super::problem::{Node, Problem};
use super::search::{Outcome, doubtful_clusters, is_near};
use super::starts::homotopy::Paths;
use crate::error::Result;

/// The verdict on a search, with the detection limits at some probes. Counts are not `gaussian`: their residuals have
/// long tails.
pub fn assess(problem: &Problem, outcome: &Outcome, probes: &[Node], gaussian: bool) -> Result<Verdict> {
    let problem = &Problem {
        significance: outcome.significance,
        ..*problem
    };
    let mut verdict = judge(problem, outcome, gaussian)?;
    diagnosis::diagnose(problem, outcome, &mut verdict)?;
    let least_listed = selection::keep_strongest(problem, &outcome.best, &mut verdict);
    verdict.limits = detection::limits(problem, &outcome.best, probes, least_listed)?;
    Ok(verdict)
}

/// The same from the outcome alone, without the further fits that tell a misfit's cause.
pub fn judge(problem: &Problem, outcome: &Outcome, gaussian: bool) -> Result<Verdict> {
    let best = &outcome.best;
    let mut verdict = Verdict {
        estimates: estimates(problem, best, None),
        causes: Vec::new(),
        rival: None,
        sizes: best.residual.sizes.clone(),
        paths: Paths::default(),
        limits: Vec::new(),
    };
    detection::set_resolutions(problem, best, &mut verdict.estimates)?;
    rivals::find(problem, outcome, &mut verdict);
    unresolved::check(problem, outcome, &mut verdict);
    misfit::check(problem, best, gaussian, &mut verdict);
    for cluster in &outcome.paths {
        verdict.paths = verdict.paths.plus(cluster.paths);
        if cluster.paths.failed > 0 {
            verdict.doubt(Cause::PathsFailed, cluster.members.iter().copied());
        }
        if cluster.paths.skipped {
            verdict.doubt(Cause::TooManyPaths, cluster.members.iter().copied());
        }
    }
    if outcome.is_unfinished {
        verdict.doubt(Cause::Unfinished, unsettled(problem, best));
    }
    Ok(verdict)
}

/// The sought nodes that a search could still have changed: those that still move, or are weak, or have a line left
/// beside them, or are not plainly a line of their own in a cluster that could have another fit.
fn unsettled(problem: &Problem, best: &Examined) -> Vec<usize> {
    let nodes = best.nodes();
    let lines: Vec<Node> = best.residual.lines(problem).map(|line| line.node).collect();
    let mut doubtful = Vec::new();
    for cluster in doubtful_clusters(problem, best) {
        let stands_apart = |index: usize| {
            let shares_its_line =
                |&other: &usize| other != index && problem.domain.share_a_line(&nodes[index], &nodes[other]);
            nodes[index].multiplicity == 1
                && best.unique_levels(index) > SURE * problem.significance.line
                && !cluster.members.iter().any(shares_its_line)
        };
        doubtful.extend(cluster.members.iter().copied().filter(|&index| !stands_apart(index)));
    }
    let is_unsettled = |&index: &usize| {
        best.spreads[index].still_moves(best.levels[index].value)
            || !best.is_sound(problem, index)
            || is_near(&nodes[index], &lines, &problem.domain)
            || doubtful.contains(&index)
    };
    best.sought().filter(is_unsettled).collect()
}
