//! Puts a verdict into the caller's order and units.

use num_complex::Complex64;

use super::assess::{Cause, Estimate, Verdict, advice};
use super::problem::{Data, Node, Role, wrap};
use super::question::Question;
use crate::error::{Result, refuse, try_filled, try_make_room};
use crate::request::Request;
use crate::solution::{Rival, Solution};

/// `outliers` are those of each channel of the data.
pub fn solution(
    request: &Request,
    question: &Question,
    data: &Data,
    mut verdict: Verdict,
    outliers: &[Vec<usize>],
) -> Result<Solution> {
    if request.live.len() < request.n_channels {
        verdict.doubt(Cause::DeadChannel, []);
    }

    let order = arrange(question, request.multiplicities(), &verdict.nodes());
    let estimates: Vec<&Estimate> = order.iter().map(|&index| &verdict.estimates[index]).collect();
    let each = |value: &dyn Fn(&Estimate) -> f64| estimates.iter().map(|estimate| value(estimate)).collect();
    let (residual_rms, residual_max) = residual(request, question, data, &verdict, &estimates, outliers)?;

    // A channel that was left out has coefficients of zero, of which nothing is known.
    let count: usize = estimates.iter().map(|estimate| estimate.node.multiplicity).sum();
    let mut coefficients = try_filled(Complex64::ZERO, count * request.n_channels)?;
    let [mut amplitude_std, mut phase_std] = [
        try_filled(f64::INFINITY, coefficients.len())?,
        try_filled(f64::INFINITY, coefficients.len())?,
    ];
    let mut listed = Vec::new();
    for (channel, (record, place)) in data.channels.iter().zip(&request.live).enumerate() {
        let terms = estimates
            .iter()
            .flat_map(|estimate| (0..).zip(estimate.polynomial(channel)));
        for (slot, (power, own)) in (place * count..).zip(terms) {
            let unit = question.domain.length().powi(power);
            coefficients[slot] = own.value / unit / record.scale();
            (amplitude_std[slot], phase_std[slot]) = (own.amplitude_std / unit / record.scale(), own.phase_std);
        }
        let aside = outliers.get(channel).map_or(&[][..], Vec::as_slice);
        try_make_room(&mut listed, aside.len())?;
        listed.extend(aside.iter().map(|k| place * request.len + k));
    }
    if !coefficients.iter().all(|coefficient| coefficient.is_finite()) {
        refuse!(NotFinite, "a coefficient of the fit overflows: scale the samples down");
    }

    let rival = verdict.rival.as_ref().map(|rival| {
        let nodes = arrange(question, request.multiplicities(), &rival.nodes)
            .into_iter()
            .map(|index| &rival.nodes[index]);
        let (multiplicities, nodes) = nodes.map(|node| (node.multiplicity as u32, node.value())).unzip();
        let mean_scale =
            data.channels.iter().map(|record| record.scale().recip()).sum::<f64>() / data.channels.len() as f64;
        let added = (rival.excess.abs() / (data.len() * data.channels.len()) as f64).sqrt() * mean_scale;
        let residual_rms = match rival.excess < 0.0 {
            true => residual_rms * (1.0 - (added / residual_rms).powi(2)).max(0.0).sqrt(),
            false => residual_rms.hypot(added),
        };
        Rival {
            multiplicities,
            nodes,
            residual_rms,
        }
    });
    Ok(Solution {
        multiplicities: estimates
            .iter()
            .map(|estimate| estimate.node.multiplicity as u32)
            .collect(),
        nodes: estimates.iter().map(|estimate| estimate.node.value()).collect(),
        angles: each(&|estimate| wrap(estimate.node.angle)),
        angle_std: each(&|estimate| estimate.angle_std),
        decays: each(&|estimate| estimate.node.decay),
        decay_std: each(&|estimate| estimate.decay_std),
        coefficients,
        residual_rms,
        residual_max,
        warnings: verdict.warnings(),
        decimation: verdict.paths.decimation,
        paths_tracked: verdict.paths.tracked,
        paths_failed: verdict.paths.failed,
        rival,
        node_warnings: estimates.iter().map(|estimate| estimate.warnings()).collect(),
        amplitude_std,
        phase_std,
        advice: advice(&verdict.causes),
        outliers: listed,
        n_channels: request.n_channels,
        impurity: each(&|estimate| estimate.impurity),
        resolution: each(&|estimate| estimate.resolution),
        detection_limits: detection_limits(request, data, &verdict.limits)?,
    })
}

