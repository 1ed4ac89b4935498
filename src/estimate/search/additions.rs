//! New nodes for a fit, from what it leaves. Each function gives them in the order in which they should be taken.

use std::f64::consts::PI;

use super::cluster::{clusters, is_near};
use super::examined::Examined;
use super::lines::is_addable;
use crate::error::Result;
use crate::estimate::problem::{Node, Problem};
use crate::estimate::starts::peaks::{SIDELOBE, clear_of_sidelobes};
use crate::estimate::starts::subspace::{self, Subspace};
use crate::estimate::starts::window::Window;
use crate::limits::MAX_COUNTED_SAMPLES;

/// The residual's lines, but for those inside a cluster, which are left to its review.
pub fn lines(problem: &Problem, present: &Examined, window: &Window) -> Vec<Node> {
    let (hints, domain) = (present.residual.hints.iter(), &problem.domain);
    let lines = hints.filter(|peak| peak.levels() > problem.significance.line && is_addable(problem, present, peak));
    let mut new = clear_of_sidelobes(lines, (domain, window), SIDELOBE);
    if new.iter().any(|node| is_near(node, present.nodes(), domain)) {
        // A chain that lacks a line is stretched over its place, and only a joint fit can close it up again.
        let chains = clusters(problem, present).into_iter().filter(|cluster| cluster.is_cut);
        let chained: Vec<Node> = chains.flat_map(|cluster| cluster.nodes(present.nodes())).collect();
        new.retain(|node| !is_near(node, present.nodes(), domain) || is_near(node, &chained, domain));
    }
    new
}

/// Every peak above the lowest noise. In a comb the lines hide each other's floor.
pub fn crowd(problem: &Problem, present: &Examined, window: &Window) -> Vec<Node> {
    let peaks = present.residual.crowd(problem);
    clear_of_sidelobes(peaks.iter().filter(|peak| peak.node.is_sought()), (&problem.domain, window), 1.0 / PI)
}

/// The free nodes that the residual's singular values show. See [`Subspace::count`] for `floor`.
pub fn counted(problem: &Problem, present: &Examined, floor: f64) -> Result<Vec<Node>> {
    let leftover = problem.data.minus(present.fit.model(), problem.budget)?;
    let mut subspace = Subspace::new(&leftover, MAX_COUNTED_SAMPLES, problem.budget)?;
    let count = subspace.count(floor, &problem.significance)?;
    let mut nodes = subspace.nodes(count)?;
    subspace::drop_known(&mut nodes, problem.known, &problem.domain);
    Ok(subspace::admitted(nodes, &problem.domain))
}
