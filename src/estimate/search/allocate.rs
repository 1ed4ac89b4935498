//! Shares the multiplicities asked for among the clusters, by dynamic programming over those used so far.

use std::collections::BTreeMap;

use super::review::Review;
use crate::estimate::problem::Shape;

/// The ways that are kept after each cluster. The largest request of one multiplicity has no more, so only one with many
/// different multiplicities loses any.
const MOST_STATES: usize = 257;

/// The best way to use some multiplicities on the first few clusters.
#[derive(Clone)]
struct State {
    score: f64,
    choices: Vec<usize>,
}

/// A candidate from each review, for the lowest total cost. Nodes that no cluster has a use for are left over. None if
/// the clusters cannot do with the multiplicities wanted.
pub fn allocate(reviews: &[Review], wanted: Shape) -> Option<Vec<usize>> {
    let mut states = vec![(
        Shape::default(),
        State {
            score: 0.0,
            choices: Vec::new(),
        },
    )];
    for review in reviews {
        let mut reached: BTreeMap<Shape, State> = BTreeMap::new();
        for (shape, (cost, choice)) in options(review) {
            for (used, state) in states.iter().filter(|(used, _)| wanted.contains(used.plus(shape))) {
                let (used, score) = (used.plus(shape), state.score + cost);
                if reached.get(&used).is_none_or(|best| score < best.score) {
                    reached.insert(
                        used,
                        State {
                            score,
                            choices: [&state.choices[..], &[choice]].concat(),
                        },
                    );
                }
            }
        }
        states = reached.into_iter().collect();
        states.sort_by(|a, b| a.1.score.total_cmp(&b.1.score));
        states.truncate(MOST_STATES);
    }
    states.into_iter().next().map(|(_, state)| state.choices)
}

/// For each use of the multiplicities, the cheapest candidate.
fn options(review: &Review) -> BTreeMap<Shape, (f64, usize)> {
    let mut options = BTreeMap::new();
    for (choice, candidate) in review.candidates.iter().enumerate() {
        let best = options
            .entry(Shape::of_sought(&candidate.nodes))
            .or_insert((candidate.cost, choice));
        *best = if candidate.cost < best.0 {
            (candidate.cost, choice)
        } else {
            *best
        };
    }
    options
}
