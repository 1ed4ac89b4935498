//! Adds lines that overlap so that no noise floor shows between them, all at once.

use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Fit, Goal, descend};
use crate::estimate::problem::{Node, Problem, Role, Window};
use crate::estimate::search::contest::{Contest, Move};
use crate::estimate::search::room::Room;
use crate::estimate::starts::peaks::{PLAIN_SIDELOBE, clear_of_sidelobes};
use crate::estimate::starts::reading::{Reading, Zoom};
use crate::estimate::starts::subspace::{self, Subspace};
use crate::limits::MAX_COUNTED_SAMPLES;

/// A zoom has as many bins as this. Lines that need more lie far enough apart for the periodogram.
const ZOOMED_SAMPLES: usize = 1024;

/// Peaks with under this share of the highest one's energy may be the sidelobes of the whole comb, and wait.
const COMB_RANGE: f64 = 0.02;

/// Once fitted, a comb's lines leave under this share of what stands above the floor. The peaks of coloured noise
/// leave a third of it.
const COMB_REMAINDER: f64 = 0.1;

pub struct Uncover;

impl Move for Uncover {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        let Contest {
            problem, room, best, ..
        } = &*contest;
        let is_empty = best.sought().next().is_none();
        let may_hide_lines = || is_empty || best.has_lines(problem) || best.is_coloured(problem);
        if room.left(best.nodes(), Role::Sought) <= 0 || !may_hide_lines() {
            return Ok(false);
        }
        for find in [zoomed, in_head, comb] {
            let Contest { problem, best, .. } = &*contest;
            if problem.budget.is_exhausted() {
                break;
            }
            let mut new = find(problem, best)?;
            new.retain(|node| !best.residual.is_within_skirt(problem, node));
            // Part of a comb fits nothing, so all of it joins, and the weakest lines leave once they are fitted.
            let start = Room::WHOLE.with_added(problem, best.nodes(), new);
            if contest.attempt(start)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The free nodes that the singular values show in a reading of what a fit leaves. See [`Subspace::count`] for `floor`.
pub fn counted_nodes(problem: &Problem, fit: &Fit, reading: Reading, floor: f64) -> Result<Vec<Node>> {
    let leftover = problem.data.minus(fit.model(), problem.budget)?;
    let reading = Reading {
        both_ways: !problem.domain.damped,
        ..reading
    };
    let mut subspace = Subspace::new(&leftover, reading, problem.budget)?;
    drop(leftover);
    let count = subspace.count(floor, &problem.significance)?;
    let mut nodes = subspace.nodes(count)?;
    subspace::drop_known(&mut nodes, problem.known, &problem.domain);
    Ok(subspace::admitted(nodes, &problem.domain))
}

/// What the singular vectors of a long residual show round its highest peak, where its head could not part the lines.
fn zoomed(problem: &Problem, present: &Examined) -> Result<Vec<Node>> {
    let len = problem.domain.len;
    if len <= MAX_COUNTED_SAMPLES || problem.domain.decays_only || !problem.data.is_complete() {
        return Ok(Vec::new());
    }
    let residual = &present.residual;
    let zoom = Some(Zoom {
        centre: residual.strongest[0].node.angle,
        step: len / ZOOMED_SAMPLES,
    });
    let reading = Reading {
        zoom,
        ..Reading::head(0..len, len)
    };
    let mut nodes = counted_nodes(problem, &present.fit, reading, residual.spectrum.floor())?;
    nodes.retain(Node::is_sought);
    Ok(nodes)
}

/// What those of the residual's head show.
fn in_head(problem: &Problem, present: &Examined) -> Result<Vec<Node>> {
    let domain = &problem.domain;
    // A comb can fill the spectrum so evenly that it looks like white noise.
    let may_be_all_lines = present.sought().next().is_none() && domain.len <= MAX_COUNTED_SAMPLES;
    let floor = if may_be_all_lines {
        0.0
    } else {
        present.residual.spectrum.floor()
    };
    let mut nodes = counted_nodes(
        problem,
        &present.fit,
        Reading::head(0..domain.len, MAX_COUNTED_SAMPLES),
        floor,
    )?;
    nodes.retain(|node| domain.band.is_none_or(|band| band.distance(node.angle) < band.reach));
    Ok(nodes)
}

/// Every peak above the lowest noise, if they are a comb that gaps hide from the singular values.
fn comb(problem: &Problem, present: &Examined) -> Result<Vec<Node>> {
    let domain = &problem.domain;
    if domain.decays_only || problem.data.is_complete() {
        return Ok(Vec::new());
    }
    let residual = &present.residual;
    let peaks = residual.crowd(problem);
    let sought = || peaks.iter().filter(|peak| peak.node.is_sought());
    let least = sought().next().map_or(0.0, |highest| COMB_RANGE * highest.energy);
    let teeth = clear_of_sidelobes(
        sought().filter(|peak| peak.energy > least),
        domain,
        &Window::default(),
        PLAIN_SIDELOBE,
    );
    let teeth = teeth.iter().map(|peak| domain.admit(peak.node)).collect();
    let Some(new) = Room::WHOLE.with_added(problem, &[], teeth) else {
        return Ok(Vec::new());
    };
    if domain.band.is_some() {
        return Ok(new);
    }
    let leftover = problem.data.minus(present.fit.model(), problem.budget)?;
    let fit = descend(
        &Problem {
            known: &[],
            ..problem.on(&leftover)
        },
        new,
        Goal::TRIAL,
    )?;
    let noise = residual.spectrum.floor() * residual.spectrum.white.freedom;
    let is_comb = fit.cost - noise < COMB_REMAINDER * (residual.energy - noise);
    Ok(if is_comb { fit.nodes } else { Vec::new() })
}
