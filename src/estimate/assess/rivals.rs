//! Other fits that explain the record about as well, and the nodes that they put in doubt.

use super::Verdict;
use super::advice::Cause;
use crate::estimate::problem::{Node, Problem, RIVAL_MARGIN, STRUCTURE_MARGIN, Shape, structure};
use crate::estimate::search::{Alternative, Outcome, is_near};

pub fn find(problem: &Problem, outcome: &Outcome, wanted: Option<Shape>, verdict: &mut Verdict) {
    let (best, mut closest) = (&outcome.best, f64::INFINITY);
    let sought = |nodes: &[Node]| nodes.iter().copied().filter(Node::is_sought).collect::<Vec<_>>();
    let own = sought(best.nodes());
    for alternative in &outcome.alternatives {
        let other = sought(&alternative.nodes);
        let is_alike = structure(&own) == structure(&other);
        if wanted.is_some_and(|wanted| wanted != Shape::of_sought(&other)) {
            continue;
        }
        // A node is in doubt if the rival lacks it, or puts a further one beside it.
        let has = |index: usize, node: &Node| {
            node.kind() == best.nodes()[index].kind() && verdict.estimates[index].is_near(node, [0.0; 2])
        };
        let further: Vec<Node> = other
            .iter()
            .copied()
            .filter(|node| !(0..best.nodes().len()).any(|index| has(index, node)))
            .collect();
        let is_doubted = |&index: &usize| {
            let node = &best.nodes()[index];
            node.is_sought()
                && (!other.iter().any(|node| has(index, node))
                    || other.len() > own.len() && is_near(node, &further, &problem.domain))
        };
        let doubted: Vec<usize> = (0..best.nodes().len()).filter(is_doubted).collect();
        let Some(level) = doubted.iter().map(|&index| best.levels[index].value).reduce(f64::max) else {
            continue;
        };
        let handicap = (alternative.excess + best.added_penalty(problem, &alternative.nodes)) / level;
        if handicap < if is_alike { RIVAL_MARGIN } else { STRUCTURE_MARGIN } {
            verdict.doubt(Cause::Rival, doubted);
            if handicap < closest {
                (closest, verdict.rival) = (handicap, Some(Alternative::clone(alternative)));
            }
        }
    }
}
