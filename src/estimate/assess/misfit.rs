//! Signs in the residual that the model is not the record's.

use super::Verdict;
use super::advice::Cause;
use crate::estimate::problem::{DISTINCT, Node, Problem, STRUCTURE_MARGIN};
use crate::estimate::residual::NEIGHBOURS;
use crate::estimate::search::{Examined, is_near};

/// The levels by which a spike must pass the highest sample of normal noise. Measured noise has longer tails.
const HEAVY_TAILS: f64 = 8.0;

pub fn check(problem: &Problem, best: &Examined, gaussian: bool, verdict: &mut Verdict) {
    let (
        Problem {
            data,
            domain,
            significance,
            ..
        },
        residual,
    ) = (problem, &best.residual);
    for line in residual
        .lines(problem)
        .filter(|line| line.levels() > significance.line + STRUCTURE_MARGIN)
    {
        let is_explained_nearby = is_near(&line.node, &best.fit.free_nodes(), domain);
        let cause = match line.node.angle.abs() < domain.bin() {
            true if !is_explained_nearby && !domain.decays_only => Cause::Trend,
            false if domain.decays_only => Cause::Oscillation,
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

    // Outside a band the residual may hold anything.
    let is_whole = domain.band.is_none() && gaussian;
    // A real sample's level is two of its variances.
    let most = 2.0 * (significance.rarity + HEAVY_TAILS);
    let has_spike = residual.sizes.iter().zip(&data.channels).any(|(size, record)| {
        size.largest.powi(2) > most * (size.energy / record.observed(0..record.len()) as f64).max(significance.rounding)
    });
    if is_whole && has_spike {
        verdict.doubt_all(Cause::Spikes);
    }
    if is_whole
        && residual.changes_in_time(problem)
        && !verdict
            .causes
            .iter()
            .any(|cause| matches!(cause, Cause::MoreLines | Cause::Trend))
    {
        verdict.doubt_all(Cause::UnevenNoise);
    }
    let is_empty = !best.nodes().iter().any(Node::is_sought);
    if is_empty && residual.spectrum.colour(significance.floor, true) > significance.rarity {
        verdict.doubt(Cause::Broad, []);
    }

    if let Some(bound) = data.noise_bound {
        let (observed, size) = (data.observed() as f64, residual.sizes[0]);
        let (largest, rms) = (
            size.largest * (observed / domain.length()).sqrt(),
            (size.energy / domain.length()).sqrt(),
        );
        // The fit moves the residual away from the noise, most at the record's ends, where its leverage is R^2 / N.
        let leverage = ((problem.freedom(&[]) - problem.freedom(best.nodes())).powi(2) / observed).min(1.0);
        if largest > bound + DISTINCT * bound.min(rms) * leverage.sqrt() + significance.rounding.sqrt() {
            verdict.doubt_all(Cause::PastBound);
        }
    }
}
