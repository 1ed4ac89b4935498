//! Adds the lines that stand in the residual.

use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Node, Problem, Role, Window};
use crate::estimate::residual::Residual;
use crate::estimate::search::cluster::{clusters, is_near};
use crate::estimate::search::contest::{Contest, Move};
use crate::estimate::search::room::{Room, is_addable};
use crate::estimate::starts::edits::replacing;
use crate::estimate::starts::peaks::{SIDELOBE, clear_of_sidelobes};
use crate::limits::MAX_MULTIPLICITY;

pub struct AddLines;

impl Move for AddLines {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        let Contest {
            problem, room, best, ..
        } = contest;
        let new = lines(problem, best, &*problem.data.window()?);
        let with_lines = room.with_added(problem, best.nodes(), new);
        let with_coefficient = absorbing(problem, *room, best);
        contest.attempt(with_lines.into_iter().chain(with_coefficient))
    }
}

/// The residual's lines, but for those inside a cluster, which are left to its review.
fn lines(problem: &Problem, present: &Examined, window: &Window) -> Vec<Node> {
    let Residual { hints, strongest, .. } = &present.residual;
    let domain = &problem.domain;
    // A misfit raises the level round its own peak, which may thus look like noise while a sidelobe of it is a line.
    let top = strongest
        .first()
        .filter(|top| hints.first().is_some_and(|hint| top.energy > hint.energy));
    let addable = top
        .into_iter()
        .chain(hints)
        .filter(|peak| is_addable(problem, present, peak));
    let peaks = clear_of_sidelobes(addable, domain, window, SIDELOBE);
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

/// The nodes with one more coefficient for the interfering one that is nearest to the residual's highest peak. Gaps
/// spread its misfit past any filter, and that raises the level round itself, and so is no line. None if there are no
/// gaps, or that peak does not leak into the band.
fn absorbing(problem: &Problem, room: Room, present: &Examined) -> Option<Vec<Node>> {
    let nodes = present.nodes();
    let mut interfering = (0..nodes.len())
        .filter(|&index| nodes[index].role == Role::Interference)
        .peekable();
    if interfering.peek().is_none() || problem.data.is_complete() {
        return None;
    }
    let peak = present.residual.highest(problem);
    let separation = |index: &usize| problem.domain.separation(&peak.node, &nodes[*index]);
    let nearest = interfering.min_by(|a, b| separation(a).total_cmp(&separation(b)))?;
    let raised = nodes[nearest].with_multiplicity(nodes[nearest].multiplicity + 1);
    let start = replacing(nodes, &[nearest], &[raised]);
    let has_room = room.left(&start, Role::Interference) >= 0
        && raised.multiplicity <= MAX_MULTIPLICITY as usize
        && problem.freedom(&start) > 0.0;
    (has_room && !peak.node.is_sought() && is_addable(problem, present, &peak)).then_some(start)
}
