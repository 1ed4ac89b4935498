//! Shares the multiplicities asked for among the clusters, by dynamic programming over those used so far.

use std::collections::BTreeMap;

use super::review::Review;
use crate::estimate::problem::Shape;

/// The ways that are kept after each cluster. The largest request of one multiplicity has no more, so only one with many
/// different multiplicities loses any.
const MOST_WAYS: usize = 257;

/// The best way to use some multiplicities on the first few clusters.
#[derive(Default)]
struct Way {
    used: Shape,
    cost: f64,
    choices: Vec<usize>,
}

/// A candidate from each review, for the lowest total cost. Nodes that no cluster has a use for are left over. None if
/// the clusters cannot do with the multiplicities wanted.
pub fn allocate(reviews: &[Review], wanted: Shape) -> Option<Vec<usize>> {
    let mut ways = vec![Way::default()];
    for review in reviews {
        let mut reached: BTreeMap<Shape, Way> = BTreeMap::new();
        for (shape, choice) in cheapest(review) {
            for way in ways.iter().filter(|way| wanted.contains(way.used.plus(shape))) {
                let used = way.used.plus(shape);
                let cost = way.cost + review.candidates[choice].cost;
                if reached.get(&used).is_none_or(|best| cost < best.cost) {
                    reached.insert(
                        used,
                        Way {
                            used,
                            cost,
                            choices: [&way.choices[..], &[choice]].concat(),
                        },
                    );
                }
            }
        }
        ways = reached.into_values().collect();
        ways.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        ways.truncate(MOST_WAYS);
    }
    ways.into_iter().next().map(|way| way.choices)
}

/// For each use of the multiplicities, the cheapest candidate.
fn cheapest(review: &Review) -> BTreeMap<Shape, usize> {
    let mut choices = BTreeMap::new();
    for (choice, candidate) in review.candidates.iter().enumerate() {
        let best = choices.entry(Shape::of_sought(&candidate.nodes)).or_insert(choice);
        if candidate.cost < review.candidates[*best].cost {
            *best = choice;
        }
    }
    choices
}
