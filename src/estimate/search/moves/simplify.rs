//! Drops a coefficient that a move of the other nodes could stand in for, which Wald's test does not see.

use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Node, Problem, order};
use crate::estimate::search::cluster::clusters;
use crate::estimate::search::contest::{Contest, Move};
use crate::estimate::starts::edits::{merged, replacing};

/// A coefficient is in doubt while it alone explains less than this many lines must. The linearization that says so
/// is good to about that factor.
const MARGINAL: f64 = 2.0;

pub struct Simplify;

impl Move for Simplify {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        let Contest { problem, best, .. } = contest;
        if !problem.is_open() {
            return Ok(false);
        }
        let starts = [thinned(problem, best), unchained(problem, best)].concat();
        contest.attempt(starts)
    }
}

/// The starts without the leading coefficient that is missed least, and with its node merged into the nearest.
fn thinned(problem: &Problem, present: &Examined) -> Vec<Vec<Node>> {
    let nodes = present.nodes();
    let levels = |index: &usize| present.unique_levels(*index);
    let marginal = present
        .sought()
        .filter(|index| levels(index) < MARGINAL * problem.significance.line);
    let Some(index) = marginal.min_by(|a, b| levels(a).total_cmp(&levels(b))) else {
        return Vec::new();
    };
    let lowered =
        (nodes[index].multiplicity > 1).then(|| nodes[index].with_multiplicity(nodes[index].multiplicity - 1));
    let is_allowed = |other: &Node, merged: &Node| {
        other.is_sought()
            && problem.domain.share_a_line(other, merged)
            && merged.multiplicity <= problem.domain.max_multiplicity
    };
    std::iter::once(replacing(nodes, &[index], lowered.as_slice()))
        .chain(merged(nodes, index, is_allowed))
        .collect()
}

/// For each multiple node in a chain, the start with that node simple. That takes more of its neighbours along than a
/// review can move.
fn unchained(problem: &Problem, present: &Examined) -> Vec<Vec<Node>> {
    let nodes = present.nodes();
    if order(nodes) == nodes.len() {
        return Vec::new();
    }
    let chains = clusters(problem, present).into_iter().filter(|cluster| cluster.is_cut);
    let chained = chains.flat_map(|cluster| cluster.members);
    let multiple = chained.filter(|&index| nodes[index].is_sought() && nodes[index].multiplicity > 1);
    multiple
        .map(|index| replacing(nodes, &[index], &[nodes[index].with_multiplicity(1)]))
        .collect()
}
