//! Only the strongest nodes, where the caller wants no more. The others stay in the fit, as interference.

use super::advice::Cause;
use super::verdict::Verdict;
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Node, Problem, Role};

/// Returns the energy that a further line would have needed in order to be listed.
pub fn keep_strongest(problem: &Problem, best: &Examined, verdict: &mut Verdict) -> f64 {
    let Some(most) = problem.terms.max_nodes.filter(|&most| best.sought().count() >= most) else {
        return 0.0;
    };
    let shares = best.shares();
    let mut ranked: Vec<usize> = best.sought().collect();
    ranked.sort_by(|&a, &b| shares[b].total_cmp(&shares[a]));
    let (kept, others) = ranked.split_at(most);
    for &index in others {
        verdict.estimates[index].node.role = Role::Interference;
    }

    let listed = verdict
        .estimates
        .iter()
        .filter(|estimate| estimate.node.role != Role::Interference);
    let concerning: Vec<Cause> = listed.flat_map(|estimate| estimate.causes.clone()).collect();
    verdict.withdraw(|cause| !concerning.contains(&cause));
    if !verdict.causes.contains(&Cause::Rival) {
        verdict.rival = None;
    }
    if let Some(rival) = &mut verdict.rival {
        let distance = |node: &Node, among: &[usize]| {
            among
                .iter()
                .map(|&index| best.nodes()[index].distance(node))
                .fold(f64::INFINITY, f64::min)
        };
        rival
            .nodes
            .retain(|node| !node.is_sought() || distance(node, kept) <= distance(node, others));
    }
    shares[kept[most - 1]]
}
