//! Starts for the refinement that lie one change away from a cluster's present fit.
//!
//! The Hankel system assumes that the model is complete. On measured data, and while other lines are still
//! unfitted, it is not, and small changes to a good fit find what its solutions miss.

use std::f64::consts::PI;

use super::problem::Problem;
use super::term::{Role, Term, gap, offset};
use crate::limits::MAX_MULTIPLICITY;

/// A split node's halves start this many line widths to each side.
const SPLIT: f64 = 0.5;

/// Multiples of an irrational number, modulo 1, spread evenly without a random generator.
const GOLDEN: f64 = 0.618_033_988_749_894_8;

/// The spreads of successive restarts, relative to that of the fit.
const SPREADS: [f64; 4] = [1.5, 3.0, 0.8, 6.0];

/// The shifts of a nudged node, relative to the distance to its neighbour.
const NUDGES: [f64; 3] = [0.3, 0.7, 1.3];

fn line_width(problem: &Problem, term: &Term) -> f64 {
    term.decay.abs().max(2.0 / problem.length())
}

/// The multiplicities to try in place of `present`, which is 0 for a new node.
fn multiplicities(problem: &Problem, role: Role, present: usize) -> Vec<usize> {
    match problem.wanted {
        Some(wanted) if role == Role::Sought => wanted.kinds().collect(),
        _ => (present.saturating_sub(1).max(1)..=(present + 2).min(MAX_MULTIPLICITY as usize)).collect(),
    }
}

/// The term off the axis and, with `mirrored`, on it.
fn placements(problem: &Problem, term: Term, mirrored: bool) -> impl Iterator<Item = Term> + use<> {
    let clearance = (SPLIT * line_width(problem, &term)).min(1.0);
    let mut off_axis = term;
    if mirrored {
        (off_axis.angle, off_axis.on_axis) = (term.angle.clamp(clearance, PI - clearance), false);
    }
    std::iter::once(off_axis).chain(mirrored.then(|| term.to_axis()))
}

/// The terms with all the seeds added, or with one. A seed is simple unless another multiplicity was asked for.
pub fn additions(problem: &Problem, terms: &[Term], seeds: &[Term], mirrored: bool) -> Vec<Vec<Term>> {
    let mut starts = vec![[terms, seeds].concat()];
    for seed in seeds.iter().flat_map(|&seed| placements(problem, seed, mirrored)) {
        let kinds = if problem.wanted.is_some() { multiplicities(problem, seed.role, 0) } else { vec![1] };
        starts.extend(kinds.into_iter().map(|kind| [terms, &[seed.with_multiplicity(kind)]].concat()));
    }
    starts
}

/// Free terms with one added, removed, moved, split, merged or given another multiplicity.
pub fn edits(problem: &Problem, terms: &[Term], seeds: &[Term], mirrored: bool) -> Vec<Vec<Term>> {
    let replacing = |removed: &[usize], added: &[Term]| -> Vec<Term> {
        let kept = terms.iter().enumerate().filter(|(index, _)| !removed.contains(index)).map(|(_, term)| term);
        kept.chain(added).copied().collect()
    };
    let mut starts = vec![Vec::new(), replacing(&[], seeds)];
    for seed in seeds.iter().flat_map(|&seed| placements(problem, seed, mirrored)) {
        starts.extend(
            multiplicities(problem, seed.role, 0).into_iter().map(|new| replacing(&[], &[seed.with_multiplicity(new)])),
        );
        starts.extend(
            (0..terms.len()).map(|index| replacing(&[index], &[seed.with_multiplicity(terms[index].multiplicity)])),
        );
    }
    for (index, &term) in terms.iter().enumerate() {
        starts.push(replacing(&[index], &[]));
        for other in multiplicities(problem, term.role, term.multiplicity)
            .into_iter()
            .filter(|&other| other != term.multiplicity)
        {
            starts.push(replacing(&[index], &[term.with_multiplicity(other)]));
        }
        starts.extend(
            placements(problem, term, mirrored)
                .filter(|placed| placed.on_axis != term.on_axis)
                .map(|placed| replacing(&[index], &[placed])),
        );
        starts.extend(splits(problem, term).iter().map(|halves| replacing(&[index], halves)));
        let others = (0..terms.len()).filter(|&other| other != index);
        if let Some(nearest) = others.min_by(|&a, &b| term.distance(&terms[a]).total_cmp(&term.distance(&terms[b]))) {
            let (own, other) = (term.multiplicity, terms[nearest].multiplicity);
            let middle =
                term.moved(0.5 * offset(terms[nearest].angle, term.angle), 0.5 * (terms[nearest].decay - term.decay));
            if own + other <= MAX_MULTIPLICITY as usize && term.on_axis == terms[nearest].on_axis {
                starts.push(replacing(&[index, nearest], &[middle.with_multiplicity(own + other)]));
            }
            if own != other {
                starts.push(replacing(
                    &[index, nearest],
                    &[term.with_multiplicity(other), terms[nearest].with_multiplicity(own)],
                ));
            }
        }
    }
    starts
}

