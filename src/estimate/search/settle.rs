//! From any nodes to a fit in which each earns its place.

use super::resize::weakest;
use super::room::{Room, leak};
use crate::error::Result;
use crate::estimate::evidence::{Examined, Worth, prefers};
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{Node, Problem, Role, Shape, gap};
use crate::estimate::starts::edits::{merged, replacing};
use crate::limits::MAX_MULTIPLICITY;

/// The fit nearest to some nodes, without those that do not earn their place. The sought nodes of a given structure
/// are the caller's, and stay.
pub fn settle(problem: &Problem, room: Room, mut nodes: Vec<Node>, goal: Goal) -> Result<Examined> {
    let trial = Goal {
        level: goal.level,
        ..Goal::TRIAL
    };
    let reach = |nodes: Vec<Node>, goal: Goal| Examined::new(problem, descend(problem, nodes, goal)?);
    // It would be a waste to move nodes for which there is no room.
    if room.left(&nodes, Role::Interference) < 0 {
        let placed = reach(
            nodes,
            Goal {
                most_steps: 0,
                ..Goal::TRIAL
            },
        )?;
        nodes = pruned(problem, room, &placed).unwrap_or(placed.fit.nodes);
    }
    let mut is_trial = nodes.iter().any(|node| is_optional(problem, node));
    let mut present = reach(nodes, if is_trial { trial } else { goal })?;
    loop {
        if let Some(kept) = pruned(problem, room, &present) {
            present = reach(kept, if is_trial { trial } else { goal })?;
            continue;
        }
        if !is_trial || !present.fit.ending.is_stalled() {
            return Ok(present);
        }
        // What holds a descent up is most often two nodes on one line.
        let weakest = weakest(&present.fit, Shape::default().with(1)).filter(|_| problem.is_open());
        let without = weakest.map(|index| replacing(present.nodes(), &[index], &[]));
        let mut thinner = None;
        for start in joined_interference(problem, present.nodes()).into_iter().chain(without) {
            thinner = Some(reach(start, trial)?).filter(|thinner| prefers(problem, thinner, &present));
            if thinner.is_some() {
                break;
            }
        }
        is_trial = thinner.is_some();
        present = thinner.map_or_else(|| reach(present.fit.nodes, goal), Ok)?;
    }
}

/// The nodes without the coefficients that the odds are against, and within their room. None if there is nothing to drop.
pub fn pruned(problem: &Problem, room: Room, examined: &Examined) -> Option<Vec<Node>> {
    let nodes = examined.nodes();
    let mut ranked: Vec<usize> = (0..nodes.len())
        .filter(|&index| is_optional(problem, &nodes[index]))
        .collect();
    if ranked.is_empty() {
        return None;
    }
    let harm = |index: usize| leak(problem, &nodes[index], examined.spreads[index].energy);
    ranked.sort_by(|&a, &b| harm(a).total_cmp(&harm(b)));
    let worth = Worth::new(problem, examined);
    let mut kept = nodes.to_vec();
    let mut dropped: Vec<usize> = Vec::new();
    for index in ranked {
        // Two nodes that share one line are each weak while the other is there.
        let is_shared = |other: &usize| problem.domain.share_a_line(&nodes[index], &nodes[*other]);
        let is_spare = room.left(&kept, nodes[index].role) < 0;
        if is_spare || !worth.is_earned(index) && !dropped.iter().any(is_shared) {
            kept[index].multiplicity -= 1;
            dropped.push(index);
        }
    }
    kept.retain(|node| node.multiplicity > 0);
    (!dropped.is_empty()).then_some(kept)
}

fn is_optional(problem: &Problem, node: &Node) -> bool {
    node.role == Role::Interference || node.is_sought() && problem.is_open()
}

/// The nodes with the closest two that interfere made one, if they share a line. A broad background drives such nodes
/// together, and only their limit, a multiple node, can be fitted without factoring the samples at every step.
fn joined_interference(problem: &Problem, nodes: &[Node]) -> Option<Vec<Node>> {
    let interfering = (0..nodes.len()).filter(|&index| nodes[index].role == Role::Interference);
    let crowding = |index: &usize| gap(nodes, *index) / problem.domain.width(&nodes[*index]);
    let closest = interfering.min_by(|a, b| crowding(a).total_cmp(&crowding(b)))?;
    merged(nodes, closest, |other, merged| {
        other.role == Role::Interference
            && problem.domain.share_a_line(other, &nodes[closest])
            && merged.multiplicity <= MAX_MULTIPLICITY as usize
    })
}
