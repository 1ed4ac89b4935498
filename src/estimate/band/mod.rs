//! Shields a band from interference that a few nodes cannot absorb: coloured noise, a chirp, a comb of lines.
//!
//! Such interference leaks into the band through the record's two cut ends. A filter stops it, and keeps the
//! nodes and their multiplicities. It also shortens the record by its order, so the order that promises the
//! smallest errors is chosen, which may be none, and the search is run again on the filtered record.

mod filter;

use std::f64::consts::TAU;

use super::assess::{Estimate, Verdict, assess, estimates};
use super::evidence::Examined;
use super::fit::{Goal, descend};
use super::problem::{Budget, Data, NEGLIGIBLE, Node, Problem, Role, Sector};
use super::search::search;
use crate::error::Result;
use crate::kernels::{Record, filtered};
use crate::limits::MAX_FILTER_ORDER;
use filter::{Design, Filter};

/// The variance of a close pair's angles falls with this power of the record's length.
const LENGTH_POWER: i32 = 5;

/// A filter takes at most a fifth off the record, a loss that raises those variances threefold.
const SAMPLES_PER_TAP: usize = 5;

/// A filter must divide the variances by this. One that gains less may only follow the noise.
const WORTHWHILE: f64 = 2.0;

/// Each tap widens every gap. A filter must leave this many samples for each real coefficient, or no noise shows.
const SAMPLES_PER_COEFFICIENT: usize = 4;

/// What the band is left with, after a filter or none.
#[derive(Clone, Copy)]
struct Outlook {
    level: f64,
    leaks: bool,
    /// In proportion to the variances of the nodes.
    variance: f64,
}

/// The verdict on `best`, or a better one from a filtered record.
pub fn shield(problem: &Problem, probes: &[Node], best: Examined, mut verdict: Verdict) -> Result<Verdict> {
    let Some(band) = problem.domain.band.filter(|_| problem.data.strength() > 0.0) else {
        return Ok(verdict);
    };
    // A search that has spent its work on the interference is the one that needs the filter most.
    let budget = Budget::of(problem.budget.allowance(), problem.budget.progress);
    let problem = &Problem {
        budget: &budget,
        ..*problem
    };
    let mut present = outlook(problem, band, problem, &best);
    let in_band = present.level;
    drop(best);
    // A filter is judged with the nodes found before it, so the first may be too short to uncover the others.
    while !budget.is_exhausted() {
        let Some(filter) = best_filter(problem, band, &verdict.estimates, present, in_band)? else {
            break;
        };
        let data = apply(problem, &filter, &[])?;
        let inner = &problem.on(&data);
        let guess: Vec<Node> = verdict.nodes().into_iter().filter(Node::is_sought).collect();
        let outcome = search(inner, Some(&guess))?;
        let reached = outlook(problem, band, inner, &outcome.best);
        let mut next = assess(inner, &outcome, probes, true)?;
        restore_estimates(&filter, inner, &outcome.best, &mut next, &verdict);
        restore_limits(&filter, probes, &mut next);
        let is_finite = |estimate: &Estimate| estimate.coefficients.iter().all(|own| own.value.is_finite());
        if !(reached.variance < present.variance && next.estimates.iter().all(is_finite)) {
            break;
        }
        verdict = next;
        present = reached;
    }
    Ok(verdict)
}

/// The filter's output for the data without some terms.
fn apply(problem: &Problem, filter: &Filter, without: &[&Estimate]) -> Result<Data<'static>> {
    let data = problem.data;
    let (nodes, coefficients) = Estimate::model(without, problem.data.channels.len());
    let output = |channel: usize| {
        problem.budget.spend(data.len() * filter.taps[channel].len() / 2);
        filtered(
            &data.channels[channel],
            data.leftover(channel, (&nodes, &coefficients), problem.budget)?,
            &filter.taps[channel],
        )
    };
    Ok(data.with_channels((0..data.channels.len()).map(output).collect::<Result<_>>()?))
}

/// Even orders, two to an octave, up to the longest that the record can spare.
fn orders(len: usize) -> impl Iterator<Item = usize> {
    let most = MAX_FILTER_ORDER.min(len / SAMPLES_PER_TAP);
    (1..)
        .flat_map(|octave| [2 << octave, 3 << octave])
        .take_while(move |&order| order <= most)
}

