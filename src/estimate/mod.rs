//! The default solve: the global least-squares fit, its standard errors and its warnings.
//!
//! ```text
//! locate clusters -> summarize each -> Hankel system -> track paths -> refine every end -> choose -> assess
//!   seeds, cluster      window            homotopy_starts              refine, search     allocate   assess
//! ```
//!
//! [`one_cluster`] runs these stages once, for the paper's case. When that leaves any doubt, [`grow`] repeats
//! them over the whole spectrum. Only the summaries and the residual touch all `N` samples. If interference
//! still leaks into a band, [`mod@shield`] filters the record and searches again.

#[path = "search/allocate.rs"]
mod allocate;
#[path = "assess/mod.rs"]
mod assess;
mod choose;
#[path = "search/cluster.rs"]
mod cluster;
mod coupling;
#[path = "problem/budget.rs"]
mod effort;
#[path = "basis/extent.rs"]
mod extent;
#[path = "fit/mod.rs"]
mod fit;
#[path = "located.rs"]
mod given;
#[path = "search/open.rs"]
mod grow;
#[path = "starts/homotopy.rs"]
mod homotopy_starts;
#[path = "search/review.rs"]
mod menu;
#[path = "starts/edits.rs"]
mod nearby_starts;
#[path = "search/strongest.rs"]
mod one_cluster;
mod polish;
#[path = "basis/polynomials.rs"]
mod polynomials;
#[path = "problem/mod.rs"]
mod problem;
#[path = "fit/descent.rs"]
mod refine;
mod report;
#[path = "search/local.rs"]
mod search;
#[path = "starts/peaks.rs"]
mod seeds;
#[path = "band/mod.rs"]
mod shield;
#[path = "problem/significance.rs"]
mod significance;
#[path = "residual/spectrum.rs"]
mod spectrum;
#[path = "band/filter.rs"]
mod stopband;
#[path = "problem/shape.rs"]
mod tally;
#[path = "problem/node.rs"]
mod term;
#[path = "fit/trust_region.rs"]
mod trust_region;
#[path = "fit/covariance.rs"]
mod uncertainty;
#[path = "fit/varpro.rs"]
mod varpro;
#[path = "basis/summary.rs"]
mod window;

pub use given::{complete, residual_energy};

use crate::error::{ErrorKind, Result, refuse};
use crate::request::Request;
use crate::solution::{Solution, Warnings};
use assess::{Verdict, assess};
use choose::{choose, is_complete, score};
use cluster::group;
use extent::SHORT_RECORD;
use fit::Fit;
use grow::grow;
use polish::polish;
use problem::Problem;
use refine::Goal;
use shield::shield;
use term::Term;

/// The samples of the residual in which the fit of one strong cluster looks for other lines. A transform of
/// all of a longer record would take longer than the rest of the solve.
const MOST_SEARCHED: usize = 1 << 16;

/// The global least-squares fit.
pub fn solve(request: &Request) -> Result<Solution> {
    let problem = &Problem::new(request);
    let mut verdict = search_record(problem)?;
    if let Some(band) = problem.band.filter(|_| problem.strength > 0.0) {
        verdict = shield(problem, band, verdict)?;
    }
    report::solution(problem, request, verdict)
}

/// The best fit to the record as it is.
fn search_record(problem: &Problem) -> Result<Verdict> {
    let len = problem.record.len();
    if let Some(verdict) = search_head(problem)? {
        return Ok(verdict);
    }
    let mut fits = Vec::new();
    if let Some(guess) = &problem.guess {
        fits.push(descend_from(problem, guess)?);
    }
    if let Some(fit) = one_cluster::attempt(problem)? {
        fits.push(fit);
        let verdict = assess(problem, choose(problem, fits), len.min(MOST_SEARCHED))?;
        if verdict.is_beyond_doubt(problem, len.min(MOST_SEARCHED)) {
            return Ok(verdict);
        }
        fits = vec![verdict.fit];
    }

    let earlier = fits.pop();
    let mut fit = grow(problem, descend_from(problem, &[])?.clusters)?;
    if let Some(earlier) = earlier {
        let reviewed = if score(problem, &earlier) < score(problem, &fit) {
            Some(grow(problem, earlier.clusters.clone())?)
        } else {
            None
        };
        fit = choose(problem, reviewed.into_iter().chain([fit, earlier]).collect());
    }
    if !is_complete(problem, &fit) {
        refuse!(Degenerate, "the record has no room for all the nodes asked for: ask for fewer, or widen the band");
    }
    assess(problem, fit, len)
}

/// A noise-free decay that dies in a small part of the record is hard for polynomials over all of it to follow.
/// So that part is searched alone. None if there is no such part, or its nodes have a rival or miss the rest.
fn search_head(problem: &Problem) -> Result<Option<Verdict>> {
    if !problem.damped {
        return Ok(None);
    }
    let head = &Problem { record: problem.record.until_silent(SHORT_RECORD), ..problem.clone() };
    if head.record.len() == problem.record.len() {
        return Ok(None);
    }
    let found = match search_record(head) {
        Err(error) if error.kind() == ErrorKind::Degenerate => return Ok(None),
        verdict => verdict?,
    };
    let free: Vec<Term> = found.fit.terms().into_iter().filter(Term::is_free).collect();
    let fit = Fit { paths: found.fit.paths, ..descend_from(problem, &free)? };
    let mut verdict = assess(problem, fit, problem.record.len())?;
    verdict.warnings |= found.warnings - Warnings::AMBIGUOUS;
    Ok((found.rival.is_none() && !verdict.warnings.contains(Warnings::MISFIT)).then_some(verdict))
}

/// The nearest fit to some free terms and the known ones.
fn descend_from(problem: &Problem, terms: &[Term]) -> Result<Fit> {
    let mut clusters = group(problem, &[terms, &problem.known].concat(), &[], &[])?;
    polish(problem, &mut clusters, Goal::EXACT)?;
    Ok(Fit { clusters, ..Fit::default() })
}
