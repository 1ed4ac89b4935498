//! The nodes that the data do not fix.

use super::Verdict;
use super::advice::Cause;
use crate::estimate::problem::{Node, Problem, Role};
use crate::estimate::residual::Hump;
use crate::estimate::search::{Examined, is_near};

/// With fewer complex degrees of freedom, noise passes six of its own measured errors once in 300 times.
const LEAST_FREEDOM: f64 = 2.5;

pub fn check(problem: &Problem, best: &Examined, verdict: &mut Verdict) {
    let (
        Problem {
            domain, significance, ..
        },
        spectrum,
    ) = (problem, &best.residual.spectrum);
    let centres = best
        .nodes()
        .iter()
        .filter(|node| node.is_sought())
        .map(|node| node.angle)
        .chain([0.0]);
    let humps: Vec<Hump> = if best.is_coloured(problem) {
        centres.filter_map(|angle| Hump::at(spectrum, angle)).collect()
    } else {
        Vec::new()
    };
    for (index, node) in best.nodes().iter().enumerate().filter(|(_, node)| node.is_sought()) {
        let (spread, level, estimate) = (&best.spreads[index], best.levels[index], &verdict.estimates[index]);
        let overlaps =
            |other: &Node, errors: [f64; 2]| estimate.is_near(other, errors) && is_near(node, &[*other], domain);
        let mut others =
            (0..best.nodes().len()).filter(|&other| other != index && best.nodes()[other].role != Role::Interference);
        let is_seen = spread.energy > significance.leading(node) * significance.cautious(level)
            && best.unique_levels(index) > significance.coefficient(node);
        let findings = [
            (Cause::Faint, !is_seen),
            (
                Cause::Overlap,
                others.any(|other| overlaps(&best.nodes()[other], best.errors(other))),
            ),
            (
                Cause::Overlap,
                domain.real && !node.on_axis && overlaps(&node.to_axis(), [0.0; 2]),
            ),
            (
                Cause::Hump,
                humps
                    .iter()
                    .any(|hump| spread.unique_energy < significance.line * hump.level_at(node.angle)),
            ),
            (
                Cause::Crowded,
                spectrum.is_saturated(node) && level.value > significance.rounding,
            ),
            (Cause::AtLimit, spread.at_limit),
            (
                Cause::NoiseUnknown,
                level.freedom <= 0.0 || level.freedom < LEAST_FREEDOM && level.value > significance.floor,
            ),
        ];
        findings
            .into_iter()
            .filter(|finding| finding.1)
            .for_each(|(cause, _)| verdict.doubt(cause, [index]));
    }
}
