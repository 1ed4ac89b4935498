//! What a fit could have missed: the least line that would have shown at a probe, and how near each node a second line
//! could hide.

use super::errors::Estimate;
use super::shadow::Shadow;
use crate::error::{Result, try_filled};
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Node, Problem, Role, offset};

/// A line at the threshold shows half the time. One whose size is greater by this, in the noise's own, shows 12 times
/// in 13.
const SHOWING_MARGIN: f64 = 1.0;

/// The resolution is for a line with half the node's rms size, which is this share of its energy.
const SECOND_LINE: f64 = 0.25;

/// The first probe lies this share of the way to the line's edge or to its neighbour, where only the node's own columns
/// change what is left.
const FIRST_PROBE: f64 = 1e-3;

/// A probe whose visible energy is within this factor of the threshold's is near enough: a twentieth of its distance.
const NEAR_ENOUGH: f64 = 1.25;

/// Until a probe shows, the next lies between these factors farther away, so as neither to crawl nor to skip a gap.
const STRIDES: [f64; 2] = [1.25, 2.0];

/// The probes for one node. A limit that has not fallen far enough by then is some tens of line widths away.
const MOST_PROBES: usize = 16;

/// A distance from a node, and the energy that a second line there would show over the threshold.
#[derive(Clone, Copy)]
struct Sight {
    distance: f64,
    ratio: f64,
}

/// For each probe, channel after channel, the amplitude above which a line there would have been listed. None with less
/// energy than `least_listed` is.
pub fn limits(problem: &Problem, fit: &Examined, probes: &[Node], least_listed: f64) -> Result<Vec<f64>> {
    let mut limits = try_filled(f64::INFINITY, probes.len() * problem.data.channels.len())?;
    for (channel, own) in limits.chunks_mut(probes.len().max(1)).enumerate() {
        let mut shadow = Shadow::new(problem, &fit.fit, channel);
        for (limit, probe) in own.iter_mut().zip(probes) {
            if problem.domain.role_at(probe.angle) != Role::Sought {
                continue;
            }
            let level = level_at(problem, fit, probe);
            let needed = threshold(problem, fit, probe, level).max(least_listed);
            let visible = shadow.share_left(probe)? * shadow.energy_of(probe)?;
            if visible > 0.0 {
                *limit = (needed / visible).sqrt();
            }
        }
    }
    Ok(limits)
}

/// Gives each sought node its resolution, as the strongest channel shows it.
pub fn set_resolutions(problem: &Problem, fit: &Examined, estimates: &mut [Estimate]) -> Result<()> {
    let channels = &problem.data.channels;
    let strongest = (0..channels.len()).max_by(|&a, &b| channels[a].energy().total_cmp(&channels[b].energy()));
    let mut shadow = Shadow::new(problem, &fit.fit, strongest.unwrap_or(0));
    for index in fit.sought() {
        estimates[index].resolution = resolution(problem, fit, &mut shadow, index, estimates[index].energy)?;
    }
    Ok(())
}

/// The noise at a probe. In white noise a stretch that seems quieter is so only by chance.
fn level_at(problem: &Problem, fit: &Examined, probe: &Node) -> f64 {
    let spectrum = &fit.residual.spectrum;
    let local = problem.significance.cautious(spectrum.level_at(probe));
    let is_white = problem.domain.band.is_none() && !fit.is_coloured(problem);
    if is_white {
        local.max(problem.significance.cautious(spectrum.white))
    } else {
        local
    }
}

/// The energy that a further line must leave in order to show, in noise of this level and above the skirts.
fn threshold(problem: &Problem, fit: &Examined, probe: &Node, level: f64) -> f64 {
    let line = problem.significance.line;
    // The noise of the other channels brings a level each.
    let own = (line + 1.0 - problem.data.channels.len() as f64).max(0.0);
    let in_noise = (own.sqrt() + SHOWING_MARGIN).powi(2) * level;
    in_noise.max(line * fit.residual.spectrum.skirt_level(problem, probe))
}

/// The distance at which a second line begins to show, on the side where the limit is higher.
fn resolution(problem: &Problem, fit: &Examined, shadow: &mut Shadow, index: usize, energy: f64) -> Result<f64> {
    let node = &fit.nodes()[index];
    let level = problem.significance.cautious(fit.levels[index]);
    let neighbour = nearest_neighbour(problem, fit.nodes(), index);
    let side = neighbour.map_or(1.0, |other| offset(other.angle, node.angle).signum());
    let probe_at = |distance: f64| match problem.domain.decays_only {
        true => node.with_multiplicity(1).moved(0.0, distance),
        false => Node::new(node.angle + side * distance, node.decay, 1),
    };
    let ratio = |probe: &Node, share: f64| SECOND_LINE * energy * share / threshold(problem, fit, probe, level);
    if SECOND_LINE * energy <= problem.significance.line * level {
        return Ok(f64::INFINITY);
    }
    let power = 2.0 * (node.multiplicity + 1) as f64;
    let width = problem.domain.width(node);

    // The product is cheap, and leaves the projection little to do.
    let mut by_product = |distance: f64| Ok(ratio(&probe_at(distance), shadow.product(&probe_at(distance)).share));
    let first = FIRST_PROBE * neighbour.map_or(width, |other| other.distance(node).min(width));
    let start = (first * by_product(first)?.powf(-1.0 / power)).min(STRIDES[1] * width);
    let rough = crossing(start, power, by_product)?.unwrap_or(start);
    let by_projection = |distance: f64| Ok(ratio(&probe_at(distance), shadow.share_left(&probe_at(distance))?));
    Ok(crossing(rough, power, by_projection)?.unwrap_or(f64::INFINITY))
}

/// The distance at which a ratio rises through 1, if it does. It grows as about this power of the distance.
fn crossing(mut distance: f64, power: f64, mut ratio_at: impl FnMut(f64) -> Result<f64>) -> Result<Option<f64>> {
    let mut hidden: Option<Sight> = None;
    let mut shown: Option<Sight> = None;
    for _ in 0..MOST_PROBES {
        let sight = Sight {
            distance,
            ratio: ratio_at(distance)?,
        };
        if (1.0 / NEAR_ENOUGH..NEAR_ENOUGH).contains(&sight.ratio) {
            return Ok(Some(distance));
        }
        if sight.ratio > 1.0 {
            shown = Some(sight);
        } else {
            hidden = Some(sight);
        }
        let stride = || sight.ratio.powf(-1.0 / power);
        distance = match (hidden, shown) {
            (Some(hidden), Some(shown)) => between(hidden, shown),
            (None, _) => distance * stride(),
            (_, None) => distance * stride().clamp(STRIDES[0], STRIDES[1]),
        };
        if distance.is_nan() {
            break;
        }
    }
    Ok(shown.map(|shown| shown.distance))
}

/// Where a power law through two sights reaches the threshold, or halfway if one of them is a node itself.
fn between(hidden: Sight, shown: Sight) -> f64 {
    let share = hidden.ratio.ln() / (hidden.ratio / shown.ratio).ln();
    hidden.distance * (shown.distance / hidden.distance).powf(if share.is_nan() { 0.5 } else { share })
}

/// The nearest other node, or a real record's image of this one.
fn nearest_neighbour(problem: &Problem, nodes: &[Node], index: usize) -> Option<Node> {
    let node = &nodes[index];
    let image = (problem.domain.real && !node.on_axis).then(|| node.image());
    let others = nodes
        .iter()
        .copied()
        .chain(image)
        .filter(|other| other.distance(node) > 0.0);
    others.min_by(|a, b| a.distance(node).total_cmp(&b.distance(node)))
}