/// None if nothing leaks, or if the variances would be much as they are.
fn best_filter(
    problem: &Problem,
    band: Sector,
    estimates: &[Estimate],
    present: Outlook,
    in_band: f64,
) -> Result<Option<Filter>> {
    let Problem {
        data, domain, budget, ..
    } = problem;
    let mut best = None;
    let mut least_variance = present.variance / WORTHWHILE;
    let mut last = present;
    let kept: Vec<Node> = estimates
        .iter()
        .map(|estimate| estimate.node)
        .filter(|node| node.role != Role::Interference)
        .collect();
    for order in orders(domain.len) {
        if !last.leaks {
            break;
        }
        // The filter cannot tell a line this near from the band, so the fit goes on absorbing it.
        let stays = |node: &Node| node.role != Role::Interference || band.distance(node.angle) < TAU / order as f64;
        let mut staying: Vec<&Estimate> = estimates.iter().filter(|estimate| stays(&estimate.node)).collect();
        let (nodes, coefficients) = Estimate::model(&staying, data.channels.len());
        let design =
            |channel: usize| {
                let leftover = data.leftover(channel, (&nodes, &coefficients), budget)?;
                Ok(Design::new(&data.channels[channel], leftover, order, band)
                    .taps(last.level.min(present.level), in_band))
            };
        let Some(taps) = (0..data.channels.len())
            .map(design)
            .collect::<Result<Option<Vec<_>>>>()?
        else {
            break;
        };
        let filter = Filter {
            taps,
            length: domain.length(),
        };
        staying.retain(|estimate| estimate.node.role == Role::Interference);
        let output = apply(problem, &filter, &staying)?;
        let inner = &problem.on(&output);
        let is_starved =
            |record: &Record| record.observed(0..record.len()) < SAMPLES_PER_COEFFICIENT * domain.linear(&kept).max(1);
        if output.channels.iter().any(is_starved) {
            break;
        }
        let fit = descend(
            inner,
            kept.clone(),
            Goal {
                level: last.level,
                ..Goal::ROUGH
            },
        )?;
        last = outlook(problem, band, inner, &Examined::new(inner, fit)?);
        if last.variance < least_variance {
            (best, least_variance) = (Some(filter), last.variance);
        }
    }
    Ok(best)
}

/// Judges what a fit leaves of `inner`, which is `problem` or a filtered form of it.
fn outlook(problem: &Problem, band: Sector, inner: &Problem, examined: &Examined) -> Outlook {
    let spectrum = &examined.residual.spectrum;
    let level = spectrum
        .level_at(&Node::new(band.centre, 0.0, 1))
        .value
        .max(inner.significance.floor);
    let sought = examined.nodes().iter().filter(|node| node.is_sought());
    let slowest = sought.map(|node| node.decay.abs()).reduce(f64::min).unwrap_or(0.0);
    let length = problem.domain.length();
    let shorter = inner.domain.length();
    let variance = level * (length / shorter).powi(LENGTH_POWER) * (slowest * (length - shorter)).exp();
    Outlook {
        level,
        leaks: spectrum.leak_into(band, level) > NEGLIGIBLE * level,
        variance,
    }
}

/// Takes a verdict's nodes back to the unfiltered record. Interference that the filter stops is dropped. A known node
/// keeps its `earlier` estimate if that is the sharper, as it is where the filter stops it.
fn restore_estimates(filter: &Filter, inner: &Problem, examined: &Examined, verdict: &mut Verdict, earlier: &Verdict) {
    for (estimate, restored) in verdict
        .estimates
        .iter_mut()
        .zip(estimates(inner, examined, Some(filter)))
    {
        let is_sharper = |other: &&Estimate| {
            other.node == restored.node && other.coefficients[0].amplitude_std < restored.coefficients[0].amplitude_std
        };
        match earlier
            .estimates
            .iter()
            .filter(|other| other.node.role == Role::Known)
            .find(is_sharper)
        {
            Some(sharper) => *estimate = sharper.clone(),
            None => estimate.sharpen(restored),
        }
    }
    verdict
        .estimates
        .retain(|estimate| estimate.node.role != Role::Interference || !filter.stops(&estimate.node));
}

fn restore_limits(filter: &Filter, probes: &[Node], verdict: &mut Verdict) {
    for (channel, limits) in verdict.limits.chunks_mut(probes.len().max(1)).enumerate() {
        for (limit, probe) in limits.iter_mut().zip(probes).filter(|(limit, _)| limit.is_finite()) {
            *limit /= filter.gain(probe, channel);
        }
    }
}
