//! Moves clusters to their aliases. A node at the wrong one leaves what looks like further lines.

use crate::error::Result;
use crate::estimate::search::cluster::{Place, Review, clusters};
use crate::estimate::search::contest::{Contest, Move};
use crate::estimate::search::outcome::FAR;

pub struct Realias;

impl Move for Realias {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        let Contest {
            problem, best, reviews, ..
        } = contest;
        if problem.domain.decays_only {
            return Ok(false);
        }
        let window = problem.data.window()?;
        let Some(tallest) = window.aliases.first() else {
            return Ok(false);
        };
        let could_move =
            |&index: &usize| best.nodes()[index].is_sought() && (1.0 - tallest.share) * best.unique_levels(index) < FAR;
        let mut clusters = clusters(problem, best);
        clusters.retain(|cluster| cluster.members.iter().any(could_move));
        let mut proposals = Vec::new();
        for cluster in clusters.iter().take_while(|_| !problem.budget.is_exhausted()) {
            let search = || Review::of_aliases(problem, best, cluster, &window.aliases);
            proposals.extend(reviews.propose(problem, best, cluster, Place::Aliases, search)?);
        }
        contest.adopt(&proposals)
    }
}
