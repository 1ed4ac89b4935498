//! The nodes that the data do not fix.

use super::advice::Cause;
use super::verdict::Verdict;
use crate::estimate::evidence::{Examined, Worth};
use crate::estimate::problem::{Node, Problem, Role};
use crate::estimate::residual::Hump;
use crate::estimate::search::{Outcome, is_near};

/// With fewer complex degrees of freedom, noise passes six of its own measured errors once in 300 times.
const LEAST_FREEDOM: f64 = 2.5;

pub fn check(problem: &Problem, outcome: &Outcome, verdict: &mut Verdict) {
    let significance = &problem.significance;
    let best = &outcome.best;
    let humps = humps(problem, best);
    let worth = Worth::usual(problem, best);
    for index in best.sought() {
        let node = &best.nodes()[index];
        let spread = &best.spreads[index];
        let level = best.levels[index];
        let is_sure = worth.is_earned(index);
        let is_faint = !is_sure && problem.is_open() && node.multiplicity == 1;
        let is_lost = !is_sure || best.unique_levels(index) <= significance.coefficient(node);
        let is_on_hump = humps
            .iter()
            .any(|hump| spread.unique_energy < significance.line * hump.level_at(node.angle))
            && !best.residual.is_within_skirt(problem, node);
        let is_above_rounding = level.value > significance.rounding;
        let is_noise_unknown =
            level.freedom <= 0.0 || level.freedom < LEAST_FREEDOM && level.value > significance.floor;
        let findings = [
            (Cause::Faint, is_faint),
            (Cause::Lost, is_lost && !is_faint),
            (Cause::Overlap, overlaps(problem, verdict, index)),
            (Cause::Hump, is_on_hump),
            (
                Cause::Crowded,
                best.residual.spectrum.is_saturated(node) && is_above_rounding,
            ),
            (Cause::AtLimit, spread.at_limit),
            (Cause::NoiseUnknown, is_noise_unknown),
            (
                Cause::Split,
                outcome
                    .suspects
                    .iter()
                    .any(|suspect| problem.domain.share_a_line(suspect, node)),
            ),
        ];
        for (cause, applies) in findings {
            if applies {
                verdict.doubt(cause, [index]);
            }
        }
    }
}

/// Those round zero and round each sought node.
fn humps(problem: &Problem, best: &Examined) -> Vec<Hump> {
    if !best.is_coloured(problem) {
        return Vec::new();
    }
    let centres = best.sought().map(|index| best.nodes()[index].angle).chain([0.0]);
    centres
        .filter_map(|angle| Hump::at(&best.residual.spectrum, angle))
        .collect()
}

/// Whether a node lies within the error bars of a neighbour, or of a real record's axis.
fn overlaps(problem: &Problem, verdict: &Verdict, index: usize) -> bool {
    let own = &verdict.estimates[index];
    let reaches =
        |other: &Node, errors: [f64; 2]| own.is_near(other, errors) && is_near(&own.node, &[*other], &problem.domain);
    let others = verdict.estimates[..index].iter().chain(&verdict.estimates[index + 1..]);
    let mut listed = others.filter(|other| other.node.role != Role::Interference);
    listed.any(|other| reaches(&other.node, [other.angle_std, other.decay_std]))
        || problem.domain.real && !own.node.on_axis && reaches(&own.node.to_axis(), [0.0; 2])
}
