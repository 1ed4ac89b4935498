//! New nodes for a fit, from the peaks or the singular vectors of what it leaves.

use std::f64::consts::PI;
use std::ops::Range;

use super::cluster::{clusters, is_near};
use super::examined::{Examined, descend};
use super::lines::{is_addable, room, with_added};
use crate::error::Result;
use crate::estimate::fit::Goal;
use crate::estimate::problem::{Node, Problem, Role};
use crate::estimate::residual::Residual;
use crate::estimate::starts::edits::replacing;
use crate::estimate::starts::peaks::{SIDELOBE, clear_of_sidelobes};
use crate::estimate::starts::reading::{Reading, Zoom};
use crate::estimate::starts::subspace::{self, Subspace};
use crate::estimate::starts::window::Window;
use crate::limits::{MAX_COUNTED_SAMPLES, MAX_MULTIPLICITY, MAX_NODES};

/// A zoom has as many bins as this. Lines that need more lie far enough apart for the periodogram.
const ZOOMED_SAMPLES: usize = 1024;

/// Hints with this share of the residual's energy raise its level enough to hide others.
const MASKING: f64 = 0.05;

/// Peaks with under this share of the highest one's energy may be the sidelobes of the whole comb, and wait.
const COMB_RANGE: f64 = 0.02;

/// Once fitted, a comb's lines leave under this share of what stands above the floor. The peaks of coloured noise
/// leave a third of it.
const COMB_REMAINDER: f64 = 0.1;

/// The residual's lines, but for those inside a cluster, which are left to its review.
pub fn lines(problem: &Problem, present: &Examined, window: &Window) -> Vec<Node> {
    let (Residual { hints, strongest, .. }, domain) = (&present.residual, &problem.domain);
    // A misfit raises the level round its own peak, which may thus look like noise while a sidelobe of it is a line.
    let top = strongest
        .first()
        .filter(|top| hints.first().is_some_and(|hint| top.energy > hint.energy));
    let addable = top
        .into_iter()
        .chain(hints)
        .filter(|peak| is_addable(problem, present, peak));
    let peaks = clear_of_sidelobes(addable, (domain, window), SIDELOBE);
    let lines = peaks
        .into_iter()
        .filter(|peak| peak.levels() > problem.significance.line);
    let mut new: Vec<Node> = lines.map(|peak| domain.admit(peak.node)).collect();
    if new.iter().any(|node| is_near(node, present.nodes(), domain)) {
        // A chain that lacks a line is stretched over its place, and only a joint fit can close it up again.
        let chains = clusters(problem, present).into_iter().filter(|cluster| cluster.is_cut);
        let chained: Vec<Node> = chains.flat_map(|cluster| cluster.nodes(present.nodes())).collect();
        new.retain(|node| !is_near(node, present.nodes(), domain) || is_near(node, &chained, domain));
    }
    new
}

/// The nodes with one more coefficient for the interfering one that is nearest to the residual's highest peak. A misfit
/// raises the level round itself, and so is no line. None if that peak does not leak into the band.
pub fn absorbed(problem: &Problem, present: &Examined) -> Option<Vec<Node>> {
    let nodes = present.nodes();
    let mut interfering = (0..nodes.len())
        .filter(|&index| nodes[index].role == Role::Interference)
        .peekable();
    let peak = interfering.peek().map(|_| present.residual.highest(problem))?;
    let separation = |index: &usize| problem.domain.separation(&peak.node, &nodes[*index]);
    let nearest = interfering.min_by(|a, b| separation(a).total_cmp(&separation(b)))?;
    let raised = nodes[nearest].with_multiplicity(nodes[nearest].multiplicity + 1);
    let start = replacing(nodes, &[nearest], &[raised]);
    let has_room = room(&start, Role::Interference, 0) >= 0
        && raised.multiplicity <= MAX_MULTIPLICITY as usize
        && problem.freedom(&start) > 0.0;
    (has_room && !peak.node.is_sought() && is_addable(problem, present, &peak)).then_some(start)
}

