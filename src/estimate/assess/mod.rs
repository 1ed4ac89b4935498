//! What can be said of a fit: its error bars, its rivals, and why it or some of its nodes may be wrong.

mod advice;
mod diagnosis;
mod errors;
mod misfit;
mod resolution;
mod rivals;
#[cfg(test)]
mod tests;

pub use advice::{Cause, advice};
pub use errors::{Estimate, Restore, estimates};

use super::problem::{Node, Problem, Shape};
use super::search::{Alternative, Outcome};
use super::starts::homotopy::Paths;
use crate::error::Result;
use crate::kernels::ResidualSize;
use crate::solution::Warnings;

pub struct Verdict {
    /// One for each of the fit's nodes.
    pub estimates: Vec<Estimate>,
    pub causes: Vec<Cause>,
    pub rival: Option<Alternative>,
    /// What the fit leaves of each channel.
    pub sizes: Vec<ResidualSize>,
    pub paths: Paths,
}

impl Verdict {
    /// Records a cause for doubt, which concerns the nodes with these indices and may concern none.
    pub fn doubt(&mut self, cause: Cause, nodes: impl IntoIterator<Item = usize>) {
        nodes
            .into_iter()
            .for_each(|index| self.estimates[index].warnings |= cause.warning());
        if !self.causes.contains(&cause) {
            self.causes.push(cause);
        }
    }

    pub fn doubt_all(&mut self, cause: Cause) {
        self.doubt(cause, 0..self.estimates.len());
    }

    pub fn warnings(&self) -> Warnings {
        self.causes.iter().map(Cause::warning).collect()
    }

    pub fn nodes(&self) -> Vec<Node> {
        self.estimates.iter().map(|estimate| estimate.node).collect()
    }
}

/// The verdict on a search. Counts are not `gaussian`: their residuals have long tails.
pub fn assess(problem: &Problem, outcome: &Outcome, wanted: Option<Shape>, gaussian: bool) -> Result<Verdict> {
    let problem = &Problem {
        significance: outcome.significance,
        ..*problem
    };
    let mut verdict = judge(problem, outcome, wanted, gaussian);
    diagnosis::diagnose(problem, outcome, wanted, &mut verdict)?;
    Ok(verdict)
}

/// The same from the outcome alone, without the further fits that tell a misfit's cause.
pub fn judge(problem: &Problem, outcome: &Outcome, wanted: Option<Shape>, gaussian: bool) -> Verdict {
    let Outcome { best, paths, .. } = outcome;
    let (estimates, sizes) = (estimates(best, None), best.residual.sizes.clone());
    let mut verdict = Verdict {
        estimates,
        causes: Vec::new(),
        rival: None,
        sizes,
        paths: Paths::default(),
    };
    rivals::find(problem, outcome, wanted, &mut verdict);
    resolution::check(problem, best, &mut verdict);
    misfit::check(problem, best, gaussian, &mut verdict);
    for (own, members) in paths {
        verdict.paths = verdict.paths.plus(*own);
        for (cause, applies) in [(Cause::PathsFailed, own.failed > 0), (Cause::TooManyPaths, own.skipped)] {
            if applies {
                verdict.doubt(cause, members.iter().copied());
            }
        }
    }
    if outcome.is_unfinished {
        verdict.doubt_all(Cause::Unfinished);
    }
    verdict
}
