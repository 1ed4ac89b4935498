//! Puts a verdict into the caller's order and units.

use num_complex::Complex64;

use super::assess::Verdict;
use super::problem::Problem;
use super::spectrum::measure;
use super::term::{Role, Term, wrap};
use crate::error::{Result, refuse};
use crate::request::Request;
use crate::solution::{Rival, Solution};

pub fn solution(problem: &Problem, request: &Request, verdict: Verdict) -> Result<Solution> {
    let Verdict { fit, estimates, mut residual, warnings, rival } = verdict;
    let all: Vec<Term> = estimates.iter().map(|estimate| estimate.term).collect();
    let order = arrange(problem, request.multiplicities(), &all);
    let terms: Vec<Term> = order.iter().map(|&index| all[index]).collect();
    if problem.band.is_some() {
        // The interference is not returned, so it is part of what the returned model leaves.
        residual = measure(problem, &terms);
    }
    let scale = problem.record.scale();
    let rms = |energy: f64| (energy.max(0.0) / problem.length()).sqrt() / scale;
    let mut coefficients = Vec::new();
    for term in &terms {
        coefficients
            .extend((0..).zip(term.polynomial()).map(|(power, value)| value / problem.length().powi(power) / scale));
    }
    if !coefficients.iter().all(|coefficient| coefficient.is_finite()) {
        refuse!(NotFinite, "a coefficient of the fit overflows: scale the samples down");
    }
    let rival = rival.map(|rival| {
        let terms =
            arrange(problem, request.multiplicities(), &rival.terms).into_iter().map(|index| &rival.terms[index]);
        let (multiplicities, nodes) = terms.map(|term| (term.multiplicity as u32, node(term))).unzip();
        Rival { multiplicities, nodes, residual_rms: rms(residual.energy + rival.excess) }
    });
    Ok(Solution {
        multiplicities: terms.iter().map(|term| term.multiplicity as u32).collect(),
        nodes: terms.iter().map(node).collect(),
        angles: terms.iter().map(|term| wrap(term.angle)).collect(),
        angle_std: order.iter().map(|&index| estimates[index].angle_std).collect(),
        decays: terms.iter().map(|term| term.decay).collect(),
        decay_std: order.iter().map(|&index| estimates[index].decay_std).collect(),
        coefficients,
        residual_rms: rms(residual.energy),
        residual_max: residual.largest / scale,
        warnings,
        decimation: fit.paths.decimation,
        paths_tracked: fit.paths.tracked,
        paths_failed: fit.paths.failed,
        rival,
    })
}

fn node(term: &Term) -> Complex64 {
    let node = Complex64::from_polar((-term.decay).exp(), term.angle);
    if term.on_axis { node.re.into() } else { node }
}

/// The indices of the sought terms in the order promised, and then of the known ones as they were given.
pub fn arrange(problem: &Problem, multiplicities: &[usize], terms: &[Term]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..terms.len()).filter(|&index| terms[index].is_sought()).collect();
    order.sort_by(|&a, &b| {
        wrap(terms[a].angle).total_cmp(&wrap(terms[b].angle)).then(terms[a].decay.total_cmp(&terms[b].decay))
    });
    for (slot, &multiplicity) in multiplicities.iter().enumerate() {
        if let Some(next) = order[slot..].iter().position(|&index| terms[index].multiplicity == multiplicity) {
            order[slot..=slot + next].rotate_right(1);
        }
    }
    if let Some(guess) = &problem.guess {
        follow_guess(guess, terms, &mut order);
    }
    for known in &problem.known {
        order.extend(terms.iter().position(|term| term.role == Role::Known && term.distance(known) == 0.0));
    }
    order
}

/// Swaps nodes of equal multiplicity while that brings them nearer to their guesses.
fn follow_guess(guess: &[Term], terms: &[Term], order: &mut [usize]) {
    let miss = |slot: usize, index: usize| guess[slot].distance(&terms[index]).powi(2);
    let mut swapped = true;
    while std::mem::take(&mut swapped) {
        for second in 0..order.len() {
            for first in (0..second).filter(|&first| guess[first].multiplicity == guess[second].multiplicity) {
                let (kept, crossed) = (
                    miss(first, order[first]) + miss(second, order[second]),
                    miss(first, order[second]) + miss(second, order[first]),
                );
                if crossed < kept * (1.0 - 4.0 * f64::EPSILON) {
                    order.swap(first, second);
                    swapped = true;
                }
            }
        }
    }
}
