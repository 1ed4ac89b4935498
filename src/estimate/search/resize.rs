//! A fit with one node more, or with fewer.

use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Fit, Goal, descend};
use crate::estimate::problem::{Node, Problem, Shape};
use crate::estimate::residual::Peak;
use crate::estimate::starts::edits::{placements, replacing, splits};

/// A head's peak with this share of the whole record's highest may still prove the better node, once its decay is fitted.
const HEAD_SHARE: f64 = 0.5;

/// The best fit with one more sought node: at a peak of the residual, or beside the node nearest to that. It is never
/// worse than the present one.
pub fn grown(problem: &Problem, present: &Examined, multiplicity: usize) -> Result<Fit> {
    let domain = &problem.domain;
    let nodes = present.nodes();
    let peaks = &present.residual.strongest;
    let whole = &peaks[0];
    let head = peaks[1..].iter().max_by(|a, b| a.energy.total_cmp(&b.energy));
    let head = head.filter(|head| head.energy > HEAD_SHARE * whole.energy);
    let strongest = head.filter(|head| head.energy > whole.energy).unwrap_or(whole).node;
    // Decays are so alike that the residual does not show which is missing.
    let tried: Vec<&Peak> = if domain.decays_only {
        peaks.iter().collect()
    } else {
        std::iter::once(whole).chain(head).collect()
    };
    let places = tried
        .iter()
        .flat_map(|peak| placements(peak.node.with_multiplicity(multiplicity), domain));
    let mut starts: Vec<Vec<Node>> = places.map(|node| replacing(nodes, &[], &[node])).collect();
    let separation = |index: usize| domain.separation(&strongest, &nodes[index]);
    if let Some(nearest) = present
        .sought()
        .min_by(|&a, &b| separation(a).total_cmp(&separation(b)))
    {
        for halves in splits(nodes[nearest], multiplicity, domain) {
            starts.push(replacing(
                nodes,
                &[nearest],
                &halves.map(|node| domain.admit_sought(node)),
            ));
        }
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

/// Drops the weakest sought nodes, one at a time, until the rest are among those wanted.
pub fn shrunk(problem: &Problem, mut fit: Fit, wanted: Shape, goal: Goal) -> Result<Fit> {
    while let Some(index) = weakest(&fit, Shape::of_sought(&fit.nodes).minus(wanted)) {
        fit = descend(problem, replacing(&fit.nodes, &[index], &[]), goal)?;
    }
    Ok(fit)
}

/// The fit with nodes dropped and added until it has those wanted.
pub fn completed(problem: &Problem, fit: Fit, wanted: Shape) -> Result<Examined> {
    let mut present = Examined::new(problem, shrunk(problem, fit, wanted, Goal::ROUGH)?)?;
    while let Some(multiplicity) = wanted.minus(Shape::of_sought(present.nodes())).kinds().next_back() {
        present = Examined::new(problem, grown(problem, &present, multiplicity)?)?;
    }
    Ok(present)
}
