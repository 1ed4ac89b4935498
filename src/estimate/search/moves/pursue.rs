//! Goes on adding the residual's peaks past those that fail, and proposes the likeliest model along the way.
//!
//! Lines that are not yet fitted count as noise. So in a short record, or where gaps spread each line over the others,
//! none is significant until most are in the fit.

use crate::error::Result;
use crate::estimate::evidence::{Examined, log_odds, prospect};
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{Node, Problem};
use crate::estimate::residual::Peak;
use crate::estimate::search::contest::{Contest, Move};
use crate::estimate::starts::peaks::{PLAIN_SIDELOBE, clear_of_sidelobes};

/// Peaks with this share of the residual's energy raise its level enough to hide others.
const MASKING: f64 = 0.05;

/// Fitting a peak may gain this many times what the periodogram's grid shows of it.
const BETWEEN_POINTS: f64 = 1.25;

/// The pursuit ends once the odds have fallen this far from their best. A peak of noise costs them about 3, and
/// records that hold lines seldom fall as far before they recover.
const GIVE_UP: f64 = 10.0;

/// It ends after this many steps that have not bettered the odds.
const MOST_IDLE_STEPS: usize = 8;

/// A model that the odds are against by less than this may yet win once it is pruned and fitted closely.
const NEARLY: f64 = 5.0;

/// It leaves the noise at least this share of the degrees of freedom, since more lines could fit anything.
const LEAST_LEFT: f64 = 1.0 / 3.0;

pub struct Pursue;

impl Move for Pursue {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        let Contest {
            problem, room, best, ..
        } = &*contest;
        if !problem.is_open() || problem.domain.decays_only || !has_prospects(problem, best)? {
            return Ok(false);
        }
        let mut ahead: Option<Examined> = None;
        let mut likeliest = None;
        let mut best_odds = -NEARLY;
        let mut idle_steps = 0;
        while idle_steps < MOST_IDLE_STEPS && !problem.budget.is_exhausted() {
            let last = ahead.as_ref().unwrap_or(best);
            let new = promising(problem, last)?;
            let Some(nodes) = room.with_added(problem, last.nodes(), new) else {
                break;
            };
            if problem.freedom(&nodes) < LEAST_LEFT * problem.freedom(problem.known) {
                break;
            }
            let next = Examined::new(problem, descend(problem, nodes, Goal::TRIAL)?)?;
            let odds = log_odds(
                problem,
                &next,
                best.nodes(),
                best.residual.energy - next.residual.energy,
            );
            idle_steps += 1;
            if odds > best_odds {
                best_odds = odds;
                likeliest = Some(next.nodes().to_vec());
                idle_steps = 0;
            } else if odds < best_odds.max(0.0) - GIVE_UP {
                break;
            }
            ahead = Some(next);
        }
        contest.attempt(likeliest)
    }
}

/// Whether a pursuit could end well. Where peaks mask each other, all that stand above the mean have a say.
fn has_prospects(problem: &Problem, fit: &Examined) -> Result<bool> {
    let residual = &fit.residual;
    let peaks = highest(problem, fit)?;
    if !masks(fit, &peaks) {
        return Ok(!paying(problem, fit, peaks).is_empty());
    }
    let level = residual.spectrum.white.value;
    let crowd = residual.peaks_above(problem, level);
    let gains = crowd
        .iter()
        .filter(|peak| is_free_standing(problem, fit, peak))
        .map(|peak| peak.energy / level);
    Ok(prospect(
        problem,
        fit,
        gains.take((LEAST_LEFT * residual.spectrum.white.freedom) as usize + 1),
    )
    .log_odds
        > -NEARLY)
}

/// The next nodes: all the highest peaks if they may mask other lines, and otherwise those that would earn their place.
fn promising(problem: &Problem, fit: &Examined) -> Result<Vec<Node>> {
    let peaks = highest(problem, fit)?;
    let peaks = if masks(fit, &peaks) {
        peaks
    } else {
        paying(problem, fit, peaks)
    };
    Ok(peaks.iter().map(|peak| problem.domain.admit(peak.node)).collect())
}

/// The residual's hints, or failing those its highest peak.
fn highest<'a>(problem: &Problem, fit: &'a Examined) -> Result<Vec<&'a Peak>> {
    let residual = &fit.residual;
    let sought = residual.hints.iter().filter(|peak| peak.node.is_sought());
    let mut peaks = clear_of_sidelobes(sought, &problem.domain, &*problem.data.window()?, PLAIN_SIDELOBE);
    if peaks.is_empty() {
        peaks.extend(
            residual
                .strongest
                .first()
                .filter(|peak| is_free_standing(problem, fit, peak)),
        );
    }
    Ok(peaks)
}

/// Whether a peak is in the band, and is more than a flaw or the least noise could make.
fn is_free_standing(problem: &Problem, fit: &Examined, peak: &Peak) -> bool {
    let floor = fit
        .residual
        .spectrum
        .skirt_level(problem, &peak.node)
        .max(problem.significance.floor);
    peak.node.is_sought() && peak.energy > problem.significance.hint * floor
}

fn masks(fit: &Examined, peaks: &[&Peak]) -> bool {
    peaks.iter().map(|peak| peak.energy).sum::<f64>() > MASKING * fit.residual.energy
}

fn paying<'a>(problem: &Problem, fit: &Examined, mut peaks: Vec<&'a Peak>) -> Vec<&'a Peak> {
    peaks.sort_by(|a, b| b.levels().total_cmp(&a.levels()));
    let prospect = prospect(problem, fit, peaks.iter().map(|peak| BETWEEN_POINTS * peak.levels()));
    peaks.truncate(if prospect.log_odds > 0.0 { prospect.count } else { 0 });
    peaks
}
