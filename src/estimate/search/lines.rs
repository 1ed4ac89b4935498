//! Which lines may join a fit, and which must leave it.

use super::examined::{Examined, descend};
use super::resize::weakest;
use crate::error::Result;
use crate::estimate::fit::{Ending, Goal};
use crate::estimate::problem::{NEGLIGIBLE, Node, Problem, Role, Shape, gap};
use crate::estimate::residual::Peak;
use crate::estimate::starts::edits::{merged, replacing};
use crate::limits::{MAX_INTERFERENCE, MAX_MULTIPLICITY, MAX_NODES};

/// The coefficients that nodes of a role may still gain, if the sought ones may have `most_sought`.
pub fn room(nodes: &[Node], role: Role, most_sought: usize) -> isize {
    let taken: usize = nodes
        .iter()
        .filter(|node| node.role == role)
        .map(|node| node.multiplicity)
        .sum();
    (if role == Role::Sought {
        most_sought.min(MAX_NODES)
    } else {
        MAX_INTERFERENCE
    }) as isize
        - taken as isize
}

/// The energy that a line puts into the band: through the record's ends, or through gaps, which spread it everywhere.
fn leak(problem: &Problem, node: &Node, energy: f64) -> f64 {
    let distance = problem
        .domain
        .band
        .map_or(0.0, |band| band.distance(node.angle) / problem.domain.bin());
    energy
        * distance
            .max(1.0)
            .powi(-2)
            .max((problem.data.concentration() - 1.0) / problem.domain.length())
}

/// Whether the model has a place for a peak, and a use for it.
pub fn is_addable(problem: &Problem, present: &Examined, peak: &Peak) -> bool {
    match problem.domain.band {
        _ if problem.domain.decays_only => peak.node.angle == 0.0,
        Some(band) if !peak.node.is_sought() => {
            let level = present.residual.spectrum.level_at(&Node::new(band.centre, 0.0, 1));
            leak(problem, &peak.node, peak.energy) > NEGLIGIBLE * level.value
        }
        _ => true,
    }
}

/// The nodes with as many of the new ones as there is room for. None if that is none.
pub fn with_added(problem: &Problem, nodes: &[Node], new: Vec<Node>, most_sought: usize) -> Option<Vec<Node>> {
    let mut all = nodes.to_vec();
    for node in new {
        if room(&all, node.role, most_sought) > 0 && !all.iter().any(|other| other.distance(&node) == 0.0) {
            all.push(node);
            if problem.freedom(&all) <= 0.0 {
                all.pop();
            }
        }
    }
    (all.len() > nodes.len()).then_some(all)
}

/// The fit nearest to some nodes, without those that do not earn their place. Sought nodes are dropped only if there
/// is a `most_sought`; without one they are the caller's.
pub fn settle(problem: &Problem, mut nodes: Vec<Node>, most_sought: Option<usize>, goal: Goal) -> Result<Examined> {
    let is_optional = |node: &Node| node.role == Role::Interference || node.is_sought() && most_sought.is_some();
    let reach = |nodes: Vec<Node>, is_trial: bool| {
        Examined::new(
            problem,
            descend(
                problem,
                nodes,
                if is_trial {
                    Goal {
                        level: goal.level,
                        ..Goal::TRIAL
                    }
                } else {
                    goal
                },
            )?,
        )
    };
    // It would be a waste to move nodes for which there is no room.
    if room(&nodes, Role::Interference, 0) < 0 {
        let placed = Examined::new(
            problem,
            descend(
                problem,
                nodes,
                Goal {
                    most_steps: 0,
                    ..Goal::TRIAL
                },
            )?,
        )?;
        nodes = pruned(problem, &placed, most_sought).unwrap_or(placed.fit.nodes);
    }
    let mut is_trial = nodes.iter().any(is_optional);
    let mut present = reach(nodes, is_trial)?;
    loop {
        if let Some(kept) = pruned(problem, &present, most_sought) {
            present = reach(kept, is_trial)?;
            continue;
        }
        if !is_trial || present.fit.ending != Ending::Stalled {
            return Ok(present);
        }
        // What holds a descent up is most often two nodes on one line.
        let weakest = weakest(&present.fit, Shape::default().with(1)).filter(|_| most_sought.is_some());
        let without = weakest.map(|index| replacing(present.nodes(), &[index], &[]));
        let mut thinner = None;
        for start in joined_interference(problem, present.nodes()).into_iter().chain(without) {
            thinner = Some(reach(start, true)?).filter(|thinner| thinner.is_better_than(&present, problem));
            if thinner.is_some() {
                break;
            }
        }
        is_trial = thinner.is_some();
        present = thinner.map_or_else(|| reach(present.fit.nodes, false), Ok)?;
    }
}

/// The nodes with the closest two that interfere made one, if they share a line. A broad background drives such nodes
/// together, and only their limit, a multiple node, can be fitted without factoring the samples at every step.
fn joined_interference(problem: &Problem, nodes: &[Node]) -> Option<Vec<Node>> {
    let interfering = (0..nodes.len()).filter(|&index| nodes[index].role == Role::Interference);
    let crowding = |index: &usize| gap(nodes, *index) / problem.domain.width(&nodes[*index]);
    let closest = interfering.min_by(|a, b| crowding(a).total_cmp(&crowding(b)))?;
    merged(nodes, closest, |other, merged| {
        other.role == Role::Interference
            && problem.domain.separation(other, &nodes[closest]) < 1.0
            && merged.multiplicity <= MAX_MULTIPLICITY as usize
    })
}

/// The nodes without their insignificant coefficients, and within their room. None if there is nothing to drop.
pub fn pruned(problem: &Problem, examined: &Examined, most_sought: Option<usize>) -> Option<Vec<Node>> {
    let (nodes, significance) = (examined.nodes(), &problem.significance);
    let is_optional = |node: &Node| node.role == Role::Interference || node.is_sought() && most_sought.is_some();
    let mut ranked: Vec<usize> = (0..nodes.len()).filter(|&index| is_optional(&nodes[index])).collect();
    let worth = |index: usize| leak(problem, &nodes[index], examined.spreads[index].energy);
    ranked.sort_by(|&a, &b| worth(a).total_cmp(&worth(b)));
    let (mut kept, mut dropped) = (nodes.to_vec(), Vec::<usize>::new());
    for index in ranked {
        let (node, spread) = (&nodes[index], &examined.spreads[index]);
        let is_weak = spread.energy <= significance.leading(node) * significance.cautious(examined.levels[index]);
        // Two nodes that share one line are each weak while the other is there.
        let is_shared = |other: &usize| problem.domain.separation(node, &nodes[*other]) < 1.0;
        let is_spare = room(&kept, node.role, most_sought.unwrap_or(MAX_NODES)) < 0;
        if is_spare || is_weak && !dropped.iter().any(is_shared) {
            kept[index].multiplicity -= 1;
            dropped.push(index);
        }
    }
    kept.retain(|node| node.multiplicity > 0);
    (!dropped.is_empty()).then_some(kept)
}