/// In the caller's units. Nothing would have shown in a channel that was left out.
fn detection_limits(request: &Request, data: &Data, limits: &[f64]) -> Result<Vec<f64>> {
    let count = request.options.probe_nodes.len();
    let mut all = try_filled(f64::INFINITY, count * request.n_channels)?;
    for ((own, record), place) in limits.chunks(count.max(1)).zip(&data.channels).zip(&request.live) {
        for (slot, limit) in all[place * count..].iter_mut().zip(own) {
            *slot = limit / record.scale();
        }
    }
    Ok(all)
}

/// The root mean square of what the returned model leaves, under the caller's weights, and its largest magnitude.
fn residual(
    request: &Request,
    question: &Question,
    data: &Data,
    verdict: &Verdict,
    estimates: &[&Estimate],
    outliers: &[Vec<usize>],
) -> Result<(f64, f64)> {
    let mut rms = 0.0f64;
    let mut largest = 0.0f64;
    for (channel, (record, given)) in data.channels.iter().zip(&request.channels).enumerate() {
        let mut square = verdict.sizes[channel].energy / data.len() as f64;
        let mut highest = verdict.sizes[channel].largest;
        // Interference is not returned, so it is part of what the returned model leaves.
        if record.weights().is_some() || question.domain.band.is_some() || estimates.len() < verdict.estimates.len() {
            let (nodes, coefficients) = Estimate::model(estimates, data.channels.len());
            let leftover = data.leftover(channel, (&nodes, &coefficients), &question.budget)?;
            let mut aside = outliers.get(channel).into_iter().flatten().peekable();
            let mut weighted_squares = 0.0;
            let mut total_weight = 0.0;
            let mut largest_square = 0.0f64;
            for (k, parts) in leftover.chunks_exact(record.samples().width()).enumerate() {
                if aside.next_if_eq(&&k).is_none() && given.weight(k) > 0.0 {
                    let own: f64 = parts.iter().map(|part| part * part).sum();
                    weighted_squares += given.weight(k) * own;
                    total_weight += given.weight(k);
                    largest_square = largest_square.max(own);
                }
            }
            square = weighted_squares / total_weight;
            highest = largest_square.sqrt();
        }
        rms = rms.hypot((square / data.channels.len() as f64).sqrt() / record.scale());
        largest = largest.max(highest / record.scale());
    }
    Ok((rms, largest))
}

/// The indices of the sought nodes in the order promised, and then of the known ones as they were given.
fn arrange(question: &Question, multiplicities: &[usize], nodes: &[Node]) -> Vec<usize> {
    let mut order = in_order(nodes, multiplicities, question.guess.as_deref());
    for known in &question.known {
        order.extend(
            nodes
                .iter()
                .position(|node| node.role == Role::Known && node.distance(known) == 0.0),
        );
    }
    order
}

/// The indices of the sought nodes: with the multiplicities in the order given, and ascending or nearest to a guess.
pub fn in_order(nodes: &[Node], multiplicities: &[usize], guess: Option<&[Node]>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..nodes.len()).filter(|&index| nodes[index].is_sought()).collect();
    order.sort_by(|&a, &b| {
        wrap(nodes[a].angle)
            .total_cmp(&wrap(nodes[b].angle))
            .then(nodes[a].decay.total_cmp(&nodes[b].decay))
    });
    for (slot, &multiplicity) in multiplicities.iter().enumerate() {
        if let Some(next) = order[slot..]
            .iter()
            .position(|&index| nodes[index].multiplicity == multiplicity)
        {
            order[slot..=slot + next].rotate_right(1);
        }
    }
    if let Some(guess) = guess {
        follow_guess(guess, nodes, &mut order);
    }
    order
}

/// Swaps nodes of equal multiplicity while that brings them nearer to their guesses.
fn follow_guess(guess: &[Node], nodes: &[Node], order: &mut [usize]) {
    let miss = |slot: usize, index: usize| guess[slot].distance(&nodes[index]).powi(2);
    let mut swapped = true;
    while std::mem::take(&mut swapped) {
        for second in 0..order.len() {
            for first in (0..second).filter(|&first| guess[first].multiplicity == guess[second].multiplicity) {
                let kept = miss(first, order[first]) + miss(second, order[second]);
                let crossed = miss(first, order[second]) + miss(second, order[first]);
                if crossed < kept * (1.0 - 4.0 * f64::EPSILON) {
                    order.swap(first, second);
                    swapped = true;
                }
            }
        }
    }
}
