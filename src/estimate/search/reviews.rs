//! The reviews made so far, so that a cluster is searched again only when it or its noise has changed.

use super::cluster::Cluster;
use super::examined::Examined;
use super::outcome::{Alternative, FAR, Outcome};
use super::review::{Review, level_of};
use crate::error::Result;
use crate::estimate::problem::{Node, Problem};
use crate::estimate::starts::edits::replacing;

#[derive(Default)]
pub struct Reviews(pub Vec<Review>);

/// Nodes that might take the place of a cluster's.
pub struct Proposal<'a> {
    members: &'a [usize],
    nodes: Vec<Node>,
    review: usize,
    candidate: usize,
}

impl Proposal<'_> {
    /// The nodes once all these proposals are carried out.
    pub fn apply(proposals: &[Self], nodes: &[Node]) -> Vec<Node> {
        let removed: Vec<usize> = proposals
            .iter()
            .flat_map(|proposal| proposal.members)
            .copied()
            .collect();
        let added: Vec<Node> = proposals.iter().flat_map(|proposal| &proposal.nodes).copied().collect();
        replacing(nodes, &removed, &added)
    }
}

impl Reviews {
    /// The latest review that has a cluster's nodes among its candidates, and that candidate.
    fn latest(&self, best: &Examined, cluster: &Cluster) -> Option<(usize, usize)> {
        self.0
            .iter()
            .enumerate()
            .rev()
            .find_map(|(index, review)| Some((index, review.find(best, cluster)?)))
    }

    /// A better fit of a cluster, if there is one that has not been tried. `search` makes a review where none holds.
    pub fn propose<'a>(
        &mut self,
        problem: &Problem,
        best: &Examined,
        cluster: &'a Cluster,
        search: impl FnOnce() -> Result<Review>,
    ) -> Result<Option<Proposal<'a>>> {
        let level = level_of(problem, best, cluster);
        let holding = self
            .latest(best, cluster)
            .filter(|&(index, base)| self.0[index].holds(base, level, cluster));
        let (review, base) = holding.unwrap_or((self.0.len(), 0));
        if holding.is_none() {
            self.0.push(search()?);
        }
        Ok(self.0[review].proposal(base, level).map(|candidate| {
            let nodes = self.0[review].candidates[candidate].nodes.clone();
            Proposal {
                members: &cluster.members,
                nodes,
                review,
                candidate,
            }
        }))
    }

    /// Notes that a joint fit has turned a proposal down.
    pub fn refuse(&mut self, proposal: &Proposal) {
        self.0[proposal.review].refused.push(proposal.candidate);
    }

    /// Adds to an outcome what is known of one of its clusters.
    pub fn report(&self, problem: &Problem, cluster: &Cluster, outcome: &mut Outcome) {
        let Some((index, base)) = self.latest(&outcome.best, cluster) else {
            return;
        };
        let (review, level) = (&self.0[index], level_of(problem, &outcome.best, cluster));
        outcome.paths.push((review.paths, cluster.members.clone()));
        // The costs of a review that no longer holds are mostly what other lines leaked into it.
        if !review.holds(base, level, cluster) {
            return;
        }
        for (choice, candidate) in review.candidates.iter().enumerate() {
            let excess = candidate.cost - review.candidates[base].cost;
            if excess < FAR * level && choice != base && !review.refused.contains(&choice) {
                let nodes = replacing(outcome.best.nodes(), &cluster.members, &candidate.nodes);
                outcome.alternatives.push(Alternative { nodes, excess });
            }
        }
    }
}
