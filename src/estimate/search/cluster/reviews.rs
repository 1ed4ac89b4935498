//! The reviews made so far, so that a cluster is searched again only when it or its noise has changed.

use super::grouping::Cluster;
use super::review::{Place, Review, level_of};
use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Node, Problem};
use crate::estimate::search::outcome::{Alternative, ClusterPaths, FAR, Outcome};
use crate::estimate::starts::edits::replacing;

#[derive(Default)]
pub struct Reviews(Vec<Review>);

/// One candidate of one review.
#[derive(Clone, Copy)]
struct Found {
    review: usize,
    candidate: usize,
}

/// Nodes that might take the place of a cluster's.
pub struct Proposal<'a> {
    members: &'a [usize],
    nodes: Vec<Node>,
    source: Found,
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
    pub fn add(&mut self, review: Review) {
        self.0.push(review);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_last(mut self) -> Option<Review> {
        self.0.pop()
    }

    /// The latest review of a place that has a cluster's nodes among its candidates.
    fn latest(&self, best: &Examined, cluster: &Cluster, place: Place) -> Option<Found> {
        let mut reviews = self
            .0
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, review)| review.place() == place);
        reviews.find_map(|(index, review)| {
            Some(Found {
                review: index,
                candidate: review.find(best, cluster)?,
            })
        })
    }

    /// A better fit of a cluster, if there is one that has not been tried. `search` makes a review where none holds.
    pub fn propose<'a>(
        &mut self,
        problem: &Problem,
        best: &Examined,
        cluster: &'a Cluster,
        place: Place,
        search: impl FnOnce() -> Result<Review>,
    ) -> Result<Option<Proposal<'a>>> {
        let level = level_of(problem, best, cluster);
        let holds = |base: &Found| self.0[base.review].holds(base.candidate, level, cluster);
        let base = match self.latest(best, cluster, place).filter(holds) {
            Some(base) => base,
            None => {
                self.0.push(search()?);
                Found {
                    review: self.0.len() - 1,
                    candidate: 0,
                }
            }
        };
        let review = &self.0[base.review];
        Ok(review.proposal(base.candidate, level).map(|candidate| Proposal {
            members: &cluster.members,
            nodes: review.candidates[candidate].nodes.clone(),
            source: Found { candidate, ..base },
        }))
    }

    /// Notes that a joint fit has turned a proposal down.
    pub fn refuse(&mut self, proposal: &Proposal) {
        self.0[proposal.source.review].refused.push(proposal.source.candidate);
    }

    /// Adds to an outcome what is known of one of its clusters.
    pub fn report(&self, problem: &Problem, cluster: &Cluster, outcome: &mut Outcome) {
        let level = level_of(problem, &outcome.best, cluster);
        for place in [Place::Nearby, Place::Aliases] {
            let Some(base) = self.latest(&outcome.best, cluster, place) else {
                continue;
            };
            let review = &self.0[base.review];
            outcome.paths.push(ClusterPaths {
                paths: review.paths,
                members: cluster.members.clone(),
            });
            // The costs of a review that no longer holds are mostly what other lines leaked into it.
            if !review.holds(base.candidate, level, cluster) {
                continue;
            }
            for (choice, candidate) in review.candidates.iter().enumerate() {
                let excess = candidate.cost - review.candidates[base.candidate].cost;
                if excess < FAR * level && choice != base.candidate && !review.refused.contains(&choice) {
                    let nodes = replacing(outcome.best.nodes(), &cluster.members, &candidate.nodes);
                    outcome.alternatives.push(Alternative { nodes, excess });
                }
            }
        }
    }
}
