//! Picks the lines of the residual at which the next round may add nodes.

use super::problem::Problem;
use super::significance::line_threshold;
use super::spectrum::{Peak, Spectrum};
use super::tally::Tally;
use super::term::{Role, Term, offset};
use crate::limits::{MAX_INTERFERENCE, MAX_NODES};

/// A line's sidelobes fall as `1 / (pi distance)` in bins. This leaves a sixfold margin for the higher
/// ones of multiple nodes. A peak under that envelope waits until the stronger line is fitted.
const SIDELOBE: f64 = 2.0;

/// Interference is fitted if its energy over its squared distance in bins passes this share of the band's
/// level. Its leak into a tight pair is then about a tenth of a standard error.
const HARMFUL_LEAK: f64 = 0.02;

/// Seeds past the nodes still to be placed, which compete with the nodes placed worst.
const CHALLENGERS: usize = 2;

/// At most `most` seeds in the band, and as many outside. With `insist`, mere noise will do for a seed.
pub fn pick(problem: &Problem, spectrum: &Spectrum, terms: &[Term], insist: bool, most: usize) -> Vec<Term> {
    let placed = Tally::of_sought(terms).nodes();
    let missing = problem.wanted.map(|wanted| wanted.nodes() - placed);
    let insist = insist && missing.is_some_and(|missing| missing > 0);
    let interference: usize =
        terms.iter().filter(|term| term.role == Role::Interference).map(|term| term.multiplicity).sum();
    let mut room_inside = missing.map_or(MAX_NODES.saturating_sub(placed), |missing| missing + CHALLENGERS).min(most);
    let mut room_outside = MAX_INTERFERENCE.saturating_sub(interference).div_ceil(4).min(most);

    let strongest = spectrum.strongest();
    let mut peaks = spectrum.peaks(if insist { 1.0 } else { 0.5 * line_threshold(problem) });
    peaks.insert(peaks.partition_point(|peak| peak.energy > strongest.energy), strongest);
    let leak = |peak: &Peak| {
        problem.band.map_or(0.0, |band| peak.energy / (band.distance(peak.angle) / problem.bin()).max(1.0).powi(2))
    };
    let harmful = problem.band.map_or(0.0, |band| HARMFUL_LEAK * spectrum.level_near(band.centre).value);

    let mut seeds = Vec::new();
    let mut taken: Vec<(Peak, f64)> = Vec::new();
    for peak in peaks {
        let role = problem.role_at(peak.angle);
        let room = if role == Role::Sought { &mut room_inside } else { &mut room_outside };
        let sidelobes = taken
            .iter()
            .map(|(stronger, width)| stronger.energy * (SIDELOBE * width / offset(peak.angle, stronger.angle)).powi(2));
        let is_strongest = peak.angle == strongest.angle && !seeds.iter().any(Term::is_sought);
        let wanted = || {
            if role == Role::Sought {
                insist || spectrum.is_line(&peak)
            } else {
                leak(&peak) > harmful && spectrum.is_line(&peak)
            }
        };
        if *room > 0 && (is_strongest || peak.energy > sidelobes.sum() && wanted()) {
            let decay = spectrum.broadening(&peak);
            taken.push((peak, problem.bin() + 2.0 * decay));
            seeds.push(Term::new(peak.angle, if problem.damped { decay } else { 0.0 }, 1).with_role(role));
            *room -= 1;
        }
    }
    seeds
}