/// Every peak above the lowest noise, if they are a comb whose lines hide each other's floor.
pub fn crowd(problem: &Problem, present: &Examined) -> Result<Vec<Node>> {
    let (peaks, domain, residual) = (present.residual.crowd(problem), &problem.domain, &present.residual);
    let sought = || peaks.iter().filter(|peak| peak.node.is_sought());
    let least = sought().next().map_or(0.0, |highest| COMB_RANGE * highest.energy);
    let teeth = clear_of_sidelobes(
        sought().filter(|peak| peak.energy > least),
        (domain, &Window::default()),
        1.0 / PI,
    );
    let Some(new) = with_added(
        problem,
        &[],
        teeth.iter().map(|peak| domain.admit(peak.node)).collect(),
        MAX_NODES,
    ) else {
        return Ok(Vec::new());
    };
    if domain.band.is_some() {
        return Ok(new);
    }
    let leftover = problem.data.minus(present.fit.model(), problem.budget)?;
    let alone = Problem::new(&leftover, *domain, &[], problem.budget);
    let fit = descend(&alone, new, Goal::TRIAL)?;
    let noise = residual.spectrum.floor() * residual.spectrum.white.freedom;
    Ok(if fit.cost - noise < COMB_REMAINDER * (residual.energy - noise) {
        fit.nodes
    } else {
        Vec::new()
    })
}

/// All nodes once the residual's hints have been added, and those that this uncovers. Scattered gaps turn each of
/// several lines into white noise for the others, so that none is significant until most are fitted. None if the hints
/// are too small a part of the residual for that.
pub fn uncovered(problem: &Problem, present: &Examined, window: &Window, most: usize) -> Result<Option<Vec<Node>>> {
    let (domain, mut ahead) = (&problem.domain, None);
    // Each set of hints is half of the lines that are left, or more.
    for _ in 0..most.max(1).ilog2() {
        let last: &Examined = ahead.as_ref().unwrap_or(present);
        let sought = last.residual.hints.iter().filter(|peak| peak.node.is_sought());
        let hints = clear_of_sidelobes(sought, (domain, window), 1.0 / PI);
        let matter = hints.iter().map(|peak| peak.energy).sum::<f64>() > MASKING * last.residual.energy;
        let new = hints
            .iter()
            .map(|peak| domain.admit(peak.node))
            .filter(|_| matter)
            .collect();
        let Some(nodes) = with_added(problem, last.nodes(), new, most) else {
            break;
        };
        ahead = Some(Examined::new(problem, descend(problem, nodes, Goal::TRIAL)?)?);
    }
    Ok(ahead.map(|ahead| ahead.fit.nodes))
}

/// The record's longest stretch without gaps, which would blur the singular values. None if that is too short to
/// speak for the record.
pub fn unbroken_stretch(problem: &Problem) -> Option<Range<usize>> {
    Some(problem.data.longest_stretch()).filter(|stretch| 4 * stretch.len() >= problem.domain.len.max(8))
}

/// The free nodes that the singular values show in the head of a stretch of the residual. See [`Subspace::count`] for `floor`.
pub fn counted(problem: &Problem, present: &Examined, stretch: Range<usize>, floor: f64) -> Result<Vec<Node>> {
    nodes_of(problem, present, Reading::head(stretch, MAX_COUNTED_SAMPLES), floor)
}

/// The same for a long record round its residual's highest peak, where the head could not part the lines.
pub fn zoomed(problem: &Problem, present: &Examined) -> Result<Vec<Node>> {
    let (len, residual) = (problem.domain.len, &present.residual);
    let zoom = Some(Zoom {
        centre: residual.strongest[0].node.angle,
        step: len / ZOOMED_SAMPLES,
    });
    let mut nodes = nodes_of(
        problem,
        present,
        Reading {
            zoom,
            ..Reading::head(0..len, len)
        },
        residual.spectrum.floor(),
    )?;
    nodes.retain(Node::is_sought);
    Ok(nodes)
}

fn nodes_of(problem: &Problem, present: &Examined, reading: Reading, floor: f64) -> Result<Vec<Node>> {
    let leftover = problem.data.minus(present.fit.model(), problem.budget)?;
    let mut subspace = Subspace::new(
        &leftover,
        Reading {
            both_ways: !problem.domain.damped,
            ..reading
        },
        problem.budget,
    )?;
    drop(leftover);
    let count = subspace.count(floor, &problem.significance)?;
    let mut nodes = subspace.nodes(count)?;
    subspace::drop_known(&mut nodes, problem.known, &problem.domain);
    Ok(subspace::admitted(nodes, &problem.domain))
}
