//! A fit with one node more, or with fewer nodes or coefficients.

use super::cluster::clusters;
use super::examined::{Examined, descend};
use crate::error::Result;
use crate::estimate::fit::{Fit, Goal};
use crate::estimate::problem::{Node, Problem, Shape, order};
use crate::estimate::starts::edits::{merged, placements, replacing, splits};

/// The best fit with one more sought node: at a peak of the residual, or beside the node nearest to that. It is never
/// worse than the present one.
pub fn grown(problem: &Problem, present: &Examined, multiplicity: usize) -> Result<Fit> {
    let (nodes, domain, peaks) = (present.nodes(), &problem.domain, &present.residual.strongest);
    let head = peaks[1..]
        .iter()
        .max_by(|a, b| a.energy.total_cmp(&b.energy))
        .filter(|head| head.energy > 0.5 * peaks[0].energy);
    let strongest = head
        .filter(|head| head.energy > peaks[0].energy)
        .unwrap_or(&peaks[0])
        .node;
    // Decays are so alike that the residual does not show which is missing.
    let tried: Vec<_> = if domain.decays_only {
        peaks.iter().collect()
    } else {
        peaks.iter().take(1).chain(head).collect()
    };
    let places = tried
        .iter()
        .flat_map(|peak| placements(peak.node.with_multiplicity(multiplicity), domain));
    let mut starts: Vec<Vec<Node>> = places.map(|node| replacing(nodes, &[], &[node])).collect();
    let sought = (0..nodes.len()).filter(|&index| nodes[index].is_sought());
    let separation = |index: usize| domain.separation(&strongest, &nodes[index]);
    if let Some(nearest) = sought.min_by(|&a, &b| separation(a).total_cmp(&separation(b))) {
        let halves = splits(nodes[nearest], multiplicity, domain)
            .into_iter()
            .map(|pair| pair.map(|node| domain.admit_sought(node)));
        starts.extend(halves.map(|halves| replacing(nodes, &[nearest], &halves)));
    }
    let mut starts = starts.into_iter();
    let mut best = descend(problem, starts.next().unwrap_or_default(), present.goal(problem))?;
    for start in starts.take_while(|_| !problem.budget.is_exhausted()) {
        let fit = descend(
            problem,
            start,
            Goal {
                bar: best.cost,
                ..present.goal(problem)
            },
        )?;
        best = if fit.cost < best.cost { fit } else { best };
    }
    Ok(best)
}

/// The sought node that is missed least, among those of these multiplicities.
pub fn weakest(fit: &Fit, among: Shape) -> Option<usize> {
    let spreads = fit.spreads();
    let is_among = |node: &Node| node.is_sought() && among.kinds().any(|kind| kind == node.multiplicity);
    let indices = (0..fit.nodes.len()).filter(|&index| is_among(&fit.nodes[index]));
    indices.min_by(|&a, &b| spreads[a].unique_energy.total_cmp(&spreads[b].unique_energy))
}

/// Simpler starts if some leading coefficient is in doubt: without the one that is missed least, and with its node merged
/// into the nearest.
pub fn thinned(problem: &Problem, present: &Examined) -> Vec<Vec<Node>> {
    let (nodes, levels) = (present.nodes(), |index: &usize| present.unique_levels(*index));
    let sought = (0..nodes.len()).filter(|&index| nodes[index].is_sought());
    let marginal = sought.filter(|index| levels(index) < 2.0 * problem.significance.line);
    let Some(index) = marginal.min_by(|a, b| levels(a).total_cmp(&levels(b))) else {
        return Vec::new();
    };
    let lowered =
        (nodes[index].multiplicity > 1).then(|| nodes[index].with_multiplicity(nodes[index].multiplicity - 1));
    let is_allowed = |other: &Node, merged: &Node| {
        other.is_sought()
            && problem.domain.separation(other, merged) < 1.0
            && merged.multiplicity <= problem.domain.max_multiplicity
    };
    std::iter::once(replacing(nodes, &[index], lowered.as_slice()))
        .chain(merged(nodes, index, is_allowed))
        .collect()
}

/// For each multiple node in a chain, the start with that node simple.
pub fn simplified(problem: &Problem, present: &Examined) -> Vec<Vec<Node>> {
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

/// Drops the weakest sought nodes, one at a time, until the rest are among those wanted.
pub fn shrunk(problem: &Problem, mut fit: Fit, wanted: Shape, goal: Goal) -> Result<Fit> {
    while let Some(index) = weakest(&fit, Shape::of_sought(&fit.nodes).minus(wanted)) {
        fit = descend(problem, replacing(&fit.nodes, &[index], &[]), goal)?;
    }
    Ok(fit)
}
