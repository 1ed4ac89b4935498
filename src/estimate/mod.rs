//! The default solve: the best least-squares fit that a search finds, its standard errors and its warnings.
//!
//! Each stage is a folder, and imports only from those above it.
//!
//! | Stage | What it holds |
//! |---|---|
//! | [`problem`] | The weighted data, where nodes may lie, and what noise and flaws can do |
//! | [`basis`] | What a fit is computed on: the samples, or a cluster's polynomial summary |
//! | [`fit`] | Variable projection from any start to the nearest fit, and its covariance |
//! | [`residual`] | The lines and the noise that a fit leaves |
//! | [`evidence`] | How two models are compared |
//! | [`starts`] | Where nodes come from: the homotopy, the subspace, peaks and edits |
//! | [`mod@search`] | Which fits are tried |
//! | [`mod@assess`] | Error bars, detection limits, rivals, warnings and advice |
//! | [`band`] | The filter against interference |
//! | [`reweight`] | Weights that follow from the fit: of channels, outliers and counts |

mod assess;
mod band;
mod basis;
mod evidence;
mod fit;
mod located;
mod problem;
mod question;
mod report;
mod residual;
mod reweight;
mod search;
mod starts;
#[cfg(test)]
mod testing;

pub use located::{complete, real_esprit, residual_energy};

use crate::error::Result;
use crate::request::Request;
use crate::solution::Solution;
use assess::assess;
use question::Question;
use reweight::Weighting;
use search::search;

pub fn solve(request: &Request) -> Result<Solution> {
    let question = Question::new(request);
    let probes = question::probes(request)?;
    let mut weighting = Weighting::new(request, &question)?;
    let mut guess = question.guess.clone();
    loop {
        let data = weighting.data()?;
        let problem = &question.on(&data);
        let outcome = search(problem, guess.as_deref())?;
        if weighting.revise(problem, &outcome.best)? {
            guess = Some(outcome.best.fit.free_nodes());
            continue;
        }
        let mut verdict = assess(problem, &outcome, &probes, weighting.is_gaussian())?;
        if weighting.is_gaussian() {
            verdict = band::shield(problem, &probes, outcome.best, verdict)?;
        } else {
            weighting.maximize_likelihood(problem, outcome.best, &mut verdict)?;
        }
        return report::solution(request, &question, &data, verdict, &weighting.outliers()?);
    }
}
