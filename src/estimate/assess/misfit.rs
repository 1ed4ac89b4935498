//! Signs in the residual that the model is not the record's.

use super::advice::Cause;
use super::verdict::Verdict;
use crate::estimate::evidence::{Examined, MOST_IMPURE, SURE};
use crate::estimate::problem::{DISTINCT, Node, Problem, STRUCTURE_MARGIN};
use crate::estimate::residual::NEIGHBOURS;
use crate::estimate::search::is_near;

/// The levels by which a spike must pass the highest sample of normal noise. Measured noise has longer tails.
const HEAVY_TAILS: f64 = 8.0;

/// A flaw is strongest at the ends of its line's life, where a drift has five times its mean power and a wandering
/// phase at times ten.
const FLAW_CREST: f64 = 10.0;

pub fn check(problem: &Problem, best: &Examined, gaussian: bool, verdict: &mut Verdict) {
    check_lines(problem, best, verdict);
    let most_impure = MOST_IMPURE.max(problem.terms.tolerance);
    let impure: Vec<usize> = best
        .sought()
        .filter(|&index| verdict.estimates[index].impurity > most_impure)
        .collect();
    if !impure.is_empty() {
        verdict.doubt(Cause::Impure, impure);
    }
    // Outside a band the residual may hold anything.
    if problem.domain.band.is_none() && gaussian {
        check_times(problem, best, verdict);
    }
    let significance = &problem.significance;
    let is_empty = best.sought().next().is_none();
    if is_empty && best.residual.spectrum.colour(significance.floor, true) > significance.rarity {
        verdict.doubt(Cause::Broad, []);
    }
    if problem
        .data
        .noise_bound
        .is_some_and(|bound| passes(problem, best, bound))
    {
        verdict.doubt_all(Cause::PastBound);
    }
}

/// The lines that are left in the residual.
fn check_lines(problem: &Problem, best: &Examined, verdict: &mut Verdict) {
    let Problem {
        domain, significance, ..
    } = problem;
    let residual = &best.residual;
    let least = significance.line.max(significance.sure_line) + STRUCTURE_MARGIN;
    for line in residual.lines(problem).filter(|line| line.levels() > least) {
        let is_explained_nearby = is_near(&line.node, &best.fit.free_nodes(), domain);
        let cause = match line.node.angle.abs() < domain.bin() {
            true if !is_explained_nearby && !domain.decays_only => Cause::Trend,
            false if domain.decays_only => Cause::Oscillation,
            _ if is_explained_nearby => Cause::Shoulder,
            _ => Cause::MoreLines,
        };
        // Farther away a line is only more noise, which the local level holds.
        let is_affected = |node: &Node| {
            node.distance(&line.node) < NEIGHBOURS * residual.spectrum.resolution || is_near(node, &[line.node], domain)
        };
        verdict.doubt(
            cause,
            (0..best.nodes().len()).filter(|&index| is_affected(&best.nodes()[index])),
        );
    }
}

/// Spikes, and noise that changes along the record.
fn check_times(problem: &Problem, best: &Examined, verdict: &mut Verdict) {
    let Problem { data, significance, .. } = problem;
    let residual = &best.residual;
    let flaws = loudest_flaws(problem, best, verdict);
    // A real sample's level is two of its variances.
    let most = 2.0 * (significance.rarity + HEAVY_TAILS);
    let has_spike = residual.sizes.iter().zip(&data.channels).any(|(size, record)| {
        let power = size.energy / record.observed(0..record.len()) as f64;
        size.largest.powi(2) > most * power.max(significance.rounding).max(flaws)
    });
    if has_spike {
        // The error bars hold a spike's energy as noise, but it can make a weak node.
        let is_weak = |&index: &usize| best.unique_levels(index) < SURE * significance.line;
        verdict.doubt(Cause::Spikes, best.sought().filter(is_weak));
    }
    let has_lines = verdict
        .causes
        .iter()
        .any(|cause| matches!(cause, Cause::MoreLines | Cause::Shoulder | Cause::Trend));
    if !has_lines && residual.changes_in_time(problem, flaws) {
        verdict.doubt_all(Cause::UnevenNoise);
    }
}

/// The most power that the flaws which the model allows for can put into one sample.
fn loudest_flaws(problem: &Problem, best: &Examined, verdict: &Verdict) -> f64 {
    let domain = &problem.domain;
    let mut power = 0.0;
    for estimate in verdict.estimates.iter().filter(|estimate| estimate.impurity > 0.0) {
        let allowed = best.residual.spectrum.skirts.at(&estimate.node, domain);
        let life = 2.0 / domain.width(&estimate.node);
        power += FLAW_CREST * allowed.min(estimate.impurity.powi(2) * estimate.energy) / life;
    }
    power
}

/// Whether the residual is larger than noise within this bound could leave it.
fn passes(problem: &Problem, best: &Examined, bound: f64) -> bool {
    let observed = problem.data.observed() as f64;
    let size = best.residual.sizes[0];
    let largest = size.largest * (observed / problem.domain.length()).sqrt();
    let rms = (size.energy / problem.domain.length()).sqrt();
    // The fit moves the residual away from the noise, most at the record's ends, where its leverage is R^2 / N.
    let leverage = ((problem.freedom(&[]) - problem.freedom(best.nodes())).powi(2) / observed).min(1.0);
    largest > bound + DISTINCT * bound.min(rms) * leverage.sqrt() + problem.significance.rounding.sqrt()
}
