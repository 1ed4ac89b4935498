//! Other fits that explain the record about as well, and the nodes that they put in doubt.

use super::advice::Cause;
use super::verdict::Verdict;
use crate::estimate::evidence::log_odds;
use crate::estimate::problem::{Node, Problem, RIVAL_MARGIN, STRUCTURE_MARGIN, Shape, structure};
use crate::estimate::search::{Outcome, is_near};

pub fn find(problem: &Problem, outcome: &Outcome, verdict: &mut Verdict) {
    let best = &outcome.best;
    let sought = |nodes: &[Node]| nodes.iter().copied().filter(Node::is_sought).collect::<Vec<_>>();
    let own = sought(best.nodes());
    let mut closest = f64::INFINITY;
    for alternative in &outcome.alternatives {
        let other = sought(&alternative.nodes);
        if problem
            .terms
            .wanted
            .is_some_and(|wanted| wanted != Shape::of_sought(&other))
        {
            continue;
        }
        // A node is in doubt if the rival lacks it, or puts a further one beside it.
        let has = |index: usize, node: &Node| {
            node.kind() == best.nodes()[index].kind() && verdict.estimates[index].is_near(node, [0.0; 2])
        };
        let further: Vec<Node> = other
            .iter()
            .copied()
            .filter(|node| !best.sought().any(|index| has(index, node)))
            .collect();
        let is_doubted = |&index: &usize| {
            let is_lacking = !other.iter().any(|node| has(index, node));
            is_lacking || other.len() > own.len() && is_near(&best.nodes()[index], &further, &problem.domain)
        };
        let doubted: Vec<usize> = best.sought().filter(is_doubted).collect();
        // That the record may lack a line, with nothing in its place, is what makes the line faint.
        if doubted.is_empty() || further.is_empty() && problem.is_open() {
            continue;
        }
        let odds = log_odds(problem, best, &alternative.nodes, alternative.excess);
        let margin = if structure(&own) == structure(&other) {
            RIVAL_MARGIN
        } else {
            STRUCTURE_MARGIN
        };
        if odds < margin {
            verdict.doubt(Cause::Rival, doubted);
            if odds < closest {
                closest = odds;
                verdict.rival = Some(alternative.clone());
            }
        }
    }
}
