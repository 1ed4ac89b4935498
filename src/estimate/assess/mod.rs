//! Decides which warnings a fit deserves.

use super::fit::{Alternative, Fit};
use super::problem::Problem;
use super::significance::{
    COMPLEX_COEFFICIENT, DISTINCT, RIVAL_MARGIN, STRUCTURE_MARGIN, line_threshold, penalty, rounding_level,
};
use super::spectrum::Spectrum;
use super::tally::Tally;
use super::term::{Role, Term, offset, structure};
use super::uncertainty::{Estimate, estimates};
use crate::error::Result;
use crate::kernels::ResidualSize;
use crate::solution::Warnings;

/// With fewer complex degrees of freedom, noise passes six of its own measured errors once in 300 times.
const LEAST_FREEDOM: f64 = 2.5;

/// A squared residual this many times the mean is a seven-sigma event even for real noise.
const OUTLIER: f64 = 50.0;

/// A fit, and what can be said of it.
pub struct Verdict {
    pub fit: Fit,
    pub estimates: Vec<Estimate>,
    pub residual: ResidualSize,
    pub warnings: Warnings,
    pub rival: Option<Alternative>,
}

/// Lines are sought in the first `searched` samples of the residual.
pub fn assess(problem: &Problem, fit: Fit, searched: usize) -> Result<Verdict> {
    let spectrum = Spectrum::of_first(problem, &fit.terms(), searched)?;
    let estimates = estimates(problem, &fit.clusters, &spectrum);
    Ok(verdict_on(fit, estimates, &spectrum))
}

pub fn verdict_on(fit: Fit, estimates: Vec<Estimate>, spectrum: &Spectrum) -> Verdict {
    let problem = spectrum.problem;
    let rivals = fit.alternatives.iter().filter(|alternative| is_rival(problem, &estimates, alternative));
    let rival = rivals.min_by(|a, b| a.excess.total_cmp(&b.excess)).cloned();
    let mut warnings = Warnings::empty();
    warnings.set(Warnings::AMBIGUOUS, rival.is_some());
    warnings.set(Warnings::UNRESOLVED, estimates.iter().any(|estimate| is_unresolved(problem, estimate, &estimates)));
    warnings.set(Warnings::MISFIT, holds_signal(problem, spectrum, &fit.terms()));
    warnings.set(Warnings::PATHS_FAILED, fit.paths.failed > 0);
    warnings.set(Warnings::UNFINISHED, fit.unfinished);
    Verdict { fit, estimates, residual: spectrum.size, warnings, rival }
}

impl Verdict {
    /// Whether no search could do better: nothing is left in the residual, and each node explains far more
    /// than a line that would have gone unseen in `searched` samples.
    pub fn is_beyond_doubt(&self, problem: &Problem, searched: usize) -> bool {
        let unseen = 2.0 * line_threshold(problem) * problem.length() / searched as f64;
        let sound = |estimate: &Estimate| {
            let (level, left) = (estimate.level.value, estimate.window_level);
            estimate.unique_energy > unseen * level
                && left.value < level * (1.0 + DISTINCT / left.freedom.max(0.5).sqrt())
        };
        self.warnings.is_empty() && self.estimates.iter().all(sound)
    }
}

/// Whether a term lies within some standard errors of an estimate.
fn is_within(term: &Term, estimate: &Estimate, angle_slack: f64, decay_slack: f64) -> bool {
    offset(term.angle, estimate.term.angle).abs() <= DISTINCT * (estimate.angle_std + angle_slack)
        && (term.decay - estimate.term.decay).abs() <= DISTINCT * (estimate.decay_std + decay_slack)
}

fn is_rival(problem: &Problem, estimates: &[Estimate], alternative: &Alternative) -> bool {
    let sought = |terms: &[Term]| terms.iter().filter(|term| term.is_sought()).copied().collect::<Vec<_>>();
    let terms: Vec<Term> = estimates.iter().map(|estimate| estimate.term).collect();
    let added_penalty = penalty(problem, &alternative.terms) - penalty(problem, &terms);
    let (own, other) = (sought(&terms), sought(&alternative.terms));
    if structure(&own) != structure(&other) {
        let allowed = problem.wanted.is_none_or(|wanted| wanted == Tally::of_sought(&other));
        return allowed && alternative.excess / alternative.level + added_penalty < STRUCTURE_MARGIN;
    }
    let is_missing = |estimate: &&Estimate| {
        let matches =
            |term: &Term| term.multiplicity == estimate.term.multiplicity && is_within(term, estimate, 0.0, 0.0);
        estimate.term.is_sought() && !other.iter().any(matches)
    };
    estimates
        .iter()
        .find(is_missing)
        .is_some_and(|missing| alternative.excess / missing.level.value + added_penalty < RIVAL_MARGIN)
}

fn is_unresolved(problem: &Problem, estimate: &Estimate, all: &[Estimate]) -> bool {
    let (term, level) = (&estimate.term, estimate.level.cautious(problem));
    if !term.is_sought() {
        return false;
    }
    let threshold = if term.multiplicity == 1 && !term.on_axis { line_threshold(problem) } else { COMPLEX_COEFFICIENT };
    let is_seen =
        estimate.energy > threshold * level && estimate.unique_energy > COMPLEX_COEFFICIENT * estimate.level.value;
    let mut others =
        all.iter().filter(|other| !std::ptr::eq(*other, estimate) && other.term.role != Role::Interference);
    let overlaps = others.any(|other| is_within(&other.term, estimate, other.angle_std, other.decay_std));
    let meets_image = problem.record.is_real() && !term.on_axis && is_within(&term.to_axis(), estimate, 0.0, 0.0);
    let noise_is_unknown = estimate.level.freedom < LEAST_FREEDOM && estimate.level.value > rounding_level(problem);
    !is_seen || overlaps || meets_image || estimate.at_limit || noise_is_unknown || estimate.level.freedom <= 0.0
}

fn holds_signal(problem: &Problem, spectrum: &Spectrum, terms: &[Term]) -> bool {
    let ResidualSize { energy, largest } = spectrum.size;
    let (mean_square, rounding) = (energy / problem.length(), rounding_level(problem));
    let peaks = spectrum.peaks(0.5 * line_threshold(problem));
    let has_line = peaks.iter().any(|peak| problem.role_at(peak.angle) == Role::Sought && spectrum.is_line(peak));
    // Outside a band the residual may hold anything.
    let has_outlier = problem.band.is_none() && largest * largest > OUTLIER * mean_square.max(rounding);
    // The fit moves the residual away from the noise, most at the record's ends, where its leverage is R^2 / N.
    let leverage = ((0.5 * problem.unknowns(terms) as f64).powi(2) / problem.length()).min(1.0);
    let exceeds =
        |bound: f64| largest > bound + DISTINCT * bound.min(mean_square.sqrt()) * leverage.sqrt() + rounding.sqrt();
    has_line || has_outlier || problem.noise_bound.is_some_and(exceeds)
}