/// Pairs that could take the term's place.
fn splits(problem: &Problem, term: Term) -> Vec<[Term; 2]> {
    let (own, gap) = (term.multiplicity, SPLIT * line_width(problem, &term));
    let mut shares: Vec<(usize, usize)> = (1..own).map(|share| (share, own - share)).collect();
    for new in multiplicities(problem, term.role, 0) {
        shares.push((own, new));
        shares.extend((new != own).then_some((new, own)));
    }
    let mut pairs = Vec::new();
    for (first, second) in shares {
        let (first, second) = (term.with_multiplicity(first), term.with_multiplicity(second));
        if term.on_axis {
            pairs.extend(placements(problem, second, true).take(1).map(|oscillating| [first, oscillating]));
        } else {
            pairs.push([first.moved(-gap, 0.0), second.moved(gap, 0.0)]);
        }
        if problem.damped {
            pairs.push([first.moved(0.0, -gap), second.moved(0.0, gap)]);
        }
    }
    pairs
}

/// The same free terms, scattered `count` times round where they are.
pub fn restarts(problem: &Problem, terms: &[Term], count: usize) -> Vec<Vec<Term>> {
    let [first, _, ..] = terms else { return Vec::new() };
    let mean = |value: &dyn Fn(&Term) -> f64| terms.iter().map(value).sum::<f64>() / terms.len() as f64;
    let centre = first.moved(mean(&|term| offset(term.angle, first.angle)), mean(&|term| term.decay - first.decay));
    let spread = terms.iter().map(|term| term.distance(&centre)).fold(0.02 * line_width(problem, &centre), f64::max);
    let mut draws = (1u32..).map(|index| 2.0 * (GOLDEN * f64::from(index * index)).fract() - 1.0);
    let mut scatter = |term: &Term, size: f64| {
        let mut draw = |free: bool| if free { size * draws.next().unwrap_or(0.0) } else { 0.0 };
        let mut moved = *term;
        moved.angle = if term.on_axis { term.angle } else { centre.angle + draw(true) };
        moved.decay = centre.decay + draw(problem.damped);
        moved
    };
    let sizes = SPREADS.iter().cycle().take(count);
    sizes.map(|size| terms.iter().map(|term| scatter(term, size * spread)).collect()).collect()
}

/// The same free terms with one multiple node moved, or exchanged with another of other multiplicity. A polynomial
/// can make up for a shift of its node, so such a node has several places that fit nearly as well.
pub fn nudges(problem: &Problem, terms: &[Term]) -> Vec<Vec<Term>> {
    let mut starts = Vec::new();
    for (index, term) in terms.iter().enumerate().filter(|(_, term)| term.multiplicity > 1 && !term.on_axis) {
        let room = gap(terms, index).min(2.0 * line_width(problem, term));
        for share in NUDGES.iter().flat_map(|&share| [share, -share]) {
            let mut moved = terms.to_vec();
            moved[index].angle += share * room;
            starts.push(moved);
        }
        for other in (0..terms.len()).filter(|&other| terms[other].multiplicity < term.multiplicity) {
            let mut exchanged = terms.to_vec();
            (exchanged[index].multiplicity, exchanged[other].multiplicity) =
                (terms[other].multiplicity, term.multiplicity);
            starts.push(exchanged);
        }
    }
    starts
}
