//! Searches each doubtful cluster, with the other nodes subtracted.

use crate::error::Result;
use crate::estimate::problem::{Role, Shape};
use crate::estimate::search::cluster::{Allowed, Cluster, Place, Review, doubtful_clusters, is_small};
use crate::estimate::search::contest::{Contest, Move};

pub enum Rework {
    /// The clusters of a few narrow nodes.
    Small,
    /// The others, each of which takes hundreds of fits.
    Large,
}

impl Move for Rework {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        let Contest {
            problem, best, waiting, ..
        } = contest;
        let clusters = match self {
            Self::Small => {
                *waiting = doubtful_clusters(problem, best);
                waiting
                    .extract_if(.., |cluster| is_small(problem, best, cluster))
                    .collect()
            }
            Self::Large => std::mem::take(waiting),
        };
        rework(contest, &clusters)
    }
}

/// Tries what the reviews of these clusters propose. Returns whether that gained.
pub fn rework(contest: &mut Contest, clusters: &[Cluster]) -> Result<bool> {
    let Contest {
        problem,
        room,
        best,
        reviews,
        ..
    } = contest;
    let spare = room.left(best.nodes(), Role::Sought).max(0) as usize;
    let mut leftover = None;
    let mut proposals = Vec::new();
    for cluster in clusters.iter().take_while(|_| !problem.budget.is_exhausted()) {
        let own = Shape::of_sought(&cluster.nodes(best.nodes()));
        let allowed = if problem.is_open() {
            Allowed::UpTo(spare + own.order())
        } else {
            Allowed::Exactly(own)
        };
        let search = || Review::new(problem, best, best.leftover(problem, &mut leftover)?, cluster, allowed);
        proposals.extend(reviews.propose(problem, best, cluster, Place::Nearby, search)?);
    }
    drop(leftover);
    contest.adopt(&proposals)
}
