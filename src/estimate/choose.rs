//! Chooses among whole fits that different searches arrived at.

use super::fit::{Alternative, Fit};
use super::menu::WORTHWHILE;
use super::problem::Problem;
use super::significance::{penalty, rounding_level};
use super::spectrum::measure;
use super::tally::Tally;

/// Whether a fit has all the nodes asked for.
pub fn is_complete(problem: &Problem, fit: &Fit) -> bool {
    problem.wanted.is_none_or(|wanted| wanted == Tally::of_sought(&fit.terms()))
}

/// A fit's residual energy, and the noise level that it implies.
fn energy_and_level(problem: &Problem, fit: &Fit) -> (f64, f64) {
    let terms = fit.terms();
    let energy = if is_complete(problem, fit) { measure(problem, &terms).energy } else { f64::INFINITY };
    (energy, (energy / problem.freedom(&terms).max(0.5)).max(rounding_level(problem)))
}

/// Lower is better: the penalized likelihood of a fit whose noise level is unknown.
pub fn score(problem: &Problem, fit: &Fit) -> f64 {
    let energy = energy_and_level(problem, fit).0 + rounding_level(problem);
    problem.freedom(&[]) * energy.ln() + penalty(problem, &fit.terms())
}

/// The best of some fits, the first among near equals. The others become its alternatives.
pub fn choose(problem: &Problem, mut fits: Vec<Fit>) -> Fit {
    if fits.len() == 1 {
        return fits.remove(0);
    }
    let scores: Vec<f64> = fits.iter().map(|fit| score(problem, fit)).collect();
    let lowest = scores.iter().copied().fold(f64::INFINITY, f64::min);
    let mut best = fits.remove(scores.iter().position(|&score| score <= lowest + WORTHWHILE).unwrap_or(0));
    let (energy, level) = energy_and_level(problem, &best);
    for other in fits.into_iter().filter(|other| is_complete(problem, other)) {
        let excess = energy_and_level(problem, &other).0 - energy;
        best.alternatives.push(Alternative { terms: other.terms(), excess, level });
        best.alternatives
            .extend(other.alternatives.into_iter().map(|more| Alternative { excess: excess + more.excess, ..more }));
        best.unfinished |= other.unfinished;
        best.paths = if best.paths.tracked == 0 { other.paths } else { best.paths };
    }
    best
}
